// Arithmetic on four float32 lanes. AssemblyScript has no tuples, so a complex or vector result is one function a part.

@inline export function all(x: f32): v128 { return f32x4.splat(x); }
@inline export function add(a: v128, b: v128): v128 { return f32x4.add(a, b); }
@inline export function sub(a: v128, b: v128): v128 { return f32x4.sub(a, b); }
@inline export function mul(a: v128, b: v128): v128 { return f32x4.mul(a, b); }
@inline export function div(a: v128, b: v128): v128 { return f32x4.div(a, b); }
@inline export function neg(a: v128): v128 { return f32x4.neg(a); }
@inline export function root(a: v128): v128 { return f32x4.sqrt(a); }
@inline export function least(a: v128, b: v128): v128 { return f32x4.pmin(a, b); }
@inline export function most(a: v128, b: v128): v128 { return f32x4.pmax(a, b); }
@inline export function positive(a: v128): v128 { return f32x4.gt(a, all(0)); }
@inline export function where(mask: v128, a: v128): v128 { return v128.and(mask, a); }
@inline export function either(mask: v128, a: v128, b: v128): v128 { return v128.bitselect(a, b, mask); }
@inline export function mulAdd(a: v128, b: v128, c: v128): v128 { return add(mul(a, b), c); }

/** a·b + c·d */
@inline export function plus(a: v128, b: v128, c: v128, d: v128): v128 { return add(mul(a, b), mul(c, d)); }
/** a·b − c·d */
@inline export function minus(a: v128, b: v128, c: v128, d: v128): v128 { return sub(mul(a, b), mul(c, d)); }

@inline export function mulRe(ar: v128, ai: v128, br: v128, bi: v128): v128 { return minus(ar, br, ai, bi); }
@inline export function mulIm(ar: v128, ai: v128, br: v128, bi: v128): v128 { return plus(ar, bi, ai, br); }

@inline export function dot(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return add(plus(ax, bx, ay, by), mul(az, bz));
}

/** The nearest integer, for |x| < 2²². Adding 1.5·2²³ leaves it in the low bits; a saturating conversion is far slower. */
@inline export function toInteger(x: v128): v128 {
  return i32x4.sub(add(x, all(12582912)), i32x4.splat(0x4b400000));
}

/** Takes whole turns off a phase, leaving −½ to ½. */
@inline export function wrap(turns: v128): v128 { return sub(turns, f32x4.nearest(turns)); }

/** c0 + c1·y + c2·y² + c3·y³, in two halves that do not wait for each other. */
@inline function cubic(y: v128, c0: f32, c1: f32, c2: f32, c3: f32): v128 {
  return mulAdd(mulAdd(y, all(c3), all(c2)), mul(y, y), mulAdd(y, all(c1), all(c0)));
}

/** sin(πx) for |x| ≤ ½, to a relative error of 4·10⁻⁶. */
@inline export function sinPi(x: v128): v128 { return mul(x, cubic(mul(x, x), 3.141582, -5.1671414, 2.5418882, -0.5546164)); }

/** cos(πx) for |x| ≤ ½, to 7·10⁻⁶. */
@inline export function cosPi(x: v128): v128 { return cubic(mul(x, x), 0.9999933, -4.933938, 4.0412785, -1.2221271); }

/** cos(2πx) and sin(2πx) for |x| ≤ ½. The compiler shares the half angle between the two. */
@inline export function cosTurns(x: v128): v128 { const s = sinPi(x); return sub(all(1), mul(add(s, s), s)); }
@inline export function sinTurns(x: v128): v128 { const s = sinPi(x); return mul(add(s, s), cosPi(x)); }

/** e^(−x); zero past e⁻⁴⁴, where products would turn denormal and slow. */
@inline export function decayed(x: v128): v128 {
  const octaves = mul(least(x, all(44)), all(-1.442695));
  const f = wrap(octaves);
  const tail = mulAdd(mulAdd(mulAdd(all(0.0013333558), f, all(0.009618129)), f, all(0.05550411)), f, all(0.2402265));
  const power = mulAdd(mulAdd(tail, f, all(0.6931472)), f, all(1));
  return where(f32x4.lt(x, all(44)), i32x4.add(power, i32x4.shl(toInteger(octaves), 23)));
}

// Two rounds of these transpose four vectors.
@inline export function zipLow(a: v128, b: v128): v128 { return v128.shuffle<f32>(a, b, 0, 4, 1, 5); }
@inline export function zipHigh(a: v128, b: v128): v128 { return v128.shuffle<f32>(a, b, 2, 6, 3, 7); }
@inline export function lowHalves(a: v128, b: v128): v128 { return v128.shuffle<f32>(a, b, 0, 1, 4, 5); }
@inline export function highHalves(a: v128, b: v128): v128 { return v128.shuffle<f32>(a, b, 2, 3, 6, 7); }
