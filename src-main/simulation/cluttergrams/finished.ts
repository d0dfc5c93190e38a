// Tells a finished cluttergram without planning it again, so that a long batch resumes at once.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { physicsOf, type InputFile, type RunManifest } from '../../../src-shared/runs/manifest';
import type { Scenario } from '../../../src-shared/scenario/scenario';
import { SOFTWARE_VERSION } from '../../../src-shared/version';
import { readDetection } from '../analysis/detection';
import { holds } from '../runs/begun';
import { checkFile } from '../runs/identity';
import { manifestFile } from '../store/layout';
import { openRun } from '../store/run';

export class FinishedRuns {
  /** The DEM is read once, however many tables there are. */
  private readonly checksums = new Map<string, string>();

  /** The run's manifest, if it is intact and of this scenario and these files. With `overwrite`, it must be of the latest revision too. */
  find(runFolder: string, scenario: Scenario, overwrite = false): RunManifest | undefined {
    try {
      const run = openRun(runFolder);
      const { manifest } = run;
      const madeMs = statSync(manifestFile(runFolder)).mtimeMs;
      const same =
        manifest.softwareVersion === SOFTWARE_VERSION &&
        manifest.physics === physicsOf(scenario, false, overwrite ? Infinity : manifest.physics) &&
        holds(manifest.scenario, scenario) &&
        manifest.scenario.layers.every(({ top }) => !top.roughness) &&
        !manifest.scenario.targets &&
        manifest.inputs.every((input) =>
          this.isUnchanged(resolve(runFolder, manifest.scenarioFolder, input.path), input, madeMs),
        );
      if (!same) return undefined;
      run.verify();
      readDetection(run);
      return manifest;
    } catch {
      // Whatever is wrong with the folder, running into it mends or explains it.
      return undefined;
    }
  }

  private isUnchanged(file: string, { sha256, sampled }: InputFile, madeMs: number): boolean {
    if (!this.checksums.has(file)) this.checksums.set(file, checkFile(file, '.').sha256);
    return this.checksums.get(file) === sha256 && (!sampled || statSync(file).mtimeMs <= madeMs);
  }
}
