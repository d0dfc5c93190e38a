import type { SweepOutcome, SweepProgress, SweptSetting } from '../../src-shared/sweeps/sweep';
import type { LocatedScenario } from '../files/scenario-file';
import { createRunPool, type RunPool } from '../runs/pool';
import { readManifest } from '../store/run';
import { gatherSweep } from './gather';
import { withSweepFolder, type PreparedSweep, type PrepareOptions } from './prepare';
import { runCases } from './run-cases';

export interface SweepOptions extends PrepareOptions {
  threads?: number;
  /** A pool that outlives the sweep. Without one, the sweep makes its own. */
  pool?: RunPool;
  /** An earlier run. The first case takes its facet responses where they still hold. */
  reuseFolder?: string;
  /** False leaves the figures' files out, for a caller that draws its own. */
  figures?: boolean;
  /** From its first call on, `readSweep` can open the folder. */
  onProgress?(progress: SweepProgress): void;
}

async function runMissing(
  { folder, manifest, cases, missing }: PreparedSweep,
  options: SweepOptions,
): Promise<void> {
  const [startMs, before] = [performance.now(), cases.length - missing.length];
  const onProgress = (count: number): void => {
    const elapsedS = (performance.now() - startMs) / 1000;
    options.onProgress?.({
      done: (before + count) / cases.length,
      secondsLeft: count >= 1 ? (elapsedS * (missing.length - count)) / count : null,
      casesDone: before + Math.floor(count),
      cases: cases.length,
    });
  };
  onProgress(0);
  if (missing.length === 0) return;
  const pool = options.pool ?? createRunPool(options.threads);
  try {
    await runCases(folder, manifest, missing, { ...options, pool, onProgress });
  } finally {
    if (!options.pool) await pool.close();
  }
}

/** Runs every combination that the folder lacks, then writes summary.csv and the figures. */
export async function runSweep(
  located: LocatedScenario,
  settings: SweptSetting[],
  folder: string,
  options: SweepOptions = {},
): Promise<SweepOutcome> {
  const startMs = performance.now();
  if (options.reuseFolder !== undefined) readManifest(options.reuseFolder);
  return withSweepFolder(located, settings, folder, options, async (prepared) => {
    await runMissing(prepared, options);
    const gathered = await gatherSweep(folder, options);
    return { ...gathered, simulated: prepared.missing.length, seconds: (performance.now() - startMs) / 1000 };
  });
}
