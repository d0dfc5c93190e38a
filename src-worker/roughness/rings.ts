// Isotropic spectra as variances in rings of wavenumber. Rings and distances share one logarithmic step, so each
// Hankel transform is a sum against one table of J₀.
import { totalOf } from '../signals/totals';

export const RINGS = 920;
export const LOG_STEP = 0.025;
const LEAST_WAVENUMBER = 1e-6;
const LEAST_DISTANCE_M = 1e-4;
/** J₀ is faded out about this argument, past which the step could not follow it. That blurs a spectrum by some 3%. */
const FADE_ARGUMENT = 60;

/** The variance in each ring. */
export type Rings = Float64Array;

export const ringWavenumber = (ring: number): number => LEAST_WAVENUMBER * Math.exp(ring * LOG_STEP);
export const ringOf = (wavenumber: number): number => Math.log(wavenumber / LEAST_WAVENUMBER) / LOG_STEP;
export const varianceOf: (rings: Rings) => number = totalOf;

export const DISTANCES_M = Float64Array.from(
  { length: RINGS },
  (_, step) => LEAST_DISTANCE_M * Math.exp(step * LOG_STEP),
);

/** 1 − J₀(x), as the mean of 2 sin²(½ x sin t), which keeps its precision near zero. */
function oneLessBessel(x: number): number {
  const points = Math.ceil(x / 3) + 12;
  let sum = 0;
  for (let n = 0; n < points; n++)
    sum += Math.sin((x / 2) * Math.sin(((n + 0.5) * Math.PI) / 2 / points)) ** 2;
  return (2 * sum) / points;
}

let table: Float64Array | undefined;

/** 1 − the faded J₀(κr), by the sum of the ring's and the distance's numbers. It is 1 past its end. */
function besselTable(): Float64Array {
  const least = LEAST_WAVENUMBER * LEAST_DISTANCE_M;
  table ??= Float64Array.from({ length: Math.log((2.5 * FADE_ARGUMENT) / least) / LOG_STEP }, (_, n) => {
    const x = least * Math.exp(n * LOG_STEP);
    const rest = oneLessBessel(x);
    return rest - (1 - rest) * Math.expm1(-((x / FADE_ARGUMENT) ** 4));
  });
  return table;
}

/** Half the mean square difference at each distance: D(r)/2 = Σ variance · (1 − J₀(κr)). */
export function halfStructure(rings: Rings): Float64Array {
  const bessel = besselTable();
  const half = new Float64Array(RINGS);
  // Past the table's end a ring adds its whole variance.
  const wholeFrom = new Float64Array(RINGS + 1);
  for (let ring = 0; ring < RINGS; ring++) {
    const variance = rings[ring];
    if (variance === 0) continue;
    const faded = Math.min(RINGS, bessel.length - ring);
    for (let step = 0; step < faded; step++) half[step] += variance * bessel[ring + step];
    wholeFrom[faded] += variance;
  }
  for (let step = 0, whole = 0; step < RINGS; step++) half[step] += whole += wholeFrom[step];
  return half;
}

/** ∫ J₀(κr) f(r) r dr at the first `count` rings, of a function that is given at each distance. */
export function hankel(values: Float64Array, count: number): Float64Array {
  const bessel = besselTable();
  const weighted = values.map((value, step) => value * DISTANCES_M[step] ** 2 * LOG_STEP);
  // Ground with no meshed relief has a mirror lobe of nothing but zeros.
  let end = RINGS;
  while (end > 0 && weighted[end - 1] === 0) end--;
  const sums = new Float64Array(count);
  for (let ring = 0; ring < count; ring++) {
    let sum = 0;
    const faded = Math.min(end, bessel.length - ring);
    for (let step = 0; step < faded; step++) sum += weighted[step] * (1 - bessel[ring + step]);
    sums[ring] = sum;
  }
  return sums;
}
