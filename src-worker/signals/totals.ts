// Plain loops, since these run for every swath and a callback is slow.

export function totalOf(values: Float64Array): number {
  let total = 0;
  for (let n = 0; n < values.length; n++) total += values[n];
  return total;
}

/** Scales some values, in place, to a sum of one. */
export function sharesOf(values: Float64Array): Float64Array {
  const total = totalOf(values) || 1;
  for (let n = 0; n < values.length; n++) values[n] /= total;
  return values;
}
