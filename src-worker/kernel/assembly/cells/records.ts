// What the host tells the kernel of clutter. clutter/brightness.ts fills the fields of each record in this order.

/** The cell in hand. Twin: `Cell` in clutter/cells.ts, which explains its fields. */
@unmanaged
export class Cell {
  x: f64;
  y: f64;
  z: f64;
  ux: f64;
  uy: f64;
  uz: f64;
  vx: f64;
  vy: f64;
  vz: f64;
  nx: f64;
  ny: f64;
  nz: f64;
  sideM: f64;
  bendU: f64;
  bendV: f64;
  twist: f64;
  areaM2: f64;
  localRoughness: f64;
  /** Results: the mean powers from the relief that no mesh carries, and from the facets. */
  diffuse: f64;
  mirror: f64;
}

/** One place of the platform. Each row holds the three parts of a vector, and only the first has a fourth. */
@unmanaged
export class View {
  /** With what its lobes are multiplied by. */
  position: v128;
  dipole: v128;
  /** The external wave's. */
  direction: v128;
  fieldRe: v128;
  fieldIm: v128;
}

export const cell = changetype<Cell>(memory.data(offsetof<Cell>(), 64));

export function cellRecord(): usize {
  return changetype<usize>(cell);
}
