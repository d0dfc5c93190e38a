import type { Pixels } from './gdal/gdal';
import type { PixelWindow } from './gdal/protocol';
import type { Raster } from './raster';

const EXACT_PIXELS = 2 ** 25;
const WINDOW_PIXELS = 2 ** 19;
/** How many pixels GDAL may have to decode for a sample. */
const SAMPLE_BUDGET_PIXELS = 2 ** 24;

/** Values that programs write for missing data, often without declaring them. */
const FILL_VALUES = new Set([
  0, -9999, -32767, -32768, 32767, 65535, -99999, -999999, -2147483647, -2147483648,
]);

export class Tally {
  count = 0;
  sum = 0;
  min = Infinity;
  max = -Infinity;

  add(value: number, times = 1): void {
    this.count += times;
    this.sum += value * times;
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
  }
}

export interface Survey {
  exact: boolean;
  pixels: number;
  /** Stored values that are neither missing nor possible fill. */
  plain: Tally;
  /** How often each possible fill value was met. */
  fills: Map<number, number>;
}

/** The largest odd stride that leaves at least `cells` cells. */
export function oddStride(pixels: number, cells: number): number {
  return Math.max(1, 2 * Math.floor((pixels / cells - 1) / 2) + 1);
}

function everyPixel({ width, height }: Raster): PixelWindow[] {
  const rows = Math.ceil(WINDOW_PIXELS / width);
  return Array.from({ length: Math.ceil(height / rows) }, (_, i) => {
    const top = i * rows;
    return { left: 0, top, columns: width, rows: Math.min(rows, height - top), strideX: 1, strideY: 1 };
  });
}

/** Evenly spread rows of a striped file, or tiles of a tiled one: a decimated read would decode every tile. */
function samplePixels({ width, height, band }: Raster): PixelWindow[] {
  const [blockWidth, blockHeight] = band.block;
  const blocks = Math.max(16, SAMPLE_BUDGET_PIXELS / (blockWidth * blockHeight));
  if (blockWidth >= width || band.overviews?.length) {
    const [strideX, strideY] = [oddStride(width, 1024), oddStride(height, Math.min(blocks, 512))];
    const [columns, rows] = [Math.floor(width / strideX), Math.floor(height / strideY)];
    return [{ left: 0, top: 0, columns, rows, strideX, strideY, overviews: true }];
  }
  const side = Math.min(8, Math.floor(Math.sqrt(blocks)));
  const start = (i: number, pixels: number, block: number): number =>
    block * Math.floor(((i + 0.5) * pixels) / side / block);
  return Array.from({ length: side * side }, (_, i) => {
    const [left, top] = [
      start(i % side, width, blockWidth),
      start(Math.floor(i / side), height, blockHeight),
    ];
    const [columns, rows] = [Math.min(128, width - left), Math.min(128, height - top)];
    return { left, top, columns, rows, strideX: 1, strideY: 1 };
  });
}

function addPixels(survey: Survey, pixels: Pixels, isMissing: (stored: number) => boolean): void {
  survey.pixels += pixels.length;
  for (let i = 0; i < pixels.length; i++) {
    const value = pixels[i];
    if (isMissing(value)) continue;
    const mayFill = (value === 0 || Math.abs(value) >= 9999) && FILL_VALUES.has(value);
    if (mayFill) survey.fills.set(value, (survey.fills.get(value) ?? 0) + 1);
    else survey.plain.add(value);
  }
}

export async function surveyRaster(raster: Raster, isMissing: (stored: number) => boolean): Promise<Survey> {
  const exact = raster.width * raster.height <= EXACT_PIXELS;
  const survey: Survey = { exact, pixels: 0, plain: new Tally(), fills: new Map() };
  for (const window of exact ? everyPixel(raster) : samplePixels(raster)) {
    addPixels(survey, await raster.read(window), isMissing);
  }
  // A sample can miss a rare fill value. These are too extreme to be ground that it missed.
  for (const fill of exact ? [] : FILL_VALUES) {
    if (Math.abs(fill) >= 32767 && !survey.fills.has(fill)) survey.fills.set(fill, 0);
  }
  return survey;
}
