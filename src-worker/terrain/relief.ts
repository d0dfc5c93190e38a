import { TILE_CELLS, TILE_SIDE, TILE_VERTICES, type TileIndex } from './tiles';

export const PATCH_CELLS = 8;

/** A summary of 8 × 8 cells. Its fields start as fractions, so that all patches keep one shape in V8. */
export class Patch {
  u = 0.5;
  v = 0.5;
  lowestM = Infinity;
  highestM = -Infinity;
  meanM = 0.5;
  /** Share of the cells with data at the surface, and at every interface. */
  surfaceShare = 0.5;
  buriedShare = 0.5;
  /** The greatest depth of the last interface: in metres, and in metres of path. */
  depthM = 0.5;
  opticalDepthM = 0.5;
  /** The steepest slope of any interface. */
  steepest = 0.5;
  /** Its highest point in space, and the vertical there. NaN until they are needed. */
  x = NaN;
  y = NaN;
  z = NaN;
  upX = NaN;
  upY = NaN;
  upZ = NaN;
}

const lesser = (a: number, b: number): number => (a < b ? a : b);
const greater = (a: number, b: number): number => (a > b ? a : b);

function summarize(tile: Float32Array, first: number, facetM: number, indices: readonly number[]): Patch {
  const patch = new Patch();
  let sumM = 0;
  let cells = 0;
  let wholeCells = 0;
  let steepest = 0;
  patch.depthM = patch.opticalDepthM = 0;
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
        patch.lowestM = lesser(patch.lowestM, lowM);
        patch.highestM = greater(patch.highestM, aboveM);
        sumM += (a + b + c + d) / 4;
        cells++;
      } else {
        pathM += indices[level - 1] * (aboveM - lowM);
        aboveM = lowM;
      }
    }
    if (level === indices.length) wholeCells++;
    if (level > 1) patch.depthM = greater(patch.depthM, tile[cell] - aboveM);
    patch.opticalDepthM = greater(patch.opticalDepthM, pathM);
  }
  patch.meanM = sumM / cells;
  patch.surfaceShare = cells / PATCH_CELLS ** 2;
  patch.buriedShare = wholeCells / PATCH_CELLS ** 2;
  patch.steepest = Math.sqrt(steepest) / facetM;
  return patch;
}

/** Those that have any data. `indices` holds Re √ε of each layer. */
export function patchesOf(
  tile: Float32Array,
  [column, row]: TileIndex,
  facetM: number,
  indices: readonly number[],
): Patch[] {
  const patches: Patch[] = [];
  for (let j = 0; j < TILE_CELLS; j += PATCH_CELLS) {
    for (let i = 0; i < TILE_CELLS; i += PATCH_CELLS) {
      const patch = summarize(tile, j * TILE_SIDE + i, facetM, indices);
      patch.u = (column * TILE_CELLS + i + PATCH_CELLS / 2) * facetM;
      patch.v = (row * TILE_CELLS + j + PATCH_CELLS / 2) * facetM;
      if (patch.surfaceShare > 0) patches.push(patch);
    }
  }
  return patches;
}
