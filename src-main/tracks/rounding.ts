import { median } from 'd3-array';

const DIFFERENCE_ORDER = 6;

/** The largest power of ten that divides every value, or 0 if they carry all their digits. */
export function lastDigit(values: Float64Array): number {
  for (let exponent = 6; exponent >= -7; exponent--) {
    const step = 10 ** exponent;
    const divides = (value: number): boolean => Math.abs(value / step - Math.round(value / step)) < 1e-3;
    if (values.some((value) => Math.abs(value) > step / 2) && values.every(divides)) return step;
  }
  return 0;
}

/** Weights of unit norm that cancel any polynomial below the difference's order. */
function differenceWeights(at: Float64Array): number[] {
  const span = at[at.length - 1] - at[0];
  const weights = Array.from(at, (own) =>
    at.reduce((weight, other) => (other === own ? weight : (weight * span) / (own - other)), 1),
  );
  const norm = Math.hypot(...weights);
  return weights.map((weight) => weight / norm);
}

/**
 * How far each row scatters about a smooth curve, squared, from high differences. It finds rounding that the
 * digits hide, as after a change of coordinates. All zero where the differences are the curve's own.
 */
export function scatterSquared(at: Float64Array, channels: Float64Array[]): Float64Array {
  const squares = new Float64Array(at.length);
  const previous = channels.map(() => 0);
  let alternations = 0;
  for (let first = 0; first + DIFFERENCE_ORDER < at.length; first++) {
    const weights = differenceWeights(at.subarray(first, first + DIFFERENCE_ORDER + 1));
    let agreement = 0;
    for (const [axis, values] of channels.entries()) {
      const difference = weights.reduce(
        (sum, weight, k) => sum + weight * (values[first + k] - values[first]),
        0,
      );
      squares[first + DIFFERENCE_ORDER / 2] += difference ** 2;
      agreement += difference * previous[axis];
      previous[axis] = difference;
    }
    alternations -= Math.sign(agreement);
  }
  // Differences of noise change sign from row to row; those of a coarsely sampled curve do not.
  return alternations > 0 ? squares : squares.fill(0);
}

/** A standard deviation that corners and stray rows do not move. 0.455 is the median of a squared normal. */
export function typicalScatter(squares: Float64Array): number {
  return Math.sqrt((median(squares) ?? 0) / 0.455);
}
