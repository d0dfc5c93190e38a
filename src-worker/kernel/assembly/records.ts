// The kernel's data. Lengths are metres in the frame of one terrain tile; phases are in turns.

export const PATCH_CELLS = 8;
export const PATCH_QUADS = (PATCH_CELLS * PATCH_CELLS) / 2;

/** What holds for a whole tile. scattering/kernel-records.ts fills the fields in this order. */
@unmanaged export class Tile {
  turnsPerM: f64; binsPerM: f64; bins: f64; dopplerEpochS: f64; wideband: f64; external: f64;
  footprintM: f64; taper: f64; facetM: f64; interfaces: f64;
  /** The tile's own cells, and the margin round them that buried rays may reach. */
  cells: f64; margin: f64;
  /** 1/R, or 0; the cosine and sine of the tile's angle off the world's axis; the same of that axis on the grid. */
  curvature: f64; cosOff: f64; sinOff: f64; cosAxis: f64; sinAxis: f64;
  /** Pointers: float64 xyz a vertex, a plane and two layer bytes a triangle, and √ε from the vacuum down. */
  vertices: f64; planes: f64; layers: f64; indices: f64;
  /** Whether the loss of every layer that beams cross is too slight to turn their phase on the way in or out. */
  lowLoss: f64;
  /** Whether the surface's loss is slight beside its contrast; its real permittivity; and R with loss over R without. */
  surfaceLossSlight: f64; surfacePermittivity: f64; lossTurnRe: f64; lossTurnIm: f64;
}

/** The platform and the source at one line. Filled like Tile. */
@unmanaged export class Line {
  px: f64; py: f64; pz: f64; vx: f64; vy: f64; vz: f64; yx: f64; yy: f64; yz: f64;
  kx: f64; ky: f64; kz: f64; exRe: f64; eyRe: f64; ezRe: f64; exIm: f64; eyIm: f64; ezIm: f64;
  centerU: f64; centerV: f64; referencePathM: f64; firstBinPathM: f64; referenceRateMps: f64; moments: f64;
}

/** One line as seen from one patch, whose origin takes up the large numbers that float32 cannot hold. */
@unmanaged export class Sight {
  dx: v128; dy: v128; dz: v128; range: v128; vx: v128; vy: v128; vz: v128; yx: v128; yy: v128; yz: v128;
  kx: v128; ky: v128; kz: v128; exRe: v128; eyRe: v128; ezRe: v128; exIm: v128; eyIm: v128; ezIm: v128;
  originX: v128; originY: v128; originZ: v128; referenceRate: v128; turns: v128; binFraction: v128; wholeBins: v128;
  centerU: v128; centerV: v128;
}

/**
 * The tile's values, spread over four lanes. Converting a float64 inside a loop would tie each turn of it to the
 * one before, through the register that the conversion only partly writes.
 */
@unmanaged export class Lanes {
  turnsPerM: v128; binsPerM: v128; binsPerTurn: v128; bins: v128; epoch: v128; radius: v128; perRim: v128;
  curvature: v128; cosOff: v128; sinOff: v128; bend: v128; third: v128; cosAxis: v128; sinAxis: v128; cells: v128;
  surfacePermittivity: v128; lossTurnRe: v128; lossTurnIm: v128;
}

/** Four surface facets: incentre, normal, two edges from corner 0, and the incentre's share of each edge. */
@unmanaged export class Facets {
  x: v128; y: v128; z: v128; nx: v128; ny: v128; nz: v128;
  ax: v128; ay: v128; az: v128; bx: v128; by: v128; bz: v128; shareA: v128; shareB: v128;
  twiceArea: v128; u: v128; v: v128; layer: v128; indexRe: v128; indexIm: v128;
  /** The footprint's weight, for the line in hand. */
  weight: v128;
}

/** Four beams inside the body. A dead beam has a `weight` of zero, and its other fields mean nothing. */
@unmanaged export class Beams {
  x: v128; y: v128; z: v128; kx: v128; ky: v128; kz: v128; nx: v128; ny: v128; nz: v128;
  exRe: v128; eyRe: v128; ezRe: v128; exIm: v128; eyIm: v128; ezIm: v128;
  ax: v128; ay: v128; az: v128; bx: v128; by: v128; bz: v128; shareA: v128; shareB: v128;
  weight: v128; path: v128; rate: v128; nepers: v128;
  /** Σ ℓ / Re √ε, and 1/R (zero for a plane wave). */
  spread: v128; inverseRange: v128;
  /** The layer that the beam is in (−1 is the vacuum), and the one beyond the interface that it stands on. */
  layer: v128; indexRe: v128; indexIm: v128; nextLayer: v128; nextRe: v128; nextIm: v128;
}

/** Four echoes before the phase integral: amplitude × twice the area, and the corners' phases. */
@unmanaged export class Echoes {
  re: v128; im: v128; path: v128; rate: v128; turns0: v128; turns1: v128; turns2: v128;
}

export const tile = changetype<Tile>(memory.data(offsetof<Tile>(), 64));
export const sight = changetype<Sight>(memory.data(offsetof<Sight>(), 64));
export const lanes = changetype<Lanes>(memory.data(offsetof<Lanes>(), 64));
export const FACETS = memory.data(32 * offsetof<Facets>(), 64);
export const ECHOES = memory.data(32 * offsetof<Echoes>(), 64);

@inline export function facetsAt(quad: i32): Facets { return changetype<Facets>(FACETS + quad * offsetof<Facets>()); }
@inline export function echoesAt(quad: i32): Echoes { return changetype<Echoes>(ECHOES + quad * offsetof<Echoes>()); }
@inline export function beamsAt(base: usize, quad: i32): Beams { return changetype<Beams>(base + quad * offsetof<Beams>()); }
/** Cells along a side of the tile with its margins. */
@inline export function side(): i32 { return <i32>(tile.cells + 2 * tile.margin); }
