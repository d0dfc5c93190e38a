import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageFile } from '../src-main/files/package-files';
import type { ScenarioInput } from '../src-shared/scenario/scenario';

export interface Timing {
  wallS: number;
  cpuS: number;
  peakBytes: number;
  facetLines: number;
}

const REPEATS = 2;
const USAGE_AT_EXIT = `process.on('exit', () => require('worker_threads').isMainThread && console.log(JSON.stringify(process.resourceUsage())));`;

export const example = (name: string): ScenarioInput =>
  JSON.parse(readFileSync(packageFile('examples', `${name}.json`), 'utf8')) as ScenarioInput;

/** Times whole `echolith run` processes in a folder of its own. */
export class Stopwatch {
  private readonly folder = mkdtempSync(join(tmpdir(), 'echolith-bench-'));

  /** The quickest of a few tries. The run stays in the folder `name` until the next of that name. */
  time(scenario: ScenarioInput, { threads = 1, name = 'run', reuse = '', repeats = REPEATS } = {}): Timing {
    const [file, hook, out] = ['scenario.json', 'usage.cjs', name].map((entry) => join(this.folder, entry));
    writeFileSync(file, JSON.stringify(scenario));
    writeFileSync(hook, USAGE_AT_EXIT);
    const words = [
      '-r',
      hook,
      packageFile('dist', 'echolith.cjs'),
      'run',
      file,
      '--out',
      out,
      '--json',
      '--threads',
      String(threads),
    ];
    const tries = Array.from({ length: repeats }, (): Timing => {
      rmSync(out, { recursive: true, force: true });
      const startMs = performance.now();
      const { status, stdout, stderr } = spawnSync(
        process.execPath,
        reuse ? [...words, '--reuse', join(this.folder, reuse)] : words,
        { encoding: 'utf8' },
      );
      if (status !== 0) throw new Error(stderr);
      const [{ facetLines }, usage] = stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));
      return {
        wallS: (performance.now() - startMs) / 1000,
        cpuS: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
        peakBytes: 1024 * usage.maxRSS,
        facetLines,
      };
    });
    return tries.reduce((best, timing) => (timing.wallS < best.wallS ? timing : best));
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  close(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
