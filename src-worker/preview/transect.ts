// One row of cells across the track, which stands for all the ground that focusing puts in a column.
import { reflectingLayer } from '../buried/overburden';
import { Brightness } from '../clutter/brightness';
import { Cell, layGrid } from '../clutter/cells';
import type { ClutterScene } from '../clutter/clutter-scene';
import { EchoStatistics } from '../clutter/echo-statistics';
import { rimWeight } from '../clutter/ground';
import { Viewpoint } from '../clutter/viewpoint';
import type { Aperture } from '../focusing/aperture';
import { apertureWeight } from '../focusing/focus-plan';
import type { Segment } from '../focusing/segments';
import { lookFrom } from '../geometry/look';
import { kernel } from '../kernel/kernel';
import { refractiveIndices } from '../scattering/setup';
import { TILE_CELLS, TILE_SIDE, TILE_VERTICES } from '../terrain/tiles';

/** Every this many samples from the track, a sample stands for one cell more. */
const SAMPLES_A_STRIDE = 24;

/** One interface's samples, from the right of the track to its left. */
export interface Transect {
  leftM: Float64Array;
  /** NaN where there is no echo. */
  pathM: Float64Array;
  /** How much the path varies over the cells that a sample stands for. */
  widthM: Float64Array;
  /** Its mean, in the focused image of a unit source. */
  power: Float64Array;
}

/** The standard deviation of Hann's weight, squared, as a share of the aperture. */
const HANN_SPREAD = Math.sqrt(1 / 12 - 5 / (8 * Math.PI ** 2));

/**
 * A mirror's glint is blurred so that no cell misses it, and a short aperture's taper would cut into that blur. This
 * shorter aperture, once blurred, is as wide as the true one. A plain window has no taper.
 */
function sharpenedLengthM({ setup, illumination }: ClutterScene, { shape }: Aperture): number {
  if (shape.window !== 'hann') return shape.lengthM;
  const blurM =
    (EchoStatistics.of(setup, illumination, 0).blur.glint * shape.leverM) / (2 * shape.wavenumber);
  return Math.sqrt(Math.max(shape.lengthM ** 2 - (blurM / HANN_SPREAD) ** 2, shape.lengthM ** 2 / 16));
}

/** The places along one column's aperture from which its cells are seen. */
export class Vantage {
  readonly stepM: number;
  readonly middle: Viewpoint;
  /** The aperture's weight, squared, by steps from its middle. */
  readonly weights: number[];
  readonly views: Viewpoint[];

  /** `segment` is that of the column alone. */
  constructor(
    scene: ClutterScene,
    readonly segment: Segment,
    groundM: number,
    readonly aperture: Aperture,
  ) {
    const [lengthM, { window }] = [sharpenedLengthM(scene, aperture), aperture.shape];
    // No lobe is narrower than half a Fresnel radius, nor any glint than a ninth of the footprint.
    this.stepM = Math.min(0.8 * aperture.fresnelM, lengthM / 8, scene.setup.facets.footprintRadiusM / 5);
    this.weights = [];
    for (let steps = 0; steps * this.stepM <= lengthM / 2; steps++) {
      const weight = apertureWeight(window, (steps * this.stepM) / lengthM) ** 2;
      if (weight > 1e-3) this.weights.push(weight);
    }
    const { world, source, antenna } = scene.setup;
    const reach = this.weights.length - 1;
    this.views = Array.from({ length: 2 * reach + 1 }, (_, n) => {
      const pose = segment.poseAt(world, segment.middleM + (n - reach) * this.stepM);
      return new Viewpoint(lookFrom(world, pose, scene.illumination, source, groundM), antenna);
    });
    this.middle = this.views[reach];
  }
}

/** Cells are the run's own, since larger ones would smooth the slopes away. Far off, where lobes are broad, most are skipped. */
function samplesAcross({ field: { spacingM: cellM }, ground: { reach } }: ClutterScene): {
  leftM: Float64Array;
  strides: number[];
} {
  const [leftM, strides] = [[0], [1]];
  for (let n = 1, edge = 0.5; edge * cellM < reach.footprintRadiusM; n++) {
    const stride = Math.ceil(n / SAMPLES_A_STRIDE);
    leftM.push((edge + stride / 2) * cellM);
    leftM.unshift(-(edge + stride / 2) * cellM);
    strides.push(stride);
    strides.unshift(stride);
    edge += stride;
  }
  return { leftM: Float64Array.from(leftM), strides };
}

/** Lays one interface's transects. */
export class TransectMaker {
  private readonly cell = new Cell();
  private readonly samples: ReturnType<typeof samplesAcross>;
  private readonly brightness: Brightness;
  private readonly elevationsM: Float64Array;
  /** Summed with these, the elevations of the interfaces down to this one give the surface that has its echo's phase. */
  private readonly leverage: Float64Array;
  private readonly optical = new Float64Array(12);

  constructor(
    private readonly scene: ClutterScene,
    private readonly level: number,
  ) {
    const { cosine } = scene.overburden;
    const stretch = refractiveIndices(scene.setup).map(
      (index) => Math.sqrt(index ** 2 - 1 + cosine ** 2) / cosine,
    );
    this.samples = samplesAcross(scene);
    this.brightness = new Brightness(scene.setup, scene.illumination, level);
    this.elevationsM = new Float64Array(scene.interfaces);
    this.leverage = Float64Array.from(
      { length: level + 1 },
      (_, own) => (stretch[own - 1] ?? 1) - (own < level ? stretch[own] : 0),
    );
  }

  /** It takes memory until the enclosing `withScratch` ends. */
  make(vantage: Vantage): Transect {
    const { scene, cell } = this;
    const { middle, segment, aperture } = vantage;
    const [{ reach, scatters }, cellM] = [scene.ground, scene.field.spacingM];
    const { strides } = this.samples;
    const [pathM, widthM, power] = [NaN, 0, 0].map((value) => new Float64Array(strides.length).fill(value));
    const [cos, sin, { center }] = [Math.cos(segment.heading), Math.sin(segment.heading), middle.look];
    const seen = scene.shadows.seenFrom(middle.look, reach.footprintRadiusM);
    const perGrowth = aperture.shape.leverM / (2 * cellM);
    this.brightness.watchFrom(vantage.views, vantage.weights);
    layGrid(scene.world, cellM);
    for (let n = 0; n < pathM.length; n++) {
      const leftM = this.samples.leftM[n];
      if (!this.place(center[0] - leftM * sin, center[1] + leftM * cos)) continue;
      middle.aim(cell);
      const alongU = middle.growthM(cell.ux, cell.uy, cell.uz);
      const alongV = middle.growthM(cell.vx, cell.vy, cell.vz);
      const along = alongU * cos + alongV * sin;
      const across = alongV * cos - alongU * sin;
      // How far the platform would have to move, along and across the track, to see the cell as a mirror.
      const aheadM = Math.abs(along) * perGrowth;
      const asideM = Math.abs(across) * perGrowth;
      const shine = this.meanShine(vantage, Math.max(asideM, aheadM - aperture.shape.lengthM / 2));
      const passed =
        rimWeight(scatters ? reach : scene.setup.facets, Math.abs(leftM)) * (seen?.(cell.u, cell.v) ?? 1);
      pathM[n] = middle.pathM(cell);
      widthM[n] = Math.sqrt(along * along + (strides[n] * across) ** 2);
      power[n] = (strides[n] * shine * passed * passed * aperture.energyM) / cellM;
    }
    return { leftM: this.samples.leftM, pathM, widthM, power };
  }

  /** Over the aperture, in longer steps where the cell's lobe points far from it. */
  private meanShine(vantage: Vantage, missM: number): number {
    const { brightness } = this;
    const { weights, stepM } = vantage;
    const stride =
      missM > vantage.aperture.shape.lengthM
        ? weights.length
        : Math.max(1, Math.min(weights.length >> 1, (missM / 2 / stepM) | 0));
    brightness.shineMean(weights.length - 1, stride);
    return brightness.diffuse + brightness.mirror;
  }

  /** Puts the cell about a point, with the slopes of the grid's cell there. Says whether it has an echo. */
  private place(u: number, v: number): boolean {
    const { cell, scene, level, elevationsM } = this;
    const { field, interfaces } = scene;
    const column = Math.floor(u / field.spacingM);
    const row = Math.floor(v / field.spacingM);
    const tile = field.tile(Math.floor(column / TILE_CELLS), Math.floor(row / TILE_CELLS));
    if (!tile) return false;
    const i = column & (TILE_CELLS - 1);
    const j = row & (TILE_CELLS - 1);
    const at = j * TILE_SIDE + i;
    const restU = u / field.spacingM - column;
    const restV = v / field.spacingM - row;
    const optical = this.opticalAbout(tile, at, i, j);
    const nextU = optical[1] - optical[0];
    const nextV = optical[2] - optical[0];
    const twist = optical[3] - optical[0] - nextU - nextV;
    if (Number.isNaN(twist)) return false;
    for (let own = 0; own < interfaces; own++)
      elevationsM[own] = between(tile, own * TILE_VERTICES + at, restU, restV);
    const { apparentDepthM, extraPathM, nepers, crossed } = scene.overburden.measure(elevationsM, level);
    const reflecting = reflectingLayer(elevationsM, level, crossed);
    if (reflecting < 0) return false;
    this.brightness.choose(crossed, reflecting);
    const thinned = interfaces > 1 ? scene.thin.measure(elevationsM, level).diffuse : 1;
    kernel.placeCell(u, v, elevationsM[0] - apparentDepthM, nextU + twist / 2, nextV + twist / 2);
    kernel.finishCell(
      (optical[4] - optical[5] - optical[6] + optical[7]) / 2 || 0,
      (optical[8] - optical[9] - optical[10] + optical[11]) / 2 || 0,
      twist,
      level > 0 ? thinned * Math.exp(-2 * nepers) : thinned,
      extraPathM,
      tile.length > interfaces * TILE_VERTICES
        ? between(tile, interfaces * TILE_VERTICES + at, restU, restV)
        : 1,
    );
    cell.read();
    return true;
  }

  /** That surface at a cell's four corners, and then at four vertices along each of two edges; at the tile's edge, its neighbour's. */
  private opticalAbout(tile: Float32Array, cell: number, i: number, j: number): Float64Array {
    const { leverage, optical } = this;
    const alongU = cell + (i === 0 ? 0 : i === TILE_CELLS - 1 ? -2 : -1);
    const alongV = cell + TILE_SIDE * (j === 0 ? 0 : j === TILE_CELLS - 1 ? -2 : -1);
    for (let n = 0; n < 4; n++) {
      let corner = 0;
      let onU = 0;
      let onV = 0;
      for (let own = 0, at = 0; own < leverage.length; own++, at += TILE_VERTICES) {
        corner += leverage[own] * tile[at + cell + (n & 1) + (n >> 1) * TILE_SIDE];
        onU += leverage[own] * tile[at + alongU + n];
        onV += leverage[own] * tile[at + alongV + n * TILE_SIDE];
      }
      optical[n] = corner;
      optical[4 + n] = onU;
      optical[8 + n] = onV;
    }
    return optical;
  }
}

function between(tile: Float32Array, at: number, restU: number, restV: number): number {
  const below = tile[at] + restU * (tile[at + 1] - tile[at]);
  const above = tile[at + TILE_SIDE] + restU * (tile[at + TILE_SIDE + 1] - tile[at + TILE_SIDE]);
  return below + restV * (above - below);
}
