import type { WaveformBand } from '../../src-shared/waveforms/prepared-waveform';
import type { Samples, Waveform } from '../../src-shared/waveforms/waveform';
import { fftInPlace } from '../signals/fft';
import { EDGE_SHARE } from './conditioning';
import { powerSpectrum } from './power-spectrum';
import { meanPowerOf, partOf, remembered, stretchOf, zeroSamples } from './samples';
import { framesFor, shapedNoise, type Frames } from './shaped-noise';

const SHORTEST_FRAME_S = 3e-4;
/** A tile is the stretch of the recording that gives one spectrum. */
const FRAMES_IN_TILE = 3;
const KEPT_SPECTRUM_BINS = 4e6;
/** Chance passes this many standard deviations at one lag in ten million. */
const SIGNIFICANT_SIGMAS = 4;
/** Overlapping Hann windows average a little less than their length suggests. */
const WINDOW_VARIANCE = 1.5;
const MEDIAN_SAMPLE_BINS = 64;
/** On each side of a peak. Its main lobe alone would lose 0.9 dB. */
const KEPT_SIDELOBES = 8;
const NEAR_BINS = 4;

/** Zeroes every lag, round the circle, that is not within `reach` of one above `leastPower`. */
function keepPeaks({ re, im }: Samples, leastPower: number, reach: number): void {
  const { length } = re;
  const kept = new Uint8Array(length);
  for (let lag = 0, marked = -reach; lag < length; lag++) {
    if (re[lag] ** 2 + im[lag] ** 2 <= leastPower) continue;
    for (marked = Math.max(marked, lag - reach); marked <= lag + reach; marked++)
      kept[marked & (length - 1)] = 1;
  }
  for (let lag = 0; lag < length; lag++) if (!kept[lag]) re[lag] = im[lag] = 0;
}

/**
 * The amplitudes of a tile's spectrum, without its chance ripple. Ripple is correlation at short lags: met again
 * on every pass, it would stack into echoes behind the surface. So only lags that stand above chance are kept.
 */
function significantSpectrum(tile: Samples, { length, bins }: Frames): Float32Array {
  const power = powerSpectrum(tile, length);
  const flatBins = 2 * Math.floor((bins * (1 - EDGE_SHARE)) / 2) + 1;
  const indexOf = (bin: number): number => ((flatBins - 1) / 2 - bin + length) % length;
  const inBand = new Float32Array(flatBins).map((_, bin) => power[indexOf(bin)]);
  const level = inBand.reduce((sum, value) => sum + value) / flatBins;
  const some = new Float32Array(MEDIAN_SAMPLE_BINS).map(
    (_, at) => inBand[Math.floor((at * flatBins) / MEDIAN_SAMPLE_BINS)],
  );
  const noise = some.sort()[MEDIAN_SAMPLE_BINS / 2];
  const chance = (SIGNIFICANT_SIGMAS * noise) ** 2 * flatBins * WINDOW_VARIANCE * (length / tile.re.length);

  const ripple = zeroSamples(length);
  inBand.forEach((value, bin) => (ripple.re[indexOf(bin)] = value - level));
  fftInPlace(ripple, 'inverse');
  keepPeaks(ripple, chance, Math.ceil((KEPT_SIDELOBES * length) / bins));
  fftInPlace(ripple, 'forward');

  // Dropping lags rings into the spectrum's hollows, so no bin may stand far above all its neighbours.
  const kept = inBand.map((_, bin) => {
    let highest = 0;
    for (let near = Math.max(0, bin - NEAR_BINS); near <= bin + NEAR_BINS && near < flatBins; near++) {
      if (inBand[near] > highest) highest = inBand[near];
    }
    return Math.max(0, Math.min(2 * highest, level + ripple.re[indexOf(bin)] / length));
  });
  const scale = meanPowerOf(tile) / kept.reduce((sum, value) => sum + value) || 0;
  const rms = new Float32Array(bins);
  rms.set(
    kept.map((value) => Math.sqrt(scale * value)),
    (bins - flatBins) / 2,
  );
  return rms;
}

/**
 * A recording, whose samples run from `first` (zero or less) up to `end`, continued both ways. Its samples never
 * come twice, for any copy of them correlates with the original: an echo at one lag, or a raised floor. What
 * repeats is the dynamic spectrum from 0 to `end`, on fresh noise.
 */
export function reused(recording: Waveform, first: number, end: number, band: WaveformBand): Waveform {
  const frames = framesFor(band, SHORTEST_FRAME_S);
  const tiles = Math.max(1, Math.floor(end / (FRAMES_IN_TILE * frames.length)));
  const tileLength = end / tiles;
  const spectrumOf = remembered(Math.ceil(KEPT_SPECTRUM_BINS / Math.max(frames.bins, 1000)), (tile) =>
    significantSpectrum(stretchOf(recording, Math.floor(tile * tileLength), Math.floor(tileLength)), frames),
  );
  const continued = shapedNoise(frames, band.seed, (frame) => {
    const tile = Math.floor((frame * frames.length) / 2 / tileLength);
    return spectrumOf(((tile % tiles) + tiles) % tiles);
  });
  return {
    read(firstSample, into) {
      const count = into.re.length;
      const [from, to] = [first, end].map((edge) => Math.min(Math.max(edge - firstSample, 0), count));
      if (from > 0) continued.read(firstSample, partOf(into, 0, from));
      if (to > from) recording.read(firstSample + from, partOf(into, from, to));
      if (count > to) continued.read(firstSample + to, partOf(into, to));
    },
  };
}
