// This thread's kernel, and its memory.
import type { Address, Exports, Host } from './functions';

export type { Address };

const PAGE_BYTES = 65_536;
/** Room for tables that last as long as the thread. Pages that are never touched cost nothing. */
const TABLE_BYTES = 64 * 2 ** 20;
/** After each array: lets SIMD run past its end, and keeps arrays of 2ⁿ bytes out of each other's cache sets. */
const PADDING_BYTES = 192;

/** This thread's kernel. Views of its memory go stale when it grows, so read `floats` anew after allocating. */
export let kernel: Exports;
export let floats: Float32Array;
export let doubles: Float64Array;

/** Whoever calls a function of the kernel that asks, first puts its own answers here. */
export const host = {} as Host;

let integers: Int32Array;
let tablesTop = 0;
let stackTop = TABLE_BYTES;
/** Asking the memory itself is a slow call. */
let reservedBytes = 0;

function reserve(bytes: number): void {
  if (bytes <= reservedBytes) return;
  kernel.memory.grow(Math.ceil((bytes - reservedBytes) / PAGE_BYTES) + 128);
  reservedBytes = kernel.memory.buffer.byteLength;
  integers = new Int32Array(kernel.memory.buffer);
  floats = new Float32Array(kernel.memory.buffer);
  doubles = new Float64Array(kernel.memory.buffer);
}

const padded = (bytes: number): number => Math.ceil(bytes / 64) * 64 + PADDING_BYTES;

export function startKernel(code: BufferSource): void {
  if (kernel) return;
  const asked: Host = {
    lobeTable: (octave, cosineStep) => host.lobeTable(octave, cosineStep),
    patternGain: (view, x, y, z) => host.patternGain(view, x, y, z),
    passedShare: (vertex) => host.passedShare(vertex),
    seenShare: (view, u, v) => host.seenShare(view, u, v),
    gradedSums: (layer, thicknessM, to) => host.gradedSums(layer, thicknessM, to),
  };
  kernel = new WebAssembly.Instance(new WebAssembly.Module(code), { host: { ...asked } })
    .exports as unknown as Exports;
  tablesTop = padded(kernel.firstFreeByte());
  reserve(TABLE_BYTES);
}

/** Memory that lasts until the enclosing `withScratch` ends. It holds whatever was there before. */
export function allocate(bytes: number): Address {
  const address = stackTop;
  stackTop += padded(bytes);
  reserve(stackTop);
  return address;
}

export function allocateZeros(bytes: number): Address {
  const address = allocate(bytes);
  kernel.clear(address, bytes);
  return address;
}

export function allocateFloats(values: ArrayLike<number>): Address {
  const address = allocate(4 * values.length);
  floats.set(values, address / 4);
  return address;
}

export function allocateDoubles(values: ArrayLike<number>): Address {
  const address = allocate(8 * values.length);
  doubles.set(values, address / 8);
  return address;
}

/** These three are good until the next allocation. */
export const floatsAt = (address: Address, count: number): Float32Array =>
  floats.subarray(address / 4, address / 4 + count);

export const doublesAt = (address: Address, count: number): Float64Array =>
  doubles.subarray(address / 8, address / 8 + count);

export const integersAt = (address: Address, count: number): Int32Array =>
  integers.subarray(address / 4, address / 4 + count);

export function allocateIntegers(values: ArrayLike<number>): Address {
  const address = allocate(4 * values.length);
  integers.set(values, address / 4);
  return address;
}

export function allocateTable(bytes: number): Address {
  const address = tablesTop;
  tablesTop += padded(bytes);
  if (tablesTop > TABLE_BYTES) throw new Error('The kernel has no room for another table.');
  return address;
}

export function withScratch<Result>(work: () => Result): Result {
  const top = stackTop;
  try {
    return work();
  } finally {
    stackTop = top;
  }
}
