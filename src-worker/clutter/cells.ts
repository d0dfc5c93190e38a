// Walks the cells of one interface, each as the patch in the vacuum that would give the same echo.
import type { World } from '../geometry/world';
import { hash, mix } from '../signals/random';
import type { HeightField } from '../terrain/height-field';
import { TILE_CELLS, TILE_SIDE, TILE_VERTICES, type TileIndex } from '../terrain/tiles';
import { reflectingLayer, type Overburden } from '../buried/overburden';
import type { ThinLayers } from '../buried/thin-layers';

/** Plain numbers, since millions pass through one such object. */
export class Cell {
  /** Its centre on the ground, and in space at its apparent depth. */
  u = 0.5;
  v = 0.5;
  x = 0.5;
  y = 0.5;
  z = 0.5;
  /** Its two sides, tilted as the echo's phase is. */
  ux = 0.5;
  uy = 0.5;
  uz = 0.5;
  vx = 0.5;
  vy = 0.5;
  vz = 0.5;
  nx = 0.5;
  ny = 0.5;
  nz = 0.5;
  sideM = 0.5;
  /** How much the rise along a side changes from cell to cell: along that side, and along the other. */
  bendU = 0.5;
  bendV = 0.5;
  twist = 0.5;
  /** Times the share of the power that the layers above let through. */
  areaM2 = 0.5;
  extraPathM = 0.5;
  localRoughness = 0.5;
  crossed = 0;
  reflecting = 0;
  /** Random bits that are fixed to the ground. */
  key = 0;
}

export interface CellSource {
  world: World;
  field: HeightField;
  overburden: Overburden;
  thin: ThinLayers;
  interfaces: number;
  seed: number;
}

/** For each vertex of the tile in hand. */
const [apparentM, extraM, nepers, opticalM] = [0, 1, 2, 3].map(() => new Float64Array(TILE_VERTICES));

function measureVertices({ overburden }: CellSource, tile: Float32Array, level: number): void {
  if (level === 0) {
    apparentM.set(tile.subarray(0, TILE_VERTICES));
    opticalM.set(apparentM);
    extraM.fill(0);
    return;
  }
  const elevationsM = new Float64Array(level + 1);
  for (let n = 0; n < TILE_VERTICES; n++) {
    for (let above = 0; above <= level; above++) elevationsM[above] = tile[above * TILE_VERTICES + n];
    overburden.measure(elevationsM, level);
    apparentM[n] = tile[n] - overburden.apparentDepthM;
    extraM[n] = overburden.extraPathM;
    nepers[n] = overburden.nepers;
    opticalM[n] = apparentM[n] - extraM[n] / (2 * overburden.cosine);
  }
}

const meanOf = (values: Float32Array | Float64Array, at: number): number =>
  (values[at] + values[at + 1] + values[at + TILE_SIDE] + values[at + TILE_SIDE + 1]) / 4;

const secondDifference = (at: number, step: number): number =>
  opticalM[at - step] - opticalM[at] - opticalM[at + step] + opticalM[at + 2 * step];

/** The second difference about a cell, the `n`th along `step`; at the tile's edge, about its neighbour. */
function bendOf(cell: number, n: number, step: number, across: number): number {
  const at = n === 0 ? cell + step : n === TILE_CELLS - 1 ? cell - step : cell;
  return (secondDifference(at, step) + secondDifference(at + across, step)) / 4 || 0;
}

const NODES_PER_RADIAN = 256;

/** A sine and cosine by a short series from the nearest of some fixed angles, which neighbouring cells share. */
class NearAngle {
  sin = 0.5;
  cos = 0.5;
  private node = NaN;
  private nodeSin = 0.5;
  private nodeCos = 0.5;

  turnTo(radians: number): this {
    const node = Math.floor(radians * NODES_PER_RADIAN + 0.5) / NODES_PER_RADIAN;
    if (node !== this.node) {
      this.node = node;
      this.nodeSin = Math.sin(node);
      this.nodeCos = Math.cos(node);
    }
    const rest = radians - node;
    const squared = rest * rest;
    const restSin = rest * (1 - squared * (1 / 6 - squared * (1 / 120)));
    const restCos = 1 - squared * (1 / 2 - squared * (1 / 24));
    this.sin = this.nodeSin * restCos + this.nodeCos * restSin;
    this.cos = this.nodeCos * restCos - this.nodeSin * restSin;
    return this;
  }
}

const [ALONG, ACROSS] = [new NearAngle(), new NearAngle()];

/** `placeOf` and `basisAt` in one step, with no vectors made on the way. The rises are those along the cell's sides. */
export function placeCell(
  cell: Cell,
  world: World,
  sizeM: number,
  elevationM: number,
  riseU: number,
  riseV: number,
): void {
  const { radiusM, axis, origin } = world;
  const a = (cell.u - origin[0]) * axis[0] + (cell.v - origin[1]) * axis[1];
  const b = (cell.v - origin[1]) * axis[0] - (cell.u - origin[0]) * axis[1];
  const flat = radiusM === Infinity;
  const { sin: sinA, cos: cosA } = ALONG.turnTo(a / radiusM);
  const sinB = ACROSS.turnTo(b / radiusM).sin;
  const cosB = Math.sqrt(1 - sinB * sinB);
  const upX = sinA * cosB;
  const upZ = cosA * cosB;
  const r = radiusM + elevationM;
  cell.x = flat ? a : r * upX;
  cell.y = flat ? b : r * sinB;
  cell.z = flat ? elevationM : r * upZ - radiusM;
  const sideM = (cell.sideM = sizeM * (1 + elevationM / radiusM));
  const cos = sideM * axis[0];
  const sin = sideM * axis[1];
  cell.ux = cos * upZ + sin * sinA * sinB + riseU * upX;
  cell.uy = -sin * cosB + riseU * sinB;
  cell.uz = -cos * upX + sin * cosA * sinB + riseU * upZ;
  cell.vx = sin * upZ - cos * sinA * sinB + riseV * upX;
  cell.vy = cos * cosB + riseV * sinB;
  cell.vz = -sin * upX - cos * cosA * sinB + riseV * upZ;
  const nx = cell.uy * cell.vz - cell.uz * cell.vy;
  const ny = cell.uz * cell.vx - cell.ux * cell.vz;
  const nz = cell.ux * cell.vy - cell.uy * cell.vx;
  cell.areaM2 = Math.sqrt(nx * nx + ny * ny + nz * nz);
  const perAreaM2 = 1 / cell.areaM2;
  cell.nx = nx * perAreaM2;
  cell.ny = ny * perAreaM2;
  cell.nz = nz * perAreaM2;
}

/** Cell (i, j) of the tile whose vertices were measured last. Says whether it has an echo. */
function describeCell(
  cell: Cell,
  source: CellSource,
  tile: Float32Array,
  level: number,
  i: number,
  j: number,
  elevationsM: Float64Array,
): boolean {
  const { world, interfaces } = source;
  const sizeM = source.field.spacingM;
  const at = j * TILE_SIDE + i;
  const diagonalM = opticalM[at + TILE_SIDE + 1] - opticalM[at];
  const otherDiagonalM = opticalM[at + 1] - opticalM[at + TILE_SIDE];
  if (Number.isNaN(diagonalM + otherDiagonalM)) return false;
  cell.crossed = 0;
  for (let own = 0; own < interfaces; own++) {
    elevationsM[own] = meanOf(tile, own * TILE_VERTICES + at);
    if (own > 0 && own <= level && elevationsM[own] < elevationsM[own - 1]) cell.crossed |= 1 << (own - 1);
  }
  cell.reflecting = reflectingLayer(elevationsM, level, cell.crossed);
  if (cell.reflecting < 0) return false;
  placeCell(
    cell,
    world,
    sizeM,
    meanOf(apparentM, at),
    (diagonalM + otherDiagonalM) / 2,
    (diagonalM - otherDiagonalM) / 2,
  );
  cell.bendU = bendOf(at, i, 1, TILE_SIDE);
  cell.bendV = bendOf(at, j, TILE_SIDE, 1);
  cell.twist = opticalM[at] + opticalM[at + TILE_SIDE + 1] - opticalM[at + 1] - opticalM[at + TILE_SIDE];
  if (level > 0) cell.areaM2 *= Math.exp(-2 * meanOf(nepers, at));
  if (interfaces > 1) cell.areaM2 *= source.thin.measure(elevationsM, level).diffuse;
  cell.extraPathM = meanOf(extraM, at);
  cell.localRoughness =
    tile.length > interfaces * TILE_VERTICES ? meanOf(tile, interfaces * TILE_VERTICES + at) : 1;
  return true;
}

/** An object, not two functions, so that V8 need not compile the walk again for each new pair of them. */
export interface CellVisitor {
  wants(u: number, v: number): boolean;
  /** The cell lasts only until this returns. */
  visit(cell: Cell): void;
}

/** Visits the cells of a tile that have an echo and are wanted. */
export function forEachCell(
  source: CellSource,
  [column, row]: TileIndex,
  level: number,
  visitor: CellVisitor,
): void {
  const { field, interfaces, seed } = source;
  const tile = field.tile(column, row);
  if (!tile) return;
  const [cell, elevationsM, sizeM] = [new Cell(), new Float64Array(interfaces), field.spacingM];
  const tileKey = hash(seed, level, column, row);
  let measured = false;
  for (let n = 0; n < TILE_CELLS * TILE_CELLS; n++) {
    const i = n % TILE_CELLS;
    const j = (n / TILE_CELLS) | 0;
    cell.u = (column * TILE_CELLS + i + 0.5) * sizeM;
    cell.v = (row * TILE_CELLS + j + 0.5) * sizeM;
    if (!visitor.wants(cell.u, cell.v)) continue;
    if (!measured) measureVertices(source, tile, level);
    measured = true;
    if (!describeCell(cell, source, tile, level, i, j, elevationsM)) continue;
    cell.key = mix(mix(tileKey + n) ^ tileKey);
    visitor.visit(cell);
  }
}
