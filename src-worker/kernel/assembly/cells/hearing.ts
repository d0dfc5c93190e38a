// E·ŷ, after the mirror that would turn the light towards the antenna. Twin: `Mirrors.hear`, whose tables this reads.
// A table has four floats for each cosine: the complex factors of the whole field, and of its part across the plane of incidence.
import { patternGain } from '../host';
import { Complex, mulIm, mulRe } from '../simd/complex';
import { add, all, div, least, mul, mulAdd, neg, root, square, sub, toInteger, twice } from '../simd/lanes';
import { gather, gatherRows } from '../simd/shuffles';
import { crossX, crossY, crossZ, dot, dotParts, Vector } from '../simd/vector';

const STEPS = 128;
/** Four rows of factors at the step before, and four at the step after. */
const FACTORS = memory.data(128, 16);
const GAINS = memory.data(16, 16);

/** What the two functions give. */
export const heard = changetype<Complex>(memory.data(offsetof<Complex>(), 16));

/** `tables` holds each lane's address. `out` is the unit vector from the antenna to the ground. */
@inline
export function hearPulse(tables: v128, out: Vector, dipole: Vector): void {
  const upright = i32x4.add(tables, i32x4.splat(16 * STEPS));
  const across = sub(all(1), square(dot(out, dipole)));
  heard.set(mul(across, gather(upright)), mul(across, gather(i32x4.add(upright, i32x4.splat(4)))));
}

/** For an antenna with a pattern of its own. Only lanes with a bit in `wanted` are asked for. */
@inline
export function applyPattern(views: v128, out: Vector, wanted: i32): void {
  v128.store(GAINS, views);
  for (let lane: usize = 0; lane < 16; lane += 4, wanted >>= 1) {
    const at = changetype<usize>(out) + lane;
    const view = load<i32>(GAINS + lane);
    store<f32>(
      GAINS + lane,
      wanted & 1 ? patternGain(view, load<f32>(at), load<f32>(at, 16), load<f32>(at, 32)) : 0,
    );
  }
  heard.set(mul(heard.re, v128.load(GAINS)), mul(heard.im, v128.load(GAINS)));
}


@inline
function factorOf(row: usize, share: v128): v128 {
  return mulAdd(
    share,
    sub(v128.load(FACTORS + 16 * row, 64), v128.load(FACTORS + 16 * row)),
    v128.load(FACTORS + 16 * row),
  );
}

/** `growth` is k̂ᵢ − k̂ₛ, which is along the mirror's normal. */
@inline
export function hearWave(
  tables: v128,
  growth: Vector,
  direction: Vector,
  re: Vector,
  im: Vector,
  dipole: Vector,
): void {
  const squared = dot(growth, growth);
  const place = mul(root(squared), all(<f32>STEPS / 2));
  // In this order, a NaN gives the last step.
  const before = least(all(<f32>(STEPS - 1)), f32x4.floor(place));
  const steps = i32x4.add(tables, i32x4.shl(toInteger(before), 4));
  const share = sub(place, before);
  gatherRows(FACTORS, steps);
  gatherRows(FACTORS + 64, i32x4.add(steps, i32x4.splat(16)));
  const perSquared = div(all(1), squared);
  const flip = neg(mul(twice(dot(growth, dipole)), perSquared));
  const wholeRe = mulAdd(flip, dot(re, growth), dot(re, dipole));
  const wholeIm = mulAdd(flip, dot(im, growth), dot(im, dipole));
  const qx = crossX(direction, growth);
  const qy = crossY(direction, growth);
  const qz = crossZ(direction, growth);
  const onQ = mul(dotParts(dipole, qx, qy, qz), perSquared);
  const acrossRe = mul(onQ, dotParts(re, qx, qy, qz));
  const acrossIm = mul(onQ, dotParts(im, qx, qy, qz));
  const ofWholeRe = factorOf(0, share);
  const ofWholeIm = factorOf(1, share);
  const ofAcrossRe = factorOf(2, share);
  const ofAcrossIm = factorOf(3, share);
  heard.set(
    add(mulRe(ofWholeRe, ofWholeIm, wholeRe, wholeIm), mulRe(ofAcrossRe, ofAcrossIm, acrossRe, acrossIm)),
    add(mulIm(ofWholeRe, ofWholeIm, wholeRe, wholeIm), mulIm(ofAcrossRe, ofAcrossIm, acrossRe, acrossIm)),
  );
}
