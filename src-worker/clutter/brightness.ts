// The mean power of cells' echoes. The physics is in the kernel's cells/, and this keeps its records and tables.
import type { Illumination } from '../../src-shared/scenario/scenario';
import {
  allocate,
  allocateFloats,
  allocateTable,
  doubles,
  floats,
  kernel,
  host,
  type Address,
} from '../kernel/kernel';
import { GLINT } from '../roughness/lobes';
import { wavenumber, type Setup } from '../scattering/setup';
import { EchoStatistics, LOBE_TABLES } from './echo-statistics';
import { clutterGroundOf } from './ground';
import { Mirrors } from './mirrors';
import type { Viewpoint } from './viewpoint';

const VIEW_FLOATS = 20;
const TABLE_BYTES = 4 * (GLINT + 2);
/** Views of less weight are left out of a mean. */
const LEAST_WEIGHT = 1e-3;

/** Room for every table of lobes. Those in use lie at its start, and the rest is never touched. */
let shelf: Address | undefined;

/** The kernel's `View`, at a place among its floats. */
function writeView(at: number, view: Viewpoint, origin: Viewpoint, lobeGain: number): void {
  const record = floats;
  record[at] = view.px - origin.px;
  record[at + 1] = view.py - origin.py;
  record[at + 2] = view.pz - origin.pz;
  record[at + 3] = lobeGain;
  record[at + 4] = view.yx;
  record[at + 5] = view.yy;
  record[at + 6] = view.yz;
  record[at + 8] = view.kx;
  record[at + 9] = view.ky;
  record[at + 10] = view.kz;
  for (let n = 0; n < 3; n++) {
    record[at + 12 + n] = view.field[n];
    record[at + 16 + n] = view.field[3 + n];
  }
}

/** Of one interface's cell that the kernel has in hand. `shineMean` sets the two fields, for speed. */
export class Brightness {
  /** From the relief that no mesh carries. */
  diffuse = 0.5;
  /** From the facets, where they are not summed in phase. */
  mirror = 0.5;
  private readonly statistics: EchoStatistics;
  private readonly mirrors: Mirrors;
  /** The cell's record, counted in float64. */
  private readonly record = kernel.cellRecord() / 8;
  private mirrorTable: Float64Array | undefined = undefined;

  constructor(
    private readonly setup: Setup,
    private readonly illumination: Illumination,
    private readonly level: number,
  ) {
    this.statistics = EchoStatistics.of(setup, illumination, level);
    this.mirrors = new Mirrors(setup);
  }

  /**
   * It serves until the enclosing `withScratch` ends, or another `Brightness` is given views. `weights` are those of a
   * mean, by steps from its middle, and never rise.
   */
  watchFrom(views: readonly Viewpoint[], weights: readonly number[] = []): this {
    const { setup, statistics } = this;
    const [{ px, py, pz, external, pattern }] = views;
    const table = allocate(4 * VIEW_FLOATS * views.length);
    views.forEach((view, n) =>
      writeView(table / 4 + VIEW_FLOATS * n, view, views[0], statistics.lobeGain(view.look.incidenceSine)),
    );
    const rangeM = Math.max(1, clutterGroundOf(setup, this.illumination).heightM);
    kernel.setViews(
      table,
      px,
      py,
      pz,
      external,
      pattern !== undefined,
      wavenumber(setup.instrument),
      statistics.blur.glint,
      rangeM,
    );
    kernel.setWeights(
      allocateFloats(weights),
      weights.findLastIndex((weight) => weight >= LEAST_WEIGHT),
    );
    let free = (shelf ??= allocateTable(LOBE_TABLES * TABLE_BYTES));
    host.lobeTable = (octave, cosineStep) => {
      const lobes = statistics.lobes(octave, cosineStep);
      floats.set(lobes, free / 4);
      return (free += TABLE_BYTES) - TABLE_BYTES;
    };
    host.patternGain = (view, x, y, z) => views[view].pattern?.gain(x, y, z, external) ?? 1;
    this.mirrorTable = undefined;
    this.choose(2 ** this.level - 1, this.level);
    return this;
  }

  /** As for `Mirrors`. Until it is called, every layer is present. */
  choose(crossed: number, reflecting: number): void {
    const table = this.mirrors.choose(crossed, reflecting);
    if (table !== this.mirrorTable) floats.set((this.mirrorTable = table), kernel.mirrorTable() / 4);
  }

  /** The weighted mean over every `stride`th view about the middle one. */
  shineMean(middle: number, stride: number): void {
    kernel.shineMean(middle, stride);
    this.diffuse = doubles[this.record];
    this.mirror = doubles[this.record + 1];
  }
}
