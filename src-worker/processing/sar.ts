// Unfocused SAR: the mean of lines q − Δ … q + Δ, once the platform's own change of height is taken out of each.
import { illuminationOf, type Mode } from '../../src-shared/scenario/scenario';
import { withScratch } from '../kernel/kernel';
import type { Stretch } from '../planning/knots';
import { lightingOf, processedStart, receptionOf, type Plan, type Reception } from '../planning/plan';
import { pathPerSampleM, wavenumber } from '../scattering/setup';
import { delaySpectrum, fftLength, forward, inverse } from '../signals/fft';
import { Signal } from '../signals/signal';
import { paddedSamples } from './lines';

export function apertureOf({ halfAperture }: Reception, line: number): Stretch {
  return [
    Math.max(0, line - halfAperture[line]),
    Math.min(halfAperture.length - 1, line + halfAperture[line]),
  ];
}

/** Every line that the apertures of some lines take in. */
export function linesInApertures(reception: Reception, [first, last]: Stretch): Stretch {
  let [lowest, highest] = [first, last];
  for (let line = first; line <= last; line++) {
    const [from, to] = apertureOf(reception, line);
    [lowest, highest] = [Math.min(lowest, from), Math.max(highest, to)];
  }
  return [lowest, highest];
}

/** Interleaved samples, delayed by a fraction of a sample and turned in phase. */
function shifted(values: Float32Array, fraction: number, turns: number): Float32Array {
  if (fraction === 0 && turns === 0) return values;
  const count = values.length / 2;
  return withScratch(() => {
    const signal = Signal.zeros(fftLength(count + 8));
    const { re, im } = signal.samples;
    for (let n = 0; n < count; n++) {
      re[n] = values[2 * n];
      im[n] = values[2 * n + 1];
    }
    const result = new Float32Array(values.length);
    inverse(delaySpectrum(forward(signal), fraction, 1 / signal.length, turns))
      .part(0, count)
      .interleaveInto(result, 0);
    return result;
  });
}

/** Gives the SAR's lines in order, from a running sum. `compressedAt` gives a line with its padding. */
export function* sarLines(
  plan: Plan,
  mode: Mode,
  lines: Stretch,
  compressedAt: (line: number) => Float32Array,
): Generator<Float32Array> {
  const reception = receptionOf(plan, mode);
  const { referencePathM } = lightingOf(plan, illuminationOf(mode));
  const { instrument } = plan.setup;
  const width = 2 * paddedSamples(reception);
  const [firstUsed, lastUsed] = linesInApertures(reception, lines);
  // Where a line lies, and how it is turned, against a platform that kept the first line's height.
  const frameOf = (line: number): { place: number; fraction: number; turns: number } => {
    const climbM = referencePathM[line] - referencePathM[firstUsed];
    const delay = climbM / pathPerSampleM(instrument);
    return {
      place: processedStart(reception, line) - Math.round(delay),
      fraction: delay - Math.round(delay),
      turns: ((climbM * wavenumber(instrument)) / (2 * Math.PI)) % 1,
    };
  };
  let [lowest, highest] = [Infinity, -Infinity];
  for (let line = firstUsed; line <= lastUsed; line++)
    [lowest, highest] = [Math.min(lowest, frameOf(line).place), Math.max(highest, frameOf(line).place)];
  const sum = new Float64Array(2 * (highest - lowest) + width);
  const accumulate = (line: number, sign: number): void => {
    const { place, fraction, turns } = frameOf(line);
    const values = shifted(compressedAt(line), -fraction, -turns);
    const at = 2 * (place - lowest);
    for (let n = 0; n < width; n++) sum[at + n] += sign * values[n];
  };
  let from = apertureOf(reception, lines[0])[0];
  let end = from;
  const mean = new Float32Array(width);
  for (let line = lines[0]; line <= lines[1]; line++) {
    const [first, last] = apertureOf(reception, line);
    while (end <= last) accumulate(end++, 1);
    while (from > first) accumulate(--from, 1);
    while (end > last + 1) accumulate(--end, -1);
    while (from < first) accumulate(from++, -1);
    const { place, fraction, turns } = frameOf(line);
    const [at, share] = [2 * (place - lowest), 1 / (end - from)];
    for (let n = 0; n < width; n++) mean[n] = sum[at + n] * share;
    yield shifted(mean, fraction, turns).subarray(
      2 * reception.paddingSamples,
      width - 2 * reception.paddingSamples,
    );
  }
}
