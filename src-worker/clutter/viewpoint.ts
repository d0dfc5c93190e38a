import type { Look } from '../geometry/look';
import type { Cell } from './cells';
import { Beam, type Antenna } from '../antenna/antenna';

const NONE = [0, 0, 0] as const;
const NO_FIELD = new Float64Array(6);

/** A look as plain numbers, for loops over many cells. */
export class Viewpoint {
  readonly external: boolean;
  readonly px: number;
  readonly py: number;
  readonly pz: number;
  /** The dipole. */
  readonly yx: number;
  readonly yy: number;
  readonly yz: number;
  /** Absent where the dipole's own pattern is all. */
  readonly pattern: Beam | undefined;
  /** The external wave's direction and field. */
  readonly kx: number;
  readonly ky: number;
  readonly kz: number;
  readonly field: Float64Array;
  /** Set by `aim`: the unit vector from the antenna to a cell, and k̂ᵢ − k̂ₛ there. */
  ox = 0.5;
  oy = 0.5;
  oz = 0.5;
  gx = 0.5;
  gy = 0.5;
  gz = 0.5;
  rangeM = 0.5;

  constructor(
    readonly look: Look,
    antenna: Antenna | undefined,
  ) {
    const { pose, wave } = look;
    this.external = wave !== undefined;
    ({ 0: this.px, 1: this.py, 2: this.pz } = pose.position);
    const beam = antenna && new Beam(antenna, pose);
    this.pattern = beam?.isShaped ? beam : undefined;
    ({ 0: this.yx, 1: this.yy, 2: this.yz } = beam?.dipole ?? pose.left);
    ({ 0: this.kx, 1: this.ky, 2: this.kz } = wave?.direction ?? NONE);
    this.field = wave ? Float64Array.of(...wave.field.re, ...wave.field.im) : NO_FIELD;
  }

  /** `pathVia`, with the layers above. */
  pathM({ x, y, z, extraPathM }: Cell): number {
    const dx = x - this.px;
    const dy = y - this.py;
    const dz = z - this.pz;
    const rangeM = Math.sqrt(dx * dx + dy * dy + dz * dz);
    return extraPathM + rangeM + (this.external ? this.kx * dx + this.ky * dy + this.kz * dz : rangeM);
  }

  aim({ x, y, z }: Pick<Cell, 'x' | 'y' | 'z'>): void {
    const dx = x - this.px;
    const dy = y - this.py;
    const dz = z - this.pz;
    this.rangeM = Math.sqrt(dx * dx + dy * dy + dz * dz);
    const perM = 1 / this.rangeM;
    this.ox = dx * perM;
    this.oy = dy * perM;
    this.oz = dz * perM;
    this.gx = this.ox + (this.external ? this.kx : this.ox);
    this.gy = this.oy + (this.external ? this.ky : this.oy);
    this.gz = this.oz + (this.external ? this.kz : this.oz);
  }

  /** How much the path grows along a displacement, at the cell that was aimed at. */
  growthM(x: number, y: number, z: number): number {
    return this.gx * x + this.gy * y + this.gz * z;
  }

  /** From the footprint's centre. */
  distanceM(u: number, v: number): number {
    const { center } = this.look;
    return Math.sqrt((u - center[0]) ** 2 + (v - center[1]) ** 2);
  }
}
