// The mean power of cells' echoes. The physics is in the kernel's cells/, and this keeps its records and tables.
import type { Illumination } from '../../src-shared/scenario/scenario';
import {
  allocate,
  allocateFloats,
  allocateTable,
  doubles,
  floats,
  kernel,
  setHost,
  type Address,
  type Host,
} from '../kernel/kernel';
import { GLINT } from '../roughness/lobes';
import { wavenumber, type Setup } from '../scattering/setup';
import type { Cell } from './cells';
import { EchoStatistics, LOBE_TABLES } from './echo-statistics';
import { clutterGroundOf } from './ground';
import { Mirrors } from './mirrors';
import type { Viewpoint } from './viewpoint';

const VIEW_FLOATS = 20;
const TABLE_BYTES = 4 * (GLINT + 2);
/** Where the cell's record holds its two results. */
const POWERS = 18;
/** Views of less weight are left out of a mean. */
const LEAST_WEIGHT = 1e-3;

/** Room for every table of lobes. Those in use lie at its start, and the rest is never touched. */
let shelf: Address | undefined;

/** Of one interface. Its methods set the two fields, for speed. */
export class Brightness implements Host {
  /** From the relief that no mesh carries. */
  diffuse = 0.5;
  /** From the facets, where they are not summed in phase. */
  mirror = 0.5;
  private readonly statistics: EchoStatistics;
  private readonly mirrors: Mirrors;
  /** The cell's record, counted in float64. */
  private readonly record = kernel.cellRecord() / 8;
  private views: readonly Viewpoint[] = [];
  private weights: Address = 0;
  private reach = 0;
  private powers: Address = 0;
  private nextTable: Address = 0;
  private mirrorTable: Float64Array | undefined = undefined;

  constructor(
    private readonly setup: Setup,
    private readonly illumination: Illumination,
    level: number,
  ) {
    this.statistics = EchoStatistics.of(setup, illumination, level);
    this.mirrors = new Mirrors(setup);
  }

  /**
   * It serves until the enclosing `withScratch` ends, or another `Brightness` is given views. `weights` are those of a
   * mean, by steps from its middle, and never rise.
   */
  watchFrom(views: readonly Viewpoint[], weights: ArrayLike<number> = []): this {
    const { setup, statistics } = this;
    const [{ px, py, pz, external, pattern }] = views;
    const table = allocate(4 * VIEW_FLOATS * views.length);
    views.forEach((view, n) => {
      const [slant, { field }] = [statistics.lobeGain(view.look.incidenceSine), view];
      const at = table / 4 + VIEW_FLOATS * n;
      floats.set([view.px - px, view.py - py, view.pz - pz, slant, view.yx, view.yy, view.yz], at);
      if (external) floats.set([view.kx, view.ky, view.kz, 0, field[0], field[1], field[2], 0, field[3], field[4], field[5]], at + 8);
    });
    [this.views, this.weights, this.powers] = [views, allocateFloats(weights), allocate(16 * views.length)];
    this.reach = Array.from(weights).findLastIndex((weight) => weight >= LEAST_WEIGHT);
    this.nextTable = shelf ??= allocateTable(LOBE_TABLES * TABLE_BYTES);
    this.mirrorTable = undefined;
    const { heightM } = clutterGroundOf(setup, this.illumination);
    kernel.setViews(table, external, pattern !== undefined, wavenumber(setup.instrument), statistics.blur.glint, heightM);
    setHost(this);
    return this;
  }

  /** The weighted mean over every `stride`th view about the middle one. */
  shineMean(cell: Cell, middle: number, stride: number): void {
    this.show(cell);
    kernel.shineMean(middle, stride, this.reach, this.weights);
    this.diffuse = doubles[this.record + POWERS];
    this.mirror = doubles[this.record + POWERS + 1];
  }

  /** At every view, for `read` to give. */
  shineEach(cell: Cell): void {
    this.show(cell);
    kernel.shineEach(this.powers, this.views.length);
  }

  read(view: number): this {
    this.diffuse = doubles[(this.powers >>> 3) + 2 * view];
    this.mirror = doubles[(this.powers >>> 3) + 2 * view + 1];
    return this;
  }

  /** How the last cell's power grows, as a share of itself, from its right edge to its left under this heading. */
  leftwardGrowth(view: number, cos: number, sin: number): number {
    return kernel.growthAcross(view, -sin, cos);
  }

  lobeTable(octave: number, cosineStep: number): Address {
    const lobes = this.statistics.lobes(octave, cosineStep);
    floats.set(lobes, this.nextTable / 4);
    return (this.nextTable += TABLE_BYTES) - TABLE_BYTES;
  }

  patternGain(view: number, x: number, y: number, z: number): number {
    const { pattern, external } = this.views[view];
    return pattern?.gain(x, y, z, external) ?? 1;
  }

  private show(cell: Cell): void {
    const table = this.mirrors.choose(cell.crossed, cell.reflecting);
    if (table !== this.mirrorTable) floats.set((this.mirrorTable = table), kernel.mirrorTable() / 4);
    const record = doubles;
    const at = this.record;
    const origin = this.views[0];
    record[at] = cell.x - origin.px;
    record[at + 1] = cell.y - origin.py;
    record[at + 2] = cell.z - origin.pz;
    record[at + 3] = cell.ux;
    record[at + 4] = cell.uy;
    record[at + 5] = cell.uz;
    record[at + 6] = cell.vx;
    record[at + 7] = cell.vy;
    record[at + 8] = cell.vz;
    record[at + 9] = cell.nx;
    record[at + 10] = cell.ny;
    record[at + 11] = cell.nz;
    record[at + 12] = cell.sideM;
    record[at + 13] = cell.bendU;
    record[at + 14] = cell.bendV;
    record[at + 15] = cell.twist;
    record[at + 16] = cell.areaM2;
    record[at + 17] = cell.localRoughness;
  }
}
