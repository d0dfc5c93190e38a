import { basename } from 'node:path';
import { InputError, messageOf } from '../../src-shared/input-error';
import { FORMAT_NAMES } from './gdal/confinement';
import type { Gdal, Pixels } from './gdal/gdal';
import { GdalRefusal } from './gdal/process';
import type { GdalInfo, Source } from './gdal/protocol';

/** `columns` × `rows` cells from a corner, each the central pixel of an odd number of them. */
export interface PixelWindow {
  left: number;
  top: number;
  columns: number;
  rows: number;
  strideX: number;
  strideY: number;
  /** Whether the file's own reduced copies may stand in. */
  overviews?: boolean;
}

let openedCount = 0;

function explained(error: unknown, name: string): unknown {
  if (!(error instanceof GdalRefusal)) return new Error(`${name}: ${messageOf(error)}`);
  if (/not recogni[sz]ed|^Error opening dataset/.test(error.message)) {
    const formats = Object.values(FORMAT_NAMES).join(', ');
    return new InputError(
      `${name} is not a DEM that Echolith reads (${formats}). A bare image needs its .lbl, .xml or .hdr beside it; convert other formats with gdal_translate.`,
    );
  }
  return new InputError(
    `${name} cannot be read: ${error.message.trim().replace(/\.$/, '')}. Check that it is whole and that its label and image lie together, or save it again with gdal_translate.`,
  );
}

/** The stored values of a file's first band. */
export class Raster {
  readonly width: number;
  readonly height: number;
  readonly band: GdalInfo['bands'][number];

  private constructor(
    private readonly gdal: Gdal,
    private readonly source: Source,
    readonly name: string,
    readonly info: GdalInfo,
  ) {
    [this.width, this.height] = info.size;
    this.band = info.bands[0];
  }

  static async open(gdal: Gdal, path: string): Promise<Raster> {
    const source = { id: openedCount++, path };
    const name = basename(path);
    const info = await gdal.info(source).catch((error) => Promise.reject(explained(error, name)));
    if (info.bands.length > 0 && !info.bands[0].type.startsWith('C'))
      return new Raster(gdal, source, name, info);
    await gdal.close(source);
    throw new InputError(
      `${name} holds no band of real numbers, so it is not a DEM. Choose a file of heights.`,
    );
  }

  /** NaN where the file's mask or alpha band hides a pixel. */
  async read(window: PixelWindow): Promise<Pixels> {
    const pixels = await this.readBand('1', window);
    const flags = this.band.mask?.flags ?? [];
    if (!flags.includes('PER_DATASET') || flags.includes('NODATA')) return pixels;
    const mask = await this.readBand('mask', window);
    return pixels.map((value, i) => (mask[i] === 0 ? NaN : value));
  }

  close(): Promise<void> {
    return this.gdal.close(this.source);
  }

  private readBand(band: string, window: PixelWindow): Promise<Pixels> {
    const { left, top, columns, rows, strideX, strideY, overviews } = window;
    const words = [
      '-b',
      band,
      '-srcwin',
      left,
      top,
      columns * strideX,
      rows * strideY,
      '-outsize',
      columns,
      rows,
    ];
    if (!overviews && this.band.overviews?.length) words.push('-ovr', 'NONE');
    const type = /^(Byte|Int8|U?Int16|Float32)$/.test(this.band.type) ? 'Float32' : 'Float64';
    return this.gdal
      .translate(this.source, type, words.map(String))
      .catch((error) => Promise.reject(explained(error, this.name)));
  }
}
