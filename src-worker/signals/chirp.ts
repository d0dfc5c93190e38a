import type { Instrument } from '../../src-shared/scenario/presets';
import type { Samples } from '../../src-shared/waveforms/waveform';
import { phasor, scaled, type Complex } from '../geometry/complex';

/** s(t) = W(t) exp(iπ (B/T) (t − T/2)²) for 0 ≤ t < T. */
export function chirpAt({ pulseLengthS, bandwidthHz, pulseWindow }: Instrument, timeS: number): Complex {
  if (timeS < 0 || timeS >= pulseLengthS) return [0, 0];
  const window = pulseWindow === 'hann' ? Math.sin((Math.PI * timeS) / pulseLengthS) ** 2 : 1;
  return scaled(phasor(((Math.PI * bandwidthHz) / pulseLengthS) * (timeS - pulseLengthS / 2) ** 2), window);
}

let latest: { key: string; samples: Samples } | undefined;

/** Every block of a run asks for the same chirp, so the last one is kept. */
export function sampledChirp(instrument: Instrument): Samples {
  const key = JSON.stringify(instrument);
  if (latest?.key !== key) {
    const count = Math.round(instrument.pulseLengthS * instrument.sampleRateHz);
    const values = Array.from({ length: count }, (_, n) => chirpAt(instrument, n / instrument.sampleRateHz));
    latest = {
      key,
      samples: { re: Float32Array.from(values, ([re]) => re), im: Float32Array.from(values, ([, im]) => im) },
    };
  }
  return latest.samples;
}
