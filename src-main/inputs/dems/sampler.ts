import type { MapGrid } from '../../../src-shared/terrain/dem-description';
import type { BlockCache, Level } from './blocks';
import { BoxFilter, ROUNDING_PIXELS } from './box-filter';
import type { Grid } from './grid';
import { oddStride } from './statistics';
import { sampleInWindow, type Footprint } from './window';

/** A wider mean is taken over every third, ninth… pixel. */
const WIDEST_BOX = 32;

const within = (position: number, size: number): boolean =>
  Math.abs(position - size / 2) <= size / 2 + ROUNDING_PIXELS;

/** The stride and cell count of a box `ratio` pixels wide. */
function boxSide(ratio: number, pixels: number): [number, number] {
  const wanted = Math.max(1, Math.min(ratio * (1 + 1e-6), pixels / 2));
  let stride = 1;
  while (wanted / stride >= WIDEST_BOX + 1) stride *= 3;
  return [stride, Math.floor(wanted / stride)];
}

/** Heights at points of the raster, given by column and row. Each depends on its own point and the spacing, and on nothing else. */
export class Sampler {
  constructor(
    private readonly grid: Grid,
    private readonly cache: BlockCache,

    private readonly pixelSizeM: [number, number],
  ) {}

  /** Averages over as many whole pixels as fit in the spacing, so that finer relief does not alias. */
  sample(pixels: Float64Array, spacingM: number): Promise<Float64Array> {
    const { grid, pixelSizeM } = this;
    const [strideY, rows] = boxSide(spacingM / pixelSizeM[1], grid.height);
    const widestPixelM = pixelSizeM[0] / grid.narrowing(grid.height / 2);
    return this.evaluate(pixels, (row) => {
      const [strideX, columns] = boxSide(spacingM / (widestPixelM * grid.narrowing(row)), grid.width);
      return { level: this.cache.level(strideX, strideY, false), columns, rows };
    });
  }

  /** Reads about one pixel for each cell of the picture. */
  overview({ minX, maxX, minY, maxY, columns, rows }: MapGrid): Promise<Float64Array> {
    const { grid } = this;
    const [stepX, stepY] = [(maxX - minX) / columns, (maxY - minY) / rows];
    const xy = new Float64Array(2 * columns * rows);
    for (let i = 0; i < columns * rows; i++) {
      xy[2 * i] = minX + ((i % columns) + 0.5) * stepX;
      xy[2 * i + 1] = maxY - (Math.floor(i / columns) + 0.5) * stepY;
    }
    const [pixelX, pixelY] = grid.steps();
    const strideX = oddStride(Math.min(stepX / pixelX, grid.width), 1);
    const strideY = oddStride(Math.min(stepY / pixelY, grid.height), 1);
    const footprint = { level: this.cache.level(strideX, strideY, true), columns: 1, rows: 1 };
    return this.evaluate(grid.pixelsOf(xy), () => footprint);
  }

  private async evaluate(pixels: Float64Array, footprint: Footprint): Promise<Float64Array> {
    const { grid } = this;
    const heightsM = new Float64Array(pixels.length / 2);
    const points =
      (await sampleInWindow(grid, this.cache, footprint, pixels, heightsM)) ??
      Int32Array.from(heightsM.keys());
    const filter = new BoxFilter(this.cache, grid.wraps && grid.width < (grid.period ?? 0) + 1);
    for (let done = 0; (done = this.fill(filter, footprint, pixels, points, heightsM, done)) < points.length;)
      await filter.loadWanted();
    return heightsM;
  }

  /** From the `first` of some points up to the one that lacks a block, which it gives. */
  private fill(
    filter: BoxFilter,
    footprint: Footprint,
    pixels: Float64Array,
    points: Int32Array,
    heightsM: Float64Array,
    first: number,
  ): number {
    for (let n = first; n < points.length; n++) {
      const i = points[n];
      if (n > first) filter.trim();
      heightsM[i] = this.heightAt(filter, footprint, pixels[2 * i], pixels[2 * i + 1]);
      if (filter.lacksBlocks) return n;
    }
    return points.length;
  }

  private heightAt(filter: BoxFilter, footprint: Footprint, column: number, row: number): number {
    const { grid } = this;
    if (!(grid.wraps ? Number.isFinite(column) : within(column, grid.width))) return NaN;
    if (!(row >= 0.5 && row <= grid.height - 0.5)) return this.heightPastRows(filter, footprint, column, row);
    const box = footprint(row);
    return filter.mean(box, this.levelColumn(box.level, column), row / box.level.strideY);
  }

  /** Beyond the middle of the first or last row. */
  private heightPastRows(filter: BoxFilter, footprint: Footprint, column: number, row: number): number {
    const { grid } = this;
    const outerRow = Math.max(0.5, Math.min(grid.height - 0.5, row));
    const beyond = Math.abs(row - outerRow) > ROUNDING_PIXELS;
    const pole = beyond
      ? grid.poleRows.find((poleRow) => within((row - outerRow) / (poleRow - outerRow), 1))
      : undefined;
    if (pole === undefined && !within(row, grid.height)) return NaN;
    const box = footprint(outerRow);
    const at = (own: number): number =>
      filter.mean(box, this.levelColumn(box.level, own), row / box.level.strideY);
    if (pole === undefined) return at(column);
    // Past the last row, the next pixel is that row's own, half a turn away.
    const share = (row - outerRow) / (pole - outerRow) / 2;
    return (1 - share) * at(column) + share * at(grid.ownColumn(column + (grid.period ?? 0) / 2));
  }

  /** Across the seam, the gap between the last and first cells counts as one cell, whatever its true width. */
  private levelColumn({ strideX, columns }: Level, pixelColumn: number): number {
    const { wraps, period = 0 } = this.grid;
    const column = pixelColumn / strideX;
    const gap = period / strideX - columns + 1;
    if (!wraps || gap <= 0) return column;
    if (column < 0.5) return 0.5 + (column - 0.5) / gap;
    return column > columns - 0.5 ? columns - 0.5 + (column - columns + 0.5) / gap : column;
  }
}
