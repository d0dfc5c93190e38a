// What every kind of track shares.
import { InputError } from '../../../../src-shared/input-error';
import { LIMITS } from '../../../../src-shared/scenario/limits';
import type { Track } from '../../../../src-shared/scenario/scenario';
import { formatCount, formatLength } from '../../../../src-shared/units';
import { perLine, type Flight } from '../../../../src-worker/geometry/flight';
import type { GroundPoint } from '../../../../src-worker/geometry/world';
import type { Zero } from '../../../inputs/datums/zero';
import { pairsOf, type Ground } from '../ground';
import type { Scene } from '../scene';

/** For each line: the unit vector from the body's centre towards Jupiter's, in the body's frame, and how far it is. */
export type JupiterColumn = Record<'x' | 'y' | 'z' | 'distanceM', Float64Array>;

export interface Course {
  ground: Ground;
  flight: Flight;
  /** When the flight's time is zero, in milliseconds of UTC since 1970. Kernels and dated tables give it. */
  startUtcMs?: number;
  /** Absent unless kernels hold it. */
  jupiter?: JupiterColumn;
}

/** A course, with the files that it was read from. */
export interface Route extends Course {
  files: string[];
  warnings: string[];
  /**
   * What the altitudes that a route's builder gives count from: `CENTRE` if they are radii. Absent, it is the
   * scenario's datum. `routeOf` brings them to the datum that the scene works in.
   */
  zero?: Zero;
  /** In words, where the track's file sets the run's datum. */
  datumName?: string;
  /** Whether pulses were left out, as `routeOf` does for a sketch of a long track. */
  thinned?: boolean;
}

/** Lines a second, on a track of this duration that has no spacing of its own. */
export type LineRate = (durationS: number) => number;

export type TrackOf<Kind> = Extract<Track, { kind: Kind }>;
type State = Record<Exclude<keyof Flight, 'lines' | 'fixed' | 'source'>, number>;

export function flightOf(lines: number, stateAt: (line: number) => State, fixed = false): Flight {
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
    const before = line > 0 ? columns.heading[line - 1] : state.heading;
    state.heading += 2 * Math.PI * Math.round((before - state.heading) / (2 * Math.PI));
    for (const key of keys) if (state[key] !== 0) columns[key][line] = state[key];
  }
  return { ...columns, lines, fixed };
}

export function countLines(lengthM: number, spacingM: number): number {
  const lines = Math.floor(lengthM / spacingM + 1e-6) + 1;
  if (lines <= LIMITS.lines) return lines;
  throw new InputError(
    `track is ${formatLength(lengthM)} long with lines ${formatLength(spacingM)} apart: ${formatCount(lines)} lines, past the limit of ${formatCount(LIMITS.lines)}. Shorten it, raise track.spacingM or lower instrument.prfHz.`,
  );
}

export function needGlobe(scene: Scene, what: string): NonNullable<Scene['ellipsoid']> {
  if (scene.ellipsoid) return scene.ellipsoid;
  throw new InputError(
    `${what} longitudes and latitudes, but ${scene.mapDem ? 'the DEM has no coordinate system' : 'the body is flat and there is no DEM'}. Draw the track in "map" coordinates, or ${scene.mapDem ? 'give the DEM one' : 'choose a round body'}.`,
  );
}

/** A track's points as longitudes and latitudes; undefined where the ground is a plane. */
export async function onGlobe(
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

export async function placePoints(
  scene: Scene,
  coordinates: 'map' | 'lonlat',
  given: readonly GroundPoint[],
): Promise<{ ground: Ground; points: GroundPoint[] }> {
  const lonLat = await onGlobe(scene, coordinates, given);
  const ground = await scene.groundFor(lonLat);
  return { ground, points: ground.fromNative(lonLat ?? Float64Array.from(given.flat())) };
}
