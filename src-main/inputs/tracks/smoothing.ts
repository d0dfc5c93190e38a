import { scatterSquared, typicalScatter } from './rounding';

export const DEGREE = 6;
/** Fewer rows than this cannot tell rounding from shape, and are left as they are. */
const FEWEST_ROWS = 20;
const LONGEST_BLEND_ROWS = 256;

/** What may be smoothed away, in the values' own unit. */
export interface Rounding {
  /** The step of the last digit, or 0. */
  step: number;
  /** Scatter larger than this is the path's own shape. */
  largestScatter: number;
  /** In the unit of `at`: a longer stretch is halved even if it fits. */
  longest?: number;
  /** Of each stretch's polynomial; by default, `DEGREE`. */
  degree?: number;
}

function inner(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let row = 0; row < a.length; row++) sum += a[row] * b[row];
  return sum;
}

/** What a least-squares polynomial leaves, by polynomials made orthogonal on the points themselves. */
function residualsOf(at: Float64Array, channels: Float64Array[], highest = DEGREE): Float64Array[] {
  const x = at.map((value) => (2 * (value - at[0])) / (at[at.length - 1] - at[0]) - 1);
  const residuals = channels.map((values) => values.map((value) => value - values[0]));
  let [older, basis] = [x.map(() => 0), x.map(() => 1)];
  for (let degree = 0; degree <= highest; degree++) {
    const norm = Math.sqrt(inner(basis, basis));
    basis = basis.map((value) => value / norm);
    for (const residual of residuals) {
      const share = inner(residual, basis);
      for (let row = 0; row < x.length; row++) residual[row] -= share * basis[row];
    }
    const next = basis.map((value, row) => value * x[row]);
    const [alongBasis, alongOlder] = [inner(next, basis), inner(next, older)];
    for (let row = 0; row < x.length; row++) next[row] -= alongBasis * basis[row] + alongOlder * older[row];
    [older, basis] = [basis, next];
  }
  return residuals;
}

/** Joins two stretches that share `overlap` rows, fading from one to the other. */
function blend(left: Float64Array, right: Float64Array, overlap: number): Float64Array {
  const start = left.length - overlap;
  const joined = new Float64Array(start + right.length);
  joined.set(left);
  right.forEach((value, row) => {
    const share = row < overlap ? Math.sin((Math.PI / 2) * ((row + 0.5) / overlap)) ** 2 : 1;
    joined[start + row] += share * (value - joined[start + row]);
  });
  return joined;
}

/**
 * Takes the rounding out of values given at rising `at`. A stretch becomes one polynomial if that leaves no
 * more than the rounding; otherwise it is halved. So no row moves much further than it was rounded, and
 * the stretches shrink to nothing about a real corner.
 */
export function smoothRounded(
  at: Float64Array,
  channels: Float64Array[],
  rounding: Rounding,
): Float64Array[] {
  const squares = scatterSquared(at, channels);
  const measured = typicalScatter(squares);
  const scatter = measured <= Math.max(rounding.largestScatter, rounding.step) ? measured : 0;
  const furthest = Math.max(rounding.step, 4 * scatter);
  if (furthest === 0) return channels;

  const onlyRounding = (residuals: Float64Array[], first: number): boolean => {
    const rows = residuals[0].length;
    let [left, expected] = [0, 0];
    for (let row = 0; row < rows; row++) {
      const square = residuals.reduce((sum, residual) => sum + residual[row] ** 2, 0);
      if (!(square <= furthest ** 2)) return false;
      left += square;
      expected += Math.min(squares[first + row], furthest ** 2);
    }
    // The margin is the spread of a variance taken from this many rows.
    return left <= Math.max(expected, (rows * rounding.step ** 2) / 12) * (1.05 + 3 / Math.sqrt(rows));
  };

  const smooth = (first: number, end: number): Float64Array[] => {
    const given = channels.map((values) => values.subarray(first, end));
    if (end - first < FEWEST_ROWS) return given;
    const residuals = residualsOf(at.subarray(first, end), given, rounding.degree);
    if (at[end - 1] - at[first] <= (rounding.longest ?? Infinity) && onlyRounding(residuals, first)) {
      return given.map((values, axis) => values.map((value, row) => value - residuals[axis][row]));
    }
    const middle = (first + end) >> 1;
    const reach = Math.min(Math.ceil((end - first) / 10), LONGEST_BLEND_ROWS / 2);
    const [left, right] = [smooth(first, middle + reach), smooth(middle - reach, end)];
    return left.map((values, axis) => blend(values, right[axis], 2 * reach));
  };
  return smooth(0, at.length);
}
