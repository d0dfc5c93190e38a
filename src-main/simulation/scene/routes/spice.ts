import { bisectRight } from 'd3-array';
import { InputError } from '../../../../src-shared/input-error';
import { BODY_RADII_M, bodyLabel, type BodyName } from '../../../../src-shared/scenario/presets';
import { LIMITS } from '../../../../src-shared/scenario/limits';
import { formatCount, formatLength, formatTime } from '../../../../src-shared/units';
import { perLine } from '../../../../src-worker/geometry/flight';
import { dot, norm, unit } from '../../../../src-worker/geometry/vector';
import type { GroundPoint } from '../../../../src-worker/geometry/world';
import { CENTRE } from '../../../inputs/datums/zero';
import { kernelFiles } from '../../../inputs/kernels/kernel-files';
import { readTrajectory, type Trajectory } from '../../../inputs/kernels/trajectory';
import { sameBody } from '../datums';
import { lonLatOf } from '../globe';
import { interleaved } from '../ground';
import type { Scene } from '../scene';
import {
  countLines,
  flightOf,
  needGlobe,
  type JupiterColumn,
  type LineRate,
  type Route,
  type TrackOf,
} from './course';

/** The path is laid on the ground at steps this long, and a cubic gives each line's place between them. */
const KNOT_STEP_S = 1;
const LEAST_KNOTS = 8;
/** Rates are differences over twice this. */
const NUDGE_S = 0.01;

/** A real path cannot be flown over another body's map. */
function checkBody(scene: Scene, body: BodyName): void {
  const { equatorialRadiusM } = needGlobe(scene, 'track.kernels give');
  if (sameBody(equatorialRadiusM, BODY_RADII_M[body])) return;
  throw new InputError(
    `track.kernels give a path over ${bodyLabel(body)}, but the DEM is of a body of radius ${formatLength(equatorialRadiusM, 4)}. Load a DEM of ${bodyLabel(body)}, or use a plane with fineRoughness.`,
  );
}

/** Each channel at `x`, by the cubic through the four nearest knots. */
function cubicAt(knots: Float64Array, channels: Float64Array[], x: number): number[] {
  const first = Math.max(0, Math.min(knots.length - 4, bisectRight(knots, x) - 2));
  const values = channels.map(() => 0);
  for (let n = first; n < first + 4; n++) {
    let weight = 1;
    for (let k = first; k < first + 4; k++) if (k !== n) weight *= (x - knots[k]) / (knots[n] - knots[k]);
    channels.forEach((channel, c) => (values[c] += weight * channel[n]));
  }
  return values;
}

function countPulses(durationS: number, prfHz: number): number {
  const lines = Math.floor(durationS * prfHz + 1e-3) + 1;
  if (lines <= LIMITS.lines) return lines;
  throw new InputError(
    `track lasts ${formatTime(durationS)}: ${formatCount(lines)} pulses, past the limit of ${formatCount(LIMITS.lines)}. Bring track.stop nearer to track.start.`,
  );
}

function jupiterColumn({ jupiterAt }: Trajectory, timeS: Float64Array): JupiterColumn | undefined {
  if (!jupiterAt) return undefined;
  const [x, y, z, distanceM] = [0, 1, 2, 3].map(() => perLine(timeS.length));
  timeS.forEach((atS, line) => {
    const place = jupiterAt(atS);
    [x[line], y[line], z[line]] = unit(place);
    distanceM[line] = norm(place);
  });
  return { x, y, z, distanceM };
}

/** SPICE takes 01/10/2030 for the tenth of January, and much of the world for the first of October. */
function dateWarnings({ start }: TrackOf<'spice'>, { startUtcMs }: Trajectory): string[] {
  const [first, second] = /^\s*(\d\d?)\/(\d\d?)\//.exec(start)?.slice(1).map(Number) ?? [];
  if (first === second || second > 12 || first > 12) return [];
  const day = new Date(startUtcMs).toISOString().slice(0, 10);
  return [
    `track.start is "${start}", which is taken as ${day}, with the month first. Give the year first to be sure.`,
  ];
}

export async function spiceRoute(scene: Scene, track: TrackOf<'spice'>, rateHz: LineRate): Promise<Route> {
  // The scenario's check has made sure that the body is a named one.
  const body = scene.scenario.body as BodyName;
  checkBody(scene, body);
  const kernels = kernelFiles(scene.folder, track.kernels, (n) => `track.kernels[${n}]`);
  const path = await readTrajectory(kernels, { ...track, body });
  const steps = Math.max(LEAST_KNOTS, Math.ceil(path.durationS / KNOT_STEP_S));
  const knotS = Float64Array.from({ length: steps + 1 }, (_, n) => (path.durationS * n) / steps);
  const lonLat = interleaved(knotS.length, (n) => lonLatOf(path.stateAt(knotS[n]).position));
  const ground = await scene.groundFor(lonLat);
  const points = ground.fromNative(lonLat);
  const column = (valueAt: (point: GroundPoint, n: number) => number): Float64Array =>
    Float64Array.from(points, valueAt);
  let lengthM = 0;
  const alongM = column((point, n) => (lengthM += n > 0 ? ground.lengthM(points[n - 1], point) : 0));
  const channels = [column(([u]) => u), column(([, v]) => v), alongM];
  const placeAt = (timeS: number): number[] => cubicAt(knotS, channels, timeS);
  const { spacingM } = track;
  const prfHz = spacingM ? NaN : rateHz(path.durationS);
  const lines = spacingM ? countLines(lengthM, spacingM) : countPulses(path.durationS, prfHz);
  const flight = flightOf(lines, (line) => {
    const timeS = spacingM ? cubicAt(alongM, [knotS], line * spacingM)[0] : line / prfHz;
    const [u, v, distanceM] = placeAt(timeS);
    const [beforeS, afterS] = [Math.max(0, timeS - NUDGE_S), Math.min(path.durationS, timeS + NUDGE_S)];
    const [before, after] = [placeAt(beforeS), placeAt(afterS)];
    const [du, dv] = [after[0] - before[0], after[1] - before[1]];
    const { position, velocity } = path.stateAt(scene.holdsAltitude ? 0 : timeS);
    return {
      u,
      v,
      altitudeM: norm(position),
      heading: Math.atan2(dv, du),
      groundSpeedMps: Math.hypot(du, dv) / (afterS - beforeS),
      climbMps: scene.holdsAltitude ? 0 : dot(velocity, unit(position)),
      distanceM,
      timeS,
    };
  });
  return {
    ground,
    flight,
    startUtcMs: path.startUtcMs,
    jupiter: jupiterColumn(path, flight.timeS),
    zero: CENTRE,
    files: kernels.map(({ file }) => file),
    warnings: dateWarnings(track, path),
  };
}
