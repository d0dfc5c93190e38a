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

/** The relief lies on interfaces at some heights above the reflector, each with its own phase for a metre. */
function addRelief(
  screen: Screen,
  passage: Passage,
  { meshed, unmeshed }: Relief,
  phasesPerM: Float64Array,
  abovesM: Float64Array,
  scale: number,
): void {
  for (let ring = 0; ring < RINGS; ring++) {
    if (meshed[ring] === 0 && unmeshed[ring] === 0) continue;
    const ripple = RING_WAVENUMBERS[ring];
    let squared = 0;
    let parted = 0;
    for (let a = 0; a < abovesM.length; a++) {
      for (let b = 0; b < abovesM.length; b++)
        squared +=
          phasesPerM[a] *
          phasesPerM[b] *
          (likeness(passage, ripple, abovesM[a] - abovesM[b]) +
            likeness(passage, ripple, abovesM[a] + abovesM[b]));
      if (passage.sine === undefined)
        parted += phasesPerM[a] ** 2 * (1 - likeness(passage, ripple, 2 * abovesM[a]));
    }
    screen.meshed[ring] += scale * Math.max(0, squared) * meshed[ring];
    screen.unmeshed[ring] += scale * Math.max(0, squared) * unmeshed[ring];
    screen.reciprocal[ring] += scale * parted * unmeshed[ring];
  }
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
  const { wavenumber: k, indices, apparentDepthsM } = passage;
  const upright = (layer: number): number => Math.sqrt((indices[layer] ?? 1) ** 2 - 1 + cosine ** 2);
  const screen = { meshed: noRings(), unmeshed: noRings(), reciprocal: noRings(), mostReciprocal: 0 };
  for (const relief of reliefs) {
    const own = relief.interfaces.filter((each) => each <= level);
    const phasesPerM = Float64Array.from(
      own,
      (each) => 2 * k * (upright(each - 1) - (each < level ? upright(each) : 0)),
    );
    const abovesM = Float64Array.from(own, (each) => apparentDepthsM[level] - apparentDepthsM[each]);
    const scale = (relief.local ? localScale : 1) / 2;
    for (const [n, perM] of phasesPerM.entries())
      if (abovesM[n] > 0) screen.mostReciprocal += scale * perM ** 2 * varianceOf(relief.unmeshed);
    if (own.length > 0) addRelief(screen, passage, relief, phasesPerM, abovesM, scale);
  }
  return screen;
}
