// Isotropic spectra as variances in rings of wavenumber. Rings and distances share one logarithmic step, so each
// Hankel transform is a sum against one table of J₀.
import {
  allocate,
  allocateDoubles,
  allocateTable,
  doubles,
  doublesAt,
  kernel,
  withScratch,
  type Address,
} from '../kernel/kernel';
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

export const RING_WAVENUMBERS = new Float64Array(RINGS).map((_, ring) => ringWavenumber(ring));
export const DISTANCES_M = new Float64Array(RINGS).map(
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

/** Of the faded J₀(κr), by the sum of the ring's and the distance's numbers. Past its end J₀ is nothing. */
const TABLE_POINTS = Math.floor(
  Math.log((2.5 * FADE_ARGUMENT) / (LEAST_WAVENUMBER * LEAST_DISTANCE_M)) / LOG_STEP,
);

let tables: Record<'bessel' | 'oneLess', Address> | undefined;

function besselTables(): NonNullable<typeof tables> {
  if (tables) return tables;
  // The kernel reads eight at a time.
  const [bessel, oneLess] = [0, 1].map(() => allocateTable(8 * (TABLE_POINTS + 8)));
  for (let n = 0; n < TABLE_POINTS; n++) {
    const x = LEAST_WAVENUMBER * LEAST_DISTANCE_M * Math.exp(n * LOG_STEP);
    const rest = oneLessBessel(x);
    doubles[oneLess / 8 + n] = rest - (1 - rest) * Math.expm1(-((x / FADE_ARGUMENT) ** 4));
    doubles[bessel / 8 + n] = 1 - doubles[oneLess / 8 + n];
  }
  return (tables = { bessel, oneLess });
}

/** Σ weights[m] · table[n + m], for the first `count` of n. */
function against(table: Address, weights: Float64Array, count: number): Float64Array {
  // Many spectra have nothing in most rings, or in any.
  let [first, end] = [0, weights.length];
  while (end > 0 && weights[end - 1] === 0) end--;
  while (first < end && weights[first] === 0) first++;
  return withScratch(() => {
    const sums = allocate(8 * count);
    kernel.correlate(
      sums,
      count,
      allocateDoubles(weights) + 8 * first,
      end - first,
      table + 8 * first,
      TABLE_POINTS - first,
    );
    return doublesAt(sums, count).slice();
  });
}

/** Half the mean square difference at each distance: D(r)/2 = Σ variance · (1 − J₀(κr)). */
export function halfStructure(rings: Rings): Float64Array {
  const half = against(besselTables().oneLess, rings, RINGS);
  // Past the table's end a ring adds its whole variance.
  for (let step = TABLE_POINTS - RINGS + 1, whole = 0; step < RINGS; step++)
    half[step] += whole += rings[TABLE_POINTS - step];
  return half;
}

/** ∫ J₀(κr) f(r) r dr at the first `count` rings, of a function that is given at each distance. */
export function hankel(values: Float64Array, count: number): Float64Array {
  const weighted = values.map((value, step) => value * DISTANCES_M[step] ** 2 * LOG_STEP);
  return against(besselTables().bessel, weighted, count);
}
