// Scenario → plan: everything that a run knows before it starts.
import { InputError, isInputError } from '../../../src-shared/input-error';
import type { RunTrack } from '../../../src-shared/runs/manifest';
import {
  assumedSettings,
  isFocusedLevel,
  type ResolvedScenario,
} from '../../../src-shared/scenario/scenario';
import type { ClutterCuts } from '../../../src-worker/detection/doubts';
import { mostOver } from '../../../src-worker/geometry/flight';
import { sparseLines, sparsePulses } from '../../../src-worker/planning/aliasing';
import { ignoredRoughnessWarnings } from '../../../src-worker/planning/clutter-warnings';
import { doubts } from '../../../src-worker/planning/doubts';
import type { Site } from '../../../src-worker/planning/facet-choice';
import { steepProfiles } from '../../../src-worker/planning/grading-faults';
import { facetsPerFootprint } from '../../../src-worker/planning/lighting';
import { planIn, type Plan } from '../../../src-worker/planning/plan';
import { skyWarnings, unresolvedFault } from '../../../src-worker/planning/source-warnings';
import { facetFaults, firstOfEachKind, stageViews } from '../../../src-worker/planning/stage-faults';
import { stageAt } from '../../../src-worker/planning/stages';
import { timingWarnings } from '../../../src-worker/planning/timing-warnings';
import { dopplerWarnings, faultText } from '../../../src-worker/planning/warnings';
import type { TileSource } from '../../../src-worker/terrain/tiles';
import type { LocatedScenario } from '../../files/scenario-file';
import { prepareWaveform, type PreparedWaveform } from '../../inputs/recordings/prepare';
import { offTheDataError } from '../scene/off-data';
import type { Route } from '../scene/routes/course';
import { openScene, type Scene } from '../scene/scene';
import type { TileMaking } from '../scene/tile-source';
import { planFocus } from './focus-planning';
import { layGroundwork, type GroundStage, type Groundwork } from './groundwork';
import type { RunPool } from './pool';
import { planPulses, type PlannedLevels } from './pulse-planning';
import type { ByIllumination } from './run-track';
import { soundStations } from './verdict';
import { plasmaWarnings } from '../../../src-worker/planning/plasma-faults';
import { antennaWarnings } from '../../../src-worker/planning/antenna-faults';

export interface PlannedRun {
  scenario: ResolvedScenario;
  plan: Plan;
  scene: Scene;
  /** Its flight is the plan's. */
  route: Route;
  stages: GroundStage[];
  /** These three are of the lowest stage. `plannedAt` gives those of any other. */
  site: Site;
  tiles: TileSource;
  /** For cells, by their size. */
  tilesOf(sizeM: number): TileSource;
  track: RunTrack;
  /** Of the focused levels. */
  columnTrack?: RunTrack;
  /** At the stations where the echoes are measured. */
  cuts: ByIllumination<ClutterCuts>;
  waveform?: PreparedWaveform;
  facetLines: number;
  warnings: string[];
}

/** The run as it holds along the stage at some time of the track. */
export function plannedAt(planned: PlannedRun, timeS: number): PlannedRun {
  const stage = stageAt(planned.stages, timeS);
  const own = planned.stages[stage];
  const { site, tiles, tilesOf } = own;
  return { ...planned, plan: planIn(planned.plan, stage), stages: [own], site, tiles, tilesOf };
}

function countFacetLines({ plan: { flight }, survey, stations }: PlannedLevels): number {
  const facetLines = stations.reduce((sum, station, n) => {
    const next = stations[n + 1];
    return (
      sum +
      facetsPerFootprint(survey.at(station.line).setup) *
        (next
          ? ((next.line - station.line) * (station.surfaceShare + next.surfaceShare)) / 2
          : (flight.lines - station.line) * station.surfaceShare)
    );
  }, 0);
  return Math.round(facetLines);
}

function stageWarnings({ scenario, stages }: Groundwork, plan: Plan): string[] {
  const sites = stages.map(({ site }) => site);
  const texts = stageViews(plan, sites).flatMap((view) => {
    const faults = [
      ...plan.modes.flatMap((mode) =>
        scenario.layers.flatMap((_, level) => [...facetFaults(scenario, view, mode, level)]),
      ),
      sparseLines(view.plan, view.site),
      sparsePulses(view.plan, view.site),
    ];
    return [
      ...faults.flatMap((fault) => (fault ? [faultText(fault)] : [])),
      ...(plan.levels.length > 0 ? dopplerWarnings(view.plan, view.site) : []),
    ];
  });
  const unresolved = unresolvedFault(plan);
  return [
    ...(stages.length > 1 ? firstOfEachKind(texts) : texts),
    ...[...steepProfiles(plan.setup), ...(unresolved ? [unresolved] : [])].map(faultText),
  ];
}

function pulseTimingWarnings({ scenario }: Groundwork, { specular, plan }: PlannedLevels): Iterable<string> {
  const delaysS = specular.active?.delayS;
  if (!delaysS) return [];
  const deepestS = mostOver(
    delaysS[0].length,
    (line) => delaysS[delaysS.length - 1][line] - delaysS[0][line] || 0,
  );
  return timingWarnings(
    scenario,
    delaysS,
    Math.max(deepestS, scenario.facets.clutterDelayS ?? 0),
    plan.flight,
  );
}

function* settingWarnings({ scenario, site, survey, nadirM }: Groundwork): Generator<string> {
  yield* doubts(scenario, survey.flight, site, nadirM);
  yield* ignoredRoughnessWarnings(scenario);
  const assumed = assumedSettings(scenario).filter((key) => key !== 'receiveWindowS');
  if (assumed.length > 0)
    yield `The ${scenario.instrument.preset} preset has no published value for ${assumed.map((key) => `instrument.${key}`).join(' or ')}, so one is assumed. Set it if you know it.`;
}

async function planScene(scene: Scene, exact: boolean, making: TileMaking): Promise<PlannedRun> {
  const groundwork = await layGroundwork(scene, making);
  const { scenario, route, site, survey, nadirM, stages, lowest } = groundwork;
  const { levels } = scenario.output;
  const pulses = levels.every(isFocusedLevel) ? undefined : await planPulses(groundwork, exact);
  const focused = levels.some(isFocusedLevel) ? await planFocus(groundwork) : undefined;
  const main = (pulses ?? focused) as PlannedLevels;
  if (main.stations.every(({ surfaceShare }) => surfaceShare === 0))
    throw await offTheDataError(scene, route, nadirM[0].some(Number.isFinite));
  const plan: Plan = { ...main.plan, stages: (focused ?? main).plan.stages, focus: focused?.focus };
  const { soundings, cuts } = exact
    ? await soundStations(focused ?? main)
    : { soundings: undefined, cuts: {} };
  plan.soundings = soundings;
  const waveform = main.need && (await prepareWaveform(scenario.source.waveform, scene.folder, main.need));
  if (waveform) plan.sourceBandwidthHz = waveform.bandwidthHz;
  const warnings = new Set([
    ...scene.warnings,
    ...route.warnings,
    ...settingWarnings(groundwork),
    ...skyWarnings(plan),
    ...stageWarnings(groundwork, plan),
    ...plasmaWarnings(plan),
    ...antennaWarnings(plan),
    ...pulseTimingWarnings(groundwork, main),
    ...(pulses?.warnings ?? []),
    ...(focused?.warnings ?? []),
    ...(waveform?.warnings ?? []),
  ]);
  return {
    scenario: focused ? { ...scenario, sar: focused.focus.sar } : scenario,
    plan,
    scene,
    route: { ...route, flight: plan.flight },
    stages,
    site,
    tiles: survey.tiles,
    tilesOf: stages[lowest].tilesOf,
    track: main.track,
    columnTrack: focused?.track,
    cuts,
    waveform,
    facetLines: countFacetLines(main),
    warnings: [...warnings],
  };
}

export interface PlanOptions {
  /** A plan that writes or reads responses must be so; any other may have different knots. */
  exact?: boolean;
  /** It shares the making of terrain, for the plan and afterwards. */
  pool?: RunPool;
}

/** Plans a run and keeps its DEMs open while `use` works. Errors in the scenario name its file. */
export async function withPlan<Result>(
  located: LocatedScenario,
  signal: AbortSignal | undefined,
  use: (planned: PlannedRun) => Promise<Result> | Result,
  { exact = false, pool }: PlanOptions = {},
): Promise<Result> {
  const named = (error: unknown): never => {
    throw isInputError(error) ? new InputError(`${located.fileName}: ${error.message}`) : error;
  };
  const scene = await openScene(located).catch(named);
  try {
    return await use(await planScene(scene, exact, { signal, shapeTiles: pool?.shapeTiles }).catch(named));
  } finally {
    await scene.close();
  }
}
