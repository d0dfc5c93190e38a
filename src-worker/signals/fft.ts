import type { Samples } from '../../src-shared/waveforms/waveform';
import { allocateTable, kernel, withScratch, type Address } from '../kernel/kernel';
import { Signal } from './signal';

const twiddlesByLength = new Map<number, Address>();

/** The shortest length that the FFT takes and that holds `points`: 1, 2 or 3 times a power of 4. */
export function fftLength(points: number): number {
  let power = 16;
  while (3 * power < points) power *= 4;
  return power * Math.max(1, Math.ceil(points / power));
}

function transform(re: Address, im: Address, length: number): void {
  let twiddles = twiddlesByLength.get(length);
  if (twiddles === undefined) {
    if (length !== fftLength(length)) throw new Error(`The FFT does not take ${length} points.`);
    twiddles = allocateTable(6 * length);
    kernel.fillTwiddles(twiddles, length);
    twiddlesByLength.set(length, twiddles);
  }
  withScratch(() => {
    const spare = Signal.blank(length);
    kernel.fft(re, im, length, twiddles, spare.re, spare.im);
  });
}

/** In place and unscaled, with the kernel e^(−2πi mn/N). */
export function forward(signal: Signal): Signal {
  transform(signal.re, signal.im, signal.length);
  return signal;
}

/** In place and unscaled. */
export function inverse(signal: Signal): Signal {
  transform(signal.im, signal.re, signal.length);
  return signal;
}

/** The same, for samples outside the kernel's memory. */
export function fftInPlace(samples: Samples, direction: 'forward' | 'inverse'): void {
  withScratch(() => {
    const { re, im } = (direction === 'forward' ? forward : inverse)(Signal.of(samples)).samples;
    samples.re.set(re);
    samples.im.set(im);
  });
}

/** A bin's frequency, in cycles a sample from −½ to ½. */
export function binFrequency(bin: number, length: number): number {
  return (bin < length / 2 ? bin : bin - length) / length;
}

/** Delays the signal whose spectrum this is by any number of samples, and multiplies it by gain·exp(2πi·turns). */
export function delaySpectrum(spectrum: Signal, samples: number, gain = 1, turns = 0): Signal {
  const { length } = spectrum;
  spectrum.part(0, length / 2).rotate(gain, turns, -samples / length);
  spectrum.part(length / 2).rotate(gain, turns + samples / 2, -samples / length);
  return spectrum;
}
