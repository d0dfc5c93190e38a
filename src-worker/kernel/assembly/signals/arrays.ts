// Element-wise work on float32 arrays. Complex operations run on to a multiple of four points: arrays are padded.
import { mulIm, mulRe } from '../simd/complex';
import { add, all, div, either, mul, mulAdd, neg, positive, wrap } from '../simd/lanes';
import { pairMulAdd, pairOf } from '../simd/pairs';
import { cosTurns, sinTurns } from '../simd/series';
import { zipHigh, zipLow } from '../simd/shuffles';

/** to = keep·to + a·b, with b conjugated when `sign` is −1. `keep` is 0 or 1. */
export function multiply(
  toRe: usize,
  toIm: usize,
  aRe: usize,
  aIm: usize,
  bRe: usize,
  bIm: usize,
  points: i32,
  sign: f32,
  keep: bool,
): void {
  for (let at: usize = 0; at < <usize>points * 4; at += 16) {
    const ar = v128.load(aRe + at);
    const ai = v128.load(aIm + at);
    const br = v128.load(bRe + at);
    const bi = mul(v128.load(bIm + at), all(sign));
    const re = mulRe(ar, ai, br, bi);
    const im = mulIm(ar, ai, br, bi);
    v128.store(toRe + at, keep ? add(re, v128.load(toRe + at)) : re);
    v128.store(toIm + at, keep ? add(im, v128.load(toIm + at)) : im);
  }
}

/** Multiplies point n by gain·exp(2πi (turns + n·turnsPerPoint)). */
export function rotate(re: usize, im: usize, points: i32, gain: f32, turns: f64, turnsPerPoint: f64): void {
  const step = turnsPerPoint - nearest(turnsPerPoint);
  const ahead = mul(f32x4(0, 1, 2, 3), all(<f32>step));
  let c = all(gain * <f32>Math.cos(2 * Math.PI * turns));
  let s = all(gain * <f32>Math.sin(2 * Math.PI * turns));
  for (let n = 0; n < points; n += 4) {
    if (step != 0) {
      const phase = turns + n * step;
      const wrapped = wrap(add(all(<f32>(phase - nearest(phase))), ahead));
      c = mul(all(gain), cosTurns(wrapped));
      s = mul(all(gain), sinTurns(wrapped));
    }
    const at = <usize>n * 4;
    const r = v128.load(re + at);
    const i = v128.load(im + at);
    v128.store(re + at, mulRe(r, i, c, s));
    v128.store(im + at, mulIm(r, i, c, s));
  }
}

/** to[n] = i·(first + n·step)·from[n] */
export function quadratureRamp(
  toRe: usize,
  toIm: usize,
  re: usize,
  im: usize,
  points: i32,
  first: f32,
  step: f32,
): void {
  let n = f32x4(0, 1, 2, 3);
  for (let at: usize = 0; at < <usize>points * 4; at += 16, n = add(n, all(4))) {
    const ramp = mulAdd(n, all(step), all(first));
    v128.store(toRe + at, neg(mul(ramp, v128.load(im + at))));
    v128.store(toIm + at, mul(ramp, v128.load(re + at)));
  }
}

export function clear(to: usize, bytes: usize): void {
  memory.fill(to, 0, bytes);
}

/** to += weight·from, over exactly `count` real values. */
export function addScaled(to: usize, from: usize, count: i32, weight: f32): void {
  const bytes = <usize>count * 4;
  let at: usize = 0;
  for (; at + 16 <= bytes; at += 16)
    v128.store(to + at, mulAdd(v128.load(from + at), all(weight), v128.load(to + at)));
  for (; at < bytes; at += 4) store<f32>(to + at, load<f32>(from + at) * weight + load<f32>(to + at));
}

/** to += a·b, over real values. */
export function addProduct(to: usize, a: usize, b: usize, count: i32): void {
  const bytes = <usize>count * 4;
  let at: usize = 0;
  for (; at + 16 <= bytes; at += 16)
    v128.store(to + at, mulAdd(v128.load(a + at), v128.load(b + at), v128.load(to + at)));
  for (; at < bytes; at += 4) store<f32>(to + at, load<f32>(a + at) * load<f32>(b + at) + load<f32>(to + at));
}

export function sumOfSquares(from: usize, count: i32): f64 {
  let sum = f64x2.splat(0);
  let n = 0;
  for (; n + 2 <= count; n += 2) {
    const pair = f64x2.promote_low_f32x4(v128.load64_zero(from + <usize>n * 4));
    sum = f64x2.add(sum, f64x2.mul(pair, pair));
  }
  const odd = n < count ? <f64>load<f32>(from + <usize>n * 4) : 0;
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1) + odd * odd;
}

export function deinterleave(re: usize, im: usize, from: usize, points: i32): void {
  for (let at: usize = 0; at < <usize>points * 4; at += 16) {
    const first = v128.load(from + 2 * at);
    const second = v128.load(from + 2 * at, 16);
    v128.store(re + at, v128.shuffle<f32>(first, second, 0, 2, 4, 6));
    v128.store(im + at, v128.shuffle<f32>(first, second, 1, 3, 5, 7));
  }
}

export function interleave(to: usize, re: usize, im: usize, points: i32): void {
  for (let at: usize = 0; at < <usize>points * 4; at += 16) {
    const r = v128.load(re + at);
    const i = v128.load(im + at);
    v128.store(to + 2 * at, zipLow(r, i));
    v128.store(to + 2 * at, zipHigh(r, i), 16);
  }
}

/**
 * sums += sign·from, in float64, so that a running sum loses nothing of what passes through it. `count` is
 * even.
 */
export function accumulate(sums: usize, from: usize, count: i32, sign: f64): void {
  for (let at: usize = 0; at < <usize>count * 4; at += 8) {
    const pair = f64x2.mul(f64x2.promote_low_f32x4(v128.load64_zero(from + at)), f64x2.splat(sign));
    v128.store(sums + 2 * at, f64x2.add(v128.load(sums + 2 * at), pair));
  }
}

/** to = share·sums, back in float32. */
export function takeMean(to: usize, sums: usize, count: i32, share: f64): void {
  for (let at: usize = 0; at < <usize>count * 4; at += 8) {
    v128.store64_lane(
      to + at,
      f32x4.demote_f64x2_zero(f64x2.mul(v128.load(sums + 2 * at), f64x2.splat(share))),
      0,
    );
  }
}

/** to[n] += Σ taps[t]·from[n + t], over real values. It runs on to a multiple of 16 of them. */
export function addFiltered(to: usize, from: usize, count: i32, taps: usize, tapCount: i32): void {
  for (let at: usize = 0; at < <usize>count * 4; at += 64) {
    let a = v128.load(to + at);
    let b = v128.load(to + at, 16);
    let c = v128.load(to + at, 32);
    let d = v128.load(to + at, 48);
    for (let tap: usize = 0; tap < <usize>tapCount * 4; tap += 4) {
      const weight = v128.load32_splat(taps + tap);
      const own = from + at + tap;
      a = mulAdd(v128.load(own), weight, a);
      b = mulAdd(v128.load(own, 16), weight, b);
      c = mulAdd(v128.load(own, 32), weight, c);
      d = mulAdd(v128.load(own, 48), weight, d);
    }
    v128.store(to + at, a);
    v128.store(to + at, b, 16);
    v128.store(to + at, c, 32);
    v128.store(to + at, d, 48);
  }
}

/** to[n] = Σ weights[m]·table[n + m], in float64, over a table of `length` that zeros follow. It runs on to a multiple of 8. */
export function correlate(
  to: usize,
  count: i32,
  weights: usize,
  weightCount: i32,
  table: usize,
  length: i32,
): void {
  for (let n = 0; n < count; n += 8, to += 64, table += 64) {
    let a = pairOf(0);
    let b = a;
    let c = a;
    let d = a;
    for (let at = 0, end = 8 * min(weightCount, length - n); at < end; at += 8) {
      const weight = v128.load64_splat(weights + at);
      a = pairMulAdd(weight, v128.load(table + at), a);
      b = pairMulAdd(weight, v128.load(table + at, 16), b);
      c = pairMulAdd(weight, v128.load(table + at, 32), c);
      d = pairMulAdd(weight, v128.load(table + at, 48), d);
    }
    v128.store(to, a);
    v128.store(to, b, 16);
    v128.store(to, c, 32);
    v128.store(to, d, 48);
  }
}

/** own = own / (own + other), or a half where both are nothing. It runs on to a multiple of four. */
export function toShares(own: usize, other: usize, count: i32): void {
  for (let at: usize = 0; at < <usize>count * 4; at += 16) {
    const whole = add(v128.load(own + at), v128.load(other + at));
    v128.store(own + at, either(positive(whole), div(v128.load(own + at), whole), all(0.5)));
  }
}
