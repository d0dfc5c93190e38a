import type { Level, Mode } from '../scenario/scenario';

export const DETECTION_VERSION = 1;

/** One interface's echo in one mode, at each station. Powers are watts. */
export interface EchoSeries {
  /** The peak of this interface's own echo, without noise; 0 where there is none or it falls outside the window. */
  powerW: number[];
  delayS: number[];
  /** The external source's floor at that delay; 0 in the active mode. */
  noiseW: number[];
  /** The echoes of the interfaces above, at that delay; 0 for the surface. */
  clutterW: number[];
  /** What the radar equation gives for smooth, level layers. */
  radarEquationW: number[];
}

/** What a run measured of each interface's echo, at stations evenly spread along its lines. */
export interface Detection {
  version: typeof DETECTION_VERSION;
  /** The run's most processed level, which these figures are for. */
  level: Level;
  lines: number[];
  /** By mode, then by interface. */
  echoes: Partial<Record<Mode, EchoSeries[]>>;
}
