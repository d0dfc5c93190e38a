// Kernels and a scenario → every flyby with its places, none of them judged yet.
import { createHash } from 'node:crypto';
import { canonical, inputSettings } from '../../../src-shared/api/draft';
import { FARTHEST_FLYBY_M, usableAltitudesM } from '../../../src-shared/flybys/altitudes';
import {
  RANKING_FORMAT,
  RANKING_VERSION,
  type Pass,
  type Place,
  type Ranking,
} from '../../../src-shared/flybys/ranking';
import { forRanking } from '../../../src-shared/flybys/shells';
import { InputError } from '../../../src-shared/input-error';
import { physicsOf } from '../../../src-shared/runs/manifest';
import { parseScenario } from '../../../src-shared/scenario/check';
import { BODY_NAMES } from '../../../src-shared/scenario/presets';
import { instrumentOf, type Layer, type Scenario } from '../../../src-shared/scenario/scenario';
import { SOFTWARE_VERSION } from '../../../src-shared/version';
import { resolveInput } from '../../files/input-path';
import { findFlybys } from '../../inputs/kernels/flybys';
import { kernelFiles } from '../../inputs/kernels/kernel-files';
import { checkFile } from '../runs/identity';
import { openScene, type SceneSource } from '../scene/scene';
import { groundUnder } from './place-ground';
import { placesAlong } from './places';

/** Odd, so that one lies at closest approach. */
const USUAL_PLACES = 11;

export interface RankingOrder {
  /** Absolute paths. */
  kernels: string[];
  spacecraft?: string | number;
  ceilingM?: number;
  farthestM?: number;
  /** On each flyby. */
  places?: number;
  focusPassive?: boolean;
}

export interface PlannedRanking {
  ranking: Ranking;
  layersUnder: Map<Place, Layer[]>;
}

/** Such as a recording or a gain table. */
function otherFiles(scenario: Scenario, folder: string): string[] {
  return inputSettings(scenario).map(({ key, holder }) => resolveInput(folder, holder.path, key));
}

/** Files count by their content, and names not at all. */
function fingerprintOf(scenario: Scenario, others: unknown): string {
  const settings = JSON.stringify(scenario, (key, value: unknown) =>
    ['path', 'name', 'description'].includes(key) ? undefined : value,
  );
  return createHash('sha256')
    .update(canonical([SOFTWARE_VERSION, physicsOf(scenario), JSON.parse(settings), others]))
    .digest('hex');
}

export async function planRanking(located: SceneSource, order: RankingOrder): Promise<PlannedRanking> {
  const scenario = parseScenario(forRanking(located.scenario), located.fileName);
  const body = BODY_NAMES.find((name) => name === scenario.body);
  if (!body)
    throw new InputError(
      `${located.fileName}: body must name the body that is passed. Use one of ${BODY_NAMES.join(', ')}.`,
    );
  const {
    ceilingM,
    farthestM = FARTHEST_FLYBY_M,
    places: count = USUAL_PLACES,
    focusPassive = false,
  } = order;
  const kernels = kernelFiles(located.folder, order.kernels);
  const search = {
    farthestAltitudeM: farthestM,
    usableAltitudesM: usableAltitudesM(instrumentOf(scenario), ceilingM),
  };
  const { flybys, ...list } = await findFlybys(kernels, { spacecraft: order.spacecraft, body }, search);
  const scene = await openScene({ ...located, scenario });
  try {
    const [passes, layersUnder] = [[] as Pass[], new Map<Place, Layer[]>()];
    for (const flyby of flybys) {
      const places: Place[] = [];
      for (const bare of await placesAlong(kernels, { spacecraft: list.spacecraft, body }, flyby, count)) {
        const { ground, layers } = await groundUnder(scene, bare);
        places.push({ ...bare, ground });
        layersUnder.set(places[places.length - 1], layers);
      }
      passes.push({ ...flyby, places });
    }
    const files = [
      ...kernels.map(({ file }) => file),
      ...scene.dems.flatMap((dem) => dem?.files ?? []),
      ...otherFiles(scenario, located.folder),
    ];
    const checked = [...new Set(files)].map((file) => checkFile(file, located.folder));
    const stamps = checked.map(({ stamp }) => stamp);
    const ranking: Ranking = {
      format: RANKING_FORMAT,
      version: RANKING_VERSION,
      softwareVersion: SOFTWARE_VERSION,
      fingerprint: fingerprintOf(scenario, [stamps, list.spacecraft, search, count, focusPassive]),
      scenario,
      inputs: checked.map(({ path, bytes, sha256, sampled }) => ({ path, bytes, sha256, sampled })),
      ...list,
      warnings: [...list.warnings, ...scene.warnings],
      passes,
    };
    return { ranking, layersUnder };
  } finally {
    await scene.close();
  }
}
