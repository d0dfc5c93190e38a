import {
  isFocusedLevel,
  bodyRadiusM,
  isPowerLevel,
  isSlanted,
  type Illumination,
  type Level,
  type Mode,
  type ResolvedScenario,
  type Scenario,
} from '../scenario/scenario';

export const RUN_FORMAT = 'echolith-run';
export const RUN_VERSION = 1;

/**
 * From this revision on, a focused run along a table is surveyed at a stride, as a drawn one is, and a short polar
 * table's orbit keeps out of its scallops.
 */
export const TABLE_REVISION = 4;

/**
 * The latest correction that changes a scenario's samples. A run keeps its own, so that questions about it are answered
 * as it was made. Revision 1 took all ground for mirrors. Revision 2 cut short the clutter under a low source on a
 * round body, and planned a focused run along every pulse, where a long one is now `thinned`. No revision past
 * `latest` counts.
 */
export function physicsOf(scenario: Scenario, thinned = false, latest: number = Infinity): number {
  if (
    latest >= TABLE_REVISION &&
    scenario.track.kind === 'table' &&
    scenario.output.levels.some(isFocusedLevel)
  )
    return TABLE_REVISION;
  const lit = scenario.output.modes.some((mode) => mode !== 'active');
  return thinned || (lit && isSlanted(scenario.source) && bodyRadiusM(scenario) < Infinity) ? 3 : 2;
}

/** One radargram: lines × samples of complex √W, or of watts at a power level. */
export interface Product {
  mode: Mode;
  level: Level;
  samples: number;
  /** Set on a radargram that holds the echoes of this interface alone. */
  interface?: number;
}

/** The lines of the focused levels. `focused` has `looks` lines, an odd number, evenly spread over each column. */
export interface Columns {
  count: number;
  looks: number;
  perChunk: number;
}

export interface InputFile {
  /** As the scenario gives it. */
  path: string;
  bytes: number;
  sha256: string;
  /** True when the file is so large that the checksum covers evenly spaced pieces of it. */
  sampled: boolean;
}

export interface RunManifest {
  format: typeof RUN_FORMAT;
  version: typeof RUN_VERSION;
  softwareVersion: string;
  /** Absent for revision 1. */
  physics?: number;
  /** Present when every file of numbers has a checksum. */
  checksums?: 'crc32';
  status: 'unfinished' | 'complete';
  scenario: ResolvedScenario;
  /** The folder that the scenario's paths start from, relative to the run's. */
  scenarioFolder: string;
  /** What elevations and altitudes count from, in words. Absent for revision 1. */
  datum?: string;
  inputs: InputFile[];
  /** Digest of all that the samples depend on; a run resumes only when it matches. */
  fingerprint: string;
  /** Digests of what the facets' and the cells' responses depend on; another run may reuse those that match. */
  responseKeys: Partial<Record<Illumination | `${Illumination}Speckle`, string>>;
  /** The track's; with focused levels alone, the columns. */
  lines: number;
  linesPerChunk: number;
  columns?: Columns;
  sampleRateHz: number;
  products: Product[];
  facetLines: number;
  seconds: number;
  warnings: string[];
  /** Short statements that every figure of a noisy or passive product carries, such as "synthetic bursts". */
  sourceLabels: string[];
}

/** Per-line values of a run. */
export interface RunTrack {
  distanceM: Float64Array;
  timeS: Float64Array;
  /** In the surface DEM's CRS, else metres. */
  mapX: Float64Array;
  mapY: Float64Array;
  longitudeDeg?: Float64Array;
  latitudeDeg?: Float64Array;
  altitudeM: Float64Array;
  /** Jupiter's, from the platform; only with `source.direction`. From 90° on, the ground gives no echo of it. */
  sourceZenithDeg?: Float64Array;
  /** Of each interface at nadir; NaN over nodata. */
  elevationM: Float64Array[];
  /** Of each interface's echo from the specular point (nadir for the radar's pulse); NaN over nodata, and where the source is down. */
  echoDelayS: Partial<Record<Illumination, Float64Array[]>>;
  /** The delay from which ground that could give clutter is missing. Absent where all is smooth planes. */
  clutterEndS?: Partial<Record<Illumination, Float64Array>>;
}

export const floatsPerLine = ({ level, samples }: Product): number => (isPowerLevel(level) ? 1 : 2) * samples;

export function productName({ mode, level, interface: index }: Omit<Product, 'samples'>): string {
  return index === undefined ? `${mode}_${level}` : `${mode}_${level}_interface${index}`;
}

/** For each sample of a power level: the share of the ground's echo that comes from the left of the track. */
export const leftShareName = (illumination: Illumination): string => `leftShare_${illumination}`;
