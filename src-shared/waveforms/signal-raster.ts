/** The outer edges of a raster along one axis, in SI units. */
export interface RasterAxis {
  label: string;
  unit: 's' | 'Hz';
  from: number;
  to: number;
}

/** A dynamic spectrum, or an autocorrelation against time. */
export interface SignalRaster {
  columns: number;
  rows: number;
  /** Row by row from the top, where `y` is `y.to`. −Infinity where there is no power. */
  valuesDb: Float32Array;
  /** What 0 dB stands for, as a colour bar's title. */
  valueLabel: string;
  /** Time, from left to right. */
  x: RasterAxis;
  /** Frequency or lag, from the bottom up. */
  y: RasterAxis;
}
