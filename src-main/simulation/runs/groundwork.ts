// What the plans of the pulse levels and of the focused levels share.
import {
  isFocusedLevel,
  isSlanted,
  type Illumination,
  type ResolvedScenario,
} from '../../../src-shared/scenario/scenario';
import { backgroundOf } from '../../../src-shared/scenario/noise';
import { sliceFlight } from '../../../src-worker/geometry/flight';
import type { Site } from '../../../src-worker/planning/facet-choice';
import { elevationsUnder } from '../../../src-worker/planning/nadir';
import type { Plan } from '../../../src-worker/planning/plan';
import { hash } from '../../../src-worker/signals/random';
import { Survey } from '../../../src-worker/planning/survey';
import type { TileSource } from '../../../src-worker/terrain/tiles';
import { clutterOf, clutterScopeOf, DemSpectra, scatters } from '../scene/clutter';
import { offTheDataError } from '../scene/off-data';
import { respacedRoute, routeOf } from '../scene/route';
import type { Route } from '../scene/routes/course';
import type { Scene } from '../scene/scene';
import { belowGroundError } from '../scene/site';
import { stagingOf, type SitedStage } from '../scene/staging';
import { tileSource, type TileMaking } from '../scene/tile-source';

export interface GroundStage extends SitedStage {
  tiles: TileSource;
  /** For cells, by their size. */
  tilesOf(sizeM: number): TileSource;
}

export interface Groundwork {
  scenario: ResolvedScenario;
  scene: Scene;
  route: Route;
  stages: GroundStage[];
  /** The stage that the scenario's facets are of, and its site. */
  lowest: number;
  site: Site;
  /** Of the facets, along the route. */
  survey: Survey;
  /** Each interface's elevation under each line. */
  nadirM: Float64Array[];
  illuminations: Illumination[];
}

function illuminationsOf({ output, source }: ResolvedScenario): Illumination[] {
  const pulsed = output.modes.some((mode) => mode !== 'passive');
  const lit = source.fluxWm2Hz > 0 && output.modes.some((mode) => mode !== 'active');
  return [...(pulsed ? (['active'] as const) : []), ...(lit ? (['external'] as const) : [])];
}

export function nadirOf(survey: Survey): Promise<Float64Array[]> {
  const { u, v } = survey.flight;
  return elevationsUnder(survey, (line) => [u[line], v[line]]);
}

export interface Mesh {
  spectra: DemSpectra;
  tilesOf(sizeM: number): TileSource;
}

/** What stages with facets of one size share. */
async function meshOf(scene: Scene, route: Route, { setup }: SitedStage, making: TileMaking): Promise<Mesh> {
  const spectra = new DemSpectra(scene, route, setup);
  const local = await spectra.localRoughness();
  const bySize = new Map<number, TileSource>();
  return {
    spectra,
    tilesOf(sizeM) {
      bySize.set(sizeM, bySize.get(sizeM) ?? tileSource(scene, route.ground, sizeM, making, local));
      return bySize.get(sizeM) as TileSource;
    },
  };
}

async function withCells(groundwork: Groundwork, meshes: readonly Mesh[]): Promise<Groundwork> {
  const { scenario, scene, route, survey, nadirM, illuminations, lowest } = groundwork;
  const scope = await clutterScopeOf(scene, route, survey, nadirM);
  const { clutterDelayS } = scope;
  const stages: GroundStage[] = [];
  for (const [n, stage] of groundwork.stages.entries()) {
    const { setup, tiles, lines } = stage;
    const flight = sliceFlight(route.flight, lines);
    const clutter = await clutterOf(
      scene,
      { ...route, flight },
      new Survey(setup, flight, tiles, survey.datumM),
      meshes[n].spectra,
      nadirM.map((values) => values.subarray(lines[0], lines[1] + 1)),
      illuminations,
      scope,
    );
    const facets = clutterDelayS === undefined ? setup.facets : { ...setup.facets, clutterDelayS };
    stages.push({ ...stage, setup: { ...setup, facets, clutter } });
  }
  return {
    ...groundwork,
    scenario: { ...scenario, facets: stages[lowest].setup.facets },
    stages,
    survey: Survey.of(stages, lowest, route.flight, survey.datumM),
  };
}

export async function layGroundwork(scene: Scene, making: TileMaking): Promise<Groundwork> {
  const { levels } = scene.scenario.output;
  // The focused levels choose their own lines, so the track's spacing must not change what they find.
  const plain = await (levels.every(isFocusedLevel) ? respacedRoute(scene, undefined) : routeOf(scene));
  return groundworkAlong(scene, plain, (route, stage) => meshOf(scene, route, stage, making));
}

export async function groundworkAlong(
  scene: Scene,
  plain: Route,
  meshFor: (route: Route, stage: SitedStage) => Promise<Mesh>,
): Promise<Groundwork> {
  const { levels } = scene.scenario.output;
  const staging = await stagingOf(scene, plain);
  const { scenario, route, lowest, datumM } = staging;
  const { flight } = route;
  const meshes: Mesh[] = [];
  for (const stage of staging.stages) {
    const first = staging.stages.findIndex(({ setup }) => setup.facets.sizeM === stage.setup.facets.sizeM);
    meshes.push(meshes[first] ?? (await meshFor(route, stage)));
  }
  const stages = staging.stages.map((stage, n) => ({
    ...stage,
    tiles: meshes[n].tilesOf(stage.setup.facets.sizeM),
    tilesOf: meshes[n].tilesOf,
  }));
  const survey = Survey.of(stages, lowest, flight, datumM);
  const nadirM = await nadirOf(survey);
  const sunk = nadirM[0].findIndex((groundM, line) => flight.altitudeM[line] <= groundM);
  if (sunk >= 0) throw belowGroundError(sunk, flight.altitudeM[sunk], nadirM[0][sunk]);
  const illuminations = illuminationsOf(scenario);
  if (!nadirM[0].some(Number.isFinite) && (illuminations[0] === 'active' || !isSlanted(scenario.source)))
    throw await offTheDataError(scene, route);
  const { site } = stages[lowest];
  const groundwork = { scenario, scene, route, stages, lowest, site, survey, nadirM, illuminations };
  const needsCells = scatters(scene) || scenario.targets?.length || levels.some(isFocusedLevel);
  return needsCells ? withCells(groundwork, meshes) : groundwork;
}

/** The part of a plan that does not depend on its levels. */
export function commonPlan({
  scenario,
  survey,
}: Groundwork): Omit<Plan, 'flight' | 'lightings' | 'receptions' | 'levels' | 'keptEvery' | 'linesPerChunk'> {
  return {
    setup: survey.setup,
    stages: survey.stages.map(({ fromS, setup }) => ({ fromS, setup })),
    modes: scenario.output.modes,
    background: { ...backgroundOf(scenario), seed: hash(scenario.seed, 4) },
    blanking: scenario.instrument.blanking === true,
    fluxWm2Hz: scenario.source.fluxWm2Hz,
    sourceBandwidthHz: scenario.instrument.bandwidthHz,
  };
}
