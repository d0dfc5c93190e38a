// Cells' random scatterers, added to the rows of a focused image.
import { Image } from '../cells/records';
import { add, addProducts, all, both, mul, mulAdd, root, sub, toInteger, where, wrap } from '../simd/lanes';
import { mix, negativeLog, uniform } from '../simd/random';
import { cosTurns, sinTurns } from '../simd/series';
import { storeTransposed } from '../simd/shuffles';
import { recordAt } from '../simd/views';

const MOST_SCATTERERS = 256;
/** For each scatterer: what it adds to two neighbouring pairs of a train, and the first one's offset. */
const SHARES = memory.data(MOST_SCATTERERS * 16, 64);
const OFFSETS = memory.data(MOST_SCATTERERS * 4, 64);

/** A value at the cell's centre, plus its growth along the two sides. */
@inline
function within(center: f32, alongU: f32, alongV: f32, u: v128, v: v128): v128 {
  return add(all(center), addProducts(all(alongU), u, all(alongV), v));
}

/** Each of `side` × `side` scatterers, 16 × 16 at most, keeps to its own part of the cell and has a circular Gaussian amplitude. */
@inline
function scatterCell(
  key: i32,
  side: i32,
  rms: f32,
  powerU: f32,
  powerV: f32,
  row: f32,
  rowU: f32,
  rowV: f32,
  place: f32,
  placeU: f32,
  placeV: f32,
  turns: f32,
  turnsU: f32,
  turnsV: f32,
  trains: usize,
  rows: i32,
  stride: i32,
  points: i32,
): void {
  const bytes = <usize>(side * side) * 4;
  const perSide = all(1 / <f32>side);
  let n = f32x4(0, 1, 2, 3);
  for (let at: usize = 0; at < bytes; at += 16, n = add(n, all(4))) {
    const placeBits = mix(i32x4.add(i32x4.splat(key), i32x4.mul(toInteger(n), i32x4.splat(0x9e3779b9))));
    const soundBits = mix(v128.xor(placeBits, i32x4.splat(key)));
    const j = f32x4.floor(mul(add(n, all(0.5)), perSide));
    const u = mulAdd(
      add(sub(n, mul(j, all(<f32>side))), uniform(i32x4.shl(placeBits, 16))),
      perSide,
      all(-0.5),
    );
    const v = mulAdd(add(j, uniform(placeBits)), perSide, all(-0.5));
    const exact = within(place, placeU, placeV, u, v);
    const before = f32x4.floor(exact);
    const point = toInteger(before);
    const own = toInteger(within(row, rowU, rowV, u, v));
    const kept = both(i32x4.lt_u(point, i32x4.splat(points)), i32x4.lt_u(own, i32x4.splat(rows)));
    const power = mul(within(1, powerU, powerV, u, v), negativeLog(uniform(soundBits)));
    const size = where(kept, mul(all(rms), root(power)));
    const phase = wrap(add(within(turns, turnsU, turnsV, u, v), uniform(i32x4.shl(soundBits, 20))));
    const re = mul(size, cosTurns(phase));
    const im = mul(size, sinTurns(phase));
    const lateRe = mul(re, sub(exact, before));
    const lateIm = mul(im, sub(exact, before));
    storeTransposed(SHARES + 4 * at, sub(re, lateRe), sub(im, lateIm), lateRe, lateIm);
    v128.store(
      OFFSETS + at,
      i32x4.shl(where(kept, i32x4.add(point, i32x4.mul(own, i32x4.splat(stride)))), 3),
    );
  }
  for (let at: usize = 0; at < bytes; at += 4) {
    const to = trains + load<usize>(OFFSETS + at);
    v128.store(to, add(v128.load(to), v128.load(SHARES + 4 * at)));
  }
}

/**
 * `trains` holds `rows` impulse trains, `stride` points apart, of which the first lies at `firstM` along the track.
 * Their places count from the path `startM`, and those from `points` on are dropped. A cell's sides span `rowU` and
 * `rowV` rows.
 */
export function scatterImages(
  images: usize,
  count: i32,
  side: i32,
  powerPerEnergy: f64,
  firstM: f64,
  rowM: f64,
  rowU: f64,
  rowV: f64,
  startM: f64,
  pointsPerM: f64,
  turnsPerM: f64,
  trains: usize,
  rows: i32,
  stride: i32,
  points: i32,
): void {
  const marginRows = abs(rowU) + abs(rowV) + 1;
  for (let n = 0; n < count; n++) {
    const image = recordAt<Image>(images, n);
    const row = (image.distanceM - firstM) / rowM;
    if (!(image.speckle > 0) || row < -marginRows || row > rows + marginRows) continue;
    const turns = image.pathM * turnsPerM;
    scatterCell(
      <i32>image.key,
      side,
      <f32>sqrt(image.speckle * powerPerEnergy),
      <f32>image.powerAlongU,
      <f32>image.powerAlongV,
      <f32>row,
      <f32>rowU,
      <f32>rowV,
      <f32>((image.pathM - startM) * pointsPerM),
      <f32>(image.pathAlongU * pointsPerM),
      <f32>(image.pathAlongV * pointsPerM),
      <f32>(turns - floor(turns)),
      <f32>(image.pathAlongU * turnsPerM),
      <f32>(image.pathAlongV * turnsPerM),
      trains,
      rows,
      stride,
      points,
    );
  }
}
