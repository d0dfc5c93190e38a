// Random values that depend on their keys alone, so no order of work can change them.

/** A 32-bit bijective mixer (Wellons' lowbias32 constants). */
function mix(value: number): number {
  let x = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  x = Math.imul(x ^ (x >>> 15), 0x846ca68b);
  return x ^ (x >>> 16);
}

/** 32 random bits from any safe integers. */
export function hash(...keys: number[]): number {
  let state = 0x9e3779b9;
  for (const key of keys) state = mix(mix(state ^ key) + Math.floor(key / 2 ** 32) + 0x632be5ab);
  return state;
}

const toUniform = (bits: number): number => ((bits >>> 0) + 0.5) / 2 ** 32;

/** Strictly between 0 and 1. */
export function uniform(...keys: number[]): number {
  return toUniform(hash(...keys));
}

/** Of zero mean and unit variance. */
export function normal(...keys: number[]): number {
  const bits = hash(...keys);
  return (
    Math.sqrt(-2 * Math.log(toUniform(bits))) * Math.cos(2 * Math.PI * toUniform(mix(bits + 0x632be5ab)))
  );
}
