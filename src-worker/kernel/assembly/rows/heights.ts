// Tiles of elevations, read four points at a time. Twin: `elevationAtCell` in terrain/tiles.ts.
import { add, addProducts, all, both, either, least, most, sub, toInteger, where } from '../simd/lanes';
import { gather } from '../simd/shuffles';

const TILE_BITS = 6;
const TILE_CELLS = 1 << TILE_BITS;
const ROW_BYTES = 4 * (TILE_CELLS + 1);
const DIAGONAL_BYTES = ROW_BYTES + 4;
export const SQUARE_BYTES = ROW_BYTES * (TILE_CELLS + 1);

/** The tiles in hand, and the point that offsets count from. */
@unmanaged
class Field {
  table: v128;
  columns: v128;
  rows: v128;
  /** Whole cells are kept apart, so that float32 loses nothing of a point far from the table's corner. */
  wholeI: v128;
  wholeJ: v128;
  partI: v128;
  partJ: v128;
}

const field = changetype<Field>(memory.data(offsetof<Field>(), 16));

/** `table` holds the address of a tile of NaN, and then those of `columns` × `rows` tiles. The point is in cells. */
export function setField(table: usize, columns: i32, rows: i32, i: f64, j: f64): void {
  field.table = i32x4.splat(<i32>table);
  field.columns = i32x4.splat(columns);
  field.rows = i32x4.splat(rows);
  field.wholeI = i32x4.splat(<i32>floor(i));
  field.wholeJ = i32x4.splat(<i32>floor(j));
  field.partI = all(<f32>(i - floor(i)));
  field.partJ = all(<f32>(j - floor(j)));
}

/** One square's elevations at some offsets, in cells. */
@inline
export function heightsAt(square: i32, offsetI: v128, offsetJ: v128): v128 {
  const x = add(field.partI, offsetI);
  const y = add(field.partJ, offsetJ);
  const restX = sub(x, f32x4.floor(x));
  const restY = sub(y, f32x4.floor(y));
  const cellI = i32x4.add(field.wholeI, toInteger(f32x4.floor(x)));
  const cellJ = i32x4.add(field.wholeJ, toInteger(f32x4.floor(y)));
  const column = i32x4.shr_s(cellI, TILE_BITS);
  const row = i32x4.shr_s(cellJ, TILE_BITS);
  const held = both(i32x4.lt_u(column, field.columns), i32x4.lt_u(row, field.rows));
  const entry = i32x4.add(i32x4.add(i32x4.mul(row, field.columns), column), i32x4.splat(1));
  const withinTile = i32x4.splat(TILE_CELLS - 1);
  const cell = i32x4.add(
    i32x4.mul(both(cellJ, withinTile), i32x4.splat(ROW_BYTES)),
    i32x4.shl(both(cellI, withinTile), 2),
  );
  const tile = gather(i32x4.add(field.table, where(held, i32x4.shl(entry, 2))));
  const corner = i32x4.add(i32x4.add(tile, i32x4.splat(square * SQUARE_BYTES)), cell);
  const first = gather(corner);
  const side = gather(
    i32x4.add(corner, either(f32x4.gt(restY, restX), i32x4.splat(ROW_BYTES), i32x4.splat(4))),
  );
  const opposite = gather(i32x4.add(corner, i32x4.splat(DIAGONAL_BYTES)));
  return add(
    first,
    addProducts(sub(side, first), most(restX, restY), sub(opposite, side), least(restX, restY)),
  );
}

export function readHeights(to: usize, square: i32, offsetsI: usize, offsetsJ: usize, count: i32): void {
  for (let at: usize = 0; at < <usize>count * 4; at += 16)
    v128.store(to + at, heightsAt(square, v128.load(offsetsI + at), v128.load(offsetsJ + at)));
}

/**
 * Folds a square of a tile into three sets of four lanes at `bounds`: the greatest squared rise over a cell, and the
 * lowest and highest elevation. NaN changes none of them.
 */
export function boundRelief(bounds: usize, square: usize): void {
  let rise = v128.load(bounds);
  let lowest = v128.load(bounds, 16);
  let highest = v128.load(bounds, 32);
  for (let j = 0; j < TILE_CELLS; j++) {
    for (let at = square + j * ROW_BYTES, end = at + 4 * TILE_CELLS; at < end; at += 16) {
      const corner = v128.load(at);
      const along = v128.load(at, 4);
      const across = v128.load(at, ROW_BYTES);
      const opposite = v128.load(at, DIAGONAL_BYTES);
      const riseAlong = sub(along, corner);
      const riseAcross = sub(across, corner);
      rise = most(rise, addProducts(riseAlong, riseAlong, riseAcross, riseAcross));
      lowest = least(least(least(least(lowest, corner), along), across), opposite);
      highest = most(most(most(most(highest, corner), along), across), opposite);
    }
  }
  v128.store(bounds, rise);
  v128.store(bounds, lowest, 16);
  v128.store(bounds, highest, 32);
}
