// A buried interface's echo as the Kirchhoff integral over that interface. By reciprocity the refracted field there is
// both the light and the receiver, so rays never have to be followed to where they cross.
import type { Illumination } from '../../src-shared/scenario/scenario';
import { Cell, layGrid } from '../clutter/cells';
import { EchoStatistics } from '../clutter/echo-statistics';
import { rimWeight } from '../clutter/ground';
import { Mirrors } from '../clutter/mirrors';
import { Viewpoint } from '../clutter/viewpoint';
import type { Look } from '../geometry/look';
import { across, dot, norm, times } from '../geometry/vector';
import { basisAt, type GroundPoint } from '../geometry/world';
import { kernel } from '../kernel/kernel';
import type { Dimming } from '../scattering/dimming';
import { refractiveIndices, type Setup } from '../scattering/setup';
import { HeightField } from '../terrain/height-field';
import { TILE_CELLS, TILE_SIDE, TILE_VERTICES, type Terrain, type TileIndex } from '../terrain/tiles';
import { Overburden, reflectingLayer } from './overburden';
import { ThinLayers } from './thin-layers';

/** At each vertex of a tile, for one line. A triangle's echo has its corners' mean, and their paths. */
export interface VertexEchoes {
  /** NaN where there is no echo. */
  pathM: Float64Array;
  /** 2A (F·ŷ) / D, as the kernel's `Echoes` have it. */
  re: Float32Array;
  im: Float32Array;
  rateMps: Float32Array;
}

/** The values that are kept for each vertex. */
const AT = {
  x: 0,
  y: 1,
  z: 2,
  areaX: 3,
  areaY: 4,
  areaZ: 5,
  extraM: 6,
  re: 7,
  im: 8,
  nepers: 9,
  apparentM: 10,
  depthM: 11,
  slantSpreadM: 12,
};
const STRIDE = 13;
/**
 * Lines share one measurement of the layers while the squared sine of their light's slant is within this of its own.
 * Their paths are corrected for the rest, which leaves millimetres and a hundredth of a decibel.
 */
const SAME_SQUARED_SINE = 5e-4;

/** The light's slant on level ground at the footprint's centre. */
function incidenceOf({ world }: Setup, { wave, center }: Look): { sine: number; towards: GroundPoint } {
  if (!wave) return { sine: 0, towards: [0, 0] };
  const { along, left, up } = basisAt(world, center);
  const level = times(across(wave.direction, up), -1);
  const [sine, a, b, { axis }] = [norm(level), dot(level, along), dot(level, left), world];
  if (sine < 1e-9) return { sine: 0, towards: [0, 0] };
  return { sine, towards: [(a * axis[0] - b * axis[1]) / sine, (a * axis[1] + b * axis[0]) / sine] };
}

export class BuriedPoints {
  private readonly field: HeightField;
  private readonly mirrors: Mirrors;
  private readonly indices: number[];
  private readonly values = new Float64Array(STRIDE * TILE_VERTICES);
  private readonly stacks = new Int32Array(2 * TILE_VERTICES);
  private readonly point = new Cell();
  private tile: Float32Array = new Float32Array(0);
  private index: TileIndex = [0, 0];
  private level = 0;
  /** That which the values were measured for. */
  private measuredSine = NaN;
  /** Of the look in hand: its own, and how much its square and its cosine exceed the measurement's. */
  private sine = NaN;
  private moreSquared = NaN;
  private moreCosine = NaN;

  constructor(
    private readonly setup: Setup,
    terrain: Terrain,
    private readonly dimming: Dimming,
  ) {
    this.field = new HeightField(terrain);
    this.mirrors = new Mirrors(setup);
    this.indices = refractiveIndices(setup);
  }

  /** Says whether the tile is loaded. */
  choose(index: TileIndex, level: number): boolean {
    const tile = this.field.tile(...index);
    [this.tile, this.index, this.level, this.measuredSine] = [tile ?? this.tile, index, level, NaN];
    return tile !== undefined;
  }

  /** Says whether any vertex lies in the footprint. */
  seenFrom(look: Look, into: VertexEchoes): boolean {
    const { facets } = this.setup;
    const sizeM = this.field.spacingM;
    const [u0, v0] = this.index.map((tile) => tile * TILE_CELLS * sizeM);
    const { sine, towards } = incidenceOf(this.setup, look);
    const [view, seen] = [new Viewpoint(look, this.setup.antenna), this.dimming.seenFrom(look)];
    const radiusM = facets.footprintRadiusM + 1.5 * sizeM;
    let any = false;
    into.pathM.fill(NaN);
    for (let j = 0; j < TILE_SIDE; j++) {
      const halfM = Math.sqrt(radiusM ** 2 - (v0 + j * sizeM - look.center[1]) ** 2);
      const first = Math.max(0, Math.ceil((look.center[0] - halfM - u0) / sizeM));
      const last = Math.min(TILE_CELLS, Math.floor((look.center[0] + halfM - u0) / sizeM));
      if (!(first <= last)) continue;
      if (!any) this.lightAt(sine, look.wave ? 'external' : 'active');
      any = true;
      for (let i = first; i <= last; i++)
        this.echoAt(j * TILE_SIDE + i, u0 + i * sizeM, v0 + j * sizeM, view, towards, seen, into);
    }
    return any;
  }

  private lightAt(sine: number, illumination: Illumination): void {
    if (!(Math.abs(sine ** 2 - this.measuredSine ** 2) < SAME_SQUARED_SINE)) this.measure(sine, illumination);
    this.sine = sine;
    this.moreSquared = sine ** 2 - this.measuredSine ** 2;
    this.moreCosine = Math.sqrt(1 - sine ** 2) - Math.sqrt(1 - this.measuredSine ** 2);
  }

  private echoAt(
    n: number,
    u: number,
    v: number,
    view: Viewpoint,
    towards: GroundPoint,
    seen: ((u: number, v: number) => number) | undefined,
    into: VertexEchoes,
  ): void {
    const { values, point, mirrors, level, tile, sine } = this;
    const at = STRIDE * n;
    const depthM = values[at + AT.depthM];
    if (Number.isNaN(depthM)) return;
    point.x = values[at + AT.x];
    point.y = values[at + AT.y];
    point.z = values[at + AT.z];
    view.aim(point);
    const { rangeM, external } = view;
    const { nadir, altitudeM, velocity } = view.look.pose;
    // Flat triangles cut the corner of the path's own curve by this much, on average.
    const chordM = (this.field.spacingM * this.field.spacingM) / (external ? 6 * rangeM : 3 * rangeM);
    const extraM =
      values[at + AT.extraM] - this.moreSquared * values[at + AT.slantSpreadM] - 2 * depthM * this.moreCosine;
    let pathM = rangeM * view.growthM(view.ox, view.oy, view.oz) + extraM - chordM;
    let gain = rimWeight(this.setup.facets, view.distanceM(u, v)) / (external ? rangeM : rangeM * rangeM);
    // Each ray meets the interfaces above a little aside, where they stand higher or lower than they do overhead.
    const cosine = Math.sqrt(1 - sine * sine);
    const inwards = (1 + altitudeM / this.setup.world.radiusM) / (altitudeM - values[at + AT.apparentM]);
    let [aboveM, spreadM] = [cosine, depthM];
    for (let own = 0; own < level; own++) {
      const index = this.indices[own];
      const upright = sine === 0 ? index : Math.sqrt(index * index - sine * sine);
      const overheadM = tile[own * TILE_VERTICES + n];
      const share = spreadM * inwards * ((cosine * index) / upright);
      const metU = u + share * (nadir[0] - u);
      const metV = v + share * (nadir[1] - v);
      const outM = this.field.elevationM(own, metU, metV);
      const asideM = (spreadM * sine * index) / upright;
      const inM = !external
        ? outM
        : sine === 0
          ? overheadM
          : this.field.elevationM(own, u + asideM * towards[0], v + asideM * towards[1]);
      pathM += (upright - aboveM) * (outM + inM - 2 * overheadM);
      if (own === 0 && seen) gain *= seen(metU, metV);
      aboveM = upright;
      spreadM -= (overheadM - tile[(own + 1) * TILE_VERTICES + n]) / index;
    }
    into.pathM[n] = pathM;
    into.rateMps[n] = -view.growthM(velocity[0], velocity[1], velocity[2]);
    into.re[n] = into.im[n] = 0;
    const facing = view.growthM(values[at + AT.areaX], values[at + AT.areaY], values[at + AT.areaZ]);
    if (this.stacks[2 * n + 1] < 0 || !(facing < 0)) return;
    const nepers = values[at + AT.nepers];
    if (nepers > 0.05 && sine === 0) gain *= this.slantLoss(nepers, view, at);
    mirrors.choose(this.stacks[2 * n], this.stacks[2 * n + 1]);
    mirrors.hear(view);
    into.re[n] =
      gain * facing * (mirrors.heardRe * values[at + AT.re] - mirrors.heardIm * values[at + AT.im]);
    into.im[n] =
      gain * facing * (mirrors.heardRe * values[at + AT.im] + mirrors.heardIm * values[at + AT.re]);
  }

  /** What a slanting ray loses for being longer in the layers than one straight down. */
  private slantLoss(nepers: number, view: Viewpoint, at: number): number {
    const heightM = view.look.pose.altitudeM - this.values[at + AT.apparentM];
    const squares = 1 - (heightM / view.rangeM) ** 2;
    const x = (nepers * squares) / ((view.external ? 4 : 2) * this.indices[this.level - 1] ** 2);
    return 1 / (1 + x * (1 + 0.5 * x));
  }

  private measure(sine: number, illumination: Illumination): void {
    const { setup, values, tile, level, field } = this;
    const [overburden, thin] = [new Overburden(setup, sine), new ThinLayers(setup, sine)];
    const elevationsM = new Float64Array(setup.permittivities.length);
    const statistics = setup.clutter?.[illumination]?.scatters
      ? this.indices.map((_, own) => EchoStatistics.of(setup, illumination, own).slanted(sine))
      : undefined;
    const [local, placed] = [field.hasLocalRoughness, !Number.isNaN(this.measuredSine)];
    this.measuredSine = sine;
    for (let n = 0, at = 0; n < TILE_VERTICES; n++, at += STRIDE) {
      for (let own = 0; own < elevationsM.length; own++) elevationsM[own] = tile[own * TILE_VERTICES + n];
      overburden.measure(elevationsM, level);
      thin.measure(elevationsM, level);
      const roughness = local ? tile[elevationsM.length * TILE_VERTICES + n] : 1;
      const gain =
        Math.exp(-overburden.nepers) * (statistics ? thin.keptOf(statistics, level, roughness) : 1);
      values[at + AT.re] = gain * thin.re;
      values[at + AT.im] = gain * thin.im;
      values[at + AT.nepers] = overburden.nepers;
      values[at + AT.extraM] = overburden.extraPathM;
      values[at + AT.slantSpreadM] = overburden.slantSpreadM;
      values[at + AT.depthM] = overburden.apparentDepthM;
      values[at + AT.apparentM] = elevationsM[0] - overburden.apparentDepthM;
      this.stacks[2 * n] = overburden.crossed;
      this.stacks[2 * n + 1] = reflectingLayer(elevationsM, level, overburden.crossed);
    }
    // Apparent depths do not depend on the slant.
    if (!placed) this.place();
  }

  private place(): void {
    const { setup, values, point, field } = this;
    const riseAt = (n: number, place: number, step: number): number => {
      const [before, after] = [place > 0 ? n - step : n, place < TILE_CELLS ? n + step : n];
      return (
        ((values[STRIDE * after + AT.apparentM] - values[STRIDE * before + AT.apparentM]) * step) /
          (after - before) || 0
      );
    };
    layGrid(setup.world, field.spacingM);
    for (let n = 0, at = 0; n < TILE_VERTICES; n++, at += STRIDE) {
      const [i, j] = [n % TILE_SIDE, Math.floor(n / TILE_SIDE)];
      kernel.placeCell(
        (this.index[0] * TILE_CELLS + i) * field.spacingM,
        (this.index[1] * TILE_CELLS + j) * field.spacingM,
        values[at + AT.apparentM],
        riseAt(n, i, 1),
        riseAt(n, j, TILE_SIDE),
      );
      point.read();
      values[at + AT.x] = point.x;
      values[at + AT.y] = point.y;
      values[at + AT.z] = point.z;
      values[at + AT.areaX] = point.nx * point.areaM2;
      values[at + AT.areaY] = point.ny * point.areaM2;
      values[at + AT.areaZ] = point.nz * point.areaM2;
    }
  }
}

export const emptyVertexEchoes = (): VertexEchoes => ({
  pathM: new Float64Array(TILE_VERTICES),
  re: new Float32Array(TILE_VERTICES),
  im: new Float32Array(TILE_VERTICES),
  rateMps: new Float32Array(TILE_VERTICES),
});
