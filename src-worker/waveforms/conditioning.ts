import type { WaveformBand } from '../../src-shared/waveforms/prepared-waveform';
import type { Samples, Waveform } from '../../src-shared/waveforms/waveform';
import { withScratch } from '../kernel/kernel';
import { fftInPlace, fftLength, forward, inverse } from '../signals/fft';
import { Signal } from '../signals/signal';
import { inBlocks, zeroSamples } from './samples';

/** Each edge of the filter falls within this share of the band, inside it. */
export const EDGE_SHARE = 0.02;
/** A Blackman window's transition, in cycles over its length. Beyond it the response is 74 dB down. */
const BLACKMAN_TRANSITION = 5.5;
const USUAL_BLOCK = 8192;

export interface Conditioning extends Omit<WaveformBand, 'seed'> {
  recordingRateHz: number;
  bandOffsetHz: number;
  /** The recording's sample that becomes sample 0. */
  startSample: number;
  gain: number;
}

function phasors(
  length: number,
  turnsAt: (n: number) => number,
  sizeAt: (n: number) => number = () => 1,
): Samples {
  const samples = zeroSamples(length);
  for (let n = 0; n < length; n++) {
    const angle = 2 * Math.PI * (turnsAt(n) % 1);
    samples.re[n] = sizeAt(n) * Math.cos(angle);
    samples.im[n] = sizeAt(n) * Math.sin(angle);
  }
  return samples;
}

/** The gain in each of `length` bins of a windowed sinc. Frequencies are in cycles a sample. */
function bandPass(length: number, reach: number, center: number, width: number): Float32Array {
  const lagAt = (n: number): number => (n < length / 2 ? n : n - length);
  const tapAt = (n: number): number => {
    const lag = lagAt(n);
    if (Math.abs(lag) > reach) return 0;
    const angle = (Math.PI * lag) / reach;
    const window = 0.42 + 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle);
    return lag === 0 ? width : (window * Math.sin(Math.PI * width * lag)) / (Math.PI * lag);
  };
  const taps = phasors(length, (n) => center * lagAt(n), tapAt);
  fftInPlace(taps, 'forward');
  return taps.re;
}

/**
 * One band of recorded IQ, moved to baseband, resampled, and conjugated into the e^(−iωt) convention.
 *
 * A block is filtered in its spectrum, whose bins j are then summed at the output's own times m, for any ratio
 * of rates. With c(n) = exp(iπ a n²), exp(2πi a j m) = c(j) c(m) c*(m − j) makes that sum a convolution.
 */
export function conditioned(recording: Waveform, settings: Conditioning): Waveform {
  const step = settings.recordingRateHz / settings.sampleRateHz;
  const center = settings.bandOffsetHz / settings.recordingRateHz;
  const width = settings.bandwidthHz / settings.recordingRateHz;
  const reach = Math.ceil(BLACKMAN_TRANSITION / (2 * EDGE_SHARE * width));
  const inputLength = fftLength(8 * reach);
  const firstBin = Math.ceil((center - width / 2) * inputLength);
  const bins = Math.floor(width * inputLength);
  const cleanOutputs = Math.floor((inputLength - 2 * reach - 1) / step);
  const sumLength = fftLength(bins + Math.min(cleanOutputs, USUAL_BLOCK));
  const blockLength = Math.min(cleanOutputs, sumLength - bins + 1);

  const chirpTurns = (n: number): number => (step * n * n) / (2 * inputLength);
  const response = bandPass(inputLength, reach, center, width * (1 - EDGE_SHARE));
  const before = phasors(
    bins,
    chirpTurns,
    (j) => response[(firstBin + j + inputLength) % inputLength] / inputLength,
  );
  const chirp = phasors(sumLength, (n) => -chirpTurns(n < blockLength ? n : n - sumLength));
  fftInPlace(chirp, 'forward');
  const after = phasors(
    blockLength,
    (m) => -chirpTurns(m) - m * step * (firstBin / inputLength - center),
    () => settings.gain / sumLength,
  );
  const input = zeroSamples(inputLength);

  return inBlocks(blockLength, (index) => {
    const position = settings.startSample + index * blockLength * step;
    const firstInput = Math.floor(position) - reach;
    const delay = (position - firstInput) / inputLength;
    recording.read(firstInput, input);
    return withScratch(() => {
      const spectrum = forward(Signal.of(input));
      const sum = Signal.zeros(sumLength);
      const band = sum
        .part(0, bins)
        .add(spectrum, -firstBin)
        .add(spectrum, -firstBin - inputLength);
      band
        .setProduct(band, Signal.of(before, bins + 4))
        .rotate(1, (firstBin * delay - center * position) % 1, delay);
      inverse(forward(sum).setProduct(sum, Signal.of(chirp)));
      const { re, im } = Signal.of(after).timesConjugate(sum).samples;
      return { re: re.slice(), im: im.slice() };
    });
  });
}
