import type { Samples } from '../../src-shared/waveforms/waveform';
import { allocateFloats, kernel, withScratch } from '../kernel/kernel';
import { forward } from '../signals/fft';
import { Signal } from '../signals/signal';
import { remembered } from './samples';

/** A Hann window of unit energy. */
const hannOf = remembered(8, (length) =>
  Float32Array.from(
    { length },
    (_, n) => Math.sin((Math.PI * (n + 0.5)) / length) ** 2 / Math.sqrt(0.375 * length),
  ),
);

/** Welch's mean of overlapping windows. The `length` bins are in the FFT's order, and sum to the mean power. */
export function powerSpectrum(samples: Samples, length: number): Float32Array {
  const span = Math.min(length, samples.re.length);
  const spare = samples.re.length - span;
  const windows = 1 + Math.ceil((2 * spare) / span);
  const power = new Float32Array(length);
  withScratch(() => {
    const [signal, frame, hann] = [Signal.of(samples), Signal.blank(length), allocateFloats(hannOf(span))];
    const sum = Signal.zeros(length);
    for (let window = 0; window < windows; window++) {
      const part = signal.part(Math.round((window * spare) / Math.max(1, windows - 1)));
      frame.clear();
      kernel.addProduct(frame.re, part.re, hann, span);
      kernel.addProduct(frame.im, part.im, hann, span);
      sum.add(forward(frame).timesConjugate(frame), 0, 1 / (windows * length));
    }
    power.set(sum.samples.re);
  });
  return power;
}
