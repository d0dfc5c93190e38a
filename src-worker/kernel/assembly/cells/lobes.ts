// Reads the tables of roughness/lobes.ts for four directions at once.
import { lobeTable } from '../host';
import { add, addProducts, all, least, mul, root, sub, toInteger } from '../simd/lanes';
import { storeTransposed } from '../simd/shuffles';

const POINTS = 1024;
const GLINT_BYTES = 8 * (POINTS + 1);
const COSINE_STEPS = 32;
const OCTAVES = 8;
const DIRECTORY_BYTES = 4 * (2 * OCTAVES + 1) * (COSINE_STEPS + 1);
/** The address of each table, or 0 before it is asked for. */
const DIRECTORY = memory.data(DIRECTORY_BYTES, 16);
/** For each lane: its step of cosine, its point, and its share of the next step. */
const PLACES = memory.data(48, 16);
/** For each lane: both lobes at its point and at the next. */
const PAIRS = memory.data(64, 16);
const GLINTS = memory.data(16, 16);


@unmanaged
export class Lobes {
  diffuse: v128;
  mirror: v128;
  glint: v128;
}

export const lobes = changetype<Lobes>(memory.data(offsetof<Lobes>(), 16));

/** The lower of the two variances that the cell's roughness lies between, and its share of the upper. */
let octave = OCTAVES;
let rougher: f32 = 0;

export function forgetLobes(): void {
  memory.fill(DIRECTORY, 0, DIRECTORY_BYTES);
}

/** As a share of the mean variance. */
@inline
export function setRoughness(roughness: f64): void {
  const most = <f32>(1 << OCTAVES);
  const bits = reinterpret<i32>(roughness > 1 / most ? min<f32>(0.999 * most, <f32>roughness) : 1 / most);
  octave = OCTAVES + (bits >> 23) - 127;
  rougher = <f32>(bits & 0x7fffff) * (1 / <f32>0x800000);
}


@inline
function tableOf(own: i32, step: i32): usize {
  const entry = DIRECTORY + 4 * <usize>(own * (COSINE_STEPS + 1) + step);
  if (load<usize>(entry) == 0) store<usize>(entry, lobeTable(own, step));
  return load<usize>(entry);
}

/** Adds one octave's lobes to a lane's. */
@inline
function addOctave(lane: usize, own: i32, weight: f32): void {
  const step = load<i32>(PLACES + lane);
  const at = load<usize>(PLACES + lane, 16) << 3;
  const onHigh = weight * load<f32>(PLACES + lane, 32);
  const onLow = weight - onHigh;
  const low = tableOf(own, step);
  const high = tableOf(own, step + 1);
  const pairs = addProducts(all(onLow), v128.load(low + at), all(onHigh), v128.load(high + at));
  const glint = onLow * load<f32>(low, GLINT_BYTES) + onHigh * load<f32>(high, GLINT_BYTES);
  v128.store(PAIRS + 4 * lane, add(v128.load(PAIRS + 4 * lane), pairs));
  store<f32>(GLINTS + lane, load<f32>(GLINTS + lane) + glint);
}

/** `cosine` is K⊥/2k and `sine` is K∥/2k. Lanes that have no bit in `wanted` get zeros. */
@inline
export function readLobes(wanted: i32, cosine: v128, sine: v128): void {
  const step = mul(least(cosine, all(0.99999)), all(<f32>COSINE_STEPS));
  const point = mul(least(root(sine), all(0.99999)), all(<f32>POINTS));
  v128.store(PLACES, toInteger(f32x4.floor(step)));
  v128.store(PLACES, toInteger(f32x4.floor(point)), 16);
  v128.store(PLACES, sub(step, f32x4.floor(step)), 32);
  for (let lane: usize = 0; lane < 16; lane += 4, wanted >>= 1) {
    v128.store(PAIRS + 4 * lane, all(0));
    store<f32>(GLINTS + lane, 0);
    if (!(wanted & 1)) continue;
    addOctave(lane, octave, 1 - rougher);
    if (rougher > 0) addOctave(lane, octave + 1, rougher);
  }
  storeTransposed(PAIRS, v128.load(PAIRS), v128.load(PAIRS, 16), v128.load(PAIRS, 32), v128.load(PAIRS, 48));
  const onNext = sub(point, f32x4.floor(point));
  const onOwn = sub(all(1), onNext);
  lobes.diffuse = addProducts(onOwn, v128.load(PAIRS), onNext, v128.load(PAIRS, 32));
  lobes.mirror = addProducts(onOwn, v128.load(PAIRS, 16), onNext, v128.load(PAIRS, 48));
  lobes.glint = f32x4(load<f32>(GLINTS), load<f32>(GLINTS, 4), load<f32>(GLINTS, 8), load<f32>(GLINTS, 12));
}
