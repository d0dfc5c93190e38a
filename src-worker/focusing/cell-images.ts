// Where focusing puts each cell of the ground, and with what energy. The kernel's cells/images.ts finds them.
import { Brightness } from '../clutter/brightness';
import { CellWalk } from '../clutter/cells';
import { allocateSights } from '../clutter/sights';
import { Viewpoint } from '../clutter/viewpoint';
import { allocate, allocateDoubles, doublesAt, kernel, type Address } from '../kernel/kernel';
import { isOblique } from '../scattering/setup';
import { TILE_CELLS } from '../terrain/tiles';
import { apertureWeight } from './focus-plan';
import type { Swath } from './swath';

/** The float64 values of a cell's image. Energies are power × metres of track, for a unit source. */
export const IMAGE = {
  u: 0,
  v: 1,
  key: 2,
  distanceM: 3,
  /** From the reference echo's, with its growth along the cell's two sides. */
  pathM: 4,
  pathAlongU: 5,
  pathAlongV: 6,
  /** From the footprint's centre. */
  leftM: 7,
  /** What comes as speckle; and that with the facets' coherent echo at its mean. */
  speckle: 8,
  whole: 9,
  /** How they grow along a large cell's sides, as shares of themselves. */
  powerAlongU: 10,
  powerAlongV: 11,
} as const;
export const IMAGE_VALUES = 12;

/** A list in the kernel's memory. */
export interface Images {
  address: Address;
  count: number;
}

/** Each image's values, in a copy. */
export const valuesOf = ({ address, count }: Images): Float64Array[] =>
  Array.from({ length: count }, (_, n) => doublesAt(address + 8 * IMAGE_VALUES * n, IMAGE_VALUES).slice());

/** Places along the track from which a swath's cells are seen. It lasts until the enclosing `withScratch` ends. */
export class CellImager {
  private readonly views: Viewpoint[];
  /** The aperture's weight, squared, by steps from its middle. */
  private readonly weights: number[];
  private readonly record: Address;
  private readonly sights: Address;
  private readonly list = allocate(8 * IMAGE_VALUES * TILE_CELLS ** 2);

  /** Cells whose images lie between these distances are listed. */
  constructor(
    private readonly swath: Swath,
    [fromM, toM]: readonly [number, number],
  ) {
    const { aperture, scene, segment, setup } = swath;
    const [{ lengthM, leverM, window }, { reach, scatters, focusCellM, cellM }] = [
      aperture.shape,
      scene.ground,
    ];
    const stepM = Math.min(aperture.fresnelM / 2, lengthM / 16);
    // Counted from the grid's origin, so that a cell is seen from the same places whatever the track's start.
    const firstM =
      segment.originM + (Math.floor((fromM - lengthM / 2 - segment.originM) / stepM) - 2) * stepM;
    this.views = Array.from(
      { length: Math.ceil((toM + lengthM / 2 - firstM) / stepM) + 3 },
      (_, n) => new Viewpoint(swath.lookAt(firstM + n * stepM), setup.antenna),
    );
    this.weights = Array.from(
      { length: Math.ceil(lengthM / 2 / stepM) + 1 },
      (_, steps) => apertureWeight(window, (steps * stepM) / lengthM) ** 2,
    );
    const lowestM = Math.min(segment.altitudeAt(fromM), segment.altitudeAt(toM));
    const heightM = Math.max(1, lowestM - Math.max(swath.groundM, scene.shadows.highestM));
    // A source ahead or behind can move an image by any amount.
    const [climb, slackM] = isOblique(setup, swath.illumination)
      ? [0, reach.footprintRadiusM]
      : [Math.abs(segment.climb), 0.01 * reach.footprintRadiusM];
    this.record = allocateDoubles([
      ...[fromM, toM, firstM, stepM, this.views.length],
      ...[Math.cos(segment.heading), Math.sin(segment.heading), 1 / Math.hypot(segment.du, segment.dv)],
      ...[heightM, climb, slackM, leverM, lengthM, aperture.energyM, this.weights.length >> 1],
      ...[reach.footprintRadiusM, reach.taper, setup.facets.footprintRadiusM, setup.facets.taper],
      ...[Number(scatters), Number(focusCellM > cellM)],
    ]);
    this.sights = allocateSights(scene, this.views, (n) => swath.referencePathM(this.views[n].look));
  }

  /** Gives one interface's images, tile by tile. Each list is written over by the next. */
  forEach(level: number, take: (images: Images) => void): void {
    const { scene, setup, illumination } = this.swath;
    const tileM = TILE_CELLS * scene.field.spacingM;
    const walk = new CellWalk(
      scene,
      level,
      new Brightness(setup, illumination, level).watchFrom(this.views, this.weights),
    );
    kernel.setSwath(this.record, this.sights);
    for (const index of scene.field.indices) {
      if (
        kernel.isNearSwath((index[0] + 0.5) * tileM, (index[1] + 0.5) * tileM, 0.75 * tileM) &&
        walk.open(index)
      )
        take({ address: this.list, count: kernel.imageCells(this.list) });
    }
  }
}
