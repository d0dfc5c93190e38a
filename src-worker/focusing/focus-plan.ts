import {
  illuminationOf,
  type FocusedLevel,
  type Illumination,
  type SarSettings,
} from '../../src-shared/scenario/scenario';
import type { Flight, Pose } from '../geometry/flight';
import { lookFrom, pathVia } from '../geometry/look';
import { placeOf } from '../geometry/world';
import type { Stretch } from '../planning/knots';
import type { Plan } from '../planning/plan';
import { isOblique, type Setup } from '../scattering/setup';

/** What is known in advance of one illumination's image. Arrays hold a value for each column. */
export interface FocusView {
  /** The mean elevation of the ground in play. */
  groundM: Float64Array;
  /** Of each interface at the specular point; NaN over nodata. */
  elevationM: Float64Array[];
  referencePathM: Float64Array;
  /** The ionosphere's part of that path, and how many samples it spreads an echo to either side. */
  plasma?: { pathM: Float64Array; spreadSamples: number };
  /** The column's sample 0, in samples after the reference echo. */
  offset: Int32Array;
  samples: number;
  /** Between the rows that are laid across the track. */
  rowM: number;
  /** 1 for each column whose coherent echo is back-projected. */
  backProjected: Uint8Array;
}

/** For back-projection: pulses close enough to leave no alias, and how far a buried ray may stray. */
export interface Pulses {
  flight: Flight;
  spacingM: Partial<Record<Illumination, number>>;
  reachM: Partial<Record<Illumination, number>>;
  /** Focusing leaves a level mirror as it is, so over level ground a few columns share one pulse, and nothing is summed. */
  level: boolean;
}

/** `sar`, `looks`, `pulses` and the views' rows may differ from stage to stage. */
export interface FocusPlan {
  levels: FocusedLevel[];
  sar: SarSettings & { apertureM: number };
  columns: Flight;
  /** In each column; odd. */
  looks: number;
  columnsPerChunk: number;
  /** The elevation of the level ground whose echo is an oblique source's reference. */
  datumM: number;
  views: Partial<Record<Illumination, FocusView>>;
  pulses?: Pulses;
  /** What the passive mode correlates. */
  correlation: { autocorrelated: boolean; lengthS: number };
}

export function focusOf({ focus }: Plan): FocusPlan {
  if (!focus) throw new Error('The plan has no focused level.');
  return focus;
}

export function viewOf(plan: Plan, illumination: Illumination): FocusView {
  const view = focusOf(plan).views[illumination];
  if (!view) throw new Error(`The plan has no focused ${illumination} illumination.`);
  return view;
}

export const imagedIlluminations = ({ modes }: Pick<Plan, 'modes'>): Illumination[] => [
  ...new Set(modes.map(illuminationOf)),
];

export const apertureOnGroundM = (plan: Plan, altitudeM: number): number =>
  focusOf(plan).sar.apertureM / (1 + altitudeM / plan.setup.world.radiusM);

export function chunkColumns({ columns, columnsPerChunk }: FocusPlan, chunk: number): Stretch {
  return [chunk * columnsPerChunk, Math.min(columns.lines, (chunk + 1) * columnsPerChunk) - 1];
}

/** Delays count from this path, which takes the platform's climb out of them. From overhead, it is that to the datum. */
export function referencePathM(setup: Setup, illumination: Illumination, pose: Pose, datumM: number): number {
  if (!isOblique(setup, illumination)) return 2 * pose.altitudeM;
  const look = lookFrom(setup.world, pose, illumination, setup.source, datumM);
  return pathVia(look, placeOf(setup.world, look.center, datumM));
}

/** Over this much track, a level mirror's echo changes by a few hundredths of a decibel. */
export function steadyLengthM(plan: Plan, altitudeM: number, heightM: number, climb: number): number {
  return Math.min(apertureOnGroundM(plan, altitudeM) / 8, (0.004 * heightM) / Math.abs(climb));
}

/** The aperture's weight, at a share of its length from the middle. */
export function apertureWeight(window: SarSettings['window'], share: number): number {
  if (Math.abs(share) > 0.5) return 0;
  return window === 'hann' ? Math.cos(Math.PI * share) ** 2 : 1;
}
