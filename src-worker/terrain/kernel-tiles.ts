import { allocateFloats, allocateIntegers, kernel, type Address } from '../kernel/kernel';
import type { HeightField } from './height-field';
import { TILE_CELLS, TILE_VERTICES, type TileIndex } from './tiles';

/** Offsets on the ground, as two arrays of cells in the kernel's memory. */
export interface Offsets {
  i: Address;
  j: Address;
  count: number;
}

/** Some tiles of a field, in the kernel's memory. They last until the enclosing `withScratch` ends. */
export class KernelTiles {
  private readonly table: Address;
  private readonly firstColumn: number;
  private readonly firstRow: number;
  private readonly columns: number;
  private readonly rows: number;

  constructor(
    private readonly field: HeightField,
    indices: readonly TileIndex[],
  ) {
    const [columns, rows] = [0, 1].map((axis) => indices.map((index) => index[axis]));
    [this.firstColumn, this.firstRow] = [columns, rows].map((own) => (own.length > 0 ? Math.min(...own) : 0));
    this.columns = Math.max(this.firstColumn, ...columns) - this.firstColumn + 1;
    this.rows = Math.max(this.firstRow, ...rows) - this.firstRow + 1;
    const blank = allocateFloats(new Float32Array((field.interfaces + 1) * TILE_VERTICES).fill(NaN));
    const tiles = indices.map((index) => allocateFloats(field.tile(...index) as Float32Array));
    const table = new Uint32Array(1 + this.columns * this.rows).fill(blank);
    tiles.forEach((tile, n) => {
      table[1 + (rows[n] - this.firstRow) * this.columns + columns[n] - this.firstColumn] = tile;
    });
    this.table = allocateIntegers(table);
  }

  offsetsOf(alongUM: Float64Array, alongVM: Float64Array): Offsets {
    const [i, j] = [alongUM, alongVM].map((offsetsM) =>
      allocateFloats(offsetsM.map((offsetM) => offsetM / this.field.spacingM)),
    );
    return { i, j, count: alongUM.length };
  }

  /** Makes them the kernel's field, with offsets from this point. */
  centerOn(u: number, v: number): void {
    const { table, columns, rows, field } = this;
    kernel.setField(
      table,
      columns,
      rows,
      u / field.spacingM - this.firstColumn * TILE_CELLS,
      v / field.spacingM - this.firstRow * TILE_CELLS,
    );
  }

  /** NaN on nodata, and off these tiles. The level after the last interface is the local roughness. */
  read(level: number, u: number, v: number, { i, j, count }: Offsets, into: Address): void {
    this.centerOn(u, v);
    kernel.readHeights(into, level, i, j, count);
  }
}
