import { createRequire, Module } from 'node:module';
import { join } from 'node:path';
import type * as GdalAsync from 'gdal-async';
import { INFO_WORDS, type BackEnd, type GdalFile, type GdalInfo, type Read } from './protocol';

type Gdal = typeof GdalAsync;

/** Not by gdal_translate, which loads the VRT driver for good. */
function readPixels(first: GdalAsync.RasterBand, read: Read): Float32Array | Float64Array {
  const { left, top, columns, rows, strideX, strideY } = read;
  const { pixels } = (read.band === 'mask' && first.getMaskBand()) || first;
  const result =
    read.type === 'Float32' ? new Float32Array(columns * rows) : new Float64Array(columns * rows);
  if (read.overviews || strideX * strideY === 1 || first.overviews.count() === 0) {
    pixels.read(left, top, columns * strideX, rows * strideY, result, {
      buffer_width: columns,
      buffer_height: rows,
    });
    return result;
  }
  // GDAL would answer a thinned read from an overview.
  const line = new Float64Array(columns * strideX);
  for (let row = 0; row < rows; row++) {
    pixels.read(left, top + row * strideY + (strideY - 1) / 2, line.length, 1, line);
    for (let i = 0; i < columns; i++) result[row * columns + i] = line[i * strideX + (strideX - 1) / 2];
  }
  return result;
}

function open(gdal: Gdal, path: string): GdalFile {
  const dataset = gdal.open(path, 'r');
  return {
    metadataItem: (name, domain) => (dataset.getMetadata(domain) as Record<string, string>)[name],
    info: (words) => JSON.parse(gdal.info(dataset, words)) as GdalInfo,
    read: (read) => new Uint8Array(readPixels(dataset.bands.get(1), read).buffer),
    close: () => dataset.close(),
  };
}

function crs(gdal: Gdal, text: string): GdalInfo['coordinateSystem'] {
  const dataset = gdal.open('crs', 'w', 'MEM', 1, 1, 1);
  try {
    dataset.srs = gdal.SpatialReference.fromUserInput(text);
    return (JSON.parse(gdal.info(dataset, INFO_WORDS)) as GdalInfo).coordinateSystem;
  } finally {
    dataset.close();
  }
}

function transformer(gdal: Gdal, from: string, to: string): (xy: Float64Array) => void {
  const [source, target] = [from, to].map((text) => gdal.SpatialReference.fromProj4(text));
  const transformation = new gdal.CoordinateTransformation(source, target);
  return (xy) => {
    for (let i = 0; i < xy.length; i += 2) {
      try {
        ({ x: xy[i], y: xy[i + 1] } = transformation.transformPoint(xy[i], xy[i + 1]));
      } catch {
        // gdal-async throws for a point outside the projection's domain.
        xy.fill(NaN, i, i + 2);
      }
    }
  };
}

/** gdal-async. It cannot drop a driver once loaded, so the parent names the unwanted ones in GDAL_SKIP. */
export function loadNative(): BackEnd {
  const load = createRequire(import.meta.url);
  // Its VRT writer, which is never used, would take a third of the time that it needs to load.
  const unused = join(load.resolve('gdal-async'), '../wrapVRT.js');
  load.cache[unused] = Object.assign(new Module(unused), { loaded: true });
  const gdal = load('gdal-async') as Gdal;
  return {
    drivers: () => gdal.drivers.getNames(),
    open: (path) => open(gdal, path),
    crs: (text) => crs(gdal, text),
    transformer: (from, to) => transformer(gdal, from, to),
  };
}
