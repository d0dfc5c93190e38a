// The parts of one swath's image, for a unit source.
import { phasor, product, scaled } from '../geometry/complex';
import { allocateFloats, kernel, withScratch } from '../kernel/kernel';
import { wavenumber } from '../scattering/setup';
import { ImpulseTrain } from '../signals/band';
import type { Spectrum } from '../signals/pulse-shape';
import { hash } from '../signals/random';
import { Signal } from '../signals/signal';
import { HeightField } from '../terrain/height-field';
import type { Terrain } from '../terrain/tiles';
import type { SpeckleRows } from './speckle-rows';
import { levelImager } from './level-looks';
import { Looks } from './looks';
import { Image } from './period';
import { ProjectedLooks, type PulseEchoes } from './projected-looks';
import { filteredRows } from './row-filter';
import { coherentRows } from './strip';
import type { Swath } from './swath';
import { targetImages } from './target-images';

/** Gives the way to make one interface's coherent echo; undefined where it has none. */
export function coherentImager(
  swath: Swath,
  facets: Terrain,
  echoes: PulseEchoes,
  pulse: Spectrum,
): (level: number) => Image | undefined {
  if (swath.view.backProjected[swath.segment.first]) {
    if (swath.focus.pulses?.level) return levelImager(swath, facets, pulse);
    const projected = new ProjectedLooks(swath, echoes);
    return (level) => {
      const image = new Image(swath.period, swath.looksM.length);
      projected.addTo(image.spectra, level, pulse);
      return image;
    };
  }
  const field = new HeightField(facets);
  return (level) => {
    const aperture = swath.apertureOf(level);
    const rows = coherentRows(swath, field, level, aperture, pulse);
    return rows && filteredRows(rows, aperture, swath.looksM);
  };
}

export function addSpeckle(
  swath: Swath,
  speckle: SpeckleRows,
  pulse: Spectrum,
  add: (image: Image) => void,
): void {
  withScratch(() => {
    const rows = speckle.spectra(pulse);
    if (rows) add(filteredRows(rows, swath.aperture, swath.looksM));
  });
}

/** Each target is a row of its own, at its own distance. */
export function addTargets(
  swath: Swath,
  levels: readonly number[],
  pulse: Spectrum,
  add: (image: Image) => void,
): void {
  for (const { echo, distanceM, laterM, amplitude } of targetImages(swath, levels)) {
    const period = swath.periodFor(laterM, laterM, 'coherent');
    if (!period || period.finePlace(laterM) > period.lastPlace) continue;
    const aperture = swath.apertureFor(echo.target.elevationsM);
    // A row stands for ground that runs on along the track, which echoes √(iπA/k) / spacing times as strongly.
    const turn = phasor(wavenumber(swath.setup.instrument) * laterM + Math.PI / 4);
    withScratch(() => {
      const [train, filter] = [
        new ImpulseTrain(period.band),
        period.filter(pulse, (scale) => 1 / Math.sqrt(scale || 1)),
      ];
      train.add(
        period.finePlace(laterM),
        ...product(scaled(amplitude, aperture.fresnelM / swath.view.rowM), turn),
      );
      const spectra = [train.drain(filter, Signal.blank(period.band.bins))];
      add(filteredRows({ period, firstM: distanceM, spectra }, aperture, swath.looksM));
    });
  }
}

/** Noise of unit mean power, as smooth along the track as the image is. `shares` gives its power in each bin. */
export function noiseLooks(swath: Swath, shares: Float64Array, key: number): Looks {
  const { aperture, band, period, view, segment } = swath;
  const looks = new Looks(swath);
  withScratch(() => {
    const { firstM, count } = swath.rowsFor(aperture);
    const firstRow = Math.round((firstM - segment.originM) / view.rowM);
    const rms = allocateFloats(shares.map((share) => Math.sqrt(share / aperture.rowPower)));
    const spectra = Array.from({ length: count }, (_, row) => {
      const noise = Signal.blank(band.bins);
      const keys = [0, 1].map((n) => hash(key, segment.first, firstRow + row, n));
      kernel.fillGaussian(noise.re, noise.im, rms, band.bins, 0, keys[0], keys[1]);
      return noise;
    });
    looks.add(filteredRows({ period, firstM, spectra }, aperture, swath.looksM));
  });
  return looks;
}
