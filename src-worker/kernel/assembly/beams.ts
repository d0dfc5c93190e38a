// What happens to beams at an interface: launch, refraction, reflection, and the way back to the antenna.
import { aim, findPickup, pickup, rayAt, setCorners } from './antenna';
import { Factors, factorsAt, fresnel } from './fresnel';
import { add, all, decayed, div, dot, minus, most, mul, mulAdd, mulIm, mulRe, neg, plus, positive, root, sub, where } from './lanes';
import { Beams, beamsAt, echoesAt, facetsAt, lanes, PATCH_QUADS, sight, tile } from './records';

/** A beam for each facet, about to enter the ground. It needs the rays that `aimAtFacets` left. */
export function launch(beams: usize, external: bool): void {
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const b = beamsAt(beams, quad), f = facetsAt(quad), ray = rayAt(quad);
    b.x = f.x; b.y = f.y; b.z = f.z; b.nx = f.nx; b.ny = f.ny; b.nz = f.nz;
    b.ax = f.ax; b.ay = f.ay; b.az = f.az; b.bx = f.bx; b.by = f.by; b.bz = f.bz; b.shareA = f.shareA; b.shareB = f.shareB;
    if (external) {
      b.kx = sight.kx; b.ky = sight.ky; b.kz = sight.kz;
      b.exRe = sight.exRe; b.eyRe = sight.eyRe; b.ezRe = sight.ezRe; b.exIm = sight.exIm; b.eyIm = sight.eyIm; b.ezIm = sight.ezIm;
      b.path = dot(sight.kx, sight.ky, sight.kz, f.x, f.y, f.z);
      b.inverseRange = all(0);
    } else {
      const along = neg(dot(ray.kx, ray.ky, ray.kz, sight.yx, sight.yy, sight.yz));
      b.kx = ray.kx; b.ky = ray.ky; b.kz = ray.kz;
      b.exRe = mulAdd(along, ray.kx, sight.yx); b.eyRe = mulAdd(along, ray.ky, sight.yy); b.ezRe = mulAdd(along, ray.kz, sight.yz);
      b.exIm = all(0); b.eyIm = all(0); b.ezIm = all(0);
      b.path = ray.excess;
      b.inverseRange = ray.inverseRange;
    }
    const lit = v128.and(positive(f.twiceArea), positive(neg(dot(b.kx, b.ky, b.kz, f.nx, f.ny, f.nz))));
    b.weight = where(lit, external ? f.weight : mul(f.weight, ray.inverseRange));
    b.rate = neg(dot(b.kx, b.ky, b.kz, sight.vx, sight.vy, sight.vz));
    b.nepers = all(0); b.spread = all(0);
    b.layer = i32x4.splat(-1); b.indexRe = all(1); b.indexIm = all(0);
    b.nextLayer = f.layer; b.nextRe = f.indexRe; b.nextIm = f.indexIm;
  }
}

@inline function findFactors(beams: usize, transmit: bool): void {
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const b = beamsAt(beams, quad), scale = div(all(1), plus(b.indexRe, b.indexRe, b.indexIm, b.indexIm));
    const factors = factorsAt(quad);
    factors.wholeRe = mul(scale, plus(b.nextRe, b.indexRe, b.nextIm, b.indexIm));
    factors.wholeIm = mul(scale, minus(b.nextIm, b.indexRe, b.nextRe, b.indexIm));
    factors.acrossRe = f32x4.abs(dot(b.kx, b.ky, b.kz, b.nx, b.ny, b.nz));
  }
  // The factors' places held √(ε₂/ε₁) and cos θ between the two loops.
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const factors = factorsAt(quad);
    fresnel(factors, factors.wholeRe, factors.wholeIm, factors.acrossRe, transmit, false);
  }
}

@inline function timesRe(real: bool, ar: v128, ai: v128, br: v128, bi: v128): v128 { return real ? mul(ar, br) : mulRe(ar, ai, br, bi); }
@inline function timesIm(real: bool, ar: v128, ai: v128, br: v128, bi: v128): v128 { return real ? mul(ar, bi) : mulIm(ar, ai, br, bi); }

/** E ← whole·(E + (E·p) d) + across·(E·Q) Q. The mirror and the turn both have the form in brackets. */
@inline function applyFactors(b: Beams, factors: Factors, real: bool, px: v128, py: v128, pz: v128, dx: v128, dy: v128, dz: v128): void {
  const qx = minus(b.ky, b.nz, b.kz, b.ny), qy = minus(b.kz, b.nx, b.kx, b.nz), qz = minus(b.kx, b.ny, b.ky, b.nx);
  const onQRe = dot(b.exRe, b.eyRe, b.ezRe, qx, qy, qz), onQIm = dot(b.exIm, b.eyIm, b.ezIm, qx, qy, qz);
  const qRe = timesRe(real, factors.acrossRe, factors.acrossIm, onQRe, onQIm), qIm = timesIm(real, factors.acrossRe, factors.acrossIm, onQRe, onQIm);
  const onPRe = dot(b.exRe, b.eyRe, b.ezRe, px, py, pz), onPIm = dot(b.exIm, b.eyIm, b.ezIm, px, py, pz);
  const wRe = factors.wholeRe, wIm = factors.wholeIm;
  const xRe = mulAdd(onPRe, dx, b.exRe), xIm = mulAdd(onPIm, dx, b.exIm);
  b.exRe = mulAdd(qRe, qx, timesRe(real, wRe, wIm, xRe, xIm)); b.exIm = mulAdd(qIm, qx, timesIm(real, wRe, wIm, xRe, xIm));
  const yRe = mulAdd(onPRe, dy, b.eyRe), yIm = mulAdd(onPIm, dy, b.eyIm);
  b.eyRe = mulAdd(qRe, qy, timesRe(real, wRe, wIm, yRe, yIm)); b.eyIm = mulAdd(qIm, qy, timesIm(real, wRe, wIm, yRe, yIm));
  const zRe = mulAdd(onPRe, dz, b.ezRe), zIm = mulAdd(onPIm, dz, b.ezIm);
  b.ezRe = mulAdd(qRe, qz, timesRe(real, wRe, wIm, zRe, zIm)); b.ezIm = mulAdd(qIm, qz, timesIm(real, wRe, wIm, zRe, zIm));
}

/** Snell's law: the new direction, kept as a ray until the field has turned with it, and cos θ on each side. */
@unmanaged class Bend { x: v128; y: v128; z: v128; turn: v128; ratio: v128; before: v128; after: v128; }

const BENDS = memory.data(32 * offsetof<Bend>(), 64);

@inline function bendAt(quad: i32): Bend { return changetype<Bend>(BENDS + quad * offsetof<Bend>()); }

function findBends(beams: usize, downwards: bool): void {
  const sign = downwards ? all(-1) : all(1);
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const b = beamsAt(beams, quad), bend = bendAt(quad), ratio = div(b.indexRe, b.nextRe), facing = dot(b.kx, b.ky, b.kz, b.nx, b.ny, b.nz);
    const cosineSquared = mulAdd(mul(ratio, ratio), mulAdd(facing, facing, all(-1)), all(1));
    b.weight = where(positive(cosineSquared), b.weight);
    bend.ratio = ratio; bend.before = f32x4.abs(facing); bend.after = root(most(cosineSquared, all(1e-6)));
  }
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const b = beamsAt(beams, quad), bend = bendAt(quad), ratio = bend.ratio, gain = sub(bend.after, mul(ratio, bend.before)), push = mul(sign, gain);
    bend.x = plus(ratio, b.kx, push, b.nx); bend.y = plus(ratio, b.ky, push, b.ny); bend.z = plus(ratio, b.kz, push, b.nz);
    bend.turn = div(all(-1), add(all(1), mulAdd(gain, bend.before, ratio)));
  }
}

/** Fresnel's transmission for real permittivities. With m = n₁/n₂, it is `fresnel` with e = 1/m² and w = cos θₜ / m. */
function findRealFactors(): void {
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const bend = bendAt(quad), factors = factorsAt(quad), m = bend.ratio, c = bend.before, t = bend.after;
    const others = mul(mulAdd(m, c, t), add(c, t)), shared = div(mul(add(m, m), c), mul(mulAdd(m, t, c), others));
    factors.wholeRe = mul(shared, others);
    factors.acrossRe = mul(shared, mul(sub(m, all(1)), sub(all(1), mul(m, m))));
  }
}

@inline function turnFields(beams: usize, real: bool): void {
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const b = beamsAt(beams, quad), bend = bendAt(quad), turn = bend.turn;
    applyFactors(b, factorsAt(quad), real, bend.x, bend.y, bend.z, mul(turn, add(bend.x, b.kx)), mul(turn, add(bend.y, b.ky)), mul(turn, add(bend.z, b.kz)));
    b.kx = bend.x; b.ky = bend.y; b.kz = bend.z;
    b.layer = b.nextLayer; b.indexRe = b.nextRe; b.indexIm = b.nextIm;
  }
}

/** Takes beams into their next layer. Where that is the layer they are in, nothing changes. */
export function refract(beams: usize, downwards: bool): void {
  findBends(beams, downwards);
  if (tile.lowLoss) {
    findRealFactors();
    turnFields(beams, true);
  } else {
    findFactors(beams, true);
    turnFields(beams, false);
  }
}

export function reflect(beams: usize): void {
  findFactors(beams, false);
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const b = beamsAt(beams, quad), dx = mul(all(-2), b.nx), dy = mul(all(-2), b.ny), dz = mul(all(-2), b.nz);
    applyFactors(b, factorsAt(quad), false, b.nx, b.ny, b.nz, dx, dy, dz);
    const facing = dot(b.kx, b.ky, b.kz, b.nx, b.ny, b.nz);
    b.kx = mulAdd(facing, dx, b.kx); b.ky = mulAdd(facing, dy, b.ky); b.kz = mulAdd(facing, dz, b.kz);
    b.weight = where(i32x4.ne(b.layer, b.nextLayer), b.weight);
  }
}

/** Turns beams that have left the ground into echoes. */
export function radiate(beams: usize): void {
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const b = beamsAt(beams, quad);
    aim(rayAt(quad), b.x, b.y, b.z);
  }
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const b = beamsAt(beams, quad), ray = rayAt(quad), echo = echoesAt(quad), nx = b.nx, ny = b.ny, nz = b.nz;
    const twiceArea = f32x4.abs(dot(minus(b.ay, b.bz, b.az, b.by), minus(b.az, b.bx, b.ax, b.bz), minus(b.ax, b.by, b.ay, b.bx), nx, ny, nz));
    // The triangle grows by g each way and the field falls by g.
    const growth = mulAdd(b.spread, b.inverseRange, all(1));
    const gain = mul(mul(mul(b.weight, ray.inverseRange), mul(twiceArea, growth)), decayed(b.nepers));
    const alive = v128.and(positive(b.weight), positive(neg(dot(ray.kx, ray.ky, ray.kz, nx, ny, nz))));
    findPickup(ray, nx, ny, nz, b.kx, b.ky, b.kz);
    echo.re = where(alive, mul(gain, dot(b.exRe, b.eyRe, b.ezRe, pickup.x, pickup.y, pickup.z)));
    echo.im = where(alive, mul(gain, dot(b.exIm, b.eyIm, b.ezIm, pickup.x, pickup.y, pickup.z)));
    echo.path = where(alive, add(b.path, ray.excess));
    echo.rate = where(alive, sub(b.rate, dot(ray.kx, ray.ky, ray.kz, sight.vx, sight.vy, sight.vz)));
    const sx = add(b.kx, ray.kx), sy = add(b.ky, ray.ky), sz = add(b.kz, ray.kz), scale = mul(lanes.turnsPerM, growth);
    const turnsA = mul(scale, dot(sx, sy, sz, b.ax, b.ay, b.az)), turnsB = mul(scale, dot(sx, sy, sz, b.bx, b.by, b.bz));
    setCorners(echo, where(alive, turnsA), where(alive, turnsB), b.shareA, b.shareB);
  }
}
