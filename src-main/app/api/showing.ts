import type { RunDetail, Showing } from '../../../src-shared/api/replies';
import type { CheckedRequest } from '../../../src-shared/api/requests';
import { InputError } from '../../../src-shared/input-error';
import type { Detection } from '../../../src-shared/runs/detection';
import type { Product } from '../../../src-shared/runs/manifest';
import { LEVELS } from '../../../src-shared/scenario/names';
import { sceneTitle } from '../../outputs/figures/scene-words';
import { clutterEndsS, defaultFrame, echoTimesS } from '../../outputs/radargrams/frames';
import { judgedPlaces } from '../../outputs/radargrams/judged-places';
import { alignmentS, radargramLayout } from '../../outputs/radargrams/layout';
import { powerRangeOf, sketchOf } from '../../outputs/radargrams/power-range';
import { matchingProducts } from '../../outputs/radargrams/products';
import { isAliased, spoilersOf } from '../../outputs/radargrams/spoilers';
import { readDetection } from '../../simulation/analysis/detection';
import type { Run } from '../../simulation/store/run';

const MOST_MARKS = 1500;

function detailOf(run: Run, id: string, shown: Product): RunDetail {
  const { status, scenario, warnings, sourceLabels } = run.manifest;
  const lines = run.linesOf(shown);
  const count = Math.min(lines, MOST_MARKS);
  const line = Array.from({ length: count }, (_, mark) =>
    Math.round((mark * (lines - 1)) / (count - 1 || 1)),
  );
  const { distanceM } = run.trackOf(shown);
  const marks = { line, distanceM: line.map((at) => distanceM[at]) };
  const products = matchingProducts(run, {});
  const linesByLevel = Object.fromEntries(products.map((product) => [product.level, run.linesOf(product)]));
  return {
    id,
    complete: status === 'complete',
    scenario,
    title: sceneTitle(run),
    lines,
    linesByLevel,
    products,
    warnings,
    sourceLabels,
    marks,
  };
}

/** Every mode of one run, or one mode of two. What was asked for gives way to what the runs hold. */
function chooseProducts(runs: Run[], asked: CheckedRequest<'show'>): Product[] {
  const held = runs.map((run) => matchingProducts(run, {}));
  const common = held[0].filter(({ mode, level }) =>
    held.every((products) => products.some((other) => other.mode === mode && other.level === level)),
  );
  const levels = LEVELS.filter((level) => common.some((product) => product.level === level));
  const level =
    levels.find((held) => held === asked.level) ??
    levels.findLast((held) => !runs.some((run) => isAliased(run, held))) ??
    levels.at(-1);
  const products = common.filter((product) => product.level === level);
  if (!level) throw new InputError('These runs have no mode and product in common. Compare two that do.');
  return runs.length === 1 ? products : [products.find(({ mode }) => mode === asked.mode) ?? products[0]];
}

/** A radargram shows without it, and the verdict's own panel says why it is missing. */
function detectionIfAny(run: Run): Detection | undefined {
  try {
    return run.manifest.status === 'complete' ? readDetection(run) : undefined;
  } catch {
    return undefined;
  }
}

export function showingOf(runs: Run[], asked: CheckedRequest<'show'>): Showing {
  const chosen = chooseProducts(runs, asked);
  const details = runs.map((run, index) => detailOf(run, asked.runs[index], chosen[0]));
  const frame = asked.frame ?? (runs.some((run) => defaultFrame(run) === 'datum') ? 'datum' : 'delay');
  const shown = runs.flatMap((run, index) =>
    chosen.map(({ mode, level }) => ({
      run,
      index,
      product: run.product(mode, level),
    })),
  );
  const detections = runs.map(detectionIfAny);
  const layouts = shown.map(({ run, product }) => radargramLayout(run, product, frame));
  const sketches = shown.map(({ run, product }) => sketchOf(run, product, frame));
  const panels = shown.map(({ run, index, product }, panel) => {
    const atMarks = (timesS: Float64Array): number[] => details[index].marks.line.map((at) => timesS[at]);
    const endsS = clutterEndsS(run, product, frame);
    return {
      run: index,
      mode: product.mode,
      level: product.level,
      layout: layouts[panel],
      rangeDbw: powerRangeOf([sketches[panel]]),
      shiftS: alignmentS(layouts[0], layouts[panel]),
      echoTimesS: echoTimesS(run, product, frame).map(atMarks),
      clutterEndS: endsS && atMarks(endsS),
      judged: detections[index] && judgedPlaces(run, detections[index], product, frame),
    };
  });
  const spoilers = runs.flatMap((run, index) =>
    spoilersOf(
      run,
      shown.filter((one) => one.index === index).map(({ product }) => product),
    ),
  );
  return { runs: details, panels, frame, rangeDbw: powerRangeOf(sketches), spoilers: [...new Set(spoilers)] };
}
