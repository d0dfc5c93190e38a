import type { Crs } from './crs';
import type { Gdal } from './gdal/gdal';

export const DEGREE = Math.PI / 180;

/** A map on which x is linear in longitude, and y in the file's latitude. */
export interface PlateCarree {
  x(longitude: number): number;
  y(latitude: number): number;
  longitude(x: number): number;
  latitude(y: number): number;
}

/** Between map coordinates and planetocentric degrees, on interleaved points. */
export interface Projection {
  toMap(lonLat: Float64Array): Promise<Float64Array>;
  toLonLat(xy: Float64Array): Promise<Float64Array>;
  /** The step in x of one turn in longitude, where it is the same at every latitude. */
  periodX?: number;
  plateCarree?: PlateCarree;
}

/** Applies a function to each axis. A point is NaN in both or in neither. */
export function mapPoints(
  xy: Float64Array,
  first: (x: number) => number,
  second: (y: number) => number,
): Float64Array {
  const result = new Float64Array(xy.length);
  for (let i = 0; i < xy.length; i += 2) {
    result[i] = first(xy[i]);
    result[i + 1] = second(xy[i + 1]);
    if (!Number.isFinite(result[i] + result[i + 1])) result.fill(NaN, i, i + 2);
  }
  return result;
}

/** The equivalent of a periodic value that lies nearest to `center`. */
export function nearestTurn(value: number, center: number, period: number): number {
  return Math.abs(value - center) <= period / 2
    ? value
    : value - period * Math.round((value - center) / period);
}

function scaleTangent(latitude: number, ratio: number): number {
  if (Math.abs(latitude) > 90 + 1e-9) return NaN;
  const clamped = Math.max(-90, Math.min(90, latitude));
  return ratio === 1 ? clamped : Math.atan(ratio * Math.tan(clamped * DEGREE)) / DEGREE;
}

function plateCarreeOf({ parameters, equatorialRadiusM }: Crs, unitM: number): PlateCarree | undefined {
  if (!['longlat', 'eqc'].includes(parameters.proj)) return undefined;
  const value = (key: string): number => Number(parameters[key] ?? 0);
  const perLatitude = parameters.proj === 'eqc' ? (equatorialRadiusM * DEGREE) / unitM : 1;
  const perLongitude =
    perLatitude * Math.cos(value('lat_ts') * DEGREE) * (parameters.axis?.[0] === 'w' ? -1 : 1);
  const [x0, y0, latitude0] = [value('x_0') / unitM, value('y_0') / unitM, value('lat_0')];
  const longitude0 = value('lon_0') + value('pm');
  if (Number.isNaN(longitude0)) return undefined;
  return {
    x: (longitude) => x0 + (longitude - longitude0) * perLongitude,
    y: (latitude) => y0 + (latitude - latitude0) * perLatitude,
    longitude: (x) => longitude0 + (x - x0) / perLongitude,
    latitude: (y) => latitude0 + (y - y0) / perLatitude,
  };
}

/** Closed form, because PROJ folds longitudes into ±180° and so tears a 0–360° map. */
function linearProjection(map: PlateCarree, tangentRatio: number): Projection {
  return {
    plateCarree: map,
    periodX: Math.abs(map.x(360) - map.x(0)),
    toMap: async (lonLat) =>
      mapPoints(lonLat, map.x, (latitude) => map.y(scaleTangent(latitude, 1 / tangentRatio))),
    toLonLat: async (xy) => mapPoints(xy, map.longitude, (y) => scaleTangent(map.latitude(y), tangentRatio)),
  };
}

/** Both ends use the file's own ellipsoid, so no change of datum ever moves the ground. */
async function projProjection(gdal: Gdal, crs: Crs): Promise<Projection> {
  const ellipsoid = `+a=${crs.equatorialRadiusM} +b=${crs.polarRadiusM} +no_defs`;
  const words = Object.entries(crs.parameters).map(([key, value]) =>
    value ? `+${key}=${value}` : `+${key}`,
  );
  const [map, globe] = [`${words.join(' ')} ${ellipsoid}`, `+proj=longlat ${ellipsoid}`];
  const center = Number(crs.parameters.lon_0 ?? 0);
  const forward = (lonLat: Float64Array): Promise<Float64Array> => gdal.transform(globe, map, lonLat);
  const convert = (lonLat: Float64Array, about: number, ratio: number): Float64Array =>
    mapPoints(
      lonLat,
      (longitude) => nearestTurn(longitude, about, 360),
      (latitude) => scaleTangent(latitude, ratio),
    );
  const [x0, , x90] = await forward(Float64Array.of(center, 0, center + 90, 0));
  const periodX = /^(merc|cea|mill|gall)$/.test(crs.parameters.proj) ? 4 * Math.abs(x90 - x0) : undefined;
  return {
    periodX,
    toMap: (lonLat) => forward(convert(lonLat, 0, 1 / crs.tangentRatio)),
    async toLonLat(xy) {
      const lonLat = await gdal.transform(map, globe, xy);
      // Outside the world's outline, some inverses give a wrong place instead of none.
      const back = await forward(lonLat);
      for (let i = 0; i < xy.length; i += 2) {
        const miss = Math.hypot(
          nearestTurn(back[i] - xy[i], 0, periodX ?? Infinity),
          back[i + 1] - xy[i + 1],
        );
        if (!(miss < 1e-4 * crs.equatorialRadiusM)) lonLat[i] = NaN;
      }
      return convert(lonLat, center > 180 ? 180 : 0, crs.tangentRatio);
    },
  };
}

export async function makeProjection(gdal: Gdal, crs: Crs, unitM: number): Promise<Projection> {
  const plateCarree = plateCarreeOf(crs, unitM);
  return plateCarree ? linearProjection(plateCarree, crs.tangentRatio) : projProjection(gdal, crs);
}
