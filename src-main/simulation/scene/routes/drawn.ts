import { InputError } from '../../../../src-shared/input-error';
import type { Scene } from '../scene';
import { countLines, flightOf, placePoints, type Course, type LineRate, type TrackOf } from './course';

export async function drawnRoute(scene: Scene, track: TrackOf<'drawn'>, rateHz: LineRate): Promise<Course> {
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
  const { altitudeM, speedMps, spacingM = speedMps / rateHz(totalM / speedMps) } = track;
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

export async function fixedRoute(scene: Scene, track: TrackOf<'fixed'>, prfHz: number): Promise<Course> {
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
