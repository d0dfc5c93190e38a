// Carries beams along their rays to the facet of an interface that each really hits.
import { add, all, div, dot, either, highHalves, least, lowHalves, minus, most, mul, mulAdd, plus, positive, sub, toInteger, where, zipHigh, zipLow } from './lanes';
import { anyAbsent } from './mesh';
import { beamsAt, lanes, PATCH_QUADS, side, sight, tile } from './records';

/** Each guess lands on the plane of the one before. Only rays that graze a ridge need more than three. */
const MOST_GUESSES = 8;

/** The triangle that each ray is now thought to hit, how far away it is, and where that is in cells from the tile's middle. */
@unmanaged class Guess { triangle: v128; length: v128; u: v128; v: v128; }

const GUESSES = memory.data(32 * offsetof<Guess>(), 64);
const UNSETTLED = memory.data(32 * 4, 64);

@inline function guessAt(quad: i32): Guess { return changetype<Guess>(GUESSES + quad * offsetof<Guess>()); }

/** Where on the grid each guess has reached. On a sphere the grid follows to third order. */
@inline function project(beams: usize, count: i32, curved: bool): void {
  for (let n = 0; n < count; n++) {
    const quad = load<i32>(UNSETTLED + n * 4), b = beamsAt(beams, quad), guess = guessAt(quad), length = guess.length;
    let along = mulAdd(length, b.kx, add(b.x, sight.originX)), across = mulAdd(length, b.ky, add(b.y, sight.originY));
    if (curved) {
      const lift = mulAdd(mulAdd(length, b.kz, add(b.z, sight.originZ)), lanes.curvature, all(1));
      const t = div(along, minus(lift, lanes.cosOff, across, lanes.sinOff)), y = div(across, lift), t2 = mul(t, t);
      along = sub(t, mul(mul(lanes.third, t), t2));
      across = sub(y, plus(mul(mul(lanes.cosOff, lanes.cosOff), t2), mulAdd(mul(all(1.5), lanes.third), y, lanes.bend), mul(lanes.third, y), mul(y, y)));
    }
    guess.u = minus(along, lanes.cosAxis, across, lanes.sinAxis);
    guess.v = plus(along, lanes.sinAxis, across, lanes.cosAxis);
  }
}

/** Finds the triangle under each guess, and keeps in the list the quads whose triangles have changed. */
function locate(beams: usize, count: i32): i32 {
  if (tile.curvature != 0) project(beams, count, true);
  else project(beams, count, false);
  let moved = 0;
  for (let n = 0; n < count; n++) {
    const quad = load<i32>(UNSETTLED + n * 4), guess = guessAt(quad), middle = mul(lanes.cells, all(0.5));
    const u = add(guess.u, middle), v = add(guess.v, middle), lastCell = sub(lanes.cells, all(1));
    // Written so that a NaN falls to zero.
    const i = least(most(all(0), f32x4.floor(u)), lastCell), j = least(most(all(0), f32x4.floor(v)), lastCell);
    const triangle = i32x4.sub(i32x4.shl(toInteger(mulAdd(j, lanes.cells, i)), 1), f32x4.gt(sub(v, j), sub(u, i)));
    store<i32>(UNSETTLED + moved * 4, quad);
    moved += <i32>v128.any_true(where(positive(beamsAt(beams, quad).weight), v128.xor(triangle, guess.triangle)));
    guess.triangle = triangle;
  }
  return moved;
}

/** Meets each ray with the plane of its guessed triangle. */
function intersect(beams: usize, count: i32, planes: usize): void {
  for (let n = 0; n < count; n++) {
    const quad = load<i32>(UNSETTLED + n * 4), b = beamsAt(beams, quad), guess = guessAt(quad), at = changetype<usize>(guess);
    const p0 = v128.load(planes + (load<usize>(at) << 4)), p1 = v128.load(planes + (load<usize>(at, 4) << 4));
    const p2 = v128.load(planes + (load<usize>(at, 8) << 4)), p3 = v128.load(planes + (load<usize>(at, 12) << 4));
    const low01 = zipLow(p0, p1), low23 = zipLow(p2, p3), high01 = zipHigh(p0, p1), high23 = zipHigh(p2, p3);
    const nx = lowHalves(low01, low23), ny = highHalves(low01, low23), nz = lowHalves(high01, high23);
    const gap = sub(sub(highHalves(high01, high23), dot(nx, ny, nz, sight.originX, sight.originY, sight.originZ)), dot(nx, ny, nz, b.x, b.y, b.z));
    const length = div(gap, dot(nx, ny, nz, b.kx, b.ky, b.kz));
    // Over nodata there is no plane: the ray stays where it is, and ends there for want of a normal.
    guess.length = either(f32x4.eq(length, length), length, guess.length);
    b.nx = nx; b.ny = ny; b.nz = nz;
  }
}

@inline function layerBytes(layers: usize, at: usize, which: usize): v128 {
  const from = layers + which;
  return i32x4(load<i8>(from + 2 * load<usize>(at)), load<i8>(from + 2 * load<usize>(at, 4)), load<i8>(from + 2 * load<usize>(at, 8)), load<i8>(from + 2 * load<usize>(at, 12)));
}

/** Where no layer is absent, the same layer lies beyond every triangle. */
function setBeyond(beams: usize, layer: i32): void {
  const index = <usize>tile.indices + <usize>(layer + 1) * 8;
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const b = beamsAt(beams, quad);
    b.nextLayer = i32x4.splat(layer); b.nextRe = v128.load32_splat(index); b.nextIm = v128.load32_splat(index, 4);
  }
}

/** Notes what lies beyond the triangle. Going down, a beam waits for the top of the first layer that is present. */
function lookBeyond(beams: usize, level: i32, layers: usize, downwards: bool): void {
  const indices = <usize>tile.indices + 8;
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const b = beamsAt(beams, quad), guess = guessAt(quad), below = layerBytes(layers, changetype<usize>(guess), 0);
    const next = downwards
      ? either(i32x4.eq(below, i32x4.splat(level)), i32x4.max_s(b.layer, below), b.layer)
      : i32x4.min_s(b.layer, layerBytes(layers, changetype<usize>(guess), 1));
    const first = zipLow(v128.load64_zero(indices + i32x4.extract_lane(next, 0) * 8), v128.load64_zero(indices + i32x4.extract_lane(next, 1) * 8));
    const second = zipLow(v128.load64_zero(indices + i32x4.extract_lane(next, 2) * 8), v128.load64_zero(indices + i32x4.extract_lane(next, 3) * 8));
    b.nextLayer = next; b.nextRe = lowHalves(first, second); b.nextIm = highHalves(first, second);
  }
}

function advance(beams: usize, downwards: bool): void {
  const sign = downwards ? all(-1) : all(1), wavenumber = mul(lanes.turnsPerM, all(6.2831855));
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const b = beamsAt(beams, quad), guess = guessAt(quad), length = guess.length;
    const kx = b.kx, ky = b.ky, kz = b.kz, nx = b.nx, ny = b.ny, nz = b.nz, facing = dot(kx, ky, kz, nx, ny, nz);
    const inside = f32x4.le(most(f32x4.abs(guess.u), f32x4.abs(guess.v)), mul(lanes.cells, all(0.5)));
    b.weight = where(v128.and(inside, positive(mul(facing, sign))), b.weight);
    b.x = mulAdd(length, kx, b.x); b.y = mulAdd(length, ky, b.y); b.z = mulAdd(length, kz, b.z);
    b.path = mulAdd(length, b.indexRe, b.path);
    b.nepers = mulAdd(mul(length, wavenumber), b.indexIm, b.nepers);
    b.spread = add(b.spread, div(length, b.indexRe));
    const perFacing = div(all(-1), facing);
    const slideA = mul(perFacing, dot(b.ax, b.ay, b.az, nx, ny, nz)), slideB = mul(perFacing, dot(b.bx, b.by, b.bz, nx, ny, nz));
    b.ax = mulAdd(slideA, kx, b.ax); b.ay = mulAdd(slideA, ky, b.ay); b.az = mulAdd(slideA, kz, b.az);
    b.bx = mulAdd(slideB, kx, b.bx); b.by = mulAdd(slideB, ky, b.by); b.bz = mulAdd(slideB, kz, b.bz);
  }
}

function unsettleAll(): i32 {
  for (let quad = 0; quad < PATCH_QUADS; quad++) store<i32>(UNSETTLED + quad * 4, quad);
  return PATCH_QUADS;
}

/** A ray mostly hits the triangle that it hit at the line before, so each leg of a patch's beams keeps those. 16 layers have 135 legs. */
const LAST_HITS = memory.data(136 * 32 * 16, 64);

/** `leg` counts the patch's calls within a line. `fresh` says that the patch has had no line before this one. */
export function travel(beams: usize, level: i32, downwards: bool, leg: i32, fresh: bool): void {
  const firstTriangle = <usize>(2 * level * side() * side()), planes = <usize>tile.planes + firstTriangle * 16;
  const lastHits = LAST_HITS + <usize>(leg * PATCH_QUADS * 16);
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    guessAt(quad).length = all(0);
    guessAt(quad).triangle = v128.load(lastHits + quad * 16);
  }
  if (fresh) locate(beams, unsettleAll());
  let count = unsettleAll();
  for (let guesses = 1; count > 0; guesses++) {
    intersect(beams, count, planes);
    count = guesses < MOST_GUESSES ? locate(beams, count) : 0;
  }
  for (let quad = 0; quad < PATCH_QUADS; quad++) v128.store(lastHits + quad * 16, guessAt(quad).triangle);
  if (anyAbsent) lookBeyond(beams, level, <usize>tile.layers + firstTriangle * 2, downwards);
  else setBeyond(beams, downwards ? level : level - 1);
  advance(beams, downwards);
}
