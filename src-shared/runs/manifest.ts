import type { Illumination, Level, Mode, ResolvedScenario } from '../scenario/scenario';

export const RUN_FORMAT = 'echolith-run';
export const RUN_VERSION = 1;

/** One radargram: lines × samples of complex √W. */
export interface Product {
  mode: Mode;
  level: Level;
  samples: number;
  /** Set on a radargram that holds the echoes of this interface alone. */
  interface?: number;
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
  status: 'unfinished' | 'complete';
  scenario: ResolvedScenario;
  /** The folder that the scenario's paths start from, relative to the run's. */
  scenarioFolder: string;
  inputs: InputFile[];
  /** Digest of all that the samples depend on; a run resumes only when it matches. */
  fingerprint: string;
  /** Digests of what the facet responses depend on; another run may reuse those that match. */
  responseKeys: Partial<Record<Illumination, string>>;
  lines: number;
  linesPerChunk: number;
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
  /** Of each interface at nadir; NaN over nodata. */
  elevationM: Float64Array[];
  /** Of each interface's echo from the specular point (nadir for the radar's pulse); NaN over nodata. */
  echoDelayS: Partial<Record<Illumination, Float64Array[]>>;
}

export function productName({ mode, level, interface: index }: Omit<Product, 'samples'>): string {
  return index === undefined ? `${mode}_${level}` : `${mode}_${level}_interface${index}`;
}
