// Echoes of the surface itself. Each step is its own loop over the patch: short loops keep the processor busy
// through the long waits of square roots and divisions.
import { aim, findPickup, pickup, rayAt, setCorners } from './antenna';
import { factorsAt, fresnel, slightLossReflection } from './fresnel';
import { add, all, dot, minus, most, mul, mulAdd, mulIm, mulRe, neg, plus, positive, sub, where } from './lanes';
import { anyAbsent } from './mesh';
import { echoesAt, facetsAt, lanes, PATCH_QUADS, sight, tile } from './records';

export function aimAtFacets(): void {
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const f = facetsAt(quad);
    aim(rayAt(quad), f.x, f.y, f.z);
  }
}

@inline function incidence(quad: i32, external: bool): v128 {
  const f = facetsAt(quad), ray = rayAt(quad);
  const facing = external ? dot(sight.kx, sight.ky, sight.kz, f.nx, f.ny, f.nz) : dot(ray.kx, ray.ky, ray.kz, f.nx, f.ny, f.nz);
  return most(neg(facing), all(1e-6));
}

@inline function findFactors(external: bool): void {
  if (tile.surfaceLossSlight && !anyAbsent) {
    for (let quad = 0; quad < PATCH_QUADS; quad++) slightLossReflection(factorsAt(quad), incidence(quad, external));
  } else {
    for (let quad = 0; quad < PATCH_QUADS; quad++) fresnel(factorsAt(quad), facetsAt(quad).indexRe, facetsAt(quad).indexIm, incidence(quad, external), false, true);
  }
}

/** The radar's own pulse. It returns the way it came, so F·ŷ = −2 cos θ [−R_TM (1 − (ŷ·k̂)²) + S (ŷ·Q)²]. */
export function activeSurface(): void {
  findFactors(false);
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const f = facetsAt(quad), ray = rayAt(quad), factors = factorsAt(quad), echo = echoesAt(quad);
    const kx = ray.kx, ky = ray.ky, kz = ray.kz, nx = f.nx, ny = f.ny, nz = f.nz;
    const facing = dot(kx, ky, kz, nx, ny, nz), along = dot(kx, ky, kz, sight.yx, sight.yy, sight.yz);
    const across = dot(minus(ky, nz, kz, ny), minus(kz, nx, kx, nz), minus(kx, ny, ky, nx), sight.yx, sight.yy, sight.yz);
    const spreading = mul(mul(f.weight, f.twiceArea), mul(ray.inverseRange, ray.inverseRange));
    const gain = where(positive(neg(facing)), mul(add(facing, facing), spreading));
    const onWhole = mul(gain, sub(all(1), mul(along, along))), onAcross = mul(gain, mul(across, across));
    echo.re = plus(factors.wholeRe, onWhole, factors.acrossRe, onAcross);
    echo.im = plus(factors.wholeIm, onWhole, factors.acrossIm, onAcross);
    echo.path = add(ray.excess, ray.excess);
    echo.rate = mul(all(-2), dot(kx, ky, kz, sight.vx, sight.vy, sight.vz));
    const twoWay = add(lanes.turnsPerM, lanes.turnsPerM);
    setCorners(echo, mul(twoWay, dot(kx, ky, kz, f.ax, f.ay, f.az)), mul(twoWay, dot(kx, ky, kz, f.bx, f.by, f.bz)), f.shareA, f.shareB);
  }
}

export function externalSurface(): void {
  findFactors(true);
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const f = facetsAt(quad), ray = rayAt(quad), factors = factorsAt(quad), echo = echoesAt(quad);
    const kx = sight.kx, ky = sight.ky, kz = sight.kz, nx = f.nx, ny = f.ny, nz = f.nz;
    const lit = mul(all(-2), dot(kx, ky, kz, nx, ny, nz));
    findPickup(ray, nx, ny, nz, mulAdd(lit, nx, kx), mulAdd(lit, ny, ky), mulAdd(lit, nz, kz));
    const gx = pickup.x, gy = pickup.y, gz = pickup.z, flip = mul(all(-2), dot(gx, gy, gz, nx, ny, nz));
    const mx = mulAdd(flip, nx, gx), my = mulAdd(flip, ny, gy), mz = mulAdd(flip, nz, gz);
    const wholeRe = dot(sight.exRe, sight.eyRe, sight.ezRe, mx, my, mz), wholeIm = dot(sight.exIm, sight.eyIm, sight.ezIm, mx, my, mz);
    const qx = minus(ky, nz, kz, ny), qy = minus(kz, nx, kx, nz), qz = minus(kx, ny, ky, nx), heard = dot(qx, qy, qz, gx, gy, gz);
    const acrossRe = mul(heard, dot(sight.exRe, sight.eyRe, sight.ezRe, qx, qy, qz));
    const acrossIm = mul(heard, dot(sight.exIm, sight.eyIm, sight.ezIm, qx, qy, qz));
    const seen = v128.and(positive(lit), positive(neg(dot(ray.kx, ray.ky, ray.kz, nx, ny, nz))));
    const gain = where(seen, mul(mul(f.weight, f.twiceArea), ray.inverseRange));
    echo.re = mul(gain, add(mulRe(factors.wholeRe, factors.wholeIm, wholeRe, wholeIm), mulRe(factors.acrossRe, factors.acrossIm, acrossRe, acrossIm)));
    echo.im = mul(gain, add(mulIm(factors.wholeRe, factors.wholeIm, wholeRe, wholeIm), mulIm(factors.acrossRe, factors.acrossIm, acrossRe, acrossIm)));
  }
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const f = facetsAt(quad), ray = rayAt(quad), echo = echoesAt(quad);
    const sx = add(sight.kx, ray.kx), sy = add(sight.ky, ray.ky), sz = add(sight.kz, ray.kz);
    echo.path = add(dot(sight.kx, sight.ky, sight.kz, f.x, f.y, f.z), ray.excess);
    echo.rate = neg(dot(sx, sy, sz, sight.vx, sight.vy, sight.vz));
    setCorners(echo, mul(lanes.turnsPerM, dot(sx, sy, sz, f.ax, f.ay, f.az)), mul(lanes.turnsPerM, dot(sx, sy, sz, f.bx, f.by, f.bz)), f.shareA, f.shareB);
  }
}
