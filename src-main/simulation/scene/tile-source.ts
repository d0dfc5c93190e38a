// Terrain tiles, made as they are asked for.
import { setImmediate as breathe } from 'node:timers/promises';
import { release } from '../../../src-worker/kernel/release';
import type { GroundGrid } from '../../../src-worker/terrain/random-field';
import { addSharpened, withMargin } from '../../../src-worker/terrain/sharpen';
import { isSynthetic, shapeTile, type TileOrder } from '../../../src-worker/terrain/stack';
import { TileCache } from '../../../src-worker/terrain/tile-cache';
import {
  TILE_CELLS,
  TILE_SIDE,
  TILE_VERTICES,
  type TileIndex,
  type TileSource,
} from '../../../src-worker/terrain/tiles';
import { averagedWidthM, type LocalRoughness } from './dem-relief';
import type { Ground } from './ground';
import { blanksOf, onGrid, type Sampling } from './interfaces';
import type { Scene } from './scene';

/** A short track's tiles then last from its plan to its run. */
const LEAST_TILES_KEPT = 128;
/** Enough to outweigh a message to another thread. */
const TILES_A_BATCH = 12;

export interface TileMaking {
  signal?: AbortSignal;
  /** Other threads, which take the synthetic relief off this one. */
  shapeTiles?: (orders: TileOrder[]) => Promise<Float32Array[]>;
}

/** For flat triangles, with all that they cannot carry left to the statistics. */
function forMesh(ground: Ground, grid: GroundGrid): Sampling {
  const plain = onGrid(ground, grid);
  return {
    ...plain,
    fineScales: 'statistical',
    async fromDem(dem) {
      const boxM = averagedWidthM(dem, grid.spacingM);
      if (boxM === 0) return plain.fromDem(dem);
      const wide = await onGrid(ground, withMargin(grid)).fromDem(dem);
      return addSharpened(new Float64Array(plain.count), wide, grid, boxM / grid.spacingM);
    },
  };
}

interface Wanted {
  index: TileIndex;
  settle(tile: Promise<Float32Array>): void;
}

/** Keeps the latest tiles. However many are asked for at once, the DEMs are read for one at a time. */
export function tileSource(
  scene: Scene,
  ground: Ground,
  spacingM: number,
  { signal, shapeTiles }: TileMaking = {},
  local?: LocalRoughness,
): TileSource {
  const { layers, seed } = scene.scenario;
  const cache = new TileCache<Float32Array>(LEAST_TILES_KEPT);
  const kept = (tile: Float32Array): Float32Array => {
    const spare = cache.spare();
    if (!spare) return tile;
    spare.set(tile);
    release([tile]);
    return spare;
  };
  const elsewhere = layers.some(({ top }) => isSynthetic(top)) ? shapeTiles : undefined;
  const waiting: Wanted[] = [];
  let working = false;

  async function orderFor([column, row]: TileIndex): Promise<TileOrder> {
    const [u0, v0] = [column * TILE_CELLS * spacingM, row * TILE_CELLS * spacingM];
    const grid = { u0, v0, spacingM, columns: TILE_SIDE, rows: TILE_SIDE };
    const sampling = (scene.mirrorsOnly ? onGrid : forMesh)(ground, grid);
    const blanks = await blanksOf(scene, ground, sampling);
    const { base } = blanks[0];
    const hasData = typeof base === 'number' || base.some(Number.isFinite);
    const localRoughness = local && (hasData ? await local(grid) : new Float64Array(TILE_VERTICES).fill(1));
    return { grid, blanks, seed, fineScales: sampling.fineScales, localRoughness };
  }

  async function ordersFor(batch: readonly Wanted[]): Promise<TileOrder[]> {
    const orders: TileOrder[] = [];
    signal?.throwIfAborted();
    for (const { index } of batch) orders.push(await orderFor(index));
    return orders;
  }

  async function work(): Promise<void> {
    for (working = true; waiting.length > 0;) {
      // Lets a window repaint, and a cancel through.
      await breathe();
      const batch = waiting.splice(0, elsewhere ? TILES_A_BATCH : 1);
      const orders = ordersFor(batch);
      const tiles = orders.then(elsewhere ?? ((own) => own.map(shapeTile)));
      batch.forEach(({ settle }, n) => settle(tiles.then((own) => kept(own[n]))));
      await orders.catch(() => undefined);
    }
    working = false;
  }

  function make(index: TileIndex): Promise<Float32Array> {
    const tile = new Promise<Float32Array>((settle) => waiting.push({ index, settle }));
    if (!working) void work();
    return tile;
  }

  return (index, together = 1) => cache.of(index, together, make);
}
