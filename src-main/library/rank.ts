import { basename, dirname, resolve } from 'node:path';
import { FIGURE_FORMATS } from '../../src-shared/figures/figure-request';
import { rankingCaveats, rankingNotes, rankingVerdict } from '../../src-shared/flybys/findings';
import { UNUSED_TRACK, usualShell } from '../../src-shared/flybys/shells';
import { standingsOf } from '../../src-shared/flybys/standings';
import { InputError } from '../../src-shared/input-error';
import { parseScenario } from '../../src-shared/scenario/check';
import { LIMITS } from '../../src-shared/scenario/limits';
import { MODES } from '../../src-shared/scenario/names';
import { readScenarioJson, type LocatedScenario } from '../files/scenario-file';
import { formatOf, writeTarget } from '../files/target';
import { encodeDrawing } from '../outputs/figures/kit/encode';
import { questionOf } from '../outputs/rankings/question';
import { drawRankingMap } from '../outputs/rankings/ranking-map';
import { writeReport } from '../outputs/reports/write-report';
import { rankFlybys } from '../simulation/rankings/rank-flybys';
import {
  BOOLEAN,
  checkedPath,
  checkOptions,
  FUNCTION,
  isRecord,
  oneOf,
  PATH,
  pathText,
  whole,
  type Rules,
} from './arguments';
import { FLYBY_RULES, kernelPaths } from './flybys';
import type { Path, RankOptions } from './types/options';
import type { RankResult } from './types/results';
import { work, WORK_RULES } from './work';

const { threads, overwrite, signal, scenarioFolder } = WORK_RULES;
const RULES: Rules<RankOptions> = {
  ...FLYBY_RULES,
  threads,
  overwrite,
  signal,
  scenarioFolder,
  scenario: {
    accepts: (value) => isRecord(value) || PATH.accepts(value),
    wanted: 'a scenario as an object, or the path of its file',
  },
  depthM: {
    accepts: (value) => typeof value === 'number' && value > 0 && value <= 1e6,
    wanted: 'a depth in metres, above 0 and up to 1000000',
  },
  interface: {
    accepts: (value) => Number.isInteger(value) || typeof value === 'string',
    wanted: "an interface's number, or the name of the layer under it",
  },
  mode: oneOf(MODES),
  places: whole(1, LIMITS.placesPerFlyby),
  focusPassive: BOOLEAN,
  map: PATH,
  report: PATH,
  onProgress: FUNCTION,
};

/** The scenario needs no track. The options' body and instrument take the place of its own. */
function shellOf({ scenario, scenarioFolder, body, instrument, depthM }: RankOptions): LocatedScenario {
  const unnamed = { folder: resolve(pathText(scenarioFolder ?? '.')), fileName: 'scenario' };
  if (scenario === undefined) {
    if (body) return { ...unnamed, scenario: usualShell(body, depthM, instrument) };
    throw new InputError('The body is missing. Name it, or give a scenario that does.');
  }
  if (depthM !== undefined)
    throw new InputError(
      "depthM is for when there is no scenario. Leave it out, and set the depth in the scenario's layers.",
    );
  const file = isRecord(scenario) ? undefined : pathText(scenario as Path);
  const where = file ? { folder: dirname(resolve(file)), fileName: basename(file) } : unnamed;
  const json = file ? readScenarioJson(file) : scenario;
  const own = {
    track: UNUSED_TRACK,
    ...(body && { body }),
    ...(instrument && { instrument: { preset: instrument } }),
  };
  return { ...where, scenario: parseScenario(isRecord(json) ? { ...json, ...own } : json, where.fileName) };
}

/** Simulates every flyby into a folder, and ranks them for one interface. It resumes an unfinished ranking there. */
export async function rank(
  kernels: Path | readonly Path[],
  folder: Path,
  options: RankOptions,
): Promise<RankResult> {
  const startMs = performance.now();
  const [paths, out] = [kernelPaths('rank', kernels), checkedPath('rank: folder', folder)];
  checkOptions('rank', options, RULES);
  const located = shellOf(options);
  const question = questionOf(located.scenario, options);
  const [map, report] = [options.map, options.report].map((path) => path && pathText(path));
  const mapFormat = map && formatOf(map, FIGURE_FORMATS);
  if (report) formatOf(report, ['pdf']);
  const order = { ...options, kernels: paths.map((path) => resolve(path)) };
  const ranking = await work(options, (common) =>
    rankFlybys(located, order, out, { ...common, onProgress: options.onProgress }),
  );
  if (map && mapFormat)
    await writeTarget(map, [await encodeDrawing(await drawRankingMap(ranking, question), mapFormat)]);
  if (report) await writeReport(out, report, question);
  const passes = standingsOf(ranking, question);
  return {
    spacecraft: ranking.spacecraft,
    body: ranking.body,
    interface: question.interface,
    verdict: rankingVerdict(ranking, passes, question),
    passes,
    orbits: ranking.orbits,
    notes: rankingNotes(ranking, passes),
    warnings: [...rankingCaveats(passes), ...ranking.warnings],
    seconds: (performance.now() - startMs) / 1000,
  };
}
