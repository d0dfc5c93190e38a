import type { Interval } from '../runs/radargram-view';
import { colorRaster, type ColorMapName } from './color-maps';

/** Heights at pixel centres, row 0 at the top; NaN for nodata. */
export interface HeightRaster {
  heightsM: Float32Array;
  columns: number;
  rows: number;
  /** Ground size of a pixel, across and down the picture. */
  pixelSizeM: [number, number];
}

/** Slope from the neighbours on each side, or from one where the other is missing. */
function slopeOf(before: number, here: number, after: number, stepM: number): number {
  return ((after - before) / 2 || after - here || here - before || 0) / stepM;
}

/** Lambertian brightness under a light 45° high at the upper left, relative to level ground's. */
export function hillShade(raster: HeightRaster, exaggeration = 1): Float32Array {
  const { heightsM, columns, rows, pixelSizeM } = raster;
  return heightsM.map((here, index) => {
    const [column, row] = [index % columns, Math.floor(index / columns)];
    const left = column > 0 ? heightsM[index - 1] : NaN;
    const right = column < columns - 1 ? heightsM[index + 1] : NaN;
    const above = row > 0 ? heightsM[index - columns] : NaN;
    const below = row < rows - 1 ? heightsM[index + columns] : NaN;
    const across = exaggeration * slopeOf(left, here, right, pixelSizeM[0]);
    const down = exaggeration * slopeOf(above, here, below, pixelSizeM[1]);
    return Math.max(0, 1 + Math.SQRT1_2 * (across + down)) / Math.sqrt(1 + across * across + down * down);
  });
}

/** RGBA pixels: colour for height, brightness for slope. Nodata is transparent. */
export function shadedRelief(
  raster: HeightRaster,
  rangeM: Interval,
  exaggeration = 3,
  colorMap: ColorMapName = 'terrain',
): Uint8ClampedArray<ArrayBuffer> {
  const pixels = colorRaster(raster.heightsM, colorMap, rangeM);
  hillShade(raster, exaggeration).forEach((shade, index) => {
    const gain = 0.35 + 0.65 * shade;
    for (let channel = 0; channel < 3; channel++) pixels[4 * index + channel] *= gain;
  });
  return pixels;
}
