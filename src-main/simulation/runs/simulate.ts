// A run from start to finish.
import { existsSync } from 'node:fs';
import { InputError } from '../../../src-shared/input-error';
import { physicsOf, RUN_FORMAT, RUN_VERSION, type RunManifest } from '../../../src-shared/runs/manifest';
import type { RunEstimate, RunProgress, RunResult } from '../../../src-shared/runs/progress';
import { SOFTWARE_VERSION } from '../../../src-shared/version';
import { joinDetections } from '../../../src-worker/detection/readings';
import { linesKept } from '../../../src-worker/processing/kept-lines';
import { writeSealedJson } from '../../files/checksum';
import type { LocatedScenario } from '../../files/scenario-file';
import { pathFrom } from '../../files/shares';
import { discardArray } from '../store/checked';
import { detectionFile, manifestFile } from '../store/layout';
import { lockFolder } from '../store/lock';
import {
  checkFreeSpace,
  checkOutFolder,
  explainWriteError,
  removePartials,
  removeResults,
} from '../store/out-folder';
import { findManifest, readManifest, writeManifest, writeStarts } from '../store/run';
import { COLUMNS_PREFIX, writeTrack } from '../store/track-columns';
import { productsOf, startsOf, WORK_FOLDER } from './arrays';
import { asBegun } from './begun';
import { defaultThreads, estimateOf } from './estimate';
import { execute } from './execute';
import { identityOf } from './identity';
import { withPlan, type PlannedRun } from './planning';
import { createRunPool, type RunPool } from './pool';
import { cheapArrays, reuseResponses } from './reuse';
import { schedule } from './schedule';
import { stepsLeft } from './steps';
import { withStatus } from './verdict';

export interface SimulateOptions {
  threads?: number;
  /** A pool that outlives the run. Without one, the run makes its own. */
  pool?: RunPool;
  /** An earlier run. Its facet responses are taken where they still hold. */
  reuseFolder?: string;
  /** Whether a run of other settings in the folder is replaced. Otherwise it is refused. */
  overwrite?: boolean;
  /** False measures the echoes but keeps no radargram, as a sweep needs. */
  radargrams?: boolean;
  signal?: AbortSignal;
  /** From this call on, the folder can be opened as an unfinished run. */
  onStart?(estimate: RunEstimate): void;
  onProgress?(progress: RunProgress): void;
}

export function estimateRun(
  located: LocatedScenario,
  { signal }: { signal?: AbortSignal } = {},
): Promise<RunEstimate> {
  return withPlan(located, signal, (planned) => estimateOf(planned, defaultThreads()));
}

export function manifestOf(planned: PlannedRun, folder: string, radargrams: boolean): RunManifest {
  const { scenario, plan, scene, facetLines, warnings, waveform } = planned;
  return {
    format: RUN_FORMAT,
    version: RUN_VERSION,
    softwareVersion: SOFTWARE_VERSION,
    physics: physicsOf(scenario, planned.route.thinned, scene.physics),
    checksums: 'crc32',
    status: 'unfinished',
    scenario,
    scenarioFolder: pathFrom(folder, scene.folder),
    datum: planned.route.datumName ?? scene.datums.name,
    ...identityOf(planned),
    lines: linesKept(plan),
    linesPerChunk: plan.linesPerChunk / plan.keptEvery,
    columns: plan.focus && {
      count: plan.focus.columns.lines,
      looks: plan.focus.looks,
      perChunk: plan.focus.columnsPerChunk,
    },
    sampleRateHz: scenario.instrument.sampleRateHz,
    products: radargrams ? productsOf(plan) : [],
    facetLines,
    seconds: 0,
    warnings,
    sourceLabels: [...(scenario.source.direction ? ['Jupiter as a point'] : []), ...(waveform?.labels ?? [])],
  };
}

export function clearOtherRun(folder: string, manifest: RunManifest, overwrite?: boolean): void {
  if (!existsSync(manifestFile(folder))) return;
  const old = overwrite ? findManifest(folder) : readManifest(folder);
  if (!old) return removeResults(folder);
  if (old.fingerprint === manifest.fingerprint) return removePartials(folder);
  if (!overwrite) {
    const changed =
      old.softwareVersion !== SOFTWARE_VERSION
        ? `Echolith ${old.softwareVersion}`
        : old.physics !== manifest.physics
          ? 'other settings, or before a correction to the physics'
          : 'other settings or input files';
    throw new InputError(
      `${folder} holds a run made with ${changed}, and is left untouched. Choose another --out folder, or add --overwrite to replace it.`,
    );
  }
  writeManifest(folder, { ...old, status: 'unfinished' });
  removeResults(folder);
}

export function writeGeometry(
  folder: string,
  { plan, track, columnTrack }: PlannedRun,
  manifest: RunManifest,
): void {
  writeTrack(folder, track);
  if (columnTrack) writeTrack(folder, columnTrack, COLUMNS_PREFIX);
  for (const product of manifest.products) writeStarts(folder, product, startsOf(plan, product));
}

async function runPlanned(
  planned: PlannedRun,
  folder: string,
  pool: RunPool,
  options: SimulateOptions,
  startMs: number,
): Promise<RunResult> {
  const { radargrams = true, reuseFolder, signal, onProgress } = options;
  const manifest = manifestOf(planned, folder, radargrams);
  const steps = schedule(planned.plan, folder, { radargrams });
  const unlock = lockFolder(folder);
  try {
    clearOtherRun(folder, manifest, options.overwrite);
    checkFreeSpace(
      folder,
      stepsLeft(steps).reduce(
        (sum, { outputs }) => outputs.reduce((bytes, output) => bytes + output.bytes, sum),
        0,
      ),
    );
    writeManifest(folder, manifest);
    writeGeometry(folder, planned, manifest);
    if (reuseFolder !== undefined) await reuseResponses(reuseFolder, manifest.responseKeys, stepsLeft(steps));
    options.onStart?.(estimateOf(planned, pool.threads, radargrams));
    const measured = await execute(planned, folder, stepsLeft(steps), { pool, signal, onProgress });
    writeSealedJson(detectionFile(folder), withStatus(planned, joinDetections(measured)));
    for (const array of [WORK_FOLDER, ...(radargrams ? cheapArrays(steps) : [])]) discardArray(folder, array);
    const seconds = (performance.now() - startMs) / 1000;
    writeManifest(folder, { ...manifest, status: 'complete', seconds });
    return { lines: manifest.lines, facetLines: manifest.facetLines, seconds, warnings: manifest.warnings };
  } finally {
    unlock();
  }
}

/** Simulates into a folder. Where the folder holds part of the same run, it resumes. */
export async function simulate(
  located: LocatedScenario,
  folder: string,
  options: SimulateOptions = {},
): Promise<RunResult> {
  const startMs = performance.now();
  checkOutFolder(folder);
  if (options.reuseFolder !== undefined) readManifest(options.reuseFolder);
  // The threads start up while the run is planned.
  const pool = options.pool ?? createRunPool(options.threads);
  try {
    const run = (planned: PlannedRun): Promise<RunResult> =>
      runPlanned(planned, folder, pool, options, startMs).catch((error: unknown) =>
        Promise.reject(explainWriteError(error, folder)),
      );
    return await withPlan(asBegun(located, folder, options.overwrite), options.signal, run, {
      exact: true,
      pool,
    });
  } finally {
    if (!options.pool) await pool.close();
  }
}
