// The cells of one tile of one interface, from the values at its vertices.
import { passedShare } from '../host';
import { mixOne } from '../simd/random';
import { cellM, finishCell, placeCell } from './placing';

export const TILE_CELLS = 64;
const ROW_BYTES: usize = 8 * (TILE_CELLS + 1);
const SQUARE_BYTES = 8 * (TILE_CELLS + 1) * (TILE_CELLS + 1);
/** Squares of float64: the surface that has the echo's phase, the apparent elevation, the extra path and the local roughness. */
const OPTICAL = memory.data(4 * SQUARE_BYTES, 16);
const APPARENT = OPTICAL + SQUARE_BYTES;
const EXTRA = OPTICAL + 2 * SQUARE_BYTES;
const ROUGHNESS = OPTICAL + 3 * SQUARE_BYTES;

let firstI: f64 = 0;
let firstJ: f64 = 0;
let tileKey = 0;
let layered = false;

/** Gives the squares, for the host to fill. Under one interface alone, every cell has the same mirror and no loss. */
export function openCellTile(column: f64, row: f64, key: i32, isLayered: bool): usize {
  firstI = column * TILE_CELLS + 0.5;
  firstJ = row * TILE_CELLS + 0.5;
  tileKey = key;
  layered = isLayered;
  return OPTICAL;
}


@inline
export function centerU(i: i32): f64 {
  return (firstI + i) * cellM;
}


@inline
export function centerV(j: i32): f64 {
  return (firstJ + j) * cellM;
}

/** Random bits that are fixed to the ground. */
@inline
export function cellKey(i: i32, j: i32): i32 {
  return mixOne(mixOne(tileKey + j * TILE_CELLS + i) ^ tileKey);
}


@inline
function meanOf(at: usize): f64 {
  return (load<f64>(at) + load<f64>(at, 8) + load<f64>(at, ROW_BYTES) + load<f64>(at, ROW_BYTES + 8)) / 4;
}


@inline
function secondDifference(at: usize, step: usize): f64 {
  return load<f64>(at - step) - load<f64>(at) - load<f64>(at + step) + load<f64>(at + 2 * step);
}

/** The second difference about a cell, the `n`th along `step`; at the tile's edge, about its neighbour. */
@inline
function bendOf(own: usize, n: i32, step: usize, across: usize): f64 {
  const at = n == 0 ? own + step : n == TILE_CELLS - 1 ? own - step : own;
  const bend = (secondDifference(at, step) + secondDifference(at + across, step)) / 4;
  return isNaN(bend) ? 0 : bend;
}

/** Takes a cell in hand, and says whether it has an echo. */
export function describeCell(i: i32, j: i32): bool {
  const vertex = j * (TILE_CELLS + 1) + i;
  const offset = (<usize>vertex) << 3;
  const at = OPTICAL + offset;
  const corner = load<f64>(at);
  const nextU = load<f64>(at, 8);
  const nextV = load<f64>(at, ROW_BYTES);
  const opposite = load<f64>(at, ROW_BYTES + 8);
  const diagonalM = opposite - corner;
  const otherDiagonalM = nextU - nextV;
  if (isNaN(diagonalM + otherDiagonalM)) return false;
  const passed = layered ? passedShare(vertex) : 1;
  if (passed < 0) return false;
  placeCell(
    centerU(i),
    centerV(j),
    meanOf(APPARENT + offset),
    (diagonalM + otherDiagonalM) / 2,
    (diagonalM - otherDiagonalM) / 2,
  );
  finishCell(
    bendOf(at, i, 8, ROW_BYTES),
    bendOf(at, j, ROW_BYTES, 8),
    corner + opposite - nextU - nextV,
    passed,
    meanOf(EXTRA + offset),
    meanOf(ROUGHNESS + offset),
  );
  return true;
}
