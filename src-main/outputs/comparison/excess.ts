// How much of a measured echo the simulation leaves unexplained.
import { cross, range } from 'd3-array';
import type { MeasuredExcess } from '../../../src-shared/api/measured';
import type { DelayFrame } from '../../../src-shared/runs/radargram-view';
import { decibels } from '../../../src-shared/units';
import { sampleAt } from '../radargrams/readings';
import type { Compared } from './compare';

/** To each side. One sample says little: it has speckle, and a DEM's error moves an echo by a range cell or two. */
const [LINES, RANGE_CELLS] = [2, 2];

const watts = (dbw: number): number => 10 ** (dbw / 10);

/** Of mean powers around a point; null where the two have no sample in common. */
export function excessAt(
  { run, product, measured, comparison, noiseDbw, rangeDbw }: Compared,
  frame: DelayFrame,
  line: number,
  timeS: number,
): MeasuredExcess | null {
  const { sampleRateHz } = measured.manifest;
  const samples = Math.round((RANGE_CELLS * sampleRateHz) / run.manifest.scenario.instrument.bandwidthHz);
  const mostW = comparison.cutOff === null ? Infinity : watts(rangeDbw[1]);
  let [measuredW, explainedW, noiseW] = [0, 0, 0];
  for (const [across, down] of cross(range(-LINES, LINES + 1), range(-samples, samples + 1))) {
    const at = [frame, line + across, timeS + down / sampleRateHz] as const;
    const [real, simulated] = [sampleAt(measured, measured.shown, ...at), sampleAt(run, product, ...at)];
    if (!real || !simulated) continue;
    measuredW += watts(real.powerDbw);
    explainedW += Math.min(mostW, watts(simulated.powerDbw) + watts(noiseDbw));
    noiseW += watts(noiseDbw);
  }
  if (!(measuredW > 0 && noiseW > 0)) return null;
  return { overNoiseDb: decibels(measuredW / noiseW), overSimulatedDb: decibels(measuredW / explainedW) };
}
