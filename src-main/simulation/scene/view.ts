// A scenario's terrain and track, for drawing.
import { sum } from 'd3-array';
import {
  fresnelRadiusM,
  instrumentOf,
  isPlaced,
  isSlanted,
  wavelengthM,
} from '../../../src-shared/scenario/scenario';
import type { MapGrid } from '../../../src-shared/terrain/dem-description';
import type {
  DemRoughness,
  MapPoint,
  RoughnessEffect,
  SceneMap,
  TrackOutline,
  TrackStation,
} from '../../../src-shared/terrain/scene-view';
import { decibels } from '../../../src-shared/units';
import { poseAt } from '../../../src-worker/geometry/flight';
import { limbZenithDeg, lookFrom, sourceAngles } from '../../../src-worker/geometry/look';
import type { GroundPoint } from '../../../src-worker/geometry/world';
import { smoothStretches } from '../../../src-worker/planning/knots';
import { setupAt } from '../../../src-worker/planning/plan';
import { fineRings } from '../../../src-worker/roughness/spectra';
import { mediaOf } from '../../../src-worker/buried/media';
import { refractiveIndices } from '../../../src-worker/scattering/setup';
import type { GroundGrid } from '../../../src-worker/terrain/random-field';
import type { LocatedScenario } from '../../files/scenario-file';
import { variesWithPlace } from '../../inputs/datums/zero';
import { defaultOuterScaleM } from './clutter';
import { fitDemRoughness } from './dem-roughness';
import { interleaved, pairsOf, type Ground } from './ground';
import { gridAround, onGrid, stackInterfaces, type Sampling } from './interfaces';
import { jupiterMidway } from './jupiter';
import { locate, respacedRoute, routeOf, shownHeights } from './route';
import { openScene, type Scene } from './scene';
import { evenlySpread } from './site';
import { stagingOf } from './staging';

export interface SceneView extends Pick<Scene, 'toLonLat' | 'toMap' | 'close'> {
  map: SceneMap;
  /** An interface's elevations in metres; NaN on nodata. */
  heights(interfaceIndex: number, grid: MapGrid): Promise<Float32Array>;
  outline(): Promise<TrackOutline>;
  roughnessEffect(interfaceIndex: number): RoughnessEffect | null;
  demRoughness(interfaceIndex: number): Promise<DemRoughness | null>;
}

const STATIONS = 240;
/** Footprints overlap, so their coverage is sampled at every so many stations. */
const COVERAGE_EVERY = 4;
const COVERAGE_SIDE = 9;
const SURROUNDINGS_M = 40_000;

/** Synthetic relief is made on a grid of the ground that covers the points, and read off it. */
function addByResampling(points: readonly GroundPoint[], side: number): Sampling['addSynthetic'] {
  return (heights, add) => {
    const extent = (axis: number): GroundPoint =>
      points.reduce(
        ([low, high], point) => [
          point[axis] < low ? point[axis] : low,
          point[axis] > high ? point[axis] : high,
        ],
        [Infinity, -Infinity],
      );
    const [[u0, u1], [v0, v1]] = [extent(0), extent(1)];
    if (!(u0 <= u1)) return;
    const spacingM = Math.max(u1 - u0, v1 - v0, 1e-3) / Math.max(1, side - 1);
    const grid: GroundGrid = {
      u0,
      v0,
      spacingM,
      columns: Math.floor((u1 - u0) / spacingM) + 2,
      rows: Math.floor((v1 - v0) / spacingM) + 2,
    };
    const field = new Float64Array(grid.columns * grid.rows);
    add(field, grid);
    points.forEach(([u, v], n) => {
      const [x, y] = [(u - u0) / spacingM, (v - v0) / spacingM];
      const at = Math.floor(y) * grid.columns + Math.floor(x);
      const along = (from: number): number => field[from] + (field[from + 1] - field[from]) * (x % 1);
      heights[n] += along(at) + (along(at + grid.columns) - along(at)) * (y % 1);
    });
  };
}

async function onMap(scene: Scene, ground: Ground, grid: MapGrid): Promise<Sampling> {
  const { minX, maxX, minY, maxY, columns, rows } = grid;
  const mapXy = interleaved(columns * rows, (n) => [
    minX + ((maxX - minX) * ((n % columns) + 0.5)) / columns,
    maxY - ((maxY - minY) * (Math.floor(n / columns) + 0.5)) / rows,
  ]);
  const { layers, shown, working } = scene.datums;
  const demAlone =
    shown === working &&
    !layers.some(variesWithPlace) &&
    scene.scenario.layers.every(
      ({ top }, level) =>
        !top.roughness &&
        (top.kind === 'parallel' ||
          (top.kind === 'plane' && !top.slope.some(Boolean)) ||
          (top.kind === 'dem' && scene.dems[level] === scene.mapDem)),
    );
  const xy = ground.coordinates === 'map' || demAlone ? mapXy : await scene.toLonLat(mapXy);
  const points = demAlone ? [] : ground.fromNative(xy);
  return {
    count: columns * rows,
    fineScales: 'omitted',
    pointAt: (n) => points[n],
    addSynthetic: addByResampling(points, Math.max(columns, rows)),
    fromDem: (dem) =>
      dem === scene.mapDem
        ? dem.overview(grid)
        : dem.sample(
            { coordinates: ground.coordinates, columns, rows, xy },
            Math.min(...dem.description.pixelSizeM),
          ),
  };
}

async function outlineOf(scene: Scene): Promise<TrackOutline> {
  const { scenario, route, stages, datumM } = await stagingOf(scene, await routeOf(scene, { sketch: true }));
  const { ground, flight } = route;
  const corners = smoothStretches(flight, stages[0].setup).map(([first]) => first);
  const lines = [
    ...new Set([
      ...evenlySpread(flight.fixed ? 1 : flight.lines, STATIONS),
      ...(corners.length < STATIONS ? corners : []),
    ]),
  ].sort((a, b) => a - b);
  const oblique = isSlanted(scenario.source) && scenario.output.modes.some((mode) => mode !== 'active');
  const stepM = wavelengthM(scenario.instrument);
  const points: GroundPoint[] = [];
  const stations: Omit<TrackStation, 'nadir' | 'ahead' | 'left' | 'passiveCenter'>[] = [];
  let coverage = 1;
  for (const [n, line] of lines.entries()) {
    const setup = setupAt({ stages }, flight.timeS[line]);
    const { sizeM, footprintRadiusM } = setup.facets;
    const pose = poseAt(setup.world, flight, line);
    const [u, v] = pose.nadir;
    const elevationM = (
      await stackInterfaces(scene, ground, onGrid(ground, gridAround(pose.nadir, sizeM, 1)))
    ).map(([z]) => (Number.isNaN(z) ? null : z));
    if (scene.dems[0] && (n % COVERAGE_EVERY === 0 || n === lines.length - 1)) {
      const half = (COVERAGE_SIDE - 1) / 2;
      const around = await onGrid(
        ground,
        gridAround(pose.nadir, footprintRadiusM / half, COVERAGE_SIDE),
        sizeM,
      ).fromDem(scene.dems[0]);
      const inside = around.filter(
        (_, at) => Math.hypot((at % COVERAGE_SIDE) - half, Math.floor(at / COVERAGE_SIDE) - half) <= half,
      );
      coverage = inside.filter(Number.isFinite).length / inside.length;
    }
    const [groundM, du, dv] = [
      elevationM[0] ?? datumM,
      stepM * Math.cos(flight.heading[line]),
      stepM * Math.sin(flight.heading[line]),
    ];
    points.push(
      pose.nadir,
      [u + du, v + dv],
      [u - dv, v + du],
      lookFrom(setup.world, pose, 'external', setup.source, groundM).center,
    );
    const fresnelM = fresnelRadiusM(setup.instrument, Math.max(0, pose.altitudeM - groundM));
    const [liftM] = shownHeights(scene, ground, new Float64Array(1), () => pose.nadir);
    stations.push({
      distanceM: flight.distanceM[line],
      altitudeM: pose.altitudeM + liftM,
      elevationM: elevationM.map((z) => (z === null ? z : z + liftM)),
      footprintRadiusM,
      fresnelRadiusM: fresnelM,
      coverage,
      ...(pose.source && {
        jupiter: {
          zenithDeg: sourceAngles(pose, setup.source).zenithDeg,
          limbZenithDeg: limbZenithDeg(setup.world.radiusM, pose.altitudeM),
        },
      }),
    });
  }
  const onTheMap = pairsOf((await locate(scene, ground, points.length, (n) => points[n])).mapXy);
  const lap = scene.mapDem?.description.mapKind === 'geographic' ? 360 : 0;
  return {
    lengthM: flight.distanceM[flight.lines - 1],
    jupiterDirection: jupiterMidway(scene, route),
    stations: stations.map((station, n) => {
      const [nadir, ahead, left, center] = onTheMap.slice(4 * n, 4 * n + 4);
      const perMetre = ([x, y]: MapPoint): MapPoint => [
        (x - nadir[0] - (lap && lap * Math.round((x - nadir[0]) / lap))) / stepM,
        (y - nadir[1]) / stepM,
      ];
      return {
        ...station,
        nadir,
        ahead: perMetre(ahead),
        left: perMetre(left),
        passiveCenter: oblique && (station.jupiter?.zenithDeg ?? 0) < 90 ? center : null,
      };
    }),
  };
}

/** The mirror echo's power falls by exp(−4k²σ²), with k that of the medium above. */
function roughnessEffect({ scenario, dems }: Scene, level: number): RoughnessEffect | null {
  const fine = scenario.layers[level]?.top.fineRoughness;
  if (!fine) return null;
  const outerScaleM = defaultOuterScaleM(dems[level]);
  const variance = sum(fineRings(fine, outerScaleM));
  const indices = refractiveIndices(mediaOf(scenario));
  const wavenumber = (2 * Math.PI * (indices[level - 1] ?? 1)) / wavelengthM(instrumentOf(scenario));
  return {
    rmsHeightM: Math.sqrt(variance),
    coherentLossDb: decibels(Math.E) * 4 * wavenumber ** 2 * variance,
    defaultOuterScaleM: outerScaleM,
  };
}

async function boundsOf(scene: Scene): Promise<SceneMap['bounds']> {
  if (scene.mapDem) return scene.mapDem.description.mapBounds;
  const { track, facets } = scene.scenario;
  let points: MapPoint[] = !isPlaced(track)
    ? [[0, 0]]
    : track.kind === 'drawn'
      ? track.points
      : [track.point];
  if (isPlaced(track) && track.coordinates === 'lonlat' && scene.ellipsoid)
    points = pairsOf(await scene.toMap(Float64Array.from(points.flat())));
  const marginM = 1.3 * (facets.footprintRadiusM ?? SURROUNDINGS_M);
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  return {
    minX: Math.min(...xs) - marginM,
    maxX: Math.max(...xs) + marginM,
    minY: Math.min(...ys) - marginM,
    maxY: Math.max(...ys) + marginM,
  };
}

export async function openSceneView(located: LocatedScenario): Promise<SceneView> {
  const scene = await openScene(located);
  const ground = await scene.groundFor();
  return {
    map: {
      kind: scene.mapDem?.description.mapKind ?? 'local',
      datum: scene.datums.name,
      bounds: await boundsOf(scene),
      hasLonLat: scene.ellipsoid !== undefined,
      dems: scene.dems.map((dem) => dem?.description ?? null),
    },
    async heights(level, grid) {
      const sampling = await onMap(scene, ground, grid);
      const heightsM = (await stackInterfaces(scene, ground, sampling, level))[level];
      return Float32Array.from(shownHeights(scene, ground, heightsM, sampling.pointAt));
    },
    outline: () => outlineOf(scene),
    roughnessEffect: (level) => roughnessEffect(scene, level),
    async demRoughness(level) {
      const dem = scene.dems[level];
      return dem ? fitDemRoughness(dem, await respacedRoute(scene, undefined)) : null;
    },
    toLonLat: scene.toLonLat,
    toMap: scene.toMap,
    close: scene.close,
  };
}
