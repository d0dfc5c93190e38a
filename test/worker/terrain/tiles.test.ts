import { expect, it } from 'vitest';
import { allocate, floats, withScratch } from '../../../src-worker/kernel/kernel';
import { fetchedAhead } from '../../../src-worker/planning/ahead';
import { uniform } from '../../../src-worker/signals/random';
import { HeightField } from '../../../src-worker/terrain/height-field';
import { KernelTiles } from '../../../src-worker/terrain/kernel-tiles';
import { TileCache } from '../../../src-worker/terrain/tile-cache';
import { TILE_SIDE, TILE_VERTICES, tileKey } from '../../../src-worker/terrain/tiles';
import '../../support/kernel';

const FACET_M = 50;
/** Far from the origin, with a tile missing from their block. */
const INDICES = [
  [-9001, 7],
  [-9000, 7],
  [-9001, 8],
];

function fieldOf(heightAt) {
  const tileAt = ([column, row]) =>
    new Float32Array(2 * TILE_VERTICES).map((_, n) => {
      const at = n % TILE_VERTICES;
      return heightAt(64 * column + (at % TILE_SIDE), 64 * row + Math.floor(at / TILE_SIDE), Number(at < n));
    });
  const tiles = new Map(INDICES.map((index) => [tileKey(index), tileAt(index)]));
  return new HeightField({ facetM: FACET_M, interfaces: 2, tiles });
}

it('the kernel reads the heights that the plain field does, and NaN where it does', () => {
  const field = fieldOf((i, j, level) =>
    uniform(i, j) < 0.02 ? NaN : 20 * uniform(i, j, level) - 900 * level,
  );
  const [u, v] = [-9000 * 64 * FACET_M + 3.3, 8 * 64 * FACET_M - 7.7];
  const [du, dv] = [0, 1].map((axis) =>
    new Float64Array(2000).map((_, n) => 8000 * (uniform(n, axis) - 0.5)),
  );
  withScratch(() => {
    const [tiles, into] = [new KernelTiles(field, INDICES), allocate(4 * du.length)];
    tiles.read(1, u, v, tiles.offsetsOf(du, dv), into);
    const [read, plain] = [
      floats.subarray(into / 4),
      du.map((_, n) => field.elevationM(1, u + du[n], v + dv[n])),
    ];
    expect(plain.filter(Number.isNaN).length / plain.length).toBeCloseTo(0.55, 1);
    plain.forEach((heightM, n) =>
      Number.isNaN(heightM) ? expect(read[n]).toBeNaN() : expect(read[n]).toBeCloseTo(heightM, 3),
    );
  });
});

it("a field's relief is bounded past its nodata", () => {
  const field = fieldOf((i, j) =>
    i % 7 === 0 && j % 5 === 0 ? NaN : 3 * (i + 9001 * 64) + 4 * (j - 7 * 64),
  );
  const { steepest, lowestM, highestM } = field.reliefOf(0);
  expect(steepest).toBeCloseTo((Math.SQRT2 * 5) / FACET_M, 6);
  expect([lowestM, highestM]).toEqual([0, 3 * 64 + 4 * 128]);
});

it('a cache of tiles holds what is wanted at once, and forgets the track behind', () => {
  const [cache, made] = [new TileCache(2), []];
  const ask = (column, together) => cache.of([column, 0], together, async () => made.push(column));
  for (const column of [0, 1, 2, 0, 1, 2, 3, 4, 5, 6, 2, 0]) ask(column, 3);
  expect(made).toEqual([0, 1, 2, 3, 4, 5, 6, 0]);
});

it('fetching ahead keeps the order and its bound, and meets the first failure', async () => {
  const [started, seen] = [[], []];
  const fetch = async (n) => (started.push(n), n < 9 ? 10 * n : Promise.reject(new Error(`item ${n}`)));
  const walk = async () => {
    for await (const [n, value] of fetchedAhead([...Array(20).keys()], 4, fetch)) {
      seen.push(value);
      expect(started.length).toBeGreaterThan(n + 1);
      expect(started.length).toBeLessThanOrEqual(n + 4);
    }
  };
  await expect(walk()).rejects.toThrow('item 9');
  expect(seen).toEqual([0, 10, 20, 30, 40, 50, 60, 70, 80]);
});
