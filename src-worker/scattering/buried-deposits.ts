// Adds the buried interfaces' echoes to the responses of some lines, through the kernel's buried/integrand.ts.
import { BuriedPoints, incidenceOf, VERTEX_VALUES } from '../buried/buried-points';
import { Mirrors } from '../clutter/mirrors';
import { Viewpoint } from '../clutter/viewpoint';
import { pathVia } from '../geometry/look';
import { minus } from '../geometry/vector';
import type { GroundPoint } from '../geometry/world';
import {
  allocate,
  allocateDoubles,
  allocateFloats,
  floats,
  host,
  integersAt,
  kernel,
  withScratch,
  type Address,
} from '../kernel/kernel';
import { HeightField } from '../terrain/height-field';
import { KernelTiles } from '../terrain/kernel-tiles';
import { TILE_CELLS, TILE_VERTICES, type Terrain, type TileIndex } from '../terrain/tiles';
import type { CellGain, Dimming } from './dimming';
import { BIN_BYTES, firstBinPathM, type Accumulators } from './kernel-records';
import { pathPerSampleM, refractiveIndices, wavenumber, type FramedLook, type Setup } from './setup';

const SQUARE_BYTES = 4 * TILE_VERTICES;

/** What holds for one line, whatever the tile. */
interface Line {
  look: FramedLook;
  view: Viewpoint;
  sine: number;
  seen?: CellGain;
  /** The last fields of the kernel's `Line`. */
  fields: number[];
}

/** It lasts until the enclosing `withScratch` ends. */
export class BuriedDeposits {
  private readonly points: BuriedPoints;
  private readonly mirrors: Mirrors;
  private readonly tiles: KernelTiles;
  private readonly lines: Line[];
  private readonly indices: Address;
  private readonly vertices = allocate((VERTEX_VALUES.length + 1) * SQUARE_BYTES);
  private readonly echoes = allocate(4 * SQUARE_BYTES);

  constructor(
    private readonly setup: Setup,
    terrain: Terrain,
    looks: readonly FramedLook[],
    dimming: Dimming,
    private readonly accumulators: Accumulators,
  ) {
    const field = new HeightField(terrain);
    [this.points, this.mirrors] = [new BuriedPoints(setup, field), new Mirrors(setup)];
    this.tiles = new KernelTiles(field, field.indices);
    this.indices = allocateDoubles(refractiveIndices(setup));
    this.lines = looks.map((look) => {
      const [view, { sine, towards }] = [new Viewpoint(look, setup.antenna), incidenceOf(setup, look)];
      const fields = [
        ...[
          towards[0] / field.spacingM,
          towards[1] / field.spacingM,
          look.pose.altitudeM,
          1 + look.pose.altitudeM / setup.world.radiusM,
        ],
        ...[...look.pose.velocity, view.yx, view.yy, view.yz, view.kx, view.ky, view.kz, ...view.field],
      ];
      return { look, view, sine, seen: dimming.seenFrom(look), fields };
    });
  }

  /** The kernel must just have scattered the tile's surface. */
  addTile(index: TileIndex): void {
    const { points, setup, accumulators } = this;
    for (let level = 1; level < setup.permittivities.length && points.choose(index, level); level++) {
      const elevations = allocateFloats(points.tile);
      this.tiles.centerOn(...points.corner);
      this.lines.forEach((line, n) => {
        if (this.isInFootprint(line.look.center))
          this.addLine(
            line,
            level,
            elevations,
            accumulators.addresses[n] + level * accumulators.bins * BIN_BYTES,
          );
      });
    }
  }

  private isInFootprint(center: GroundPoint): boolean {
    const { corner, field } = this.points;
    const gapM = (axis: number): number =>
      Math.max(0, corner[axis] - center[axis], center[axis] - corner[axis] - TILE_CELLS * field.spacingM);
    return Math.hypot(gapM(0), gapM(1)) <= this.setup.facets.footprintRadiusM + 1.5 * field.spacingM;
  }

  private addLine(
    { look, view, sine, seen, fields }: Line,
    level: number,
    elevations: Address,
    moments: Address,
  ): void {
    const { points, setup, echoes } = this;
    const [{ corner, measuredSine }, sizeM, { oversampling }] = [
      points,
      points.field.spacingM,
      this.accumulators,
    ];
    const more = points.lightAt(sine, look.wave ? 'external' : 'active');
    if (points.measuredSine !== measuredSine) this.writeVertices();
    const inCells = ([u, v]: GroundPoint): number[] => [(u - corner[0]) / sizeM, (v - corner[1]) / sizeM];
    const record = [
      ...minus(points.origin, look.pose.position),
      ...inCells(look.center),
      ...inCells(look.pose.nadir),
      ...more,
      ...fields,
    ];
    host.seenShare = (_, i, j) => seen?.(corner[0] + i * sizeM, corner[1] + j * sizeM) ?? 1;
    host.patternGain = (_, x, y, z) => view.pattern?.gain(x, y, z, view.external) ?? 1;
    const lit = withScratch(() =>
      kernel.buriedIntegrand(
        echoes,
        allocateFloats(record),
        this.vertices,
        elevations,
        this.indices,
        level,
        sine,
        !!view.pattern,
        !!seen,
      ),
    );
    if (!lit) return;
    const originM = pathVia(look, points.origin) + points.baseExtraM;
    kernel.depositVertices(
      echoes,
      ((originM - look.referencePathM) * wavenumber(setup.instrument)) / (2 * Math.PI),
      ((originM - firstBinPathM(setup, look, oversampling)) * oversampling) /
        pathPerSampleM(setup.instrument),
      look.referenceRateMps,
      moments,
    );
  }

  private writeVertices(): void {
    const { vertices, crossed, reflecting } = this.points;
    VERTEX_VALUES.forEach((name, n) => floats.set(vertices[name], this.vertices / 4 + n * TILE_VERTICES));
    const [addresses, held] = [new Int32Array(TILE_VERTICES), new Map<Float64Array, Address>()];
    for (let n = 0; n < TILE_VERTICES; n++) {
      if (reflecting[n] < 0) continue;
      const table = this.mirrors.choose(crossed[n], reflecting[n]);
      if (!held.has(table)) held.set(table, allocateFloats(table));
      addresses[n] = held.get(table) as Address;
    }
    integersAt(this.vertices + VERTEX_VALUES.length * SQUARE_BYTES, TILE_VERTICES).set(addresses);
  }
}
