// What scripts hand to the library. Each option has the name of its command-line flag.
import type { TableOutcome } from '../../../src-shared/runs/cluttergrams';
import type { RunEstimate, RunProgress } from '../../../src-shared/runs/progress';
import type { Level, Mode, ResolvedScenario, ScenarioInput } from '../../../src-shared/scenario/scenario';
import type { Global } from './globals';

/** A path, or a `file:` URL. */
export type Path = string | Global<'URL'>;

/** One line, or the first and the last, both included. They count from 0. */
export type Lines = number | readonly [first: number, last: number];

export interface WorkOptions {
  /** All cores by default. The result does not depend on it. */
  threads?: number;
  /** An earlier run, whose scattering is taken where it still holds. */
  reuse?: Path;
  /** Whether results of other settings in the folder are replaced. Otherwise they are refused. */
  overwrite?: boolean;
  /** Where the paths in a scenario given as an object start from; the working folder by default. */
  scenarioFolder?: Path;
  /** Stops the work, which rejects with the signal's reason. The same call resumes it. */
  signal?: Global<'AbortSignal'>;
}

export interface SimulateOptions extends WorkOptions {
  /** Called once the run is planned. */
  onStart?: (estimate: RunEstimate) => void;
  onProgress?: (progress: RunProgress) => void;
  /** Afterwards, reruns a few places with finer settings, and says how far the echoes moved. */
  check?: boolean;
}

export type CheckOptions = Pick<SimulateOptions, 'threads' | 'signal' | 'onProgress'>;

export interface SweepOptions extends WorkOptions {
  onProgress?: (progress: RunProgress & { casesDone: number; cases: number }) => void;
}

export interface FlybyOptions {
  /** Its name or NAIF number. Needed only if the kernels hold several. */
  spacecraft?: string | number;
  body: Exclude<ResolvedScenario['body'], 'flat' | object>;
  /** Its pulse sets the least usable altitude. RIME by default. */
  instrument?: ResolvedScenario['instrument']['preset'];
  /** The greatest usable altitude; 1000 km by default. */
  ceilingM?: number;
  /** Approaches that stay above this altitude are left out; 25,000 km by default. */
  farthestM?: number;
}

export interface RankOptions extends Partial<FlybyOptions>, Omit<WorkOptions, 'reuse'> {
  /** The shell, instrument, source and thresholds; its track is not used. By default, the body's usual shell. */
  scenario?: Omit<ScenarioInput, 'track'> | Path;
  /** The thickness of that usual shell. */
  depthM?: number;
  /** Its number, from 0 for the surface, or the name of the layer under it. The deepest by default. */
  interface?: number | string;
  /** Ranks by this mode, and not by each pass's best. */
  mode?: Mode;
  /** At which each flyby is judged; 11 by default. */
  places?: number;
  /** Focuses the passive mode over relief too, and not only over level ground. It takes minutes. */
  focusPassive?: boolean;
  /** A .png, .svg or .pdf to draw the passes in. */
  map?: Path;
  /** A .pdf to write the report to. */
  report?: Path;
  onProgress?: (progress: RunProgress) => void;
}

export interface CluttergramOptions extends Pick<WorkOptions, 'threads' | 'overwrite' | 'signal'> {
  /** What the DEM holds. Judged from its values and the table by default. */
  heights?: 'elevation' | 'radius';
  /** Added to the DEM's heights. */
  offsetM?: number;
  /** With `body`, needed for a table of no known mission. */
  instrument?: ResolvedScenario['instrument']['preset'];
  body?: ResolvedScenario['body'];
  /** The mission's by default. */
  apertureM?: number;
  /** Of the table in hand. */
  onProgress?: (progress: RunProgress & { table: string }) => void;
  /** Called as each table ends, well or not. */
  onTable?: (outcome: TableOutcome) => void;
}

/** The values that each setting takes, by its dotted path in the scenario. */
export type SweepSettings = Readonly<Record<string, readonly unknown[]>>;

/** What an echo must reach to count as seen. The scenario's `detection` by default. */
export interface VerdictOptions {
  minSnrDb?: number;
  minScrDb?: number;
}

export interface SelectionOptions {
  mode?: Mode;
  level?: Level;
  lines?: Lines;
  /** What the lines are aligned on. */
  frame?: 'delay' | 'datum' | 'surface';
}

/** `lines`, `mean` and `frame` are for .csv. */
export interface ExportOptions extends SelectionOptions {
  /** The lines' mean power, in place of their samples. */
  mean?: boolean;
  /** For .csv and .geojson: a path on the ground, in place of samples. */
  trace?: 'nadir' | 'first-return';
}

export interface FigureOptions extends SelectionOptions {
  kind?: 'radargram' | 'ascan' | 'map' | 'budget';
  /** The scenario's name by default; '' for none. */
  title?: string;
  size?: 'one-column' | 'two-column' | 'slide';
  dpi?: number;
  /** One interface's echoes alone, from 0 (the surface); 'all' colours a radargram by interface. A budget is the deepest's by default. */
  interface?: number | 'all';
  /** The folder of a second run, to show on the same scale. */
  compare?: Path;
  axis?: 'delay' | 'range' | 'depth';
  /** For a depth axis; the top layer's by default. */
  permittivity?: number;
  /** The span of the axis, in its own units: µs or km. */
  window?: readonly [from: number, to: number];
  /** The span of the power scale, in dBW. */
  power?: readonly [fromDbw: number, toDbw: number];
  /** Marks each interface's specular echo. */
  overlay?: boolean;
  /** Marks the echo that the verdict judged at each station: seen, lost or withheld. */
  verdict?: boolean;
  quantity?: 'power' | 'phase' | 'both';
  /** At a power level: the echoes from one side of the track, or both sides, each in its own colour. */
  side?: 'left' | 'right' | 'both';
  colors?: 'inferno' | 'viridis' | 'magma' | 'cividis' | 'grey' | 'greyReversed';
  scale?: 'shared' | 'each';
  columns?: number;
  /** For a map: the layer whose top is shown, from 0. */
  layer?: number;
}

export interface CompareOptions extends Pick<SelectionOptions, 'mode' | 'level'> {
  /** A figure to draw: .png, .svg or .pdf. */
  to?: Path;
  /** Of the figure. The scenario's name by default; '' for none. */
  title?: string;
}

export interface ReportOptions {
  /** The folder of a sweep, to add to a run's report. */
  sweep?: Path;
}
