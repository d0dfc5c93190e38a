// Projections and datums are costly and smooth, so over a square of points polynomials can often stand in for them.
import { allocate, allocateDoubles, doublesAt, kernel, withScratch } from '../../../src-worker/kernel/kernel';
import { loadKernel } from '../../files/kernel-file';

const NODES = 5;
/** A polynomial passes through every other point of this many steps, and is checked at all of them. */
const PIECE_STEPS = 2 * (NODES - 1);

function interpolated(
  checked: Float64Array,
  pieces: number,
  side: number,
  spare?: Float64Array,
): Float64Array {
  const channels = checked.length / (pieces * PIECE_STEPS + 1) ** 2;
  const count = channels * side * side;
  const values = spare?.length === count ? spare : new Float64Array(count);
  withScratch(() => {
    const [square, rows] = [allocate(8 * count), allocate(8 * channels * side * (pieces * PIECE_STEPS + 1))];
    kernel.fillSquare(square, side, allocateDoubles(checked), pieces, channels, rows);
    values.set(doublesAt(square, count));
  });
  return values;
}

function worstMiss(checked: Float64Array, pieces: number): number {
  const fitted = interpolated(checked, pieces, pieces * PIECE_STEPS + 1);
  let worst = 0;
  for (let n = 0; n < fitted.length; n++) worst = Math.max(worst, Math.abs(fitted[n] - checked[n]));
  return worst;
}

/**
 * `exactOn(side)` gives one value, or two interleaved, at so many points a side of one square, row after row. They are taken as
 * they are where a seam, a pole or an edge keeps polynomials from coming within the tolerance. A `spare`
 * array of the right length is written over.
 */
export async function smoothOnSquare(
  side: number,
  tolerance: number,
  exactOn: (side: number) => Promise<Float64Array> | Float64Array,
  spare?: Float64Array,
): Promise<Float64Array> {
  loadKernel();
  for (let pieces = 1; 2 * pieces * PIECE_STEPS < side;) {
    const checked = await exactOn(pieces * PIECE_STEPS + 1);
    const miss = worstMiss(checked, pieces);
    if (miss <= tolerance) return interpolated(checked, pieces, side, spare);
    // The miss goes as a piece's width to the power of the nodes.
    pieces = Math.ceil(1.1 * pieces * (miss / tolerance) ** (1 / NODES));
  }
  return exactOn(side);
}
