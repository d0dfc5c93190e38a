/** A byte address in the kernel's memory. */
export type Address = number;

/** The functions of assembly/index.ts. */
interface Exports {
  memory: WebAssembly.Memory;
  firstFreeByte(): Address;
  tileRecord(): Address;
  scatterTile(lines: Address, count: number): void;
  depositVertices(
    values: Address,
    turns: number,
    bin: number,
    referenceRateMps: number,
    moments: Address,
  ): void;
  spreadMoments(
    moments: Address,
    bins: number,
    re: Address,
    im: Address,
    dopplerRe: Address,
    dopplerIm: Address,
  ): void;
  fillTwiddles(twiddles: Address, points: number): void;
  fft(re: Address, im: Address, points: number, twiddles: Address, spareRe: Address, spareIm: Address): void;
  fillGaussian(
    re: Address,
    im: Address,
    weights: Address,
    points: number,
    first: number,
    keyA: number,
    keyB: number,
  ): void;
  multiply(
    toRe: Address,
    toIm: Address,
    aRe: Address,
    aIm: Address,
    bRe: Address,
    bIm: Address,
    points: number,
    sign: number,
    keep: boolean,
  ): void;
  rotate(re: Address, im: Address, points: number, gain: number, turns: number, turnsPerPoint: number): void;
  quadratureRamp(
    toRe: Address,
    toIm: Address,
    re: Address,
    im: Address,
    points: number,
    first: number,
    step: number,
  ): void;
  addScaled(to: Address, from: Address, count: number, weight: number): void;
  addProduct(to: Address, a: Address, b: Address, count: number): void;
  accumulate(sums: Address, from: Address, count: number, sign: number): void;
  takeMean(to: Address, sums: Address, count: number, share: number): void;
  sumOfSquares(from: Address, count: number): number;
  scatterPoints(
    scatterers: Address,
    stride: number,
    count: number,
    gainsBefore: Address,
    gainsAfter: Address,
    share: number,
    rayX: number,
    rayY: number,
    rayZ: number,
    waveX: number,
    waveY: number,
    waveZ: number,
    legs: number,
    turns: number,
    turnsPerM: number,
    place: number,
    pointsPerM: number,
    train: Address,
    points: number,
  ): void;
  scatterCell(
    key: number,
    side: number,
    rms: number,
    powerU: number,
    powerV: number,
    row: number,
    rowU: number,
    rowV: number,
    place: number,
    placeU: number,
    placeV: number,
    turns: number,
    turnsU: number,
    turnsV: number,
    trains: Address,
    rows: number,
    stride: number,
    points: number,
  ): void;
  cellRecord(): Address;
  mirrorTable(): Address;
  setViews(views: Address, external: boolean, shaped: boolean, k: number, glintBlur: number, rangeM: number): void;
  shineMean(middle: number, stride: number, reach: number, weights: Address): void;
  shineEach(to: Address, count: number): void;
  growthAcross(view: number, alongU: number, alongV: number): number;
  setColumns(
    edges: Address,
    firsts: Address,
    count: number,
    pointsEach: number,
    table: Address,
    tableMiddle: number,
    tableStepsPerM: number,
    tableReachM: number,
  ): void;
  addCellPower(
    mean: Address,
    left: Address,
    right: Address,
    parts: number,
    distanceM: number,
    distanceU: number,
    distanceV: number,
    place: number,
    placeU: number,
    placeV: number,
    leftM: number,
    speckle: number,
    whole: number,
    powerU: number,
    powerV: number,
  ): void;
  sumDifferences(
    to: Address,
    stride: number,
    differences: Address,
    samples: number,
    perSample: number,
    faintest: number,
  ): void;
  readHeights(
    to: Address,
    table: Address,
    columns: number,
    rows: number,
    squareBytes: number,
    i: number,
    j: number,
    offsetsI: Address,
    offsetsJ: Address,
    count: number,
  ): void;
  boundRelief(bounds: Address, square: Address): void;
  setRows(
    cells: number,
    chords: Address,
    re: Address,
    im: Address,
    elevationM: number,
    perRadiusM: number,
    external: boolean,
    perWavelengthM: number,
    fadeAcrossFrom: number,
    fadeAcrossTo: number,
    fadeAlongFrom: number,
    fadeAlongTo: number,
  ): void;
  surveyRow(paths: Address, elevations: Address, extras: Address, heightM: number): void;
  sumRow(
    to: Address,
    before: Address,
    paths: Address,
    after: Address,
    elevations: Address,
    heightM: number,
  ): Address;
  boundPaths(bounds: Address, from: Address, end: Address): void;
  depositRow(
    train: Address,
    from: Address,
    end: Address,
    place: number,
    pointsPerM: number,
    lastPlace: number,
  ): void;
  smoothAlong(to: Address, values: Address, nodes: Address, weights: Address, count: number): void;
  addSmoothedAcross(
    to: Address,
    from: Address,
    rowBytes: number,
    nodes: Address,
    weights: Address,
    rows: number,
    scale: number,
  ): void;
  clear(to: Address, bytes: number): void;
  addFiltered(to: Address, from: Address, count: number, taps: Address, tapCount: number): void;
  deinterleave(re: Address, im: Address, from: Address, points: number): void;
  interleave(to: Address, re: Address, im: Address, points: number): void;
}

/** The functions of assembly/host.ts. */
export interface Host {
  lobeTable(octave: number, cosineStep: number): Address;
  patternGain(view: number, x: number, y: number, z: number): number;
}

const PAGE_BYTES = 65_536;
/** Room for tables that last as long as the thread. Pages that are never touched cost nothing. */
const TABLE_BYTES = 64 * 2 ** 20;
/** After each array: lets SIMD run past its end, and keeps arrays of 2ⁿ bytes out of each other's cache sets. */
const PADDING_BYTES = 192;

/** This thread's kernel. Views of its memory go stale when it grows, so read `floats` anew after allocating. */
export let kernel: Exports;
export let floats: Float32Array;
export let doubles: Float64Array;

let host: Host;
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
  };
  kernel = new WebAssembly.Instance(new WebAssembly.Module(code), { host: { ...asked } }).exports as unknown as Exports;
  tablesTop = padded(kernel.firstFreeByte());
  reserve(TABLE_BYTES);
}

/** It answers the kernel's questions until another is set. */
export function setHost(own: Host): void {
  host = own;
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

/** Good until the next allocation. */
export const doublesAt = (address: Address, count: number): Float64Array =>
  doubles.subarray(address / 8, address / 8 + count);

export function allocateIntegers(values: ArrayLike<number>): Address {
  const address = allocate(4 * values.length);
  integers.set(values, address / 4);
  return address;
}

/** Adds the kernel's floats at an address, times a weight, to the values from `first` up to `end`. */
export function addFloatsTo(
  values: Float32Array,
  first: number,
  end: number,
  from: Address,
  weight: number,
): void {
  const [own, shift] = [floats, (from >>> 2) - first];
  for (let n = first; n < end; n++) values[n] += weight * own[shift + n];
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
