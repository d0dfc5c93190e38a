// Ground that other ground hides.
import type { Look } from '../geometry/look';
import { dot } from '../geometry/vector';
import { basisAt, type World } from '../geometry/world';
import type { HeightField } from './height-field';

/** A direction on the ground's grid, and the tangent of its angle above the horizon. */
interface Bearing {
  du: number;
  dv: number;
  rise: number;
}

export class Shadows {
  private readonly steepest: number;
  readonly highestM: number;

  constructor(
    private readonly field: HeightField,
    private readonly world: World,
    private readonly wavelengthM: number,
  ) {
    ({ steepest: this.steepest, highestM: this.highestM } = field.reliefOf(0));
  }

  /**
   * The share of the field that passes, from 0 to 1, between a point of the surface and both the antenna and the
   * source. Undefined where no ground within `radiusM` of the footprint's centre can be hidden.
   */
  seenFrom({ pose, wave, center }: Look, radiusM: number): ((u: number, v: number) => number) | undefined {
    const [nadirU, nadirV] = pose.nadir;
    const farthestM = radiusM + Math.hypot(center[0] - nadirU, center[1] - nadirV);
    // On a round body the source stands lower at the footprint's far side.
    const lowest = wave
      ? Math.atan(this.bearingOf(wave.direction, center).rise) - radiusM / this.world.radiusM
      : 0;
    const lowWave = lowest < Math.atan(this.steepest) ? wave : undefined;
    const lowAntenna = this.riseTo(pose.altitudeM, this.highestM, farthestM) < this.steepest;
    if (!lowWave && !lowAntenna) return undefined;
    return (u, v) => {
      const z = this.field.elevationM(0, u, v);
      const distanceM = Math.sqrt((nadirU - u) ** 2 + (nadirV - v) ** 2) || 1;
      const rise = lowAntenna ? this.riseTo(pose.altitudeM, z, distanceM) : Infinity;
      const seen =
        rise < this.steepest
          ? this.clear(
              u,
              v,
              z,
              { du: (nadirU - u) / distanceM, dv: (nadirV - v) / distanceM, rise },
              distanceM,
            )
          : 1;
      if (!wave) return seen * seen;
      return lowWave ? seen * this.clear(u, v, z, this.bearingOf(lowWave.direction, [u, v]), Infinity) : seen;
    };
  }

  private riseTo(altitudeM: number, groundM: number, distanceM: number): number {
    const { radiusM } = this.world;
    if (radiusM === Infinity) return (altitudeM - groundM) / distanceM;
    const [arc, orbitM] = [distanceM / radiusM, radiusM + altitudeM];
    return (orbitM * Math.cos(arc) - radiusM - groundM) / (orbitM * Math.sin(arc));
  }

  /** Towards where a wave comes from. */
  private bearingOf(direction: Look['pose']['up'], at: Look['center']): Bearing {
    const { along, left, up } = basisAt(this.world, at);
    const [a, b, { axis }] = [-dot(direction, along), -dot(direction, left), this.world];
    const level = Math.hypot(a, b) || 1e-12;
    return {
      du: (a * axis[0] - b * axis[1]) / level,
      dv: (a * axis[1] + b * axis[0]) / level,
      rise: -dot(direction, up) / level,
    };
  }

  /** A ray fades as it cuts deeper than half a Fresnel radius into the ground, since a hard edge would ring. */
  private clear(u: number, v: number, z: number, { du, dv, rise }: Bearing, endM: number): number {
    if (!(rise < this.steepest)) return 1;
    const { field, world } = this;
    const cosine = 1 / Math.sqrt(1 + rise * rise);
    let deepest = 0;
    for (let t = field.spacingM; t < endM && deepest < 1; t += Math.max(field.spacingM, t / 64)) {
      const rayM = z + t * rise + (t * t) / (2 * world.radiusM);
      const groundM = field.elevationM(0, u + t * du, v + t * dv);
      if (rayM > this.highestM || (Number.isNaN(groundM) && endM === Infinity)) break;
      if (!(groundM > rayM)) continue;
      const depth = (2 * (groundM - rayM) * cosine) / Math.sqrt((this.wavelengthM * t) / cosine);
      if (depth > deepest) deepest = depth;
    }
    return deepest < 1 ? Math.cos((Math.PI / 2) * deepest) ** 2 : 0;
  }
}
