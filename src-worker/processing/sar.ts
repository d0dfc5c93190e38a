// Unfocused SAR: the mean of lines q − Δ … q + Δ, once the platform's own change of height is taken out of each.
import { illuminationOf, type Mode } from '../../src-shared/scenario/scenario';
import { allocate, allocateZeros, floats, kernel, withScratch } from '../kernel/kernel';
import type { Stretch } from '../planning/knots';
import {
  lightingOf,
  paddedSamples,
  processedStart,
  receptionOf,
  type Plan,
  type Reception,
} from '../planning/plan';
import { pathPerSampleM, wavenumber } from '../scattering/setup';
import { delaySpectrum, fftLength, forward, inverse } from '../signals/fft';
import { Signal } from '../signals/signal';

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

/** Where a line lies, and how it is turned, against a platform that kept the height of line `level`. */
interface Frame {
  place: number;
  fraction: number;
  turns: number;
}

function framesOf(plan: Plan, mode: Mode, [level, last]: Stretch): Frame[] {
  const { referencePathM } = lightingOf(plan, illuminationOf(mode));
  const { instrument } = plan.setup;
  return Array.from({ length: last - level + 1 }, (_, n) => {
    const climbM = referencePathM[level + n] - referencePathM[level];
    const delay = climbM / pathPerSampleM(instrument);
    const turns = ((climbM * wavenumber(instrument)) / (2 * Math.PI)) % 1;
    return {
      place: processedStart(receptionOf(plan, mode), level + n) - Math.round(delay),
      fraction: delay - Math.round(delay),
      turns,
    };
  });
}

/**
 * Hands on the SAR's lines in order, from a running sum. `compressedAt` gives a line with its padding.
 * What `take` is given lasts only until it returns.
 */
export function stackLines(
  plan: Plan,
  mode: Mode,
  lines: Stretch,
  compressedAt: (line: number) => Float32Array,
  take: (line: number, values: Float32Array) => void,
): void {
  const reception = receptionOf(plan, mode);
  const [width, padding] = [2 * paddedSamples(reception), 2 * reception.paddingSamples];
  const used = linesInApertures(reception, lines);
  const frames = framesOf(plan, mode, used);
  const lowest = frames.reduce((least, { place }) => Math.min(least, place), Infinity);
  const highest = frames.reduce((most, { place }) => Math.max(most, place), -Infinity);
  withScratch(() => {
    const [sums, staged] = [allocateZeros(16 * (highest - lowest) + 8 * width), allocate(4 * width)];
    const accumulate = (line: number, sign: number): void => {
      const { place, fraction, turns } = frames[line - used[0]];
      const values = shifted(compressedAt(line), -fraction, -turns);
      floats.set(values, staged / 4);
      kernel.accumulate(sums + 16 * (place - lowest), staged, width, sign);
    };
    let from = apertureOf(reception, lines[0])[0];
    let end = from;
    for (let line = lines[0]; line <= lines[1]; line++) {
      const [first, last] = apertureOf(reception, line);
      while (end <= last) accumulate(end++, 1);
      while (from > first) accumulate(--from, 1);
      while (end > last + 1) accumulate(--end, -1);
      while (from < first) accumulate(from++, -1);
      const { place, fraction, turns } = frames[line - used[0]];
      kernel.takeMean(staged, sums + 16 * (place - lowest), width, 1 / (end - from));
      const mean = floats.subarray(staged / 4, staged / 4 + width);
      // Shifting allocates, which can move the kernel's memory from under a view of it.
      take(
        line,
        (fraction === 0 && turns === 0 ? mean : shifted(mean.slice(), fraction, turns)).subarray(
          padding,
          width - padding,
        ),
      );
    }
  });
}
