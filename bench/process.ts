import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { sum } from 'd3-array';
import { packageFile } from '../src-main/files/package-files';
import type { ScenarioInput } from '../src-shared/scenario/scenario';

export interface Timing {
  wallS: number;
  cpuS: number;
  peakBytes: number;
  diskBytes: number;
}

const REPEATS = 2;
/** GDAL's process outlives the run, so its time is read where Linux keeps it, in hundredths of a second. */
const USAGE_AT_EXIT = `
  const read = (file) => (require('fs').existsSync(file) ? require('fs').readFileSync(file, 'utf8') : '');
  if (require('worker_threads').isMainThread) process.on('exit', () => {
    const usage = process.resourceUsage();
    for (const child of read('/proc/thread-self/children').match(/\\d+/g) ?? [])
      for (const ticks of read('/proc/' + child + '/stat').split(') ')[1].split(' ').slice(11, 13))
        usage.userCPUTime += 1e4 * ticks;
    console.log(JSON.stringify(usage));
  });`;

export const example = (name: string): ScenarioInput =>
  JSON.parse(readFileSync(packageFile('examples', `${name}.json`), 'utf8')) as ScenarioInput;

/** Times whole `echolith run` processes in a folder of its own. */
export class Stopwatch {
  private readonly folder = mkdtempSync(join(tmpdir(), 'echolith-bench-'));

  /** The quickest of a few tries. The run stays in the folder `name` until the next of that name. */
  time(
    scenario: ScenarioInput,
    { threads = 1, name = 'run', repeats = REPEATS, program = packageFile('dist', 'echolith.cjs') } = {},
  ): Timing {
    const [file, hook, out] = ['scenario.json', 'usage.cjs', name].map((entry) => join(this.folder, entry));
    writeFileSync(file, JSON.stringify(scenario));
    writeFileSync(hook, USAGE_AT_EXIT);
    const words = ['-r', hook, program, 'run', file, '--out', out, '--json', '--threads', String(threads)];
    const tries = Array.from({ length: repeats }, (): Timing => {
      rmSync(out, { recursive: true, force: true });
      const startMs = performance.now();
      const { status, stdout, stderr } = spawnSync(process.execPath, words, { encoding: 'utf8' });
      if (status !== 0) throw new Error(stderr);
      const usage = JSON.parse(stdout.trim().split('\n').at(-1) as string) as NodeJS.ResourceUsage;
      return {
        wallS: (performance.now() - startMs) / 1000,
        cpuS: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
        peakBytes: 1024 * usage.maxRSS,
        diskBytes: sum(
          readdirSync(out, { recursive: true, encoding: 'utf8' }),
          (entry) => statSync(join(out, entry)).size,
        ),
      };
    });
    return tries.reduce((best, timing) => (timing.cpuS < best.cpuS ? timing : best));
  }

  /** By the clock, for two separate one-thread runs at once. It shows what the machine's second core is worth. */
  async pairS(scenario: ScenarioInput): Promise<number> {
    const [file, startMs] = [this.path('scenario.json'), performance.now()];
    writeFileSync(file, JSON.stringify(scenario));
    const words = [
      packageFile('dist', 'echolith.cjs'),
      'run',
      file,
      '--threads',
      '1',
      '--overwrite',
      '--out',
    ];
    await Promise.all(
      ['left', 'right'].map((name) => promisify(execFile)(process.execPath, [...words, this.path(name)])),
    );
    return (performance.now() - startMs) / 1000;
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  close(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
