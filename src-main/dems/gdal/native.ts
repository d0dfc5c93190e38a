import { createRequire } from 'node:module';
import type * as GdalAsync from 'gdal-async';
import type { BackEnd, GdalFile, GdalInfo } from './protocol';

type Gdal = typeof GdalAsync;

function open(gdal: Gdal, path: string): GdalFile {
  const dataset = gdal.open(path, 'r');
  return {
    metadataItem: (name, domain) => (dataset.getMetadata(domain) as Record<string, string>)[name],
    info: (words) => JSON.parse(gdal.info(dataset, words)) as GdalInfo,
    translate(words) {
      const copy = gdal.translate('', dataset, ['-of', 'MEM', ...words]);
      try {
        const pixels = copy.bands.get(1).pixels.read(0, 0, copy.rasterSize.x, copy.rasterSize.y);
        return new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.byteLength);
      } finally {
        copy.close();
      }
    },
    close: () => dataset.close(),
  };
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
  const gdal = createRequire(import.meta.url)('gdal-async') as Gdal;
  return {
    drivers: gdal.drivers.getNames(),
    open: (path) => open(gdal, path),
    transformer: (from, to) => transformer(gdal, from, to),
  };
}
