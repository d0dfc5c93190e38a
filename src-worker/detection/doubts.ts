// Why an interface's figures in one mode cannot be trusted, or are only a best case.
import { LIGHT_SPEED_MPS } from '../../src-shared/constants';
import type { VerdictStatus } from '../../src-shared/runs/detection';
import {
  illuminationOf,
  wavelengthM,
  type Mode,
  type ResolvedScenario,
} from '../../src-shared/scenario/scenario';
import { formatLength, formatTime } from '../../src-shared/units';
import { EchoStatistics } from '../clutter/echo-statistics';
import { shareOfStations } from '../geometry/track-shares';
import { aliasingOf } from '../planning/aliasing';
import { effectiveHeightM, type Site } from '../planning/facet-choice';
import { steepProfiles } from '../planning/grading-faults';
import type { Plan } from '../planning/plan';
import { unresolvedFault } from '../planning/source-warnings';
import { facetFaults, kindOf, type StageView } from '../planning/stage-faults';
import { percent } from '../planning/warnings';
import { isMirrorsOnly, isUnlit } from '../scattering/setup';
import type { Sounding } from './soundings';
import { plasmaFaults } from '../planning/plasma-faults';

/** A verdict is withheld where more than this share of its track is in doubt: a tenth, and what rounding adds. */
const MOST_DOUBTED = 0.1 + 1e-6;
/** The `crossing` at which either form of the buried echo errs by about a decibel. */
export const MOST_CROSSING = 0.3;

interface Doubt {
  reason: string;
  remedy: string;
  /** Absent where it holds at every station. */
  stations?: number[];
}

/** The delays at each station from which clutter is missing: for want of data, and past the simulated ground. */
export interface ClutterCuts {
  dataS: number[];
  rimS: number[];
}

export interface Evidence {
  scenario: ResolvedScenario;
  plan: Plan;
  site: Site;
  /** Along the lines that the soundings count. */
  views: StageView[];
  /** Absent where there are no cells. */
  cuts?: ClutterCuts;
}

const isPlane = ({ top }: ResolvedScenario['layers'][number]): boolean =>
  !top.roughness && !top.fineRoughness && (top.kind === 'plane' || top.kind === 'parallel');

const where = (soundings: readonly Sounding[], test: (sounding: Sounding, n: number) => boolean): number[] =>
  soundings.flatMap((sounding, n) => (test(sounding, n) ? [n] : []));

const shareOf = (plan: Plan, soundings: readonly Sounding[], stations: readonly number[]): number =>
  shareOfStations(plan.focus?.columns ?? plan.flight, soundings.length, stations);

function* clutterDoubts(
  { scenario, plan, site, cuts }: Evidence,
  soundings: readonly Sounding[],
  level: number,
): Generator<Doubt> {
  const { facets, layers } = scenario;
  const laterS = (stations: number[]): number =>
    Math.max(...stations.map((n) => soundings[n].delaysS[level] - soundings[n].delaysS[0]));
  const share = (stations: number[]): string => percent(shareOf(plan, soundings, stations));
  const short = where(soundings, ({ spansS }, n) => !(spansS[level][1] < (cuts?.dataS[n] ?? Infinity)));
  if (short.length > 0) {
    yield {
      stations: short,
      reason: `The DEM ends before the ground that answers at this echo's delay, on ${share(short)} of the track.`,
      remedy: 'Load a larger DEM, or keep the track further from its edges.',
    };
  }
  if (level === 0 || layers.slice(0, level).every(isPlane)) return;
  const heightM = effectiveHeightM(site.meanHeightM, site.bodyRadiusM);
  const rimS = ((1 - facets.taper) * facets.footprintRadiusM) ** 2 / heightM / LIGHT_SPEED_MPS;
  const cut = where(
    soundings,
    ({ delaysS, spansS }, n) => spansS[level][1] >= (cuts?.rimS[n] ?? delaysS[0] + rimS),
  );
  if (cut.length === 0) return;
  // Under a low source the ground may end short of the delay that was asked for, which must then grow in proportion.
  const reachedS = Math.min(...cut.map((n) => (cuts?.rimS[n] ?? Infinity) - soundings[n].delaysS[0]));
  const shortfall = reachedS > 0 ? Math.max(1, (facets.clutterDelayS ?? 0) / reachedS) : 1;
  const further = `Set facets.clutterDelayS to ${formatTime((laterS(cut) + 20e-6) * shortfall, 2)}.`;
  yield {
    stations: cut,
    reason: `The simulated ground ends before the clutter at this echo's delay, on ${share(cut)} of the track.`,
    remedy: isMirrorsOnly(scenario)
      ? 'Use the wideband model with its own footprint, which takes in the far ground.'
      : facets.clutterDelayS === undefined
        ? 'Remove facets.footprintRadiusM, so that ground counts as far out as it matters.'
        : further,
  };
}

/** Each holds at the stations of the stages that have it. */
function stageDoubts(
  { scenario, views }: Evidence,
  mode: Mode,
  soundings: readonly Sounding[],
  level: number,
): Doubt[] {
  const byKind = new Map<string, Required<Doubt>>();
  for (const view of views) {
    const stations = where(soundings, ({ line }) => line >= view.lines[0] && line <= view.lines[1]);
    for (const fault of [...facetFaults(scenario, view, mode, level), aliasingOf(view.plan, view.site)]) {
      if (!fault) continue;
      const known = byKind.get(kindOf(fault.cause)) ?? {
        reason: fault.cause,
        remedy: fault.remedy,
        stations: [],
      };
      byKind.set(kindOf(fault.cause), { ...known, stations: [...known.stations, ...stations] });
    }
  }
  return [...byKind.values()];
}

function* methodDoubts(
  { scenario, plan }: Evidence,
  mode: Mode,
  soundings: readonly Sounding[],
  level: number,
): Generator<Doubt> {
  const { facets, instrument, layers } = scenario;
  for (const { cause, remedy } of steepProfiles(plan.setup)) yield { reason: cause, remedy };
  const unresolved = mode === 'passive' && unresolvedFault(plan);
  if (unresolved)
    yield { reason: unresolved.cause, remedy: unresolved.remedy, stations: unresolved.stations };
  const lines = soundings.map(({ line }) => line);
  for (const { cause, remedy, stations } of plasmaFaults(plan, mode, lines))
    yield { reason: cause, remedy, stations };
  const crossing = where(soundings, (sounding) => sounding.crossing[level] > MOST_CROSSING);
  const share = percent(shareOf(plan, soundings, crossing));
  if (crossing.length > 0 && isMirrorsOnly(scenario)) {
    yield {
      stations: crossing,
      reason: `The published model's beams cross, or widen too far, on their way back from this interface, on ${share} of the track.`,
      remedy: 'Use the wideband model, which integrates over the buried interface itself.',
    };
  } else if (crossing.length > 0) {
    yield {
      stations: crossing,
      reason: `The relief above bends rays until they cross before they reach this interface, on ${share} of the track, and the method does not follow that.`,
      remedy: `Raise facets.sizeM above ${formatLength(facets.sizeM)}, which treats more of that relief statistically.`,
    };
  }
  if (
    plan.setup.clutter?.[illuminationOf(mode)]?.scatters &&
    EchoStatistics.of(plan.setup, illuminationOf(mode), level).focuses
  ) {
    yield {
      reason:
        'The roughness above focuses the pulse on this interface, which raises its echo by more than the method allows for.',
      remedy: 'No setting mends that: take its power as up to 3 dB too low.',
    };
  }
  const fine = layers
    .slice(0, level + 1)
    .findIndex(
      ({ top: { fineRoughness: own } }) =>
        own && own.kind !== 'fbm' && own.rmsHeightM > 0 && own.correlationM < wavelengthM(instrument) / 2,
    );
  if (fine >= 0 && !isMirrorsOnly(scenario)) {
    yield {
      reason: `The fine roughness of layers[${fine}] varies within half a wavelength, where the Kirchhoff approximation does not hold.`,
      remedy: `Give a correlation length above ${formatLength(wavelengthM(instrument) / 2, 2)}, or take the figures as rough.`,
    };
  }
}

function bestCase({ scenario }: Evidence): Doubt | undefined {
  const { top } = scenario.layers[0];
  if (isMirrorsOnly(scenario))
    return {
      reason: 'The facets are mirrors, so real ground would give more clutter and a weaker echo.',
      remedy: 'Use the wideband model with a fine roughness.',
    };
  const rough = [top.roughness, top.fineRoughness].some(
    (own) => own && (own.kind === 'fbm' ? own.rmsStepM : own.rmsHeightM) > 0,
  );
  return rough
    ? undefined
    : {
        reason: 'The surface has no roughness, so real ground would give more clutter and a weaker echo.',
        remedy: 'Give the surface a fine roughness.',
      };
}

export function statusOf(evidence: Evidence, mode: Mode, level: number): VerdictStatus {
  const soundings = evidence.plan.soundings?.[illuminationOf(mode)] ?? [];
  const doubts = [
    ...clutterDoubts(evidence, soundings, level),
    ...stageDoubts(evidence, mode, soundings, level),
    ...methodDoubts(evidence, mode, soundings, level),
  ];
  // Where the source is down there is no echo, whatever the settings.
  const isLit = ({ line }: Sounding): boolean =>
    evidence.views.some(
      ({ plan, lines }) => line >= lines[0] && line <= lines[1] && !isUnlit(plan.setup, illuminationOf(mode)),
    );
  const doubted = where(
    soundings,
    (sounding, n) => isLit(sounding) && doubts.some(({ stations }) => stations?.includes(n) ?? true),
  );
  const share = (stations: readonly number[]): number => shareOf(evidence.plan, soundings, stations);
  const tolerated = MOST_DOUBTED * share(where(soundings, isLit));
  if (share(doubted) > tolerated) {
    const weight = ({ stations = [...soundings.keys()] }: Doubt): number => share(stations);
    const most = Math.max(...doubts.map(weight));
    const named = doubts.filter((doubt) => weight(doubt) === most || weight(doubt) > tolerated);
    const joined = (key: 'reason' | 'remedy'): string => named.map((doubt) => doubt[key]).join(' ');
    return { state: 'withheld', reason: joined('reason'), remedy: joined('remedy'), doubted };
  }
  const best = bestCase(evidence);
  return { state: best ? 'bestCase' : 'ok', reason: best?.reason ?? '', remedy: best?.remedy ?? '', doubted };
}
