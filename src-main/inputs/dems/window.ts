// Points that lie close together are sampled in the kernel, from a copy of the cells round them.
import { cross, max } from 'd3-array';
import {
  allocate,
  allocateDoubles,
  doubles,
  doublesAt,
  integersAt,
  kernel,
  withScratch,
  type Address,
} from '../../../src-worker/kernel/kernel';
import { loadKernel } from '../../files/kernel-file';
import { BLOCK_SIDE, type Block, type BlockCache } from './blocks';
import type { Box } from './box-filter';
import type { Grid } from './grid';

const MOST_CELLS = 2 ** 19;
const MOST_BLOCKS = 16;
/** A window is not worth copying for points whose boxes cover less of it. */
const LEAST_COVER = 1 / 8;
/** Further outside a raster, in pixels, no point has a height. */
const MARGIN = 2;

/** The level and size of the box for the points of a row. */
export type Footprint = (row: number) => Box;

/** From the first cell up to the end, along one axis. */
type Span = readonly [first: number, end: number];

function spanOf(least: number, most: number, stride: number, box: number, cells: number): Span {
  const first = Math.max(0, Math.floor(least / stride - box / 2) - 1);
  return [first, Math.max(first, Math.min(cells, Math.ceil(most / stride + box / 2) + 1))];
}

const blocksIn = ([first, end]: Span): number[] =>
  Array.from(
    { length: end > first ? Math.ceil(end / BLOCK_SIDE) - Math.floor(first / BLOCK_SIDE) : 0 },
    (_, n) => Math.floor(first / BLOCK_SIDE) + n,
  );

function copyPart(
  to: Address,
  [left, right]: Span,
  [top, bottom]: Span,
  across: number,
  down: number,
  block: Block,
): void {
  const [blockLeft, blockTop] = [across * BLOCK_SIDE, down * BLOCK_SIDE];
  const [from, end] = [Math.max(left, blockLeft), Math.min(right, blockLeft + BLOCK_SIDE)];
  for (let row = Math.max(top, blockTop); row < Math.min(bottom, blockTop + BLOCK_SIDE); row++) {
    const at = (row - blockTop) * block.columns - blockLeft;
    doubles.set(
      block.heightsM.subarray(at + from, at + end),
      to / 8 + (row - top) * (right - left) + from - left,
    );
  }
}

/** For each row of pixels: the columns of its box; or 0 where that changes within the row, or is not of the usual level. */
function columnsByRow(footprint: Footprint, usual: Box, first: number, count: number): Float64Array {
  const columns = new Float64Array(count);
  for (let n = 0, box = footprint(first); n < count; n++) {
    const next = footprint(first + n + 1);
    if (box.level === usual.level && next.level === usual.level && box.columns === next.columns)
      columns[n] = box.columns;
    box = next;
  }
  return columns;
}

/**
 * Fills in the heights that it can, and gives the points that are left: those at an edge, a seam or a pole. Undefined
 * means all of them, since they lie too far apart.
 */
export async function sampleInWindow(
  grid: Grid,
  cache: BlockCache,
  footprint: Footprint,
  pixels: Float64Array,
  heightsM: Float64Array,
): Promise<Int32Array | undefined> {
  loadKernel();
  const count = heightsM.length;
  const [leastX, leastY, mostX, mostY] = withScratch(() => {
    const bounds = allocate(32);
    kernel.boundPairs(bounds, allocateDoubles(pixels), count);
    return Array.from(doublesAt(bounds, 4), (bound, n) =>
      Math.max(-MARGIN, Math.min((n % 2 ? grid.height : grid.width) + MARGIN, bound)),
    );
  });
  const [firstRow, usual] = [
    Math.floor(leastY),
    footprint(Math.max(0, Math.min(grid.height, (leastY + mostY) / 2))),
  ];
  const { level } = usual;
  const down = spanOf(leastY, mostY, level.strideY, usual.rows, level.rows);
  if (leastY > mostY || blocksIn(down).length > MOST_BLOCKS) return undefined;
  const boxColumns = columnsByRow(footprint, usual, firstRow, Math.floor(mostY) - firstRow + 1);
  const across = spanOf(leastX, mostX, level.strideX, max(boxColumns) ?? 0, level.columns);
  const [rowCells, places] = [across[1] - across[0], cross(blocksIn(across), blocksIn(down))];
  const cells = rowCells * (down[1] - down[0]);
  if (
    places.length > MOST_BLOCKS ||
    cells > Math.min(MOST_CELLS, (count * (usual.columns + 1) * (usual.rows + 1)) / LEAST_COVER)
  )
    return undefined;
  const blocks = await Promise.all(places.map((place) => cache.block(level, ...place)));
  return withScratch(() => {
    const [held, means, left] = [allocate(8 * cells), allocate(8 * count), allocate(4 * count)];
    blocks.forEach((block, n) => copyPart(held, across, down, ...places[n], block));
    const record = allocateDoubles([
      ...[grid.width, grid.height, level.strideX, level.strideY, level.columns, level.rows],
      ...[across[0], down[0], rowCells, usual.rows, firstRow],
    ]);
    const leftCount = kernel.boxMeans(
      means,
      allocateDoubles(pixels),
      count,
      record,
      held,
      allocateDoubles(boxColumns),
      left,
    );
    heightsM.set(doublesAt(means, count));
    return integersAt(left, leftCount).slice();
  });
}
