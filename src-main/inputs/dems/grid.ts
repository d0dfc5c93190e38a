import type { DemDescription } from '../../../src-shared/terrain/dem-description';
import { DEGREE, nearestTurn, type Projection } from './projection';

/** Where pixels lie on the map. Pixel coordinates run from 0 at the first pixel's outer corner. */
export class Grid {
  /** Columns in one turn of longitude, on a cylindrical map. */
  readonly period?: number;
  /** Whether the last column meets the first. Mosaics often fall a fraction of a pixel short. */
  readonly wraps: boolean;
  /** The row coordinates of the poles that a raster of all longitudes reaches. */
  readonly poleRows: number[];
  private readonly upright: boolean;

  constructor(
    readonly width: number,
    readonly height: number,
    private readonly affine: number[],
    readonly projection?: Projection,
  ) {
    this.upright = affine[2] === 0 && affine[4] === 0;
    if (this.upright && projection?.periodX) this.period = projection.periodX / Math.abs(affine[1]);
    this.wraps = this.period !== undefined && width > this.period - 1;
    const map = this.wraps ? projection?.plateCarree : undefined;
    const rows = map ? [90, -90].map((latitude) => this.row(0, map.y(latitude))) : [];
    this.poleRows = rows.filter((row) => Math.abs(row) < 1 || Math.abs(row - height) < 1);
  }

  toMap(column: number, row: number): [number, number] {
    const t = this.affine;
    return [t[0] + column * t[1] + row * t[2], t[3] + column * t[4] + row * t[5]];
  }

  column(x: number, y: number): number {
    const t = this.affine;
    return ((x - t[0]) * t[5] - (y - t[3]) * t[2]) / (t[1] * t[5] - t[2] * t[4]);
  }

  row(x: number, y: number): number {
    const t = this.affine;
    return ((y - t[3]) * t[1] - (x - t[0]) * t[4]) / (t[1] * t[5] - t[2] * t[4]);
  }

  /** `ownColumn` and `row` of many interleaved points. */
  pixelsOf(xy: Float64Array): Float64Array {
    const { 0: x0, 1: a, 2: b, 3: y0, 4: c, 5: d } = this.affine;
    const [pixels, middle, period] = [new Float64Array(xy.length), this.width / 2, this.period ?? Infinity];
    const perArea = 1 / (a * d - b * c);
    for (let i = 0; i < xy.length; i += 2) {
      const x = xy[i] - x0;
      const y = xy[i + 1] - y0;
      pixels[i] = nearestTurn((x * d - y * b) * perArea, middle, period);
      pixels[i + 1] = (y * a - x * c) * perArea;
    }
    return pixels;
  }

  /** The same meridian's column on, or nearest to, the raster. */
  ownColumn(column: number): number {
    return this.period === undefined ? column : nearestTurn(column, this.width / 2, this.period);
  }

  /** How a row's pixels narrow towards the poles of an equirectangular map; 1 on other maps. */
  narrowing(row: number): number {
    const map = this.upright ? this.projection?.plateCarree : undefined;
    return map ? Math.abs(Math.cos(map.latitude(this.affine[3] + row * this.affine[5]) * DEGREE)) : 1;
  }

  /** A pixel's sides in map units. */
  steps(): [number, number] {
    return [Math.hypot(this.affine[1], this.affine[4]), Math.hypot(this.affine[2], this.affine[5])];
  }

  mapBounds(): DemDescription['mapBounds'] {
    const corners = [0, this.width].flatMap((column) =>
      [0, this.height].map((row) => this.toMap(column, row)),
    );
    const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
    return { minX: Math.min(...xs), maxX: Math.max(...xs), minY: Math.min(...ys), maxY: Math.max(...ys) };
  }
}
