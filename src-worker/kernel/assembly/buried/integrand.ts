// A buried interface's echo at each vertex of a tile, for one line. Twin: reference/buried-integrand.ts.
import { applyPattern, heard, hearPulse, hearWave } from '../cells/hearing';
import { rimWeight } from '../cells/rims';
import { seenShare } from '../host';
import { tile } from '../records';
import { heightsAt, SQUARE_BYTES } from '../rows/heights';
import {
  add,
  addProducts,
  all,
  both,
  div,
  either,
  lanesOf,
  mul,
  mulAdd,
  neg,
  negative,
  root,
  square,
  sub,
  twice,
  where,
} from '../simd/lanes';
import { dot, dotParts, Vector } from '../simd/vector';
import { view } from '../simd/views';

const SIDE = 65;

/** The squares of `BuriedPoints.vertices`, in float32; then the address of each vertex's mirror table, or 0 for no echo. */
enum Square {
  x,
  y,
  z,
  areaX,
  areaY,
  areaZ,
  extraM,
  re,
  im,
  nepers,
  apparentM,
  depthM,
  slantSpreadM,
  mirror,
}

/** Each field is one float32 in all four lanes. scattering/buried-deposits.ts fills them in this order. */
@unmanaged
class Line {
  /** From the antenna to the vertices' origin. */
  rayX: v128;
  rayY: v128;
  rayZ: v128;
  /** The footprint's centre and the nadir, in cells from the tile's corner. */
  centerI: v128;
  centerJ: v128;
  nadirI: v128;
  nadirJ: v128;
  /** How much the squared sine and the cosine of its slant exceed those that the vertices were measured for. */
  moreSquared: v128;
  moreCosine: v128;
  /** The cells that a metre towards the source spans. */
  towardsI: v128;
  towardsJ: v128;
  /** The platform's, and its distance from the body's centre over the radius. */
  altitudeM: v128;
  orbit: v128;
  /** The first of five vectors: the velocity, the dipole, and an external wave's direction and the parts of its field. */
  vectors: v128;


  @inline
  vector(n: usize): Vector {
    return view<Vector>(changetype<usize>(this), offsetof<Line>('vectors') + n * offsetof<Vector>());
  }
}

const line = changetype<Line>(memory.data(offsetof<Line>('vectors') + 5 * offsetof<Vector>(), 16));
/** The unit vector from the antenna to the vertex, and k̂ᵢ − k̂ₛ. */
const out = changetype<Vector>(memory.data(offsetof<Vector>(), 16));
const growth = changetype<Vector>(memory.data(offsetof<Vector>(), 16));
const LANES = memory.data(48, 16);


@inline
function valueOf(at: usize, square: i32): v128 {
  return v128.load(at + <usize>square * SQUARE_BYTES);
}

/** At points in cells from the tile's corner. */
function seenShares(i: v128, j: v128, wanted: i32): v128 {
  v128.store(LANES, i, 16);
  v128.store(LANES, j, 32);
  for (let at = LANES; at < LANES + 16; at += 4, wanted >>= 1)
    store<f32>(at, wanted & 1 ? <f32>seenShare(0, load<f32>(at, 16), load<f32>(at, 32)) : 0);
  return v128.load(LANES);
}

/**
 * Writes what `depositVertices` takes, with paths from the origin's, and says whether any vertex lies in the footprint.
 * `fields` are those of a `Line`, once each. `elevations` is the tile, and `indices` holds each layer's in float64.
 * `scatterTile` must have run on the tile, and `setField` on its corner.
 */
export function buriedIntegrand(
  to: usize,
  fields: usize,
  vertices: usize,
  elevations: usize,
  indices: usize,
  level: i32,
  sine: f64,
  shaped: bool,
  shadowed: bool,
): bool {
  for (let at: usize = 0; at < offsetof<Line>('vectors') + 5 * offsetof<Vector>(); at += 16)
    v128.store(changetype<usize>(line) + at, v128.load32_splat(fields + (at >> 2)));
  const external = tile.external != 0;
  const legs = all(external ? 1 : 2);
  const ray = view<Vector>(changetype<usize>(line), 0);
  const direction = line.vector(2);
  const originSquared = dot(ray, ray);
  const originM = root(originSquared);
  const cosine = sqrt(1 - sine * sine);
  const deepest = load<f64>(indices + 8 * (level - 1));
  let any = false;
  let n = f32x4(0, 1, 2, 3);
  for (let at: usize = 0; at < <usize>SQUARE_BYTES; at += 16, n = add(n, all(4))) {
    const j = f32x4.floor(mul(add(n, all(0.5)), all(1 / <f32>SIDE)));
    const i = sub(n, mul(j, all(<f32>SIDE)));
    const distanceM = mul(
      lanesOf(tile.facetM),
      root(add(square(sub(i, line.centerI)), square(sub(j, line.centerJ)))),
    );
    const own = vertices + at;
    const depthM = valueOf(own, Square.depthM);
    const lit = both(
      f32x4.le(distanceM, lanesOf(tile.footprintM + 1.5 * tile.facetM)),
      both(f32x4.eq(depthM, depthM), f32x4.lt(j, all(<f32>SIDE))),
    );
    if (!v128.any_true(lit)) {
      storeLanes(to, at, 0, all(<f32>NaN));
      continue;
    }
    any = true;
    const x = valueOf(own, Square.x);
    const y = valueOf(own, Square.y);
    const z = valueOf(own, Square.z);
    // The range less the origin's, without taking one from the other.
    const moreSquares = add(twice(dotParts(ray, x, y, z)), add(addProducts(x, x, y, y), square(z)));
    const rangeM = root(add(originSquared, moreSquares));
    const perM = div(all(1), rangeM);
    out.set(mul(perM, add(ray.x, x)), mul(perM, add(ray.y, y)), mul(perM, add(ray.z, z)));
    growth.setBlend(legs, out, all(1), direction);
    // Flat triangles cut the corner of the path's own curve by this much, on average.
    const chordM = mul(mul(legs, perM), lanesOf((tile.facetM * tile.facetM) / 6));
    const slantM = addProducts(
      line.moreSquared,
      valueOf(own, Square.slantSpreadM),
      line.moreCosine,
      twice(depthM),
    );
    let pathM = mulAdd(legs, div(moreSquares, add(rangeM, originM)), dotParts(direction, x, y, z));
    pathM = add(pathM, sub(valueOf(own, Square.extraM), add(slantM, chordM)));
    let gain = mul(
      rimWeight(lanesOf(tile.footprintM), lanesOf(tile.taper), distanceM),
      external ? perM : square(perM),
    );
    // Each ray meets the interfaces above a little aside, where they stand higher or lower than they do overhead.
    const heightM = sub(line.altitudeM, valueOf(own, Square.apparentM));
    const inwards = div(line.orbit, heightM);
    let spreadM = depthM;
    for (let layer = 0, above = cosine; layer < level; layer++) {
      const index = load<f64>(indices + 8 * layer);
      const upright = sine == 0 ? index : sqrt(index * index - sine * sine);
      const overheadM = valueOf(elevations + at, layer);
      const asideM = mul(spreadM, lanesOf(index / upright));
      const share = mul(mul(asideM, inwards), lanesOf(cosine));
      const metI = mulAdd(share, sub(line.nadirI, i), i);
      const metJ = mulAdd(share, sub(line.nadirJ, j), j);
      let risesM = sub(heightsAt(layer, metI, metJ), overheadM);
      if (!external) risesM = twice(risesM);
      else if (sine != 0) {
        const slantedM = mul(asideM, lanesOf(sine));
        const inM = heightsAt(layer, mulAdd(slantedM, line.towardsI, i), mulAdd(slantedM, line.towardsJ, j));
        risesM = add(risesM, sub(inM, overheadM));
      }
      pathM = mulAdd(lanesOf(upright - above), risesM, pathM);
      if (layer == 0 && shadowed) gain = mul(gain, seenShares(metI, metJ, i32x4.bitmask(lit)));
      above = upright;
      spreadM = sub(spreadM, mul(sub(overheadM, valueOf(elevations + at, layer + 1)), lanesOf(1 / index)));
    }
    if (sine == 0) {
      // What a slanting ray loses for being longer in the layers than one straight down.
      const nepers = valueOf(own, Square.nepers);
      const more = mul(
        mul(nepers, sub(all(1), square(mul(heightM, perM)))),
        mul(legs, lanesOf(0.25 / (deepest * deepest))),
      );
      gain = div(
        gain,
        mulAdd(where(f32x4.gt(nepers, all(0.05)), more), mulAdd(all(0.5), more, all(1)), all(1)),
      );
    }
    const facing = dotParts(
      growth,
      valueOf(own, Square.areaX),
      valueOf(own, Square.areaY),
      valueOf(own, Square.areaZ),
    );
    const mirrors = where(lit, valueOf(own, Square.mirror));
    const live = both(negative(facing), i32x4.ne(mirrors, i32x4.splat(0)));
    if (external) hearWave(mirrors, growth, direction, line.vector(3), line.vector(4), line.vector(1));
    else hearPulse(mirrors, out, line.vector(1));
    if (shaped) applyPattern(i32x4.splat(0), out, i32x4.bitmask(live));
    const re = mul(mul(gain, facing), valueOf(own, Square.re));
    const im = mul(mul(gain, facing), valueOf(own, Square.im));
    storeLanes(to, at, 0, either(lit, pathM, all(<f32>NaN)));
    storeLanes(to, at, 1, where(live, heard.timesRe(re, im)));
    storeLanes(to, at, 2, where(live, heard.timesIm(re, im)));
    storeLanes(to, at, 3, neg(dot(growth, line.vector(0))));
  }
  return any;
}

/** A square's last lanes hold only one vertex, and must not run into the next square. */
@inline
function storeLanes(to: usize, at: usize, square: usize, lanes: v128): void {
  if (at + 16 > <usize>SQUARE_BYTES) v128.store32_lane(to + at + square * SQUARE_BYTES, lanes, 0);
  else v128.store(to + at + square * SQUARE_BYTES, lanes);
}
