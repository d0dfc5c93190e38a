// Focusing as it is defined: each compressed line is read at a pixel's true path, and the lines are summed in phase.
import type { Samples } from '../../src-shared/waveforms/waveform';
import { pathVia, type Look } from '../geometry/look';
import type { Vector } from '../geometry/vector';

/** A platform's place, and the path that its delays and phases count from. */
export interface Vantage {
  look: Look;
  referencePathM: number;
}

/** Sampled finely enough to be read by linear interpolation. */
export interface CompressedLine extends Vantage, Samples {
  firstPathM: number;
  stepM: number;
}

/** A column of the image. Its paths count from the reference, and `pixelAt` gives the pixel that each stands for, and its depth below the datum. */
export interface PixelColumn extends Vantage {
  firstPathM: number;
  stepM: number;
  samples: number;
  /** Between the pixels whose paths are worked out in full. */
  nodeSamples: number;
  pixelAt(pathM: number): { point: Vector; depthM: number };
}

/** How a line counts in one column. */
export interface Contribution {
  line: CompressedLine;
  weight: number;
  /** How much the cosine of its incidence exceeds the column's. A level mirror's path grows by that, twice its depth below the datum. */
  moreCosine: number;
  /** How much later, against the reference, the level layers of the interface in hand answer than at the column. */
  driftM: number;
}

/**
 * Scaled so that a level mirror keeps its amplitude. Under a slanting source the Doppler of such a mirror depends on its
 * depth, so each pixel is centred on that of the interface. Its sum is then that of the weights with the pixel's phases.
 */
export function backProject(
  column: PixelColumn,
  contributions: readonly Contribution[],
  wavenumber: number,
): Samples {
  const { samples, nodeSamples, firstPathM, stepM } = column;
  const [re, im, mirrorRe, mirrorIm] = [0, 1, 2, 3].map(() => new Float64Array(samples));
  const pixels = Array.from({ length: Math.ceil(samples / nodeSamples) + 1 }, (_, node) =>
    column.pixelAt(firstPathM + node * nodeSamples * stepM),
  );
  const ownM = pixels.map(({ point }) => pathVia(column.look, point) - column.referencePathM);
  contributions.forEach(({ line, weight, moreCosine, driftM }) => {
    const laterM = pixels.map(
      ({ point, depthM }, node) =>
        pathVia(line.look, point) - line.referencePathM - ownM[node] - 2 * depthM * moreCosine,
    );
    const driftCos = Math.cos(wavenumber * driftM);
    const driftSin = -Math.sin(wavenumber * driftM);
    for (let node = 0; node + 1 < pixels.length; node++) {
      const growthM = (laterM[node + 1] - laterM[node]) / nodeSamples;
      const turnCos = Math.cos(wavenumber * growthM);
      const turnSin = -Math.sin(wavenumber * growthM);
      let cos = weight * Math.cos(wavenumber * laterM[node]);
      let sin = -weight * Math.sin(wavenumber * laterM[node]);
      let at =
        (firstPathM + node * nodeSamples * stepM + laterM[node] + driftM - line.firstPathM) / line.stepM;
      const end = Math.min(samples, (node + 1) * nodeSamples);
      const step = (stepM + growthM) / line.stepM;
      for (let n = node * nodeSamples; n < end; n++) {
        if (at >= 0 && at + 1 < line.re.length) {
          const before = at | 0;
          const i = line.re[before] + (at - before) * (line.re[before + 1] - line.re[before]);
          const q = line.im[before] + (at - before) * (line.im[before + 1] - line.im[before]);
          const turnedI = i * cos - q * sin;
          const turnedQ = i * sin + q * cos;
          re[n] += turnedI * driftCos - turnedQ * driftSin;
          im[n] += turnedI * driftSin + turnedQ * driftCos;
        }
        mirrorRe[n] += cos;
        mirrorIm[n] += sin;
        const turned = cos * turnCos - sin * turnSin;
        sin = cos * turnSin + sin * turnCos;
        cos = turned;
        at += step;
      }
    }
  });
  const perMirror = (n: number): number => 1 / (mirrorRe[n] ** 2 + mirrorIm[n] ** 2);
  return {
    re: Float32Array.from(re, (_, n) => (re[n] * mirrorRe[n] + im[n] * mirrorIm[n]) * perMirror(n)),
    im: Float32Array.from(im, (_, n) => (im[n] * mirrorRe[n] - re[n] * mirrorIm[n]) * perMirror(n)),
  };
}
