// What was found at places along each flyby. The order of the passes follows from it: see standings.ts.
import type { InputFile } from '../runs/manifest';
import type { Level, Mode, Scenario } from '../scenario/scenario';
import type { Flyby, FlybyList } from './flyby';

export const RANKING_FORMAT = 'echolith-ranking';
export const RANKING_VERSION = 1;

/** `absent`: no echo reaches the receiver. `down`: Jupiter is below the horizon, so passive has no source. */
export const PLACE_OUTCOMES = ['seen', 'noise', 'clutter', 'absent', 'down', 'withheld'] as const;
export type PlaceOutcome = (typeof PLACE_OUTCOMES)[number];

/** One interface, in one mode, at one place. */
export interface PlaceReading {
  outcome: PlaceOutcome;
  /** The processing that was judged; null where nothing was simulated. */
  level: Level | null;
  /** Over the nearer of the two thresholds. These three are null without an echo, and where the verdict is withheld. */
  marginDb: number | null;
  snrDb: number | null;
  scrDb: number | null;
  /** Why it is withheld, absent or only a best case, and what to do. */
  caveat?: string;
}

/** It stands for an equal share of a pass's usable track. */
export interface Place extends Omit<Flyby, 'usable' | 'speedMps'> {
  groundSpeedMps: number;
  lengthM: number;
  /** Longitudes and latitudes along that share. */
  outline: [number, number][];
  ground: 'dem' | 'statistical';
  /** By mode, then by interface. Absent until the place is simulated. */
  readings?: Partial<Record<Mode, PlaceReading[]>>;
}

export interface Pass extends Flyby {
  places: Place[];
}

export interface Ranking extends Omit<FlybyList, 'flybys'> {
  format: typeof RANKING_FORMAT;
  version: typeof RANKING_VERSION;
  softwareVersion: string;
  /** Digest of all that the readings depend on; a ranking resumes only when it matches. */
  fingerprint: string;
  /** The shell and the instrument. Its track is not used. */
  scenario: Scenario;
  inputs: InputFile[];
  /** In order of time. */
  passes: Pass[];
}

export const placesOf = ({ passes }: Pick<Ranking, 'passes'>): Place[] =>
  passes.flatMap(({ places }) => places);

export const isFinished = (ranking: Ranking): boolean => placesOf(ranking).every(({ readings }) => readings);
