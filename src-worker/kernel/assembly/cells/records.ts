// The records of clutter. The host reads or fills the fields of each in this order.

/** The cell in hand, as the patch in the vacuum that would give the same echo. Read by clutter/cells.ts. */
@unmanaged
export class Cell {
  /** Results: its mean powers, from the relief that no mesh carries and from the facets. */
  diffuse: f64;
  mirror: f64;
  /** Its centre on the ground, and in space at its apparent depth. */
  u: f64;
  v: f64;
  x: f64;
  y: f64;
  z: f64;
  /** Its two sides, tilted as the echo's phase is, and its normal. */
  ux: f64;
  uy: f64;
  uz: f64;
  vx: f64;
  vy: f64;
  vz: f64;
  nx: f64;
  ny: f64;
  nz: f64;
  /** Times the share of the power that the layers above let through. */
  areaM2: f64;
  extraPathM: f64;
  sideM: f64;
  /** How much the rise along a side changes from cell to cell: along that side, and along the other. */
  bendU: f64;
  bendV: f64;
  twist: f64;
  localRoughness: f64;
}

/** Where focusing puts a cell. Twin: `IMAGE` in focusing/cell-images.ts, which explains its fields. */
@unmanaged
export class Image {
  u: f64;
  v: f64;
  key: f64;
  distanceM: f64;
  pathM: f64;
  pathAlongU: f64;
  pathAlongV: f64;
  leftM: f64;
  speckle: f64;
  whole: f64;
  powerAlongU: f64;
  powerAlongV: f64;
}

/** One place of the platform, from clutter/brightness.ts. Each row holds the three parts of a vector, and only the first has a fourth. */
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

/** A view in float64, as paths need it. From clutter/sights.ts. */
@unmanaged
export class Sight {
  x: f64;
  y: f64;
  z: f64;
  /** The direction of an external wave, or zeros; and how many times the way to the antenna is travelled. */
  waveX: f64;
  waveY: f64;
  waveZ: f64;
  legs: f64;
  referenceM: f64;
  centerU: f64;
  centerV: f64;
  /** Whether any ground can be hidden. */
  shadowed: f64;


  @inline
  pathM(): f64 {
    const dx = cell.x - this.x;
    const dy = cell.y - this.y;
    const dz = cell.z - this.z;
    const pathM =
      this.legs * sqrt(dx * dx + dy * dy + dz * dz) + this.waveX * dx + this.waveY * dy + this.waveZ * dz;
    return cell.extraPathM + pathM - this.referenceM;
  }
}

export const cell = changetype<Cell>(memory.data(offsetof<Cell>(), 64));

export function cellRecord(): usize {
  return changetype<usize>(cell);
}
