import { resolve } from 'node:path';
import { InputError } from '../../../src-shared/input-error';
import { resolveInput } from '../../files/input-path';
import type { LocatedScenario } from '../../files/scenario-file';
import { checkFile } from '../runs/identity';
import { withPlan, type PlannedRun, type PlanOptions } from '../runs/planning';
import type { Run } from '../store/run';

const SAME = { degrees: 0.1, metres: 10 };

/** A stored run's scenario, for questions that need its terrain. Its input files must not have changed. */
export function scenarioOfRun({ folder: runFolder, manifest }: Run): LocatedScenario {
  const folder = resolve(runFolder, manifest.scenarioFolder);
  for (const { path, sha256 } of manifest.inputs) {
    if (checkFile(resolveInput(folder, path, `An input of ${runFolder}`), folder).sha256 === sha256) continue;
    throw new InputError(
      `${path} has changed since ${runFolder} was simulated. Put the old file back, or run the scenario again.`,
    );
  }
  const { scenario, physics } = manifest;
  // The first physics took all ground for mirrors, and its runs are answered as they were made.
  const facets = physics === undefined ? { ...scenario.facets, mirrorsOnly: true } : scenario.facets;
  return {
    scenario: { ...scenario, facets },
    folder,
    fileName: runFolder,
    firstRelease: physics === undefined,
    physics,
  };
}

/** The first release misread some files, and an answer from the right ground would not be about its run. */
function checkSameGround({ folder, track: made }: Run, { track }: PlannedRun): void {
  const agree = (
    a: Float64Array | undefined,
    b: Float64Array | undefined,
    slack: number,
    turn = Infinity,
  ): boolean =>
    !a ||
    !b ||
    a.every(
      (value, line) =>
        !(Math.abs(value - b[line]) % turn > slack && Math.abs(value - b[line]) % turn < turn - slack),
    );
  if (
    agree(made.longitudeDeg, track.longitudeDeg, SAME.degrees, 360) &&
    agree(made.latitudeDeg, track.latitudeDeg, SAME.degrees) &&
    made.elevationM.every((metres, level) => agree(metres, track.elevationM[level], SAME.metres))
  )
    return;
  throw new InputError(
    `${folder} was made by a version that misread its track or a DEM. Run the scenario again.`,
  );
}

export async function withRunPlan<Result>(
  run: Run,
  signal: AbortSignal | undefined,
  use: (planned: PlannedRun) => Promise<Result>,
  options?: PlanOptions,
): Promise<Result> {
  const located = scenarioOfRun(run);
  const checked = (planned: PlannedRun): Promise<Result> => {
    if (located.firstRelease) checkSameGround(run, planned);
    return use(planned);
  };
  return withPlan(located, signal, checked, options);
}
