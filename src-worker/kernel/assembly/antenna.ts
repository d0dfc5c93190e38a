// The geometry between a point on the ground and the antenna.
import { add, all, div, dot, mul, mulAdd, plus, root, sub } from './lanes';
import { Echoes, sight } from './records';

/** `k` runs from the antenna to the point; `excess` is the range less that of the patch's origin. */
@unmanaged export class Ray { kx: v128; ky: v128; kz: v128; inverseRange: v128; excess: v128; }

const RAYS = memory.data(32 * offsetof<Ray>(), 64);

@inline export function rayAt(quad: i32): Ray { return changetype<Ray>(RAYS + quad * offsetof<Ray>()); }

@inline export function aim(ray: Ray, x: v128, y: v128, z: v128): void {
  const dx = add(sight.dx, x), dy = add(sight.dy, y), dz = add(sight.dz, z), origin = sight.range;
  // R² − R₀², formed without either square, which float32 holds to a few centimetres only.
  const growth = dot(add(dx, sight.dx), add(dy, sight.dy), add(dz, sight.dz), x, y, z);
  const range = root(mulAdd(origin, origin, growth)), inverse = div(all(1), range);
  ray.kx = mul(dx, inverse); ray.ky = mul(dy, inverse); ray.kz = mul(dz, inverse);
  ray.inverseRange = inverse;
  ray.excess = div(growth, add(range, origin));
}

/** A real vector G such that a field E leaving along `o` through the plane `n` gives F·ŷ = E·G. */
@unmanaged export class Pickup { x: v128; y: v128; z: v128; }

export const pickup = changetype<Pickup>(memory.data(offsetof<Pickup>(), 64));

@inline export function findPickup(ray: Ray, nx: v128, ny: v128, nz: v128, ox: v128, oy: v128, oz: v128): void {
  const kx = ray.kx, ky = ray.ky, kz = ray.kz, along = dot(sight.yx, sight.yy, sight.yz, kx, ky, kz);
  const yx = sub(sight.yx, mul(along, kx)), yy = sub(sight.yy, mul(along, ky)), yz = sub(sight.yz, mul(along, kz));
  const onK = dot(yx, yy, yz, nx, ny, nz), onN = dot(yx, yy, yz, ox, oy, oz);
  const onY = dot(sub(kx, ox), sub(ky, oy), sub(kz, oz), nx, ny, nz);
  pickup.x = sub(plus(onN, nx, onY, yx), mul(onK, kx));
  pickup.y = sub(plus(onN, ny, onY, yy), mul(onK, ky));
  pickup.z = sub(plus(onN, nz, onY, yz), mul(onK, kz));
}

/** The corners' phases about the incentre, from the change of phase along each edge. */
@inline export function setCorners(echo: Echoes, turnsA: v128, turnsB: v128, shareA: v128, shareB: v128): void {
  const first = f32x4.neg(plus(shareA, turnsA, shareB, turnsB));
  echo.turns0 = first;
  echo.turns1 = add(first, turnsA);
  echo.turns2 = add(first, turnsB);
}
