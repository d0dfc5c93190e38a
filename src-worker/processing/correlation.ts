// Passive range compression, at unit gain: an echo keeps its power and the noise falls.
import { fftLength, forward, inverse } from '../signals/fft';
import type { Signal } from '../signals/signal';

export const meanPower = (signal: Signal): number => signal.energy() / signal.length;

/** Scaled before the product, which would otherwise underflow float32 at the weakest fluxes. */
function unitSpectrum(signal: Signal, length: number): Signal {
  const rms = Math.sqrt(meanPower(signal));
  return forward(signal.resized(length).rotate(rms > 1e-30 ? 1 / rms : 0));
}

/**
 * Σ received(n + lag)·conj(reference(n)), over N × the reference's rms. `spreadW` is the energy of all lags over
 * the number of received samples: the floor, whatever the signal's spectrum, plus a small share for the echoes.
 */
export function crossCorrelate(
  received: Signal,
  reference: Signal,
  lags: number,
): { sums: Signal; spreadW: number } {
  const length = fftLength(lags + reference.length - 1);
  const all = inverse(forward(received.resized(length)).timesConjugate(unitSpectrum(reference, length)));
  const scale = 1 / (length * reference.length);
  const spreadW = (all.energy() * scale ** 2) / received.length;
  return { sums: all.part(0, lags).rotate(scale), spreadW };
}

/** Each lag over its overlap × the rms. */
export function autocorrelate(received: Signal, lags: number): Signal {
  const length = fftLength(lags + received.length - 1);
  const sums = inverse(forward(received.resized(length)).timesConjugate(unitSpectrum(received, length))).part(
    0,
    lags,
  );
  const { re, im } = sums.samples;
  for (let lag = 0; lag < lags; lag++) {
    const scale = lag < received.length ? 1 / (length * (received.length - lag)) : 0;
    re[lag] *= scale;
    im[lag] *= scale;
  }
  return sums;
}
