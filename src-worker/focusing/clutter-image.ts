// The focused clutter of one swath: its mean power, and the cells that its speckle is drawn from.
import { PowerProfiles } from '../clutter/power-profiles';
import { power } from '../geometry/complex';
import {
  allocate,
  allocateDoubles,
  allocateZeros,
  doubles,
  doublesAt,
  floatsAt,
  kernel,
  withScratch,
  type Address,
} from '../kernel/kernel';
import { pathPerSampleM } from '../scattering/setup';
import { powerPointsPerSample, type PowerSpread } from '../signals/pulse-shape';
import { CellImager, IMAGE, IMAGE_VALUES, type Images } from './cell-images';
import { filterReachM } from './row-filter';
import { SpeckleRows } from './speckle-rows';
import type { Swath } from './swath';
import { targetImages } from './target-images';

function copyOf({ address, count }: Images): Images {
  const copy = allocate(8 * IMAGE_VALUES * count);
  doubles.copyWithin(copy / 8, address / 8, address / 8 + IMAGE_VALUES * count);
  return { address: copy, count };
}

/** It lasts until the enclosing `withScratch` ends. */
export class ClutterImage {
  readonly speckle?: SpeckleRows;
  /** By interface, the mean power of its speckle in each column, before the pulse spreads it. */
  private readonly means: PowerProfiles[];
  /** The same of all the ground, with the facets' echoes at their mean: to the left of the track, and to the right. */
  private readonly sides: PowerProfiles[];
  private readonly perSample: number;
  private readonly pointsPerM: number;
  private readonly alongU: number;
  private readonly alongV: number;
  /** The earliest and latest paths of all the images, and then of those that have speckle. */
  private readonly bounds = allocateDoubles([Infinity, -Infinity, Infinity, -Infinity]);
  /** No echo lies outside these points, which count from the reference echo. */
  private readonly earliest: number;
  private readonly latest: number;

  /** Only the speckle and the sides of `levels` are made. */
  constructor(
    private readonly swath: Swath,
    levels: readonly number[],
    speckled: boolean,
  ) {
    const { setup, scene, edgesM, aperture, view, segment, band, columns } = swath;
    const { cellM, focusCellM, scatters } = scene.ground;
    const perSample = (this.perSample = powerPointsPerSample(setup.instrument));
    this.pointsPerM = perSample / pathPerSampleM(setup.instrument);
    const profiles = (): PowerProfiles => new PowerProfiles(columns, view.samples, perSample);
    [this.means, this.sides] = [setup.permittivities.map(profiles), [profiles(), profiles()]];
    [this.alongU, this.alongV] = [
      focusCellM * Math.cos(segment.heading),
      focusCellM * Math.sin(segment.heading),
    ];
    const shares = aperture.sharesBefore(cellM);
    kernel.setColumns(
      allocateDoubles(edgesM),
      allocateDoubles(view.offset.slice(segment.first, segment.last + 1).map((offset) => offset * perSample)),
      allocate(8 * columns),
      columns,
      view.samples * perSample,
      allocateDoubles(shares),
      shares.length / 2 - 1,
      1 / aperture.stepM,
      0.6 * aperture.reachM + cellM / 2,
    );
    const marginM = filterReachM(aperture, band) + focusCellM;
    const imager = new CellImager(swath, [edgesM[0] - marginM, edgesM[columns] + marginM]);
    const kept: Images[] = [];
    for (const level of levels) {
      imager.forEach(level, (images) => {
        // A large cell is added in parts of the usual size.
        this.add(level, Math.round(focusCellM / cellM), images);
        if (speckled && scatters) kept.push(copyOf(images));
      });
    }
    for (const { distanceM, laterM, amplitude, leftM } of targetImages(swath, levels)) {
      const image = new Float64Array(IMAGE_VALUES);
      [image[IMAGE.distanceM], image[IMAGE.pathM], image[IMAGE.leftM]] = [distanceM, laterM, leftM];
      image[IMAGE.whole] = aperture.energyM * power(amplitude);
      this.add(0, 1, { address: allocateDoubles(image), count: 1 });
    }
    const [earliestM, latestM, ...ofSpeckle] = doublesAt(this.bounds, 4);
    [this.earliest, this.latest] = [earliestM * this.pointsPerM - 1, latestM * this.pointsPerM + 1];
    this.speckle = kept.length > 0 ? new SpeckleRows(swath, kept, ofSpeckle) : undefined;
  }

  /** Adds one interface's speckle, at its mean, to the power of a column's samples. */
  addMean(level: number, column: number, spread: PowerSpread, powers: Address): void {
    const { first, count } = this.spanIn(column);
    this.means[level].spreadInto(powers, column, spread, first, count);
  }

  /** The same before the pulse spreads it, at each of the column's points. */
  densityOf(level: number, column: number): Float32Array {
    return this.means[level].row(column);
  }

  /** For each sample; a half where there is no echo. */
  writeLeftShare(column: number, spread: PowerSpread, shares: Float32Array): void {
    const { first, count } = this.spanIn(column);
    withScratch(() => {
      const [left, right] = [allocateZeros(4 * shares.length), allocateZeros(4 * shares.length)];
      this.sides[0].spreadInto(left, column, spread, first, count);
      this.sides[1].spreadInto(right, column, spread, first, count);
      kernel.toShares(left, right, shares.length);
      shares.set(floatsAt(left, shares.length));
    });
  }

  private add(level: number, parts: number, { address, count }: Images): void {
    const [left, right] = this.sides.map((side) => side.address);
    kernel.boundImages(this.bounds, address, count);
    kernel.addImagePowers(
      this.means[level].address,
      left,
      right,
      address,
      count,
      parts,
      this.alongU,
      this.alongV,
      this.pointsPerM,
    );
  }

  /** The samples of a column that any echo falls in. */
  private spanIn(column: number): { first: number; count: number } {
    const { view, segment } = this.swath;
    const offset = view.offset[segment.first + column];
    const first = Math.min(view.samples, Math.max(0, Math.floor(this.earliest / this.perSample) - offset));
    const end = Math.min(view.samples, Math.ceil(this.latest / this.perSample) - offset + 2);
    return { first, count: Math.max(0, end - first) };
  }
}
