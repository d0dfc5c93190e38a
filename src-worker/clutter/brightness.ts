import type { Illumination } from '../../src-shared/scenario/scenario';
import { GLINT, LOBE_POINTS } from '../roughness/lobes';
import { wavenumber, type Setup } from '../scattering/setup';
import type { Cell } from './cells';
import { COSINE_STEPS, EchoStatistics, ROUGHNESS_OCTAVES } from './echo-statistics';
import { Mirrors } from './mirrors';
import type { Viewpoint } from './viewpoint';

/**
 * The mean power of a cell's echo, for an emitted field of 1/R or a plane wave of unit amplitude:
 * σ⁰ dA / 4πD², with σ⁰ = (ΓK⁴ / 2K⊥²) × its lobe. `shine` sets the two fields, for speed.
 */
export class Brightness {
  /** From the relief that no mesh carries. */
  diffuse = 0.5;
  /** From the facets, where they are not summed in phase. */
  mirror = 0.5;
  private glint = 0.5;
  private readonly k: number;
  private readonly statistics: EchoStatistics;
  private readonly mirrors: Mirrors;
  private readonly factor: number;

  constructor(setup: Setup, illumination: Illumination, level: number) {
    this.statistics = EchoStatistics.of(setup, illumination, level);
    this.mirrors = new Mirrors(setup);
    // The usual stack, lest V8 drop its compiled `shine` on meeting the first change.
    this.mirrors.choose(2 ** level - 1, level);
    this.k = wavenumber(setup.instrument);
    this.factor = this.k ** 2 / (8 * Math.PI);
  }

  shine(cell: Cell, view: Viewpoint): void {
    view.aim(cell);
    this.diffuse = 0;
    this.mirror = 0;
    this.glint = 0;
    // K⊥/k, and its part from the scattered ray.
    const normal = -view.growthM(cell.nx, cell.ny, cell.nz);
    const facing = -(view.ox * cell.nx + view.oy * cell.ny + view.oz * cell.nz);
    if (facing <= 0 || normal <= facing) return;
    const squared = view.gx * view.gx + view.gy * view.gy + view.gz * view.gz;
    const point =
      Math.min(0.99999, Math.sqrt(Math.sqrt(Math.abs(squared - normal * normal) / 4))) * LOBE_POINTS;
    const cosineStep = Math.min(0.99999, normal / 2) * COSINE_STEPS;
    if (cell.localRoughness === 1) this.addLobes(ROUGHNESS_OCTAVES, cosineStep, point, 1);
    else this.addLocalLobes(cell.localRoughness, cosineStep, point);
    if (this.glint > 1e-6) this.mirror += this.glint * this.glintLobe(cell, view, normal);
    if (this.diffuse === 0 && this.mirror === 0) return;
    this.mirrors.choose(cell.crossed, cell.reflecting);
    const perArea = 1 / (view.rangeM * view.rangeM);
    const { heardRe, heardIm } = this.mirrors.hear(view);
    const heard = (heardRe * heardRe + heardIm * heardIm) * (view.external ? 1 : perArea);
    const slant = view.external ? this.statistics.lobeGain(view.look.incidenceSine) : 1;
    const gain =
      (slant * this.factor * heard * perArea * cell.areaM2 * squared * squared) / (normal * normal);
    this.diffuse *= gain;
    this.mirror *= gain;
  }

  /** A bell over the slopes that the cell spans, so that no glint falls between two cells. */
  private glintLobe(cell: Cell, view: Viewpoint, normal: number): number {
    const perM = this.k / cell.sideM;
    const alongU = perM * view.growthM(cell.ux, cell.uy, cell.uz);
    const alongV = perM * view.growthM(cell.vx, cell.vy, cell.vz);
    const { bendU, bendV, twist } = cell;
    const spread = (perM * normal) ** 2 / 4;
    const least = this.statistics.blur.glint ** 2;
    const uu = least + spread * (bendU * bendU + twist * twist);
    const vv = least + spread * (bendV * bendV + twist * twist);
    const uv = spread * twist * (bendU + bendV);
    const determinant = uu * vv - uv * uv;
    const squares = vv * alongU * alongU - 2 * uv * alongU * alongV + uu * alongV * alongV;
    return squares < 50 * determinant ? Math.exp(-squares / (2 * determinant)) / Math.sqrt(determinant) : 0;
  }

  private addLocalLobes(roughness: number, cosineStep: number, point: number): void {
    const held = Math.max(2 ** -ROUGHNESS_OCTAVES, Math.min(0.999 * 2 ** ROUGHNESS_OCTAVES, roughness));
    const octave = Math.floor(Math.log2(held));
    const share = held / 2 ** octave - 1;
    this.addLobes(ROUGHNESS_OCTAVES + octave, cosineStep, point, 1 - share);
    this.addLobes(ROUGHNESS_OCTAVES + octave + 1, cosineStep, point, share);
  }

  private addLobes(octave: number, cosineStep: number, point: number, weight: number): void {
    const step = cosineStep | 0;
    const low = this.statistics.lobes(octave, step);
    const high = this.statistics.lobes(octave, step + 1);
    const at = 2 * (point | 0);
    const next = point - (point | 0);
    const onHigh = weight * (cosineStep - step);
    const onLow = weight - onHigh;
    this.glint += onLow * low[GLINT] + onHigh * high[GLINT];
    this.diffuse +=
      onLow * (low[at] + next * (low[at + 2] - low[at])) +
      onHigh * (high[at] + next * (high[at + 2] - high[at]));
    this.mirror +=
      onLow * (low[at + 1] + next * (low[at + 3] - low[at + 1])) +
      onHigh * (high[at + 1] + next * (high[at + 3] - high[at + 1]));
  }
}
