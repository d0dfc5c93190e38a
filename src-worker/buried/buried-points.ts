// A buried interface's echo as the Kirchhoff integral over that interface. By reciprocity the refracted field there is
// both the light and the receiver, so rays never have to be followed to where they cross. This is the part of the
// integrand that lines share.
import type { Illumination } from '../../src-shared/scenario/scenario';
import { Cell, layGrid } from '../clutter/cells';
import { EchoStatistics } from '../clutter/echo-statistics';
import type { Look } from '../geometry/look';
import { across, dot, norm, times, type Vector } from '../geometry/vector';
import { basisAt, placeOf, type GroundPoint } from '../geometry/world';
import { kernel } from '../kernel/kernel';
import type { Setup } from '../scattering/setup';
import type { HeightField } from '../terrain/height-field';
import { TILE_CELLS, TILE_SIDE, TILE_VERTICES, type TileIndex } from '../terrain/tiles';
import { Overburden, reflectingLayer } from './overburden';
import { ThinLayers } from './thin-layers';

/** What is kept for each vertex, in the kernel's order. The place counts from `origin`, and the extra path from `baseExtraM`. */
export const VERTEX_VALUES = [
  'x',
  'y',
  'z',
  'areaX',
  'areaY',
  'areaZ',
  'extraM',
  're',
  'im',
  'nepers',
  'apparentM',
  'depthM',
  'slantSpreadM',
] as const;

/**
 * Lines share one measurement of the layers while the squared sine of their light's slant is within this of its own.
 * Their paths are corrected for the rest, which leaves millimetres and a hundredth of a decibel.
 */
const SAME_SQUARED_SINE = 5e-4;

/** The light's slant on level ground at the footprint's centre. */
export function incidenceOf(
  { world }: Setup,
  { wave, center }: Look,
): { sine: number; towards: GroundPoint } {
  if (!wave) return { sine: 0, towards: [0, 0] };
  const { along, left, up } = basisAt(world, center);
  const level = times(across(wave.direction, up), -1);
  const [sine, a, b, { axis }] = [norm(level), dot(level, along), dot(level, left), world];
  if (sine < 1e-9) return { sine: 0, towards: [0, 0] };
  return { sine, towards: [(a * axis[0] - b * axis[1]) / sine, (a * axis[1] + b * axis[0]) / sine] };
}

/** The vertices of one tile of one interface at a time. */
export class BuriedPoints {
  readonly vertices = Object.fromEntries(
    VERTEX_VALUES.map((name) => [name, new Float64Array(TILE_VERTICES)]),
  ) as Record<(typeof VERTEX_VALUES)[number], Float64Array>;
  /** The two arguments of `Mirrors.choose`. Where the second is negative, there is no echo. */
  readonly crossed = new Int32Array(TILE_VERTICES);
  readonly reflecting = new Int32Array(TILE_VERTICES);
  origin: Vector = [0, 0, 0];
  baseExtraM = 0;
  tile: Float32Array = new Float32Array(0);
  corner: GroundPoint = [0, 0];
  /** That which the values were measured for. */
  measuredSine = NaN;
  private level = 0;

  constructor(
    private readonly setup: Setup,
    readonly field: HeightField,
  ) {}

  /** Says whether the tile is loaded. */
  choose([column, row]: TileIndex, level: number): boolean {
    const [tile, tileM] = [this.field.tile(column, row), TILE_CELLS * this.field.spacingM];
    [this.tile, this.corner, this.level, this.measuredSine] = [
      tile ?? this.tile,
      [column * tileM, row * tileM],
      level,
      NaN,
    ];
    return tile !== undefined;
  }

  /** Makes the values fit for a slant, and gives how much its squared sine and its cosine exceed the measurement's. */
  lightAt(sine: number, illumination: Illumination): [moreSquared: number, moreCosine: number] {
    if (!(Math.abs(sine ** 2 - this.measuredSine ** 2) < SAME_SQUARED_SINE)) this.measure(sine, illumination);
    return [
      sine ** 2 - this.measuredSine ** 2,
      Math.sqrt(1 - sine ** 2) - Math.sqrt(1 - this.measuredSine ** 2),
    ];
  }

  private measure(sine: number, illumination: Illumination): void {
    const { setup, vertices, tile, level, field } = this;
    const [overburden, thin] = [new Overburden(setup, sine), new ThinLayers(setup, sine)];
    const elevationsM = new Float64Array(setup.permittivities.length);
    const statistics = setup.clutter?.[illumination]?.scatters
      ? setup.permittivities.map((_, own) => EchoStatistics.of(setup, illumination, own).slanted(sine))
      : undefined;
    const [local, placed] = [field.hasLocalRoughness, !Number.isNaN(this.measuredSine)];
    this.measuredSine = sine;
    for (let n = 0; n < TILE_VERTICES; n++) {
      for (let own = 0; own < elevationsM.length; own++) elevationsM[own] = tile[own * TILE_VERTICES + n];
      overburden.measure(elevationsM, level);
      thin.measure(elevationsM, level);
      const roughness = local ? tile[elevationsM.length * TILE_VERTICES + n] : 1;
      const gain =
        Math.exp(-overburden.nepers) * (statistics ? thin.keptOf(statistics, level, roughness) : 1);
      vertices.re[n] = gain * thin.re;
      vertices.im[n] = gain * thin.im;
      vertices.nepers[n] = overburden.nepers;
      vertices.extraM[n] = overburden.extraPathM;
      vertices.slantSpreadM[n] = overburden.slantSpreadM;
      vertices.depthM[n] = overburden.apparentDepthM;
      vertices.apparentM[n] = elevationsM[0] - overburden.apparentDepthM;
      this.crossed[n] = overburden.crossed;
      this.reflecting[n] = reflectingLayer(elevationsM, level, overburden.crossed);
    }
    this.baseExtraM = vertices.extraM.find(Number.isFinite) ?? 0;
    for (let n = 0; n < TILE_VERTICES; n++) vertices.extraM[n] -= this.baseExtraM;
    // Apparent depths do not depend on the slant.
    if (!placed) this.place();
  }

  private place(): void {
    const { setup, vertices, corner } = this;
    const [{ apparentM }, sizeM, point] = [vertices, this.field.spacingM, new Cell()];
    const riseAt = (n: number, place: number, step: number): number => {
      const before = place > 0 ? n - step : n;
      const after = place < TILE_CELLS ? n + step : n;
      return ((apparentM[after] - apparentM[before]) * step) / (after - before) || 0;
    };
    const halfM = (TILE_CELLS * sizeM) / 2;
    this.origin = placeOf(
      setup.world,
      [corner[0] + halfM, corner[1] + halfM],
      apparentM.find(Number.isFinite) ?? 0,
    );
    layGrid(setup.world, sizeM);
    for (let n = 0; n < TILE_VERTICES; n++) {
      const i = n % TILE_SIDE;
      const j = (n / TILE_SIDE) | 0;
      kernel.placeCell(
        corner[0] + i * sizeM,
        corner[1] + j * sizeM,
        apparentM[n],
        riseAt(n, i, 1),
        riseAt(n, j, TILE_SIDE),
      );
      point.read();
      vertices.x[n] = point.x - this.origin[0];
      vertices.y[n] = point.y - this.origin[1];
      vertices.z[n] = point.z - this.origin[2];
      vertices.areaX[n] = point.nx * point.areaM2;
      vertices.areaY[n] = point.ny * point.areaM2;
      vertices.areaZ[n] = point.nz * point.areaM2;
    }
  }
}
