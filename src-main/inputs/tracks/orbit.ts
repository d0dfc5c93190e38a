// Near the poles, a SHARAD table's places swing about the orbit in scallops some hundreds of metres deep, which would
// turn the platform by degrees within an aperture.
import { SHARAD_APERTURE_S } from './sharad';
import { DEGREE, smoothRounded } from './smoothing';

const DEEPEST_SCALLOP_M = 1500;
/** One polynomial follows this much of an orbit to 1 cm. */
const LONGEST_FIT_S = 700;
/** Within an aperture. Mars's spin turns a ground track by 0.0012 at most; a fit that turns far more has followed scallops. */
const TURN_RADIANS = { tooMuch: 0.02, little: 0.004 };

/** The most that a path turns, either way, within one aperture. */
function greatestTurnRadians(timeS: Float64Array, [x, y, z]: Float64Array[]): number {
  const turned = new Float64Array(timeS.length);
  let greatest = 0;
  for (let row = 1, first = 0; row + 1 < timeS.length; row++) {
    const [ax, ay, az] = [x[row] - x[row - 1], y[row] - y[row - 1], z[row] - z[row - 1]];
    const [bx, by, bz] = [x[row + 1] - x[row], y[row + 1] - y[row], z[row + 1] - z[row]];
    const aside = x[row] * (ay * bz - az * by) + y[row] * (az * bx - ax * bz) + z[row] * (ax * by - ay * bx);
    turned[row] = turned[row - 1] + Math.abs(Math.atan2(aside, ax * bx + ay * by + az * bz));
    while (timeS[row] - timeS[first + 1] > SHARAD_APERTURE_S) first++;
    greatest = Math.max(greatest, turned[row] - turned[first]);
  }
  return greatest;
}

/** A smooth orbit through the three parts of a table's directions. The usual fit follows the scallops of a short one. */
export function orbitThrough(
  timeS: Float64Array,
  given: Float64Array[],
  radiusM: number,
  mayStiffen: boolean,
): Float64Array[] {
  const fit = (degree: number): Float64Array[] =>
    smoothRounded(timeS, given, {
      step: DEEPEST_SCALLOP_M / radiusM,
      largestScatter: 0,
      longest: LONGEST_FIT_S,
      degree,
    });
  const usual = fit(DEGREE);
  if (mayStiffen && greatestTurnRadians(timeS, usual) > TURN_RADIANS.tooMuch) {
    for (let degree = DEGREE - 1; degree > 0; degree--) {
      const axes = fit(degree);
      if (greatestTurnRadians(timeS, axes) <= TURN_RADIANS.little) return axes;
    }
  }
  return usual;
}
