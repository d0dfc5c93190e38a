// The delay from which clutter is incomplete: where the data end, or the ground that is simulated does.
import { LIGHT_SPEED_MPS } from '../../src-shared/constants';
import type { Illumination } from '../../src-shared/scenario/scenario';
import type { Pose } from '../geometry/flight';
import { pathVia } from '../geometry/look';
import { minus, norm } from '../geometry/vector';
import { placeOf, type GroundPoint, type World } from '../geometry/world';
import { isUnlit } from '../scattering/setup';
import {
  elevationIn,
  TILE_CELLS,
  TILE_SIDE,
  tileAt,
  tileKey,
  tilesUnder,
  tilesWithin,
  type Rectangle,
  type TileIndex,
} from '../terrain/tiles';
import { fromStations, type PerLine } from './lighting';
import type { Station, Survey } from './survey';
import { plasmaLags } from './plasma-lags';

export interface ClutterEnds {
  /** Delays; infinite where nothing ends. */
  dataS: PerLine;
  rimS: PerLine;
}

interface Edge {
  point: GroundPoint;
  elevationM: number;
}

/** The surface's vertices that have data, beside one that has none. */
function edgesOf(tile: Float32Array, [column, row]: TileIndex, spacingM: number): Edge[] {
  const edges: Edge[] = [];
  for (let j = 0; j < TILE_SIDE; j++) {
    for (let i = 0; i < TILE_SIDE; i++) {
      const at = j * TILE_SIDE + i;
      const around =
        tile[i > 0 ? at - 1 : at] +
        tile[i < TILE_CELLS ? at + 1 : at] +
        tile[j > 0 ? at - TILE_SIDE : at] +
        tile[j < TILE_CELLS ? at + TILE_SIDE : at];
      if (Number.isNaN(around) && !Number.isNaN(tile[at]))
        edges.push({
          point: [(column * TILE_CELLS + i) * spacingM, (row * TILE_CELLS + j) * spacingM],
          elevationM: tile[at],
        });
    }
  }
  return edges;
}

/** Those within a zone's length, and within the circle of its width. */
function edgesIn({ center, heading, aheadM, asideM }: Rectangle, edges: readonly Edge[]): Edge[] {
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
  return edges.filter(({ point }) => {
    const du = point[0] - center[0];
    const dv = point[1] - center[1];
    return Math.abs(du * cos + dv * sin) <= aheadM && du * du + dv * dv <= asideM * asideM;
  });
}

/** Whether a sphere at the level of `groundM` hides a point from the platform. */
function isPastHorizon(world: World, pose: Pose, groundM: number, { point, elevationM }: Edge): boolean {
  const tangentM = (overM: number): number =>
    Math.sqrt(Math.max(0, overM - groundM) * (2 * world.radiusM + overM + groundM));
  const rangeM = norm(minus(placeOf(world, point, elevationM), pose.position));
  return world.radiusM < Infinity && rangeM > tangentM(pose.altitudeM) + tangentM(elevationM);
}

/** Looks at one station after another, and then speaks for the whole track. */
export class ClutterEndFinder {
  private readonly edgesByTile = new Map<string, Edge[]>();
  private readonly ends = new Map<Station, { dataS: number; rimS: number }>();

  /** `survey` is of the cells. After focusing, only the ground `abreast` of the platform counts. */
  constructor(
    private readonly survey: Survey,
    private readonly illumination: Illumination,
    private readonly abreast: boolean,
  ) {}

  async visit(station: Station): Promise<void> {
    const { survey, illumination, abreast, edgesByTile } = this;
    const { setup, flight } = survey;
    const { line, groundM } = station;
    const own = survey.at(line);
    const { sizeM, footprintRadiusM, taper } = own.setup.facets;
    if (isUnlit(own.setup, illumination)) return;
    const look = survey.look(illumination, line, groundM);
    const [u, v] = look.center;
    const referenceM = survey.referencePathM(illumination, line);
    const laterS = (point: GroundPoint, elevationM: number): number =>
      (pathVia(look, placeOf(setup.world, point, elevationM)) - referenceM) / LIGHT_SPEED_MPS;
    const elevationAt = async (point: GroundPoint): Promise<number> =>
      elevationIn(await own.tiles(tileAt(point, sizeM)), 0, point, sizeM);
    let rimS = Infinity;
    for (let n = abreast ? 4 : 0; n < 16; n += abreast ? 8 : 1) {
      const [radians, fullM] = [flight.heading[line] + (n * Math.PI) / 8, (1 - taper) * footprintRadiusM];
      const point: GroundPoint = [u + fullM * Math.cos(radians), v + fullM * Math.sin(radians)];
      const elevationM = await elevationAt(point);
      if (Number.isNaN(elevationM) || isPastHorizon(setup.world, look.pose, groundM, { point, elevationM }))
        continue;
      rimS = Math.min(rimS, laterS(point, elevationM));
    }
    let dataS = Number.isNaN(await elevationAt(look.center)) ? laterS(look.center, groundM) : Infinity;
    // Each station speaks for the track as far as its neighbours.
    const zone = {
      center: look.center,
      heading: flight.heading[line],
      aheadM: abreast ? footprintRadiusM / 12 : Infinity,
      asideM: footprintRadiusM,
    };
    for (const index of station.surfaceShare < 0.9999
      ? tilesWithin(zone, tilesUnder([look.center], footprintRadiusM, sizeM), sizeM)
      : []) {
      const key = `${sizeM} ${tileKey(index)}`;
      const edges = edgesByTile.get(key) ?? edgesOf(await own.tiles(index), index, sizeM);
      edgesByTile.set(key, edges);
      for (const { point, elevationM } of edgesIn(zone, edges))
        dataS = Math.min(dataS, laterS(point, elevationM));
    }
    this.ends.set(station, { dataS, rimS });
  }

  along(stations: readonly Station[]): ClutterEnds {
    const { survey, illumination, ends } = this;
    const { middleS } = plasmaLags(survey, illumination);
    const between = (key: 'dataS' | 'rimS'): PerLine => {
      const laterS = fromStations(stations, (before, after, share) => {
        const [a, b] = [before, after].map((station) => ends.get(station)?.[key] ?? Infinity);
        return Number.isFinite(a + b) ? a + share * (b - a) : Math.min(a, b);
      });
      return (line) =>
        laterS(line) + survey.referencePathM(illumination, line) / LIGHT_SPEED_MPS + middleS(line);
    };
    return { dataS: between('dataS'), rimS: between('rimS') };
  }
}
