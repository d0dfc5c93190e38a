import { LRUCache } from 'lru-cache';
import type { Samples, Waveform } from '../../src-shared/waveforms/waveform';

export function zeroSamples(length: number): Samples {
  const both = new Float32Array(2 * length);
  return { re: both.subarray(0, length), im: both.subarray(length) };
}

/** Shares the memory of `samples`. */
export function partOf({ re, im }: Samples, first: number, end?: number): Samples {
  return { re: re.subarray(first, end), im: im.subarray(first, end) };
}

export function stretchOf(waveform: Waveform, firstSample: number, length: number): Samples {
  const samples = zeroSamples(length);
  waveform.read(firstSample, samples);
  return samples;
}

export function meanPowerOf({ re, im }: Samples): number {
  let sum = 0;
  for (let n = 0; n < re.length; n++) sum += re[n] * re[n] + im[n] * im[n];
  return sum / re.length;
}

/** Keeps the latest results of a function of an index. */
export function remembered<Value extends object>(
  count: number,
  make: (index: number) => Value,
): (index: number) => Value {
  const cache = new LRUCache<number, Value>({ max: count, memoMethod: (index) => make(index) });
  return (index) => cache.memo(index);
}

/** A waveform made in blocks on a fixed grid, so that how it is read cannot change a sample. */
export function inBlocks(blockLength: number, makeBlock: (index: number) => Samples): Waveform {
  const blockAt = remembered(Math.max(4, Math.ceil(2 ** 18 / blockLength)), makeBlock);
  return {
    read(firstSample, into) {
      const end = firstSample + into.re.length;
      for (let index = Math.floor(firstSample / blockLength); index * blockLength < end; index++) {
        const start = index * blockLength;
        const from = Math.max(start, firstSample);
        const part = partOf(blockAt(index), from - start, Math.min(blockLength, end - start));
        into.re.set(part.re, from - firstSample);
        into.im.set(part.im, from - firstSample);
      }
    },
  };
}
