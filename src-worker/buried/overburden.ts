import { squareRoot } from '../geometry/complex';
import { wavenumber, type Setup } from '../scattering/setup';
import { gradedPaths, type GradedPath } from './graded-path';

/**
 * What the layers above a buried point do to its echo. By reciprocity the point answers as one in the vacuum would,
 * at its apparent depth, later by a fixed path and weaker by the loss. `measure` sets the fields, for speed.
 */
export class Overburden {
  /** Σ thickness / index, and more on a round body, whose surface is a lens. */
  apparentDepthM = 0;
  /** Both ways. */
  extraPathM = 0;
  /** Σ thickness / (n cos θ): how fast the path in the layers falls as the sine's square grows. */
  slantSpreadM = 0;
  nepers = 0;
  /** A bit for each layer above that is present. */
  crossed = 0;
  readonly cosine: number;
  readonly indices: number[];
  private readonly upright: number[];
  readonly nepersPerM: number[];
  private readonly curvature: number;
  readonly graded: (GradedPath | undefined)[];

  /** `sine` is that of the incidence in the vacuum. */
  constructor(setup: Setup, sine: number) {
    const roots = setup.permittivities.map(squareRoot);
    this.cosine = Math.sqrt(1 - sine ** 2);
    this.curvature = 1 / setup.world.radiusM;
    this.graded = gradedPaths(setup.gradings, sine);
    this.indices = roots.map(([index]) => index);
    this.upright = this.indices.map((index) => Math.sqrt(index ** 2 - sine ** 2));
    this.nepersPerM = roots.map(
      ([index, extinction], layer) =>
        (2 * wavenumber(setup.instrument) * extinction * index) / this.upright[layer],
    );
  }

  /** All of the path that lies in the layers, both ways. */
  get buriedPathM(): number {
    return this.extraPathM + 2 * this.apparentDepthM * this.cosine;
  }

  /** `elevationsM` holds those of the interfaces from the surface down to `level`. For a point inside a layer, `floorM` is that layer's bottom. */
  measure(elevationsM: ArrayLike<number>, level: number, floorM?: number): this {
    const { curvature } = this;
    let [spreadM, pathM, nepers, crossed] = [0, 0, 0, 0];
    this.slantSpreadM = 0;
    for (let layer = 0; layer < level; layer++) {
      const topM = elevationsM[layer];
      const bottomM = elevationsM[layer + 1];
      if (topM <= bottomM) continue;
      crossed |= 1 << layer;
      if (layer < this.graded.length && this.graded[layer]) {
        const thicknessM = topM - (layer === level - 1 ? (floorM ?? bottomM) : bottomM);
        const sums = (this.graded[layer] as GradedPath).to(topM - bottomM, thicknessM);
        pathM += sums[0];
        spreadM += sums[1] / ((1 + topM * curvature) * (1 + bottomM * curvature));
        this.slantSpreadM += sums[2];
        nepers += sums[3];
        continue;
      }
      spreadM +=
        (topM - bottomM) / (this.indices[layer] * (1 + topM * curvature) * (1 + bottomM * curvature));
      pathM += (topM - bottomM) * this.upright[layer];
      this.slantSpreadM += (topM - bottomM) / this.upright[layer];
      nepers += (topM - bottomM) * this.nepersPerM[layer];
    }
    const lift = 1 + elevationsM[0] * curvature;
    this.apparentDepthM = (spreadM * lift * lift) / (1 + spreadM * lift * curvature);
    this.extraPathM = 2 * (pathM - this.apparentDepthM * this.cosine);
    this.nepers = nepers;
    this.crossed = crossed;
    return this;
  }
}

/** The layer that reflects at an interface, or −1 where it has no echo. The surface's is that of whichever layer is exposed. */
export function reflectingLayer(elevationsM: ArrayLike<number>, level: number, crossed: number): number {
  let layer = level;
  while (layer + 1 < elevationsM.length && elevationsM[layer] <= elevationsM[layer + 1]) layer++;
  return level === 0 || (layer === level && crossed !== 0) ? layer : -1;
}
