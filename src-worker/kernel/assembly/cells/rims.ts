import { all, div, either, least, most, mul, square, sub } from '../simd/lanes';
import { sinPi } from '../simd/series';

/** The share of the field that a footprint's rim leaves at some distances from its centre. Twin: the host's own. */
@inline
export function rimWeight(radiusM: v128, taper: v128, distanceM: v128): v128 {
  const left = most(all(0), div(sub(radiusM, distanceM), mul(taper, radiusM)));
  return either(f32x4.lt(left, all(1)), square(sinPi(mul(all(0.5), least(left, all(1))))), all(1));
}


@inline
export function rimPower(radiusM: v128, taper: v128, distanceM: v128): v128 {
  return square(rimWeight(radiusM, taper, distanceM));
}
