import type { Roughness } from '../../src-shared/scenario/scenario';
import { allocateDoubles, allocateZeros, doublesAt, withScratch } from '../kernel/kernel';
import { addGaussian, noRings, type Relief } from '../roughness/spectra';
import { hash } from '../signals/random';
import { addSmoothField, addWhiteField, type GroundGrid } from './random-field';
import { addSharpened, withMargin } from './sharpen';

/** Without an outer scale, fBm would wander any distance from the elevation that the user gave. */
const DEFAULT_OUTER_SCALE_M = 30_000;
const FINEST_OCTAVE = -60;

/** One Gaussian-correlated part of a rough surface. */
interface Scale {
  lengthM: number;
  variance: number;
  octave: number;
}

const scalesMade = new WeakMap<Roughness, Scale[]>();

/** fBm is a sum of Gaussian fields an octave apart, with variances that go as l^2H, scaled to the stated step. */
function scalesOf(roughness: Roughness): Scale[] {
  if (roughness.kind === 'gaussian')
    return [{ lengthM: roughness.correlationM, variance: roughness.rmsHeightM ** 2, octave: 0 }];
  const made = scalesMade.get(roughness);
  if (made) return made;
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
  for (const scale of scales) scale.variance = (scale.variance * rmsStepM ** 2) / meanSquareStep;
  scalesMade.set(roughness, scales);
  return scales;
}

/**
 * What becomes of the scales that are too fine for a grid.
 * - `statistical`: they are left to `reliefOf`, and the rest is made to suit flat triangles.
 * - `white`: they are independent from point to point, as the published model has them.
 * - `omitted`: for a picture.
 */
export type FineScales = 'statistical' | 'white' | 'omitted';

/** The shortest correlation length that triangles carry, in cells. Any shorter would alias. */
const SHORTEST_CELLS = 1.5;

export function addRoughness(
  heights: Float64Array,
  grid: GroundGrid,
  roughness: Roughness,
  key: number,
  fineScales: FineScales = 'white',
): void {
  const statistical = fineScales === 'statistical';
  const wide = statistical ? withMargin(grid) : grid;
  const count = wide.columns * wide.rows;
  let whiteVariance = 0;
  withScratch(() => {
    const field = statistical ? allocateZeros(8 * count) : allocateDoubles(heights);
    for (const { lengthM, variance, octave } of scalesOf(roughness)) {
      if (statistical ? lengthM < SHORTEST_CELLS * grid.spacingM : lengthM <= grid.spacingM / 2)
        whiteVariance += variance;
      else addSmoothField(field, wide, lengthM, Math.sqrt(variance), hash(key, octave));
    }
    if (statistical) addSharpened(heights, doublesAt(field, count), grid);
    else heights.set(doublesAt(field, count));
  });
  if (fineScales === 'white' && whiteVariance > 0)
    addWhiteField(heights, grid, Math.sqrt(whiteVariance), key);
}

/** The scales that facets, and cells of a larger size, leave out. */
export function reliefOf(
  roughness: Roughness,
  facetM: number,
  cellM: number,
): Pick<Relief, 'meshed' | 'unmeshed'> {
  const [meshed, unmeshed] = [noRings(), noRings()];
  for (const { lengthM, variance } of scalesOf(roughness)) {
    if (lengthM < SHORTEST_CELLS * cellM)
      addGaussian(lengthM < SHORTEST_CELLS * facetM ? unmeshed : meshed, variance, lengthM);
  }
  return { meshed, unmeshed };
}
