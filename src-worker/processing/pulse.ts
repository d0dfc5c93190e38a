import { withScratch } from '../kernel/kernel';
import { passbandGain } from '../scattering/passband';
import { activeAmplitude, dopplerEpochS, wavenumber, type Setup } from '../scattering/setup';
import { sampledChirp } from '../signals/chirp';
import { binFrequency, fftLength, forward, inverse } from '../signals/fft';
import { Signal } from '../signals/signal';
import { convolve, type LineResponse } from './line-response';

/** The radar's chirp: its echoes, and its matched filter. It lasts until the enclosing `withScratch` ends. */
export class Pulse {
  readonly chirp: Signal;
  private readonly spectrum: Signal;
  private readonly ramped: Signal;
  private readonly matched: Signal;
  /** Σ|chirp|², less the little that lies outside the passband, so that an echo keeps its power exactly. */
  private readonly energy: number;
  private turnsPerSample = NaN;

  /** `lags` is the most that will be compressed at once. */
  constructor(
    private readonly setup: Setup,
    responseSamples: number,
    lags: number,
  ) {
    this.chirp = Signal.of(sampledChirp(setup.instrument));
    const length = fftLength(this.chirp.length + responseSamples);
    [this.spectrum, this.ramped] = [Signal.blank(length), Signal.blank(length)];
    this.matched = forward(this.chirp.resized(fftLength(lags + this.chirp.length - 1)));
    this.energy = this.energyThrough((frequencyHz) => passbandGain(setup, frequencyHz));
  }

  /** The raw echo in √W, from the response's first sample on. */
  echo(response: LineResponse): Signal {
    const { instrument } = this.setup;
    if (response.turnsPerSample !== this.turnsPerSample) {
      this.turnsPerSample = response.turnsPerSample;
      withScratch(() => {
        const k = wavenumber(instrument);
        this.spectrum.clear().add(this.chirp).rotate(1, 0, this.turnsPerSample);
        forward(
          this.ramped
            .clear()
            .add(
              this.spectrum.quadratureRamp(
                -k * dopplerEpochS(instrument, false),
                k / instrument.sampleRateHz,
              ),
            ),
        );
        forward(this.spectrum);
      });
    }
    return convolve(response, this.spectrum, this.ramped, activeAmplitude(instrument));
  }

  /** Correlates with the chirp at unit gain. Lag 0 is the first received sample. */
  compress(received: Signal, lags: number): Signal {
    const { length } = this.matched;
    const spectrum = forward(received.resized(length)).timesConjugate(this.matched);
    return inverse(spectrum)
      .part(0, lags)
      .rotate(1 / (length * this.energy));
  }

  /** The power that compression leaves of noise of unit power, spread evenly over a band. */
  noiseGain(bandwidthHz: number): number {
    const inBand = this.energyThrough((frequencyHz) => Number(Math.abs(frequencyHz) <= bandwidthHz / 2));
    return (inBand * this.setup.instrument.sampleRateHz) / bandwidthHz / this.energy ** 2;
  }

  private energyThrough(gainAt: (frequencyHz: number) => number): number {
    const { re, im } = this.matched.samples;
    const rateHz = this.setup.instrument.sampleRateHz;
    return (
      re.reduce(
        (sum, _, bin) => sum + (re[bin] ** 2 + im[bin] ** 2) * gainAt(binFrequency(bin, re.length) * rateHz),
        0,
      ) / re.length
    );
  }
}
