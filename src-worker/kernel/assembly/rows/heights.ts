// Tiles of elevations, read four points at a time. Twin: `elevationAtCell` in terrain/tiles.ts.
import { add, addProducts, all, both, either, least, most, sub, toInteger, where } from '../simd/lanes';

const TILE_BITS = 6;
const TILE_CELLS = 1 << TILE_BITS;
const ROW_BYTES = 4 * (TILE_CELLS + 1);
const DIAGONAL_BYTES = ROW_BYTES + 4;
/** For each lane: its tile's entry in the table, its cell in that tile, and the third corner of its triangle. */
const PLACES = memory.data(48, 16);
/** The elevations of the three corners. */
const CORNERS = memory.data(48, 16);


@inline
function gather(table: usize, lane: usize): void {
  const at = load<usize>(table + load<usize>(PLACES + lane)) + load<usize>(PLACES + lane, 16);
  store<f32>(CORNERS + lane, load<f32>(at));
  store<f32>(CORNERS + lane, load<f32>(at + load<usize>(PLACES + lane, 32)), 16);
  store<f32>(CORNERS + lane, load<f32>(at, DIAGONAL_BYTES), 32);
}

/**
 * The elevations at some offsets, in cells, from the point (i, j). `table` holds the address of a tile of NaN, and then
 * those of `columns` × `rows` tiles. The square that is read lies `squareBytes` into each.
 */
export function readHeights(
  to: usize,
  table: usize,
  columns: i32,
  rows: i32,
  squareBytes: i32,
  i: f64,
  j: f64,
  offsetsI: usize,
  offsetsJ: usize,
  count: i32,
): void {
  // Whole cells are kept apart, so that float32 loses nothing of a point far from the table's corner.
  const wholeI = i32x4.splat(<i32>floor(i));
  const wholeJ = i32x4.splat(<i32>floor(j));
  const partI = all(<f32>(i - floor(i)));
  const partJ = all(<f32>(j - floor(j)));
  const withinTile = i32x4.splat(TILE_CELLS - 1);
  for (let at: usize = 0; at < <usize>count * 4; at += 16) {
    const x = add(partI, v128.load(offsetsI + at));
    const y = add(partJ, v128.load(offsetsJ + at));
    const restX = sub(x, f32x4.floor(x));
    const restY = sub(y, f32x4.floor(y));
    const cellI = i32x4.add(wholeI, toInteger(f32x4.floor(x)));
    const cellJ = i32x4.add(wholeJ, toInteger(f32x4.floor(y)));
    const column = i32x4.shr_s(cellI, TILE_BITS);
    const row = i32x4.shr_s(cellJ, TILE_BITS);
    const held = both(i32x4.lt_u(column, i32x4.splat(columns)), i32x4.lt_u(row, i32x4.splat(rows)));
    const entry = i32x4.add(i32x4.add(i32x4.mul(row, i32x4.splat(columns)), column), i32x4.splat(1));
    const cell = i32x4.add(
      i32x4.mul(both(cellJ, withinTile), i32x4.splat(ROW_BYTES)),
      i32x4.shl(both(cellI, withinTile), 2),
    );
    v128.store(PLACES, where(held, i32x4.shl(entry, 2)));
    v128.store(PLACES, i32x4.add(cell, i32x4.splat(squareBytes)), 16);
    v128.store(PLACES, either(f32x4.gt(restY, restX), i32x4.splat(ROW_BYTES), i32x4.splat(4)), 32);
    gather(table, 0);
    gather(table, 4);
    gather(table, 8);
    gather(table, 12);
    const first = gathered(0);
    const side = gathered(16);
    v128.store(
      to + at,
      add(
        first,
        addProducts(sub(side, first), most(restX, restY), sub(gathered(32), side), least(restX, restY)),
      ),
    );
  }
}

/** Lane by lane, since one wide load would wait for the four narrow stores to retire. */
@inline
function gathered(corner: usize): v128 {
  const at = CORNERS + corner;
  return f32x4(load<f32>(at), load<f32>(at, 4), load<f32>(at, 8), load<f32>(at, 12));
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
