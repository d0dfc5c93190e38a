// Hands the cells of one interface to the kernel, tile by tile, with what the layers above do to them.
import { reflectingLayer } from '../buried/overburden';
import type { World } from '../geometry/world';
import { doubles, doublesAt, host, kernel } from '../kernel/kernel';
import { hash } from '../signals/random';
import { TILE_CELLS, TILE_SIDE, TILE_VERTICES, type TileIndex } from '../terrain/tiles';
import type { Brightness } from './brightness';
import type { ClutterScene } from './clutter-scene';

/** A copy of the cell that the kernel has in hand; its cells/records.ts explains the fields. */
export class Cell {
  u = 0.5;
  v = 0.5;
  x = 0.5;
  y = 0.5;
  z = 0.5;
  ux = 0.5;
  uy = 0.5;
  uz = 0.5;
  vx = 0.5;
  vy = 0.5;
  vz = 0.5;
  nx = 0.5;
  ny = 0.5;
  nz = 0.5;
  areaM2 = 0.5;
  extraPathM = 0.5;
  /** Its record's first field after the two results, counted in float64. */
  private readonly first = kernel.cellRecord() / 8 + 2;

  read(): void {
    const record = doubles;
    const at = this.first;
    this.u = record[at];
    this.v = record[at + 1];
    this.x = record[at + 2];
    this.y = record[at + 3];
    this.z = record[at + 4];
    this.ux = record[at + 5];
    this.uy = record[at + 6];
    this.uz = record[at + 7];
    this.vx = record[at + 8];
    this.vy = record[at + 9];
    this.vz = record[at + 10];
    this.nx = record[at + 11];
    this.ny = record[at + 12];
    this.nz = record[at + 13];
    this.areaM2 = record[at + 14];
    this.extraPathM = record[at + 15];
  }
}

/** For the cells that the kernel places from now on. */
export function layGrid({ radiusM, origin, axis }: World, sizeM: number): void {
  kernel.setGrid(radiusM, ...origin, ...axis, sizeM);
}

/** The loss down to each vertex of the open tile. */
const nepers = new Float64Array(TILE_VERTICES);

const meanOf = (values: Float32Array | Float64Array, at: number): number =>
  (values[at] + values[at + 1] + values[at + TILE_SIDE] + values[at + TILE_SIDE + 1]) / 4;

export class CellWalk {
  private readonly elevationsM: Float64Array;
  private tile: Float32Array = new Float32Array(0);

  constructor(
    private readonly scene: ClutterScene,
    private readonly level: number,
    private readonly brightness: Brightness,
  ) {
    this.elevationsM = new Float64Array(scene.interfaces);
  }

  /** Makes a tile the kernel's open one. Says whether there is such a tile. */
  open([column, row]: TileIndex): boolean {
    const { field, world, interfaces, seed } = this.scene;
    const tile = field.tile(column, row);
    if (!tile) return false;
    this.tile = tile;
    layGrid(world, field.spacingM);
    host.passedShare = this.passedShare;
    const squares = kernel.openCellTile(column, row, hash(seed, this.level, column, row), interfaces > 1);
    const [opticalM, apparentM, extraM, roughness] = [0, 1, 2, 3].map((n) =>
      doublesAt(squares + 8 * n * TILE_VERTICES, TILE_VERTICES),
    );
    if (tile.length > interfaces * TILE_VERTICES) roughness.set(tile.subarray(interfaces * TILE_VERTICES));
    else roughness.fill(1);
    if (this.level > 0) this.measureVertices(opticalM, apparentM, extraM);
    else {
      apparentM.set(tile.subarray(0, TILE_VERTICES));
      opticalM.set(apparentM);
      extraM.fill(0);
    }
    return true;
  }

  /** Takes in hand each cell of a tile that has an echo. The copy is written over by the next. */
  *cellsOf(index: TileIndex): Generator<Cell> {
    if (!this.open(index)) return;
    const cell = new Cell();
    for (let n = 0; n < TILE_CELLS ** 2; n++) {
      if (!kernel.describeCell(n % TILE_CELLS, Math.floor(n / TILE_CELLS))) continue;
      cell.read();
      yield cell;
    }
  }

  private measureVertices(opticalM: Float64Array, apparentM: Float64Array, extraM: Float64Array): void {
    const { tile, level, elevationsM } = this;
    const { overburden } = this.scene;
    for (let n = 0; n < TILE_VERTICES; n++) {
      for (let above = 0; above <= level; above++) elevationsM[above] = tile[above * TILE_VERTICES + n];
      overburden.measure(elevationsM, level);
      apparentM[n] = tile[n] - overburden.apparentDepthM;
      extraM[n] = overburden.extraPathM;
      nepers[n] = overburden.nepers;
      opticalM[n] = apparentM[n] - extraM[n] / (2 * overburden.cosine);
    }
  }

  private readonly passedShare = (vertex: number): number => {
    const { tile, level, elevationsM } = this;
    let crossed = 0;
    for (let own = 0; own < elevationsM.length; own++) {
      elevationsM[own] = meanOf(tile, own * TILE_VERTICES + vertex);
      if (own > 0 && own <= level && elevationsM[own] < elevationsM[own - 1]) crossed |= 1 << (own - 1);
    }
    const reflecting = reflectingLayer(elevationsM, level, crossed);
    if (reflecting < 0) return -1;
    this.brightness.choose(crossed, reflecting);
    const { diffuse } = this.scene.thin.measure(elevationsM, level);
    return level > 0 ? diffuse * Math.exp(-2 * meanOf(nepers, vertex)) : diffuse;
  };
}
