import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, relative } from 'node:path';

export const MARS_M = 3_396_190;
export const MARS_LONLAT = `+proj=longlat +R=${MARS_M} +no_defs`;

export interface DemFile {
  width: number;
  height: number;
  /** GDAL's geotransform: [x0, x per column, x per row, y0, y per column, y per row]. */
  transform?: number[];
  /** The stored value at a pixel's centre. */
  value: (x: number, y: number, column: number, row: number) => number;
  /** A PROJ string or WKT. */
  crs?: string;
  type?: string;
  format?: 'GTiff' | 'COG' | 'ISIS3' | 'PDS4' | 'VICAR' | 'ENVI';
  unit?: string;
  /** More arguments for gdal_translate. */
  words?: string[];
}

let started;

/** A gdal3.js of the tests' own, which may write. */
function writer() {
  const load = createRequire(import.meta.url);
  const entry = load.resolve('gdal3.js/dist/package/gdal3.node.js');
  return (started ??= load(entry)({ path: relative('.', dirname(entry)), errorHandler() {} }));
}

function storedValues({ width, height, transform: t = [0, 1, 0, 0, 0, 1], value }: DemFile) {
  return new Float64Array(width * height).map((_, i) => {
    const [column, row] = [i % width, Math.floor(i / width)];
    const [u, v] = [column + 0.5, row + 0.5];
    return value(t[0] + u * t[1] + v * t[2], t[3] + u * t[4] + v * t[5], column, row);
  });
}

function rawSource({ width, height, transform, unit }: DemFile) {
  return `<VRTDataset rasterXSize="${width}" rasterYSize="${height}">
    ${transform ? `<GeoTransform>${transform.join()}</GeoTransform>` : ''}
    <VRTRasterBand dataType="Float64" band="1" subClass="VRTRawRasterBand">
      ${unit ? `<UnitType>${unit}</UnitType>` : ''}
      <SourceFilename relativeToVRT="1">values.raw</SourceFilename>
    </VRTRasterBand></VRTDataset>`;
}

/** Writes a DEM, with whatever files its format puts beside it, and gives its path. */
export async function writeDem(path: string, dem: DemFile) {
  const { Module, open, close, gdal_translate: translate } = await writer();
  const { FS } = Module;
  FS.writeFile('/input/values.raw', new Uint8Array(storedValues(dem).buffer));
  FS.writeFile('/input/values.vrt', rawSource(dem));
  const [source] = (await open('/input/values.vrt')).datasets;
  const words = ['-of', dem.format ?? 'GTiff', '-ot', dem.type ?? 'Float64', ...(dem.words ?? [])];
  if (dem.crs) words.push('-a_srs', dem.crs);
  const stem = basename(path).replace(/\.\w+$/, '');
  const { local } = await translate(source, words, stem);
  await close(source);
  for (const name of FS.readdir('/output').filter((name) => name.startsWith(stem))) {
    const made = `/output/${name}`;
    writeFileSync(
      join(
        dirname(path),
        made.replace(/\.aux\.xml$/, '') === local ? basename(path) + made.slice(local.length) : name,
      ),
      FS.readFile(made),
    );
    FS.unlink(made);
  }
  return path;
}

/** Writes a detached PDS3 label and its image of big-endian floats, and gives the label's path. */
export function writePds3(folder: string, dem: DemFile, keywords: { image?: string; map: string }) {
  const pixels = Buffer.from(Float32Array.from(storedValues(dem)).buffer).swap32();
  writeFileSync(join(folder, 'grid.img'), pixels);
  const label = `PDS_VERSION_ID = PDS3
RECORD_TYPE = FIXED_LENGTH
RECORD_BYTES = ${4 * dem.width}
FILE_RECORDS = ${dem.height}
^IMAGE = "GRID.IMG"
TARGET_NAME = MARS
OBJECT = IMAGE
  LINES = ${dem.height}
  LINE_SAMPLES = ${dem.width}
  SAMPLE_TYPE = IEEE_REAL
  SAMPLE_BITS = 32
  ${keywords.image ?? ''}
END_OBJECT = IMAGE
OBJECT = IMAGE_MAP_PROJECTION
  ${keywords.map}
END_OBJECT = IMAGE_MAP_PROJECTION
END
`;
  writeFileSync(join(folder, 'grid.lbl'), label.replaceAll('\n', '\r\n'));
  return join(folder, 'grid.lbl');
}
