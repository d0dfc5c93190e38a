// Places each mode's receive window on its echoes.
import { fresnelRadiusM, type Mode, type ResolvedScenario } from '../../src-shared/scenario/scenario';
import { perLine, type Flight } from '../geometry/flight';
import { pathPerSampleM } from '../scattering/setup';
import type { EchoTimes, SurveyedLighting } from './lighting';
import type { Reception } from './plan';

/** Kept before the first echo and after the last: this long, or this many range cells if that is longer. */
const MARGIN = { seconds: 12e-6, cells: 12 };
/** Samples that absorb the ringing of a fractional delay at the ends of a line. */
const RINGING_SAMPLES = 24;

const highest = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b));
const lowest = (values: Float64Array): number => values.reduce((a, b) => Math.min(a, b));

/** One start for the whole track makes a plain matrix. The window follows the ground only when that would be wasteful. */
function placeWindow({ first, last }: EchoTimes, margin: number, room: number): Float64Array {
  const localSpan = highest(last.map((value, line) => value - first[line]));
  const earliest = lowest(first);
  const steady =
    highest(last) - earliest <= Math.max(localSpan, Math.min(2 * localSpan + 4 * margin, room - margin));
  return perLine(first.length, (line) => Math.floor(steady ? earliest : first[line]) - margin);
}

/** Δ = ⌈√(hλ/2) / line spacing⌉. A platform that stands still stacks all its lines. */
function halfApertures(scenario: ResolvedScenario, flight: Flight, groundM: Float64Array): Float64Array {
  const { lines, distanceM, altitudeM } = flight;
  return perLine(lines, (line) => {
    const [before, after] = [Math.max(0, line - 1), Math.min(lines - 1, line + 1)];
    const spacingM = (distanceM[after] - distanceM[before]) / (after - before);
    const radiusM = fresnelRadiusM(scenario.instrument, Math.max(0, altitudeM[line] - groundM[line]));
    return spacingM > 0 ? Math.min(lines, Math.ceil(radiusM / spacingM)) : lines;
  });
}

/** How far the windows of lines in one aperture slip against each other once their changes of height are removed. */
function aperturePadding(slip: Float64Array, halfAperture: Float64Array): number {
  const block = Math.max(1, highest(halfAperture));
  let widest = 0;
  for (let line = 0; line < slip.length; line += block) {
    const near = slip.subarray(line, line + 2 * block);
    widest = Math.max(widest, highest(near) - lowest(near));
  }
  return widest === 0 ? 0 : Math.ceil(widest) + RINGING_SAMPLES;
}

export function planReception(
  scenario: ResolvedScenario,
  flight: Flight,
  mode: Mode,
  { lighting, echoTimes }: SurveyedLighting,
): Reception {
  const { instrument, passive, output } = scenario;
  const samplesIn = (seconds: number): number => Math.round(seconds * instrument.sampleRateHz);
  const windowSamples = samplesIn(instrument.receiveWindowS);
  const autocorrelated = mode === 'passive' && passive.method === 'auto';
  const pulseSamples = samplesIn(
    mode === 'passive' && !autocorrelated ? passive.referenceWindowS : instrument.pulseLengthS,
  );
  const margin = Math.min(
    samplesIn(Math.max(MARGIN.seconds, MARGIN.cells / instrument.bandwidthHz)),
    Math.floor(windowSamples / 2),
  );
  const start = placeWindow(echoTimes, margin, windowSamples - pulseSamples);
  const origin = autocorrelated ? new Float64Array(flight.lines) : start;
  const needed = Math.ceil(highest(echoTimes.last.map((value, line) => value - origin[line]))) + margin + 1;
  const halfAperture = halfApertures(scenario, flight, lighting.groundM);
  const slip = origin.map(
    (value, line) => value - lighting.referencePathM[line] / pathPerSampleM(instrument),
  );
  return {
    start,
    windowSamples,
    keptSamples: output.crop ? Math.min(windowSamples, needed) : windowSamples,
    autocorrelated,
    filterSamples: autocorrelated ? windowSamples : pulseSamples,
    halfAperture,
    paddingSamples: output.levels.includes('sar')
      ? Math.min(windowSamples, aperturePadding(slip, halfAperture))
      : 0,
  };
}
