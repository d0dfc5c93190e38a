// Projections and datums are costly and smooth, so over a square of points polynomials can often stand in for them.

const NODES = 5;
/** A polynomial passes through every other point of this many steps, and is checked at all of them. */
const PIECE_STEPS = 2 * (NODES - 1);

/**
 * Fills `count` places of `to`, `toStep` apart from `toAt` on, along the pieces of a line of checked points that are
 * `step` apart from `at` on. Each piece is Newton's polynomial of forward differences.
 */
function fillLine(
  to: Float64Array,
  toAt: number,
  toStep: number,
  count: number,
  from: Float64Array,
  at: number,
  step: number,
  pieces: number,
): void {
  const nodesEach = (pieces * (NODES - 1)) / (count - 1);
  for (let piece = 0, n = 0; piece < pieces; piece++, at += PIECE_STEPS * step) {
    const first = from[at];
    const a = from[at + 2 * step] - first;
    const b = from[at + 4 * step] - first;
    const c = from[at + 6 * step] - first;
    const d = from[at + 8 * step] - first;
    const second = (b - 2 * a) / 2;
    const third = (c - 3 * b + 3 * a) / 6;
    const fourth = (d - 4 * c + 6 * b - 4 * a) / 24;
    const firstNode = piece * (NODES - 1);
    for (const last = (((piece + 1) * (count - 1)) / pieces) | 0; n <= last; n++, toAt += toStep) {
      const t = n * nodesEach - firstNode;
      to[toAt] = first + t * (a + (t - 1) * (second + (t - 2) * (third + (t - 3) * fourth)));
    }
  }
}

function interpolated(
  checked: Float64Array,
  pieces: number,
  side: number,
  spare?: Float64Array,
): Float64Array {
  const width = checked.length / (pieces * PIECE_STEPS + 1);
  const channels = width / (pieces * PIECE_STEPS + 1);
  const values = spare?.length === channels * side * side ? spare : new Float64Array(channels * side * side);
  const rows = new Float64Array(side * width);
  for (let channel = 0; channel < channels; channel++) {
    for (let i = channel; i < width; i += 2 * channels)
      fillLine(rows, i, width, side, checked, i, width, pieces);
    for (let j = 0; j < side; j++)
      fillLine(
        values,
        channels * j * side + channel,
        channels,
        side,
        rows,
        j * width + channel,
        channels,
        pieces,
      );
  }
  return values;
}

function worstMiss(checked: Float64Array, pieces: number): number {
  const fitted = interpolated(checked, pieces, pieces * PIECE_STEPS + 1);
  let worst = 0;
  for (let n = 0; n < fitted.length; n++) worst = Math.max(worst, Math.abs(fitted[n] - checked[n]));
  return worst;
}

/**
 * `exactOn(side)` gives interleaved values at so many points a side of one square, row after row. They are taken as
 * they are where a seam, a pole or an edge keeps polynomials from coming within the tolerance. A `spare`
 * array of the right length is written over.
 */
export async function smoothOnSquare(
  side: number,
  tolerance: number,
  exactOn: (side: number) => Promise<Float64Array> | Float64Array,
  spare?: Float64Array,
): Promise<Float64Array> {
  for (let pieces = 1; 2 * pieces * PIECE_STEPS < side;) {
    const checked = await exactOn(pieces * PIECE_STEPS + 1);
    const miss = worstMiss(checked, pieces);
    if (miss <= tolerance) return interpolated(checked, pieces, side, spare);
    // The miss goes as a piece's width to the power of the nodes.
    pieces = Math.ceil(1.1 * pieces * (miss / tolerance) ** (1 / NODES));
  }
  return exactOn(side);
}
