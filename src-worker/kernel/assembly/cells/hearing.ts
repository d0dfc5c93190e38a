// |E·ŷ|², after the mirror that would turn the light towards the antenna. Twin: `Mirrors.hear`, whose table this reads.
import { mulIm, mulRe, normSquared } from '../simd/complex';
import { add, all, div, least, mul, mulAdd, neg, root, square, sub, toInteger, twice } from '../simd/lanes';
import { storeTransposed } from '../simd/shuffles';
import { crossX, crossY, crossZ, dot, dotParts, Vector } from '../simd/vector';

const STEPS = 128;
/** By cosine: the complex factors of the whole field, and of its part across the plane of incidence. */
const TABLE = memory.data(16 * (STEPS + 1), 16);
const FACTORS = memory.data(64, 16);

export function mirrorTable(): usize {
  return TABLE;
}

/** `out` is the unit vector from the antenna to the cell. */
@inline
export function heardPulse(out: Vector, dipole: Vector): v128 {
  const power = normSquared(v128.load32_splat(TABLE, 16 * STEPS), v128.load32_splat(TABLE, 16 * STEPS + 4));
  return mul(power, square(sub(all(1), square(dot(out, dipole)))));
}


@inline
function factorsAt(step: i32, share: f32): v128 {
  const before = v128.load(TABLE + 16 * <usize>step);
  return mulAdd(all(share), sub(v128.load(TABLE + 16 * <usize>step, 16), before), before);
}

/** `growth` is k̂ᵢ − k̂ₛ, which is along the mirror's normal. */
@inline
export function heardWave(growth: Vector, direction: Vector, re: Vector, im: Vector, dipole: Vector): v128 {
  const squared = dot(growth, growth);
  const place = mul(root(squared), all(<f32>STEPS / 2));
  const before = least(f32x4.floor(place), all(<f32>(STEPS - 1)));
  const step = toInteger(before);
  const share = sub(place, before);
  storeTransposed(
    FACTORS,
    factorsAt(i32x4.extract_lane(step, 0), f32x4.extract_lane(share, 0)),
    factorsAt(i32x4.extract_lane(step, 1), f32x4.extract_lane(share, 1)),
    factorsAt(i32x4.extract_lane(step, 2), f32x4.extract_lane(share, 2)),
    factorsAt(i32x4.extract_lane(step, 3), f32x4.extract_lane(share, 3)),
  );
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
  const ofWholeRe = v128.load(FACTORS);
  const ofWholeIm = v128.load(FACTORS, 16);
  const ofAcrossRe = v128.load(FACTORS, 32);
  const ofAcrossIm = v128.load(FACTORS, 48);
  return normSquared(
    add(mulRe(ofWholeRe, ofWholeIm, wholeRe, wholeIm), mulRe(ofAcrossRe, ofAcrossIm, acrossRe, acrossIm)),
    add(mulIm(ofWholeRe, ofWholeIm, wholeRe, wholeIm), mulIm(ofAcrossRe, ofAcrossIm, acrossRe, acrossIm)),
  );
}
