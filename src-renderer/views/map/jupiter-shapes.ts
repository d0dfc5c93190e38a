// Where Jupiter is down: on the ground, and along the track.
import { pairs, range } from 'd3-array';
import { getIntersection, isEmpty, type Extent } from 'ol/extent';
import type Feature from 'ol/Feature';
import { MultiLineString, Polygon } from 'ol/geom';
import { Style } from 'ol/style';
import { RADIANS_PER_DEGREE } from '../../../src-shared/constants';
import type { MapPoint, TrackOutline, TrackStation } from '../../../src-shared/terrain/scene-view';
import { convertPoints } from '../../state/session/scene.svelte';
import type { MapFrame } from './frame';
import { fill, MAP_COLOURS, stroke, styled } from './shapes';

const CELLS_ACROSS = 40;

interface Corner {
  at: MapPoint;
  /** The sine of Jupiter's elevation; NaN off the body. */
  height: number;
}

/** The part of a cell where Jupiter is down, and the horizon's way through it. */
function clipped(corners: Corner[]): { down: MapPoint[]; horizon: MapPoint[] } {
  const [down, horizon]: MapPoint[][] = [[], []];
  for (const [a, b] of pairs([...corners, corners[0]])) {
    if (a.height < 0) down.push(a.at);
    if (a.height < 0 === b.height < 0) continue;
    const share = a.height / (a.height - b.height);
    const crossing = a.at.map((value, axis) => value + share * (b.at[axis] - value)) as MapPoint;
    down.push(crossing);
    horizon.push(crossing);
  }
  return { down, horizon };
}

/** Shades the ground in view from which Jupiter cannot be seen. */
export async function jupiterDownShapes(
  terrain: string,
  frame: MapFrame,
  view: Extent,
  [x, y, z]: readonly number[],
): Promise<Feature[]> {
  const shown = getIntersection(view, frame.extent);
  if (isEmpty(shown)) return [];
  const side = CELLS_ACROSS + 1;
  const points = range(side * side).map((n): MapPoint => [
    shown[0] + ((shown[2] - shown[0]) * (n % side)) / CELLS_ACROSS,
    shown[1] + ((shown[3] - shown[1]) * Math.floor(n / side)) / CELLS_ACROSS,
  ]);
  const corners = (await convertPoints(terrain, points.map(frame.toMap), 'lonlat')).map(
    (degrees, n): Corner => {
      const [lon, lat] = degrees.map((angle) => angle * RADIANS_PER_DEGREE);
      const height = Math.cos(lat) * (x * Math.cos(lon) + y * Math.sin(lon)) + z * Math.sin(lat);
      return { at: points[n], height: Math.abs(lat) <= Math.PI / 2 ? height : NaN };
    },
  );
  const cells = range(side * CELLS_ACROSS)
    .filter((n) => n % side < CELLS_ACROSS)
    .map((n) => [n, n + 1, n + side + 1, n + side].map((corner) => corners[corner]))
    .filter((cell) => cell.every(({ height }) => !Number.isNaN(height)))
    .map(clipped)
    .filter(({ down }) => down.length > 0);
  if (cells.length === 0) return [];
  return [
    styled(
      // As rings of one shape the cells are filled at once, and show no seams.
      new Polygon(cells.map(({ down }) => [...down, down[0]])),
      new Style({ fill: fill(MAP_COLOURS.jupiterDown) }),
    ),
    styled(
      new MultiLineString(cells.map(({ horizon }) => horizon).filter(({ length }) => length > 1)),
      new Style({ stroke: stroke(MAP_COLOURS.hidden, 1) }),
    ),
  ];
}

export const isHidden = ({ jupiter }: TrackStation): boolean =>
  !!jupiter && jupiter.zenithDeg > jupiter.limbZenithDeg;

/** Marks the track where the moon hides Jupiter from the platform too. */
export function hiddenShapes({ stations }: TrackOutline, frame: MapFrame): Feature[] {
  const steps = pairs(stations)
    .filter((ends) => ends.every(isHidden))
    .map((ends) => ends.map(({ nadir }) => frame.toView(nadir)))
    .filter(([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1]) < frame.seam);
  return steps.length > 0
    ? [styled(new MultiLineString(steps), new Style({ stroke: stroke(MAP_COLOURS.hidden, 6), zIndex: 1 }))]
    : [];
}
