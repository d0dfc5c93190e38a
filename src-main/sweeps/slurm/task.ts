import { InputError } from '../../../src-shared/input-error';
import { SOFTWARE_VERSION } from '../../../src-shared/version';
import { createRunPool } from '../../runs/pool';
import { inReuseOrder, listCases } from '../case-list';
import { runCases } from '../run-cases';
import { readResult, readSweepManifest } from '../store';
import { readTaskList } from './ledger';

/** Runs one task of a job array, on the cores that Slurm gave it, and says how many cases that was. */
export async function runTask(folder: string, taskList: string, threads?: number): Promise<number> {
  const { SLURM_ARRAY_TASK_ID, SLURM_CPUS_PER_TASK } = process.env;
  const manifest = readSweepManifest(folder);
  const ids = new Set(readTaskList(folder, taskList)[Number(SLURM_ARRAY_TASK_ID)]);
  if (ids.size === 0)
    throw new InputError(`${folder} lists no such task. Submit tasks with "echolith sweep … --slurm".`);
  if (manifest.softwareVersion !== SOFTWARE_VERSION) {
    throw new InputError(
      `${folder} was submitted with Echolith ${manifest.softwareVersion}, but this is ${SOFTWARE_VERSION}. Put that version back, or submit again with --overwrite.`,
    );
  }
  const cases = inReuseOrder(
    listCases(folder, manifest).filter(({ id }) => ids.has(id) && !readResult(folder, manifest, id)),
  );
  // A cancelled task gives its lock back, so that another node can resume the case at once.
  const cancel = new AbortController();
  process.once('SIGTERM', () => cancel.abort(new Error('The task was cancelled.')));
  const pool = createRunPool(threads ?? (Number(SLURM_CPUS_PER_TASK) || 1));
  try {
    await runCases(folder, manifest, cases, { pool, signal: cancel.signal });
  } finally {
    await pool.close();
  }
  return cases.length;
}
