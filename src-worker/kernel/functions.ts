// What the kernel and its host call of each other.

/** A byte address in the kernel's memory. */
export type Address = number;

/** The functions of assembly/index.ts. */
export interface Exports {
  memory: WebAssembly.Memory;
  firstFreeByte(): Address;
  tileRecord(): Address;
  scatterTile(lines: Address, count: number): void;
  buriedIntegrand(
    to: Address,
    fields: Address,
    vertices: Address,
    elevations: Address,
    indices: Address,
    level: number,
    sine: number,
    shaped: boolean,
    shadowed: boolean,
  ): number;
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
  sumProducts(toRe: Address, toIm: Address, points: number, terms: Address, count: number): void;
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
  toShares(own: Address, other: Address, count: number): void;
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
  scatterImages(
    images: Address,
    count: number,
    side: number,
    powerPerEnergy: number,
    firstM: number,
    rowM: number,
    rowU: number,
    rowV: number,
    startM: number,
    pointsPerM: number,
    turnsPerM: number,
    trains: Address,
    rows: number,
    stride: number,
    points: number,
  ): void;
  cellRecord(): Address;
  setGrid(radiusM: number, u: number, v: number, cos: number, sin: number, sizeM: number): void;
  placeCell(u: number, v: number, elevationM: number, riseU: number, riseV: number): void;
  finishCell(
    bendU: number,
    bendV: number,
    twist: number,
    passed: number,
    extraPathM: number,
    localRoughness: number,
  ): void;
  openCellTile(column: number, row: number, key: number, layered: boolean): Address;
  describeCell(i: number, j: number): number;
  mirrorTable(): Address;
  setViews(
    views: Address,
    x: number,
    y: number,
    z: number,
    external: boolean,
    shaped: boolean,
    k: number,
    glintBlur: number,
    rangeM: number,
  ): void;
  setWeights(weights: Address, reach: number): void;
  shineMean(middle: number, stride: number): void;
  weighCells(record: Address, x: number, y: number, z: number): number;
  setSwath(record: Address, sights: Address): void;
  isNearSwath(u: number, v: number, sizeM: number): number;
  imageCells(images: Address): number;
  boundImages(bounds: Address, images: Address, count: number): void;
  setColumns(
    edges: Address,
    firsts: Address,
    spare: Address,
    count: number,
    pointsEach: number,
    table: Address,
    tableMiddle: number,
    tableStepsPerM: number,
    tableReachM: number,
  ): void;
  addImagePowers(
    mean: Address,
    left: Address,
    right: Address,
    images: Address,
    count: number,
    parts: number,
    distanceU: number,
    distanceV: number,
    pointsPerM: number,
  ): void;
  addPower(profile: Address, points: number, place: number, width: number, power: number): void;
  sumDifferences(
    to: Address,
    stride: number,
    differences: Address,
    samples: number,
    perSample: number,
    faintest: number,
  ): void;
  setField(table: Address, columns: number, rows: number, i: number, j: number): void;
  readHeights(to: Address, square: number, offsetsI: Address, offsetsJ: Address, count: number): void;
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
    passed: Address,
    heightM: number,
  ): Address;
  crossLayers(
    record: Address,
    altitudeM: number,
    elevations: Address,
    apparent: Address,
    extras: Address,
    passed: Address,
    crossed: Address,
  ): void;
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
  correlate(
    to: Address,
    count: number,
    weights: Address,
    weightCount: number,
    table: Address,
    length: number,
  ): void;
  fillSquare(to: Address, side: number, from: Address, pieces: number, channels: number, rows: Address): void;
  boundPairs(bounds: Address, pairs: Address, count: number): void;
  boxMeans(
    to: Address,
    pixels: Address,
    count: number,
    record: Address,
    cells: Address,
    boxColumns: Address,
    left: Address,
  ): number;
  clear(to: Address, bytes: number): void;
  addFiltered(to: Address, from: Address, count: number, taps: Address, tapCount: number): void;
  deinterleave(re: Address, im: Address, from: Address, points: number): void;
  interleave(to: Address, re: Address, im: Address, points: number): void;
}

/** The functions of assembly/host.ts. */
export interface Host {
  lobeTable(octave: number, cosineStep: number): Address;
  patternGain(view: number, x: number, y: number, z: number): number;
  passedShare(vertex: number): number;
  seenShare(view: number, u: number, v: number): number;
  gradedSums(layer: number, thicknessM: number, to: Address): void;
}
