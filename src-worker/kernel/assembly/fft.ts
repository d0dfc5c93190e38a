// Stockham FFT on separate real and imaginary arrays, of 1, 2 or 3 times a power of 4 points.
import { add, all, highHalves, lowHalves, mul, mulIm, mulRe, sub, zipHigh, zipLow } from './lanes';

@inline function storeTransposed(at: usize, a: v128, b: v128, c: v128, d: v128): void {
  const abLow = zipLow(a, b), cdLow = zipLow(c, d), abHigh = zipHigh(a, b), cdHigh = zipHigh(c, d);
  v128.store(at, lowHalves(abLow, cdLow));
  v128.store(at, highHalves(abLow, cdLow), 16);
  v128.store(at, lowHalves(abHigh, cdHigh), 32);
  v128.store(at, highHalves(abHigh, cdHigh), 48);
}

/** Four butterflies. In the first pass (`stride` 0) the lanes are neighbouring butterflies, whose outputs interleave. */
@inline function butterflies(
  xr: usize, xi: usize, quarter: usize, yr: usize, yi: usize, stride: usize, first: bool,
  w1r: v128, w1i: v128, w2r: v128, w2i: v128, w3r: v128, w3i: v128,
): void {
  const ar = v128.load(xr), cr = v128.load(xr + 2 * quarter), br = v128.load(xr + quarter), dr = v128.load(xr + 3 * quarter);
  const sumAcR = add(ar, cr), diffAcR = sub(ar, cr), sumBdR = add(br, dr), diffBdR = sub(br, dr);
  const ai = v128.load(xi), ci = v128.load(xi + 2 * quarter), bi = v128.load(xi + quarter), di = v128.load(xi + 3 * quarter);
  const sumAcI = add(ai, ci), diffAcI = sub(ai, ci), sumBdI = add(bi, di), diffBdI = sub(bi, di);
  const r1 = add(diffAcR, diffBdI), i1 = sub(diffAcI, diffBdR);
  const r2 = sub(sumAcR, sumBdR), i2 = sub(sumAcI, sumBdI);
  const r3 = sub(diffAcR, diffBdI), i3 = add(diffAcI, diffBdR);
  if (first) {
    storeTransposed(yr, add(sumAcR, sumBdR), mulRe(r1, i1, w1r, w1i), mulRe(r2, i2, w2r, w2i), mulRe(r3, i3, w3r, w3i));
    storeTransposed(yi, add(sumAcI, sumBdI), mulIm(r1, i1, w1r, w1i), mulIm(r2, i2, w2r, w2i), mulIm(r3, i3, w3r, w3i));
  } else {
    v128.store(yr, add(sumAcR, sumBdR));
    v128.store(yi, add(sumAcI, sumBdI));
    v128.store(yr + stride, mulRe(r1, i1, w1r, w1i));
    v128.store(yi + stride, mulIm(r1, i1, w1r, w1i));
    v128.store(yr + 2 * stride, mulRe(r2, i2, w2r, w2i));
    v128.store(yi + 2 * stride, mulIm(r2, i2, w2r, w2i));
    v128.store(yr + 3 * stride, mulRe(r3, i3, w3r, w3i));
    v128.store(yi + 3 * stride, mulIm(r3, i3, w3r, w3i));
  }
}

function firstPass(xr: usize, xi: usize, yr: usize, yi: usize, quarter: usize, twiddles: usize): void {
  for (let at: usize = 0; at < quarter; at += 16) {
    const w = twiddles + 6 * at;
    butterflies(xr + at, xi + at, quarter, yr + 4 * at, yi + 4 * at, 0, true,
      v128.load(w), v128.load(w, 16), v128.load(w, 32), v128.load(w, 48), v128.load(w, 64), v128.load(w, 80));
  }
}

function laterPass(xr: usize, xi: usize, yr: usize, yi: usize, quarter: usize, twiddles: usize, stride: usize): void {
  for (let group: usize = 0; group < quarter; group += stride) {
    const w = twiddles + 6 * group;
    const w1r = v128.load32_splat(w), w1i = v128.load32_splat(w, 16), w2r = v128.load32_splat(w, 32);
    const w2i = v128.load32_splat(w, 48), w3r = v128.load32_splat(w, 64), w3i = v128.load32_splat(w, 80);
    for (let at = group; at < group + stride; at += 16) {
      const to = at + 3 * group;
      butterflies(xr + at, xi + at, quarter, yr + to, yi + to, stride, false, w1r, w1i, w2r, w2i, w3r, w3i);
    }
  }
}

function lastPassOfTwo(x: usize, y: usize, stride: usize): void {
  for (let at: usize = 0; at < stride; at += 16) {
    const a = v128.load(x + at), b = v128.load(x + at + stride);
    v128.store(y + at, add(a, b));
    v128.store(y + at + stride, sub(a, b));
  }
}

function lastPassOfThree(xr: usize, xi: usize, yr: usize, yi: usize, stride: usize): void {
  for (let a: usize = 0; a < stride; a += 16) {
    const b = a + stride, c = b + stride;
    const ar = v128.load(xr + a), br = v128.load(xr + b), cr = v128.load(xr + c);
    const ai = v128.load(xi + a), bi = v128.load(xi + b), ci = v128.load(xi + c);
    const midR = sub(ar, mul(all(0.5), add(br, cr))), sideR = mul(all(0.8660254), sub(bi, ci));
    const midI = sub(ai, mul(all(0.5), add(bi, ci))), sideI = mul(all(0.8660254), sub(cr, br));
    v128.store(yr + a, add(ar, add(br, cr)));
    v128.store(yi + a, add(ai, add(bi, ci)));
    v128.store(yr + b, add(midR, sideR));
    v128.store(yi + b, add(midI, sideI));
    v128.store(yr + c, sub(midR, sideR));
    v128.store(yi + c, sub(midI, sideI));
  }
}

/** For each four butterflies: the real and imaginary parts of w, w² and w³. It takes 6·points bytes. */
export function fillTwiddles(twiddles: usize, points: i32): void {
  for (let p = 0; p < points / 4; p++) {
    for (let power = 1; power <= 3; power++) {
      const at = twiddles + <usize>((p >> 2) * 96 + (power - 1) * 32 + (p & 3) * 4);
      const angle = (-2 * Math.PI * p * power) / points;
      store<f32>(at, <f32>Math.cos(angle));
      store<f32>(at, <f32>Math.sin(angle), 16);
    }
  }
}

/** The forward transform, in place and unscaled. Swap the real and imaginary arrays for the inverse. */
export function fft(re: usize, im: usize, points: i32, twiddles: usize, spareRe: usize, spareIm: usize): void {
  const quarter = <usize>points;
  firstPass(re, im, spareRe, spareIm, quarter, twiddles);
  let xr = spareRe, xi = spareIm, yr = re, yi = im;
  let stride: usize = 16, left = points / 4;
  for (; left >= 4; left /= 4, stride *= 4) {
    // The last pass reads and writes the same places, so it can always end in the caller's arrays.
    if (left == 4) return laterPass(xr, xi, re, im, quarter, twiddles, stride);
    laterPass(xr, xi, yr, yi, quarter, twiddles, stride);
    const oldR = xr, oldI = xi;
    xr = yr; xi = yi; yr = oldR; yi = oldI;
  }
  if (left == 3) return lastPassOfThree(xr, xi, re, im, stride);
  lastPassOfTwo(xr, re, stride);
  lastPassOfTwo(xi, im, stride);
}
