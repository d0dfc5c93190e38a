// What the layers above a buried interface do to the cells of its rows. The kernel's rows/layers.ts finds it.
import { allocate, allocateDoubles, doubles, host, kernel, type Address } from '../kernel/kernel';
import type { KernelTiles, Offsets } from '../terrain/kernel-tiles';
import type { RowLayout } from './row-layout';
import type { Swath } from './swath';

/** Arrays in the kernel's memory, with a value for each cell of a row. */
export interface LayeredRow {
  /** Of each interface; and a table of those addresses. */
  elevations: Address[];
  elevationTable: Address;
  apparent: Address;
  /** The path that the layers add, from the base's. */
  extras: Address;
  /** The share of the field that their loss leaves. */
  passed: Address;
  /** Integers, with a bit for each layer that is present. */
  crossed: Address;
}

/** It serves until the enclosing `withScratch` ends, or another is made. */
export class RowLayers {
  private readonly record: Address;
  private readonly rises: Address;
  /** By interface above: where each cell's ray meets it, and the path that a metre of its height adds. */
  private readonly crossings: { offsets: Offsets; pathPerM: number }[];

  constructor(
    { scene: { overburden }, setup, illumination }: Swath,
    level: number,
    layout: RowLayout,
    private readonly tiles: KernelTiles,
    spacingM: number,
    baseExtraM: number,
  ) {
    const [{ indices, nepersPerM, graded }, count] = [overburden, layout.leftM.length];
    // A source overhead sends its own ray straight down.
    const legs = illumination === 'external' ? 1 : 2;
    this.rises = allocate(4 * count);
    this.crossings = indices.slice(0, level).map((index, own) => ({
      offsets: { i: allocate(4 * count), j: allocate(4 * count), count },
      pathPerM: legs * (index - (indices[own - 1] ?? 1)),
    }));
    const layers = this.crossings.flatMap(({ offsets }, own) => [
      ...[indices[own], nepersPerM[own], graded[own] ? 1 : 0, offsets.i, offsets.j],
      ...[NaN, 0, 0, 0, 0],
    ]);
    const { leftU, leftV, bendPerM } = layout;
    this.record = allocateDoubles([
      ...[count, level, 1 / setup.world.radiusM, baseExtraM],
      ...[leftU, leftV, -bendPerM * leftV, bendPerM * leftU].map((share) => share / spacingM),
      ...[allocateDoubles(layout.leftM), allocateDoubles(layers)],
    ]);
    host.gradedSums = (layer, thicknessM, to) =>
      doubles.set(graded[layer]?.to(thicknessM, thicknessM) ?? [], to / 8);
  }

  /** Fills in a row whose elevations have been read, about its nadir. */
  cross(row: LayeredRow, u: number, v: number, altitudeM: number): void {
    const { rises } = this;
    kernel.crossLayers(
      this.record,
      altitudeM,
      row.elevationTable,
      row.apparent,
      row.extras,
      row.passed,
      row.crossed,
    );
    this.crossings.forEach(({ offsets, pathPerM }, own) => {
      this.tiles.read(own, u, v, offsets, rises);
      kernel.addScaled(rises, row.elevations[own], offsets.count, -1);
      kernel.addScaled(row.extras, rises, offsets.count, pathPerM);
    });
  }
}
