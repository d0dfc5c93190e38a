import type { Level, Mode } from '../scenario/scenario';

export const DETECTION_VERSION = 1;

/** One interface's echo in one mode, at each station. Powers are watts. */
export interface EchoSeries {
  /**
   * The peak of its own echo at its own delay under the track, without noise; 0 where there is none, or it is not heard.
   * Interfaces within a range cell of each other have one echo between them.
   */
  powerW: number[];
  delayS: number[];
  /** The floor of the source, the sky and the receiver at that delay. */
  noiseW: number[];
  /** The mean power of the other interfaces at that delay; 0 for the surface. */
  clutterW: number[];
  /** What the radar equation gives for smooth, level layers. */
  radarEquationW: number[];
}

/** Mean power against delay at one line. Point n is the greatest from startS + n·stepS up to the next. */
export interface DelayBudget {
  line: number;
  startS: number;
  stepS: number;
  /** By interface. Those that reflect as one are all under the uppermost. */
  powerW: number[][];
  noiseW: number[];
}

/** How far one interface's verdict in one mode can be trusted. */
export interface VerdictStatus {
  state: 'ok' | 'bestCase' | 'withheld';
  /** Whole sentences; empty when the state is `ok`. */
  reason: string;
  remedy: string;
  /** The numbers of the stations whose figures are in doubt, however few. */
  doubted: number[];
}

export type Caveat = Omit<VerdictStatus, 'doubted'>;

/** Why Jupiter gives no echo: it is below the ground's horizon, or the moon hides it from the platform too. */
export const SOURCE_LOSSES = ['down', 'hidden'] as const;
export type SourceLoss = (typeof SOURCE_LOSSES)[number];

/** What a run measured of each interface's echo, at stations evenly spread along its lines. Runs of the first physics lack the optional parts. */
export interface Detection {
  version: typeof DETECTION_VERSION;
  /** The run's most processed level, which these figures are for. */
  level: Level;
  /** Of that level. */
  lines: number[];
  /** The share of the ground track that each station stands for. Absent where they are evenly spaced on it. */
  stationShares?: number[];
  /** At each station; null where Jupiter is up. Absent where it is up at all of them. */
  sourceLosses?: (SourceLoss | null)[];
  /** By mode, then by interface. */
  echoes: Partial<Record<Mode, EchoSeries[]>>;
  status?: Partial<Record<Mode, VerdictStatus[]>>;
  /** At a few of the stations. */
  budgets?: Partial<Record<Mode, DelayBudget[]>>;
  /** How many independent looks a sample averages. */
  looks?: number;
  /** The same at each station, where the aperture changes along the track. `looks` is then their median. */
  stationLooks?: number[];
  /** The source's power at the antenna over the sky's and the receiver's, and whether those add to it. Absent without either. */
  sourceOverBackground?: { ratio: number; inSamples: boolean };
}
