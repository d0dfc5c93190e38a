import { resolve } from 'node:path';
import { InputError } from '../../src-shared/input-error';
import { identityOf } from '../runs/identity';
import { withPlan, type PlannedRun } from '../runs/planning';
import type { Run } from '../store/run';

/** Plans a stored run again, for questions that need its terrain. Its input files must not have changed. */
export function withRunPlan<Result>(
  run: Run,
  signal: AbortSignal | undefined,
  use: (planned: PlannedRun) => Promise<Result>,
): Promise<Result> {
  const { scenario, scenarioFolder, inputs } = run.manifest;
  return withPlan(
    { scenario, folder: resolve(run.folder, scenarioFolder), fileName: run.folder },
    signal,
    (planned) => {
      const changed = identityOf(planned).inputs.find(
        ({ sha256 }) => !inputs.some((input) => input.sha256 === sha256),
      );
      if (changed)
        throw new InputError(
          `${changed.path} has changed since ${run.folder} was simulated. Put the old file back, or run the scenario again.`,
        );
      return use(planned);
    },
  );
}
