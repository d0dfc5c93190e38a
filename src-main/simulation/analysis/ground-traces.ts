import { setImmediate as breathe } from 'node:timers/promises';
import { LIGHT_SPEED_MPS } from '../../../src-shared/constants';
import type { GroundTrace } from '../../../src-shared/runs/echo-sources';
import {
  firstReturn,
  summitsOf,
  type Summit,
  type SurfacePoint,
} from '../../../src-worker/detection/first-return';
import { offsetFromNadir, poseAt } from '../../../src-worker/geometry/flight';
import { patchesOf } from '../../../src-worker/terrain/relief';
import { tileKey, tilesUnder, type Terrain } from '../../../src-worker/terrain/tiles';
import { plannedAt, type PlannedRun } from '../runs/planning';
import { locate, shownHeights } from '../scene/route';
import { evenlySpread } from '../scene/site';
import type { Run } from '../store/run';
import { withRunPlan } from './replan';

/** Lines at the PRF lie far closer together than the facets, so a long run's trace is taken at some of them. */
const MOST_LINES = 2000;

/** It needs nothing but the run's folder. */
export function nadirTrace(run: Run, track = run.track): GroundTrace {
  const {
    distanceM,
    mapX,
    mapY,
    longitudeDeg,
    latitudeDeg,
    altitudeM,
    elevationM: [surfaceM],
  } = track;
  return {
    line: [...distanceM.keys()],
    distanceM: [...distanceM],
    mapX: [...mapX],
    mapY: [...mapY],
    longitudeDeg: longitudeDeg && [...longitudeDeg],
    latitudeDeg: latitudeDeg && [...latitudeDeg],
    elevationM: [...surfaceM],
    delayS: Array.from(surfaceM, (groundM, line) => (2 * (altitudeM[line] - groundM)) / LIGHT_SPEED_MPS),
    leftM: Array.from(surfaceM, () => 0),
  };
}

interface SummedTile {
  tile: Float32Array;
  summits: Summit[];
}

async function nearestPoints(
  planned: PlannedRun,
  lines: readonly number[],
  signal?: AbortSignal,
): Promise<(SurfacePoint | undefined)[]> {
  const { flight } = planned.plan;
  const points: (SurfacePoint | undefined)[] = [];
  let held = new Map<string, SummedTile>();
  for (const line of lines) {
    const {
      plan: { setup },
      tiles,
    } = plannedAt(planned, flight.timeS[line]);
    const { sizeM, footprintRadiusM } = setup.facets;
    const pose = poseAt(setup.world, flight, line);
    const terrain: Terrain = { facetM: sizeM, interfaces: 1, tiles: new Map() };
    const [indices, near] = [
      tilesUnder([pose.nadir], footprintRadiusM, sizeM),
      new Map<string, SummedTile>(),
    ];
    for (const index of indices) {
      const key = `${sizeM} ${tileKey(index)}`;
      const tile = held.get(key)?.tile ?? (await tiles(index, indices.length)).slice();
      near.set(
        key,
        held.get(key) ?? { tile, summits: summitsOf(patchesOf(tile, index, sizeM, [1], setup.world)) },
      );
      terrain.tiles.set(tileKey(index), tile);
    }
    held = near;
    const summits = ([] as Summit[]).concat(...Array.from(near.values(), (own) => own.summits));
    if (points.push(firstReturn(setup, terrain, summits, pose)) % 32 === 0)
      await breathe(undefined, { signal });
  }
  return points;
}

/** Where the radar's first echo comes from: the surface's nearest point within the footprint. */
export function firstReturnTrace(run: Run, signal?: AbortSignal): Promise<GroundTrace> {
  return withRunPlan(run, signal, async (planned) => {
    const { flight } = planned.plan;
    const line = evenlySpread(flight.lines, MOST_LINES);
    const found = await nearestPoints(planned, line, signal);
    const pointAt = (n: number): SurfacePoint['point'] =>
      found[n]?.point ?? [flight.u[line[n]], flight.v[line[n]]];
    const { mapXy, lonLat } = await locate(planned.scene, planned.route.ground, line.length, pointAt);
    const column = (valueOf: (point: SurfacePoint, n: number) => number): number[] =>
      found.map((point, n) => (point ? valueOf(point, n) : NaN));
    return {
      line,
      distanceM: line.map((at) => flight.distanceM[at]),
      mapX: column((_, n) => mapXy[2 * n]),
      mapY: column((_, n) => mapXy[2 * n + 1]),
      longitudeDeg: lonLat && column((_, n) => lonLat[2 * n]),
      latitudeDeg: lonLat && column((_, n) => lonLat[2 * n + 1]),
      elevationM: [
        ...shownHeights(
          planned.scene,
          planned.route.ground,
          Float64Array.from(column(({ elevationM }) => elevationM)),
          pointAt,
        ),
      ],
      delayS: column(({ rangeM }) => (2 * rangeM) / LIGHT_SPEED_MPS),
      leftM: column(({ point }, n) => offsetFromNadir(flight, line[n], point).leftM),
    };
  });
}
