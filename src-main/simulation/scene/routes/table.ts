import { resolveInput } from '../../../files/input-path';
import { readTrackTable } from '../../../inputs/tracks/table';
import { tablePath } from '../../../inputs/tracks/table-path';
import { directionOf } from '../../../inputs/tracks/sphere';
import { radiusTowards } from '../globe';
import { interleaved } from '../ground';
import type { Scene } from '../scene';
import { flightOf, needGlobe, type Route, type TrackOf } from './course';
import { tableDatum } from './table-datum';

export async function tableRoute(
  scene: Scene,
  track: TrackOf<'table'>,
  prfHz: number,
  asOrbit?: boolean,
): Promise<Route> {
  const file = resolveInput(scene.folder, track.path, 'track.path');
  const table = readTrackTable(file, scene.scenario.body);
  const ellipsoid = needGlobe(scene, `track.path (${track.path}) holds`);
  const [first, last] = track.rows ?? [1, table.rows];
  const middle = Math.min(table.rows - 1, (first + last - 1) >> 1);
  const groundRadiusM = radiusTowards(
    ellipsoid,
    directionOf(table.longitudeDeg[middle], table.latitudeDeg[middle]),
  );
  const { sphereM, useTableDatum, warnings, ...datum } = tableDatum(scene, track, table, groundRadiusM);
  const path = tablePath(table, track, {
    prfHz,
    groundRadiusM,
    datumRadiusM: sphereM,
    useTableDatum,
    asOrbit,
    physics: scene.physics,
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
  return {
    ground,
    flight,
    startUtcMs: table.startUtcMs && table.startUtcMs + 1000 * path.startS,
    ...datum,
    files: [file],
    warnings: [...table.warnings, ...path.warnings, ...warnings],
  };
}
