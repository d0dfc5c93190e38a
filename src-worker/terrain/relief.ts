import { basisAt, placeOf, type GroundPoint, type World } from '../geometry/world';
import { TILE_CELLS, TILE_SIDE, TILE_VERTICES, type TileIndex } from './tiles';

export const PATCH_CELLS = 8;

/** The values that sum up 8 × 8 cells. A tile's lie in one array, which costs the collector nothing. */
export const PATCH = {
  u: 0,
  v: 1,
  lowestM: 2,
  highestM: 3,
  meanM: 4,
  /** Share of the cells with data at the surface, and at every interface. */
  surfaceShare: 5,
  buriedShare: 6,
  /** The greatest depth of the last interface: in metres, and in metres of path. */
  depthM: 7,
  opticalDepthM: 8,
  /** The steepest slope of any interface. */
  steepest: 9,
  /** Three parts each of its highest point in space, and of the vertical there. */
  top: 10,
  up: 13,
} as const;
export const PATCH_VALUES = 16;

/** Of one tile. One with no data has a `surfaceShare` of zero. */
export type Patches = Float64Array;

/** Quicker than Math's, which must look out for NaN and −0. */
export const lesser = (a: number, b: number): number => (a < b ? a : b);
export const greater = (a: number, b: number): number => (a > b ? a : b);

function summarize(
  patch: Float64Array,
  tile: Float32Array,
  first: number,
  facetM: number,
  indices: readonly number[],
): void {
  let lowestM = Infinity;
  let highestM = -Infinity;
  let depthM = 0;
  let opticalDepthM = 0;
  let sumM = 0;
  let cells = 0;
  let wholeCells = 0;
  let steepest = 0;
  for (let n = 0; n < PATCH_CELLS * PATCH_CELLS; n++) {
    const cell = first + ((n / PATCH_CELLS) | 0) * TILE_SIDE + (n % PATCH_CELLS);
    let level = 0;
    let pathM = 0;
    let aboveM = tile[cell];
    for (; level < indices.length; level++) {
      const at = level * TILE_VERTICES + cell;
      const a = tile[at],
        b = tile[at + 1],
        c = tile[at + TILE_SIDE],
        d = tile[at + TILE_SIDE + 1];
      if (Number.isNaN(a + b + c + d)) break;
      const halfA = (b - a) * (b - a) + (d - b) * (d - b);
      const halfB = (c - a) * (c - a) + (d - c) * (d - c);
      const lowM = lesser(lesser(a, b), lesser(c, d));
      steepest = greater(steepest, greater(halfA, halfB));
      if (level === 0) {
        aboveM = greater(greater(a, b), greater(c, d));
        lowestM = lesser(lowestM, lowM);
        highestM = greater(highestM, aboveM);
        sumM += (a + b + c + d) / 4;
        cells++;
      } else {
        pathM += indices[level - 1] * (aboveM - lowM);
        aboveM = lowM;
      }
    }
    if (level === indices.length) wholeCells++;
    if (level > 1) depthM = greater(depthM, tile[cell] - aboveM);
    opticalDepthM = greater(opticalDepthM, pathM);
  }
  patch[PATCH.lowestM] = lowestM;
  patch[PATCH.highestM] = highestM;
  patch[PATCH.meanM] = sumM / cells;
  patch[PATCH.surfaceShare] = cells / PATCH_CELLS ** 2;
  patch[PATCH.buriedShare] = wholeCells / PATCH_CELLS ** 2;
  patch[PATCH.depthM] = depthM;
  patch[PATCH.opticalDepthM] = opticalDepthM;
  patch[PATCH.steepest] = Math.sqrt(steepest) / facetM;
}

/** `indices` holds Re √ε of each layer. */
export function patchesOf(
  tile: Float32Array,
  [column, row]: TileIndex,
  facetM: number,
  indices: readonly number[],
  world: World,
  into: Patches = new Float64Array((TILE_CELLS / PATCH_CELLS) ** 2 * PATCH_VALUES),
): Patches {
  const patch = new Float64Array(PATCH_VALUES);
  for (let j = 0, at = 0; j < TILE_CELLS; j += PATCH_CELLS) {
    for (let i = 0; i < TILE_CELLS; i += PATCH_CELLS, at += PATCH_VALUES) {
      summarize(patch, tile, j * TILE_SIDE + i, facetM, indices);
      patch[PATCH.u] = (column * TILE_CELLS + i + PATCH_CELLS / 2) * facetM;
      patch[PATCH.v] = (row * TILE_CELLS + j + PATCH_CELLS / 2) * facetM;
      const point: GroundPoint = [patch[PATCH.u], patch[PATCH.v]];
      patch.set(placeOf(world, point, patch[PATCH.highestM]), PATCH.top);
      patch.set(basisAt(world, point).up, PATCH.up);
      into.set(patch, at);
    }
  }
  return into;
}
