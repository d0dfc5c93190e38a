import type { Comparison } from '../runs/comparison';
import type { Interval } from '../runs/radargram-view';

/** A measured radargram, opened against one product of a run. It takes that product's lines, frames and scale. */
export interface OpenMeasured {
  name: string;
  format: string;
  columns: number;
  samples: number;
  score: Comparison;
  /** The measured noise, on the product's scale. */
  noiseDbw: number;
  /** A colour range that suits both pictures. */
  rangeDbw: Interval;
}

export interface MeasuredReading {
  line: number;
  /** In the frame that was asked for. */
  timeS: number;
  delayS: number;
  /** On the product's scale; null for no power. */
  powerDbw: number | null;
  /** As the file holds it. */
  power: number;
}

/** The measured power around a point. */
export interface MeasuredExcess {
  overNoiseDb: number;
  /** Over the simulated power and the measured noise together. */
  overSimulatedDb: number;
}
