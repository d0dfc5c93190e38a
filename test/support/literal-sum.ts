import { LIGHT_SPEED_MPS } from '../../src-shared/constants';
import { amplitudeAt } from '../../src-worker/scattering/reference/echoes';

/** Σ a·s(t − τ)·exp(ik L̇ (t − τ)) in float64, with the chirp evaluated at every sample for every echo. Interleaved √W. */
export function literalSum(instrument, echoes, startS, samples, dopplerSign = 1) {
  const { centerFrequencyHz, bandwidthHz, pulseLengthS, sampleRateHz, powerW, pulseWindow } = instrument;
  const k = (2 * Math.PI * centerFrequencyHz) / LIGHT_SPEED_MPS;
  const impedance = 120 * Math.PI;
  const area = (1.67 * Math.PI) / k ** 2;
  const scale =
    (Math.sqrt(12 * Math.PI * impedance * powerW) / (4 * Math.PI)) * Math.sqrt(area / (2 * impedance));
  const line = new Float64Array(2 * samples);
  for (const echo of echoes) {
    const [re, im] = amplitudeAt(echo, k);
    const lateS = echo.pathM / LIGHT_SPEED_MPS - startS;
    for (let n = Math.max(0, Math.ceil(lateS * sampleRateHz)); n < samples; n++) {
      const t = n / sampleRateHz - lateS;
      if (t >= pulseLengthS) break;
      const gain = scale * (pulseWindow === 'hann' ? Math.sin((Math.PI * t) / pulseLengthS) ** 2 : 1);
      const phase =
        ((Math.PI * bandwidthHz) / pulseLengthS) * (t - pulseLengthS / 2) ** 2 +
        dopplerSign * k * echo.rateMps * t;
      const c = gain * Math.cos(phase),
        s = gain * Math.sin(phase);
      line[2 * n] += re * c - im * s;
      line[2 * n + 1] += re * s + im * c;
    }
  }
  return line;
}
