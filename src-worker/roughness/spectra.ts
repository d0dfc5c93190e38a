// The spectra of the relief that is treated statistically.
import type { FineRoughness } from '../../src-shared/scenario/scenario';
import { LOG_STEP, RING_WAVENUMBERS, RINGS, ringWavenumber, type Rings } from './rings';

/** One random field. It lies on one interface, and on any that run parallel to it. */
export interface Relief {
  interfaces: number[];
  /** What the facets carry, but the far ground's larger cells do not. */
  meshed: Rings;
  /** What neither carries. */
  unmeshed: Rings;
  /** Whether its variance goes with the terrain's map of local roughness. */
  local: boolean;
}

export const noRings = (): Rings => new Float64Array(RINGS);

/** Adds a spectrum, given as the variance beyond each wavenumber. The last ring takes all that is finer. */
function addBeyond(rings: Rings, beyond: (wavenumber: number) => number): Rings {
  for (let ring = 0, inside = beyond(ringWavenumber(-0.5)); ring < RINGS; ring++) {
    const outside = ring + 1 < RINGS ? beyond(ringWavenumber(ring + 0.5)) : 0;
    rings[ring] += inside - outside;
    inside = outside;
  }
  return rings;
}

/** Adds a field of correlation exp(−r²/l²). Sampled, not averaged over each ring, which would lift its steep tail. */
export function addGaussian(rings: Rings, variance: number, lengthM: number): Rings {
  for (let ring = 0; ring < RINGS; ring++) {
    const x = (RING_WAVENUMBERS[ring] * lengthM) ** 2 / 4;
    if (x < 60) rings[ring] += variance * 2 * x * Math.exp(-x) * LOG_STEP;
  }
  return rings;
}

/** Γ(x) for x between 0 and 2, from Stirling's series eight steps up. */
function gamma(x: number): number {
  const z = x + 8;
  let value = Math.sqrt((2 * Math.PI) / z) * (z / Math.E) ** z * Math.exp(1 / (12 * z) - 1 / (360 * z ** 3));
  for (let step = 0; step < 8; step++) value /= x + step;
  return value;
}

/** For fBm with D = s²r^2H, the variance beyond κ is this × κ^(−2H). */
export function selfAffineLevel(hurst: number, rmsStepM: number, stepM: number): number {
  return ((rmsStepM / stepM ** hurst) ** 2 * 2 ** (2 * hurst - 1) * gamma(1 + hurst)) / gamma(1 - hurst);
}

export function fineRings(fine: FineRoughness, defaultOuterScaleM: number): Rings {
  if (fine.kind === 'gaussian') return addGaussian(noRings(), fine.rmsHeightM ** 2, fine.correlationM);
  if (fine.kind === 'exponential')
    return addBeyond(
      noRings(),
      (wavenumber) => fine.rmsHeightM ** 2 / Math.hypot(1, wavenumber * fine.correlationM),
    );
  const { hurst, rmsStepM, stepM, outerScaleM = defaultOuterScaleM } = fine;
  const level = selfAffineLevel(hurst, rmsStepM, stepM);
  return addBeyond(
    noRings(),
    (wavenumber) => level * Math.max(wavenumber, (2 * Math.PI) / outerScaleM) ** (-2 * hurst),
  );
}
