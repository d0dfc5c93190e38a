// Random values of four lanes, from their keys alone.
import { add, all, div, mul, mulAdd, sub } from './lanes';

/** The same mixer as `mix` in signals/random.ts. */
@inline
export function mix(value: v128): v128 {
  let x = i32x4.mul(v128.xor(value, i32x4.shr_u(value, 16)), i32x4.splat(0x7feb352d));
  x = i32x4.mul(v128.xor(x, i32x4.shr_u(x, 15)), i32x4.splat(0x846ca68b));
  return v128.xor(x, i32x4.shr_u(x, 16));
}


@inline
export function mixOne(value: i32): i32 {
  return i32x4.extract_lane(mix(i32x4.splat(value)), 0);
}

/** Strictly between 0 and 1. */
@inline
export function uniform(bits: v128): v128 {
  return mul(add(f32x4.convert_i32x4_s(i32x4.shr_u(bits, 9)), all(0.5)), all(1.0 / 8388608));
}

/** −ln x, from the exponent and the series of atanh about 1. */
@inline
export function negativeLog(x: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(x, i32x4.splat(0x3f3504f3)), 23);
  const mantissa = i32x4.sub(x, i32x4.shl(exponent, 23));
  const t = div(sub(mantissa, all(1)), add(mantissa, all(1)));
  const t2 = mul(t, t);
  const series = mul(t, mulAdd(mulAdd(all(-0.4), t2, all(-0.6666667)), t2, all(-2)));
  return mulAdd(f32x4.convert_i32x4_s(exponent), all(-0.6931472), series);
}
