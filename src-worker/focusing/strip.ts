// The coherent image without pulses: rows across the track, each summed in phase at its cells' nearest ranges.
// It needs a source overhead, or the radar's own pulse.
import { wavelengthM } from '../../src-shared/scenario/scenario';
import { rimWeight } from '../clutter/ground';
import { component, phasor, product } from '../geometry/complex';
import {
  allocate,
  allocateFloats,
  allocateIntegers,
  allocateZeros,
  floats,
  integersAt,
  kernel,
  type Address,
} from '../kernel/kernel';
import { ImpulseTrain } from '../signals/band';
import type { Spectrum } from '../signals/pulse-shape';
import { Signal } from '../signals/signal';
import type { HeightField } from '../terrain/height-field';
import { KernelTiles, type Offsets } from '../terrain/kernel-tiles';
import type { Aperture } from './aperture';
import { rowGain } from './row-antenna';
import type { Rows } from './row-filter';
import { RowLayers, type LayeredRow } from './row-layers';
import { FADE, RowLayout } from './row-layout';
import { RowReflection } from './row-reflection';
import type { Swath } from './swath';

/** The kernel's `Echoes`, in floats: four lanes of each field. */
const ECHOES = { pathM: 0, re: 4, im: 8, cell: 12, floats: 16 };
/** No layer of this is thin. */
const THICK_M = 1e6;

class Section implements LayeredRow {
  readonly paths: Address;
  /** With the local roughness last. */
  readonly elevations: Address[];
  readonly elevationTable: Address;
  readonly apparent: Address;
  readonly extras: Address;
  readonly passed: Address;
  readonly crossed: Address;
  /** The platform's, over the base. */
  heightM = 0.5;

  constructor(cells: number, interfaces: number, level: number) {
    const ones = new Float32Array(cells).fill(1);
    [this.paths, this.extras, this.crossed] = [
      allocate(4 * cells),
      allocateZeros(4 * cells),
      allocateZeros(4 * cells),
    ];
    this.passed = allocateFloats(ones);
    this.elevations = Array.from({ length: interfaces + 1 }, () => allocateFloats(ones));
    this.elevationTable = allocateIntegers(this.elevations);
    this.apparent = level === 0 ? this.elevations[0] : allocate(4 * cells);
  }
}

class StripMaker {
  /** What the kernel's paths count from, itself counted from the reference echo's. */
  readonly basePathM: number;
  private readonly baseM: number;
  private readonly tiles: KernelTiles;
  private readonly offsets: Offsets;
  private readonly reflection: RowReflection;
  /** Of each cell's incidence, on level ground at the base. */
  private readonly cosines: Float64Array;
  /** Whether cells that lie equally far from the track all reflect alike, so that their gains can hold it. */
  private readonly uniform: boolean;
  /** The squares of each tile that are read. */
  private readonly squares: number;
  private readonly layers: RowLayers | undefined;
  private readonly elevationsM: Float64Array;

  constructor(
    private readonly swath: Swath,
    field: HeightField,
    private readonly level: number,
    private readonly layout: RowLayout,
  ) {
    const { setup, segment, illumination } = swath;
    const { leftM, chordsM2, tiles } = layout;
    const [interfaces, curvature] = [setup.permittivities.length, 1 / setup.world.radiusM];
    const usualM = swath.elevationsTo(level) ?? [swath.groundM];
    const { apparentDepthM, extraPathM } = swath.scene.overburden.measure(usualM, usualM.length - 1);
    this.baseM = Math.fround(usualM[0] - apparentDepthM);
    this.basePathM = extraPathM - 2 * this.baseM;
    this.tiles = new KernelTiles(field, tiles);
    this.offsets = this.tiles.offsetsOf(
      leftM.map((own) => layout.offsetU(own)),
      leftM.map((own) => layout.offsetV(own)),
    );
    this.reflection = new RowReflection(swath, level);
    this.elevationsM = new Float64Array(interfaces);
    const leastM = Array.from({ length: interfaces - 1 }, (_, layer) => field.thinnestM(layer, tiles));
    this.uniform = !field.hasLocalRoughness && swath.scene.thin.areUniform(leastM, level);
    this.squares = this.uniform ? level + 1 : interfaces + Number(field.hasLocalRoughness);
    this.layers =
      level > 0 ? new RowLayers(swath, level, layout, this.tiles, field.spacingM, extraPathM) : undefined;
    const altitudeM = segment.altitudeAt(segment.middleM);
    const [heightM, lift] = [altitudeM - this.baseM, 1 + this.baseM * curvature];
    this.cosines = chordsM2.map((chordM2) => {
      if (illumination === 'active') return 1;
      const rangeM = Math.sqrt(heightM ** 2 + (1 + altitudeM * curvature) * lift * chordM2);
      return Math.sqrt((1 + (heightM + 0.5 * lift * curvature * chordM2) / rangeM) / 2) || 1;
    });
    kernel.setRows(
      leftM.length,
      allocateFloats(chordsM2),
      ...this.gains(),
      this.baseM,
      curvature,
      illumination === 'external',
      1 / wavelengthM(setup.instrument),
      ...FADE.across,
      ...FADE.along,
    );
  }

  newSection(): Section {
    return new Section(this.offsets.count, this.elevationsM.length, this.level);
  }

  survey(section: Section, distanceM: number): Section {
    const { segment } = this.swath;
    const { 0: u, 1: v } = segment.nadirAt(distanceM);
    section.heightM = segment.altitudeAt(distanceM) - this.baseM;
    for (let own = 0; own < this.squares; own++)
      this.tiles.read(own, u, v, this.offsets, section.elevations[own]);
    this.layers?.cross(section, u, v, this.baseM + section.heightM);
    kernel.surveyRow(section.paths, section.apparent, section.extras, section.heightM);
    return section;
  }

  /** Writes the row's echoes from `to` on, and gives their end. */
  sum(before: Section, section: Section, after: Section, to: Address): Address {
    const end = kernel.sumRow(
      to,
      before.paths,
      section.paths,
      after.paths,
      section.apparent,
      section.passed,
      section.heightM,
    );
    if (!this.uniform) this.reflect(section, to, end);
    return end;
  }

  /** The two parts of all that stays the same from row to row. */
  private gains(): [Address, Address] {
    const { swath, layout, reflection, level } = this;
    const { setup, segment } = swath;
    const { wave, pose } = swath.lookAt(segment.middleM);
    const turn = phasor(2 * Math.PI * (this.basePathM / wavelengthM(setup.instrument) - 1 / 8));
    const { 0: re, 1: im } = wave ? product(component(wave.field, pose.left), turn) : turn;
    const [heard, thickM] = [rowGain(swath), new Float64Array(level + 1).map((_, own) => -own * THICK_M)];
    const [gainsRe, gainsIm] = [0, 1].map(() => new Float32Array(layout.leftM.length));
    [reflection.re, reflection.im] = [1, 0];
    for (let n = 0; n < gainsRe.length; n++) {
      const leftM = layout.leftM[n];
      const weight = layout.cellM * heard(leftM) * rimWeight(setup.facets, Math.abs(leftM));
      if (this.uniform) reflection.measure(thickM, 2 ** level - 1, this.cosines[n], 1);
      gainsRe[n] = weight * (re * reflection.re - im * reflection.im);
      gainsIm[n] = weight * (re * reflection.im + im * reflection.re);
    }
    return [allocateFloats(gainsRe), allocateFloats(gainsIm)];
  }

  private reflect({ elevations, crossed }: Section, from: Address, end: Address): void {
    const { elevationsM, reflection, cosines } = this;
    const [values, present] = [floats, integersAt(crossed, cosines.length)];
    for (let four = from >>> 2; four < end >>> 2; four += ECHOES.floats) {
      for (let at = four; at < four + 4; at++) {
        if (Number.isNaN(values[at + ECHOES.pathM])) continue;
        const n = values[at + ECHOES.cell] | 0;
        for (let own = 0; own < elevationsM.length; own++)
          elevationsM[own] = values[(elevations[own] >>> 2) + n];
        const roughness = values[(elevations[elevationsM.length] >>> 2) + n];
        if (!reflection.measure(elevationsM, present[n], cosines[n], roughness))
          values[at + ECHOES.pathM] = NaN;
        const re = values[at + ECHOES.re];
        const im = values[at + ECHOES.im];
        values[at + ECHOES.re] = re * reflection.re - im * reflection.im;
        values[at + ECHOES.im] = re * reflection.im + im * reflection.re;
      }
    }
  }
}

/** One interface's rows, through the pulse. They last until the enclosing `withScratch` ends. */
export function coherentRows(
  swath: Swath,
  facets: HeightField,
  level: number,
  aperture: Aperture,
  pulse: Spectrum,
): Rows | undefined {
  const layout = new RowLayout(swath, facets, level, aperture);
  const [{ firstM, rows, leftM }, { rowM }] = [layout, swath.view];
  const maker = new StripMaker(swath, facets, level, layout);
  const sections = [-1, 0, 1].map((row) => maker.survey(maker.newSection(), firstM + row * rowM));
  const [bounds, starts] = [allocate(32), [allocate(rows * leftM.length * ECHOES.floats)]];
  for (let row = 0; row < rows; row++) {
    starts.push(maker.sum(sections[row % 3], sections[(row + 1) % 3], sections[(row + 2) % 3], starts[row]));
    if (row + 1 < rows) maker.survey(sections[row % 3], firstM + (row + 2) * rowM);
  }
  kernel.boundPaths(bounds, starts[0], starts[rows]);
  const pathsM = Array.from(floats.subarray(bounds / 4, bounds / 4 + 8), (pathM) => pathM + maker.basePathM);
  const period = swath.periodFor(Math.min(...pathsM.slice(0, 4)), Math.max(...pathsM.slice(4)), 'coherent');
  if (!period) return undefined;
  const { band, pointsPerM } = period;
  // A cell's echo goes as k, and the Fresnel integral along the track as 1/√k.
  const [train, filter] = [new ImpulseTrain(band), period.filter(pulse, Math.sqrt)];
  const place = period.finePlace(maker.basePathM);
  const spectra: Rows['spectra'] = [];
  for (let row = 0; row < rows; row++) {
    kernel.depositRow(train.address, starts[row], starts[row + 1], place, pointsPerM, period.lastPlace);
    spectra.push(starts[row + 1] > starts[row] ? train.drain(filter, Signal.blank(band.bins)) : undefined);
  }
  return { period, firstM, spectra };
}
