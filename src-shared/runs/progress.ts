import type { ResolvedScenario } from '../scenario/scenario';

/** What is known of a run before it starts. */
export interface RunEstimate {
  scenario: ResolvedScenario;
  lines: number;
  lineSpacingM: number;
  trackLengthM: number;
  facetsPerLine: number;
  memoryBytes: number;
  diskBytes: number;
  /** A rough figure, for a recent desktop processor. */
  seconds: number;
  /** The error that the facet size and model are expected to leave, as a sentence. */
  accuracy: string;
  warnings: string[];
}

export interface RunProgress {
  /** Share of the work, from 0 to 1. */
  done: number;
  secondsLeft: number | null;
}

export interface RunResult {
  lines: number;
  facetLines: number;
  seconds: number;
  warnings: string[];
}
