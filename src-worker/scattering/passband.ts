import type { Setup } from './setup';

type Band = Pick<Setup, 'instrument' | 'facets'>;

/** Responses are flat over the instrument's band and fade beyond it, which keeps them short in time. */
function edgesHz({ instrument, facets }: Band): { flatHz: number; stopHz: number } {
  const { sampleRateHz, bandwidthHz, centerFrequencyHz } = instrument;
  // The wideband filter has a pole at zero frequency.
  const stopHz = Math.min(
    sampleRateHz / 2,
    2.2 * bandwidthHz,
    facets.model === 'wideband' ? 0.9 * centerFrequencyHz : Infinity,
  );
  return { flatHz: Math.max(bandwidthHz / 2, 0.6 * stopHz), stopHz };
}

export function passbandGain(band: Band, frequencyHz: number): number {
  const { flatHz, stopHz } = edgesHz(band);
  const beyondHz = Math.abs(frequencyHz) - flatHz;
  if (beyondHz <= 0) return 1;
  return beyondHz < stopHz - flatHz ? Math.cos((Math.PI / 2) * (beyondHz / (stopHz - flatHz))) ** 2 : 0;
}

/** Samples before the first echo and after the last that hold the passband's ringing. */
export function guardSamples(band: Band): number {
  const { flatHz, stopHz } = edgesHz(band);
  return Math.ceil(
    band.instrument.sampleRateHz * Math.min(5 / (stopHz - flatHz), 128 / band.instrument.bandwidthHz),
  );
}
