// A DEM's mean over a box about each of some points, well inside its edges. Twin: `BoxFilter`, which takes the rest.
import { pairMulAdd, pairOf, pairToIntegers } from '../simd/pairs';

const ROUNDING_PIXELS = 1e-6;

/** dems/window.ts fills the fields in this order. */
@unmanaged
class Window {
  /** Of the raster, in pixels; of one cell, in pixels; and of the raster, in cells. */
  width: f64;
  height: f64;
  strideX: f64;
  strideY: f64;
  columns: f64;
  rows: f64;
  /** The cells that are held: the first, and how many a row has. */
  left: f64;
  top: f64;
  rowCells: f64;
  /** A box's rows. Its columns are tabled by the row of pixels, from `firstRow` on, and are 0 where a point is left. */
  boxRows: f64;
  firstRow: f64;
}

/** Where cell (0, 0) would be. */
let origin: usize = 0;
let rowBytes: usize = 0;

/** Writes the least and then the greatest of some pairs of float64. NaN changes neither. */
export function boundPairs(bounds: usize, pairs: usize, count: i32): void {
  let least = pairOf(Infinity);
  let most = pairOf(-Infinity);
  for (let at = pairs, end = pairs + 16 * count; at < end; at += 16) {
    least = f64x2.pmin(least, v128.load(at));
    most = f64x2.pmax(most, v128.load(at));
  }
  v128.store(bounds, least);
  v128.store(bounds, most, 16);
}


@inline
function snapped(positions: v128): v128 {
  const wholes = f64x2.nearest(positions);
  const near = f64x2.lt(f64x2.abs(f64x2.sub(positions, wholes)), pairOf(ROUNDING_PIXELS));
  return v128.bitselect(wholes, positions, near);
}

/** How much of the cell from `n` on lies between two positions. */
@inline
function overlap(n: f64, from: f64, to: f64): f64 {
  return (n + 1 < to ? n + 1 : to) - (n > from ? n : from);
}


@inline
function addressOf(wholes: v128): usize {
  const cell = pairToIntegers(wholes);
  return origin + 8 * i32x4.extract_lane(cell, 0) + rowBytes * i32x4.extract_lane(cell, 2);
}

function boxMean(center: v128, size: v128): f64 {
  const from = snapped(pairMulAdd(size, pairOf(-0.5), center));
  const to = snapped(pairMulAdd(size, pairOf(0.5), center));
  const left = f64x2.extract_lane(from, 0);
  const right = f64x2.extract_lane(to, 0);
  const top = f64x2.extract_lane(from, 1);
  const bottom = f64x2.extract_lane(to, 1);
  let sum: f64 = 0;
  for (let j = floor(top), row = addressOf(f64x2.floor(from)); j < bottom; j++, row += rowBytes) {
    let rowSum: f64 = 0;
    for (let i = floor(left), at = row; i < right; i++, at += 8)
      rowSum += overlap(i, left, right) * load<f64>(at);
    sum += overlap(j, top, bottom) * rowSum;
  }
  return sum / ((right - left) * (bottom - top));
}

/** The usual box, of one cell. NaN beside nodata, even where that has no weight. */
@inline
function bilinear(center: v128): f64 {
  const corner = snapped(f64x2.sub(center, pairOf(0.5)));
  const wholes = f64x2.floor(corner);
  const late = f64x2.sub(corner, wholes);
  const early = f64x2.sub(pairOf(1), late);
  const at = addressOf(wholes);
  const north = f64x2.mul(v128.shuffle<f64>(early, early, 1, 1), v128.load(at));
  const sides = pairMulAdd(v128.shuffle<f64>(late, late, 1, 1), v128.load(at + rowBytes), north);
  const parts = f64x2.mul(v128.shuffle<f64>(early, late, 0, 2), sides);
  return f64x2.extract_lane(parts, 0) + f64x2.extract_lane(parts, 1);
}

/** Writes float64 heights at points that are given by column and row. It lists those that it leaves, and gives their count. */
export function boxMeans(
  to: usize,
  pixels: usize,
  count: i32,
  record: usize,
  cells: usize,
  boxColumns: usize,
  left: usize,
): i32 {
  const held = changetype<Window>(record);
  const sizes = f64x2(held.columns, held.rows);
  const strides = f64x2(held.strideX, held.strideY);
  const thinned = held.strideX * held.strideY > 1;
  const beyond = f64x2(held.width + 2, held.height + 2);
  const boxRows = held.boxRows;
  const columnsByRow = boxColumns - 8 * <i32>held.firstRow;
  rowBytes = 8 * <i32>held.rowCells;
  origin = cells - 8 * <i32>held.left - rowBytes * <i32>held.top;
  let leftCount = 0;
  for (let n = 0; n < count; n++, to += 8, pixels += 16) {
    const pixel = v128.load(pixels);
    let heightM = NaN;
    if (isBetween(pixel, pairOf(-2), beyond)) {
      const center = thinned ? f64x2.div(pixel, strides) : pixel;
      const row = i32x4.extract_lane(pairToIntegers(f64x2.add(f64x2.floor(pixel), pairOf(2))), 2) - 2;
      const columns = load<f64>(columnsByRow + 8 * row);
      const size = f64x2(columns, boxRows);
      if (columns > 0 && isBetween(center, size, f64x2.sub(sizes, size))) {
        if (columns * boxRows == 1) heightM = bilinear(center);
        if (isNaN(heightM)) heightM = boxMean(center, size);
      } else store<i32>(left + 4 * leftCount++, n);
    }
    store<f64>(to, heightM);
  }
  return leftCount;
}


@inline
function isBetween(pair: v128, least: v128, most: v128): bool {
  return i64x2.all_true(v128.and(f64x2.gt(pair, least), f64x2.lt(pair, most)));
}
