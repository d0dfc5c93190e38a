// A run that is wanted for its verdict alone. It has no manifest, track or hashes, so it cannot be opened or resumed.
import type { Detection } from '../../../src-shared/runs/detection';
import { joinDetections } from '../../../src-worker/detection/readings';
import { tidyAway } from '../../files/patient';
import type { SceneSource } from '../scene/scene';
import { execute, type Execution } from './execute';
import { withPlan, type PlannedRun } from './planning';
import { schedule } from './schedule';
import { withStatus } from './verdict';

/** The steps hand their work on through `scratchFolder`, which is then removed. */
export function measureRun(
  located: SceneSource,
  scratchFolder: string,
  execution: Execution,
): Promise<Detection> {
  const measure = async (planned: PlannedRun): Promise<Detection> => {
    const steps = schedule(planned.plan, scratchFolder, { radargrams: false });
    return withStatus(planned, joinDetections(await execute(planned, scratchFolder, steps, execution)));
  };
  return withPlan(located, execution.signal, measure, { exact: true }).finally(() => tidyAway(scratchFolder));
}
