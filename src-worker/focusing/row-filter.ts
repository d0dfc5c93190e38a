// The filter along the track, which turns rows into looks.
import { LRUCache } from 'lru-cache';
import type { Band } from '../signals/band';
import { allocate, integersAt, kernel, withScratch } from '../kernel/kernel';
import { Signal } from '../signals/signal';
import { STEPS_PER_ROW, type Aperture } from './aperture';
import { Image, type Period } from './period';

/** Frequencies that lie further from the carrier than this share are filtered as if they lay there. */
const WIDEST_SHARE = 0.3;

const tapsMade = new LRUCache<string, Float32Array>({
  maxSize: 2e7,
  sizeCalculation: (values) => values.byteLength,
});

/** The narrowest scale of the aperture's response within the band. */
const leastScale = ({ instrument }: Band): number =>
  1 - Math.min(WIDEST_SHARE, instrument.bandwidthHz / 2 / instrument.centerFrequencyHz);

export const filterReachM = (aperture: Aperture, band: Band): number => aperture.reachM / leastScale(band);

/** An aperture spans fixed angles, so its response narrows as the frequency rises. Real parts, then imaginary, by step. */
function tapsOf(aperture: Aperture, band: Band, steps: number): Float32Array {
  const { bins, instrument } = band;
  const { re, im } = aperture;
  const scales = Float64Array.from({ length: bins }, (_, bin) =>
    Math.max(
      leastScale(band),
      Math.min(1 + WIDEST_SHARE, 1 - band.frequencyHz(bin) / instrument.centerFrequencyHz),
    ),
  );
  const taps = new Float32Array(2 * steps * bins);
  for (let step = 0; step < steps; step++) {
    for (let bin = 0; bin < bins; bin++) {
      const at = step * scales[bin];
      const before = at | 0;
      if (before + 1 >= re.length) continue;
      taps[step * bins + bin] = scales[bin] * (re[before] + (at - before) * (re[before + 1] - re[before]));
      taps[(steps + step) * bins + bin] =
        scales[bin] * (im[before] + (at - before) * (im[before + 1] - im[before]));
    }
  }
  return taps;
}

/** Spectra of rows that lie `rowM` apart. */
export interface Rows {
  period: Period;
  firstM: number;
  /** Undefined for a row that holds nothing. */
  spectra: (Signal | undefined)[];
}

/** What the rows give at each look's distance. It lasts until the enclosing `withScratch` ends. */
export function filteredRows(
  { period, firstM, spectra }: Rows,
  aperture: Aperture,
  looksM: Float64Array,
): Image {
  const [{ band }, image] = [period, new Image(period, looksM.length)];
  const steps = Math.ceil(filterReachM(aperture, band) / aperture.stepM);
  const key = `${aperture.key} ${band.samples} ${band.bins} ${JSON.stringify(band.instrument)}`;
  const values = tapsMade.get(key) ?? tapsOf(aperture, band, steps);
  tapsMade.set(key, values);
  withScratch(() => {
    const all = Signal.of({
      re: values.subarray(0, values.length / 2),
      im: values.subarray(values.length / 2),
    });
    const terms = allocate(16 * spectra.length);
    const addresses = integersAt(terms, 4 * spectra.length);
    image.spectra.forEach((look, n) => {
      const at = Math.round((looksM[n] - firstM) / aperture.stepM);
      const last = Math.min(spectra.length - 1, Math.floor((at + steps - 1) / STEPS_PER_ROW));
      let end = 0;
      for (let row = Math.max(0, Math.ceil((at - steps + 1) / STEPS_PER_ROW)); row <= last; row++) {
        const spectrum = spectra[row];
        if (!spectrum) continue;
        const tapsBytes = 4 * band.bins * Math.abs(at - row * STEPS_PER_ROW);
        addresses[end++] = spectrum.re;
        addresses[end++] = spectrum.im;
        addresses[end++] = all.re + tapsBytes;
        addresses[end++] = all.im + tapsBytes;
      }
      kernel.sumProducts(look.re, look.im, band.bins, terms, end / 4);
    });
  });
  return image;
}
