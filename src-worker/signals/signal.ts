import type { Samples } from '../../src-shared/waveforms/waveform';
import { allocate, floats, kernel, withScratch, type Address } from '../kernel/kernel';

/** Complex samples in the kernel's memory. It lasts until the enclosing `withScratch` ends. */
export class Signal {
  private constructor(
    readonly re: Address,
    readonly im: Address,
    readonly length: number,
  ) {}

  /** Holds whatever was in memory before. */
  static blank(length: number): Signal {
    return new Signal(allocate(4 * length), allocate(4 * length), length);
  }

  static zeros(length: number): Signal {
    return Signal.blank(length).clear();
  }

  /** A copy, followed by zeros up to `length`. */
  static of(samples: Samples, length = samples.re.length): Signal {
    const signal = Signal.zeros(length);
    floats.set(samples.re, signal.re / 4);
    floats.set(samples.im, signal.im / 4);
    return signal;
  }

  /** Views of the memory itself, good until the next allocation. */
  get samples(): Samples {
    const view = (address: Address): Float32Array => floats.subarray(address / 4, address / 4 + this.length);
    return { re: view(this.re), im: view(this.im) };
  }

  /** Shares this signal's memory. `rotate` and `setProduct` may run up to three points past its end. */
  part(first: number, length = this.length - first): Signal {
    return new Signal(this.re + 4 * first, this.im + 4 * first, length);
  }

  /** A copy that is cut, or followed by zeros, to `length`. */
  resized(length: number): Signal {
    const copy = Signal.blank(length);
    const kept = Math.min(length, this.length);
    floats.copyWithin(copy.re / 4, this.re / 4, this.re / 4 + kept);
    floats.copyWithin(copy.im / 4, this.im / 4, this.im / 4 + kept);
    copy.part(kept).clear();
    return copy;
  }

  clear(): this {
    kernel.clear(this.re, 4 * this.length);
    kernel.clear(this.im, 4 * this.length);
    return this;
  }

  /** Adds `other` with its sample 0 at this signal's sample `at`. What falls outside is dropped. */
  add(other: Signal, at = 0, weight = 1): this {
    const first = Math.max(at, 0);
    const count = Math.min(this.length, at + other.length) - first;
    if (count <= 0) return this;
    kernel.addScaled(this.re + 4 * first, other.re + 4 * (first - at), count, weight);
    kernel.addScaled(this.im + 4 * first, other.im + 4 * (first - at), count, weight);
    return this;
  }

  /** Adds each sample's power to an array of floats. */
  addPowerTo(sums: Address): void {
    kernel.addProduct(sums, this.re, this.re, this.length);
    kernel.addProduct(sums, this.im, this.im, this.length);
  }

  setProduct(a: Signal, b: Signal): this {
    kernel.multiply(this.re, this.im, a.re, a.im, b.re, b.im, this.length, 1, false);
    return this;
  }

  addProduct(a: Signal, b: Signal): this {
    kernel.multiply(this.re, this.im, a.re, a.im, b.re, b.im, this.length, 1, true);
    return this;
  }

  timesConjugate(other: Signal): this {
    kernel.multiply(this.re, this.im, this.re, this.im, other.re, other.im, this.length, -1, false);
    return this;
  }

  /** Multiplies sample n by gain·exp(2πi (turns + n·turnsPerSample)). */
  rotate(gain: number, turns = 0, turnsPerSample = 0): this {
    kernel.rotate(this.re, this.im, this.length, gain, turns, turnsPerSample);
    return this;
  }

  /** A new signal: i·(first + n·step) times sample n. */
  quadratureRamp(first: number, step: number): Signal {
    const ramped = Signal.blank(this.length);
    kernel.quadratureRamp(ramped.re, ramped.im, this.re, this.im, this.length, first, step);
    return ramped;
  }

  energy(): number {
    return kernel.sumOfSquares(this.re, this.length) + kernel.sumOfSquares(this.im, this.length);
  }

  /** Writes I and Q in turn, as a run stores them. */
  interleaveInto(target: Float32Array, offset: number): void {
    withScratch(() => {
      const pairs = allocate(8 * this.length);
      kernel.interleave(pairs, this.re, this.im, this.length);
      target.set(floats.subarray(pairs / 4, pairs / 4 + 2 * this.length), offset);
    });
  }
}
