// Shares of a track go by distance on the ground: on a flyby, pulses lie closer together high up than low down.
import { range, sum } from 'd3-array';
import { valueAtPlace } from '../../src-shared/runs/looks';
import type { Flight } from './flight';

type Track = Pick<Flight, 'lines' | 'distanceM'>;

/** Of the lines from `first` up to `end`, each of which reaches halfway to its neighbours. Standing still, lines count. */
export function shareOfLines({ lines, distanceM }: Track, first: number, end: number): number {
  const edgeM = (line: number): number => valueAtPlace(distanceM, line - 0.5);
  const wholeM = edgeM(lines) - edgeM(0);
  return wholeM > 0 ? (edgeM(end) - edgeM(first)) / wholeM : (end - first) / lines;
}

/** What station `n` stands for, where `count` of them are evenly spread over the lines. */
const stationShare = (track: Track, count: number, n: number): number =>
  shareOfLines(track, (n * track.lines) / count, ((n + 1) * track.lines) / count);

export const stationShares = (track: Track, count: number): number[] =>
  range(count).map((n) => stationShare(track, count, n));

/** Of those stations, the ones with these numbers. */
export const shareOfStations = (track: Track, count: number, stations: readonly number[]): number =>
  sum(stations, (n) => stationShare(track, count, n));

export function shareWhere(track: Track, holds: (line: number) => boolean): number {
  let share = 0;
  for (let line = 0; line < track.lines; line++) {
    const first = line;
    while (line < track.lines && holds(line)) line++;
    if (line > first) share += shareOfLines(track, first, line);
  }
  return share;
}
