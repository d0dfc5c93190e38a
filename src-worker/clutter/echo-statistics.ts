import { LRUCache } from 'lru-cache';
import { fresnelRadiusM, type Illumination } from '../../src-shared/scenario/scenario';
import { lobesOf, type Blur } from '../roughness/lobes';
import { varianceOf } from '../roughness/rings';
import { screenOf, type Passage, type Screen } from '../roughness/screen';
import { refractiveIndices, wavenumber, type Setup } from '../scattering/setup';
import { clutterGroundOf, incidenceSine, type ClutterGround } from './ground';

/** Lobes are tabled at this many values of K⊥/2k, and at variances an octave apart. */
const COSINE_STEPS = 32;
const ROUGHNESS_OCTAVES = 8;
export const LOBE_TABLES = (2 * ROUGHNESS_OCTAVES + 1) * (COSINE_STEPS + 1);
/** Some 300 dB under a mirror's lobe. Products of less would turn denormal in float32, and slow. */
const FAINTEST_LOBE = 1e-25;

function blurOf(
  { instrument, facets, world }: Setup,
  { cellM, heightM }: ClutterGround,
  bistatic: boolean,
): Blur & { glint: number } {
  const leverM = heightM / (1 + heightM / world.radiusM);
  const perGroundM = ((bistatic ? 1 : 2) * wavenumber(instrument)) / leverM;
  const fresnelM = fresnelRadiusM(instrument, leverM);
  // A level cell's glint must have died away where the facets hand over to the cells.
  const mirrorM = Math.min(Math.max(0.8 * fresnelM, 0.6 * cellM), facets.footprintRadiusM / 9);
  return {
    least: 0.6 * Math.min(cellM, fresnelM) * perGroundM,
    narrowest: 0.5 * fresnelM * perGroundM,
    glint: mirrorM * perGroundM,
  };
}

/** From the variances of phase that all ground has, and that its local roughness adds. */
class Coherence {
  private readonly usualGain: number;

  constructor(
    private readonly steadyVariance: number,
    private readonly localVariance: number,
  ) {
    this.usualGain = Math.exp(-(steadyVariance + localVariance) / 2);
  }

  coherentGain(localRoughness = 1): number {
    if (localRoughness === 1) return this.usualGain;
    return Math.exp(-(this.steadyVariance + localRoughness * this.localVariance) / 2);
  }
}

const made = new LRUCache<string, EchoStatistics>({ max: 40 });

/** What the statistical relief does to one interface's echo. Its tables are made as they are needed. */
export class EchoStatistics {
  private readonly ground: ClutterGround;
  private readonly passage: Passage;
  readonly blur: Blur & { glint: number };
  private readonly cosine: number;
  private readonly tables: (Float32Array | undefined)[];
  private readonly usual: Coherence;
  /** Every tile asks for each look's. */
  private readonly bySine = new LRUCache<number, Coherence>({ max: 256 });
  private readonly usualObliquity: number;

  static of(setup: Setup, illumination: Illumination, level: number): EchoStatistics {
    const ground = clutterGroundOf(setup, illumination);
    const key = ground.coarseLobes?.keys[level] ?? `${ground.key} ${level}`;
    const statistics = made.get(key) ?? new EchoStatistics(setup, illumination, level);
    made.set(key, statistics);
    return statistics;
  }

  private constructor(
    setup: Setup,
    illumination: Illumination,
    private readonly level: number,
  ) {
    this.ground = clutterGroundOf(setup, illumination);
    const sine = incidenceSine(setup, illumination, this.ground.heightM);
    this.cosine = Math.sqrt(1 - sine ** 2);
    this.passage = {
      wavenumber: wavenumber(setup.instrument),
      indices: refractiveIndices(setup),
      apparentDepthsM: this.ground.apparentDepthsM,
      sine: illumination === 'active' ? undefined : sine,
    };
    this.blur = blurOf(setup, this.ground, illumination === 'external');
    this.tables = Array.from({ length: LOBE_TABLES });
    this.usual = this.coherenceAt(this.cosine);
    this.usualObliquity = this.obliquity(this.cosine);
  }

  /** What is left of a facet's field: exp(−σ²K⊥²/2), with the K⊥ of one that mirrors towards the antenna. */
  coherentGain(localRoughness = 1): number {
    return this.usual.coherentGain(localRoughness);
  }

  /** The same under one look's own incidence, which may differ from the usual. */
  slanted(sine?: number): Coherence {
    if (!sine) return this.usual;
    const coherence = this.bySine.get(sine) ?? this.coherenceAt(Math.sqrt(1 - sine ** 2));
    this.bySine.set(sine, coherence);
    return coherence;
  }

  /** What the lobes are to be multiplied by under such a look. */
  lobeGain(sine?: number): number {
    return sine && this.level > 0 ? this.usualObliquity / this.obliquity(Math.sqrt(1 - sine * sine)) : 1;
  }

  /**
   * Whether the statistical relief above focuses the pulse on this interface. Backscatter then gains more than the
   * 3 dB that the lobes allow for, which hold while scattering is weak and again once the field is wholly scrambled.
   */
  get focuses(): boolean {
    const { reciprocal, mostReciprocal } = this.screen(this.cosine, 1);
    return varianceOf(reciprocal) > 1 && varianceOf(reciprocal) < 0.7 * mostReciprocal;
  }

  /** `octave` counts from the least variance. */
  lobes(octave: number, cosineStep: number): Float32Array {
    return this.tables[octave * (COSINE_STEPS + 1) + cosineStep] ?? this.tabulate(octave, cosineStep);
  }

  private coherenceAt(cosine: number): Coherence {
    const steady = varianceOf(this.screen(cosine, 0).unmeshed);
    return new Coherence(steady, varianceOf(this.screen(cosine, 1).unmeshed) - steady);
  }

  private screen(cosine: number, localScale: number): Screen {
    return screenOf(this.passage, this.ground.reliefs, this.level, cosine, localScale);
  }

  private tabulate(octave: number, cosineStep: number): Float32Array {
    const stride = this.ground.coarseLobes?.cosineStride ?? 1;
    const rest = cosineStep % stride;
    if (rest > 0) {
      const [low, high] = [0, stride].map((steps) => this.lobes(octave, cosineStep - rest + steps));
      const between = low.map((value, n) => value + (rest / stride) * (high[n] - value));
      return (this.tables[octave * (COSINE_STEPS + 1) + cosineStep] = between);
    }
    const cosine = Math.max(0.5, cosineStep) / COSINE_STEPS;
    const screen = this.screen(cosine, 2 ** (octave - ROUGHNESS_OCTAVES));
    const gain = this.obliquity(cosine) / this.usualObliquity;
    const lobes = lobesOf(screen, this.passage.wavenumber, this.blur).map((value) =>
      gain * value > FAINTEST_LOBE ? gain * value : 0,
    );
    return (this.tables[octave * (COSINE_STEPS + 1) + cosineStep] = new Float32Array(lobes));
  }

  /** Away from the mirror direction, less passes the surface, and what does meets a buried interface more steeply. */
  private obliquity(cosine: number): number {
    if (this.level === 0) return 1;
    const upright = (layer: number): number => Math.sqrt(this.passage.indices[layer] ** 2 - 1 + cosine ** 2);
    return (cosine / (cosine + upright(0))) ** 4 * (cosine / upright(this.level - 1)) ** 2;
  }
}
