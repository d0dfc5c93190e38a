import type { Samples, Waveform } from '../../src-shared/waveforms/waveform';
import { allocateFloats, kernel, withScratch } from '../kernel/kernel';
import { inverse } from '../signals/fft';
import { hash } from '../signals/random';
import { Signal } from '../signals/signal';

/** With this many bins in the band, its edges blur by under 1% of its width. */
const LEAST_BINS_IN_BAND = 200;
const LONGEST_FRAME = 2 ** 18;

/**
 * Band-limited Gaussian noise. Time is tiled with half-overlapping frames, each a random spectrum under a sine
 * window. The windows' squares sum to one, so the power is steady, and any stretch can be made without its past.
 */
export function gaussianNoise(settings: {
  sampleRateHz: number;
  bandwidthHz: number;
  seed: number;
}): Waveform {
  const share = Math.min(1, settings.bandwidthHz / settings.sampleRateHz);
  const frameLength = Math.min(LONGEST_FRAME, 2 ** Math.ceil(Math.log2(LEAST_BINS_IN_BAND / share)));
  const hop = frameLength / 2;
  const halfBand = (share * frameLength) / 2;
  const binsEachSide = Math.min(hop, 4 * Math.ceil((halfBand + 1.5) / 4));
  // A bin that the band's edge cuts keeps its part of the power.
  const inBand = Array.from({ length: 2 * binsEachSide }, (_, n) =>
    Math.min(1, Math.max(0, halfBand + 0.5 - Math.abs(n - binsEachSide))),
  );
  const total = inBand.reduce((sum, part) => sum + part);
  const rmsByBin = Float32Array.from(inBand, (part) => Math.sqrt(part / total));
  const window = Float32Array.from({ length: frameLength }, (_, n) =>
    Math.sin((Math.PI * (n + 0.5)) / frameLength),
  );

  function read(firstSample: number, into: Samples): void {
    const count = into.re.length;
    const sum = withScratch(() => {
      const [rms, shape] = [allocateFloats(rmsByBin), allocateFloats(window)];
      const [frame, stretch] = [Signal.blank(frameLength), Signal.zeros(count)];
      const [upper, lower] = [frame.part(0), frame.part(frameLength - binsEachSide)];
      for (let index = Math.floor(firstSample / hop) - 1; index * hop < firstSample + count; index++) {
        const [keyA, keyB] = [hash(settings.seed, index, 0), hash(settings.seed, index, 1)];
        frame.clear();
        kernel.fillGaussian(lower.re, lower.im, rms, binsEachSide, 0, keyA, keyB);
        kernel.fillGaussian(
          upper.re,
          upper.im,
          rms + 4 * binsEachSide,
          binsEachSide,
          binsEachSide,
          keyA,
          keyB,
        );
        inverse(frame);
        const at = index * hop - firstSample;
        const [from, end] = [Math.max(0, -at), Math.min(frameLength, count - at)];
        kernel.addProduct(stretch.re + 4 * (at + from), frame.re + 4 * from, shape + 4 * from, end - from);
        kernel.addProduct(stretch.im + 4 * (at + from), frame.im + 4 * from, shape + 4 * from, end - from);
      }
      return stretch.samples;
    });
    into.re.set(sum.re);
    into.im.set(sum.im);
  }

  return { read };
}
