// Carries beams along their rays to the facet of an interface that each really hits.
import { add, all, div, dot, either, highHalves, least, lowHalves, minus, most, mul, mulAdd, plus, positive, sub, toInteger, where, zipHigh, zipLow } from './lanes';
import { NO_DATA } from './mesh';
import { beamsAt, PATCH_QUADS, side, sight, tile } from './records';

/** Each guess lands on the plane of the one before. Only rays that graze a ridge need more than three. */
const MOST_GUESSES = 8;

/** The triangle that each ray is now thought to hit, how far away it is, and whether the ray has left the margin. */
@unmanaged class Guess { triangle: v128; length: v128; inside: v128; }

const GUESSES = memory.data(32 * offsetof<Guess>(), 64);
const UNSETTLED = memory.data(32 * 4, 64);

@inline function guessAt(quad: i32): Guess { return changetype<Guess>(GUESSES + quad * offsetof<Guess>()); }

/** Finds the triangle under the point that each guess has reached. On a sphere the grid follows to third order. */
function locate(beams: usize, count: i32): i32 {
  const curved = tile.curvature != 0, curvature = all(<f32>tile.curvature), cells = all(<f32>side());
  const cosOff = all(<f32>tile.cosOff), sinOff = all(<f32>(tile.curvature * tile.sinOff));
  const bend = all(<f32>((tile.curvature * tile.sinOff) / tile.cosOff / 2)), third = all(<f32>((tile.curvature * tile.curvature) / 3));
  const cosAxis = all(<f32>(tile.cosAxis / tile.facetM)), sinAxis = all(<f32>(tile.sinAxis / tile.facetM)), middle = mul(cells, all(0.5));
  let moved = 0;
  for (let n = 0; n < count; n++) {
    const quad = load<i32>(UNSETTLED + n * 4), b = beamsAt(beams, quad), guess = guessAt(quad), length = guess.length;
    let along = add(mulAdd(length, b.kx, b.x), sight.originX), across = add(mulAdd(length, b.ky, b.y), sight.originY);
    if (curved) {
      const shrink = div(all(1), mulAdd(add(mulAdd(length, b.kz, b.z), sight.originZ), curvature, all(1)));
      const x = mul(along, shrink), y = mul(across, shrink), x2 = mul(x, x), t = div(x, sub(cosOff, mul(y, sinOff)));
      along = sub(t, mul(mul(third, t), mul(t, t)));
      across = sub(y, plus(bend, x2, mul(third, y), plus(y, y, all(1.5), x2)));
    }
    const u = add(minus(along, cosAxis, across, sinAxis), middle), v = add(plus(along, sinAxis, across, cosAxis), middle);
    // Written so that a NaN falls to zero.
    const lastCell = sub(cells, all(1)), i = least(most(all(0), f32x4.floor(u)), lastCell), j = least(most(all(0), f32x4.floor(v)), lastCell);
    const restU = sub(u, i), restV = sub(v, j);
    guess.inside = v128.and(f32x4.ge(least(restU, restV), all(0)), f32x4.le(most(restU, restV), all(1)));
    const triangle = i32x4.sub(i32x4.shl(toInteger(mulAdd(j, cells, i)), 1), f32x4.gt(restV, restU));
    store<i32>(UNSETTLED + moved * 4, quad);
    moved += <i32>v128.any_true(where(positive(b.weight), v128.xor(triangle, guess.triangle)));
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
    // Over nodata there is no plane: the ray stays where it is, and ends there.
    guess.length = either(f32x4.eq(length, length), length, guess.length);
    b.nx = nx; b.ny = ny; b.nz = nz;
  }
}

@inline function layerBytes(layers: usize, at: usize, which: usize): v128 {
  const from = layers + which;
  return i32x4(load<i8>(from + 2 * load<usize>(at)), load<i8>(from + 2 * load<usize>(at, 4)), load<i8>(from + 2 * load<usize>(at, 8)), load<i8>(from + 2 * load<usize>(at, 12)));
}

/** Notes what lies beyond the triangle. Going down, a beam waits for the top of the first layer that is present. */
function lookBeyond(beams: usize, level: i32, layers: usize, downwards: bool): void {
  const indices = <usize>tile.indices + 8;
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const b = beamsAt(beams, quad), guess = guessAt(quad), below = layerBytes(layers, changetype<usize>(guess), 0);
    b.weight = where(v128.and(guess.inside, i32x4.ne(below, i32x4.splat(NO_DATA))), b.weight);
    const next = downwards
      ? either(i32x4.eq(below, i32x4.splat(level)), i32x4.max_s(b.layer, below), b.layer)
      : i32x4.min_s(b.layer, layerBytes(layers, changetype<usize>(guess), 1));
    const first = zipLow(v128.load64_zero(indices + i32x4.extract_lane(next, 0) * 8), v128.load64_zero(indices + i32x4.extract_lane(next, 1) * 8));
    const second = zipLow(v128.load64_zero(indices + i32x4.extract_lane(next, 2) * 8), v128.load64_zero(indices + i32x4.extract_lane(next, 3) * 8));
    b.nextLayer = next; b.nextRe = lowHalves(first, second); b.nextIm = highHalves(first, second);
  }
}

function advance(beams: usize, downwards: bool): void {
  const sign = all(downwards ? -1 : 1), wavenumber = mul(sight.turnsPerM, all(6.2831855));
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const b = beamsAt(beams, quad), length = guessAt(quad).length;
    const kx = b.kx, ky = b.ky, kz = b.kz, nx = b.nx, ny = b.ny, nz = b.nz, facing = dot(kx, ky, kz, nx, ny, nz);
    b.weight = where(positive(mul(facing, sign)), b.weight);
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

export function travel(beams: usize, level: i32, downwards: bool): void {
  const firstTriangle = <usize>(2 * level * side() * side()), planes = <usize>tile.planes + firstTriangle * 16;
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    store<i32>(UNSETTLED + quad * 4, quad);
    guessAt(quad).length = all(0);
    guessAt(quad).triangle = i32x4.splat(-1);
  }
  let count = locate(beams, PATCH_QUADS);
  for (let guesses = 1; count > 0; guesses++) {
    intersect(beams, count, planes);
    count = guesses < MOST_GUESSES ? locate(beams, count) : 0;
  }
  lookBeyond(beams, level, <usize>tile.layers + firstTriangle * 2, downwards);
  advance(beams, downwards);
}
