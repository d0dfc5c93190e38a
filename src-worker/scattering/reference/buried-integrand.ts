// A buried interface's echo at each vertex of a tile, for one line.
import { incidenceOf, type BuriedPoints } from '../../buried/buried-points';
import { rimWeight } from '../../clutter/ground';
import { Mirrors } from '../../clutter/mirrors';
import { Viewpoint } from '../../clutter/viewpoint';
import { product, scaled, type Complex } from '../../geometry/complex';
import type { Look } from '../../geometry/look';
import { TILE_SIDE, TILE_VERTICES } from '../../terrain/tiles';
import type { CellGain } from '../dimming';
import { refractiveIndices, type Setup } from '../setup';

export interface VertexEcho {
  /** NaN where there is no echo. */
  pathM: number;
  /** 2A (F·ŷ) / D, as the kernel's `Echoes` have it. */
  strength: Complex;
  rateMps: number;
}

const NO_ECHO: VertexEcho = { pathM: NaN, strength: [0, 0], rateMps: 0 };

/** Of the tile that `points` has chosen. */
export function buriedIntegrand(
  setup: Setup,
  points: BuriedPoints,
  level: number,
  look: Look,
  seen?: CellGain,
): VertexEcho[] {
  const { sine, towards } = incidenceOf(setup, look);
  const [moreSquared, moreCosine] = points.lightAt(sine, look.wave ? 'external' : 'active');
  const { vertices, origin, corner, field, tile } = points;
  const [view, mirrors, indices] = [
    new Viewpoint(look, setup.antenna),
    new Mirrors(setup),
    refractiveIndices(setup),
  ];
  const [{ nadir, altitudeM, velocity }, { external }, cosine] = [look.pose, view, Math.sqrt(1 - sine ** 2)];
  return Array.from({ length: TILE_VERTICES }, (_, n): VertexEcho => {
    const u = corner[0] + (n % TILE_SIDE) * field.spacingM;
    const v = corner[1] + Math.floor(n / TILE_SIDE) * field.spacingM;
    const [depthM, heightM] = [vertices.depthM[n], altitudeM - vertices.apparentM[n]];
    if (Number.isNaN(depthM) || view.distanceM(u, v) > setup.facets.footprintRadiusM + 1.5 * field.spacingM)
      return NO_ECHO;
    view.aim({ x: origin[0] + vertices.x[n], y: origin[1] + vertices.y[n], z: origin[2] + vertices.z[n] });
    const { rangeM } = view;
    // Flat triangles cut the corner of the path's own curve by this much, on average.
    const chordM = field.spacingM ** 2 / (external ? 6 * rangeM : 3 * rangeM);
    const extraM =
      points.baseExtraM +
      vertices.extraM[n] -
      moreSquared * vertices.slantSpreadM[n] -
      2 * depthM * moreCosine;
    let pathM = rangeM * view.growthM(view.ox, view.oy, view.oz) + extraM - chordM;
    let gain = rimWeight(setup.facets, view.distanceM(u, v)) / (external ? rangeM : rangeM ** 2);
    // Each ray meets the interfaces above a little aside, where they stand higher or lower than they do overhead.
    const inwards = (1 + altitudeM / setup.world.radiusM) / heightM;
    for (let own = 0, above = cosine, spreadM = depthM; own < level; own++) {
      const [index, overheadM] = [indices[own], tile[own * TILE_VERTICES + n]];
      const upright = Math.sqrt(index ** 2 - sine ** 2);
      const [share, asideM] = [
        (spreadM * inwards * cosine * index) / upright,
        (spreadM * sine * index) / upright,
      ];
      const [metU, metV] = [u + share * (nadir[0] - u), v + share * (nadir[1] - v)];
      const outM = field.elevationM(own, metU, metV);
      const slantedM =
        sine === 0 ? overheadM : field.elevationM(own, u + asideM * towards[0], v + asideM * towards[1]);
      pathM += (upright - above) * (outM + (external ? slantedM : outM) - 2 * overheadM);
      if (own === 0 && seen) gain *= seen(metU, metV);
      above = upright;
      spreadM -= (overheadM - tile[(own + 1) * TILE_VERTICES + n]) / index;
    }
    if (vertices.nepers[n] > 0.05 && sine === 0) {
      // What a slanting ray loses for being longer in the layers than one straight down.
      const more =
        (vertices.nepers[n] * (1 - (heightM / rangeM) ** 2)) / ((external ? 4 : 2) * indices[level - 1] ** 2);
      gain /= 1 + more * (1 + more / 2);
    }
    const rateMps = -view.growthM(...velocity);
    const facing = view.growthM(vertices.areaX[n], vertices.areaY[n], vertices.areaZ[n]);
    if (points.reflecting[n] < 0 || !(facing < 0)) return { ...NO_ECHO, pathM, rateMps };
    mirrors.choose(points.crossed[n], points.reflecting[n]);
    const { heardRe, heardIm } = mirrors.hear(view);
    return {
      pathM,
      rateMps,
      strength: scaled(product([heardRe, heardIm], [vertices.re[n], vertices.im[n]]), gain * facing),
    };
  });
}
