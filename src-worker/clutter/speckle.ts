// The clutter of the pulse levels: a scatterer in each cell, summed in phase at every computed line.
import { phasor, product } from '../geometry/complex';
import { dot, minus, norm, type Vector } from '../geometry/vector';
import { placeOf } from '../geometry/world';
import { allocate, floats, kernel, withScratch, type Address } from '../kernel/kernel';
import { passbandGain } from '../scattering/passband';
import { pathPerSampleM, wavenumber, type FramedLook } from '../scattering/setup';
import { Band, ImpulseTrain } from '../signals/band';
import { powerPointsPerSample } from '../signals/pulse-shape';
import { Signal } from '../signals/signal';
import { TILE_CELLS, type TileIndex } from '../terrain/tiles';
import { Brightness } from './brightness';
import { CellWalk, type Cell, type CellVisitor } from './cells';
import type { ClutterScene } from './clutter-scene';
import { rimWeight } from './ground';
import { PowerProfiles } from './power-profiles';
import { Scatterer } from './scatterer';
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
/** The arrays of a tile's scatterers that the kernel's points.ts reads, in order. */
const PARTS = { x: 0, y: 1, z: 2, extraPath: 3, re: 4, im: 5 } as const;

/** The power that the mean of `count` lines keeps of an echo that turns by `turns` a line. */
export function stackedShare(turns: number, count: number): number {
  const rest = Math.abs(turns - Math.round(turns));
  // Far sidelobes are taken at their mean, since the cells could not follow them.
  if (rest * count > 2) return 0.5 / (count * Math.PI * rest * (1 - 1.45 * rest * rest)) ** 2;
  return rest < 1e-9 ? 1 : (Math.sin(Math.PI * rest * count) / (count * Math.sin(Math.PI * rest))) ** 2;
}

class SpeckleMaker implements CellVisitor {
  readonly trains: ImpulseTrain[];
  readonly profiles: PowerProfiles;
  private readonly views: Viewpoint[];
  private readonly seen: (((u: number, v: number) => number) | undefined)[];
  private readonly brightness: Brightness;
  private readonly walk: CellWalk;
  private readonly scatterer = new Scatterer();
  private readonly points: Address;
  /** For each anchor, the rms of each scatterer. */
  private readonly gains: Address[];
  private readonly turnsPerM: number;
  private readonly sampleM: number;
  private readonly perSample: number;
  /** Of the tile in hand: what its scatterers' places count from, and how many it has so far. */
  private origin: Vector = [0, 0, 0];
  private count = 0;

  constructor(
    private readonly scene: ClutterScene,
    level: number,
    private readonly looks: readonly (FramedLook & { line: number })[],
    private readonly anchors: readonly Anchor[],
    private readonly band: Band,
    private readonly samples: number,
  ) {
    const { setup, illumination, ground, shadows } = scene;
    this.turnsPerM = wavenumber(setup.instrument) / (2 * Math.PI);
    this.sampleM = pathPerSampleM(setup.instrument);
    this.perSample = powerPointsPerSample(setup.instrument);
    this.trains = looks.map(() => new ImpulseTrain(band));
    this.profiles = new PowerProfiles(2 * anchors.length, samples * this.perSample);
    this.views = anchors.map((anchor) => new Viewpoint(anchor, setup.antenna));
    this.seen = anchors.map((anchor) => shadows.seenFrom(anchor, ground.reach.footprintRadiusM));
    this.brightness = new Brightness(setup, illumination, level).watchFrom(this.views);
    this.walk = new CellWalk(scene, level, this.brightness);
    this.points = allocate(4 * CELLS * Object.keys(PARTS).length);
    this.gains = anchors.map(() => allocate(4 * CELLS));
  }

  addTile(index: TileIndex): void {
    const { scene } = this;
    const [u, v] = index.map((tile) => (tile + 0.5) * TILE_CELLS * scene.field.spacingM);
    const origin = placeOf(scene.world, [u, v], 0);
    [this.origin, this.count] = [origin, 0];
    this.walk.forEach(index, this);
    let { count } = this;
    if (count === 0) return;
    for (; count % 4 !== 0; count++) {
      for (const part of Object.values(PARTS)) floats[this.points / 4 + part * CELLS + count] = 0;
      for (const gains of this.gains) floats[gains / 4 + count] = 0;
    }
    this.scatter(origin, count);
  }

  wants(u: number, v: number): boolean {
    const { footprintRadiusM } = this.scene.ground.reach;
    for (const view of this.views) if (view.distanceM(u, v) < footprintRadiusM) return true;
    return false;
  }

  visit(cell: Cell, key: number): void {
    if (this.weigh(cell, this.count)) this.putScatterer(cell, key, this.origin, this.count++);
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

  /** Notes a cell's rms and mean power at each anchor, and says whether it has any. */
  private weigh(cell: Cell, slot: number): boolean {
    const { brightness, scene, profiles, perSample, sampleM } = this;
    let heard = false;
    brightness.shineEach();
    for (let n = 0; n < this.views.length; n++) {
      const view = this.views[n];
      const anchor = this.anchors[n];
      const place = (view.pathM(cell) - anchor.referencePathM) / sampleM - anchor.offset;
      let power = 0;
      // A cell that is past the window's end at one anchor may be inside it on the way to the next.
      if (place < 1.2 * this.samples) {
        brightness.read(n);
        power = scene.specklePower(brightness.diffuse, brightness.mirror, view.distanceM(cell.u, cell.v));
        if (power > 0) power *= (this.seen[n]?.(cell.u, cell.v) ?? 1) ** 2;
      }
      floats[(this.gains[n] >>> 2) + slot] = power > 1e-40 ? Math.sqrt(power) : 0;
      if (!(power > 1e-40)) continue;
      heard = true;
      view.aim(cell);
      const alongU = view.growthM(cell.ux, cell.uy, cell.uz);
      const alongV = view.growthM(cell.vx, cell.vy, cell.vz);
      const width = (Math.sqrt(alongU * alongU + alongV * alongV) * perSample) / sampleM;
      const { velocity } = anchor.pose;
      const rateMps = view.growthM(velocity[0], velocity[1], velocity[2]) + anchor.referenceRateMps;
      const share = stackedShare(rateMps * anchor.intervalS * this.turnsPerM, anchor.stacked);
      profiles.add(2 * n, place * perSample, width, power);
      profiles.add(2 * n + 1, place * perSample, width, power * share);
    }
    return heard;
  }

  private putScatterer(cell: Cell, key: number, origin: Vector, slot: number): void {
    const scatterer = this.scatterer.place(key, 0, 1);
    const { alongU, alongV } = scatterer;
    const at = (this.points >>> 2) + slot;
    scatterer.sound(1, 0);
    floats[at + PARTS.x * CELLS] = cell.x - origin[0] + alongU * cell.ux + alongV * cell.vx;
    floats[at + PARTS.y * CELLS] = cell.y - origin[1] + alongU * cell.uy + alongV * cell.vy;
    floats[at + PARTS.z * CELLS] = cell.z - origin[2] + alongU * cell.uz + alongV * cell.vz;
    floats[at + PARTS.extraPath * CELLS] = cell.extraPathM;
    floats[at + PARTS.re * CELLS] = scatterer.re;
    floats[at + PARTS.im * CELLS] = scatterer.im;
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
        gains[before],
        gains[after],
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
