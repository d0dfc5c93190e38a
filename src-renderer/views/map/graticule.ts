import { extent as rangeOf, range, ticks } from 'd3-array';
import { containsCoordinate, getCenter, getIntersection, getWidth, isEmpty, type Extent } from 'ol/extent';
import { RADIANS_PER_DEGREE } from '../../../src-shared/constants';
import type { Interval } from '../../../src-shared/runs/radargram-view';
import type { MapPoint } from '../../../src-shared/terrain/scene-view';
import { formatNumber } from '../../../src-shared/units';
import { convertPoints, type Terrain } from '../../state/session/scene.svelte';
import type { MapFrame } from './frame';

const LINES_ACROSS = 5;
const POINTS_ALONG = 64;
const PROBES_ACROSS = 9;

/** In view units. */
export interface GridLine {
  points: MapPoint[];
  label: string;
  meridian: boolean;
}

export interface Graticule {
  lines: GridLine[];
  /** Ground metres across one view unit, at the centre. */
  metresPerUnit: number;
}

const spread = ([from, to]: Interval, count: number): number[] =>
  range(count).map((step) => from + ((to - from) * step) / (count - 1));
const turn = (degrees: number): number => ((degrees % 360) + 360) % 360;
const isDefined = (point: MapPoint): boolean => point.every(Number.isFinite);

function degreeTicks([from, to]: Interval): number[] {
  const step = [60, 30, 15].find((size) => to - from > 3.5 * size);
  return step ? range(Math.ceil(from / step) * step, to + 1e-9, step) : ticks(from, to, LINES_ACROSS);
}

function mesh(xs: Interval, ys: Interval, inDegrees: boolean): GridLine[] {
  const marks = (span: Interval): number[] => (inDegrees ? degreeTicks(span) : ticks(...span, LINES_ACROSS));
  const km = (metres: number): string => `${formatNumber(metres / 1e3, 7)} km`;
  return [
    ...marks(xs).map((x) => ({
      meridian: true,
      label: inDegrees ? `${formatNumber(turn(x), 7)}°E` : km(x),
      points: spread(ys, POINTS_ALONG).map((y): MapPoint => [x, y]),
    })),
    ...marks(ys).map((y) => ({
      meridian: false,
      label: inDegrees ? `${formatNumber(Math.abs(y), 7)}°${y < 0 ? 'S' : y > 0 ? 'N' : ''}` : km(y),
      points: spread(xs, POINTS_ALONG).map((x): MapPoint => [x, y]),
    })),
  ];
}

/** The longitudes and latitudes in view, with a margin, since curved lines bulge between the probes. */
function lonLatSpans(probes: MapPoint[]): [Interval, Interval] {
  const middle = probes[probes.length >> 1][0];
  const [west = 0, east = 0] = rangeOf(probes, ([lon]) => middle + turn(lon - middle + 180) - 180);
  const [south = 0, north = 0] = rangeOf(probes, ([, lat]) => lat);
  const margin = (north - south) / 20;
  const latitudes: Interval = [Math.max(-90, south - margin), Math.min(90, north + margin)];
  return [east - west > 200 ? [0, 359.999] : [west, east], latitudes];
}

async function projectedMesh(terrain: string, frame: MapFrame, shown: Extent): Promise<GridLine[]> {
  const { minX, maxX, minY, maxY } = frame.grid(shown, 1, 1);
  const lattice = spread([minY, maxY], PROBES_ACROSS).flatMap((y) =>
    spread([minX, maxX], PROBES_ACROSS).map((x): MapPoint => [x, y]),
  );
  const probes = (await convertPoints(terrain, lattice, 'lonlat')).filter(isDefined);
  if (probes.length === 0) return [];
  const lines = mesh(...lonLatSpans(probes), true);
  const points = await convertPoints(
    terrain,
    lines.flatMap((line) => line.points),
    'map',
  );
  return lines.map((line, index) => ({
    ...line,
    points: points.slice(index * POINTS_ALONG, (index + 1) * POINTS_ALONG),
  }));
}

async function groundScale({ key, map }: Terrain, frame: MapFrame, shown: Extent): Promise<number> {
  const ellipsoid = map.dems[0]?.ellipsoid;
  if (!ellipsoid) return frame.metresPerUnit;
  const [[x, y], step] = [getCenter(shown), getWidth(shown) / 1000];
  const ends = await convertPoints(key, [frame.toMap([x, y]), frame.toMap([x + step, y])], 'lonlat');
  const [a, b] = ends.map(([lonDeg, latDeg]) => {
    const [lon, lat] = [lonDeg * RADIANS_PER_DEGREE, latDeg * RADIANS_PER_DEGREE];
    const radiusM =
      1 / Math.hypot(Math.cos(lat) / ellipsoid.equatorialRadiusM, Math.sin(lat) / ellipsoid.polarRadiusM);
    return [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)].map(
      (part) => part * radiusM,
    );
  });
  return Math.hypot(...a.map((part, axis) => part - b[axis])) / step || frame.metresPerUnit;
}

/** A round body with no DEM is mapped in metres along its equator and its meridians. */
async function globeGraticule(terrain: string, [left, bottom, right, top]: Extent): Promise<Graticule> {
  const [[metresPerDegree]] = await convertPoints(terrain, [[1, 0]], 'map');
  const [south, north] = [bottom, top].map((y) => Math.max(-90, Math.min(90, y / metresPerDegree)));
  return {
    metresPerUnit: Math.cos((RADIANS_PER_DEGREE * (south + north)) / 2),
    lines: mesh([left / metresPerDegree, right / metresPerDegree], [south, north], true).map((line) => ({
      ...line,
      points: line.points.map(([lon, lat]) => [lon * metresPerDegree, lat * metresPerDegree]),
    })),
  };
}

/** `inDegrees`: whether the map's places are real ones. */
export async function graticuleOf(
  terrain: Terrain,
  frame: MapFrame,
  view: Extent,
  inDegrees: boolean,
): Promise<Graticule> {
  const shown = getIntersection(view, frame.extent);
  if (isEmpty(shown)) return { lines: [], metresPerUnit: frame.metresPerUnit };
  const { kind } = terrain.map;
  if (kind === 'local' && inDegrees) return globeGraticule(terrain.key, shown);
  const { minX, maxX, minY, maxY } = frame.grid(shown, 1, 1);
  const lines =
    kind === 'projected' && inDegrees
      ? await projectedMesh(terrain.key, frame, shown)
      : mesh([minX, maxX], [minY, maxY], kind === 'geographic');
  const slack = getWidth(shown) * 1e-6;
  const bounds = [shown[0] - slack, shown[1] - slack, shown[2] + slack, shown[3] + slack];
  return {
    metresPerUnit: await groundScale(terrain, frame, shown),
    lines: lines
      .map((line) => ({
        ...line,
        points: line.points
          .map(frame.toView)
          .filter((point) => isDefined(point) && containsCoordinate(bounds, point)),
      }))
      .filter(({ points }) => points.length > 1),
  };
}
