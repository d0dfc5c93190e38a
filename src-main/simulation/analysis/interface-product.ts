import { InputError } from '../../../src-shared/input-error';
import type { Product } from '../../../src-shared/runs/manifest';
import { isFocusedLevel } from '../../../src-shared/scenario/scenario';
import { focusOf } from '../../../src-worker/focusing/focus-plan';
import { productOf, startsOf, WORK_FOLDER } from '../runs/arrays';
import { execute, type Execution } from '../runs/execute';
import { identityOf } from '../runs/identity';
import { createRunPool } from '../runs/pool';
import { schedule } from '../runs/schedule';
import { stepsLeft } from '../runs/steps';
import { discardArray } from '../store/checked';
import { lockFolder } from '../store/lock';
import { checkOutFolder, explainWriteError } from '../store/out-folder';
import type { Run } from '../store/run';
import { withRunPlan } from './replan';

/** A radargram of one interface's echoes alone. It is made from the run's responses when first asked for, and kept in its folder. */
export async function interfaceProduct(
  run: Run,
  whole: Product,
  index: number,
  execution: Partial<Execution> = {},
): Promise<Product> {
  const { scenario, fingerprint } = run.manifest;
  if (!Number.isInteger(index) || index < 0 || index >= scenario.layers.length) {
    throw new InputError(
      `${run.folder} has no interface ${index}. Choose from 0 (the surface) to ${scenario.layers.length - 1}.`,
    );
  }
  const product = { ...whole, interface: index };
  if (Array.from({ length: run.chunksOf(product) }).every((_, chunk) => run.hasChunk(product, chunk)))
    return product;
  checkOutFolder(run.folder);
  const pool = execution.pool ?? createRunPool();
  let unlock: (() => void) | undefined;
  try {
    unlock = lockFolder(run.folder);
    await withRunPlan(
      run,
      execution.signal,
      async (planned) => {
        if (identityOf(planned, run.manifest).fingerprint !== fingerprint) {
          throw new InputError(
            `${run.folder} was made from files that have been touched since. Run the scenario again to see one interface alone.`,
          );
        }
        const { mode, level } = product;
        const startsS = startsOf(planned.plan, whole);
        if (
          productOf(planned.plan, mode, level).samples !== whole.samples ||
          run.startS(whole).some((startS, line) => Math.abs(startS - startsS[line]) > 1e-10)
        )
          throw new InputError(
            `${run.folder} was made with other windows than this Echolith would choose. Run the scenario again to see one interface alone.`,
          );
        const { active, external } = planned.plan.lightings;
        const lightings = {
          active: mode === 'passive' ? undefined : active,
          external: mode === 'active' ? undefined : external,
        };
        const plan = {
          ...planned.plan,
          modes: [mode],
          levels: isFocusedLevel(level) ? [] : [level],
          focus: isFocusedLevel(level) ? { ...focusOf(planned.plan), levels: [level] } : undefined,
          receptions: { [mode]: planned.plan.receptions[mode] },
          lightings,
          onlyInterface: index,
        };
        const waveform = mode === 'active' ? undefined : planned.waveform;
        await execute({ ...planned, plan, waveform }, run.folder, stepsLeft(schedule(plan, run.folder)), {
          ...execution,
          pool,
        });
      },
      { exact: true, pool },
    );
    discardArray(run.folder, WORK_FOLDER);
    return product;
  } catch (error) {
    throw explainWriteError(error, run.folder);
  } finally {
    unlock?.();
    if (!execution.pool) await pool.close();
  }
}
