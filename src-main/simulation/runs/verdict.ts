// What a run's verdict rests on, besides the echoes that the pool measures.
import { median } from 'd3-array';
import type { Detection } from '../../../src-shared/runs/detection';
import { illuminationOf } from '../../../src-shared/scenario/scenario';
import { statusOf, type ClutterCuts } from '../../../src-worker/detection/doubts';
import { sourceShare } from '../../../src-worker/detection/radar-equation';
import { stationsOf } from '../../../src-worker/detection/readings';
import { soundingsAt, type Sounding } from '../../../src-worker/detection/soundings';
import { independentLooks } from '../../../src-worker/focusing/choices';
import { focusOf } from '../../../src-worker/focusing/focus-plan';
import { meanSpacingM } from '../../../src-worker/geometry/flight';
import { stationShares } from '../../../src-worker/geometry/track-shares';
import { sideBySide } from '../../../src-worker/planning/ahead';
import { sourceLossAt } from '../../../src-worker/planning/source-warnings';
import type { Plan } from '../../../src-worker/planning/plan';
import { stageViews, type StageView } from '../../../src-worker/planning/stage-faults';
import { lookOfStation } from '../../../src-worker/planning/plasma-faults';
import { externalAmplitude } from '../../../src-worker/scattering/setup';
import type { PlannedRun } from './planning';
import type { PlannedLevels } from './pulse-planning';
import type { ByIllumination } from './run-track';

/** Stations whose shares of the track differ by less than this count alike. */
const EVEN_WITHIN = 1e-3;

/** `measured` is the plan of the most processed level. */
export async function soundStations(
  measured: PlannedLevels,
): Promise<{ soundings: ByIllumination<Sounding[]>; cuts: ByIllumination<ClutterCuts> }> {
  const { plan, survey } = measured;
  const lines = stationsOf(plan);
  const [soundings, cuts]: [ByIllumination<Sounding[]>, ByIllumination<ClutterCuts>] = [{}, {}];
  await sideBySide(['active', 'external'] as const, async (illumination) => {
    const [specular, groundM, ends] = [
      measured.specular[illumination],
      measured.groundM[illumination],
      measured.ends[illumination],
    ];
    if (!specular || !groundM) return;
    soundings[illumination] = await soundingsAt(
      survey,
      illumination,
      lines,
      specular,
      groundM,
      plan.focus !== undefined,
    );
    cuts[illumination] = ends && { dataS: lines.map(ends.dataS), rimS: lines.map(ends.rimS) };
  });
  return { soundings, cuts };
}

function sourceOverBackground(plan: Plan): Detection['sourceOverBackground'] {
  const { setup, background, soundings } = plan;
  const share = median(soundings?.external ?? [], ({ line, elevationsM }) =>
    sourceShare(setup, lookOfStation(plan, 'external', line), elevationsM),
  );
  if (!share || background.powerW === 0) return undefined;
  // Both by their power in a hertz, since a source may fill only part of the band.
  const sourceW =
    share * externalAmplitude(setup.instrument, plan.fluxWm2Hz, setup.instrument.bandwidthHz) ** 2;
  return { ratio: sourceW / background.powerW, inSamples: background.inSamples };
}

/** The independent looks at some columns. */
function looksAt(views: readonly StageView[], columns: readonly number[], spacingM?: number): number[] {
  return views.flatMap(({ plan, site, lines: [first, last] }) => {
    const looks = independentLooks(
      plan.setup.instrument,
      focusOf(plan),
      spacingM ?? meanSpacingM(plan.flight),
      site,
    );
    return columns.filter((column) => column >= first && column <= last).map(() => looks);
  });
}

/** A measurement, with how far each of its verdicts can be trusted. The looks are those of columns `spacingM` apart, else of the plan's own. */
export function withStatus(
  { scenario, plan, site, stages, cuts }: Pick<PlannedRun, 'scenario' | 'plan' | 'site' | 'stages' | 'cuts'>,
  measured: Detection,
  spacingM?: number,
): Detection {
  const views = stageViews(
    plan,
    stages.map((stage) => stage.site),
    plan.focus?.columns,
  );
  const looks = plan.focus && measured.level !== 'focused' ? looksAt(views, measured.lines, spacingM) : [1];
  const status = plan.modes.map((mode) => [
    mode,
    scenario.layers.map((_, level) =>
      statusOf({ scenario, plan, site, views, cuts: cuts[illuminationOf(mode)] }, mode, level),
    ),
  ]);
  const flight = plan.focus?.columns ?? plan.flight;
  const shares = stationShares(flight, measured.lines.length);
  const losses = (plan.soundings?.external ?? []).map(({ line }) => sourceLossAt(plan.setup, flight, line));
  return {
    ...measured,
    ...(shares.some((share) => Math.abs(share * shares.length - 1) > EVEN_WITHIN) && {
      stationShares: shares,
    }),
    ...(plan.modes.includes('passive') && losses.some(Boolean) && { sourceLosses: losses }),
    status: Object.fromEntries(status),
    looks: median(looks),
    ...(looks.some((count) => count !== looks[0]) && { stationLooks: looks }),
    sourceOverBackground: sourceOverBackground(plan),
  };
}
