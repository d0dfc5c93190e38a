import { greatest, least, range } from 'd3-array';
import Feature from 'ol/Feature';
import { LineString, MultiLineString, Point, Polygon, type Geometry } from 'ol/geom';
import { Circle, Fill, Icon, RegularShape, Stroke, Style, Text } from 'ol/style';
import type { StyleLike } from 'ol/style/Style';
import type { MapPoint, TrackOutline, TrackStation } from '../../../src-shared/terrain/scene-view';
import type { Ink } from '../../state/theme.svelte';
import type { MapFrame } from './frame';
import type { GridLine } from './graticule';

export const MAP_COLOURS = {
  track: '#d81b3f',
  footprint: '#ffffff',
  passive: '#5a2ca0',
  gap: '#ff9d00',
  clutter: '#1685cc',
  target: '#f5e642',
  firstReturn: '#ffffff',
  jupiterDown: 'rgba(14, 22, 52, 0.38)',
  hidden: '#0e1634',
};
/** A footprint with less data than this is marked. */
export const FULL_COVERAGE = 0.995;

export const stroke = (color: string, width: number, lineDash?: number[]): Stroke =>
  new Stroke({ color, width, lineDash });
export const fill = (color: string): Fill => new Fill({ color });

export const HANDLE_STYLE = new Style({
  image: new Circle({ radius: 4.5, fill: fill('#fff'), stroke: stroke(MAP_COLOURS.track, 2) }),
});
export const SKETCH_STYLE = new Style({ stroke: stroke(MAP_COLOURS.track, 1.5, [4, 4]) });
/** A wider tint would pass for the colour of the ground. */
const WIDEST_TINT_PX = 40;
const FRESNEL_TINT = new Style({ fill: fill('rgba(216, 27, 63, 0.25)') });
const FRESNEL_EDGE = new Style({ stroke: stroke('rgba(216, 27, 63, 0.45)', 3) });
const CURSOR_STYLE = new Style({
  image: new Circle({ radius: 4.5, fill: fill('#111'), stroke: stroke('#fff', 2) }),
});

export function styled(geometry: Geometry, style: StyleLike): Feature {
  const feature = new Feature(geometry);
  feature.setStyle(style);
  return feature;
}

export function cursorShape(at: MapPoint): Feature {
  return styled(new Point(at), CURSOR_STYLE);
}

export function targetShape(at: MapPoint, index: number, chosen: boolean): Feature {
  const image = new RegularShape({
    points: 4,
    radius: chosen ? 9 : 7,
    fill: fill(MAP_COLOURS.target),
    stroke: stroke('#111', 1.5),
  });
  const text = new Text({
    text: String(index + 1),
    font: '600 11px Inter, sans-serif',
    textAlign: 'left',
    offsetX: 11,
    fill: fill('#111'),
    stroke: stroke('#fff', 3),
  });
  const feature = styled(new Point(at), new Style({ image, text }));
  feature.set('index', index);
  return feature;
}

/** Breaks a line where it leaps, as it does across a map's seam or past a gap. */
export function unbroken<T>(items: T[], at: (item: T) => MapPoint, longest: number): T[][] {
  const pieces: T[][] = [];
  items.forEach((item, index) => {
    const [[x, y], [lastX, lastY]] = [at(item), at(items[Math.max(0, index - 1)])];
    if (index === 0 || Math.hypot(x - lastX, y - lastY) > longest) pieces.push([]);
    pieces[pieces.length - 1].push(item);
  });
  return pieces;
}

export function graticuleShapes(lines: GridLine[], viewWidth: number): Feature[] {
  const style = new Style({ stroke: stroke('rgba(20, 28, 38, 0.22)', 1) });
  return lines.map(({ points }) =>
    styled(new MultiLineString(unbroken(points, (point) => point, viewWidth / 4)), style),
  );
}

export function graticuleLabels(lines: GridLine[], { remPx, text: textColour, panel }: Ink): Feature[] {
  return lines.map(({ points, label, meridian }) => {
    // Labels stand along the top and the right, clear of the legend and the scale bar.
    const end = (meridian ? greatest(points, ([, y]) => y) : least(points, ([x]) => -x)) ?? points[0];
    const text = new Text({
      text: label,
      padding: [2, 6, 2, 6],
      font: `${0.85 * remPx}px Inter, sans-serif`,
      fill: fill(textColour),
      stroke: stroke(panel, 2.5),
      ...(meridian ? { textBaseline: 'top', offsetY: 4 } : { textAlign: 'right', offsetX: -4 }),
    });
    return styled(new Point(end), new Style({ text }));
  });
}

/** The ground within a radius of a line of centres: its two edges, and a half circle at each end unless it is a strip. */
function swath(
  stations: TrackStation[],
  centre: (station: TrackStation) => MapPoint,
  radiusM: (station: TrackStation) => number,
  strip = false,
): MapPoint[] {
  const rim = (station: TrackStation, degrees: number): MapPoint => {
    const [forward, sideways] = [Math.cos, Math.sin].map(
      (part) => radiusM(station) * part((degrees * Math.PI) / 180),
    );
    return centre(station).map(
      (value, axis) => value + forward * station.ahead[axis] + sideways * station.left[axis],
    ) as MapPoint;
  };
  return [
    ...stations.map((station) => rim(station, 90)),
    ...(strip ? [] : range(80, -90, -10)).map((degrees) => rim(stations[stations.length - 1], degrees)),
    ...stations.toReversed().map((station) => rim(station, -90)),
    ...(strip ? [90] : range(-100, -271, -10)).map((degrees) => rim(stations[0], degrees)),
  ];
}

const DART = `data:image/svg+xml,${encodeURIComponent(
  `<svg xmlns="http://www.w3.org/2000/svg" width="32" height="36"><path d="M16 3 29 33 16 26 3 33z" fill="${MAP_COLOURS.track}" stroke="#fff" stroke-width="2.5" stroke-linejoin="round"/></svg>`,
)}`;

function arrow({ nadir, ahead }: TrackStation, frame: MapFrame): Feature {
  const image = new Icon({ src: DART, scale: 0.5, rotation: Math.atan2(...frame.toView(ahead)) });
  return styled(new Point(frame.toView(nadir)), new Style({ image, zIndex: 3 }));
}

function pieceShapes(stations: TrackStation[], frame: MapFrame): Feature[] {
  const band = (
    centre: (station: TrackStation) => MapPoint,
    radiusM: (station: TrackStation) => number,
    style: StyleLike,
  ): Feature => styled(new Polygon([swath(stations, centre, radiusM).map(frame.toView)]), style);
  const nadirOf = ({ nadir }: TrackStation): MapPoint => nadir;
  const footprintM = ({ footprintRadiusM }: TrackStation): number => footprintRadiusM;
  const path = stations.map(({ nadir }) => frame.toView(nadir));
  const fresnelUnits = stations[0].fresnelRadiusM * Math.hypot(...frame.toView(stations[0].left));
  const gaps = range(1, stations.length).filter(
    (at) => Math.min(stations[at - 1].coverage, stations[at].coverage) < FULL_COVERAGE,
  );
  const shapes = [
    band(nadirOf, footprintM, new Style({ stroke: stroke('rgba(20, 28, 38, 0.3)', 3) })),
    band(
      nadirOf,
      footprintM,
      new Style({ fill: fill('rgba(255, 255, 255, 0.16)'), stroke: stroke(MAP_COLOURS.footprint, 1.25) }),
    ),
    band(
      nadirOf,
      ({ fresnelRadiusM }) => fresnelRadiusM,
      (_, resolution) => (fresnelUnits > WIDEST_TINT_PX * resolution ? FRESNEL_EDGE : FRESNEL_TINT),
    ),
    styled(
      new MultiLineString(gaps.map((at) => path.slice(at - 1, at + 1))),
      new Style({ stroke: stroke(MAP_COLOURS.gap, 8), zIndex: 1 }),
    ),
    styled(new LineString(path), new Style({ stroke: stroke(MAP_COLOURS.track, 2), zIndex: 2 })),
  ];
  const passive = new Style({
    fill: fill('rgba(90, 44, 160, 0.1)'),
    stroke: stroke(MAP_COLOURS.passive, 1.5, [6, 4]),
  });
  const lit: TrackStation[][] = [[]];
  for (const station of stations) {
    if (station.passiveCenter) lit[lit.length - 1].push(station);
    else lit.push([]);
  }
  const centre = ({ passiveCenter, nadir }: TrackStation): MapPoint => passiveCenter ?? nadir;
  const bands = lit.filter(({ length }) => length > 0).map((piece) => swath(piece, centre, footprintM));
  return [...shapes, ...bands.map((rim) => styled(new Polygon([rim.map(frame.toView)]), passive))];
}

/** The ground that is simulated as clutter. Focusing keeps only the `strip` abeam of the track. */
export function clutterShapes(
  { stations }: TrackOutline,
  frame: MapFrame,
  reachM: (station: TrackStation) => number,
  strip: boolean,
): Feature[] {
  const style = [
    new Style({ stroke: stroke('rgba(255, 255, 255, 0.7)', 3) }),
    new Style({ stroke: stroke(MAP_COLOURS.clutter, 1.5, [5, 4]) }),
  ];
  return unbroken(stations, ({ nadir }) => nadir, frame.seam / frame.aspect).map((piece) =>
    styled(new Polygon([swath(piece, ({ nadir }) => nadir, reachM, strip).map(frame.toView)]), style),
  );
}

export function trackShapes({ stations, lengthM }: TrackOutline, frame: MapFrame): Feature[] {
  const shapes = unbroken(stations, ({ nadir }) => nadir, frame.seam / frame.aspect).flatMap((piece) =>
    pieceShapes(piece, frame),
  );
  const arrows =
    lengthM > 0
      ? [0.25, 0.75].map((share) => arrow(stations[Math.floor(share * stations.length)], frame))
      : [];
  return [...shapes, ...arrows];
}
