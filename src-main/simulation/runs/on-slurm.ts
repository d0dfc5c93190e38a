// One long run on Slurm: each task does a stretch, and a last job finishes the run as resuming would.
import { join } from 'node:path';
import { sum } from 'd3-array';
import * as z from 'zod';
import { InputError } from '../../../src-shared/input-error';
import type { RunResult } from '../../../src-shared/runs/progress';
import { scenarioSchema } from '../../../src-shared/scenario/schema';
import { writeWhole } from '../../files/atomic';
import { readJson } from '../../files/read-json';
import type { LocatedScenario } from '../../files/scenario-file';
import { SLURM_FOLDER } from '../slurm/ledger';
import {
  hasLiveTasks,
  openCluster,
  submitMissing,
  type SlurmOptions,
  type Submission,
} from '../slurm/submit';
import { ownTask } from '../slurm/task';
import { removeChecked } from '../store/checked';
import { lockFolder } from '../store/lock';
import { checkOutFolder, explainWriteError } from '../store/out-folder';
import { findManifest, readManifest, writeManifest } from '../store/run';
import { asBegun } from './begun';
import { execute } from './execute';
import { identityOf } from './identity';
import { withPlan, type PlannedRun } from './planning';
import { createRunPool } from './pool';
import { schedule } from './schedule';
import { clearOtherRun, manifestOf, simulate, writeGeometry } from './simulate';
import { stretchesLeft } from './stretches';

export const MOST_STRETCHES = 1000;
/** Of one core. Every task plans the whole run first, so much shorter ones gain little. */
const STRETCH_S = 300;

/** The scenario as it was submitted, so that editing its file does not reach the jobs. */
const submittedSchema = z.object({
  located: z.object({
    scenario: scenarioSchema,
    folder: z.string(),
    fileName: z.string(),
    warnings: z.array(z.string()).optional(),
  }),
  stretches: z.int().min(1).max(MOST_STRETCHES),
});
type Submitted = z.output<typeof submittedSchema>;

const submittedFile = (folder: string): string => join(folder, SLURM_FOLDER, 'run.json');
const findSubmitted = (folder: string): Submitted | undefined =>
  submittedSchema.safeParse(readJson(submittedFile(folder))).data;

const missingOf = (stretches: unknown[][]): string[] =>
  stretches.flatMap((steps, n) => (steps.length > 0 ? [String(n)] : []));

/** Submits the stretches that are neither finished, queued nor running, and a job that finishes the run. */
export async function submitRun(
  located: LocatedScenario,
  folder: string,
  options: SlurmOptions & { stretches?: number; overwrite?: boolean },
): Promise<Submission & { stretches: number; warnings: string[] }> {
  const cluster = await openCluster('run', folder, options);
  checkOutFolder(folder);
  const submit = async (planned: PlannedRun): ReturnType<typeof submitRun> => {
    const [manifest, steps] = [manifestOf(planned, folder, true), schedule(planned.plan, folder)];
    const unlock = lockFolder(folder);
    try {
      const isLive = await hasLiveTasks(folder);
      const isSame = findManifest(folder)?.fingerprint === manifest.fingerprint;
      const before = isSame ? findSubmitted(folder)?.stretches : undefined;
      const usual = Math.min(
        MOST_STRETCHES,
        Math.max(2, Math.ceil(sum(steps, ({ seconds }) => seconds) / STRETCH_S)),
      );
      const count = options.stretches ?? before ?? usual;
      if (isLive && count !== before) {
        throw new InputError(
          `${folder} has tasks of other settings or stretches in Slurm's queue. Cancel them with scancel, or choose another --out folder.`,
        );
      }
      // Clearing would take away the files that running tasks are writing.
      if (!isSame) {
        clearOtherRun(folder, manifest, options.overwrite);
        writeManifest(folder, manifest);
        writeGeometry(folder, planned, manifest);
      }
      writeWhole(submittedFile(folder), JSON.stringify({ located, stretches: count }));
      const stretches = stretchesLeft(steps, count).length;
      const submission = await submitMissing(cluster, stretches, () =>
        missingOf(stretchesLeft(steps, count)),
      );
      return { stretches, ...submission, warnings: manifest.warnings };
    } finally {
      unlock();
    }
  };
  return withPlan(asBegun(located, folder, options.overwrite), undefined, submit, { exact: true }).catch(
    (error: unknown) => Promise.reject(explainWriteError(error, folder)),
  );
}

function withSubmitted<Result>(
  folder: string,
  use: (planned: PlannedRun, submitted: Submitted, fingerprint: string) => Promise<Result> | Result,
): Promise<Result> {
  const submitted = findSubmitted(folder);
  if (!submitted)
    throw new InputError(`${folder} was not submitted to Slurm. Do so with "echolith run … --slurm".`);
  const checked = (planned: PlannedRun): Promise<Result> | Result => {
    const { fingerprint } = identityOf(planned);
    if (fingerprint === readManifest(folder).fingerprint) return use(planned, submitted, fingerprint);
    throw new InputError(
      `${folder} was submitted with other input files, settings or version of Echolith. Put them back, or submit again with --overwrite.`,
    );
  };
  return withPlan(asBegun(submitted.located, folder), undefined, checked, { exact: true });
}

/** Runs one task of a job array. It takes no lock, since the others write beside it. */
export async function runStretch(folder: string, taskList: string, threads?: number): Promise<void> {
  const task = ownTask(folder, taskList, threads);
  const pool = createRunPool(task.threads);
  try {
    await withSubmitted(folder, async (planned, { stretches }, fingerprint) => {
      for (const id of task.ids) {
        const steps = stretchesLeft(schedule(planned.plan, folder), stretches)[Number(id)] ?? [];
        // A run that has replaced this one must never take these files for its own.
        const onProgress = (): void => {
          if (readManifest(folder).fingerprint === fingerprint) return;
          for (const { file } of steps.flatMap(({ outputs }) => outputs)) removeChecked(file);
          throw new InputError(
            `${folder} was given to another run while this task worked. Run that one again.`,
          );
        };
        await execute(planned, folder, steps, { pool, signal: task.signal, onProgress });
      }
    });
  } finally {
    await pool.close();
  }
}

/** Measures the echoes and marks the run complete, once every stretch is there. */
export async function gatherRun(folder: string, threads = 1): Promise<RunResult> {
  const located = await withSubmitted(folder, ({ plan }, submitted) => {
    const stretches = stretchesLeft(schedule(plan, folder), submitted.stretches);
    const missing = missingOf(stretches).length;
    if (missing === 0) return submitted.located;
    throw new InputError(
      `${folder} lacks ${missing} of its ${stretches.length} stretches. Give the same "echolith run" command again to make them.`,
    );
  });
  return simulate(located, folder, { threads });
}
