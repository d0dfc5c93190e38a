// Spectra of a stretch of delay, cut to the band that matters; and impulses at any delay, turned into such spectra.
import type { Instrument } from '../../src-shared/scenario/presets';
import { allocateZeros, floats, kernel, withScratch, type Address } from '../kernel/kernel';
import { fftLength, forward, inverse } from './fft';
import { Signal } from './signal';

/**
 * Fine points a cycle of the bandwidth. At 8, linear interpolation leaves images 47 dB down, at the echo's own delay.
 * Those of random echoes are only more of the same, and add less than 0.01 dB.
 */
const POINTS_PER_CYCLE = { coherent: 8, random: 2.5 };

export type EchoKind = keyof typeof POINTS_PER_CYCLE;

function finePoints(
  { bandwidthHz, sampleRateHz, centerFrequencyHz }: Instrument,
  samples: number,
  kind: EchoKind,
): number {
  let points = fftLength(Math.max(1, (POINTS_PER_CYCLE[kind] * bandwidthHz) / sampleRateHz) * samples);
  if (kind === 'random') return points;
  // Echoes of ground all add up at zero frequency, whose image must miss the band.
  const clashes = (rateHz: number): boolean =>
    centerFrequencyHz > rateHz / 2 &&
    Math.abs(centerFrequencyHz - rateHz * Math.round(centerFrequencyHz / rateHz)) < 0.8 * bandwidthHz;
  while (clashes((sampleRateHz * points) / samples) && points < 64 * samples) points = fftLength(points + 1);
  return points;
}

/** The bins about the carrier, lowest first, of a period of `samples`. */
export class Band {
  readonly samples: number;
  readonly bins: number;
  readonly finePoints: number;

  constructor(
    readonly instrument: Instrument,
    leastSamples: number,
    widthHz: number,
    kind: EchoKind = 'coherent',
  ) {
    this.samples = fftLength(leastSamples);
    this.bins = Math.min(this.samples, 4 * Math.ceil((this.samples * widthHz) / instrument.sampleRateHz / 4));
    this.finePoints = finePoints(instrument, this.samples, kind);
  }

  /** With e^(−iωt), positive frequencies lie below the carrier. */
  frequencyHz(bin: number): number {
    return ((bin - this.bins / 2) * this.instrument.sampleRateHz) / this.samples;
  }

  sample(valueAt: (frequencyHz: number, bin: number) => number): Float64Array {
    const values = new Float64Array(this.bins);
    for (let bin = 0; bin < values.length; bin++) values[bin] = valueAt(this.frequencyHz(bin), bin);
    return values;
  }

  filter(gainAt: (frequencyHz: number, bin: number) => number): Signal {
    const filter = Signal.zeros(this.bins);
    filter.samples.re.set(this.sample(gainAt));
    return filter;
  }

  /** What linear interpolation between fine points leaves of a bin. */
  droop(bin: number): number {
    const x = (Math.PI * (bin - this.bins / 2)) / this.finePoints;
    return x === 0 ? 1 : (Math.sin(x) / x) ** 2;
  }

  /** Transforms a whole period in place, and keeps this band of it. */
  spectrumOf(signal: Signal, into: Signal): Signal {
    const half = this.bins / 2;
    forward(signal);
    return into
      .clear()
      .add(signal.part(signal.length - half))
      .add(signal.part(0, half), half);
  }

  /** The period at any number of points, unscaled. */
  signalOf(spectrum: Signal, points = this.samples): Signal {
    const half = this.bins / 2;
    return inverse(
      Signal.zeros(points)
        .add(spectrum.part(half))
        .add(spectrum.part(0, half), points - half),
    );
  }
}

/** Impulses on a band's fine points, as interleaved pairs. Each is shared between its two neighbours. */
export class ImpulseTrain {
  /** It starts empty, at an `address` that must be so or at a new one. */
  constructor(
    private readonly band: Band,
    readonly address: Address = allocateZeros(8 * band.finePoints),
  ) {}

  /** `place` counts fine points. What falls outside the period is dropped. */
  add(place: number, re: number, im: number): void {
    if (!(place >= 0 && place < this.band.finePoints - 1)) return;
    const late = place - (place | 0);
    const at = (this.address >>> 2) + 2 * (place | 0);
    floats[at] += re - late * re;
    floats[at + 1] += im - late * im;
    floats[at + 2] += late * re;
    floats[at + 3] += late * im;
  }

  /** Empties the train into a spectrum. `filter` should undo the band's droop. */
  drain(filter: Signal, into: Signal): Signal {
    const { band, address } = this;
    withScratch(() => {
      const signal = Signal.blank(band.finePoints);
      kernel.deinterleave(signal.re, signal.im, address, band.finePoints);
      band.spectrumOf(signal, into).setProduct(into, filter);
    });
    kernel.clear(address, 8 * band.finePoints);
    return into;
  }
}
