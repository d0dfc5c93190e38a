// The clutter of the pulse levels: a scatterer in each cell, summed in phase at every computed line.
import { range } from 'd3-array';
import { phasor, product } from '../geometry/complex';
import { dot, minus, norm, type Vector } from '../geometry/vector';
import { placeOf } from '../geometry/world';
import {
  allocate,
  allocateDoubles,
  allocateFloats,
  kernel,
  withScratch,
  type Address,
} from '../kernel/kernel';
import { passbandGain } from '../scattering/passband';
import { pathPerSampleM, wavenumber, type FramedLook } from '../scattering/setup';
import { Band, ImpulseTrain } from '../signals/band';
import { powerPointsPerSample } from '../signals/pulse-shape';
import { Signal } from '../signals/signal';
import { TILE_CELLS, type TileIndex } from '../terrain/tiles';
import { Brightness } from './brightness';
import { CellWalk } from './cells';
import type { ClutterScene } from './clutter-scene';
import { rimWeight } from './ground';
import { PowerProfiles } from './power-profiles';
import { allocateSights } from './sights';
import { PointEcho } from './targets';
import { Viewpoint } from './viewpoint';

/** A line at which every cell's brightness is worked out. It is interpolated for the lines between. */
export interface Anchor extends FramedLook {
  line: number;
  /** How many lines the unfocused SAR stacks there, and their time apart. */
  stacked: number;
  intervalS: number;
}

export interface SpeckleBlock {
  /** By line, then interface: the real parts of its response, then the imaginary ones. */
  responses: Float32Array;
  /** By anchor, then interface: the mean power against delay of one line, then of the unfocused SAR. */
  meanPower: Float32Array;
}

const CELLS = TILE_CELLS ** 2;
/** A tile's scatterers are so many arrays, as the kernel's points.ts reads them. */
const PARTS = 6;
const TABLE_POINTS = 1024;
/** Evenly spaced quantiles of Rayleigh's distribution, of unit mean power. */
const RAYLEIGH = new Float32Array(TABLE_POINTS).map((_, n) => Math.sqrt(-Math.log((n + 0.5) / TABLE_POINTS)));
const COSINES = new Float32Array(TABLE_POINTS).map((_, n) => Math.cos((2 * Math.PI * n) / TABLE_POINTS));

/** The power that the mean of `count` lines keeps of an echo that turns by `turns` a line. */
export function stackedShare(turns: number, count: number): number {
  const rest = Math.abs(turns - Math.round(turns));
  // Far sidelobes are taken at their mean, since the cells could not follow them.
  if (rest * count > 2) return 0.5 / (count * Math.PI * rest * (1 - 1.45 * rest * rest)) ** 2;
  return rest < 1e-9 ? 1 : (Math.sin(Math.PI * rest * count) / (count * Math.sin(Math.PI * rest))) ** 2;
}

/** Records four at a time, each field as four lanes. The last is repeated to fill them. */
function inFours(records: readonly number[][]): number[] {
  return range(0, records.length, 4).flatMap((first) =>
    records[0].flatMap((_, field) =>
      range(4).map((lane) => records[Math.min(first + lane, records.length - 1)][field]),
    ),
  );
}

class SpeckleMaker {
  readonly trains: ImpulseTrain[];
  readonly profiles: PowerProfiles;
  private readonly walk: CellWalk;
  private readonly points = allocate(4 * CELLS * PARTS);
  /** For each anchor in turn, the rms of each scatterer. */
  private readonly gains: Address;
  /** The kernel's `Anchors`. */
  private readonly record: Address;
  private readonly turnsPerM: number;
  private readonly sampleM: number;

  constructor(
    private readonly scene: ClutterScene,
    level: number,
    private readonly looks: readonly (FramedLook & { line: number })[],
    private readonly anchors: readonly Anchor[],
    private readonly band: Band,
    private readonly samples: number,
  ) {
    const { setup, illumination, ground } = scene;
    const [{ reach }, perSample] = [ground, powerPointsPerSample(setup.instrument)];
    this.turnsPerM = wavenumber(setup.instrument) / (2 * Math.PI);
    this.sampleM = pathPerSampleM(setup.instrument);
    this.trains = looks.map(() => new ImpulseTrain(band));
    this.profiles = new PowerProfiles(2 * anchors.length, samples, perSample);
    this.gains = allocate(4 * CELLS * anchors.length);
    const views = anchors.map((anchor) => new Viewpoint(anchor, setup.antenna));
    this.walk = new CellWalk(scene, level, new Brightness(setup, illumination, level).watchFrom(views));
    const sights = allocateSights(
      scene,
      views,
      (n) => anchors[n].referencePathM + anchors[n].offset * this.sampleM,
    );
    const origin = anchors[0].center;
    const fields = anchors.map(({ center, pose, intervalS, referenceRateMps, stacked }) => [
      ...[center[0] - origin[0], center[1] - origin[1]],
      ...[...pose.velocity, referenceRateMps].map((rateMps) => rateMps * intervalS * this.turnsPerM),
      stacked,
    ]);
    this.record = allocateDoubles([
      ...[anchors.length, ...origin],
      ...[reach.footprintRadiusM, reach.taper, setup.facets.footprintRadiusM, setup.facets.taper],
      ...[this.profiles.points, perSample / this.sampleM],
      ...[allocateFloats(inFours(fields)), sights, this.profiles.address, this.gains],
      ...[this.points, allocateFloats(RAYLEIGH), allocateFloats(COSINES)],
    ]);
  }

  addTile(index: TileIndex): void {
    const { world, field } = this.scene;
    const [u, v] = index.map((tile) => (tile + 0.5) * TILE_CELLS * field.spacingM);
    const origin = placeOf(world, [u, v], 0);
    const count = this.walk.open(index) ? kernel.weighCells(this.record, ...origin) : 0;
    if (count > 0) this.scatter(origin, count);
  }

  addTarget(echo: PointEcho): void {
    const { point } = echo.target;
    this.looks.forEach((look, n) => {
      const { pathM, amplitude } = echo.seenFrom(look);
      const weight = rimWeight(
        this.scene.ground.reach,
        Math.hypot(point[0] - look.center[0], point[1] - look.center[1]),
      );
      const seen =
        this.scene.shadows.seenFrom(look, this.scene.ground.reach.footprintRadiusM)?.(...point) ?? 1;
      const [re, im] = product(
        amplitude,
        phasor(2 * Math.PI * this.turnsPerM * (pathM - look.referencePathM)),
      );
      this.trains[n].add(this.finePlace(look, pathM), weight * seen * re, weight * seen * im);
    });
  }

  private finePlace({ referencePathM, offset }: FramedLook, pathM: number): number {
    return (((pathM - referencePathM) / this.sampleM - offset) * this.band.finePoints) / this.band.samples;
  }

  private scatter(origin: Vector, count: number): void {
    const { anchors, gains, band } = this;
    let before = 0;
    this.looks.forEach((look, n) => {
      while (before + 2 < anchors.length && anchors[before + 1].line <= look.line) before++;
      const after = Math.min(before + 1, anchors.length - 1);
      const share = (look.line - anchors[before].line) / (anchors[after].line - anchors[before].line || 1);
      const ray = minus(origin, look.pose.position);
      const pathM = norm(ray) + (look.wave ? dot(look.wave.direction, ray) : norm(ray));
      kernel.scatterPoints(
        this.points,
        CELLS,
        count,
        gains + 4 * CELLS * before,
        gains + 4 * CELLS * after,
        share,
        ...ray,
        ...(look.wave?.direction ?? ([0, 0, 0] as const)),
        look.wave ? 1 : 2,
        ((pathM - look.referencePathM) * this.turnsPerM) % 1,
        this.turnsPerM,
        this.finePlace(look, pathM),
        band.finePoints / band.samples / this.sampleM,
        this.trains[n].address,
        Math.floor(((this.samples - 1) * band.finePoints) / band.samples),
      );
    });
  }
}

/** `anchors` span the looks. Responses are framed as the facets' are, and hold `samples`. */
export function computeSpeckle(
  scene: ClutterScene,
  looks: readonly (FramedLook & { line: number })[],
  anchors: readonly Anchor[],
  samples: number,
): SpeckleBlock {
  const { setup, ground, field, interfaces } = scene;
  scene.lightAs(anchors[anchors.length >> 1]);
  const points = samples * powerPointsPerSample(setup.instrument);
  const responses = new Float32Array(looks.length * interfaces * 2 * samples);
  const meanPower = new Float32Array(anchors.length * interfaces * 2 * points);
  const targets = ground.targets.map((target) => new PointEcho(setup, target));
  for (let level = 0; level < interfaces; level++) {
    withScratch(() => {
      // Room after the end, so that the last echoes do not ring round into the first.
      const band = new Band(setup.instrument, 1.1 * samples, setup.instrument.sampleRateHz);
      const maker = new SpeckleMaker(scene, level, looks, anchors, band, samples);
      if (ground.scatters) for (const index of field.indices) maker.addTile(index);
      for (const echo of targets) if (echo.level === level) maker.addTarget(echo);
      const filter = band.filter((hertz, bin) => passbandGain(setup, hertz) / band.droop(bin) / band.samples);
      maker.trains.forEach((train, n) =>
        withScratch(() => {
          const { re, im } = band
            .signalOf(train.drain(filter, Signal.blank(band.bins)))
            .part(0, samples).samples;
          responses.set(re, (n * interfaces + level) * 2 * samples);
          responses.set(im, ((n * interfaces + level) * 2 + 1) * samples);
        }),
      );
      for (let row = 0; row < 2 * anchors.length; row++)
        meanPower.set(maker.profiles.row(row), (((row >> 1) * interfaces + level) * 2 + (row & 1)) * points);
    });
  }
  return { responses, meanPower };
}
