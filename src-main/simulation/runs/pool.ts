import { Piscina } from 'piscina';
import type { Detection } from '../../../src-shared/runs/detection';
import type { TileOrder } from '../../../src-worker/terrain/stack';
import { packageFile } from '../../files/package-files';
import { defaultThreads } from './estimate';
import { tilesOf, type Task } from './task';

export interface RunPool {
  threads: number;
  /** An abort stops the task's thread, and the pool starts another. */
  run(task: Task, signal: AbortSignal): Promise<Detection | undefined>;
  shapeTiles(this: void, orders: TileOrder[]): Promise<Float32Array[]>;
  close(): Promise<void>;
}

export function createRunPool(threads = defaultThreads()): RunPool {
  const pool = new Piscina({
    filename: packageFile('dist', 'run-worker.cjs'),
    minThreads: Math.min(threads, 4),
    maxThreads: threads,
    idleTimeout: 30_000,
    // A task's objects die young. Left alone, V8 keeps growing the space for them as a run goes on.
    resourceLimits: { maxYoungGenerationSizeMb: 12 },
  });
  // A thread that dies between tasks is replaced; one that dies in a task fails that task.
  pool.on('error', () => undefined);
  return {
    threads,
    run: (task, signal) =>
      pool.run(task, { signal, transferList: tilesOf(task).map(({ buffer }) => buffer as ArrayBuffer) }),
    shapeTiles: (orders) => pool.run(orders, { name: 'shapeTiles' }),
    close: () => pool.destroy(),
  };
}

/** The same pool, but an aborted task has some time to end by itself. That spares its thread, and the tables in it. */
export function lenient(pool: RunPool, graceMs: number): RunPool {
  return {
    ...pool,
    async run(task, signal) {
      signal.throwIfAborted();
      const overdue = new AbortController();
      let timer: NodeJS.Timeout | undefined;
      const wait = (): unknown => (timer = setTimeout(() => overdue.abort(signal.reason), graceMs));
      signal.addEventListener('abort', wait);
      try {
        return await pool.run(task, overdue.signal);
      } finally {
        signal.removeEventListener('abort', wait);
        clearTimeout(timer);
      }
    },
  };
}
