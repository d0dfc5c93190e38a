// From a scenario's track to the platform's place at each line.
import { RADIANS_PER_DEGREE } from '../../../src-shared/constants';
import { bodyRadiusM, instrumentOf } from '../../../src-shared/scenario/scenario';
import { worldUnder, type Flight } from '../../../src-worker/geometry/flight';
import type { GroundPoint } from '../../../src-worker/geometry/world';
import { rebase } from '../../inputs/datums/zero';
import { interleaved, type Ground } from './ground';
import type { Scene } from './scene';
import type { Course, LineRate, Route } from './routes/course';
import { partOf } from './routes/part';
import { drawnRoute, fixedRoute } from './routes/drawn';
import { flybyRoute } from './routes/flyby';
import { spiceRoute } from './routes/spice';
import { tableRoute } from './routes/table';

const MOST_SKETCHED_LINES = 16_384;

/** Moves the whole track at right angles to its overall direction. */
function shiftLeft(flight: Flight, offsetM: number): void {
  const { axis } = worldUnder(flight, Infinity);
  for (let line = 0; line < flight.lines; line++) {
    flight.u[line] -= offsetM * axis[1];
    flight.v[line] += offsetM * axis[0];
  }
}

/** Every track meets the ground here, whatever its heights count from. */
function toWorkingDatum({ datums }: Scene, { ground, flight, zero = datums.shown }: Route): void {
  const { lines, u, v, timeS } = flight;
  const shiftM = new Float64Array(lines);
  rebase(shiftM, { from: zero, to: datums.working }, (line) => ground.native([u[line], v[line]]));
  shiftM.forEach((metres, line) => {
    const [before, after] = [Math.max(0, line - 1), Math.min(lines - 1, line + 1)];
    if (metres !== 0) flight.altitudeM[line] += metres;
    if (shiftM[after] !== shiftM[before])
      flight.climbMps[line] += (shiftM[after] - shiftM[before]) / (timeS[after] - timeS[before] || 1);
  });
}

/** Heights that the scene worked with at these points, as they count from the scenario's datum. */
export function shownHeights(
  { datums }: Scene,
  ground: Ground,
  heightsM: Float64Array,
  pointAt: (n: number) => GroundPoint,
): Float64Array {
  if (datums.shown === datums.working) return heightsM;
  const shownM = Float64Array.from(heightsM);
  rebase(shownM, { from: datums.working, to: datums.shown }, (n) => ground.native(pointAt(n)));
  return shownM;
}

/** A `sketch` has only every so many of a long track's pulses. */
export async function routeOf(scene: Scene, { asOrbit = false, sketch = false } = {}): Promise<Route> {
  const { track } = scene.scenario;
  const { prfHz } = instrumentOf(scene.scenario);
  let every = 1;
  const rateHz: LineRate = (durationS) =>
    prfHz / (every = sketch ? Math.max(1, Math.ceil((durationS * prfHz) / MOST_SKETCHED_LINES)) : 1);
  const build = (): Promise<Partial<Route> & Course> => {
    if (track.kind === 'drawn') return drawnRoute(scene, track, rateHz);
    if (track.kind === 'fixed') return fixedRoute(scene, track, prfHz);
    if (track.kind === 'spice') return spiceRoute(scene, track, rateHz);
    return track.kind === 'flyby'
      ? flybyRoute(scene, track, rateHz)
      : tableRoute(scene, track, prfHz, asOrbit);
  };
  const route: Route = { files: [], warnings: [], ...(await build()), thinned: every > 1 };
  toWorkingDatum(scene, route);
  if (track.kind !== 'fixed' && track.offsetM) shiftLeft(route.flight, track.offsetM);
  return scene.part ? { ...route, flight: partOf(route.flight, scene.part) } : route;
}

/** Longitudes that run on past 180°, so that a pass is one line on a map with no edge. */
function pastTheSeam(
  { scenario }: Scene,
  ground: Ground,
  lonLat: Float64Array,
  pointAt: (n: number) => GroundPoint,
): Float64Array {
  const [centerDeg, latitudeDeg] = ground.native([0, 0]);
  // A frame is centred on its track, but for the map's own, which follows the equator.
  const degreesPerM =
    centerDeg === 0 && latitudeDeg === 0 ? 1 / (bodyRadiusM(scenario) * RADIANS_PER_DEGREE) : 0;
  return lonLat.map((degrees, n) => {
    const nearDeg = n % 2 === 0 ? centerDeg + degreesPerM * pointAt(n / 2)[0] : degrees;
    return degrees + 360 * Math.round((nearDeg - degrees) / 360);
  });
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
  const isSeamless = !scene.mapDem && scene.scenario.track.kind === 'spice';
  // Longitudes keep the DEM's own convention.
  const eastOnly = (scene.mapDem?.description.bounds?.west ?? -1) >= 0;
  return {
    mapXy: await scene.toMap(isSeamless ? pastTheSeam(scene, ground, native, pointAt) : native),
    lonLat: native.map((degrees, n) => (eastOnly && n % 2 === 0 && degrees < 0 ? degrees + 360 : degrees)),
  };
}

/** The same track on the same ground, with lines this far apart; without a spacing, a table's rows or a sketch. */
export function respacedRoute(scene: Scene, spacingM: number | undefined, ground?: Ground): Promise<Route> {
  const { track } = scene.scenario;
  const respaced =
    track.kind === 'fixed'
      ? track
      : { ...track, spacingM, ...(track.kind === 'table' && { lines: 'rows' as const }) };
  return routeOf(
    {
      ...scene,
      scenario: { ...scene.scenario, track: respaced },
      groundFor: ground ? async () => ground : scene.groundFor,
    },
    // Runs of revision 2 were planned along every pulse.
    { asOrbit: true, sketch: scene.physics !== 2 },
  );
}
