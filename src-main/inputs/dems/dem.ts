import { basename } from 'node:path';
import { InputError } from '../../../src-shared/input-error';
import type { DemDescription, MapGrid, PointLattice } from '../../../src-shared/terrain/dem-description';
import { BlockCache } from './blocks';
import { ROUNDING_PIXELS } from './box-filter';
import { readCrs, type Crs } from './crs';
import { sharedGdal, type Gdal } from './gdal/gdal';
import { readGeometry, type Geometry } from './geometry';
import { judgeHeights, type Evidence } from './heights';
import { readLabel } from './label';
import { locateEntry } from './locate';
import { nearestTurn, type Projection } from './projection';
import { Raster } from './raster';
import { Sampler } from './sampler';
import { smoothOnSquare } from './smooth-square';
import { readValues, type DemOptions } from './values';

export type { DemOptions };

export interface Dem {
  description: DemDescription;
  /** Every file that it reads. */
  files: string[];
  /** Interleaved points to planetocentric degrees; NaN where undefined. */
  toLonLat(mapXy: Float64Array): Promise<Float64Array>;
  /** Takes any longitude range. On a cylindrical map, the result is in the raster's own range. */
  toMap(lonLat: Float64Array): Promise<Float64Array>;
  /** Metres after scale, offset, unit and `offsetM`; NaN on nodata or off the raster. */
  sample(points: PointLattice, spacingM: number): Promise<Float64Array>;
  /** The same on a square, of which `pointsOn` gives any number of points a side. Few of them need be projected. */
  sampleSquare(
    side: number,
    pointsOn: (side: number) => PointLattice,
    spacingM: number,
  ): Promise<Float64Array>;
  /** The same values for a map tile, reading as little as possible. */
  overview(grid: MapGrid): Promise<Float64Array>;
  close(): Promise<void>;
}

function mapKindOf(crs?: Crs): DemDescription['mapKind'] {
  if (!crs) return 'local';
  return crs.parameters.proj === 'longlat' ? 'geographic' : 'projected';
}

function describe(evidence: Evidence, geometry: Geometry): DemDescription {
  const { raster, crs, values } = evidence;
  const { heights, datum, warnings } = judgeHeights(evidence);
  return {
    format: raster.format,
    width: raster.width,
    height: raster.height,
    minM: values.minM,
    maxM: values.maxM,
    meanM: values.meanM,
    nodataShare: values.nodataShare,
    statisticsExact: values.exact,
    heights,
    bounds: geometry.bounds,
    mapBounds: geometry.grid.mapBounds(),
    mapKind: mapKindOf(crs),
    projection: crs?.name ?? 'None',
    body: crs?.body?.name ?? null,
    ellipsoid: crs ? { equatorialRadiusM: crs.equatorialRadiusM, polarRadiusM: crs.polarRadiusM } : null,
    latitudes: crs?.latitudes ?? 'planetocentric',
    latitudesAssumed: crs?.latitudesAssumed,
    datum,
    datumAssumed: crs && heights === 'elevation' && !evidence.options.datum,
    pixelSizeM: geometry.pixelSizeM,
    warnings: [...raster.warnings, ...geometry.warnings, ...values.warnings, ...warnings],
  };
}

async function understand(gdal: Gdal, raster: Raster, entry: string, options: DemOptions): Promise<Dem> {
  await raster.checkWhole();
  const label = readLabel(entry, raster.info);
  const crs = readCrs(raster, label, options.latitudes);
  const geometry = await readGeometry(gdal, raster, label, crs);
  const { grid, pixelSizeM } = geometry;
  const values = await readValues(raster, label, options);
  const spanM = Math.max(raster.width * pixelSizeM[0], raster.height * pixelSizeM[1]);
  const { offsetM = 0 } = options;
  const cache = new BlockCache(raster, (stored) => values.toMetres(stored) + offsetM);
  const sampler = new Sampler(grid, cache, pixelSizeM);

  const projection = (): Projection => {
    if (grid.projection) return grid.projection;
    throw new InputError(
      `${raster.name} has no CRS, so it has no longitudes or latitudes. Use map coordinates, or give it a CRS with gdal_translate -a_srs.`,
    );
  };
  const [centerX] = grid.toMap(grid.width / 2, grid.height / 2);
  const toMap = async (lonLat: Float64Array): Promise<Float64Array> => {
    const { periodX = Infinity } = projection();
    const xy = await projection().toMap(lonLat);
    for (let i = 0; i < xy.length; i += 2) xy[i] = nearestTurn(xy[i], centerX, periodX);
    return xy;
  };
  const pixelsOf = async ({ coordinates, xy }: PointLattice): Promise<Float64Array> =>
    grid.pixelsOf(coordinates === 'map' ? xy : await toMap(xy));
  // Arrays of pixels that are done with. New memory costs more than filling it.
  const spares: Float64Array[] = [];
  return {
    description: describe({ raster, crs, values, options, spanM }, geometry),
    files: [...new Set([entry, ...raster.info.files])],
    toMap,
    toLonLat: async (xy) => projection().toLonLat(xy),
    sample: async (points, spacingM) => sampler.sample(await pixelsOf(points), spacingM),
    async sampleSquare(side, pointsOn, spacingM) {
      const pixels = await smoothOnSquare(
        side,
        ROUNDING_PIXELS / 2,
        (own) => pixelsOf(pointsOn(own)),
        spares.pop(),
      );
      return sampler.sample(pixels, spacingM).finally(() => spares.push(pixels));
    },
    overview: (picture) => sampler.overview(picture),
    close() {
      cache.clear();
      return raster.close();
    },
  };
}

function entryOf(file: string): string {
  try {
    return locateEntry(file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(
      `${basename(file)} cannot be opened (${code}). Check that it exists and that you may read it.`,
    );
  }
}

/** `file` is an absolute path that `resolveInput` has checked. */
export async function openDem(file: string, options: DemOptions = {}): Promise<Dem> {
  const entry = entryOf(file);
  const gdal = await sharedGdal();
  const raster = await Raster.open(gdal, entry);
  try {
    return await understand(gdal, raster, entry, options);
  } catch (error) {
    await raster.close();
    throw error;
  }
}
