import type { WaveformBand } from '../../src-shared/waveforms/prepared-waveform';
import type { Waveform } from '../../src-shared/waveforms/waveform';
import { allocateFloats, kernel, withScratch } from '../kernel/kernel';
import { forward } from '../signals/fft';
import { hash } from '../signals/random';
import { Signal } from '../signals/signal';
import { inBlocks, remembered } from './samples';

const LEAST_BINS_IN_BAND = 256;
const LONGEST_FRAME = 2 ** 18;
const HOPS_IN_BLOCK = 4;

/** Half-overlapping frames: frame k is centred on sample k × length / 2. Its bins run from the lowest frequency. */
export interface Frames {
  length: number;
  /** In the band. Odd, with the middle one at zero. */
  bins: number;
  binHz: number;
}

export function framesFor({ sampleRateHz, bandwidthHz }: WaveformBand, leastS: number): Frames {
  const least = sampleRateHz * Math.max(leastS, LEAST_BINS_IN_BAND / bandwidthHz);
  const length = Math.min(LONGEST_FRAME, 2 ** Math.ceil(Math.log2(least)));
  const binHz = sampleRateHz / length;
  return { length, bins: 2 * Math.max(0, Math.floor(bandwidthHz / binHz / 2 - 0.5)) + 1, binHz };
}

/** Gaussian noise with a given dynamic spectrum: `rmsOf` gives each bin's amplitude in a frame. */
export function shapedNoise(
  { length, bins }: Frames,
  seed: number,
  rmsOf: (frame: number) => Float32Array,
): Waveform {
  const hop = length / 2;
  const below = (bins - 1) / 2;
  // Vorbis's window: its squares sum to one across the overlap, and it leaks little out of the band.
  const window = Float32Array.from({ length }, (_, n) =>
    Math.sin((Math.PI / 2) * Math.sin((Math.PI * (n + 0.5)) / length) ** 2),
  );
  const rmsAt = remembered(4, rmsOf);

  return inBlocks(HOPS_IN_BLOCK * hop, (block) =>
    withScratch(() => {
      const shape = allocateFloats(window);
      const [band, frame] = [Signal.blank(bins), Signal.blank(length)];
      const sum = Signal.zeros((HOPS_IN_BLOCK + 2) * hop);
      for (let at = 0; at <= HOPS_IN_BLOCK; at++) {
        const index = block * HOPS_IN_BLOCK + at;
        const rms = allocateFloats(rmsAt(index));
        kernel.fillGaussian(band.re, band.im, rms, bins, 0, hash(seed, index, 2), hash(seed, index, 3));
        // Higher frequencies turn as e^(−iωt), so the forward transform leads back to time.
        forward(
          frame
            .clear()
            .add(band, -below)
            .add(band.part(0, below), length - below),
        );
        const target = sum.part(at * hop);
        kernel.addProduct(target.re, frame.re, shape, length);
        kernel.addProduct(target.im, frame.im, shape, length);
      }
      const { re, im } = sum.part(hop, HOPS_IN_BLOCK * hop).samples;
      return { re: re.slice(), im: im.slice() };
    }),
  );
}
