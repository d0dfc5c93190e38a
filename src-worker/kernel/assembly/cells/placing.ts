// Puts a cell in space. Twins: `placeOf` and `basisAt` in geometry/world.ts.
import { cell } from './records';

const NODES_PER_RADIAN: f64 = 256;

/** A sine and cosine by a short series from the nearest of some fixed angles, which neighbouring cells share. */
@unmanaged
class NearAngle {
  sin: f64;
  cos: f64;
  node: f64;
  nodeSin: f64;
  nodeCos: f64;


  @inline
  turnTo(radians: f64): void {
    const node = floor(radians * NODES_PER_RADIAN + 0.5) / NODES_PER_RADIAN;
    if (node != this.node) {
      this.node = node;
      this.nodeSin = Math.sin(node);
      this.nodeCos = Math.cos(node);
    }
    const rest = radians - node;
    const squared = rest * rest;
    const restSin = rest * (1 - squared * (1.0 / 6 - squared * (1.0 / 120)));
    const restCos = 1 - squared * (1.0 / 2 - squared * (1.0 / 24));
    this.sin = this.nodeSin * restCos + this.nodeCos * restSin;
    this.cos = this.nodeCos * restCos - this.nodeSin * restSin;
  }
}

const along = changetype<NearAngle>(memory.data(offsetof<NearAngle>(), 8));
const across = changetype<NearAngle>(memory.data(offsetof<NearAngle>(), 8));

let radiusM: f64 = 0;
let curvature: f64 = 0;
let originU: f64 = 0;
let originV: f64 = 0;
let axisU: f64 = 0;
let axisV: f64 = 0;
export let cellM: f64 = 0;

export function setGrid(worldM: f64, u: f64, v: f64, cos: f64, sin: f64, sizeM: f64): void {
  radiusM = worldM;
  curvature = 1 / worldM;
  originU = u;
  originV = v;
  axisU = cos;
  axisV = sin;
  cellM = sizeM;
  along.node = NaN;
  across.node = NaN;
}

/** The rises are those along the cell's sides. */
export function placeCell(u: f64, v: f64, elevationM: f64, riseU: f64, riseV: f64): void {
  const a = (u - originU) * axisU + (v - originV) * axisV;
  const b = (v - originV) * axisU - (u - originU) * axisV;
  along.turnTo(a * curvature);
  across.turnTo(b * curvature);
  const sinA = along.sin;
  const cosA = along.cos;
  const sinB = across.sin;
  const cosB = abs(across.cos);
  const upX = sinA * cosB;
  const upZ = cosA * cosB;
  const r = radiusM + elevationM;
  cell.u = u;
  cell.v = v;
  cell.x = curvature == 0 ? a : r * upX;
  cell.y = curvature == 0 ? b : r * sinB;
  cell.z = curvature == 0 ? elevationM : r * upZ - radiusM;
  cell.sideM = cellM * (1 + elevationM * curvature);
  const cos = cell.sideM * axisU;
  const sin = cell.sideM * axisV;
  cell.ux = cos * upZ + sin * sinA * sinB + riseU * upX;
  cell.uy = -sin * cosB + riseU * sinB;
  cell.uz = -cos * upX + sin * cosA * sinB + riseU * upZ;
  cell.vx = sin * upZ - cos * sinA * sinB + riseV * upX;
  cell.vy = cos * cosB + riseV * sinB;
  cell.vz = -sin * upX - cos * cosA * sinB + riseV * upZ;
  const nx = cell.uy * cell.vz - cell.uz * cell.vy;
  const ny = cell.uz * cell.vx - cell.ux * cell.vz;
  const nz = cell.ux * cell.vy - cell.uy * cell.vx;
  cell.areaM2 = sqrt(nx * nx + ny * ny + nz * nz);
  const perAreaM2 = 1 / cell.areaM2;
  cell.nx = nx * perAreaM2;
  cell.ny = ny * perAreaM2;
  cell.nz = nz * perAreaM2;
}

/** The rest of a cell that has just been placed. */
export function finishCell(
  bendU: f64,
  bendV: f64,
  twist: f64,
  passed: f64,
  extraPathM: f64,
  localRoughness: f64,
): void {
  cell.bendU = bendU;
  cell.bendV = bendV;
  cell.twist = twist;
  cell.areaM2 *= passed;
  cell.extraPathM = extraPathM;
  cell.localRoughness = localRoughness;
}
