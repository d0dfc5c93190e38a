// Fresnel's laws without the TE and TM unit vectors, which normal incidence leaves undefined. With Q = k̂ × n̂:
//   reflected   = −R_TM·(E mirrored in the plane) + (R_TE + R_TM)/sin²θ · (E·Q) Q
//   transmitted =  T_TM·(E turned with the ray)   + (T_TE − T_TM)/sin²θ · (E·Q) Q
// Both quotients are smooth, since sin²θ cancels in closed form.
import { add, all, div, either, minus, mul, mulAdd, mulIm, mulRe, plus, root, sub, where } from './lanes';
import { lanes } from './records';

/** The factor on the mirrored or turned field, and the one on (E·Q) Q. */
@unmanaged export class Factors { wholeRe: v128; wholeIm: v128; acrossRe: v128; acrossIm: v128; }

/**
 * `r` is √(ε₂/ε₁) and `c` is cos θ. `denser` promises Re ε₂/ε₁ ≥ 1, which spares the square root's other branch.
 * The flags are constants at each call, so inlining leaves straight code.
 */
@inline export function fresnel(out: Factors, rRe: v128, rIm: v128, c: v128, transmit: bool, denser: bool): void {
  const eRe = minus(rRe, rRe, rIm, rIm), eIm = mul(add(rRe, rRe), rIm), lessOne = sub(eRe, all(1));
  const x = mulAdd(c, c, lessOne);
  let wRe = root(mulAdd(add(root(plus(x, x, eIm, eIm)), f32x4.abs(x)), all(0.5), all(1e-30)));
  let wIm = div(eIm, add(wRe, wRe));
  if (!denser) {
    const beyond = f32x4.lt(x, all(0)), large = v128.or(wRe, where(f32x4.lt(eIm, all(0)), all(-0.0)));
    wRe = either(beyond, f32x4.abs(wIm), wRe);
    wIm = either(beyond, large, wIm);
  }
  const ecRe = mul(eRe, c), ecIm = mul(eIm, c);
  const teRe = add(c, wRe), tmRe = add(ecRe, wRe), tmIm = add(ecIm, wIm);
  const tmScale = div(all(1), plus(tmRe, tmRe, tmIm, tmIm));
  const perTmRe = mul(tmRe, tmScale), perTmIm = f32x4.neg(mul(tmIm, tmScale));
  // (R_TE + R_TM)/sin²θ = −2(e − 1) / ((c + w)(ec + w))
  const teScale = div(all(-2), plus(teRe, teRe, wIm, wIm));
  const overTeRe = mul(plus(lessOne, teRe, eIm, wIm), teScale), overTeIm = mul(minus(eIm, teRe, lessOne, wIm), teScale);
  const sumRe = mulRe(overTeRe, overTeIm, perTmRe, perTmIm), sumIm = mulIm(overTeRe, overTeIm, perTmRe, perTmIm);
  if (transmit) {
    const rcRe = mul(rRe, c), rcIm = mul(rIm, c);
    out.wholeRe = mul(all(2), mulRe(rcRe, rcIm, perTmRe, perTmIm));
    out.wholeIm = mul(all(2), mulIm(rcRe, rcIm, perTmRe, perTmIm));
    // (T_TE − T_TM)/sin²θ is that sum × (rc − c)/(rc + w)
    const topRe = sub(rcRe, c), underRe = add(rcRe, wRe), underIm = add(rcIm, wIm);
    const scale = div(all(1), plus(underRe, underRe, underIm, underIm));
    const ratioRe = mul(plus(topRe, underRe, rcIm, underIm), scale), ratioIm = mul(minus(rcIm, underRe, topRe, underIm), scale);
    out.acrossRe = mulRe(sumRe, sumIm, ratioRe, ratioIm);
    out.acrossIm = mulIm(sumRe, sumIm, ratioRe, ratioIm);
  } else {
    const topRe = sub(wRe, ecRe), topIm = sub(wIm, ecIm);
    out.wholeRe = mulRe(topRe, topIm, perTmRe, perTmIm);
    out.wholeIm = mulIm(topRe, topIm, perTmRe, perTmIm);
    out.acrossRe = sumRe;
    out.acrossIm = sumIm;
  }
}

/** The surface's reflection for its real permittivity, turned by the phase that its loss gives at normal incidence. */
@inline export function slightLossReflection(out: Factors, c: v128): void {
  const e = lanes.surfacePermittivity, lessOne = sub(e, all(1)), w = root(mulAdd(c, c, lessOne)), ec = mul(e, c), te = add(c, w);
  const scale = div(all(1), mul(te, add(ec, w))), whole = mul(mul(sub(w, ec), te), scale), across = mul(mul(all(-2), lessOne), scale);
  out.wholeRe = mul(whole, lanes.lossTurnRe); out.wholeIm = mul(whole, lanes.lossTurnIm);
  out.acrossRe = mul(across, lanes.lossTurnRe); out.acrossIm = mul(across, lanes.lossTurnIm);
}

const FACTORS = memory.data(32 * offsetof<Factors>(), 64);

@inline export function factorsAt(quad: i32): Factors { return changetype<Factors>(FACTORS + quad * offsetof<Factors>()); }
