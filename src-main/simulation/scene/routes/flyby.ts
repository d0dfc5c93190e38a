import { RADIANS_PER_DEGREE } from '../../../../src-shared/constants';
import { bodyRadiusM } from '../../../../src-shared/scenario/scenario';
import { blend, cross, type Vector } from '../../../../src-worker/geometry/vector';
import type { GroundPoint } from '../../../../src-worker/geometry/world';
import { directionOf } from '../../../inputs/tracks/sphere';
import { eastAt, GlobeFrame, lonLatOf } from '../globe';
import type { Scene } from '../scene';
import {
  countLines,
  flightOf,
  onGlobe,
  placePoints,
  type Course,
  type LineRate,
  type TrackOf,
} from './course';

/** A straight line in space at a steady speed, level at closest approach. */
export async function flybyRoute(scene: Scene, track: TrackOf<'flyby'>, rateHz: LineRate): Promise<Course> {
  const { altitudeM, speedMps, durationS, spacingM = speedMps / rateHz(durationS) } = track;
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
