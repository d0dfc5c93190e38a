import { LIGHT_SPEED_MPS } from '../../../src-shared/constants';
import { phasor, product, scaled, sum, type Complex } from '../../geometry/complex';
import { binFrequency } from '../../signals/fft';
import { passbandGain } from '../passband';
import { floatsPerResponse } from '../responses';
import { dopplerEpochS, pathPerSampleM, wavenumber, type FramedLook, type Setup } from '../setup';
import { amplitudeAt, type Echo } from './echoes';

/** One look's responses as `computeResponses` lays them out, summed echo by echo and frequency by frequency. */
export function referenceResponses(
  setup: Setup,
  echoes: readonly Echo[],
  look: FramedLook,
  samples: number,
): Float32Array {
  const { instrument, facets, permittivities } = setup;
  const k0 = wavenumber(instrument);
  const epochS = dopplerEpochS(instrument, look.wave !== undefined);
  const firstPathM = look.referencePathM + look.offset * pathPerSampleM(instrument);
  const length = 2 ** Math.ceil(Math.log2(samples));
  const responses = new Float64Array(permittivities.length * floatsPerResponse(samples));
  const atCenter = echoes.map((echo) => amplitudeAt(echo, k0));
  for (let bin = 0; bin < length; bin++) {
    const cycles = binFrequency(bin, length);
    const gain = passbandGain(setup, cycles * instrument.sampleRateHz) / length;
    if (gain === 0) continue;
    const k = k0 - (2 * Math.PI * cycles * instrument.sampleRateHz) / LIGHT_SPEED_MPS;
    const spectra = permittivities.flatMap((): Complex[] => [
      [0, 0],
      [0, 0],
    ]);
    echoes.forEach((echo, n) => {
      const rateMps = echo.rateMps - look.referenceRateMps;
      const a =
        facets.model === 'wideband'
          ? amplitudeAt(echo, k)
          : product(atCenter[n], phasor((k - k0) * echo.pathM));
      const framed = product(
        a,
        phasor(k0 * (rateMps * epochS - look.referencePathM) - (k - k0) * firstPathM),
      );
      spectra[2 * echo.interface] = sum(spectra[2 * echo.interface], framed);
      spectra[2 * echo.interface + 1] = sum(spectra[2 * echo.interface + 1], scaled(framed, rateMps));
    });
    spectra.forEach((value, which) => {
      for (let n = 0; n < samples; n++) {
        const [re, im] = product(scaled(value, gain), phasor(2 * Math.PI * cycles * n));
        responses[2 * which * samples + n] += re;
        responses[(2 * which + 1) * samples + n] += im;
      }
    });
  }
  return Float32Array.from(responses);
}
