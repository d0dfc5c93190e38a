import { lookPlace, valueAtPlace } from '../../src-shared/runs/looks';
import type { Illumination } from '../../src-shared/scenario/scenario';
import type { ClutterScene } from '../clutter/clutter-scene';
import { lookFrom, type Look } from '../geometry/look';
import type { Plan } from '../planning/plan';
import { pathPerSampleM, wavenumber, type Setup } from '../scattering/setup';
import { Band, type EchoKind } from '../signals/band';
import { keptWidthHz } from '../signals/pulse-shape';
import { Aperture } from './aperture';
import {
  apertureOnGroundM,
  focusOf,
  referencePathM,
  viewOf,
  type FocusPlan,
  type FocusView,
} from './focus-plan';
import { leverM } from './lever';
import { Period } from './period';
import { filterReachM } from './row-filter';
import type { Segment } from './segments';

/** Range cells before and after a swath's windows, which keep echoes from ringing round its period. */
const GUARD_CELLS = 12;
/** Further than this from its peak, a Hann chirp's echo is 100 dB down. The mean power of any pulse is spread as far. */
const SIDELOBE_CELLS = 48;

const meanOver = (values: Float64Array, { first, last }: Segment): number => {
  const known = values.subarray(first, last + 1).filter(Number.isFinite);
  return known.reduce((sum, value) => sum + value, 0) / known.length;
};

/** One illumination along one segment: where its looks lie, and the period of delay that they share. */
export class Swath {
  readonly setup: Setup;
  readonly illumination: Illumination;
  readonly focus: FocusPlan;
  readonly view: FocusView;
  /** The period that holds every column's window, its band, and its sample 0 in samples after the reference echo. */
  readonly period: Period;
  readonly band: Band;
  readonly offset: number;
  /** From there to the last window's end. */
  readonly samples: number;
  readonly looksM: Float64Array;
  /** Of each column in turn, and the end of the last. */
  readonly edgesM: Float64Array;
  readonly groundM: number;
  /** The surface's. */
  readonly aperture: Aperture;

  constructor(
    readonly plan: Plan,
    readonly scene: ClutterScene,
    readonly segment: Segment,
  ) {
    [this.setup, this.illumination] = [plan.setup, scene.illumination];
    [this.focus, this.view] = [focusOf(plan), viewOf(plan, scene.illumination)];
    const { instrument } = this.setup;
    const [{ first, last }, { looks, columns }, { rowM }] = [segment, this.focus, this.view];
    const offsets = this.view.offset.subarray(first, last + 1);
    const guard =
      Math.ceil((GUARD_CELLS * instrument.sampleRateHz) / instrument.bandwidthHz) +
      (this.view.plasma?.spreadSamples ?? 0);
    this.offset = Math.min(...offsets) - guard;
    this.samples = Math.max(...offsets) + this.view.samples - this.offset;
    this.band = new Band(instrument, this.samples + guard, keptWidthHz(instrument));
    this.period = new Period(
      this.band,
      this.offset,
      (this.offset + this.band.samples) * pathPerSampleM(instrument),
    );
    const distanceAt = (place: number): number =>
      valueAtPlace(columns.distanceM, place) + (columns.lines === 1 ? place * rowM : 0);
    this.looksM = Float64Array.from({ length: (last - first + 1) * looks }, (_, n) =>
      distanceAt(lookPlace(first * looks + n, looks)),
    );
    this.edgesM = Float64Array.from({ length: last - first + 2 }, (_, n) => distanceAt(first + n - 0.5));
    this.groundM = meanOver(this.view.groundM, segment);
    scene.lightAs(this.lookAt(segment.middleM));
    const surfaceM = meanOver(this.view.elevationM[0], segment);
    this.aperture = this.apertureFor([Number.isNaN(surfaceM) ? this.groundM : surfaceM]);
  }

  get columns(): number {
    return this.edgesM.length - 1;
  }

  lookAt(distanceM: number, groundM = this.groundM): Look {
    const { world, source } = this.setup;
    return lookFrom(world, this.segment.poseAt(world, distanceM), this.illumination, source, groundM);
  }

  referencePathM({ pose }: Look): number {
    return referencePathM(this.setup, this.illumination, pose, this.focus.datumM);
  }

  /** The shortest period that holds what the windows see of echoes between these paths; undefined if that is nothing. */
  periodFor(earliestM: number, latestM: number, kind: EchoKind): Period | undefined {
    const { instrument } = this.setup;
    const [sampleM, cell] = [pathPerSampleM(instrument), instrument.sampleRateHz / instrument.bandwidthHz];
    const first = Math.max(this.offset, Math.floor(earliestM / sampleM));
    const last = Math.min(this.offset + this.samples + GUARD_CELLS * cell, latestM / sampleM + 1);
    if (!(first < last)) return undefined;
    // A plasma spreads echoes by any amount.
    if (this.view.plasma) return this.period;
    // A mirror's sidelobes are the clutter of the echoes below it, unless a window puts them out of sight.
    if (kind === 'coherent' && (this.illumination === 'external' || instrument.pulseWindow !== 'hann'))
      return this.period;
    const guard = Math.ceil(SIDELOBE_CELLS * cell);
    const band = new Band(instrument, last - first + 2 * guard, keptWidthHz(instrument), kind);
    return new Period(band, first - guard, last * sampleM);
  }

  /** The rows that the looks draw on through an aperture. */
  rowsFor(aperture: Aperture): { firstM: number; count: number } {
    const [{ rowM }, { originM }, reachM] = [this.view, this.segment, filterReachM(aperture, this.band)];
    const first = Math.ceil((this.looksM[0] - reachM - originM) / rowM);
    const last = Math.floor((this.looksM[this.looksM.length - 1] + reachM - originM) / rowM);
    return { firstM: originM + first * rowM, count: last - first + 1 };
  }

  /** The mean elevation under the swath of each interface down to `level`; undefined if one has no data there. */
  elevationsTo(level: number): number[] | undefined {
    const elevationsM = this.view.elevationM
      .slice(0, level + 1)
      .map((values) => meanOver(values, this.segment));
    return elevationsM.some(Number.isNaN) ? undefined : elevationsM;
  }

  apertureOf(level: number): Aperture {
    const elevationsM = this.elevationsTo(level);
    return elevationsM ? this.apertureFor(elevationsM) : this.aperture;
  }

  /** For a point at the last of these elevations, under interfaces at the others. */
  apertureFor(elevationsM: readonly number[]): Aperture {
    const { apparentDepthM, extraPathM, cosine } = this.scene.overburden.measure(
      elevationsM,
      elevationsM.length - 1,
    );
    const [{ sar }, { rowM }] = [this.focus, this.view];
    const [surfaceM] = elevationsM;
    const leverAt = (elevationM: number): number =>
      leverM(this.plan, this.illumination, this.segment, elevationM);
    return Aperture.of({
      wavenumber: wavenumber(this.setup.instrument),
      window: sar.window,
      lengthM: apertureOnGroundM(this.plan, this.segment.altitudeAt(this.segment.middleM)),
      leverM: leverAt(surfaceM - apparentDepthM),
      assumedLeverM: leverAt(surfaceM - this.assumedDepthM(extraPathM + 2 * apparentDepthM * cosine)),
      rowM,
    });
  }

  /** The apparent depth that the focusing gives to an echo whose path is this much longer than the surface's. */
  assumedDepthM(laterM: number): number {
    const { cosine } = this.scene.overburden;
    const permittivity = laterM > 0 ? this.focus.sar.permittivity : 1;
    return laterM / (2 * Math.sqrt(permittivity * (permittivity - 1 + cosine ** 2)));
  }
}
