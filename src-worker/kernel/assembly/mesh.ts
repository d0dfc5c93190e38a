// From vertices to facets and planes. Cell (i, j) splits along its diagonal; half 0 holds corner (i + 1, j).
import { Facets, facetsAt, PATCH_CELLS, side, tile } from './records';

/** Whether any layer is absent anywhere in the tile or its margin. */
export let anyAbsent = false;

@inline export function vertexAt(level: i32, i: i32, j: i32): usize {
  const across = side() + 1;
  return <usize>tile.vertices + <usize>((level * across + j) * across + i) * 24;
}

/** The triangle in hand: corner 0, its edges anticlockwise from there, and its upward normal. */
let x0: f64, y0: f64, z0: f64, ax: f64, ay: f64, az: f64, bx: f64, by: f64, bz: f64;
let nx: f64, ny: f64, nz: f64, twiceArea: f64;

@inline function takeCorners(o: usize, a: usize, b: usize): void {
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

function anyMeet(): bool {
  const end = vertexAt(<i32>tile.interfaces - 1, 0, 0), below = vertexAt(1, 0, 0) - vertexAt(0, 0, 0);
  for (let at = vertexAt(0, 0, 0); at < end; at += 24) if (load<f64>(at, 16) == load<f64>(at + below, 16)) return true;
  return false;
}

/** Each triangle's plane n·r = d, and the layers that lie below and above it. Over nodata the plane is zeros and a NaN. */
export function buildPlanes(): void {
  const cells = side();
  let planes = <usize>tile.planes, layers = <usize>tile.layers;
  anyAbsent = anyMeet();
  if (tile.interfaces == 1) return;
  for (let level = 0; level < <i32>tile.interfaces; level++) {
    for (let j = 0; j < cells; j++) {
      const row = vertexAt(level, 0, j), nextRow = vertexAt(level, 0, j + 1);
      for (let n = 0; n < 2 * cells; n++, planes += 16, layers += 2) {
        const half = n & 1, i = n >> 1;
        takeCorners(row + i * 24, (half ? nextRow : row) + (i + 1) * 24, nextRow + (i + 1 - half) * 24);
        const d = <f64>(<f32>nx) * x0 + <f64>(<f32>ny) * y0 + <f64>(<f32>nz) * z0;
        v128.store(planes, isNaN(d) ? f32x4(0, 0, 0, <f32>NaN) : f32x4(<f32>nx, <f32>ny, <f32>nz, <f32>d));
        if (!anyAbsent) continue;
        store<i8>(layers, <i8>presentLayer(level, 1, i, j, half));
        store<i8>(layers, <i8>presentLayer(level - 1, -1, i, j, half), 1);
      }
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
  takeCorners(vertexAt(0, i, j), vertexAt(0, i + 1, j + half), vertexAt(0, i + 1 - half, j + 1));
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
  const layer = whole && anyAbsent ? presentLayer(0, 1, i, j, half) : 0, index = <usize>tile.indices + <usize>(layer + 1) * 8;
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
