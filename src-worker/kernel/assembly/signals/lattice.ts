// The two passes that smooth a lattice of noise on to a grid, with six taps each.

const TAPS = 6;


@inline
function tap(weights: usize, values: usize, n: usize): f64 {
  return load<f64>(weights + 8 * n) * <f64>load<f32>(values + 4 * n);
}

/** For each of `count` points, its weights against the float32 `values` from its own first node on. */
export function smoothAlong(to: usize, values: usize, nodes: usize, weights: usize, count: i32): void {
  for (let n: usize = 0; n < <usize>count; n++, weights += 8 * TAPS) {
    const own = values + 4 * load<usize>(nodes + 4 * n);
    const sum =
      tap(weights, own, 0) +
      tap(weights, own, 1) +
      tap(weights, own, 2) +
      tap(weights, own, 3) +
      tap(weights, own, 4) +
      tap(weights, own, 5);
    store<f64>(to + 8 * n, <f64>(<f32>sum));
  }
}


@inline
function across(weights: usize, from: usize, rowBytes: usize, scale: f64): v128 {
  let sum = f64x2.mul(v128.load64_splat(weights), v128.load(from));
  sum = f64x2.add(sum, f64x2.mul(v128.load64_splat(weights, 8), v128.load(from + rowBytes)));
  sum = f64x2.add(sum, f64x2.mul(v128.load64_splat(weights, 16), v128.load(from + 2 * rowBytes)));
  sum = f64x2.add(sum, f64x2.mul(v128.load64_splat(weights, 24), v128.load(from + 3 * rowBytes)));
  sum = f64x2.add(sum, f64x2.mul(v128.load64_splat(weights, 32), v128.load(from + 4 * rowBytes)));
  sum = f64x2.add(sum, f64x2.mul(v128.load64_splat(weights, 40), v128.load(from + 5 * rowBytes)));
  return f64x2.mul(f64x2.splat(scale), sum);
}

/** Adds to each of `rows` rows of float64 its weights against the rows of `from`, times `scale`. */
export function addSmoothedAcross(
  to: usize,
  from: usize,
  rowBytes: usize,
  nodes: usize,
  weights: usize,
  rows: i32,
  scale: f64,
): void {
  for (let row: usize = 0; row < <usize>rows; row++, weights += 8 * TAPS, to += rowBytes) {
    const own = from + rowBytes * load<usize>(nodes + 4 * row);
    let at: usize = 0;
    for (; at + 16 <= rowBytes; at += 16)
      v128.store(to + at, f64x2.add(v128.load(to + at), across(weights, own + at, rowBytes, scale)));
    if (at < rowBytes)
      store<f64>(
        to + at,
        load<f64>(to + at) + f64x2.extract_lane(across(weights, own + at, rowBytes, scale), 0),
      );
  }
}
