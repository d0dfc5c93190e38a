import type { WaveformSettings } from '../scenario/scenario';

/** The band that a waveform fills, centred on zero, and the seed of whatever in it is random. */
export interface WaveformBand {
  sampleRateHz: number;
  bandwidthHz: number;
  seed: number;
}

export type JovianSettings = Extract<WaveformSettings, { kind: 'jovian' }>;

export interface RecordingRecipe {
  kind: 'recording';
  file: string;
  stream: number;
  recordingRateHz: number;
  bandOffsetHz: number;
  /** The recording's sample at the start of line 0. */
  startSample: number;
  gain: number;
}

/** All that a thread needs to make the waveform. */
export type WaveformRecipe = WaveformBand &
  ({ kind: 'gaussian' } | (JovianSettings & { gain: number }) | RecordingRecipe);

export interface PreparedWaveform {
  recipe: WaveformRecipe;
  /** The signal's own, if narrower than the instrument's. */
  bandwidthHz: number;
  /** The files that it reads. */
  files: string[];
  warnings: string[];
  /** Short notes for figures. */
  labels: string[];
}
