import { BLOCK_SIDE, type Block, type BlockCache, type Level } from './blocks';

/** A rounding error this small, in pixels, must not give weight to a neighbour that may be nodata. */
export const ROUNDING_PIXELS = 1e-6;
const HELD_BLOCKS = 64;

/** A mean over `columns` × `rows` cells of a level, about a point. One cell square is bilinear interpolation. */
export interface Box {
  level: Level;
  columns: number;
  rows: number;
}

function snapped(position: number): number {
  const whole = Math.floor(position + 0.5);
  return Math.abs(position - whole) < ROUNDING_PIXELS ? whole : position;
}

/** A box's centre and half its size along a bounded axis. Near an edge it shrinks, so that it stays centred. */
const held = (center: number, cells: number): number =>
  center < 0.5 ? 0.5 : center > cells - 0.5 ? cells - 0.5 : center;
const halfOf = (center: number, size: number, cells: number): number =>
  center > size && center < cells - size
    ? size / 2
    : Math.min(size, Math.floor(2 * Math.min(center, cells - center))) / 2;

/** How much of cell `n` lies between two positions. */
const overlap = (n: number, from: number, to: number): number =>
  (n + 1 < to ? n + 1 : to) - (n > from ? n : from);

/** Evaluates boxes on the blocks that it holds, and notes those that it lacks. */
export class BoxFilter {
  private readonly held = new Map<Level, Map<number, Block | undefined>>();
  private heldCount = 0;
  private wanted: { level: Level; across: number; down: number; key: number }[] = [];
  private last?: { level: Level; across: number; down: number; block?: Block };

  constructor(
    private readonly cache: BlockCache,

    private readonly wraps: boolean,
  ) {}

  /** Whether a mean has met a block that is not loaded, and so is void. */
  get lacksBlocks(): boolean {
    return this.wanted.length > 0;
  }

  async loadWanted(): Promise<void> {
    const wanted = this.wanted;
    const blocks = await Promise.all(
      wanted.map(({ level, across, down }) => this.cache.block(level, across, down)),
    );
    wanted.forEach(({ level, key }, i) => this.held.get(level)?.set(key, blocks[i]));
    this.wanted = [];
    this.last = undefined;
  }

  /** Called between points, to bound the memory of a request that covers much ground. */
  trim(): void {
    if (this.heldCount <= HELD_BLOCKS) return;
    this.held.clear();
    this.heldCount = 0;
    this.last = undefined;
  }

  /** NaN if any cell of the box is missing: a mean of the rest would belong to another place. */
  mean({ level, columns, rows }: Box, column: number, row: number): number {
    const x = this.wraps ? column : held(column, level.columns);
    const y = held(row, level.rows);
    const halfX = this.wraps ? columns / 2 : halfOf(x, columns, level.columns);
    const halfY = halfOf(y, rows, level.rows);
    const left = snapped(x - halfX);
    const right = snapped(x + halfX);
    const top = snapped(y - halfY);
    const bottom = snapped(y + halfY);
    let sum = 0;
    for (let j = Math.floor(top) | 0; j < bottom; j++)
      sum += overlap(j, top, bottom) * this.rowSum(level, j, left, right);
    return sum / ((right - left) * (bottom - top));
  }

  /** Walks a row one block at a time. */
  private rowSum(level: Level, row: number, left: number, right: number): number {
    let sum = 0;
    const down = (row / BLOCK_SIDE) | 0;
    for (let i = Math.floor(left) | 0; i < right;) {
      const column = i >= 0 && i < level.columns ? i : (i + level.columns) % level.columns;
      const across = (column / BLOCK_SIDE) | 0;
      const block = this.blockAt(level, across, down);
      if (!block) return NaN;
      const { columns, heightsM } = block;
      const first = i - (column - across * BLOCK_SIDE);
      const shift = (row - down * BLOCK_SIDE) * columns - first;
      for (; i < right && i < first + columns; i++) sum += overlap(i, left, right) * heightsM[shift + i];
    }
    return sum;
  }

  private blockAt(level: Level, across: number, down: number): Block | undefined {
    if (this.last?.across !== across || this.last.down !== down || this.last.level !== level) {
      const key = down * Math.ceil(level.columns / BLOCK_SIDE) + across;
      this.last = { level, across, down, block: this.heldBlock(level, across, down, key) };
    }
    return this.last.block;
  }

  private heldBlock(level: Level, across: number, down: number, key: number): Block | undefined {
    const blocks = this.held.get(level) ?? new Map<number, Block | undefined>();
    if (!blocks.has(key)) {
      this.held.set(level, blocks.set(key, undefined));
      this.heldCount++;
      this.wanted.push({ level, across, down, key });
    }
    return blocks.get(key);
  }
}
