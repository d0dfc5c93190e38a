// From each interface's mean power against delay, at one line, to its echo's figures.
import {
  DETECTION_VERSION,
  type DelayBudget,
  type Detection,
  type EchoSeries,
} from '../../src-shared/runs/detection';
import { illuminationOf, type Illumination, type Level, type Mode } from '../../src-shared/scenario/scenario';
import type { Plan } from '../planning/plan';
import { heardShare } from '../processing/blanking';
import { linesKept } from '../processing/kept-lines';
import { FINE_STEPS, peakOf } from '../signals/peak';
import type { Sounding } from './soundings';

const MOST_STATIONS = 200;
/** Delay budgets are kept at this many stations, with this many points. */
const BUDGETS = { stations: 5, points: 400 };
/** An echo is looked for this many range cells before and after its own delays. */
const PICK_CELLS = 1.5;

export interface Profiles {
  /** The delay of point 0, in samples. */
  firstSample: number;
  /** At `FINE_STEPS` points a sample, for each interface that leads a group. */
  power: (Float64Array | undefined)[];
}

/** How a mode turns profiles into watts, if the radar never went deaf. Delays are in samples. */
export interface Budget {
  gain: number;
  /** Whether an echo falls in the window. */
  heard(delay: number): boolean;
  noiseW(delay: number): number;
  radarEquationW(level: number): number;
  /** How long echoes overlap, where they are not compressed. */
  overlapSamples?: number;
}

export function stationLines(lines: number): number[] {
  const count = Math.min(lines, MOST_STATIONS);
  return Array.from({ length: count }, (_, n) => Math.floor(((n + 0.5) * lines) / count));
}

/** They lie on lines that the run keeps. */
export const stationsOf = (plan: Plan): number[] =>
  stationLines(linesKept(plan)).map((kept) => kept * plan.keptEvery);

export function soundingOf({ soundings }: Plan, illumination: Illumination, line: number): Sounding {
  const sounding = soundings?.[illumination]?.find((own) => own.line === line);
  if (!sounding) throw new Error(`The plan has no sounding at line ${line}.`);
  return sounding;
}

/** The interfaces that one leads; none if it follows another. */
export const groupOf = ({ leaders }: Sounding, leader: number): number[] =>
  [...leaders.keys()].filter((level) => leaders[level] === leader);

/** Adds a smooth power, known at each sample, to a profile. */
export function addInterpolated(profile: Float64Array, power: Float32Array, gain: number): Float64Array {
  const samples = Math.min(power.length - 1, profile.length / FINE_STEPS);
  for (let sample = 0; sample < samples; sample++) {
    const own = power[sample];
    const rise = power[sample + 1] - own;
    if (own === 0 && rise === 0) continue;
    for (let step = 0; step < FINE_STEPS; step++)
      profile[FINE_STEPS * sample + step] += gain * (own + (step / FINE_STEPS) * rise);
  }
  return profile;
}

/** Each point stands for half a step to either side of it. Whole points alone would make the sum jump with the delay. */
function sumBetween(profile: Float64Array, from: number, to: number): number {
  let sum = 0;
  for (let at = Math.max(0, Math.round(from)); at < Math.min(profile.length, to + 0.5); at++)
    sum += profile[at] * (Math.min(at + 0.5, to) - Math.max(at - 0.5, from));
  return sum;
}

const emptySeries = (): EchoSeries => ({
  powerW: [],
  delayS: [],
  noiseW: [],
  clutterW: [],
  radarEquationW: [],
});

/** Gathers the figures of some stations, which each mode must bring in order. */
export class Readings {
  readonly detection: Detection;

  /** `lines` count the level's own. */
  constructor(
    private readonly plan: Plan,
    level: Level,
    lines: number[],
  ) {
    const byMode = <Value>(make: () => Value): Partial<Record<Mode, Value>> =>
      Object.fromEntries(plan.modes.map((mode) => [mode, make()]));
    const echoes = byMode(() => plan.setup.permittivities.map(emptySeries));
    this.detection = { version: DETECTION_VERSION, level, lines, echoes, budgets: byMode(() => []) };
  }

  add(mode: Mode, sounding: Sounding, profiles: Profiles, open: Budget): void {
    const { plan, detection } = this;
    const { instrument } = plan.setup;
    const { sampleRateHz, bandwidthHz } = instrument;
    const cell = (FINE_STEPS * sampleRateHz) / (mode === 'passive' ? plan.sourceBandwidthHz : bandwidthHz);
    const share = (delay: number): number =>
      mode === 'passive' ? 1 : heardShare(instrument, delay / sampleRateHz);
    const gainAt = (delay: number): number => open.gain * share(delay) ** 2;
    const noiseAt = (delay: number): number => open.noiseW(delay) * share(delay);
    const pointAt = (delayS: number): number => (delayS * sampleRateHz - profiles.firstSample) * FINE_STEPS;
    // The mean over one range cell, since a chance null at a single delay would hide nothing.
    const meanAt = (profile: Float64Array, at: number): number => {
      const before = open.overlapSamples ? FINE_STEPS * open.overlapSamples : cell / 2;
      return sumBetween(profile, at - before, at + cell / 2) / cell;
    };
    const all = detection.echoes[mode] ?? [];
    sounding.leaders.forEach((leader, level) => {
      const [profile, group] = [profiles.power[leader] as Float64Array, groupOf(sounding, leader)];
      const first = pointAt(Math.min(...group.map((own) => sounding.spansS[own][0]))) - PICK_CELLS * cell;
      const last = pointAt(Math.max(...group.map((own) => sounding.spansS[own][1]))) + PICK_CELLS * cell;
      const peak =
        first < profile.length && last > 0
          ? peakOf(profile, first, last)
          : { at: pointAt(sounding.delaysS[level]) || 0, power: 0 };
      const delay = profiles.firstSample + peak.at / FINE_STEPS;
      const others = leader === 0 ? [] : profiles.power.filter((other) => other && other !== profile);
      all[level].powerW.push(open.heard(delay) ? gainAt(delay) * peak.power : 0);
      all[level].delayS.push(delay / sampleRateHz);
      all[level].noiseW.push(noiseAt(delay));
      all[level].clutterW.push(
        gainAt(delay) * others.reduce((sum, other) => sum + meanAt(other as Float64Array, peak.at), 0),
      );
      all[level].radarEquationW.push(open.radarEquationW(leader) * sounding.groupGains[level]);
    });
    const stations = plan.soundings?.[illuminationOf(mode)] ?? [];
    const kept = Array.from(
      { length: BUDGETS.stations },
      (_, n) => stations[Math.floor(((n + 0.5) * stations.length) / BUDGETS.stations)],
    );
    if (kept.includes(sounding))
      detection.budgets?.[mode]?.push(
        delayBudget(detection.lines[all[0].powerW.length - 1], profiles, sampleRateHz, gainAt, noiseAt),
      );
  }
}

function delayBudget(
  line: number,
  { firstSample, power }: Profiles,
  sampleRateHz: number,
  gainAt: (delay: number) => number,
  noiseAt: (delay: number) => number,
): DelayBudget {
  const length = power[0]?.length ?? 0;
  const step = Math.ceil(length / BUDGETS.points);
  const overPoints = (valueAt: (from: number, delay: number) => number): number[] =>
    Array.from({ length: Math.floor(length / step) }, (_, n) =>
      Number(valueAt(n * step, firstSample + ((n + 0.5) * step) / FINE_STEPS).toPrecision(3)),
    );
  return {
    line,
    startS: firstSample / sampleRateHz,
    stepS: step / FINE_STEPS / sampleRateHz,
    powerW: power.map((profile) =>
      overPoints((from, delay) =>
        profile ? gainAt(delay) * Math.max(...profile.subarray(from, from + step)) : 0,
      ),
    ),
    noiseW: overPoints((_, delay) => noiseAt(delay)),
  };
}

/** Parts of one run's measurement, in order, as a whole. */
export function joinDetections(parts: readonly Detection[]): Detection {
  const [whole, ...rest] = structuredClone(parts);
  for (const { lines, echoes, budgets } of rest) {
    whole.lines.push(...lines);
    for (const [mode, interfaces] of Object.entries(echoes) as [Mode, EchoSeries[]][]) {
      whole.budgets?.[mode]?.push(...(budgets?.[mode] ?? []));
      interfaces.forEach((series, index) => {
        for (const key of Object.keys(series) as (keyof EchoSeries)[])
          whole.echoes[mode]?.[index][key].push(...series[key]);
      });
    }
  }
  return whole;
}
