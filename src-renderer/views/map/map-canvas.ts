import {
  boundingExtent,
  buffer,
  createEmpty,
  extend,
  getCenter,
  getHeight,
  getWidth,
  type Extent,
} from 'ol/extent';
import type Feature from 'ol/Feature';
import { defaults } from 'ol/interaction/defaults';
import TileLayer from 'ol/layer/Tile';
import VectorLayer from 'ol/layer/Vector';
import OlMap from 'ol/Map';
import Projection from 'ol/proj/Projection';
import VectorSource from 'ol/source/Vector';
import View from 'ol/View';
import type { MapFrame } from './frame';

const SHEETS = [
  'jupiter',
  'graticule',
  'clutter',
  'track',
  'echo',
  'firstReturn',
  'labels',
  'sketch',
  'cursor',
] as const;
/** Top, right, bottom and left. A track is kept clear of the labels and the key. */
const PADDINGS_PX = { ground: [12, 12, 12, 12], track: [24, 70, 12, 185] };
const MOST_TALLNESS = 1.6;
const REFIT_CHANGE = 0.2;

/** A long strip, seen whole, is too thin to find a site on, so the map opens on its middle. */
function opening(extent: Extent): Extent {
  const [x, y] = getCenter(extent);
  const height = Math.min(getHeight(extent), MOST_TALLNESS * getWidth(extent));
  return [x - getWidth(extent) / 2, y - height / 2, x + getWidth(extent) / 2, y + height / 2];
}

/** The OpenLayers map: relief, and above it a sheet for each kind of shape. */
export class MapCanvas {
  /** Scenes bring their own coordinates, so the map is a plain plane. */
  readonly projection = new Projection({ code: 'scene', units: 'pixels' });
  readonly relief = new TileLayer({ preload: 1, className: 'relief' });
  readonly image = new TileLayer({ className: 'relief image' });
  readonly map: OlMap;
  private readonly sheets = new Map(
    SHEETS.map((name) => [name, new VectorSource<Feature>({ wrapX: false })]),
  );

  private fitted?: { extent: Extent; padding: number[]; size: number[]; pose: string };

  constructor() {
    const vectors = [...this.sheets].map(
      ([name, source]) =>
        new VectorLayer({
          source,
          declutter: name === 'labels',
          updateWhileAnimating: true,
          updateWhileInteracting: true,
        }),
    );
    this.map = new OlMap({
      layers: [this.relief, this.image, ...vectors],
      controls: [],
      maxTilesLoading: 3,
      interactions: defaults({ altShiftDragRotate: false, pinchRotate: false, doubleClickZoom: false }),
    });
    this.map.on('change:size', () => this.refit());
  }

  draw(sheet: (typeof SHEETS)[number], shapes: Feature[]): void {
    this.sheets.get(sheet)?.clear(true);
    this.sheets.get(sheet)?.addFeatures(shapes);
  }

  setFrame(frame: MapFrame): void {
    const extent = buffer(frame.extent, getWidth(frame.extent) / 2);
    const limits = {
      extent,
      constrainOnlyCenter: true,
      minResolution: frame.finest / 16,
      maxResolution: getWidth(extent) / 100,
    };
    this.map.setView(new View({ projection: this.projection, enableRotation: false, ...limits }));
    for (const layer of [this.relief, this.image]) layer.setExtent(frame.extent);
    this.fit(opening(frame.viewExtent()));
  }

  /** Brings these points into view, with some of their surroundings. */
  fitAround(points: number[][]): void {
    const extent = boundingExtent(points);
    const spread = Math.max(getWidth(extent), getHeight(extent));
    if (spread > 0) this.fit(buffer(extent, spread / 30), PADDINGS_PX.track);
  }

  fit(extent: Extent, padding: number[] = PADDINGS_PX.ground): void {
    this.map.updateSize();
    const view = this.map.getView();
    view.fit(extent, { padding });
    // Where it clears the key anyway, it stands in the middle.
    const [[x], [, y], [width]] = [getCenter(extent), view.getCenter() ?? [0, 0], this.map.getSize() ?? [0]];
    if (getWidth(extent) / (view.getResolution() ?? 1) < width - 2 * padding[3]) view.setCenter([x, y]);
    this.fitted = { extent, padding, size: this.map.getSize() ?? [], pose: this.pose };
  }

  private get pose(): string {
    const view = this.map.getView();
    return `${view.getCenter()} ${view.getResolution()}`;
  }

  /** A view that the user has not moved follows a large change in the map's size. */
  private refit(): void {
    const { fitted, map } = this;
    const changed = map
      .getSize()
      ?.some((side, axis) => Math.abs(side / (fitted?.size[axis] ?? side) - 1) > REFIT_CHANGE);
    if (changed && fitted?.pose === this.pose) this.fit(fitted.extent, fitted.padding);
  }

  fitTrack(points: number[][]): void {
    const drawn = (['track', 'clutter'] as const).map(
      (name) => this.sheets.get(name)?.getExtent() ?? createEmpty(),
    );
    this.fit(
      drawn.reduce((all, one) => extend(all, one), boundingExtent(points)),
      PADDINGS_PX.track,
    );
  }

  fitEcho(): void {
    const extent = this.sheets.get('echo')?.getExtent();
    if (extent) this.fit(buffer(extent, Math.max(getWidth(extent), getHeight(extent)) / 3));
  }

  zoomBy(levels: number): void {
    const view = this.map.getView();
    view.animate({ zoom: (view.getZoom() ?? 0) + levels, duration: 150 });
  }
}
