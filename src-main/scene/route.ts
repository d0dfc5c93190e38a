// From a scenario's track to the platform's place at each line.
import { RADIANS_PER_DEGREE } from '../../src-shared/constants';
import { InputError } from '../../src-shared/input-error';
import { LIMITS } from '../../src-shared/scenario/limits';
import { bodyRadiusM, instrumentOf, type Track } from '../../src-shared/scenario/scenario';
import { formatCount, formatLength } from '../../src-shared/units';
import { perLine, worldUnder, type Flight } from '../../src-worker/geometry/flight';
import { blend, cross, type Vector } from '../../src-worker/geometry/vector';
import type { GroundPoint } from '../../src-worker/geometry/world';
import { resolveInput } from '../files/input-path';
import { readTrackTable } from '../tracks/table';
import { tablePath } from '../tracks/table-path';
import { directionOf, eastAt, GlobeFrame, lonLatOf, radiusTowards } from './globe';
import { interleaved, pairsOf, type Ground } from './ground';
import type { Scene } from './scene';

export interface Route {
  ground: Ground;
  flight: Flight;
  files: string[];
  warnings: string[];
}

type TrackOf<Kind> = Extract<Track, { kind: Kind }>;
type State = Record<Exclude<keyof Flight, 'lines' | 'fixed'>, number>;

function flightOf(lines: number, stateAt: (line: number) => State, fixed = false): Flight {
  const keys = [
    'u',
    'v',
    'altitudeM',
    'heading',
    'groundSpeedMps',
    'climbMps',
    'distanceM',
    'timeS',
  ] as const;
  const columns = Object.fromEntries(keys.map((key) => [key, perLine(lines)])) as Record<
    keyof State,
    Float64Array
  >;
  for (let line = 0; line < lines; line++) {
    const state = stateAt(line);
    for (const key of keys) columns[key][line] = state[key];
    const before = line > 0 ? columns.heading[line - 1] : state.heading;
    columns.heading[line] += 2 * Math.PI * Math.round((before - state.heading) / (2 * Math.PI));
  }
  return { ...columns, lines, fixed };
}

function countLines(lengthM: number, spacingM: number): number {
  const lines = Math.floor(lengthM / spacingM + 1e-6) + 1;
  if (lines <= LIMITS.lines) return lines;
  throw new InputError(
    `track is ${formatLength(lengthM)} long with lines ${formatLength(spacingM)} apart: ${formatCount(lines)} lines, past the limit of ${formatCount(LIMITS.lines)}. Shorten it, raise track.spacingM or lower instrument.prfHz.`,
  );
}

function needGlobe(scene: Scene, what: string): NonNullable<Scene['ellipsoid']> {
  if (scene.ellipsoid) return scene.ellipsoid;
  throw new InputError(
    `${what} longitudes and latitudes, but ${scene.mapDem ? 'the DEM has no coordinate system' : 'the body is flat and there is no DEM'}. Draw the track in "map" coordinates, or ${scene.mapDem ? 'give the DEM one' : 'choose a round body'}.`,
  );
}

/** A track's points as longitudes and latitudes; undefined where the ground is a plane. */
async function onGlobe(
  scene: Scene,
  coordinates: 'map' | 'lonlat',
  points: readonly GroundPoint[],
): Promise<Float64Array | undefined> {
  const xy = Float64Array.from(points.flat());
  if (coordinates === 'lonlat') return needGlobe(scene, 'track.coordinates is "lonlat", which means') && xy;
  if (!scene.mapDem?.description.ellipsoid) return undefined;
  const lonLat = await scene.toLonLat(xy);
  const stray = pairsOf(lonLat).findIndex(([lon, lat]) => !(Number.isFinite(lon) && Math.abs(lat) <= 90));
  if (stray < 0) return lonLat;
  throw new InputError(
    `track.${points.length > 1 ? `points[${stray}]` : 'point'} is (${points[stray].join(', ')}), which is nowhere on the DEM's map. Give it in the units of the DEM's coordinate system, or set track.coordinates to "lonlat".`,
  );
}

async function placePoints(
  scene: Scene,
  coordinates: 'map' | 'lonlat',
  given: readonly GroundPoint[],
): Promise<{ ground: Ground; points: GroundPoint[] }> {
  const lonLat = await onGlobe(scene, coordinates, given);
  const ground = await scene.groundFor(lonLat);
  return { ground, points: ground.fromNative(lonLat ?? Float64Array.from(given.flat())) };
}

async function drawnRoute(
  scene: Scene,
  track: TrackOf<'drawn'>,
  prfHz: number,
): Promise<Pick<Route, 'ground' | 'flight'>> {
  const { ground, points } = await placePoints(scene, track.coordinates, track.points);
  let totalM = 0;
  const legs = points.slice(1).flatMap((to, n) => {
    const [from, lengthM] = [points[n], ground.lengthM(points[n], to)];
    totalM += lengthM;
    return lengthM > 0
      ? [{ from, du: (to[0] - from[0]) / lengthM, dv: (to[1] - from[1]) / lengthM, startM: totalM - lengthM }]
      : [];
  });
  if (legs.length === 0)
    throw new InputError('track.points are all in one place. Move one, or use a track of kind "fixed".');
  const { altitudeM, speedMps, spacingM = speedMps / prfHz } = track;
  let leg = 0;
  const flight = flightOf(countLines(totalM, spacingM), (line) => {
    const distanceM = line * spacingM;
    while (distanceM > legs[leg + 1]?.startM) leg++;
    const { from, du, dv, startM } = legs[leg];
    const [u, v] = [from[0] + du * (distanceM - startM), from[1] + dv * (distanceM - startM)];
    return {
      u,
      v,
      altitudeM,
      heading: Math.atan2(dv, du),
      groundSpeedMps: speedMps,
      climbMps: 0,
      distanceM,
      timeS: distanceM / speedMps,
    };
  });
  return { ground, flight };
}

async function fixedRoute(
  scene: Scene,
  track: TrackOf<'fixed'>,
  prfHz: number,
): Promise<Pick<Route, 'ground' | 'flight'>> {
  const {
    ground,
    points: [[u, v]],
  } = await placePoints(scene, track.coordinates, [track.point]);
  const still = {
    u,
    v,
    altitudeM: track.altitudeM,
    heading: 0,
    groundSpeedMps: 0,
    climbMps: 0,
    distanceM: 0,
  };
  return { ground, flight: flightOf(track.lines, (line) => ({ ...still, timeS: line / prfHz }), true) };
}

/** A straight line in space at a steady speed, level at closest approach. */
async function flybyRoute(
  scene: Scene,
  track: TrackOf<'flyby'>,
  prfHz: number,
): Promise<Pick<Route, 'ground' | 'flight'>> {
  const { altitudeM, speedMps, durationS, spacingM = speedMps / prfHz } = track;
  const radiusM = bodyRadiusM(scene.scenario);
  const overGroundM = (flownM: number): number =>
    radiusM === Infinity ? flownM : radiusM * Math.atan(flownM / (radiusM + altitudeM));
  const lines = countLines(speedMps * durationS, spacingM);
  const [north, east] = [
    Math.cos(track.headingDeg * RADIANS_PER_DEGREE),
    Math.sin(track.headingDeg * RADIANS_PER_DEGREE),
  ];
  const lonLat = await onGlobe(scene, track.coordinates, [track.point]);
  const halfM = overGroundM((speedMps * durationS) / 2);
  let ends = [-halfM, 0, halfM].map((alongM): GroundPoint => [
    track.point[0] + east * alongM,
    track.point[1] + north * alongM,
  ]);
  if (lonLat && scene.ellipsoid) {
    const closest: Vector = directionOf(lonLat[0], lonLat[1]);
    const circle = new GlobeFrame(
      scene.ellipsoid,
      closest,
      blend(eastAt(closest), east, cross(closest, eastAt(closest)), north),
    );
    ends = [-halfM, 0, halfM].map((alongM) => lonLatOf(circle.directionAt([alongM, 0])));
  }
  const {
    ground,
    points: [start, [u, v], end],
  } = await placePoints(scene, lonLat ? 'lonlat' : 'map', ends);
  const heading = Math.atan2(end[1] - start[1], end[0] - start[0]);
  const flight = flightOf(lines, (line) => {
    const flownM = line * spacingM - (speedMps * durationS) / 2;
    const [alongM, tangent] = [overGroundM(flownM), flownM / (radiusM + altitudeM)];
    const secant = Math.hypot(1, tangent);
    return {
      u: u + alongM * Math.cos(heading),
      v: v + alongM * Math.sin(heading),
      altitudeM: altitudeM + (flownM * tangent) / (secant + 1),
      heading,
      groundSpeedMps: speedMps / (1 + altitudeM / radiusM) / secant ** 2,
      climbMps: (speedMps * tangent) / secant,
      distanceM: alongM + halfM,
      timeS: (line * spacingM) / speedMps,
    };
  });
  return { ground, flight };
}

async function tableRoute(scene: Scene, track: TrackOf<'table'>, prfHz: number): Promise<Route> {
  const file = resolveInput(scene.folder, track.path, 'track.path');
  const table = readTrackTable(file);
  const ellipsoid = needGlobe(scene, `track.path (${track.path}) holds`);
  const [first, last] = track.rows ?? [1, table.rows];
  const middle = Math.min(table.rows - 1, (first + last - 1) >> 1);
  const groundRadiusM = radiusTowards(
    ellipsoid,
    directionOf(table.longitudeDeg[middle], table.latitudeDeg[middle]),
  );
  const useTableDatum = scene.dems[0]?.description.heights !== 'radius';
  const path = tablePath(table, track, {
    prfHz,
    groundRadiusM,
    datumRadiusM: scene.datumRadiusM ?? groundRadiusM,
    useTableDatum,
  });
  const { timeS, altitudeM } = path;
  const lonLat = interleaved(timeS.length, (line) => [path.longitudeDeg[line], path.latitudeDeg[line]]);
  const ground = await scene.groundFor(lonLat);
  const points = ground.fromNative(lonLat);
  let distanceM = 0;
  const flight = flightOf(timeS.length, (line) => {
    const [before, after] = [Math.max(0, line - 1), Math.min(timeS.length - 1, line + 1)];
    const [du, dv, spanS] = [
      points[after][0] - points[before][0],
      points[after][1] - points[before][1],
      timeS[after] - timeS[before] || 1,
    ];
    distanceM += ground.lengthM(points[before], points[line]);
    const rates = {
      groundSpeedMps: Math.hypot(du, dv) / spanS,
      climbMps: (altitudeM[after] - altitudeM[before]) / spanS,
    };
    return {
      u: points[line][0],
      v: points[line][1],
      altitudeM: altitudeM[line],
      heading: Math.atan2(dv, du),
      ...rates,
      distanceM,
      timeS: timeS[line],
    };
  });
  return { ground, flight, files: [file], warnings: [...table.warnings, ...path.warnings] };
}

/** Moves the whole track at right angles to its overall direction. */
function shiftLeft(flight: Flight, offsetM: number): void {
  const { axis } = worldUnder(flight, Infinity);
  for (let line = 0; line < flight.lines; line++) {
    flight.u[line] -= offsetM * axis[1];
    flight.v[line] += offsetM * axis[0];
  }
}

export async function routeOf(scene: Scene): Promise<Route> {
  const { track } = scene.scenario;
  const { prfHz } = instrumentOf(scene.scenario);
  const build = (): Promise<Partial<Route> & Pick<Route, 'ground' | 'flight'>> => {
    if (track.kind === 'drawn') return drawnRoute(scene, track, prfHz);
    if (track.kind === 'fixed') return fixedRoute(scene, track, prfHz);
    return track.kind === 'flyby' ? flybyRoute(scene, track, prfHz) : tableRoute(scene, track, prfHz);
  };
  const route = { files: [], warnings: [], ...(await build()) };
  if (track.kind !== 'fixed' && track.offsetM) shiftLeft(route.flight, track.offsetM);
  return route;
}

/** Ground points on the map, and in longitude and latitude where the ground has them. */
export async function locate(
  scene: Scene,
  ground: Ground,
  count: number,
  pointAt: (n: number) => GroundPoint,
): Promise<{ mapXy: Float64Array; lonLat?: Float64Array }> {
  const native = interleaved(count, (n) => ground.native(pointAt(n)));
  if (ground.coordinates === 'map') return { mapXy: native };
  // Longitudes keep the DEM's own convention.
  const eastOnly = (scene.mapDem?.description.bounds?.west ?? -1) >= 0;
  return {
    mapXy: await scene.toMap(native),
    lonLat: native.map((degrees, n) => (eastOnly && n % 2 === 0 && degrees < 0 ? degrees + 360 : degrees)),
  };
}
