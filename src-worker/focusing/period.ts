// Echoes are transformed over no more delay than they last.
import { pathPerSampleM } from '../scattering/setup';
import type { Band } from '../signals/band';
import { unitGains, type Spectrum } from '../signals/pulse-shape';
import { Signal } from '../signals/signal';

/** A stretch of delay that is taken as periodic. Paths count from the reference echo's. */
export class Period {
  readonly pointsPerM: number;
  /** The fine place from which echoes are dropped. */
  readonly lastPlace: number;
  /** The path of its sample 0. */
  readonly firstM: number;

  /** `offset` is its sample 0, in samples after the reference echo. An echo past `lastM` would ring round to its start. */
  constructor(
    readonly band: Band,
    readonly offset: number,
    lastM: number,
  ) {
    const sampleM = pathPerSampleM(band.instrument);
    this.firstM = offset * sampleM;
    this.pointsPerM = band.finePoints / band.samples / sampleM;
    this.lastPlace = Math.min(band.finePoints - 1, this.finePlace(lastM));
  }

  /** Among the band's fine points. */
  finePlace(pathM: number): number {
    return (pathM - this.firstM) * this.pointsPerM;
  }

  /** The pulse's shape, with the droop of an impulse train undone. `tilt` takes a frequency over the carrier's. */
  filter(pulse: Spectrum, tilt: (scale: number) => number = () => 1): Signal {
    const { band } = this;
    const gains = unitGains(band, pulse);
    return band.filter(
      (hertz, bin) =>
        (gains[bin] * tilt(Math.max(0, 1 - hertz / band.instrument.centerFrequencyHz))) / band.droop(bin),
    );
  }
}

/** Part of a swath's image, as the spectrum of each look. It lasts until the enclosing `withScratch` ends. */
export class Image {
  readonly spectra: Signal[];

  constructor(
    readonly period: Period,
    looks: number,
  ) {
    this.spectra = Array.from({ length: looks }, () => Signal.zeros(period.band.bins));
  }
}
