// Flies a few places of a finished run again, as it was and more finely, and compares their echoes.
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bisectCenter, leastIndex } from 'd3-array';
import type { Convergence, Refinement } from '../../../src-shared/runs/convergence';
import type { Detection } from '../../../src-shared/runs/detection';
import {
  fresnelRadiusM,
  illuminationOf,
  isFocusedLevel,
  type Level,
  type Mode,
  type Scenario,
} from '../../../src-shared/scenario/scenario';
import { needsBackProjection } from '../../../src-worker/focusing/choices';
import { tidyAway } from '../../files/patient';
import type { LocatedScenario, TrackPart } from '../../files/scenario-file';
import { readDetection } from '../analysis/detection';
import { scenarioOfRun } from '../analysis/replan';
import { HeldDems } from '../scene/held-dems';
import { createRunPool } from '../runs/pool';
import { simulate, type SimulateOptions } from '../runs/simulate';
import { scatters } from '../scene/clutter';
import { respacedRoute, routeOf } from '../scene/route';
import { openScene, type Scene } from '../scene/scene';
import { siteOf } from '../scene/site';
import { openRun, type Run } from '../store/run';
import { echoMovement, type Reading } from './movement';
import { placesOn } from './places';
import { denserLines, finerFacets, refined } from './refine';
import { localizer } from './stages';

/** The lines that are compared on each side of a place's middle. */
const HALF_COMPARED = 2;
/** Of a place's time, what its own settings take. */
const OWN_SHARE = 0.25;

interface Trial {
  scenario: Scenario;
  places: TrackPart[];
  refinements: Refinement[];
}

interface Flown {
  echoes: Detection['echoes'];
  /** Of each station, from the start of its place. */
  distanceM: number[];
}

/** Noise changes neither an echo nor its clutter. */
const quiet = (mode: Mode): Mode => (mode === 'passive' ? mode : 'active');

async function trialOf(run: Run, scene: Scene, level: Level): Promise<Trial> {
  const [{ scenario }, resolved] = [scene, run.manifest.scenario];
  const { track, sar, output } = scenario;
  const route = await (isFocusedLevel(level) ? respacedRoute(scene, sar?.spacingM) : routeOf(scene));
  const { flight } = route;
  const open = { ...scenario.facets, sizeM: undefined, footprintRadiusM: undefined };
  const { setup, site } = await siteOf({ ...scene, scenario: { ...scenario, facets: open } }, route);
  const { distanceM, elevationM } = run.trackOf({ level: isFocusedLevel(level) ? 'expected' : level });
  const modes = [...new Set(output.modes.map(quiet))];
  const spacingM = flight.distanceM[flight.lines - 1] / (flight.lines - 1) || Infinity;
  const linesIn = (lengthM: number): number => Math.max(1, Math.ceil(lengthM / spacingM));
  const fresnelM = fresnelRadiusM(resolved.instrument, site.meanHeightM);
  // Lines this far apart have speckle of their own.
  const step = Math.min(linesIn(fresnelM / 4), Math.ceil(flight.lines / (2 * HALF_COMPARED + 1)));
  const apertureM = sar?.apertureM ?? 0;
  const projects = (mode: Mode): boolean =>
    sar !== undefined &&
    ((mode === 'passive' && scenario.source.direction !== undefined) ||
      needsBackProjection(setup, { ...sar, apertureM }, illuminationOf(mode), flight, elevationM[0], [
        0,
        flight.lines - 1,
      ]).includes(1));
  // Stacking and back-projection need the pulses of a whole aperture; focusing by rows does not.
  const extent = isFocusedLevel(level)
    ? { halfLines: Math.max(HALF_COMPARED, modes.some(projects) ? linesIn(apertureM / 2) : 0), every: 1 }
    : level === 'sar'
      ? { halfLines: step * Math.ceil(linesIn(fresnelM) / step), every: 1 }
      : { halfLines: step * HALF_COMPARED, every: step };
  const keptM = level === 'sar' && spacingM < Infinity ? step * spacingM : undefined;
  // What followed the stages is automatic already, and is stated for the lowest.
  const [sizeM, footprintRadiusM] = (['sizeM', 'footprintRadiusM'] as const).map(
    (key) => (resolved.adaptive?.includes(`facets.${key}`) ? resolved : setup).facets[key],
  );
  return {
    scenario: {
      ...scenario,
      track: track.kind === 'fixed' ? { ...track, lines: 1 } : track,
      output: { ...output, modes, levels: [level], spacingM: keptM },
    },
    places: placesOn(
      flight,
      flight.fixed ? { halfLines: flight.lines, every: 1 } : extent,
      scatters(scene) ? linesIn(2 * resolved.facets.footprintRadiusM) : 0,
      (atM) => Number.isFinite(elevationM[0][bisectCenter(distanceM, atM)]),
    ),
    refinements: [
      ...finerFacets(run, { ...setup.facets, sizeM, footprintRadiusM }, scatters(scene)),
      ...(level === 'sar' ? denserLines(resolved, flight) : []),
    ],
  };
}

async function fly(located: LocatedScenario, folder: string, options: SimulateOptions): Promise<Flown> {
  await simulate(located, folder, { ...options, radargrams: false });
  const run = openRun(folder);
  const detection = readDetection(run);
  const { distanceM } = run.trackOf(detection);
  return { echoes: detection.echoes, distanceM: detection.lines.map((line) => distanceM[line]) };
}

/** The stations round a place's middle, each with the nearest of the finer run. */
function pairsOf([own, finer]: Flown[], mode: Mode, index: number): [Reading, Reading][] {
  const readingOf = ({ echoes }: Flown, n: number): Reading => {
    const { powerW = [], clutterW = [], radarEquationW = [] } = echoes[quiet(mode)]?.[index] ?? {};
    return { powerW: powerW[n], clutterW: clutterW[n], radarEquationW: radarEquationW[n] };
  };
  const nearest = (atM: number): number =>
    leastIndex(finer.distanceM, (otherM) => Math.abs(otherM - atM)) ?? 0;
  return own.distanceM.flatMap((atM, n, { length }): [Reading, Reading][] =>
    Math.abs(n - (length >> 1)) > HALF_COMPARED ? [] : [[readingOf(own, n), readingOf(finer, nearest(atM))]],
  );
}

export async function checkConvergence(
  run: Run,
  {
    threads,
    pool: given,
    signal,
    onProgress,
  }: Pick<SimulateOptions, 'threads' | 'pool' | 'signal' | 'onProgress'> = {},
): Promise<Convergence> {
  const startMs = performance.now();
  const [{ level }, dems] = [readDetection(run), new HeldDems()];
  const located = { ...scenarioOfRun(run), openDem: dems.open };
  const [pool, scratch] = [given ?? createRunPool(threads), mkdtempSync(join(tmpdir(), 'echolith-check-'))];
  try {
    const scene = await openScene(located);
    const { scenario, places, refinements } = await trialOf(run, scene, level).finally(() => scene.close());
    const localize = await localizer(located, places, signal);
    const flown: Flown[][] = [];
    for (const [n, part] of places.entries()) {
      const pair: Flown[] = [];
      for (const [own, from, share] of [
        [scenario, 0, OWN_SHARE],
        [refined(scenario, refinements), OWN_SHARE, 1 - OWN_SHARE],
      ] as const) {
        signal?.throwIfAborted();
        pair.push(
          await fly({ ...located, scenario: localize(own, n), part }, join(scratch, `${n}-${pair.length}`), {
            pool,
            signal,
            onProgress: ({ done }) =>
              onProgress?.({ done: (n + from + share * done) / places.length, secondsLeft: null }),
          }),
        );
      }
      flown.push(pair);
    }
    const echoes = run.manifest.scenario.output.modes.flatMap((mode) =>
      scenario.layers.map((_, index) => ({
        mode,
        interface: index,
        ...echoMovement(flown.flatMap((pair) => pairsOf(pair, mode, index))),
      })),
    );
    return {
      placesM: places.map(({ fromM, toM }) => (fromM + toM) / 2),
      refinements,
      echoes,
      settled: echoes.every(({ outcome }) => outcome === 'settled'),
      seconds: (performance.now() - startMs) / 1000,
    };
  } finally {
    await Promise.all([dems.close(), given ? undefined : pool.close()]);
    tidyAway(scratch);
  }
}
