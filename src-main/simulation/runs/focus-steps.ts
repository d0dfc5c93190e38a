// The focused levels as steps: one for each chunk of columns, which stores nothing on the way.
import { sum } from 'd3-array';
import { floatsPerLine, leftShareName, productName } from '../../../src-shared/runs/manifest';
import { isPowerLevel, type Illumination } from '../../../src-shared/scenario/scenario';
import { clutterGroundOf } from '../../../src-worker/clutter/ground';
import {
  chunkColumns,
  focusOf,
  imagedIlluminations,
  steadyLengthM,
  viewOf,
} from '../../../src-worker/focusing/focus-plan';
import { meanSpacingM, sliceFlight } from '../../../src-worker/geometry/flight';
import type { Stretch } from '../../../src-worker/planning/knots';
import { planIn, type Plan } from '../../../src-worker/planning/plan';
import { partsOf } from '../../../src-worker/planning/stages';
import { isOblique, isUnlit } from '../../../src-worker/scattering/setup';
import { echoesFile } from '../store/layout';
import { productOf } from './arrays';
import { lineSeconds } from './line-seconds';
import { outputOf, range, type Output, type Step } from './steps';

/** Those of cells include the making of their terrain. */
const SECONDS = {
  perCell: 2e-6,
  perRowCell: 8e-8,
  perLookSample: 6e-8,
  /** A back-projected pixel is first placed, then read from each pulse of its aperture. */
  perPixel: 1.2e-6,
  perProjectedSample: 2e-8,
};

/** Lines far apart share none of the work of placing the facets. */
const LONE_LINE_WORK = 4;

function secondsFor(plan: Plan, illumination: Illumination, [first, last]: Stretch): number {
  const [{ setup }, { columns, looks, pulses, sar }, view] = [
    plan,
    focusOf(plan),
    viewOf(plan, illumination),
  ];
  const { reach, focusCellM } = clutterGroundOf(setup, illumination);
  const count = last - first + 1;
  const lengthM = count * meanSpacingM(sliceFlight(columns, [Math.max(0, first - 1), last]));
  const [interfaces, samples] = [setup.permittivities.length, count * looks * view.samples];
  if (isUnlit(setup, illumination)) return samples * SECONDS.perLookSample;
  // A slanting source's images lie anywhere in its reach, so each swath walks more cells than it keeps.
  const walked = isOblique(setup, illumination) ? 3 : 1;
  const clutter = (walked * 2 * reach.footprintRadiusM * lengthM * SECONDS.perCell) / focusCellM ** 2;
  const rows =
    (lengthM / view.rowM) * ((2 * setup.facets.footprintRadiusM) / setup.facets.sizeM) * SECONDS.perRowCell;
  const shared =
    interfaces * (clutter + rows) + (interfaces + plan.modes.length) * samples * SECONDS.perLookSample;
  if (!pulses || !view.backProjected.subarray(first, last + 1).includes(1)) return shared;
  const [altitudeM, climb] = [
    columns.altitudeM[first],
    columns.climbMps[first] / columns.groundSpeedMps[first] || 0,
  ];
  const steadyM = steadyLengthM(plan, altitudeM, altitudeM - view.groundM[first], climb);
  if (pulses.level)
    return shared + Math.ceil(lengthM / steadyM) * LONE_LINE_WORK * lineSeconds(setup, illumination);
  const pulsesPerM = 1 / (pulses.spacingM[illumination] as number);
  return (
    shared +
    pulsesPerM * (lengthM + sar.apertureM) * lineSeconds(setup, illumination) +
    interfaces * samples * (SECONDS.perPixel + pulsesPerM * sar.apertureM * SECONDS.perProjectedSample)
  );
}

export const focusChunks = (plan: Plan): number[] =>
  range(0, Math.floor((focusOf(plan).columns.lines - 1) / focusOf(plan).columnsPerChunk));

export function focusSteps(plan: Plan, folder: string, radargrams: boolean): Step[] {
  const focus = focusOf(plan);
  const whole = plan.onlyInterface === undefined;
  const steps = focusChunks(plan).map((chunk): Step => {
    const columns = chunkColumns(focus, chunk);
    const count = columns[1] - columns[0] + 1;
    const outputs: Output[] = whole
      ? [{ array: 'echoes', file: echoesFile(folder, chunk), bytes: 1e4, text: true, kept: true }]
      : [];
    for (const mode of radargrams ? plan.modes : []) {
      for (const level of focus.levels) {
        const product = productOf(plan, mode, level);
        const lines = isPowerLevel(level) ? count : count * focus.looks;
        outputs.push(outputOf(folder, productName(product), chunk, lines * floatsPerLine(product)));
      }
    }
    for (const illumination of radargrams && whole && focus.levels.some(isPowerLevel)
      ? imagedIlluminations(plan)
      : [])
      outputs.push(
        outputOf(folder, leftShareName(illumination), chunk, count * viewOf(plan, illumination).samples),
      );
    const seconds = sum(partsOf(plan.stages, focus.columns, columns), ({ stage, lines }) =>
      sum(imagedIlluminations(plan), (illumination) => secondsFor(planIn(plan, stage), illumination, lines)),
    );
    return { job: { kind: 'focus', chunk, radargrams }, needs: [], outputs, seconds };
  });
  return whole
    ? [...steps, { job: { kind: 'focusDetection' }, needs: steps, outputs: [], seconds: 1e-3 }]
    : steps;
}
