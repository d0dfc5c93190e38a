import { withScratch } from '../kernel/kernel';
import { fftLength, forward, inverse } from './fft';
import type { Signal } from './signal';

export const FINE_STEPS = 4;

/** |signal|², interpolated to `FINE_STEPS` points a sample. */
export function finePower(signal: Signal): Float64Array {
  return withScratch(() => {
    const length = fftLength(signal.length);
    const spectrum = forward(signal.resized(length));
    const wide = spectrum.part(0, length / 2).resized(FINE_STEPS * length);
    const { re, im } = inverse(wide.add(spectrum.part(length / 2), wide.length - length / 2)).samples;
    const power = new Float64Array(FINE_STEPS * signal.length);
    for (let n = 0; n < power.length; n++) power[n] = (re[n] * re[n] + im[n] * im[n]) / (length * length);
    return power;
  });
}

/** The highest point between two indices, refined by a parabola through the logarithms of its neighbours. */
export function peakOf(
  power: Float64Array,
  first = 0,
  last = power.length - 1,
): { at: number; power: number } {
  let best = Math.max(0, Math.ceil(first));
  for (let n = best; n <= Math.min(last, power.length - 1); n++) if (power[n] > power[best]) best = n;
  const [before, top, after] = [power[best - 1], power[best], power[best + 1]].map(Math.log);
  const shift = (before - after) / (2 * (before - 2 * top + after));
  if (!Number.isFinite(shift) || top < Math.max(before, after)) return { at: best, power: power[best] ?? 0 };
  return { at: best + shift, power: Math.exp(top - ((before - after) * shift) / 4) };
}
