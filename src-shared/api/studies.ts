// Replies about a source, a finished run or a sweep.
import type { Detection } from '../runs/detection';
import type { EchoSources } from '../runs/echo-sources';
import type { RunProgress } from '../runs/progress';
import type { Interval } from '../runs/radargram-view';
import type { SweptSetting } from '../sweeps/sweep';
import type { Draft } from './draft';

/** Work that takes a while. The page asks after it by `task` until it is over. */
export interface TaskStatus<Result = unknown> extends RunProgress {
  task: string;
  state: 'running' | 'done' | 'cancelled' | 'failed';
  error?: string;
  result?: Result;
}

export interface PictureAxis {
  /** With its unit. */
  label: string;
  /** Left and right, or bottom and top. */
  domain: Interval;
}

/** A dynamic spectrum or an autocorrelation. */
export interface SignalPicture {
  title: string;
  x: PictureAxis;
  y: PictureAxis;
  scale: PictureAxis;
  columns: number;
  /** 32-bit floats in dB, row by row from the top. */
  base64: string;
}

export interface RecordingPicture extends SignalPicture {
  durationS: number;
  /** The bottom and top edges, from the recording's centre. */
  offsetsHz: Interval;
}

export interface SourceSignal {
  pictures: SignalPicture[];
  /** How much of the signal the track takes. */
  durationS: number;
  labels: string[];
}

export interface RunDetection {
  detection: Detection;
  /** Of each station. */
  distanceM: number[];
  lengthM: number;
}

export interface ClickedEcho extends EchoSources {
  line: number;
  delayS: number;
}

export interface KeptSweep {
  /** The scenario that was varied. */
  draft: Draft;
  settings: SweptSetting[];
  cases: number;
  casesDone: number;
  /** Of each interface that has a result. */
  verdicts: { index: number; name: string; text: string }[];
  warnings: string[];
  /** Names of input files that are no longer what the sweep read. */
  changedInputs: string[];
}

export interface SweepState {
  kept: KeptSweep | null;
  running?: TaskStatus<null>;
}
