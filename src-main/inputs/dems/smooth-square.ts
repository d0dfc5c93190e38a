// Projections and datums are costly and smooth, so over a square of points a polynomial can often stand in for them.

const NODES = 5;
/** The polynomial passes through every other one of these points a side, and is checked at all of them. */
const CHECKED_SIDE = 2 * NODES - 1;

const weightsBySide = new Map<number, Float64Array>();

/** Lagrange's, of each node at each of `side` points. */
function weightsFor(side: number): Float64Array {
  const weights =
    weightsBySide.get(side) ??
    new Float64Array(side * NODES).map((_, n) => {
      const [at, node] = [(Math.floor(n / NODES) * (NODES - 1)) / (side - 1), n % NODES];
      let weight = 1;
      for (let other = 0; other < NODES; other++) if (other !== node) weight *= (at - other) / (node - other);
      return weight;
    });
  weightsBySide.set(side, weights);
  return weights;
}

function interpolated(
  checked: Float64Array,
  channels: number,
  side: number,
  spare?: Float64Array,
): Float64Array {
  const weights = weightsFor(side);
  const values = spare?.length === channels * side * side ? spare : new Float64Array(channels * side * side);
  const row = new Float64Array(NODES);
  for (let j = 0; j < side; j++) {
    for (let channel = 0; channel < channels; channel++) {
      // Counted from the corner's value, so that rounding goes by the square's size.
      const corner = checked[channel];
      for (let i = 0; i < NODES; i++) {
        row[i] = 0;
        for (let node = 0; node < NODES; node++)
          row[i] +=
            weights[j * NODES + node] *
            (checked[2 * channels * (node * CHECKED_SIDE + i) + channel] - corner);
      }
      const { 0: a, 1: b, 2: c, 3: d, 4: e } = row;
      for (let w = 0, at = channels * j * side + channel; w < weights.length; w += NODES, at += channels)
        values[at] =
          corner +
          (weights[w] * a +
            weights[w + 1] * b +
            weights[w + 2] * c +
            weights[w + 3] * d +
            weights[w + 4] * e);
    }
  }
  return values;
}

function fits(checked: Float64Array, channels: number, tolerance: number): boolean {
  const fitted = interpolated(checked, channels, CHECKED_SIDE);
  for (let n = 0; n < fitted.length; n++) if (!(Math.abs(fitted[n] - checked[n]) <= tolerance)) return false;
  return true;
}

/**
 * `exactOn(side)` gives interleaved values at so many points a side of one square, row after row. They are taken as
 * they are where a seam, a pole or an edge keeps the polynomial from coming within the tolerance. A `spare`
 * array of the right length is written over.
 */
export async function smoothOnSquare(
  side: number,
  tolerance: number,
  exactOn: (side: number) => Promise<Float64Array> | Float64Array,
  spare?: Float64Array,
): Promise<Float64Array> {
  if (side < 2 * CHECKED_SIDE) return exactOn(side);
  const checked = await exactOn(CHECKED_SIDE);
  const channels = checked.length / CHECKED_SIDE ** 2;
  return fits(checked, channels, tolerance) ? interpolated(checked, channels, side, spare) : exactOn(side);
}
