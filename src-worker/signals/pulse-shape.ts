// A compressed echo's shape: as a spectrum, and as the spread that it gives to power.
import { LRUCache } from 'lru-cache';
import type { Instrument } from '../../src-shared/scenario/presets';
import {
  allocateFloats,
  allocateZeros,
  floats,
  floatsAt,
  kernel,
  withScratch,
  type Address,
} from '../kernel/kernel';
import { Band } from './band';
import { sampledChirp } from './chirp';
import { fftLength, forward } from './fft';
import { Signal } from './signal';
import { sharesOf } from './totals';

/** Power against frequency, on any scale. */
export type Spectrum = (frequencyHz: number) => number;

/** From bins in the FFT's order. */
export function interpolatedSpectrum(power: Float32Array, sampleRateHz: number): Spectrum {
  return (frequencyHz) => {
    const at = (frequencyHz / sampleRateHz + 1) * power.length;
    const before = power[Math.floor(at) % power.length];
    const after = power[(Math.floor(at) + 1) % power.length];
    return before + (at - Math.floor(at)) * (after - before);
  };
}

const chirpsMade = new LRUCache<string, Spectrum>({ max: 4 });

/** |C(f)|², whose mean over all frequencies is the chirp's energy. */
export function chirpSpectrum(instrument: Instrument): Spectrum {
  const key = JSON.stringify(instrument);
  const made = chirpsMade.get(key);
  if (made) return made;
  const chirp = sampledChirp(instrument);
  const power = withScratch(() => {
    const spectrum = forward(Signal.of(chirp, fftLength(4 * chirp.re.length)));
    return spectrum.timesConjugate(spectrum).samples.re.slice();
  });
  const spectrum = interpolatedSpectrum(power, instrument.sampleRateHz);
  chirpsMade.set(key, spectrum);
  return spectrum;
}

/** Its edge is a ramp, so that its width does not depend on where the bins fall. */
export function flatSpectrum(bandwidthHz: number): Spectrum {
  return (frequencyHz) => Math.max(0, Math.min(1, 0.5 + 50 * (0.5 - Math.abs(frequencyHz) / bandwidthHz)));
}

/** A chirp's spectrum spills a little past its bandwidth. */
export const keptWidthHz = ({ bandwidthHz, pulseWindow, pulseLengthS }: Instrument): number =>
  bandwidthHz * (pulseWindow === 'hann' ? 1.02 : 1.2) + 4 / pulseLengthS;

/** A band's gains that give an echo unit height. */
export function unitGains(band: Band, spectrum: Spectrum): Float64Array {
  return sharesOf(band.sample(spectrum));
}

/** Points a sample on which power is gathered: at least four to a range cell. */
export function powerPointsPerSample({ bandwidthHz, sampleRateHz }: Instrument): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2((4 * bandwidthHz) / sampleRateHz)));
}

/** Range cells on each side beyond which sidelobes are dropped. */
const WIDEST_CELLS = 48;
const FAINTEST_SIDELOBE = 1e-7;

/** |p(t)|², for echoes whose powers add. It is applied tap by tap, since an FFT's rounding would bury weak clutter. */
export class PowerSpread {
  /** In samples, to each side. */
  readonly reach: number;
  /** For each phase of a sample in turn, over the whole reach. */
  private readonly taps: Float32Array;

  static of(instrument: Instrument, spectrum: Spectrum, bandwidthHz: number): PowerSpread {
    const perSample = powerPointsPerSample(instrument);
    const reach = Math.min(4096, Math.ceil((WIDEST_CELLS * instrument.sampleRateHz) / bandwidthHz));
    return withScratch(() => {
      const band = new Band(instrument, 2 ** Math.ceil(Math.log2(8 * reach)), keptWidthHz(instrument));
      const gains = unitGains(band, spectrum);
      const pulse = band.signalOf(
        band.filter((_, bin) => gains[bin]),
        band.samples * perSample,
      );
      const power = pulse.timesConjugate(pulse).samples.re.slice(0, reach * perSample);
      return new PowerSpread(perSample, power, FAINTEST_SIDELOBE);
    });
  }

  /** `power` is the pulse's, at fine points from its peak on. */
  private constructor(
    private readonly perSample: number,
    private readonly power: Float32Array,
    faintest: number,
  ) {
    const shape = power.subarray(0, power.findLastIndex((value) => value > faintest) + 1);
    this.reach = Math.ceil(shape.length / this.perSample);
    const width = 2 * this.reach + 1;
    this.taps = new Float32Array(this.perSample * width).map(
      (_, n) => shape[Math.abs((this.reach - (n % width)) * this.perSample - Math.floor(n / width))] ?? 0,
    );
  }

  /** The same without its fainter sidelobes, which is quicker. */
  above(faintest: number): PowerSpread {
    return new PowerSpread(this.perSample, this.power, faintest);
  }

  /** From power at fine points to the power at each sample. */
  apply(density: Float32Array): Float32Array {
    const { perSample } = this;
    const samples = density.length / perSample;
    let [from, to] = [0, density.length - 1];
    while (from <= to && density[from] === 0) from++;
    while (to >= from && density[to] === 0) to--;
    const [first, end] = [Math.floor(from / perSample), Math.floor(to / perSample) + 1];
    return withScratch(() => {
      const powers = allocateZeros(4 * samples);
      this.addTo(powers, samples, first, end - first, (phases, stride) => {
        for (let phase = 0; phase < perSample; phase++) {
          const values = floats.subarray((phases + phase * stride) / 4);
          for (let n = first; n < end; n++) values[n - first] = density[n * perSample + phase];
        }
      });
      return floatsAt(powers, samples).slice();
    });
  }

  /** Spreads `count` of the `samples` at `powers`, from `first` on. `fill` writes each of their phases to its own array, `stride` bytes on. */
  addTo(
    powers: Address,
    samples: number,
    first: number,
    count: number,
    fill: (phases: Address, stride: number) => void,
  ): void {
    const { perSample, reach } = this;
    if (count <= 0) return;
    withScratch(() => {
      const [stride, width] = [4 * (count + 4 * reach + 16), 2 * reach + 1];
      const [phases, taps, sums] = [
        allocateZeros(perSample * stride),
        allocateFloats(this.taps),
        allocateZeros(stride),
      ];
      fill(phases + 8 * reach, stride);
      for (let phase = 0; phase < perSample; phase++)
        kernel.addFiltered(sums, phases + phase * stride, count + 2 * reach, taps + 4 * phase * width, width);
      const [from, end] = [Math.max(0, first - reach), Math.min(samples, first + count + reach)];
      kernel.addScaled(powers + 4 * from, sums + 4 * (from - first + reach), end - from, 1);
    });
  }
}
