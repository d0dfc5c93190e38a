// Integrates each echo over its triangle and adds it to an oversampled impulse response.
// A bin holds three moments of the echoes' offsets from it, each as (re, im, re·L̇, im·L̇).
import { add, all, cosPi, cosTurns, div, highHalves, least, lowHalves, minus, most, mul, mulAdd, mulIm, mulRe, neg, plus, sinPi, sinTurns, sub, toInteger, where, wrap, zipHigh, zipLow } from './lanes';
import { echoesAt, PATCH_QUADS, sight, tile } from './records';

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

@inline function within(bin: v128, bins: v128): v128 { return i32x4.lt_u(bin, bins); }

/** One impulse a facet. With sorted phases b − p, b, b + q and g(x) = (e^{ix} − 1)/ix: Φ = 2A e^{ib} (g(q) − g(−p)) / i(p + q). */
function centerFrequencyImpulses(): void {
  const epoch = all(<f32>tile.dopplerEpochS), binsPerM = all(<f32>tile.binsPerM), bins = i32x4.splat(<i32>tile.bins);
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const echo = echoesAt(quad), low = least(echo.turns0, echo.turns1), high = most(echo.turns0, echo.turns1);
    const middle = most(low, least(high, echo.turns2));
    const p = most(sub(middle, least(low, echo.turns2)), all(LEAST_GAP)), q = most(sub(most(high, echo.turns2), middle), all(LEAST_GAP));
    const sinP = sinPi(wrap(p)), cosP = cosPi(wrap(p)), sinQ = sinPi(wrap(q)), cosQ = cosPi(wrap(q));
    const scale = div(all(1 / (2 * PI * PI)), mul(mul(p, q), add(p, q))), onP = mul(mul(sinP, q), scale), onQ = mul(mul(sinQ, p), scale);
    const shapeRe = plus(onQ, sinQ, onP, sinP), shapeIm = minus(onP, cosP, onQ, cosQ), re = echo.re, im = echo.im;
    echo.re = mulRe(re, im, shapeRe, shapeIm);
    echo.im = mulIm(re, im, shapeRe, shapeIm);
    echo.turns1 = middle;
  }
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const echo = echoesAt(quad), rate = sub(echo.rate, sight.referenceRate);
    const turns = wrap(mulAdd(mulAdd(rate, epoch, echo.path), sight.turnsPerM, add(sight.turns, echo.turns1)));
    const place = mulAdd(echo.path, binsPerM, sight.binFraction), bin = i32x4.add(toInteger(place), sight.wholeBins), kept = within(bin, bins);
    const c = where(kept, cosTurns(turns)), s = where(kept, sinTurns(turns));
    setImpulses(impulsesAt(quad), mulRe(echo.re, echo.im, c, s), mulIm(echo.re, echo.im, c, s), rate, where(kept, bin), wrap(place));
  }
}

@inline function setCorner(to: Impulses, re: v128, im: v128, rate: v128, bin: v128, place: v128, kept: v128): void {
  setImpulses(to, where(kept, re), where(kept, im), rate, where(kept, i32x4.add(bin, toInteger(place))), wrap(place));
}

/** Three impulses a facet, at its corners' delays: −2A e^{iφⱼ} / Π(φⱼ − φₘ). The shared 1/k filter comes later. */
function widebandImpulses(): void {
  const epoch = all(<f32>tile.dopplerEpochS), binsPerM = all(<f32>tile.binsPerM), bins = i32x4.splat(<i32>tile.bins);
  const binsPerTurn = all(<f32>(tile.binsPerM / tile.turnsPerM)), gap = all(LEAST_WIDEBAND_GAP);
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const echo = echoesAt(quad), low = least(echo.turns0, echo.turns1), high = most(echo.turns0, echo.turns1);
    const middle = most(low, least(high, echo.turns2)), trueP = sub(middle, least(low, echo.turns2)), trueQ = sub(most(high, echo.turns2), middle);
    // Close corners move apart about their midpoint, so the error is of second order.
    const p = most(sub(trueP, mul(all(0.5), most(sub(gap, trueQ), all(0)))), gap);
    const q = most(sub(trueQ, mul(all(0.5), most(sub(gap, trueP), all(0)))), gap);
    const moved = mulAdd(sub(sub(p, trueP), sub(q, trueQ)), all(1.0 / 3), middle), rate = sub(echo.rate, sight.referenceRate);
    const turns = wrap(mulAdd(mulAdd(rate, epoch, echo.path), sight.turnsPerM, add(sight.turns, moved)));
    const scale = div(all(1 / (4 * PI * PI)), mul(mul(p, q), add(p, q)));
    const c = mul(scale, cosTurns(turns)), s = mul(scale, sinTurns(turns)), re = echo.re, im = echo.im;
    echo.re = mulRe(re, im, c, s); echo.im = mulIm(re, im, c, s);
    echo.path = add(plus(echo.path, binsPerM, moved, binsPerTurn), sight.binFraction);
    echo.rate = rate; echo.turns0 = p; echo.turns2 = q;
  }
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const echo = echoesAt(quad), p = echo.turns0, q = echo.turns2, re = echo.re, im = echo.im, rate = echo.rate;
    // Offsets are taken from the middle corner's bin, so that the three delays keep their small differences.
    const bin = i32x4.add(toInteger(echo.path), sight.wholeBins), place = wrap(echo.path);
    const early = sub(place, mul(p, binsPerTurn)), late = mulAdd(q, binsPerTurn, place);
    const kept = v128.and(within(i32x4.add(bin, toInteger(early)), bins), within(i32x4.add(bin, toInteger(late)), bins));
    setCorner(impulsesAt(quad), mul(re, add(p, q)), mul(im, add(p, q)), rate, bin, place, kept);
    const earlyRe = neg(mul(q, cosTurns(wrap(p)))), earlyIm = mul(q, sinTurns(wrap(p)));
    setCorner(impulsesAt(PATCH_QUADS + quad), mulRe(re, im, earlyRe, earlyIm), mulIm(re, im, earlyRe, earlyIm), rate, bin, early, kept);
    const lateRe = neg(mul(p, cosTurns(wrap(q)))), lateIm = neg(mul(p, sinTurns(wrap(q))));
    setCorner(impulsesAt(2 * PATCH_QUADS + quad), mulRe(re, im, lateRe, lateIm), mulIm(re, im, lateRe, lateIm), rate, bin, late, kept);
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
