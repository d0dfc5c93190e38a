// The random phase that statistical relief puts on one interface's echo: its own, and that of the interfaces crossed.
import type { Relief } from './spectra';
import { noRings } from './spectra';
import { RING_WAVENUMBERS, RINGS, varianceOf, type Rings } from './rings';

/** What the phase depends on, besides the angle. */
export interface Passage {
  wavenumber: number;
  /** Re √ε of each layer. */
  indices: readonly number[];
  /** Of each interface, under the track as a rule: Σ thickness / index. */
  apparentDepthsM: readonly number[];
  /** Of an external wave's incidence; absent for the radar's own pulse, which returns the way it came. */
  sine?: number;
}

/** Spectra of phase, in rad². */
export interface Screen {
  meshed: Rings;
  unmeshed: Rings;
  /** What backscatter gains, because a path and its reverse stay in phase where the two crossings see other relief. */
  reciprocal: Rings;
  /** The variance of that at a great depth. */
  mostReciprocal: number;
}

/** How far a ripple of this wavenumber is still itself after a wave has carried it `depthM` on. */
function likeness({ wavenumber: k, sine = 0 }: Passage, wavenumber: number, depthM: number): number {
  if (depthM === 0) return 1;
  const diffraction = (wavenumber ** 2 * depthM) / (2 * k);
  const nepers = (diffraction / 6) ** 2 + (wavenumber * depthM * sine) ** 2 / 4;
  return nepers < 40 ? Math.cos(diffraction) * Math.exp(-nepers) : 0;
}

/**
 * `cosine` is K⊥/2k in the vacuum. A metre of the reflector's height is 2k·n·cos θ of phase, and a metre of an
 * interface above it k·Δ(n·cos θ) on each crossing. `localScale` multiplies the variance of local relief.
 */
export function screenOf(
  passage: Passage,
  reliefs: readonly Relief[],
  level: number,
  cosine: number,
  localScale: number,
): Screen {
  const { wavenumber: k, indices, apparentDepthsM, sine } = passage;
  const upright = (layer: number): number => Math.sqrt((indices[layer] ?? 1) ** 2 - 1 + cosine ** 2);
  const screen = { meshed: noRings(), unmeshed: noRings(), reciprocal: noRings(), mostReciprocal: 0 };
  for (const relief of reliefs) {
    const terms = relief.interfaces
      .filter((own) => own <= level)
      .map((own) => ({
        perM: 2 * k * (upright(own - 1) - (own < level ? upright(own) : 0)),
        aboveM: apparentDepthsM[level] - apparentDepthsM[own],
      }));
    const scale = (relief.local ? localScale : 1) / 2;
    for (const { perM, aboveM } of terms)
      if (aboveM > 0) screen.mostReciprocal += scale * perM ** 2 * varianceOf(relief.unmeshed);
    for (let ring = 0; ring < RINGS; ring++) {
      if (relief.meshed[ring] === 0 && relief.unmeshed[ring] === 0) continue;
      const ripple = RING_WAVENUMBERS[ring];
      let squared = 0;
      let parted = 0;
      for (const a of terms) {
        for (const b of terms)
          squared +=
            a.perM *
            b.perM *
            (likeness(passage, ripple, a.aboveM - b.aboveM) + likeness(passage, ripple, a.aboveM + b.aboveM));
        if (sine === undefined) parted += a.perM ** 2 * (1 - likeness(passage, ripple, 2 * a.aboveM));
      }
      screen.meshed[ring] += scale * Math.max(0, squared) * relief.meshed[ring];
      screen.unmeshed[ring] += scale * Math.max(0, squared) * relief.unmeshed[ring];
      screen.reciprocal[ring] += scale * parted * relief.unmeshed[ring];
    }
  }
  return screen;
}
