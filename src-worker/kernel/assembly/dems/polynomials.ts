// Quartics through every other one of some evenly spaced values, for dems/smooth-square.ts.
import { pairMulAdd, pairOf } from '../simd/pairs';

const DEGREE = 4;


@inline
function rise(from: usize, offset: usize): v128 {
  return f64x2.sub(v128.load(from + offset), v128.load(from));
}

/** Two neighbouring lines. Each piece is Newton's polynomial of forward differences. */
@inline
function fillPair(to: usize, toStep: usize, count: i32, from: usize, step: usize, pieces: i32): void {
  const nodesEach = <f64>(pieces * DEGREE) / (count - 1);
  for (let piece = 0, n = 0; piece < pieces; piece++, from += 2 * DEGREE * step) {
    const first = v128.load(from);
    const a = rise(from, 2 * step);
    const b = rise(from, 4 * step);
    const c = rise(from, 6 * step);
    const d = rise(from, 8 * step);
    const second = f64x2.div(pairMulAdd(pairOf(-2), a, b), pairOf(2));
    const third = f64x2.div(pairMulAdd(pairOf(3), f64x2.sub(a, b), c), pairOf(6));
    const fourth = f64x2.div(
      pairMulAdd(pairOf(-4), f64x2.add(a, c), pairMulAdd(pairOf(6), b, d)),
      pairOf(24),
    );
    for (const last = ((piece + 1) * (count - 1)) / pieces; n <= last; n++, to += toStep) {
      const t = n * nodesEach - piece * DEGREE;
      const inner = pairMulAdd(pairOf(t - 2), pairMulAdd(pairOf(t - 3), fourth, third), second);
      v128.store(to, pairMulAdd(pairOf(t), pairMulAdd(pairOf(t - 1), inner, a), first));
    }
  }
}

/**
 * From a square of 8 × `pieces` + 1 points a side to one of `side`, both with one or two float64 a point. `rows` is
 * room for as many rows as the first has, as long as the second's. Each array may be overrun by one value.
 */
export function fillSquare(to: usize, side: i32, from: usize, pieces: i32, channels: i32, rows: usize): void {
  const checked = 2 * DEGREE * pieces + 1;
  const pointBytes = <usize>channels * 8;
  const rowBytes = pointBytes * side;
  for (let row = 0; row < checked; row += 2)
    fillPair(
      rows + <usize>row * rowBytes,
      pointBytes,
      side,
      from + <usize>(row * checked) * pointBytes,
      pointBytes,
      pieces,
    );
  // Backwards, so that what an odd last line spills into the next row is written over.
  for (let at = (<i32>(rowBytes - 8)) & ~15; at >= 0; at -= 16)
    fillPair(to + at, rowBytes, side, rows + at, rowBytes, pieces);
}
