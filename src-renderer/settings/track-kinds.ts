import type { ScenarioInput, Track } from '../../src-shared/scenario/scenario';
import type { MapPoint, SceneMap, TrackOutline } from '../../src-shared/terrain/scene-view';

export type PlacedTrack = Exclude<Track, { kind: 'table' }>;

export function pointsOf(track: Track): MapPoint[] {
  if (track.kind === 'table') return [];
  return track.kind === 'drawn' ? track.points : [track.point];
}

export function withPoints(track: PlacedTrack, points: MapPoint[]): PlacedTrack {
  return track.kind === 'drawn' ? { ...track, points } : { ...track, point: points[0] };
}

/** To about a metre, which keeps a project's file readable. */
export function rounded([x, y]: MapPoint, inDegrees: boolean): MapPoint {
  const decimals = inDegrees ? 5 : 0;
  return [Number(x.toFixed(decimals)), Number(y.toFixed(decimals))];
}

/** A track of another kind, over the same ground. */
export function changedKind(
  track: Track,
  kind: PlacedTrack['kind'],
  outline: TrackOutline | undefined,
  map: SceneMap | undefined,
): ScenarioInput['track'] {
  const stations = outline?.stations ?? [];
  const places = stations.map(({ nadir }) => rounded(nadir, map?.kind === 'geographic'));
  const middle = stations.length >> 1;
  const altitudeM = track.altitudeM ?? (stations[middle] && Math.round(stations[middle].altitudeM));
  if (kind === 'drawn') {
    return { kind, altitudeM, points: outline?.lengthM ? [places[0], places[places.length - 1]] : [] };
  }
  const { minX = 0, maxX = 0, minY = 0, maxY = 0 } = map?.bounds ?? {};
  return { kind, altitudeM, point: places[middle] ?? [(minX + maxX) / 2, (minY + maxY) / 2] };
}
