// From vertices to facets and planes. Cell (i, j) splits along its diagonal; half 0 holds corner (i + 1, j).
import { Facets, facetsAt, PATCH_CELLS, side, tile } from './records';

/** In the byte for the layer below a triangle that touches nodata. */
export const NO_DATA: i32 = -1;

@inline export function vertexAt(level: i32, i: i32, j: i32): usize {
  const across = side() + 1;
  return <usize>tile.vertices + <usize>((level * across + j) * across + i) * 24;
}

@inline function triangleAt(level: i32, i: i32, j: i32, half: i32): usize {
  return <usize>(((level * side() + j) * side() + i) * 2 + half);
}

/** The triangle in hand: corner 0, its edges anticlockwise from there, and its upward normal. */
let x0: f64, y0: f64, z0: f64, ax: f64, ay: f64, az: f64, bx: f64, by: f64, bz: f64;
let nx: f64, ny: f64, nz: f64, twiceArea: f64;

@inline function takeTriangle(level: i32, i: i32, j: i32, half: i32): void {
  const o = vertexAt(level, i, j), a = vertexAt(level, i + 1, j + half), b = vertexAt(level, i + 1 - half, j + 1);
  x0 = load<f64>(o); y0 = load<f64>(o, 8); z0 = load<f64>(o, 16);
  ax = load<f64>(a) - x0; ay = load<f64>(a, 8) - y0; az = load<f64>(a, 16) - z0;
  bx = load<f64>(b) - x0; by = load<f64>(b, 8) - y0; bz = load<f64>(b, 16) - z0;
  const cx = ay * bz - az * by, cy = az * bx - ax * bz, cz = ax * by - ay * bx;
  twiceArea = sqrt(cx * cx + cy * cy + cz * cz);
  const scale = 1 / twiceArea;
  nx = cx * scale; ny = cy * scale; nz = cz * scale;
}

@inline function meets(level: i32, i: i32, j: i32): bool {
  return load<f64>(vertexAt(level, i, j), 16) == load<f64>(vertexAt(level + 1, i, j), 16);
}

/** A layer is absent where its top and its bottom are the same triangle. */
function isAbsent(layer: i32, i: i32, j: i32, half: i32): bool {
  if (layer < 0 || layer + 1 >= <i32>tile.interfaces) return false;
  return meets(layer, i, j) && meets(layer, i + 1, j + half) && meets(layer, i + 1 - half, j + 1);
}

function presentLayer(from: i32, step: i32, i: i32, j: i32, half: i32): i32 {
  let layer = from;
  while (isAbsent(layer, i, j, half)) layer += step;
  return layer;
}

/** Each triangle's plane n·r = d, and the layers that lie below and above it. */
export function buildPlanes(): void {
  const cells = side();
  for (let level = 0; level < <i32>tile.interfaces; level++) {
    for (let n = 0; n < 2 * cells * cells; n++) {
      const half = n & 1, i = (n >> 1) % cells, j = (n >> 1) / cells;
      takeTriangle(level, i, j, half);
      const at = triangleAt(level, i, j, half), layers = <usize>tile.layers + at * 2;
      const whole = !isNaN(twiceArea);
      const d = <f64>(<f32>nx) * x0 + <f64>(<f32>ny) * y0 + <f64>(<f32>nz) * z0;
      v128.store(<usize>tile.planes + at * 16, whole ? f32x4(<f32>nx, <f32>ny, <f32>nz, <f32>d) : f32x4(0, 0, 1, <f32>NaN));
      store<i8>(layers, <i8>(whole ? presentLayer(level, 1, i, j, half) : NO_DATA));
      store<i8>(layers, <i8>presentLayer(level - 1, -1, i, j, half), 1);
    }
  }
}

/** The patch's origin: the first of its vertices that has data. */
export let originX: f64, originY: f64, originZ: f64;

function findOrigin(i0: i32, j0: i32): bool {
  for (let n = 0; n < PATCH_CELLS * PATCH_CELLS; n++) {
    const vertex = vertexAt(0, i0 + (n % PATCH_CELLS), j0 + n / PATCH_CELLS);
    originX = load<f64>(vertex); originY = load<f64>(vertex, 8); originZ = load<f64>(vertex, 16);
    if (!isNaN(originZ)) return true;
  }
  return false;
}

@inline function put(lane: usize, field: usize, value: f64): void { store<f32>(lane + field, <f32>value); }

function putFacet(lane: usize, i: i32, j: i32, half: i32, cellU: i32, cellV: i32): void {
  takeTriangle(0, i, j, half);
  const whole = !isNaN(twiceArea);
  if (!whole) {
    // A facet of no area, which keeps every lane finite.
    x0 = originX; y0 = originY; z0 = originZ;
    ax = by = nz = 1;
    ay = az = bx = bz = nx = ny = twiceArea = 0;
  }
  const lengthA = sqrt(ax * ax + ay * ay + az * az), lengthB = sqrt(bx * bx + by * by + bz * bz);
  const perPerimeter = 1 / (lengthA + lengthB + sqrt((ax - bx) * (ax - bx) + (ay - by) * (ay - by) + (az - bz) * (az - bz)));
  const shareA = lengthB * perPerimeter, shareB = lengthA * perPerimeter;
  put(lane, offsetof<Facets>('x'), x0 - originX + shareA * ax + shareB * bx);
  put(lane, offsetof<Facets>('y'), y0 - originY + shareA * ay + shareB * by);
  put(lane, offsetof<Facets>('z'), z0 - originZ + shareA * az + shareB * bz);
  put(lane, offsetof<Facets>('nx'), nx); put(lane, offsetof<Facets>('ny'), ny); put(lane, offsetof<Facets>('nz'), nz);
  put(lane, offsetof<Facets>('ax'), ax); put(lane, offsetof<Facets>('ay'), ay); put(lane, offsetof<Facets>('az'), az);
  put(lane, offsetof<Facets>('bx'), bx); put(lane, offsetof<Facets>('by'), by); put(lane, offsetof<Facets>('bz'), bz);
  put(lane, offsetof<Facets>('shareA'), shareA); put(lane, offsetof<Facets>('shareB'), shareB);
  put(lane, offsetof<Facets>('twiceArea'), twiceArea);
  put(lane, offsetof<Facets>('u'), (cellU + shareA + (half ? 0 : shareB)) * tile.facetM);
  put(lane, offsetof<Facets>('v'), (cellV + shareB + (half ? shareA : 0)) * tile.facetM);
  const layer = whole ? presentLayer(0, 1, i, j, half) : 0, index = <usize>tile.indices + <usize>(layer + 1) * 8;
  store<i32>(lane + offsetof<Facets>('layer'), layer);
  put(lane, offsetof<Facets>('indexRe'), load<f32>(index)); put(lane, offsetof<Facets>('indexIm'), load<f32>(index, 4));
}

/** Fills the facet table for the patch whose first cell is (i0, j0). False when it is all nodata. */
export function buildPatch(i0: i32, j0: i32): bool {
  if (!findOrigin(i0, j0)) return false;
  for (let n = 0; n < 2 * PATCH_CELLS * PATCH_CELLS; n++) {
    const cellU = (n >> 1) % PATCH_CELLS, cellV = (n >> 1) / PATCH_CELLS;
    putFacet(changetype<usize>(facetsAt(n >> 2)) + <usize>(n & 3) * 4, i0 + cellU, j0 + cellV, n & 1, cellU, cellV);
  }
  return true;
}
