// The coherent echoes of a row of cells across the track, each at its nearest range. Paths count from that of the
// row's base, a level at about its cells' elevation, so that float32 holds their phase.
import { mulIm, mulRe } from '../simd/complex';
import {
  add,
  all,
  both,
  div,
  either,
  least,
  magnitude,
  most,
  mul,
  mulAdd,
  root,
  square,
  sub,
  toInteger,
  twice,
  where,
  wrap,
} from '../simd/lanes';
import { cosTurns, sinPi, sinTurns } from '../simd/series';
import { storeTransposed } from '../simd/shuffles';

/** Four neighbouring cells, of which at least one has an echo. One that has none has a path of NaN. */
@unmanaged
class Echoes {
  pathM: v128;
  re: v128;
  im: v128;
  /** Their places in the row. */
  cell: v128;
}

const ECHOES_BYTES = offsetof<Echoes>();
const SHARES = memory.data(80, 16);

/** The rows in hand. Each array has a value for each cell, and the first and last four chords are NaN. */
let rowBytes: usize = 0;
/** 2R²(1 − cos) of a cell's arc from the track. */
let chordsM2: usize = 0;
let gainsRe: usize = 0;
let gainsIm: usize = 0;
let baseM: f32 = 0;
let curvature: f32 = 0;
let isExternal = false;
let turnsPerM: f32 = 0;
/** A cell fades out between these turns of phase to its neighbour. */
let acrossFrom: f32 = 0;
let acrossTo: f32 = 0;
let alongFrom: f32 = 0;
let alongTo: f32 = 0;

export function setRows(
  cells: i32,
  chords: usize,
  re: usize,
  im: usize,
  elevationM: f32,
  perRadiusM: f32,
  external: bool,
  perWavelengthM: f32,
  fadeAcrossFrom: f32,
  fadeAcrossTo: f32,
  fadeAlongFrom: f32,
  fadeAlongTo: f32,
): void {
  rowBytes = <usize>cells * 4;
  chordsM2 = chords;
  gainsRe = re;
  gainsIm = im;
  baseM = elevationM;
  curvature = perRadiusM;
  isExternal = external;
  turnsPerM = perWavelengthM;
  acrossFrom = fadeAcrossFrom;
  acrossTo = fadeAcrossTo;
  alongFrom = fadeAlongFrom;
  alongTo = fadeAlongTo;
}


@inline
function liftOf(elevationM: v128): v128 {
  return mulAdd(elevationM, all(curvature), all(1));
}

/** From each cell's apparent elevation, and the path that the layers above add. `heightM` is over the base. */
export function surveyRow(paths: usize, elevations: usize, extras: usize, heightM: f32): void {
  const orbit = all(1 + (heightM + baseM) * curvature);
  for (let at: usize = 0; at < rowBytes; at += 16) {
    const elevationM = v128.load(elevations + at);
    const riseM = sub(elevationM, all(baseM));
    const aboveM = sub(all(heightM), riseM);
    const chordM2 = mul(liftOf(elevationM), v128.load(chordsM2 + at));
    const asideM2 = mul(orbit, chordM2);
    const slantM = div(asideM2, add(root(mulAdd(aboveM, aboveM, asideM2)), aboveM));
    const firstLegM = isExternal ? mul(all(0.5 * curvature), chordM2) : slantM;
    v128.store(paths + at, add(sub(v128.load(extras + at), twice(riseM)), add(slantM, firstLegM)));
  }
}

/** A raised cosine. */
@inline
function fade(turns: v128, from: f32, to: f32): v128 {
  const share = most(mul(sub(turns, all(from)), all(1 / (to - from))), all(0));
  return mulAdd(sinPi(sub(share, all(0.5))), all(-0.5), all(0.5));
}

/**
 * a = −i (K²/K_z) ρ dA / 4πRD, times what the Fresnel integral along the track gives, √(iπA/k). The cells' gains hold
 * ρ, their width and the constant phase, and `passed` the loss above. It writes `Echoes` from `to` on, and gives their end.
 */
export function sumRow(
  to: usize,
  before: usize,
  paths: usize,
  after: usize,
  elevations: usize,
  passed: usize,
  heightM: f32,
): usize {
  const orbit = all(1 + (heightM + baseM) * curvature);
  const halfTurnsPerM = all(turnsPerM / 2);
  for (let at: usize = 16; at + 16 < rowBytes; at += 16) {
    const pathM = v128.load(paths + at);
    const across = mul(magnitude(sub(v128.load(paths + at + 4), v128.load(paths + at - 4))), halfTurnsPerM);
    const along = mul(magnitude(sub(v128.load(after + at), v128.load(before + at))), halfTurnsPerM);
    const gainRe = v128.load(gainsRe + at);
    const gainIm = v128.load(gainsIm + at);
    const facing = both(f32x4.lt(across, all(acrossTo)), f32x4.lt(along, all(alongTo)));
    // Anything fainter would turn denormal, and slow.
    const heard = f32x4.gt(add(magnitude(gainRe), magnitude(gainIm)), all(1e-18));
    const live = both(both(facing, heard), f32x4.eq(pathM, pathM));
    if (!v128.any_true(live)) continue;
    const elevationM = v128.load(elevations + at);
    const lift = liftOf(elevationM);
    const aboveM = sub(all(heightM), sub(elevationM, all(baseM)));
    const chordM2 = mul(lift, v128.load(chordsM2 + at));
    const perM = div(all(1), root(mulAdd(aboveM, aboveM, mul(orbit, chordM2))));
    const cosine = mul(mulAdd(all(0.5 * curvature), chordM2, aboveM), perM);
    const bendPerM = mul(orbit, perM);
    const perLeverM = mul(lift, isExternal ? mul(all(0.5), add(bendPerM, all(curvature))) : bendPerM);
    const spread = mul(isExternal ? perM : square(perM), root(div(halfTurnsPerM, perLeverM)));
    const weight = mul(fade(across, acrossFrom, acrossTo), fade(along, alongFrom, alongTo));
    const size = mul(mul(mul(weight, spread), mul(square(lift), cosine)), v128.load(passed + at));
    const turns = wrap(mul(pathM, all(turnsPerM)));
    const cos = mul(size, cosTurns(turns));
    const sin = mul(size, sinTurns(turns));
    const echoes = changetype<Echoes>(to);
    echoes.pathM = either(live, pathM, all(<f32>NaN));
    echoes.re = where(live, mulRe(gainRe, gainIm, cos, sin));
    echoes.im = where(live, mulIm(gainRe, gainIm, cos, sin));
    echoes.cell = add(f32x4(0, 1, 2, 3), all(<f32>((<i32>at) >> 2)));
    to += ECHOES_BYTES;
  }
  return to;
}

/** Writes four lanes of the echoes' earliest path, and four of their latest. */
export function boundPaths(bounds: usize, from: usize, end: usize): void {
  let earliest = all(<f32>Infinity);
  let latest = all(<f32>-Infinity);
  for (; from < end; from += ECHOES_BYTES) {
    earliest = least(earliest, changetype<Echoes>(from).pathM);
    latest = most(latest, changetype<Echoes>(from).pathM);
  }
  v128.store(bounds, earliest);
  v128.store(bounds, latest, 16);
}


@inline
function addShares(train: usize, lane: usize): void {
  const to = train + load<usize>(SHARES + 4 * lane, 64);
  v128.store(to, add(v128.load(to), v128.load(SHARES + 16 * lane)));
}

/** Twin: `ImpulseTrain.add`. A path of zero lies at `place`, and places from `lastPlace` on are dropped. */
export function depositRow(
  train: usize,
  from: usize,
  end: usize,
  place: f32,
  pointsPerM: f32,
  lastPlace: f32,
): void {
  for (; from < end; from += ECHOES_BYTES) {
    const echoes = changetype<Echoes>(from);
    const exact = mulAdd(echoes.pathM, all(pointsPerM), all(place));
    const kept = both(f32x4.ge(exact, all(0)), f32x4.lt(exact, all(lastPlace)));
    const late = where(kept, sub(exact, f32x4.floor(exact)));
    const re = where(kept, echoes.re);
    const im = where(kept, echoes.im);
    storeTransposed(SHARES, sub(re, mul(re, late)), sub(im, mul(im, late)), mul(re, late), mul(im, late));
    v128.store(SHARES, where(kept, i32x4.shl(toInteger(f32x4.floor(exact)), 3)), 64);
    addShares(train, 0);
    addShares(train, 1);
    addShares(train, 2);
    addShares(train, 3);
  }
}
