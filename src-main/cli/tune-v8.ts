import { setFlagsFromString } from 'node:v8';

/** For the V8 of Node 20 and 21, on which these were measured. The library leaves its caller's process alone. */
export function tuneV8(): void {
  if (parseInt(process.versions.v8) >= 12 || process.versions.electron) return;
  // It has only its slow optimiser, and spends a fifth of a short run on functions that are nearly done.
  setFlagsFromString('--interrupt-budget=400000');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=250');
  // Left alone, its heaps keep growing as a run goes on, though no more is alive in them.
  setFlagsFromString('--heap-growing-percent=20');
  setFlagsFromString('--min-semi-space-size=4');
  // Each new thread puts this one back.
  process.on('worker', (worker) =>
    worker.once('online', () => setFlagsFromString('--semi-space-growth-factor=1')),
  );
}
