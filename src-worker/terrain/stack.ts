// Interfaces from their bases: the landforms and roughness that are added, and the order that layers keep.
import type { Top } from '../../src-shared/scenario/scenario';
import { release } from '../kernel/release';
import { hash } from '../signals/random';
import { addLandform } from './landforms';
import type { GroundGrid } from './random-field';
import { addRoughness, type FineScales } from './roughness';
import { TILE_VERTICES } from './tiles';

/** All that needs a DEM or a map has gone into its base: a height for each point, or one for all. */
export interface Blank {
  top: Top;
  /** Of a parallel interface, from the one above. */
  base: Float64Array | number;
}

export interface Shaping {
  count: number;
  /** Adds the heights that `add` makes on a grid of the ground. */
  addSynthetic(heights: Float64Array, add: (heights: Float64Array, grid: GroundGrid) => void): void;
  fineScales: FineScales;
}

/** What any thread can make a tile from. */
export interface TileOrder {
  grid: GroundGrid;
  blanks: Blank[];
  seed: number;
  fineScales: FineScales;
  localRoughness?: Float64Array;
}

export const isSynthetic = ({ kind, roughness }: Top): boolean =>
  kind === 'landform' || roughness !== undefined;

export function addHeights(heights: Float64Array, others: Float64Array): Float64Array {
  for (let n = 0; n < heights.length; n++) heights[n] += others[n];
  return heights;
}

/** Under nodata, a buried interface keeps its own height. */
export function holdUnder<Heights extends Float32Array | Float64Array>(
  heights: Heights,
  above: Heights,
): void {
  for (let n = 0; n < heights.length; n++) if (heights[n] > above[n]) heights[n] = above[n];
}

/** It uses up the bases. An interface that would rise above the one before is held to it, and the layer between is absent. */
export function shapeInterfaces(blanks: readonly Blank[], seed: number, shaping: Shaping): Float64Array[] {
  const stack: Float64Array[] = [];
  for (const [level, { top, base }] of blanks.entries()) {
    const heights = typeof base === 'number' ? new Float64Array(shaping.count).fill(base) : base;
    if (top.kind === 'parallel') addHeights(heights, stack[level - 1]);
    if (top.kind === 'landform')
      shaping.addSynthetic(heights, (field, grid) => addLandform(field, grid, top, hash(seed, level, 1)));
    const { roughness } = top;
    if (roughness)
      shaping.addSynthetic(heights, (field, grid) =>
        addRoughness(field, grid, roughness, hash(seed, level, 2), shaping.fineScales),
      );
    if (level > 0) holdUnder(heights, stack[level - 1]);
    stack.push(heights);
  }
  return stack;
}

/** It uses up the order's arrays. */
export function shapeTile({ grid, blanks, seed, fineScales, localRoughness }: TileOrder): Float32Array {
  const squares = shapeInterfaces(blanks, seed, {
    count: TILE_VERTICES,
    addSynthetic: (heights, add) => add(heights, grid),
    fineScales,
  });
  if (localRoughness) squares.push(localRoughness);
  const tile = new Float32Array(squares.length * TILE_VERTICES);
  squares.forEach((heights, level) => tile.set(heights, level * TILE_VERTICES));
  release(squares);
  return tile;
}
