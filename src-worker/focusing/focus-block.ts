// A chunk of columns at the focused levels, for every mode.
import { LIGHT_SPEED_MPS } from '../../src-shared/constants';
import { illuminationOf, isPowerLevel, type Illumination } from '../../src-shared/scenario/scenario';
import type { Detection } from '../../src-shared/runs/detection';
import type { Waveform } from '../../src-shared/waveforms/waveform';
import { ClutterScene } from '../clutter/clutter-scene';
import { allocate, allocateFloats, kernel, withScratch, type Address } from '../kernel/kernel';
import type { Stretch } from '../planning/knots';
import { planIn, type Plan } from '../planning/plan';
import { partsOf } from '../planning/stages';
import { isUnlit } from '../scattering/setup';
import { chirpSpectrum, PowerSpread } from '../signals/pulse-shape';
import type { Terrain } from '../terrain/tiles';
import { ClutterImage } from './clutter-image';
import { FocusEchoes } from './focus-echoes';
import { chunkColumns, focusOf, imagedIlluminations, viewOf } from './focus-plan';
import { Looks } from './looks';
import type { Image } from './period';
import { PulseEchoes } from './projected-looks';
import { segmentsOf } from './segments';
import { sourceLevel, type SourceLevel } from './source-level';
import { Swath } from './swath';
import { addSpeckle, addTargets, coherentImager } from './swath-image';
import { SwathPlasma } from './swath-plasma';
import { SwathWriter, type FocusProducts } from './swath-writer';

export interface FocusTerrain {
  facets: Terrain;
  cells: Terrain;
}

export type FocusTerrains = Partial<Record<Illumination, FocusTerrain>>;

export interface FocusBlock {
  products: FocusProducts;
  leftShare: Partial<Record<Illumination, Float32Array>>;
  detection: Detection;
}

/** A segment may leave the track by this share of a range cell. */
const STRAIGHT_CELLS = 1 / 16;
/** A segment's cells share one incidence, so Jupiter may rise by no more than this along it. */
export const MOST_ARC_RADIANS = 0.02;

/** Fainter sidelobes are not told apart by side. */
const FAINTEST_SIDE = 1e-4;

function emptyBlock(plan: Plan, columns: number, radargrams: boolean): Omit<FocusBlock, 'detection'> {
  const { levels, looks } = focusOf(plan);
  const block: Omit<FocusBlock, 'detection'> = { products: {}, leftShare: {} };
  for (const mode of radargrams ? plan.modes : []) {
    const size = columns * viewOf(plan, illuminationOf(mode)).samples;
    block.products[mode] = Object.fromEntries(
      levels.map((level) => [level, new Float32Array(isPowerLevel(level) ? size : 2 * looks * size)]),
    );
    if (levels.some(isPowerLevel) && plan.onlyInterface === undefined)
      block.leftShare[illuminationOf(mode)] ??= new Float32Array(size);
  }
  return block;
}

/** Without `radargrams`, only the echoes are measured. `terrains` are for each stage of the chunk. A Gaussian source needs no `waveform`. */
export function makeFocusBlock(
  whole: Plan,
  chunk: number,
  terrains: readonly FocusTerrains[],
  radargrams: boolean,
  waveform?: Waveform,
): FocusBlock {
  const columns = chunkColumns(focusOf(whole), chunk);
  const block = emptyBlock(whole, columns[1] - columns[0] + 1, radargrams);
  const echoes = new FocusEchoes(whole, columns);
  const chunkInHand = {
    block,
    echoes,
    first: columns[0],
    radargrams,
    source: sourceLevel(whole, columns, waveform),
  };
  partsOf(whole.stages, focusOf(whole).columns, columns).forEach(({ stage, lines }, n) =>
    imageStage(planIn(whole, stage), lines, terrains[n], chunkInHand),
  );
  return { ...block, detection: echoes.detection };
}

interface ChunkInHand {
  block: Omit<FocusBlock, 'detection'>;
  echoes: FocusEchoes;
  /** The block's first column. */
  first: number;
  radargrams: boolean;
  source: SourceLevel;
}

function imageStage(
  plan: Plan,
  columns: Stretch,
  terrains: FocusTerrains,
  { block, echoes, first, radargrams, source }: ChunkInHand,
): void {
  const [focus, { setup }] = [focusOf(plan), plan];
  const levels = plan.onlyInterface === undefined ? [...setup.permittivities.keys()] : [plan.onlyInterface];
  const speckled = radargrams && focus.levels.some((level) => level !== 'expected');
  const toleranceM = (STRAIGHT_CELLS * LIGHT_SPEED_MPS) / setup.instrument.bandwidthHz;
  for (const illumination of imagedIlluminations(plan)) {
    const [view, { facets, cells }] = [viewOf(plan, illumination), terrains[illumination] as FocusTerrain];
    const scene = new ClutterScene(setup, illumination, cells);
    const pulsed = illumination === 'active';
    const pulse = pulsed ? chirpSpectrum(setup.instrument) : source.spectrum;
    const bandwidthHz = pulsed ? setup.instrument.bandwidthHz : plan.sourceBandwidthHz;
    const spread = PowerSpread.of(setup.instrument, pulse, bandwidthHz);
    const sideSpread = spread.above(FAINTEST_SIDE);
    const leftShare = block.leftShare[illumination];
    const pulseEchoes = new PulseEchoes(facets);
    const longestM = !pulsed && focus.columns.source ? MOST_ARC_RADIANS * setup.world.radiusM : Infinity;
    const alike = (a: number, b: number): boolean => view.backProjected[a] === view.backProjected[b];
    for (const segment of segmentsOf(focus.columns, columns, view.groundM, { toleranceM, longestM }, alike)) {
      withScratch(() => {
        const swath = new Swath(plan, scene, segment);
        const writer = new SwathWriter(swath, block.products, first, source, pulse);
        const clutter = new ClutterImage(swath, levels, speckled);
        const plasma = new SwathPlasma(swath, pulse);
        const spare = allocate(4 * view.samples);
        const speckleOf = (own: readonly number[], n: number): Address => {
          kernel.clear(spare, 4 * view.samples);
          for (const level of own) {
            if (!view.plasma) clutter.addMean(level, n, spread, spare);
            else {
              const smeared = spread.apply(plasma.smear(n, clutter.densityOf(level, n)));
              withScratch(() => kernel.addScaled(spare, allocateFloats(smeared), view.samples, 1));
            }
          }
          return spare;
        };
        const [coherentOf, looks] = [coherentImager(swath, facets, pulseEchoes, pulse), new Looks(swath)];
        for (const level of levels) {
          withScratch(() => {
            const image = isUnlit(setup, illumination) ? undefined : coherentOf(level);
            echoes.noteInterface(swath, image && plasma.filter(image));
            if (radargrams && image) looks.add(image);
          });
        }
        echoes.measure(swath, speckleOf, (column) => writer.budgetsAt(column));
        if (!radargrams) return;
        const add = (image: Image): void => void looks.add(plasma.filter(image));
        addTargets(swath, levels, pulse, add);
        if (focus.levels.includes('expected')) writer.writeExpected(looks, (n) => speckleOf(levels, n));
        if (speckled) {
          if (clutter.speckle) addSpeckle(swath, clutter.speckle, pulse, add);
          writer.writeLooks(looks);
        }
        for (let n = 0; leftShare && n < swath.columns; n++) {
          const at = (segment.first + n - first) * view.samples;
          clutter.writeLeftShare(n, sideSpread, leftShare.subarray(at, at + view.samples));
        }
      });
    }
  }
}
