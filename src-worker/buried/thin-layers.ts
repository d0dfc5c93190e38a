// Interfaces nearer than a range cell reflect as one: (r₁ + r₂e) / (1 + r₁r₂e), with e = exp(2iknd), from the bottom up.
// That is r₁, plus the lower one's single echo times 1 / (1 + r₁r₂e), so each interface keeps an echo of its own.
import { LIGHT_SPEED_MPS, RADIANS_PER_DEGREE } from '../../src-shared/constants';
import {
  difference,
  phasor,
  power,
  product,
  quotient,
  scaled,
  squareRoot,
  sum,
  type Complex,
} from '../geometry/complex';
import { isMirrorsOnly, wavenumber, type Setup } from '../scattering/setup';
import { gradedPaths, type GradedPath } from './graded-path';
import { facesOf, permittivityIn, throughFaces, usualBottom } from './media';

/** Multiples count up to a range cell, and fade by this many, so that a thinning layer has no edge. */
const THICKEST_CELLS = 1.5;
/** Between these radians of two-way phase, the faces of a film stop sharing one relief. */
const FILM_RADIANS = [1, 2];
const ONE: Complex = [1, 0];

const fade = (value: number, from: number, to: number): number =>
  Math.cos((Math.PI / 2) * Math.max(0, Math.min(1, (value - from) / (to - from)))) ** 2;

/** The layers that are present, from the top. */
export function presentLayers(elevationsM: ArrayLike<number>): number[] {
  return Array.from({ length: elevationsM.length }, (_, layer) => layer).filter(
    (layer) => !(elevationsM[layer] <= elevationsM[layer + 1]),
  );
}

/** `measure` sets the fields, for speed. */
export class ThinLayers {
  /** The factor on an interface's own echo: of the multiples, and of a profile above that ends at an unusual depth. */
  re = 1;
  im = 0;
  /** On the power of its diffuse echo. A film scatters as one, from its top. */
  diffuse = 1;
  /** How far it shares the relief of the interface `leader` above it, from 0 to 1. */
  filmShare = 0;
  leader = 0;
  private readonly k: number;
  private readonly cellM: number;
  /** n cos θ of each layer. */
  private readonly upright: Complex[];
  private readonly thickestM: number[];
  private readonly teShare: number;
  private readonly graded: (GradedPath | undefined)[];
  /** The layers whose permittivity at the bottom depends on their thickness. */
  private readonly profiled: number[];

  /** `sine` is that of the incidence in the vacuum. */
  constructor(
    private readonly setup: Setup,
    private readonly sine: number,
  ) {
    this.k = wavenumber(setup.instrument);
    this.cellM = LIGHT_SPEED_MPS / setup.instrument.bandwidthHz;
    this.upright = setup.permittivities.map((permittivity) =>
      squareRoot(difference(permittivity, [sine ** 2, 0])),
    );
    this.graded = gradedPaths(setup.gradings, sine);
    this.profiled = [...this.graded.keys()].filter(
      (layer) => (setup.gradings?.[layer]?.profile.length ?? 0) > 1,
    );
    // No profile's n cos θ is below the vacuum's.
    this.thickestM = this.upright.map(([index], layer) =>
      isMirrorsOnly(setup)
        ? 0
        : (THICKEST_CELLS * this.cellM) /
          (2 * (this.profiled.includes(layer) ? Math.sqrt(1 - sine ** 2) : index)),
    );
    this.teShare = sine === 0 ? 1 : Math.cos(setup.source.azimuthDeg * RADIANS_PER_DEGREE) ** 2;
  }

  /** For each interface, the uppermost that lies within a chain of range cells of it. One with no echo stands alone. */
  groups(elevationsM: readonly number[]): number[] {
    const leaders = elevationsM.map((_, level) => level);
    const present = presentLayers(elevationsM);
    present.slice(1).forEach((layer, n) => {
      const above = present[n];
      if (this.pathM(elevationsM, above) < this.cellM) leaders[layer] = n === 0 ? 0 : leaders[above];
    });
    return leaders;
  }

  /** The power of the group that an interface leads, over that of the interface alone. */
  groupGain(elevationsM: readonly number[], level: number): number {
    const present = presentLayers(elevationsM);
    const own = Math.max(0, present.indexOf(level));
    const { alone, together } = this.reflections(elevationsM, present, 'te', (pathM) =>
      Number(pathM < this.cellM),
    );
    return power(alone[own]) > 0 ? power(together[own]) / power(alone[own]) : 1;
  }

  /** `elevationsM` holds those of every interface. */
  measure(elevationsM: ArrayLike<number>, level: number): this {
    this.re = 1;
    this.im = 0;
    this.diffuse = 1;
    this.filmShare = 0;
    for (let layer = 0; layer + 1 < elevationsM.length; layer++) {
      const thicknessM = elevationsM[layer] - elevationsM[layer + 1];
      if (thicknessM > 0 && thicknessM < this.thickestM[layer]) {
        this.measureThin(elevationsM, level);
        break;
      }
    }
    return this.profiled.length > 0 && this.profiled[0] < level
      ? this.measureBottoms(elevationsM, level)
      : this;
  }

  /** Whether an interface's echo is the same wherever each layer is thicker than this. */
  areUniform(leastM: readonly number[], level: number): boolean {
    if (level === 0) return !(leastM[0] <= 0);
    return (
      leastM.every((thicknessM, layer) => thicknessM > this.thickestM[layer]) && !(this.profiled[0] < level)
    );
  }

  /** What roughness leaves of the coherent echo that was measured last. */
  keptOf(
    statistics: readonly { coherentGain(roughness: number): number }[],
    level: number,
    roughness: number,
  ): number {
    const own = statistics[level].coherentGain(roughness);
    return this.filmShare > 0
      ? own + this.filmShare * (statistics[this.leader].coherentGain(roughness) - own)
      : own;
  }

  /** Fresnel's laws are tabled for each layer's usual bottom. This scales the echo to the bottoms that are here. */
  private measureBottoms(elevationsM: ArrayLike<number>, level: number): this {
    const { setup } = this;
    const here = (layer: number): Complex =>
      permittivityIn(setup, layer, elevationsM[layer] - elevationsM[layer + 1]);
    const usual = (layer: number): Complex => usualBottom(setup, layer);
    if (
      this.profiled.every((layer) => layer >= level || power(difference(here(layer), usual(layer))) < 1e-16)
    )
      return this;
    const layers = [...presentLayers(elevationsM).filter((layer) => layer < level), level];
    const [own, tabled] = [here, usual].map(
      (bottomOf) => throughFaces(facesOf(setup, layers, bottomOf), Math.sqrt(1 - this.sine ** 2)).te,
    );
    if (!(power(tabled) > 0)) return this;
    const factor = quotient(own, tabled);
    [this.re, this.im] = product([this.re, this.im], factor);
    this.diffuse *= power(factor);
    return this;
  }

  private measureThin(elevationsM: ArrayLike<number>, level: number): this {
    const present = presentLayers(elevationsM);
    const own = Math.max(0, present.indexOf(level));
    const thin = (pathM: number): number => fade(pathM / this.cellM, 1, THICKEST_CELLS);
    const film = (pathM: number): number => fade(this.k * pathM, FILM_RADIANS[0], FILM_RADIANS[1]);
    const pathAt = (n: number): number => this.pathM(elevationsM, present[n]);
    [this.re, this.im, this.diffuse] = [0, 0, 0];
    for (const [polarization, share] of [
      ['te', this.teShare],
      ['tm', 1 - this.teShare],
    ] as const) {
      if (share < 1e-6) continue;
      const { multiples } = this.reflections(elevationsM, present, polarization, thin);
      let [factor, chain] = [ONE, 1];
      for (let n = own - 1; n >= 0; n--) {
        // An echo from under a thick layer passes the thin ones above twice, with their multiples each time.
        chain *= thin(pathAt(n));
        factor = product(factor, product(multiples[n], sum(scaled(multiples[n], 1 - chain), [chain, 0])));
      }
      const { alone, together } = this.reflections(elevationsM, present, polarization, film);
      this.re += share * factor[0];
      this.im += share * factor[1];
      this.diffuse +=
        share * power(factor) * (power(alone[own]) > 0 ? power(together[own]) / power(alone[own]) : 1);
    }
    if (own === 0) return this;
    let top = own - 1;
    while (top > 0 && film(pathAt(top - 1)) > 0.5) top--;
    [this.filmShare, this.leader] = [film(pathAt(own - 1)), top === 0 ? 0 : present[top]];
    this.diffuse *= 1 - this.filmShare;
    return this;
  }

  /** Both ways through a layer; infinite through the last. */
  private pathM(elevationsM: ArrayLike<number>, layer: number): number {
    const thicknessM = elevationsM[layer] - elevationsM[layer + 1];
    return (
      2 * (this.graded[layer]?.to(thicknessM, thicknessM)[0] ?? this.upright[layer][0] * thicknessM) ||
      Infinity
    );
  }

  /** At the top of each present layer: its own reflection, that with the layers which `joins` below it, and the multiples' factor. */
  private reflections(
    elevationsM: ArrayLike<number>,
    present: readonly number[],
    polarization: 'te' | 'tm',
    joins: (pathM: number) => number,
  ): Record<'alone' | 'together' | 'multiples', Complex[]> {
    const admittance = (layer?: number): Complex => {
      if (layer === undefined) return [Math.sqrt(1 - this.sine ** 2), 0];
      return polarization === 'te'
        ? this.upright[layer]
        : quotient(this.upright[layer], this.setup.permittivities[layer]);
    };
    const thicknessM = (layer: number): number => elevationsM[layer] - elevationsM[layer + 1];
    const atBottom = (layer?: number): Complex => {
      if (layer === undefined || !this.graded[layer]) return admittance(layer);
      const permittivity = permittivityIn(this.setup, layer, thicknessM(layer));
      const upright = squareRoot(difference(permittivity, [this.sine ** 2, 0]));
      return polarization === 'te' ? upright : quotient(upright, permittivity);
    };
    const alone = present.map((layer, n) => {
      const [above, below] = [atBottom(present[n - 1]), admittance(layer)];
      return quotient(difference(above, below), sum(above, below));
    });
    const [together, multiples] = [[...alone], alone.map(() => ONE)];
    for (let n = present.length - 2; n >= 0; n--) {
      const [pathM, [index, extinction]] = [this.pathM(elevationsM, present[n]), this.upright[present[n]]];
      if (!(joins(pathM) > 1e-12)) continue;
      const nepers =
        this.graded[present[n]]?.to(thicknessM(present[n]), thicknessM(present[n]))[3] ??
        (this.k * pathM * extinction) / index;
      const through = scaled(phasor(this.k * pathM), joins(pathM) * Math.exp(-nepers));
      const beneath = product(through, together[n + 1]);
      multiples[n] = quotient(ONE, sum(ONE, product(alone[n], beneath)));
      together[n] = product(sum(alone[n], beneath), multiples[n]);
    }
    return { alone, together, multiples };
  }
}
