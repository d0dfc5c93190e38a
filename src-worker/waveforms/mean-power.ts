import type { Waveform } from '../../src-shared/waveforms/waveform';
import { meanPowerOf, partOf, zeroSamples } from './samples';

const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;
const WANTED_ERROR = 0.01;

/** How many stretches of what length may be read. */
export interface Reading {
  stretch: number;
  least: number;
  most: number;
}

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

/**
 * The mean power of samples `first` up to `end`, and its relative standard error. Stretches are taken in an
 * order that keeps them evenly spread, until all are read or the mean is known to 1%.
 */
export function meanPower(
  waveform: Waveform,
  first: number,
  end: number,
  { stretch, least, most }: Reading,
): { power: number; error: number } {
  const count = Math.ceil((end - first) / stretch);
  let stride = Math.max(1, Math.round(count * GOLDEN_SHARE));
  while (commonDivisor(count, stride) !== 1) stride++;
  const buffer = zeroSamples(stretch);
  let [samples, sum, squares, error] = [0, 0, 0, 0];
  for (let taken = 1, index = 0; taken <= Math.min(count, most); taken++, index = (index + stride) % count) {
    const start = first + index * stretch;
    const part = partOf(buffer, 0, end - start);
    waveform.read(start, part);
    const power = meanPowerOf(part);
    samples += part.re.length;
    sum += power * part.re.length;
    squares += power ** 2 * part.re.length;
    const relativeVariance = Math.max(0, (squares * samples) / sum ** 2 - 1);
    error = Math.sqrt((relativeVariance / taken) * (1 - taken / count));
    if (taken >= least && error < WANTED_ERROR) break;
  }
  return { power: sum / samples, error };
}
