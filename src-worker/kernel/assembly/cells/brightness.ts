// The mean power of a cell's echo, for an emitted field of 1/R or a plane wave of unit amplitude:
// σ⁰ dA / 4πD², with σ⁰ = (ΓK⁴ / 2K⊥²) × its lobe. Each lane is another place of the platform.
import { normSquared } from '../simd/complex';
import {
  add,
  addProducts,
  all,
  both,
  div,
  lanesOf,
  mul,
  mulAdd,
  neg,
  positive,
  root,
  square,
  sub,
  subProducts,
  where,
} from '../simd/lanes';
import { decayed } from '../simd/series';
import { gather, gatherRows } from '../simd/shuffles';
import { crossX, crossY, crossZ, dot, dotParts, Vector } from '../simd/vector';
import { applyPattern, heard, hearPulse, hearWave } from './hearing';
import { forgetLobes, lobes, readLobes, setRoughness } from './lobes';
import { cell, View } from './records';

/** Room for four rows of lanes, as `gatherRows` writes. */
const ROWS = 64;
const position = changetype<Vector>(memory.data(ROWS, 16));
const dipole = changetype<Vector>(memory.data(ROWS, 16));
const direction = changetype<Vector>(memory.data(ROWS, 16));
const fieldRe = changetype<Vector>(memory.data(ROWS, 16));
const fieldIm = changetype<Vector>(memory.data(ROWS, 16));
/** The unit vector from the antenna to the cell, k̂ᵢ − k̂ₛ, and the cell's centre and normal. */
const out = changetype<Vector>(memory.data(offsetof<Vector>(), 16));
export const growth = changetype<Vector>(memory.data(offsetof<Vector>(), 16));
const center = changetype<Vector>(memory.data(offsetof<Vector>(), 16));
const normal = changetype<Vector>(memory.data(offsetof<Vector>(), 16));
/** The table of the cell's mirror. */
const MIRROR = memory.data(16 * 129, 16);

let views: usize = 0;
let external = false;
let shaped = false;
let wavenumber: f64 = 0;
/** The least variance of a glint's K∥. */
let leastSpread: f64 = 0;
/** Ranges are taken against a usual one, and the cell's area is left out, so that float32 holds every power. */
let usualRangeM: f64 = 0;
let scale: f64 = 0;

/** What the views' positions count from. */
let originX: f64 = 0;
let originY: f64 = 0;
let originZ: f64 = 0;
/** Those of a mean, in float32, by steps from its middle as far as `reach`. */
let weights: usize = 0;
let reach = 0;

export function mirrorTable(): usize {
  return MIRROR;
}

export function setWeights(table: usize, last: i32): void {
  weights = table;
  reach = last;
}

/** `isShaped` says whether the antenna has a pattern of its own. */
export function setViews(
  table: usize,
  x: f64,
  y: f64,
  z: f64,
  isExternal: bool,
  isShaped: bool,
  k: f64,
  glintBlur: f64,
  rangeM: f64,
): void {
  originX = x;
  originY = y;
  originZ = z;
  views = table;
  external = isExternal;
  shaped = isShaped;
  wavenumber = k;
  leastSpread = glintBlur * glintBlur;
  usualRangeM = rangeM;
  scale = (k * k) / (8 * Math.PI * rangeM * rangeM * (isExternal ? 1 : rangeM * rangeM));
  forgetLobes();
}

/** One row of four views, as lanes. */
@inline
function readViews(to: Vector, addresses: v128, row: usize): void {
  gatherRows(changetype<usize>(to), i32x4.add(addresses, i32x4.splat(<i32>row)));
}

/** A bell over the slopes that the cell spans, so that no glint falls between two cells. */
@inline
function glintLobe(upright: v128): v128 {
  const perM = lanesOf(wavenumber / (cell.sideM * sqrt(leastSpread)));
  const alongU = mul(perM, dotParts(growth, lanesOf(cell.ux), lanesOf(cell.uy), lanesOf(cell.uz)));
  const alongV = mul(perM, dotParts(growth, lanesOf(cell.vx), lanesOf(cell.vy), lanesOf(cell.vz)));
  const spread = mul(all(0.25), square(mul(perM, upright)));
  const bendU = cell.bendU;
  const bendV = cell.bendV;
  const twist = cell.twist;
  // Both are sums of squares, so nothing cancels.
  const determinant = add(
    mulAdd(spread, lanesOf(bendU * bendU + bendV * bendV + 2 * twist * twist), all(1)),
    square(mul(spread, lanesOf(bendU * bendV - twist * twist))),
  );
  const squares = mulAdd(
    spread,
    add(
      square(subProducts(lanesOf(bendV), alongU, lanesOf(twist), alongV)),
      square(subProducts(lanesOf(twist), alongU, lanesOf(bendU), alongV)),
    ),
    addProducts(alongU, alongU, alongV, alongV),
  );
  const within = f32x4.lt(squares, mul(all(50), determinant));
  if (!v128.any_true(within)) return all(0);
  const bell = decayed(div(squares, add(determinant, determinant)));
  return where(within, div(bell, mul(lanesOf(leastSpread), root(determinant))));
}

/** Leaves in `lobes` the powers at the views of the lanes that have a share, times that share. */
function shine(indices: v128, shares: v128, x: v128, y: v128, z: v128): void {
  const addresses = i32x4.add(i32x4.splat(<i32>views), i32x4.mul(indices, i32x4.splat(offsetof<View>())));
  readViews(position, addresses, offsetof<View>('position'));
  readViews(dipole, addresses, offsetof<View>('dipole'));
  out.set(sub(x, position.x), sub(y, position.y), sub(z, position.z));
  const perM = div(all(1), root(dot(out, out)));
  out.set(mul(perM, out.x), mul(perM, out.y), mul(perM, out.z));
  if (external) readViews(direction, addresses, offsetof<View>('direction'));
  else direction.copy(out);
  growth.setMoved(out, all(1), direction);
  // K⊥/k, and its part from the scattered ray.
  const upright = neg(dot(growth, normal));
  const facing = neg(dot(out, normal));
  const lit = both(positive(shares), both(positive(facing), f32x4.gt(upright, facing)));
  const wanted = i32x4.bitmask(lit);
  const qx = crossX(growth, normal);
  const qy = crossY(growth, normal);
  const aside = root(add(addProducts(qx, qx, qy, qy), square(crossZ(growth, normal))));
  readLobes(wanted, mul(upright, all(0.5)), mul(aside, all(0.5)));
  const glinting = f32x4.gt(lobes.glint, all(1e-6));
  if (v128.any_true(glinting))
    lobes.mirror = add(lobes.mirror, where(glinting, mul(lobes.glint, glintLobe(upright))));
  const nearness = square(mul(perM, lanesOf(usualRangeM)));
  if (external) {
    readViews(fieldRe, addresses, offsetof<View>('fieldRe'));
    readViews(fieldIm, addresses, offsetof<View>('fieldIm'));
    hearWave(i32x4.splat(<i32>MIRROR), growth, direction, fieldRe, fieldIm, dipole);
  } else hearPulse(i32x4.splat(<i32>MIRROR), out, dipole);
  if (shaped) applyPattern(indices, out, wanted);
  // The pulse spreads on its way down too. A wave's lobes have their view's own factor.
  const lighting = external ? v128.load(changetype<usize>(position), 48) : nearness;
  const power = mul(mul(lighting, nearness), normSquared(heard.re, heard.im));
  const gain = mul(mul(shares, power), square(div(dot(growth, growth), upright)));
  lobes.diffuse = where(lit, mul(gain, lobes.diffuse));
  lobes.mirror = where(lit, mul(gain, lobes.mirror));
}

/** Call it before the cell in hand shines. */
@inline
export function takeCell(): void {
  center.set(lanesOf(cell.x - originX), lanesOf(cell.y - originY), lanesOf(cell.z - originZ));
  normal.set(lanesOf(cell.nx), lanesOf(cell.ny), lanesOf(cell.nz));
  setRoughness(cell.localRoughness);
}


@inline
function total(lanes: v128): f64 {
  const pairs = add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return <f64>(f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1));
}

/** Sets the cell's powers to their weighted mean over every `stride`th view about the middle one. */
export function shineMean(middle: i32, stride: i32): void {
  takeCell();
  const last = reach - (reach % stride);
  let diffuse = all(0);
  let mirror = all(0);
  let sum = all(0);
  for (let first = -last; first <= last; first += 4 * stride) {
    const wanted = i32x4.add(i32x4.splat(first), i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(stride)));
    const steps = i32x4.min_s(wanted, i32x4.splat(last));
    const at = i32x4.shl(i32x4.abs(steps), 2);
    const own = where(i32x4.eq(wanted, steps), gather(i32x4.add(i32x4.splat(<i32>weights), at)));
    shineFour(i32x4.add(i32x4.splat(middle), steps), own);
    diffuse = add(diffuse, lobes.diffuse);
    mirror = add(mirror, lobes.mirror);
    sum = add(sum, own);
  }
  const gain = powerScale() / total(sum);
  cell.diffuse = gain * total(diffuse);
  cell.mirror = gain * total(mirror);
}

/** Leaves in `lobes` the powers at four views, to be multiplied by `powerScale`. */
@inline
export function shineFour(indices: v128, shares: v128): void {
  shine(indices, shares, center.x, center.y, center.z);
}


@inline
export function powerScale(): f64 {
  return scale * cell.areaM2;
}

/**
 * How the power at one view grows across the cell, as a share of itself, between two opposite edges. The way across is
 * `alongU` of one side and `alongV` of the other.
 */
export function growthAcross(view: i32, alongU: f64, alongV: f64): f64 {
  takeCell();
  const halves = f32x4(0.5, -0.5, 0, 0);
  shine(
    i32x4.splat(view),
    f32x4(1, 1, 0, 0),
    mulAdd(halves, lanesOf(alongU * cell.ux + alongV * cell.vx), center.x),
    mulAdd(halves, lanesOf(alongU * cell.uy + alongV * cell.vy), center.y),
    mulAdd(halves, lanesOf(alongU * cell.uz + alongV * cell.vz), center.z),
  );
  const powers = add(lobes.diffuse, lobes.mirror);
  const far = <f64>f32x4.extract_lane(powers, 0);
  const near = <f64>f32x4.extract_lane(powers, 1);
  return far + near > 0 ? (2 * (far - near)) / (far + near) : 0;
}
