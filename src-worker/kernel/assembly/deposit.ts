// Integrates each echo over its triangle and adds it to an oversampled impulse response.
// A bin holds three moments of the echoes' offsets from it, each as (re, im, re·L̇, im·L̇).
import { add, all, cosPi, cosTurns, div, highHalves, least, lowHalves, minus, most, mul, mulAdd, mulIm, mulRe, neg, plus, sinPi, sinTurns, sub, toInteger, where, wrap, zipHigh, zipLow } from './lanes';
import { echoesAt, lanes, PATCH_QUADS, sight, tile } from './records';

export const BIN_BYTES = 48;
const PI: f32 = 3.1415927;
/** Corner phases are held this far apart, in turns, which takes the limits of Φ without a branch. */
const LEAST_GAP: f32 = 1e-4;
/** Wider for three impulses, whose sum cancels as 1/gap². It shifts Φ by under 0.1%. */
const LEAST_WIDEBAND_GAP: f32 = 0.012;

/** Four impulses, ready to add: a vector of values each, with its offset from its bin and that bin's address. */
@unmanaged class Impulses { first: v128; second: v128; third: v128; fourth: v128; offsets: v128; addresses: v128; }

const IMPULSES = memory.data(3 * 32 * offsetof<Impulses>(), 64);

@inline function impulsesAt(n: i32): Impulses { return changetype<Impulses>(IMPULSES + n * offsetof<Impulses>()); }

@inline function setImpulses(to: Impulses, re: v128, im: v128, rate: v128, bin: v128, offset: v128): void {
  const dopplerRe = mul(re, rate), dopplerIm = mul(im, rate);
  const low = zipLow(re, im), high = zipHigh(re, im), dopplerLow = zipLow(dopplerRe, dopplerIm), dopplerHigh = zipHigh(dopplerRe, dopplerIm);
  to.first = lowHalves(low, dopplerLow); to.second = highHalves(low, dopplerLow);
  to.third = lowHalves(high, dopplerHigh); to.fourth = highHalves(high, dopplerHigh);
  to.offsets = offset;
  to.addresses = i32x4.mul(bin, i32x4.splat(BIN_BYTES));
}

@inline function addImpulse(moments: usize, impulses: usize, lane: usize): void {
  const value = v128.load(impulses + lane * 16), offset = v128.load32_splat(impulses + lane * 4, offsetof<Impulses>('offsets'));
  const bin = moments + load<usize>(impulses + lane * 4, offsetof<Impulses>('addresses')), moment = mul(value, offset);
  v128.store(bin, add(v128.load(bin), value));
  v128.store(bin, add(v128.load(bin, 16), moment), 16);
  v128.store(bin, mulAdd(moment, offset, v128.load(bin, 32)), 32);
}

/** Neighbouring facets share bins, and each addition to a bin waits for the last; so the patch's quarters take turns. */
function addImpulses(moments: usize, count: i32): void {
  const quarter = <usize>(count / 4) * offsetof<Impulses>();
  for (let at = IMPULSES; at < IMPULSES + quarter; at += offsetof<Impulses>()) {
    for (let lane: usize = 0; lane < 4; lane++) {
      addImpulse(moments, at, lane);
      addImpulse(moments, at + 2 * quarter, lane);
      addImpulse(moments, at + quarter, lane);
      addImpulse(moments, at + 3 * quarter, lane);
    }
  }
}

@inline function within(bin: v128): v128 { return i32x4.lt_u(bin, lanes.bins); }

/** What the steps below hand on: the gaps p and q about the middle corner's phase, and three cosines and sines. */
@unmanaged class Phases { p: v128; q: v128; turns: v128; place: v128; cosP: v128; sinP: v128; cosQ: v128; sinQ: v128; cos: v128; sin: v128; }

const PHASES = memory.data(32 * offsetof<Phases>(), 64);

@inline function phasesAt(quad: i32): Phases { return changetype<Phases>(PHASES + quad * offsetof<Phases>()); }

/** Sorts the corners' phases into b − p, b and b + q. */
@inline function sortCorners(wideband: bool): void {
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const echo = echoesAt(quad), to = phasesAt(quad), low = least(echo.turns0, echo.turns1), high = most(echo.turns0, echo.turns1);
    let middle = most(low, least(high, echo.turns2)), place = mulAdd(echo.path, lanes.binsPerM, sight.binFraction);
    const trueP = sub(middle, least(low, echo.turns2)), trueQ = sub(most(high, echo.turns2), middle);
    if (wideband) {
      // Close corners move apart about their midpoint, so the error is of second order.
      const gap = all(LEAST_WIDEBAND_GAP);
      const p = most(sub(trueP, mul(all(0.5), most(sub(gap, trueQ), all(0)))), gap);
      const q = most(sub(trueQ, mul(all(0.5), most(sub(gap, trueP), all(0)))), gap);
      middle = mulAdd(sub(sub(p, trueP), sub(q, trueQ)), all(1.0 / 3), middle);
      place = mulAdd(middle, lanes.binsPerTurn, place);
      to.p = p; to.q = q;
    } else {
      to.p = most(trueP, all(LEAST_GAP)); to.q = most(trueQ, all(LEAST_GAP));
    }
    const rate = sub(echo.rate, sight.referenceRate);
    to.turns = mulAdd(mulAdd(rate, lanes.epoch, echo.path), lanes.turnsPerM, add(sight.turns, middle));
    to.place = place;
    echo.rate = rate;
  }
}

/** The cosines and sines of the gaps' half angles, or with `whole` of the gaps; and those of the middle corner's phase. */
@inline function findSines(whole: bool): void {
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const at = phasesAt(quad), p = wrap(at.p), q = wrap(at.q), turns = wrap(at.turns);
    at.cosP = whole ? cosTurns(p) : cosPi(p); at.sinP = whole ? sinTurns(p) : sinPi(p);
    at.cosQ = whole ? cosTurns(q) : cosPi(q); at.sinQ = whole ? sinTurns(q) : sinPi(q);
    at.cos = cosTurns(turns); at.sin = sinTurns(turns);
  }
}

/** One impulse a facet. With g(x) = (e^{ix} − 1)/ix: Φ = 2A e^{ib} (g(q) − g(−p)) / i(p + q). */
function centerFrequencyImpulses(): void {
  sortCorners(false);
  findSines(false);
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const echo = echoesAt(quad), at = phasesAt(quad), p = at.p, q = at.q, onP = mul(at.sinP, q), onQ = mul(at.sinQ, p);
    const bin = i32x4.add(toInteger(at.place), sight.wholeBins), kept = within(bin);
    const scale = where(kept, div(all(1 / (2 * PI * PI)), mul(mul(p, q), add(p, q))));
    const shapeRe = mul(scale, plus(onQ, at.sinQ, onP, at.sinP)), shapeIm = mul(scale, minus(onP, at.cosP, onQ, at.cosQ));
    const re = mulRe(echo.re, echo.im, at.cos, at.sin), im = mulIm(echo.re, echo.im, at.cos, at.sin);
    setImpulses(impulsesAt(quad), mulRe(re, im, shapeRe, shapeIm), mulIm(re, im, shapeRe, shapeIm), echo.rate, where(kept, bin), wrap(at.place));
  }
}

/** Three impulses a facet, at its corners' delays: −2A e^{iφⱼ} / Π(φⱼ − φₘ). The shared 1/k filter comes later. */
function widebandImpulses(): void {
  sortCorners(true);
  findSines(true);
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const echo = echoesAt(quad), at = phasesAt(quad), p = at.p, q = at.q, rate = echo.rate;
    // Offsets are taken from the middle corner's bin, so that the three delays keep their small differences.
    const bin = i32x4.add(toInteger(at.place), sight.wholeBins), place = wrap(at.place);
    const early = sub(place, mul(p, lanes.binsPerTurn)), late = mulAdd(q, lanes.binsPerTurn, place);
    const earlyBin = i32x4.add(bin, toInteger(early)), lateBin = i32x4.add(bin, toInteger(late)), kept = v128.and(within(earlyBin), within(lateBin));
    const scale = where(kept, div(all(-1 / (4 * PI * PI)), mul(mul(p, q), add(p, q))));
    const re = mul(scale, mulRe(echo.re, echo.im, at.cos, at.sin)), im = mul(scale, mulIm(echo.re, echo.im, at.cos, at.sin));
    const both = neg(add(p, q)), earlyRe = mul(q, at.cosP), earlyIm = mul(q, at.sinP), lateRe = mul(p, at.cosQ), lateIm = mul(p, at.sinQ);
    setImpulses(impulsesAt(quad), mul(re, both), mul(im, both), rate, where(kept, bin), place);
    setImpulses(impulsesAt(PATCH_QUADS + quad), plus(re, earlyRe, im, earlyIm), minus(im, earlyRe, re, earlyIm), rate, where(kept, earlyBin), wrap(early));
    setImpulses(impulsesAt(2 * PATCH_QUADS + quad), mulRe(re, im, lateRe, lateIm), mulIm(re, im, lateRe, lateIm), rate, where(kept, lateBin), wrap(late));
  }
}

export function deposit(moments: usize): void {
  if (tile.wideband) widebandImpulses();
  else centerFrequencyImpulses();
  addImpulses(moments, tile.wideband ? 3 * PATCH_QUADS : PATCH_QUADS);
}

/** Spreads the moments over three bins each with a quadratic B-spline. The four outputs need bins + 2 zeroed points. */
export function spreadMoments(moments: usize, bins: i32, re: usize, im: usize, dopplerRe: usize, dopplerIm: usize): void {
  let here = all(0), next = all(0);
  for (let bin = 0; bin < bins + 2; bin++) {
    let done = here;
    here = next;
    next = all(0);
    if (bin < bins) {
      const at = moments + <usize>bin * BIN_BYTES, sum = v128.load(at), first = mul(v128.load(at, 16), all(0.5)), second = v128.load(at, 32);
      const even = plus(sum, all(0.125), second, all(0.5));
      done = add(done, sub(even, first));
      here = add(here, sub(mul(sum, all(0.75)), second));
      next = add(even, first);
    }
    const to = <usize>bin * 4;
    v128.store32_lane(re + to, done, 0); v128.store32_lane(im + to, done, 1);
    v128.store32_lane(dopplerRe + to, done, 2); v128.store32_lane(dopplerIm + to, done, 3);
  }
}
