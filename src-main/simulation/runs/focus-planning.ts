// The plan of the focused levels, along columns of their own.
import { mean } from 'd3-array';
import {
  adaptiveSettings,
  illuminationOf,
  isFocusedLevel,
  isLevel,
  type Illumination,
} from '../../../src-shared/scenario/scenario';
import { physicsOf, TABLE_REVISION } from '../../../src-shared/runs/manifest';
import { sarSchema } from '../../../src-shared/scenario/schema';
import { formatCount, formatTime } from '../../../src-shared/units';
import {
  chooseAperture,
  columnLayout,
  defaultSpacingM,
  needsBackProjection,
  passivePulseSpacingM,
  pulseSpacingM,
  rowSpacingM,
} from '../../../src-worker/focusing/choices';
import {
  referencePathM,
  type FocusPlan,
  type FocusView,
  type Pulses,
} from '../../../src-worker/focusing/focus-plan';
import { STRETCH_SAMPLES } from '../../../src-worker/focusing/source-level';
import { mostOver, perLine, poseAt } from '../../../src-worker/geometry/flight';
import { sideBySide } from '../../../src-worker/planning/ahead';
import type { ClutterEnds } from '../../../src-worker/planning/clutter-end';
import { surveyClutter, type ClutterSurvey } from '../../../src-worker/planning/clutter-survey';
import {
  clutterShortfall,
  clutterWarnings,
  type ClutterShortfall,
} from '../../../src-worker/planning/clutter-warnings';
import { rounded } from '../../../src-worker/planning/facet-choice';
import { planLighting } from '../../../src-worker/planning/lighting';
import type { Specular } from '../../../src-worker/planning/nadir';
import type { Plan } from '../../../src-worker/planning/plan';
import { marginSamples, placeWindow } from '../../../src-worker/planning/reception';
import { partsOf, type Part } from '../../../src-worker/planning/stages';
import { Survey, type Station } from '../../../src-worker/planning/survey';
import { isUnlit, pathPerSampleM, type Setup } from '../../../src-worker/scattering/setup';
import { underSource } from '../scene/jupiter';
import { respacedRoute } from '../scene/route';
import type { Route } from '../scene/routes/course';
import { inProportion } from '../scene/staging';
import { commonPlan, nadirOf, type Groundwork } from './groundwork';
import type { PlannedLevels } from './pulse-planning';
import { trackOf, type ByIllumination } from './run-track';
import { plasmaOfView } from '../../../src-worker/planning/plasma-lags';

/** Back-projection's pulses are laid along a path of no more points than this. */
const MOST_PATH_POINTS = 20_000;

type Window = Pick<FocusView, 'offset' | 'samples'>;

/** Counted from the reference echo, so that a climb alone does not move it. */
function windowOn(
  { scenario }: Groundwork,
  { echoTimes }: ClutterSurvey,
  referenceM: Float64Array,
): Window & { lost: number } {
  const { instrument, output } = scenario;
  const most = Math.round(instrument.receiveWindowS * instrument.sampleRateHz);
  const margin = Math.min(marginSamples(instrument), Math.floor(most / 2));
  const [first, last, likelyLast] = [echoTimes.first, echoTimes.last, echoTimes.likelyLast].map(
    (time) => (column: number) => time(column) - referenceM[column] / pathPerSampleM(instrument),
  );
  const offset = Int32Array.from(placeWindow({ first, last }, referenceM.length, margin, most));
  const needed = Math.ceil(mostOver(offset.length, (column) => last(column) - offset[column])) + margin + 1;
  return {
    offset,
    samples: output.crop ? Math.min(most, needed) : most,
    lost: offset.filter((start, column) => likelyLast(column) - start > most).length,
  };
}

/** By stage. */
export function aperturesOf({ scenario, scene, stages, lowest }: Groundwork): FocusPlan['sar'][] {
  const sar = scenario.sar ?? sarSchema.parse({});
  const own = adaptiveSettings(scene.scenario).includes('sar.apertureM')
    ? { ...sar, apertureM: undefined }
    : sar;
  const chosen = stages.map(({ site }) => chooseAperture(own, scenario.instrument, site).apertureM);
  return chosen.map((apertureM, stage) => ({
    ...sar,
    apertureM:
      stage === lowest
        ? (sar.apertureM ?? apertureM)
        : inProportion(apertureM, chosen[lowest], sar.apertureM),
  }));
}

async function respaced({ scene, route, survey }: Groundwork, spacingM?: number): Promise<Route> {
  return underSource(scene, await respacedRoute(scene, spacingM, route.ground), survey.setup.world);
}

async function columnRoute(
  groundwork: Groundwork,
  sars: readonly FocusPlan['sar'][],
): Promise<Route & { spacingM?: number }> {
  const { scenario, route, stages } = groundwork;
  const { track, instrument, output } = scenario;
  const lengthM = route.flight.distanceM[route.flight.lines - 1];
  const usualM = (): number =>
    rounded(
      mean(stages, ({ site }, stage) => defaultSpacingM(instrument, sars[stage], site, lengthM)) as number,
    );
  const spacingM = sars[0].spacingM ?? (track.kind === 'table' ? undefined : usualM());
  if (spacingM === undefined && output.levels.every(isFocusedLevel)) return route;
  return { ...(await respaced(groundwork, spacingM)), spacingM };
}

/** A stage that has columns, with what its focusing rests on. */
interface FocusedPart extends Part {
  setup: Setup;
  sar: FocusPlan['sar'];
  leastHeightM: number;
}

const rowsOf = ({ setup, sar, leastHeightM }: FocusedPart, illumination: Illumination): number =>
  rowSpacingM(setup, sar, illumination, leastHeightM);

/** For each part. */
async function pulsesFor(
  groundwork: Groundwork,
  survey: Survey,
  focus: FocusPlan,
  parts: readonly FocusedPart[],
): Promise<Pulses[] | undefined> {
  const reachM: Pulses['reachM'] = {};
  const spacingsM = parts.map((): Pulses['spacingM'] => ({}));
  for (const illumination of ['active', 'external'] as const) {
    const view = focus.views[illumination];
    if (!view?.backProjected.includes(1)) continue;
    reachM[illumination] =
      survey.setup.permittivities.length > 1
        ? (await planLighting(survey, illumination, false)).lighting.shape.reachM
        : 0;
    parts.forEach(({ setup, sar, lines, leastHeightM }, n) => {
      if (isUnlit(setup, illumination)) return;
      spacingsM[n][illumination] =
        illumination === 'active'
          ? pulseSpacingM(setup, sar, leastHeightM)
          : passivePulseSpacingM(setup, { ...focus, sar }, lines, view.groundM);
    });
  }
  if (Object.keys(reachM).length === 0) return undefined;
  const { lines, distanceM } = focus.columns;
  const finestM = Math.min(...spacingsM.flatMap((own) => Object.values(own)));
  const level = isLevel(groundwork.scenario) && focus.sar.method !== 'backProjection';
  const { flight } = level
    ? { flight: focus.columns }
    : await respaced(groundwork, Math.max(finestM, distanceM[lines - 1] / MOST_PATH_POINTS));
  return spacingsM.map((spacingM) => ({ flight, spacingM, reachM, level }));
}

/** Its plan has the focused levels alone. */
export async function planFocus(groundwork: Groundwork): Promise<PlannedLevels & { focus: FocusPlan }> {
  const { scenario, scene, stages, lowest, illuminations } = groundwork;
  const { setup, datumM } = groundwork.survey;
  const { instrument, passive, output } = scenario;
  const chosen = aperturesOf(groundwork);
  const route = await columnRoute(groundwork, chosen);
  const { flight: columns, spacingM } = route;
  const sars = chosen.map((sar) => (spacingM === undefined ? sar : { ...sar, spacingM }));
  const survey = Survey.of(stages, lowest, columns, datumM);
  const nadirM = route === groundwork.route ? groundwork.nadirM : await nadirOf(survey);
  const parts = partsOf(stages, columns).map(({ stage, lines }): FocusedPart => {
    const belowM = (n: number): number =>
      nadirM[0][lines[0] + n] - columns.altitudeM[lines[0] + n] || -Infinity;
    const leastHeightM = Math.min(
      stages[stage].site.leastHeightM,
      -mostOver(lines[1] - lines[0] + 1, belowM),
    );
    return { stage, lines, setup: stages[stage].setup, sar: sars[stage], leastHeightM };
  });
  const layouts = parts.map((own) => columnLayout(own.setup, own.sar, columns, own.lines, own.leastHeightM));
  const autocorrelated = passive.method === 'auto';
  const focus: FocusPlan = {
    levels: output.levels.filter(isFocusedLevel),
    sar: sars[lowest],
    columns,
    looks: Math.max(...layouts.map(({ looks }) => looks)),
    columnsPerChunk: Math.min(...layouts.map(({ columnsPerChunk }) => columnsPerChunk)),
    datumM,
    views: {},
    correlation: {
      autocorrelated,
      lengthS: autocorrelated ? instrument.receiveWindowS : passive.referenceWindowS,
    },
  };
  const [specular, ends]: [ByIllumination<Specular>, ByIllumination<ClutterEnds>] = [{}, {}];
  const [warnings, stations]: [string[], Station[][]] = [[], []];
  const shortfalls: ClutterShortfall[] = [];
  const strided = physicsOf(scenario, false, scene.physics) === TABLE_REVISION;
  const surveyed = await sideBySide(illuminations, (own) =>
    surveyClutter(survey, stages, own, nadirM, true, strided),
  );
  for (const [illumination, cells] of surveyed) {
    const { groundM } = cells.lighting;
    const plasma = plasmaOfView(survey, illumination);
    const referenceM = perLine(
      columns.lines,
      (column) =>
        referencePathM(survey.at(column).setup, illumination, poseAt(setup.world, columns, column), datumM) +
        (plasma?.pathM[column] ?? 0),
    );
    const { lost, ...window } = windowOn(groundwork, cells, referenceM);
    const imaged = output.modes.map(illuminationOf).includes(illumination);
    const backProjected = new Uint8Array(columns.lines);
    for (const own of imaged ? parts : [])
      backProjected.set(
        needsBackProjection(own.setup, own.sar, illumination, columns, groundM, own.lines),
        own.lines[0],
      );
    focus.views[illumination] = {
      ...window,
      groundM,
      elevationM: cells.specular.elevationM,
      referencePathM: referenceM,
      plasma,
      rowM: Math.min(...parts.map((own) => rowsOf(own, illumination))),
      backProjected,
    };
    specular[illumination] = cells.specular;
    if (setup.clutter?.[illumination]?.scatters) ends[illumination] = cells.ends;
    stations.push(cells.stations);
    if (!imaged) continue;
    shortfalls.push(clutterShortfall(survey, illumination, cells));
    const windowS = formatTime(instrument.receiveWindowS);
    if (lost > 0)
      warnings.push(
        `In ${formatCount(lost)} of ${formatCount(columns.lines)} columns, ${illumination === 'active' ? 'active' : 'passive'} echoes fall outside the receive window of ${windowS}, and are lost. Raise instrument.receiveWindowS.`,
      );
    if (
      illumination === 'external' &&
      autocorrelated &&
      cells.specular.delayS
        .flatMap((delaysS) => delaysS.some((delayS) => delayS > instrument.receiveWindowS))
        .includes(true)
    )
      warnings.push(
        `Passive echoes come later than the receive window of ${windowS} that the autocorrelation spans, so they are lost. Raise instrument.receiveWindowS, fly lower, or set passive.method to "cross".`,
      );
  }
  const [pulses, common] = [await pulsesFor(groundwork, survey, focus, parts), commonPlan(groundwork)];
  parts.forEach((part, n) => {
    const views = illuminations.map((own) => [own, { ...focus.views[own], rowM: rowsOf(part, own) }]);
    common.stages[part.stage].focus = {
      sar: part.sar,
      // The focused level has a line for each look, so all its columns have as many.
      looks: focus.levels.includes('focused') ? focus.looks : layouts[n].looks,
      views: Object.fromEntries(views) as FocusPlan['views'],
      pulses: pulses?.[n],
    };
  });
  const plan: Plan = {
    ...common,
    flight: columns,
    lightings: {},
    receptions: {},
    levels: [],
    focus,
    keptEvery: 1,
    linesPerChunk: focus.columnsPerChunk,
  };
  const { sampleRateHz, bandwidthHz } = instrument;
  const lastSample = Math.round(columns.timeS[columns.lines - 1] * sampleRateHz) + STRETCH_SAMPLES;
  return {
    plan,
    focus,
    specular,
    survey,
    ends,
    groundM: { active: focus.views.active?.groundM, external: focus.views.external?.groundM },
    track: await trackOf(scene, route, survey, nadirM, specular, ends),
    stations: stations[0],
    need: focus.views.external && {
      sampleRateHz,
      bandwidthHz,
      firstSample: 0,
      lastSample,
      longestLag: STRETCH_SAMPLES,
      seed: scenario.seed,
    },
    warnings: [...clutterWarnings(shortfalls), ...warnings],
  };
}
