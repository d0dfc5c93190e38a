/** Complex samples, as separate real and imaginary parts of one length. */
export interface Samples {
  re: Float32Array;
  im: Float32Array;
}

/**
 * The external source's signal at the instrument's sample rate, in the e^(−iωt) convention, of unit mean
 * power. A sample depends on its index alone, so every thread, block and mode sees the same signal.
 */
export interface Waveform {
  /** Fills `into` from `firstSample` on. Index 0 is the start of line 0; indices may be negative or pass 2³². */
  read(firstSample: number, into: Samples): void;
}

/** The stretch and band of the external signal that a run uses. */
export interface WaveformNeed {
  sampleRateHz: number;
  /** The instrument's. */
  bandwidthHz: number;
  /** The earliest (zero or less) and the latest sample that any line reads. */
  firstSample: number;
  lastSample: number;
  /** The longest lag at which two samples are ever correlated, in samples. */
  longestLag: number;
  seed: number;
}
