// Arithmetic on two float64 lanes.

@inline
export function pairOf(x: f64): v128 {
  return f64x2.splat(x);
}

/** a·b + c */
@inline
export function pairMulAdd(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

/** Two whole, positive numbers as integers, in lanes 0 and 2. Adding 2⁵² leaves them in the low bits. */
@inline
export function pairToIntegers(wholes: v128): v128 {
  return f64x2.add(wholes, pairOf(4503599627370496));
}

/** Held between 0 and a top. */
@inline
export function pairWithin(x: v128, top: f64): v128 {
  return f64x2.pmin(f64x2.pmax(x, pairOf(0)), pairOf(top));
}
