// Where focusing puts each cell of the ground, and with what energy.
import { Brightness } from '../clutter/brightness';
import { forEachCell, type Cell, type CellVisitor } from '../clutter/cells';
import { rimWeight } from '../clutter/ground';
import { Viewpoint } from '../clutter/viewpoint';
import { withScratch } from '../kernel/kernel';
import { isOblique } from '../scattering/setup';
import { TILE_CELLS } from '../terrain/tiles';
import { apertureWeight } from './focus-plan';
import type { Swath } from './swath';

/** One such object serves every cell in turn. Energies are power × metres of track, for a unit source. */
export class CellImage {
  distanceM = 0.5;
  /** From the reference echo's, with its growth along the cell's two sides. */
  pathM = 0.5;
  pathAlongU = 0.5;
  pathAlongV = 0.5;
  /** From the footprint's centre. */
  leftM = 0.5;
  /** What comes as speckle; and that with the facets' coherent echo at its mean. */
  speckle = 0.5;
  whole = 0.5;
  /** How they grow along a large cell's sides, as shares of themselves. */
  powerAlongU = 0.5;
  powerAlongV = 0.5;
}

/** An object, for the reason that a `CellVisitor` is. */
export interface ImageTaker {
  take(cell: Cell, image: CellImage, level: number): void;
}

/** Places along the track from which a swath's cells are seen. */
export class CellImager implements CellVisitor {
  private readonly stepM: number;
  private readonly firstM: number;
  private readonly views: Viewpoint[];
  private readonly referencesM: Float64Array;
  private readonly seen: (((u: number, v: number) => number) | undefined)[];
  /** The aperture's weight, squared, by steps from its middle. */
  private readonly weights: Float64Array;
  private readonly image = new CellImage();
  private readonly fromM: number;
  private readonly toM: number;
  private readonly cos: number;
  private readonly sin: number;
  private readonly centerU: number;
  private readonly centerV: number;
  private readonly perM: number;
  private readonly cellM: number;
  private readonly radiusM: number;
  private readonly heightM: number;
  private readonly climb: number;
  private readonly slackM: number;
  private readonly leverM: number;
  private readonly halfLengthM: number;
  /** Of the walk in hand. */
  private brightness!: Brightness;
  private taker!: ImageTaker;
  private level = 0;

  /** Cells whose images lie between these distances are visited. */
  constructor(
    private readonly swath: Swath,
    [fromM, toM]: readonly [number, number],
  ) {
    const { aperture, scene, segment } = swath;
    const { lengthM, leverM, window } = aperture.shape;
    [this.leverM, this.halfLengthM] = [leverM, lengthM / 2];
    [this.fromM, this.toM, this.cos, this.sin] = [
      fromM,
      toM,
      Math.cos(segment.heading),
      Math.sin(segment.heading),
    ];
    this.stepM = Math.min(aperture.fresnelM / 2, lengthM / 16);
    // Counted from the grid's origin, so that a cell is seen from the same places whatever the track's start.
    const first = Math.floor((fromM - lengthM / 2 - segment.originM) / this.stepM) - 2;
    this.firstM = segment.originM + first * this.stepM;
    this.views = Array.from(
      { length: Math.ceil((toM + lengthM / 2 - this.firstM) / this.stepM) + 3 },
      (_, n) => new Viewpoint(swath.lookAt(this.firstM + n * this.stepM), swath.setup.antenna),
    );
    [this.centerU, this.centerV] = this.views[0].look.center;
    this.perM = 1 / Math.hypot(segment.du, segment.dv);
    [this.cellM, this.radiusM] = [scene.field.spacingM, scene.ground.reach.footprintRadiusM];
    const lowestM = Math.min(segment.altitudeAt(fromM), segment.altitudeAt(toM));
    this.heightM = Math.max(1, lowestM - Math.max(swath.groundM, scene.shadows.highestM));
    // A source ahead or behind can move an image by any amount.
    const oblique = isOblique(swath.setup, swath.illumination);
    [this.climb, this.slackM] = oblique ? [0, this.radiusM] : [Math.abs(segment.climb), 0.01 * this.radiusM];
    this.referencesM = Float64Array.from(this.views, ({ look }) => swath.referencePathM(look));
    this.seen = this.views.map(({ look }) =>
      scene.shadows.seenFrom(look, scene.ground.reach.footprintRadiusM),
    );
    this.weights = Float64Array.from(
      { length: Math.ceil(lengthM / 2 / this.stepM) + 1 },
      (_, steps) => apertureWeight(window, (steps * this.stepM) / lengthM) ** 2,
    );
  }

  forEach(level: number, taker: ImageTaker): void {
    const { scene, setup, illumination } = this.swath;
    const tileM = TILE_CELLS * scene.field.spacingM;
    [this.taker, this.level] = [taker, level];
    withScratch(() => {
    this.brightness = new Brightness(setup, illumination, level).watchFrom(this.views, this.weights);
    for (const index of scene.field.indices) {
      if (this.isNear((index[0] + 0.5) * tileM, (index[1] + 0.5) * tileM, 0.75 * tileM))
        forEachCell(scene, index, level, this);
    }
    });
  }

  wants(u: number, v: number): boolean {
    return this.isNear(u, v, this.cellM);
  }

  visit(cell: Cell): void {
    const nearest = this.locate(cell, this.guessM(cell.u, cell.v));
    if (nearest >= 0 && this.weigh(cell, nearest)) this.taker.take(cell, this.image, this.level);
  }

  /** The distance at which the footprint's centre comes abreast of a point. */
  private guessM(u: number, v: number): number {
    return this.firstM + ((u - this.centerU) * this.cos + (v - this.centerV) * this.sin) * this.perM;
  }

  /** Whether any ground within `sizeM` of a point may have its image between the two distances. */
  private isNear(u: number, v: number, sizeM: number): boolean {
    const { radiusM } = this;
    const distanceM = this.guessM(u, v);
    const asideM = Math.abs((v - this.centerV) * this.cos - (u - this.centerU) * this.sin);
    // A climb moves the image of ground beside the track along it, by the climb times about half of this.
    const slantM = (asideM + sizeM) ** 2 / this.heightM;
    const slackM = this.slackM + this.climb * (slantM < radiusM ? slantM : radiusM) + sizeM;
    return asideM < radiusM + sizeM && distanceM > this.fromM - slackM && distanceM < this.toM + slackM;
  }

  /** Finds where a cell's path turns as a level mirror's does, and gives the nearest view; or −1. */
  private locate(cell: Cell, guessM: number): number {
    const { views, referencesM, image } = this;
    let node = Math.round((guessM - this.firstM) / this.stepM);
    for (let tries = 0; tries < 5; tries++) {
      node = Math.max(1, Math.min(views.length - 2, node));
      const before = views[node - 1].pathM(cell) - referencesM[node - 1];
      const at = views[node].pathM(cell) - referencesM[node];
      const after = views[node + 1].pathM(cell) - referencesM[node + 1];
      const shift = (before - after) / (2 * (before - 2 * at + after));
      image.distanceM = this.firstM + (node + shift) * this.stepM;
      if (Math.abs(shift) <= 0.51) {
        image.pathM = at - ((before - after) * shift) / 4;
        return image.distanceM >= this.fromM && image.distanceM <= this.toM ? node : -1;
      }
      if ((node === 1 && shift < 0) || (node === views.length - 2 && shift > 0)) break;
      node += Math.round(shift);
    }
    return -1;
  }

  /** ∫ w² × brightness along the aperture, in longer steps where the cell's lobe points far from it. */
  private weigh(cell: Cell, node: number): boolean {
    const { swath, views, image, weights, stepM, brightness } = this;
    const { scene, aperture } = swath;
    const view = views[node];
    const { center } = view.look;
    const distanceM = view.distanceM(cell.u, cell.v);
    if (distanceM >= scene.ground.reach.footprintRadiusM) return false;
    view.aim(cell);
    image.pathAlongU = view.growthM(cell.ux, cell.uy, cell.uz);
    image.pathAlongV = view.growthM(cell.vx, cell.vy, cell.vz);
    image.leftM = (cell.v - center[1]) * this.cos - (cell.u - center[0]) * this.sin;
    // How far the platform would have to move, along and across the track, to see the cell as a mirror.
    const perGrowth = this.leverM / (2 * this.cellM);
    const aheadM = Math.abs(image.pathAlongU * this.cos + image.pathAlongV * this.sin) * perGrowth;
    const asideM = Math.abs(image.pathAlongV * this.cos - image.pathAlongU * this.sin) * perGrowth;
    const missM = Math.max(asideM, aheadM - this.halfLengthM);
    const stride = Math.max(1, Math.min(weights.length >> 1, (missM / 2.5 / stepM) | 0));
    brightness.shineMean(cell, node, stride);
    const { diffuse, mirror } = brightness;
    if (diffuse + mirror === 0) return false;
    const energyM = aperture.energyM * (this.seen[node]?.(cell.u, cell.v) ?? 1) ** 2;
    image.speckle = energyM * scene.specklePower(diffuse, mirror, distanceM);
    image.whole = image.speckle + energyM * mirror * rimWeight(swath.setup.facets, distanceM) ** 2;
    const tilt = scene.ground.focusCellM > scene.ground.cellM ? this.leftwardGrowth(node) : 0;
    image.powerAlongU = -tilt * this.sin;
    image.powerAlongV = tilt * this.cos;
    return image.whole > 0;
  }

  /** It is held so that no corner is left with less than nothing. */
  private leftwardGrowth(node: number): number {
    return Math.max(-1.4, Math.min(1.4, this.brightness.leftwardGrowth(node, this.cos, this.sin)));
  }
}
