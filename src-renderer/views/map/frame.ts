import type { Extent } from 'ol/extent';
import { RADIANS_PER_DEGREE } from '../../../src-shared/constants';
import type { MapGrid } from '../../../src-shared/terrain/dem-description';
import type { MapPoint, SceneMap } from '../../../src-shared/terrain/scene-view';

/** Synthetic terrain has no edge; its map goes this far, which is more than once round Mars. */
const SYNTHETIC_REACH_M = 2 ** 25;
const SYNTHETIC_FINEST_M = 1;

/**
 * How a map is laid on the screen. A regional map in degrees is narrowed by the cosine of its
 * latitude, so that a crater is round.
 */
export class MapFrame {
  readonly aspect: number;
  /** All that can be drawn, in view units. */
  readonly extent: Extent;
  /** View units across the finest pixel worth asking for. */
  readonly finest: number;
  readonly metresPerUnit: number;
  /** Whether the surface has edges. */
  readonly bounded: boolean;

  constructor(readonly map: Pick<SceneMap, 'kind' | 'bounds' | 'dems'>) {
    const { minX, maxX, minY, maxY } = map.bounds;
    const [dem] = map.dems;
    const latitudeRad = Math.min(80, Math.abs(minY + maxY) / 2) * RADIANS_PER_DEGREE;
    this.aspect = map.kind === 'geographic' ? Math.cos(latitudeRad) : 1;
    this.bounded = !!dem;
    const reach = map.kind === 'geographic' ? 360 : SYNTHETIC_REACH_M;
    this.extent = dem ? this.viewExtent() : [-reach, -reach, reach, reach];
    const pixel = dem && [(this.aspect * (maxX - minX)) / dem.width, (maxY - minY) / dem.height];
    this.metresPerUnit = dem && pixel ? dem.pixelSizeM[1] / pixel[1] : 1;
    this.finest = pixel ? Math.min(...pixel) / 2 : (SYNTHETIC_FINEST_M * reach) / SYNTHETIC_REACH_M;
  }

  /** On a map of the whole body, a step longer than this, in view units, goes round the back. */
  get seam(): number {
    const bounds = this.map.dems[0]?.bounds;
    const isGlobal = bounds && bounds.east - bounds.west > 300 && bounds.north - bounds.south > 90;
    if (this.map.kind === 'geographic') return 180 * this.aspect;
    return isGlobal ? (this.extent[2] - this.extent[0]) / 2 : Infinity;
  }

  /** Equal for two frames that can share a view. */
  get key(): string {
    return `${this.extent.join()} ${this.aspect}`;
  }

  viewExtent(): Extent {
    const { minX, maxX, minY, maxY } = this.map.bounds;
    return [minX * this.aspect, minY, maxX * this.aspect, maxY];
  }

  toView = ([x, y]: readonly number[]): MapPoint => [x * this.aspect, y];
  toMap = ([x, y]: readonly number[]): MapPoint => [x / this.aspect, y];

  grid([left, bottom, right, top]: Extent, columns: number, rows: number): MapGrid {
    return { minX: left / this.aspect, maxX: right / this.aspect, minY: bottom, maxY: top, columns, rows };
  }
}
