// The coherent image of level ground where rows do not hold. Focusing leaves a level mirror as it is, so nothing is
// summed: each look is the nearest of a few pulses, moved by its interface's drift.
import { range } from 'd3-array';
import { withScratch } from '../kernel/kernel';
import { readPair } from '../processing/line-response';
import { computeResponses, floatsPerResponse } from '../scattering/responses';
import { pathPerSampleM, wavenumber } from '../scattering/setup';
import { unitGains, type Spectrum } from '../signals/pulse-shape';
import { Signal } from '../signals/signal';
import type { Terrain } from '../terrain/tiles';
import { steadyLengthM } from './focus-plan';
import { Image } from './period';
import { driftOf, framed, pulseLook } from './projected-looks';
import type { Swath } from './swath';

/** Gives the way to make one interface's image. */
export function levelImager(swath: Swath, facets: Terrain, spectrum: Spectrum): (level: number) => Image {
  const { plan, setup, focus, band, segment, looksM, groundM, illumination } = swath;
  const [altitudeM, lengthM] = [segment.altitudeAt(segment.middleM), looksM[looksM.length - 1] - looksM[0]];
  const needed = Math.ceil(lengthM / steadyLengthM(plan, altitudeM, altitudeM - groundM, segment.climb));
  const each = Math.ceil(looksM.length / Math.max(1, needed));
  const looks = Array.from(looksM, (distanceM) => pulseLook(swath, distanceM, groundM));
  const groups = range(0, looks.length, each).map((first) =>
    range(first, Math.min(looks.length, first + each)),
  );
  const pulses = groups.map((own) => framed(swath, looks[own[own.length >> 1]], swath.offset));
  const shape = { samples: band.samples, reachM: focus.pulses?.reachM[illumination] ?? 0 };
  const responses = computeResponses(setup, facets, pulses, shape);
  const size = setup.permittivities.length * floatsPerResponse(band.samples);
  const [gains, turnsPerM] = [unitGains(band, spectrum), wavenumber(setup.instrument) / (2 * Math.PI)];
  return (level) => {
    const [image, filter] = [new Image(swath.period, looks.length), band.filter((_, bin) => gains[bin])];
    groups.forEach((own, n) =>
      withScratch(() => {
        const { plain } = readPair(responses.subarray(n * size), band.samples, [level]);
        const inBand = band.spectrumOf(plain.resized(band.samples), Signal.blank(band.bins));
        const drift = driftOf(swath, level, segment.first + Math.floor(own[0] / focus.looks));
        for (const look of own) {
          const { driftM } = drift(looks[look], pulses[n]);
          const turnsPerBin = driftM / pathPerSampleM(setup.instrument) / band.samples;
          image.spectra[look]
            .setProduct(inBand, filter)
            .rotate(1, -driftM * turnsPerM - (turnsPerBin * band.bins) / 2, turnsPerBin);
        }
      }),
    );
    return image;
  };
}
