import { extent as rangeOf } from 'd3-array';
import { buffer, getHeight, getTopLeft, getWidth } from 'ol/extent';
import type Projection from 'ol/proj/Projection';
import ImageTile from 'ol/source/ImageTile';
import TileGrid from 'ol/tilegrid/TileGrid';
import { shadedRelief } from '../../../src-shared/figures/shaded-relief';
import type { Interval } from '../../../src-shared/runs/radargram-view';
import type { MapGrid } from '../../../src-shared/terrain/dem-description';
import { call } from '../../state/api/client';
import type { MapFrame } from './frame';

const TILE_PIXELS = 256;
const OVERVIEW_PIXELS = 160;

export interface Relief {
  terrain: string;
  layer: number;
  frame: MapFrame;
}

export async function heightsOf({ terrain, layer }: Relief, grid: MapGrid): Promise<Float32Array> {
  return new Float32Array(await call('heights', { terrain, layer, grid }));
}

export function heightRange(heightsM: Float32Array): Interval {
  const [least = 0, most = 0] = rangeOf(heightsM);
  return [least, most];
}

export const isLevel = ([least, most]: Interval): boolean => most - least < 1;

export async function reliefRange(relief: Relief): Promise<Interval> {
  const { frame } = relief;
  return heightRange(
    await heightsOf(relief, frame.grid(frame.viewExtent(), OVERVIEW_PIXELS, OVERVIEW_PIXELS)),
  );
}

/** Shades heights that have a border of one pixel, which lets slopes meet across tiles, and crops it. */
export function paintRelief(
  canvas: HTMLCanvasElement,
  heightsM: Float32Array,
  { columns, rows }: MapGrid,
  pixelM: number,
  rangeM: Interval,
): void {
  // Coarse pixels flatten slopes, so a distant view is exaggerated more.
  const exaggeration = Math.max(3, Math.sqrt(pixelM / 100));
  const pixels = shadedRelief(
    { heightsM, columns, rows, pixelSizeM: [pixelM, pixelM] },
    // Level ground takes the middle colour.
    isLevel(rangeM) ? [rangeM[0] - 1, rangeM[1] + 1] : rangeM,
    exaggeration,
  );
  [canvas.width, canvas.height] = [columns - 2, rows - 2];
  canvas.getContext('2d')?.putImageData(new ImageData(pixels, columns), -1, -1);
}

/** Tiles over a frame. `paint` is given each one's grid, with a border of so many pixels. */
export function tileSource(
  frame: MapFrame,
  projection: Projection,
  { border = 0, finest = frame.finest }: { border?: number; finest?: number },
  paint: (canvas: HTMLCanvasElement, grid: MapGrid, pixelM: number) => Promise<void>,
): ImageTile {
  const coarsest = Math.max(getWidth(frame.extent), getHeight(frame.extent)) / TILE_PIXELS;
  const levels = Math.max(1, Math.ceil(Math.log2(coarsest / finest)));
  const resolutions = Array.from({ length: levels }, (_, level) => coarsest / 2 ** level);
  const tileGrid = new TileGrid({ extent: frame.extent, origin: getTopLeft(frame.extent), resolutions });
  return new ImageTile({
    projection,
    tileGrid,
    wrapX: false,
    transition: 0,
    zDirection: -1,
    async loader(level, column, row) {
      const bordered = buffer(tileGrid.getTileCoordExtent([level, column, row]), border * resolutions[level]);
      const grid = frame.grid(bordered, TILE_PIXELS + 2 * border, TILE_PIXELS + 2 * border);
      const canvas = document.createElement('canvas');
      await paint(canvas, grid, resolutions[level] * frame.metresPerUnit);
      return canvas;
    },
  });
}

export function reliefSource(relief: Relief, rangeM: Interval, projection: Projection): ImageTile {
  return tileSource(relief.frame, projection, { border: 1 }, async (canvas, grid, pixelM) =>
    paintRelief(canvas, await heightsOf(relief, grid), grid, pixelM, rangeM),
  );
}
