import { allocate, allocateFloats, floats, kernel, withScratch, type Address } from '../kernel/kernel';
import { elevationAtCell, TILE_CELLS, TILE_VERTICES, type Terrain, type TileIndex } from './tiles';

const NO_BOUNDS = Float32Array.from([0, Infinity, -Infinity].flatMap((from) => [from, from, from, from]));

type Bounds = Record<'steepest' | 'lowestM' | 'highestM', number>;

const squareOf = (tile: Float32Array, level: number): Float32Array =>
  tile.subarray(level * TILE_VERTICES, (level + 1) * TILE_VERTICES);

/** A terrain's tiles, laid out for many quick readings. */
export class HeightField {
  readonly spacingM: number;
  readonly indices: TileIndex[];
  private readonly perM: number;
  private readonly tiles: (Float32Array | undefined)[];
  private readonly firstColumn: number;
  private readonly firstRow: number;
  private readonly columns: number;
  readonly interfaces: number;

  constructor({ facetM, interfaces, tiles }: Terrain) {
    this.spacingM = facetM;
    this.perM = 1 / facetM;
    this.interfaces = interfaces;
    this.indices = [...tiles.keys()].map((key) => key.split(',').map(Number) as [number, number]);
    const [columns, rows] = [0, 1].map((axis) => this.indices.map((index) => index[axis]));
    [this.firstColumn, this.firstRow] = [Math.min(...columns), Math.min(...rows)];
    this.columns = Math.max(0, Math.max(...columns) - this.firstColumn + 1);
    this.tiles = Array.from({
      length: this.columns && this.columns * (Math.max(...rows) - this.firstRow + 1),
    });
    [...tiles.values()].forEach((tile, n) => {
      this.tiles[(rows[n] - this.firstRow) * this.columns + columns[n] - this.firstColumn] = tile;
    });
  }

  tile(column: number, row: number): Float32Array | undefined {
    const [across, down] = [column - this.firstColumn, row - this.firstRow];
    return across >= 0 && across < this.columns && down >= 0
      ? this.tiles[down * this.columns + across]
      : undefined;
  }

  /** NaN on nodata, and where no tile is loaded. */
  elevationM(level: number, u: number, v: number): number {
    const i = u * this.perM;
    const j = v * this.perM;
    const tile = this.tile(Math.floor(i / TILE_CELLS), Math.floor(j / TILE_CELLS));
    return tile ? elevationAtCell(tile, level, i, j) : NaN;
  }

  /** The steepest slope of an interface's facets, and its lowest and highest points. */
  reliefOf(level: number, indices: readonly TileIndex[] = this.indices): Bounds {
    return this.bound(indices, (square, tile) => floats.set(squareOf(tile, level), square / 4));
  }

  /** A layer's least thickness. */
  thinnestM(layer: number, indices: readonly TileIndex[]): number {
    return this.bound(indices, (square, tile) => {
      floats.set(squareOf(tile, layer), square / 4);
      withScratch(() =>
        kernel.addScaled(square, allocateFloats(squareOf(tile, layer + 1)), TILE_VERTICES, -1),
      );
    }).lowestM;
  }

  /** `fill` writes each tile's heights. */
  private bound(indices: readonly TileIndex[], fill: (square: Address, tile: Float32Array) => void): Bounds {
    return withScratch(() => {
      const square = allocate(4 * TILE_VERTICES);
      const bounds = allocateFloats(NO_BOUNDS);
      for (const index of indices) {
        fill(square, this.tile(...index) as Float32Array);
        kernel.boundRelief(bounds, square);
      }
      const lanes = (n: number): Float32Array => floats.subarray(bounds / 4 + 4 * n, bounds / 4 + 4 * n + 4);
      return {
        steepest: Math.sqrt(2 * Math.max(...lanes(0))) / this.spacingM,
        lowestM: Math.min(...lanes(1)),
        highestM: Math.max(...lanes(2)),
      };
    });
  }

  /** Whether the tiles hold a map of local roughness. */
  get hasLocalRoughness(): boolean {
    return this.tiles.some((tile) => tile && tile.length > this.interfaces * TILE_VERTICES);
  }

  localRoughness(u: number, v: number): number {
    return this.elevationM(this.interfaces, u, v);
  }
}
