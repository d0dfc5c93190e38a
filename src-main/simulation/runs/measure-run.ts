// A run that is wanted for its verdict alone. It has no manifest, track or hashes, so it cannot be opened or resumed.
import type { Detection } from '../../../src-shared/runs/detection';
import { joinDetections } from '../../../src-worker/detection/readings';
import { skyWarnings } from '../../../src-worker/planning/source-warnings';
import { tidyAway } from '../../files/patient';
import type { SceneSource } from '../scene/scene';
import { execute, type Execution } from './execute';
import { withPlan, type PlannedRun } from './planning';
import { schedule } from './schedule';
import { withStatus } from './verdict';

export interface Measured {
  detection: Detection;
  /** Less that of Jupiter's place, which the detection holds. */
  warnings: string[];
}

/** The steps hand their work on through `scratchFolder`, which is then removed. */
export function measureRun(
  located: SceneSource,
  scratchFolder: string,
  execution: Execution,
): Promise<Measured> {
  const measure = async (planned: PlannedRun): Promise<Measured> => {
    const steps = schedule(planned.plan, scratchFolder, { radargrams: false });
    const parts = await execute(planned, scratchFolder, steps, execution);
    const ofSky = [...skyWarnings(planned.plan)];
    return {
      detection: withStatus(planned, joinDetections(parts)),
      warnings: planned.warnings.filter((warning) => !ofSky.includes(warning)),
    };
  };
  return withPlan(located, execution.signal, measure, { exact: true, pool: execution.pool }).finally(() =>
    tidyAway(scratchFolder),
  );
}
