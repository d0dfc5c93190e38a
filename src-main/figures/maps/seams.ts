import type { SceneMap, TrackStation } from '../../../src-shared/terrain/scene-view';
import { onGroundM } from './swath';

/** On a map in degrees, carries longitudes on past the map's seam, so that the track stays in one piece. */
export function unwrapped(stations: TrackStation[], { kind }: SceneMap): TrackStation[] {
  if (kind !== 'geographic') return stations;
  let lastDeg = stations[0].nadir[0];
  const near = (deg: number): number => deg - 360 * Math.round((deg - lastDeg) / 360);
  return stations.map(({ nadir, passiveCenter, ...station }) => {
    lastDeg = near(nadir[0]);
    return {
      ...station,
      nadir: [lastDeg, nadir[1]],
      passiveCenter: passiveCenter && [near(passiveCenter[0]), passiveCenter[1]],
    };
  });
}

/** The track in pieces, cut where it leaps across a projection's seam. */
export function piecesOf(stations: TrackStation[]): TrackStation[][] {
  const pieces = [[stations[0]]];
  stations.slice(1).forEach((station, index) => {
    const last = stations[index];
    const stepM = Math.hypot(
      ...onGroundM(last, [station.nadir[0] - last.nadir[0], station.nadir[1] - last.nadir[1]]),
    );
    if (stepM > 10 * (station.distanceM - last.distanceM) + station.footprintRadiusM) pieces.push([]);
    pieces[pieces.length - 1].push(station);
  });
  return pieces;
}
