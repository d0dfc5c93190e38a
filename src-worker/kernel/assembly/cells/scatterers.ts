// The pulse levels' clutter: a scatterer in each cell of a tile, with its rms and mean power at each anchor.
import { seenShare } from '../host';
import { box, edgesAbout } from '../response/profiles';
import {
  add,
  addProducts,
  all,
  both,
  div,
  either,
  lanesOf,
  magnitude,
  most,
  mul,
  mulAdd,
  root,
  square,
  sub,
  where,
  wrap,
} from '../simd/lanes';
import { mixOne } from '../simd/random';
import { sinPi } from '../simd/series';
import { dotParts } from '../simd/vector';
import { recordAt } from '../simd/views';
import { growth, powerScale, shineFour, takeCell } from './brightness';
import { lobes } from './lobes';
import { cell, Sight } from './records';
import { rimPower } from './rims';
import { cellKey, centerU, centerV, describeCell, TILE_CELLS } from './tile';

const ARRAY_BYTES: usize = 4 * TILE_CELLS * TILE_CELLS;
const TABLE_POINTS = 1024;
const LEAST_RMS: f32 = 1e-20;

/** What holds for all the anchors. clutter/speckle.ts fills the fields of both records in this order. */
@unmanaged
class Anchors {
  count: f64;
  /** What their footprints' centres count from. */
  originU: f64;
  originV: f64;
  /** The rims of the cells' reach and of the facets' footprint. */
  reachM: f64;
  reachTaper: f64;
  footprintM: f64;
  footprintTaper: f64;
  /** Of a profile: its points, and how many a metre of path takes. */
  points: f64;
  pointsPerM: f64;
  /** Pointers: the anchors in fours, and their sights, whose paths count from point 0. */
  fours: f64;
  sights: f64;
  /** Pointers, for each anchor in turn: the profiles of a line and of the unfocused SAR; and an array of rms. */
  profiles: f64;
  gains: f64;
  /** Pointers: the arrays that points.ts reads; and float32 tables of Rayleigh's quantiles, and of a turn's cosines. */
  scatterers: f64;
  magnitudes: f64;
  cosines: f64;
}

/** Four anchors, one a lane. The last is repeated to fill it. */
@unmanaged
class Four {
  centerU: v128;
  centerV: v128;
  /** In turns from line to line, for a unit growth of the path; and those of the reference echo. */
  velocityX: v128;
  velocityY: v128;
  velocityZ: v128;
  referenceTurns: v128;
  /** How many lines the unfocused SAR stacks. */
  stacked: v128;


  @inline
  distanceM(u: v128, v: v128): v128 {
    return root(add(square(sub(u, this.centerU)), square(sub(v, this.centerV))));
  }
}

const anchors = changetype<Anchors>(memory.data(offsetof<Anchors>(), 8));
/** For each lane: its rms, its width in the profiles, and the SAR's share of its power. */
const LANES = memory.data(48, 16);
let count = 0;
let fours: usize = 0;
let sights: usize = 0;
let profiles: usize = 0;
let profileBytes: usize = 0;
let gains: usize = 0;

/** The power that the mean of `lines` keeps of an echo that turns by `turns` a line. Twin: `stackedShare`. */
@inline
function stackedShare(turns: v128, lines: v128): v128 {
  const rest = most(magnitude(wrap(turns)), all(1e-9));
  const whole = mul(rest, lines);
  const far = div(
    all(0.5),
    square(mul(mul(all(<f32>Math.PI), whole), mulAdd(all(-1.45), square(rest), all(1)))),
  );
  return either(f32x4.gt(whole, all(2)), far, square(div(sinPi(wrap(whole)), mul(lines, sinPi(rest)))));
}

/** Notes the cell's rms and mean power at each anchor, and says whether it has any. */
@inline
function weigh(slot: usize, u: v128, v: v128): bool {
  takeCell();
  const scale = lanesOf(sqrt(powerScale()));
  const pointsPerM = lanesOf(anchors.pointsPerM);
  let heard = false;
  for (let first = 0; first < count; first += 4) {
    const four = recordAt<Four>(fours, first >> 2);
    const wanted = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
    const indices = i32x4.min_s(wanted, i32x4.splat(count - 1));
    const distanceM = four.distanceM(u, v);
    const reached = both(i32x4.eq(wanted, indices), f32x4.lt(distanceM, lanesOf(anchors.reachM)));
    shineFour(indices, where(reached, all(1)));
    const outer = rimPower(lanesOf(anchors.reachM), lanesOf(anchors.reachTaper), distanceM);
    const inner = rimPower(lanesOf(anchors.footprintM), lanesOf(anchors.footprintTaper), distanceM);
    const power = addProducts(outer, lobes.diffuse, most(all(0), sub(outer, inner)), lobes.mirror);
    const alongU = dotParts(growth, lanesOf(cell.ux), lanesOf(cell.uy), lanesOf(cell.uz));
    const alongV = dotParts(growth, lanesOf(cell.vx), lanesOf(cell.vy), lanesOf(cell.vz));
    const turns = add(dotParts(growth, four.velocityX, four.velocityY, four.velocityZ), four.referenceTurns);
    v128.store(LANES, mul(scale, root(power)));
    v128.store(LANES, most(all(1), mul(pointsPerM, root(addProducts(alongU, alongU, alongV, alongV)))), 16);
    v128.store(LANES, stackedShare(turns, four.stacked), 32);
    for (let n = first, lane: usize = 0; lane < 16 && n < count; n++, lane += 4) {
      const sight = recordAt<Sight>(sights, n);
      const place = sight.pathM() * anchors.pointsPerM;
      // A cell that is past the window's end at one anchor may be inside it on the way to the next.
      let rms = place < 1.2 * anchors.points ? load<f32>(LANES + lane) : <f32>0;
      if (rms > 0 && sight.shadowed) rms *= <f32>seenShare(n, cell.u, cell.v);
      store<f32>(gains + <usize>n * ARRAY_BYTES + slot, rms > LEAST_RMS ? rms : 0);
      if (!(rms > LEAST_RMS)) continue;
      heard = true;
      const width = <f64>load<f32>(LANES + lane, 16);
      const density = (<f64>rms * rms) / width;
      const profile = profiles + 2 * <usize>n * profileBytes;
      box.set(edgesAbout(place, width), anchors.points);
      box.addTo(profile, density);
      box.addTo(profile + profileBytes, density * load<f32>(LANES + lane, 32));
    }
  }
  return heard;
}


@inline
function tabled(table: f64, n: i32): f32 {
  return load<f32>(<usize>table + 4 * (n & (TABLE_POINTS - 1)));
}

/** A random point of the cell, with a circular Gaussian amplitude. The same key always gives the same one. */
@inline
function putScatterer(at: usize, key: i32, x: f64, y: f64, z: f64): void {
  const placeBits = mixOne(key + 0x9e3779b9);
  const bits = mixOne(placeBits ^ key);
  const alongU = <f64>(placeBits & 0xffff) / 0x10000 - 0.5;
  const alongV = <f64>(placeBits >>> 16) / 0x10000 - 0.5;
  const size = tabled(anchors.magnitudes, bits);
  store<f32>(at, <f32>(cell.x - x + alongU * cell.ux + alongV * cell.vx));
  store<f32>(at + ARRAY_BYTES, <f32>(cell.y - y + alongU * cell.uy + alongV * cell.vy));
  store<f32>(at + 2 * ARRAY_BYTES, <f32>(cell.z - z + alongU * cell.uz + alongV * cell.vz));
  store<f32>(at + 3 * ARRAY_BYTES, <f32>cell.extraPathM);
  store<f32>(at + 4 * ARRAY_BYTES, size * tabled(anchors.cosines, bits >>> 16));
  store<f32>(at + 5 * ARRAY_BYTES, size * tabled(anchors.cosines, (bits >>> 16) - TABLE_POINTS / 4));
}


@inline
function isReached(u: v128, v: v128): bool {
  for (let first = 0; first < count; first += 4)
    if (v128.any_true(f32x4.lt(recordAt<Four>(fours, first >> 2).distanceM(u, v), lanesOf(anchors.reachM))))
      return true;
  return false;
}

/** Lists the open tile's scatterers from an origin in space, and gives their count. Silent ones fill it to a multiple of four. */
export function weighCells(record: usize, x: f64, y: f64, z: f64): i32 {
  memory.copy(changetype<usize>(anchors), record, offsetof<Anchors>());
  count = <i32>anchors.count;
  fours = <usize>anchors.fours;
  sights = <usize>anchors.sights;
  profiles = <usize>anchors.profiles;
  profileBytes = 8 * <usize>(anchors.points + 2);
  gains = <usize>anchors.gains;
  const scatterers = <usize>anchors.scatterers;
  let slot: usize = 0;
  for (let j = 0; j < TILE_CELLS; j++) {
    for (let i = 0; i < TILE_CELLS; i++) {
      const u = lanesOf(centerU(i) - anchors.originU);
      const v = lanesOf(centerV(j) - anchors.originV);
      if (!isReached(u, v) || !describeCell(i, j) || !weigh(slot, u, v)) continue;
      putScatterer(scatterers + slot, cellKey(i, j), x, y, z);
      slot += 4;
    }
  }
  for (; slot & 15; slot += 4) {
    for (let n: usize = 0; n < 6; n++) store<f32>(scatterers + n * ARRAY_BYTES + slot, 0);
    for (let n: usize = 0; n < <usize>count; n++) store<f32>(gains + n * ARRAY_BYTES + slot, 0);
  }
  return <i32>(slot >> 2);
}
