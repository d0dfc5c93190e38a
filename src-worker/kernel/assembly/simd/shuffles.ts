// A round of zips and a round of halves transpose four rows of four lanes.

/** a₀ b₀ a₁ b₁ */
@inline
export function zipLow(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 4, 1, 5);
}

/** a₂ b₂ a₃ b₃ */
@inline
export function zipHigh(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 2, 6, 3, 7);
}

/** a₀ a₁ b₀ b₁ */
@inline
export function lowHalves(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 1, 4, 5);
}

/** a₂ a₃ b₂ b₃ */
@inline
export function highHalves(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 2, 3, 6, 7);
}

/** Stores aₙ bₙ cₙ dₙ for each lane n in turn. */
@inline
export function storeTransposed(at: usize, a: v128, b: v128, c: v128, d: v128): void {
  const abLow = zipLow(a, b);
  const cdLow = zipLow(c, d);
  const abHigh = zipHigh(a, b);
  const cdHigh = zipHigh(c, d);
  v128.store(at, lowHalves(abLow, cdLow));
  v128.store(at, highHalves(abLow, cdLow), 16);
  v128.store(at, lowHalves(abHigh, cdHigh), 32);
  v128.store(at, highHalves(abHigh, cdHigh), 48);
}

/** The float32 at each of four addresses, or its bits. */
@inline
export function gather(addresses: v128): v128 {
  const first = v128.load32_zero(i32x4.extract_lane(addresses, 0));
  const second = v128.load32_lane(i32x4.extract_lane(addresses, 1), first, 1);
  const third = v128.load32_lane(i32x4.extract_lane(addresses, 2), second, 2);
  return v128.load32_lane(i32x4.extract_lane(addresses, 3), third, 3);
}

/** The four floats at each of four addresses, as four rows of lanes from `to` on. */
@inline
export function gatherRows(to: usize, addresses: v128): void {
  storeTransposed(
    to,
    v128.load(i32x4.extract_lane(addresses, 0)),
    v128.load(i32x4.extract_lane(addresses, 1)),
    v128.load(i32x4.extract_lane(addresses, 2)),
    v128.load(i32x4.extract_lane(addresses, 3)),
  );
}
