// Power against delay. A profile is held as its differences from point to point, in float64, so that a box of any
// width takes four additions. It has room for two past its last point.
import { pairMulAdd, pairOf, pairToIntegers, pairWithin } from '../simd/pairs';

/** A box's two edges: the offset of the point that each lies in, and its shares of that point and the next. */
@unmanaged
class Box {
  rising: v128;
  falling: v128;
  rise: usize;
  fall: usize;

  /** `edges` count points. */
  @inline
  set(edges: v128, points: f64): void {
    const ends = pairWithin(edges, points);
    const wholes = f64x2.floor(ends);
    const late = f64x2.sub(ends, wholes);
    const early = f64x2.sub(pairOf(1), late);
    const offsets = i32x4.shl(pairToIntegers(wholes), 3);
    this.rising = v128.shuffle<f64>(early, late, 0, 2);
    this.falling = v128.shuffle<f64>(early, late, 1, 3);
    this.rise = i32x4.extract_lane(offsets, 0);
    this.fall = i32x4.extract_lane(offsets, 2);
  }


  @inline
  addTo(profile: usize, density: f64): void {
    const rise = profile + this.rise;
    const fall = profile + this.fall;
    v128.store(rise, pairMulAdd(this.rising, pairOf(density), v128.load(rise)));
    v128.store(fall, pairMulAdd(this.falling, pairOf(-density), v128.load(fall)));
  }
}

export const box = changetype<Box>(memory.data(offsetof<Box>(), 16));

/** Of an echo that is spread evenly over at least one point, so that cells leave no ripple. */
@inline
export function edgesAbout(place: f64, width: f64): v128 {
  return pairMulAdd(pairOf(width), f64x2(-0.5, 0.5), pairOf(place + 0.5));
}

export function addPower(profile: usize, points: f64, place: f64, width: f64, power: f64): void {
  const spread = width > 1 ? width : 1;
  box.set(edgesAbout(place, spread), points);
  box.addTo(profile, power / spread);
}

/** Sums up `samples` × `perSample` differences. Each phase of a sample has its own array of float32, `stride` bytes on. */
export function sumDifferences(
  to: usize,
  stride: usize,
  differences: usize,
  samples: i32,
  perSample: i32,
  faintest: f64,
): void {
  let sum: f64 = 0;
  let rounding = faintest;
  for (let n = 0, point = 0; n < samples; n++) {
    for (let phase = 0; phase < perSample; phase++, point++) {
      sum += load<f64>(differences + 8 * point);
      // What is left where all echoes have ended is rounding.
      if (1e-13 * sum > rounding) rounding = 1e-13 * sum;
      store<f32>(to + <usize>phase * stride + ((<usize>n) << 2), sum > rounding ? <f32>sum : 0);
    }
  }
}
