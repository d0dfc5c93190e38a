import type { Roughness } from '../../src-shared/scenario/scenario';
import { hash } from '../signals/random';
import { addSmoothField, addWhiteField, type GroundGrid } from './random-field';

/** Without an outer scale, fBm would wander any distance from the elevation that the user gave. */
const DEFAULT_OUTER_SCALE_M = 30_000;
const FINEST_OCTAVE = -60;

/** One Gaussian-correlated part of a rough surface. */
interface Scale {
  lengthM: number;
  variance: number;
  octave: number;
}

/** fBm is a sum of Gaussian fields an octave apart, with variances that go as l^2H, scaled to the stated step. */
function scalesOf(roughness: Roughness): Scale[] {
  if (roughness.kind === 'gaussian')
    return [{ lengthM: roughness.correlationM, variance: roughness.rmsHeightM ** 2, octave: 0 }];
  const { hurst, rmsStepM, stepM, outerScaleM = Math.max(DEFAULT_OUTER_SCALE_M, 4 * stepM) } = roughness;
  const coarsest = Math.round(Math.log2(outerScaleM / stepM));
  const scales = Array.from({ length: coarsest - FINEST_OCTAVE + 1 }, (_, n) => {
    const octave = coarsest - n;
    // The coarsest field also takes the slope of all those beyond it, so the steps keep their power law up to it.
    const beyond = n === 0 ? 1 / (1 - 2 ** (2 * hurst - 2)) : 1;
    return { lengthM: stepM * 2 ** octave, variance: beyond * 2 ** (2 * hurst * octave), octave };
  });
  const meanSquareStep = scales.reduce(
    (sum, { lengthM, variance }) => sum - 2 * variance * Math.expm1(-((stepM / lengthM) ** 2)),
    0,
  );
  return scales.map((scale) => ({ ...scale, variance: (scale.variance * rmsStepM ** 2) / meanSquareStep }));
}

/** Scales finer than the grid are independent from point to point. A picture leaves them out, with `finest: false`. */
export function addRoughness(
  heights: Float64Array,
  grid: GroundGrid,
  roughness: Roughness,
  key: number,
  { finest = true } = {},
): void {
  let whiteVariance = 0;
  for (const { lengthM, variance, octave } of scalesOf(roughness)) {
    if (lengthM <= grid.spacingM / 2) whiteVariance += variance;
    else addSmoothField(heights, grid, lengthM, Math.sqrt(variance), hash(key, octave));
  }
  if (finest && whiteVariance > 0) addWhiteField(heights, grid, Math.sqrt(whiteVariance), key);
}
