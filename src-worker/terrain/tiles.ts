import type { GroundPoint } from '../geometry/world';

/** Cells along the side of a tile. Vertex (i, j) stands at (i, j) × the facet size, whatever the track. */
export const TILE_CELLS = 64;
export const TILE_SIDE = TILE_CELLS + 1;
export const TILE_VERTICES = TILE_SIDE * TILE_SIDE;

export type TileIndex = readonly [column: number, row: number];

/**
 * `together` is the number of tiles that this one is wanted with, which tells a source how many to keep. A tile is only
 * lent: read it before waiting for anything else, since it may then be written over. `terrainOf` takes copies.
 */
export type TileSource = (index: TileIndex, together?: number) => Promise<Float32Array>;

export const tileKey = ([column, row]: TileIndex): string => `${column},${row}`;
/** A quicker key, for this thread's own maps. */
export const tileNumber = (column: number, row: number): number => column * 2 ** 26 + row;

/**
 * Tiles of elevations in metres, one interface after another, NaN on nodata. No interface rises above the one before.
 * Under a DEM that is finer than the grid, one more square follows: its local roughness, as a share of the mean variance.
 */
export interface Terrain {
  facetM: number;
  interfaces: number;
  tiles: Map<string, Float32Array>;
}

/** The tiles that come within `radiusM` of any of the centres, in a fixed order. */
export function tilesUnder(centers: readonly GroundPoint[], radiusM: number, facetM: number): TileIndex[] {
  const widthM = TILE_CELLS * facetM;
  const found = new Map<number, TileIndex>();
  const gapM = (at: number, index: number): number =>
    Math.max(index * widthM - at, at - (index + 1) * widthM, 0);
  for (const [u, v] of centers) {
    for (let row = Math.floor((v - radiusM) / widthM); row * widthM <= v + radiusM; row++) {
      for (let column = Math.floor((u - radiusM) / widthM); column * widthM <= u + radiusM; column++) {
        if (gapM(u, column) ** 2 + gapM(v, row) ** 2 <= radiusM ** 2)
          found.set(tileNumber(column, row), [column, row]);
      }
    }
  }
  const indices = Array.from(found.values());
  return centers.length > 1 ? indices.sort((a, b) => a[1] - b[1] || a[0] - b[0]) : indices;
}

/** Half the sides of a rectangle of ground, along a heading and across it. */
export interface Rectangle {
  center: GroundPoint;
  heading: number;
  aheadM: number;
  asideM: number;
}

/** How near a tile comes to each of a rectangle's two middle lines: along the heading, and across it. */
export function gapsM({ center, heading }: Rectangle, index: TileIndex, facetM: number): [number, number] {
  const [tileM, cos, sin] = [TILE_CELLS * facetM, Math.cos(heading), Math.sin(heading)];
  const du = (index[0] + 0.5) * tileM - center[0];
  const dv = (index[1] + 0.5) * tileM - center[1];
  const halfM = ((Math.abs(cos) + Math.abs(sin)) * tileM) / 2;
  return [Math.abs(du * cos + dv * sin) - halfM, Math.abs(dv * cos - du * sin) - halfM];
}

/** Those of some tiles that may reach into a rectangle. */
export function tilesWithin(
  rectangle: Rectangle,
  indices: readonly TileIndex[],
  facetM: number,
): TileIndex[] {
  return indices.filter((index) => {
    const { 0: aheadM, 1: asideM } = gapsM(rectangle, index, facetM);
    return aheadM <= rectangle.aheadM && asideM <= rectangle.asideM;
  });
}

export async function terrainOf(
  source: TileSource,
  indices: readonly TileIndex[],
  facetM: number,
  interfaces: number,
): Promise<Terrain> {
  const tiles = await Promise.all(
    indices.map(async (index) => (await source(index, indices.length)).slice()),
  );
  return { facetM, interfaces, tiles: new Map(tiles.map((tile, n) => [tileKey(indices[n]), tile])) };
}

export function tileAt([u, v]: GroundPoint, facetM: number): TileIndex {
  return [Math.floor(u / facetM / TILE_CELLS), Math.floor(v / facetM / TILE_CELLS)];
}

/** A square of vertices from (i0, j0), row by row; NaN where no tile is loaded. */
export function elevationBlock(
  terrain: Terrain,
  level: number,
  i0: number,
  j0: number,
  side: number,
): Float32Array {
  const block = new Float32Array(side * side).fill(NaN);
  const firstTile = (vertex: number): number => Math.ceil(vertex / TILE_CELLS) - 1;
  for (let row = firstTile(j0); row * TILE_CELLS < j0 + side; row++) {
    for (let column = firstTile(i0); column * TILE_CELLS < i0 + side; column++) {
      const tile = terrain.tiles.get(tileKey([column, row]));
      const [left, bottom] = [column * TILE_CELLS - i0, row * TILE_CELLS - j0];
      const [from, end] = [Math.max(left, 0), Math.min(left + TILE_SIDE, side)];
      for (let j = Math.max(bottom, 0); tile && j < Math.min(bottom + TILE_SIDE, side); j++) {
        const start = level * TILE_VERTICES + (j - bottom) * TILE_SIDE - left;
        block.set(tile.subarray(start + from, start + end), j * side + from);
      }
    }
  }
  return block;
}

/** The elevation of an interface's facet at a point of this tile. */
export function elevationIn(tile: Float32Array, level: number, point: GroundPoint, facetM: number): number {
  return elevationAtCell(tile, level, point[0] / facetM, point[1] / facetM);
}

/** The same, for a point given in cells. */
export function elevationAtCell(tile: Float32Array, level: number, u: number, v: number): number {
  const at =
    level * TILE_VERTICES +
    (Math.floor(v) & (TILE_CELLS - 1)) * TILE_SIDE +
    (Math.floor(u) & (TILE_CELLS - 1));
  const restU = u - Math.floor(u);
  const restV = v - Math.floor(v);
  const diagonalM = tile[at + TILE_SIDE + 1];
  return restV > restU
    ? tile[at] * (1 - restV) + tile[at + TILE_SIDE] * (restV - restU) + diagonalM * restU
    : tile[at] * (1 - restU) + tile[at + 1] * (restU - restV) + diagonalM * restV;
}
