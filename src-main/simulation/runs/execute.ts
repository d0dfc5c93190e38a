import { setMaxListeners } from 'node:events';
import type { Detection } from '../../../src-shared/runs/detection';
import type { RunProgress } from '../../../src-shared/runs/progress';
import type { FocusTerrains } from '../../../src-worker/focusing/focus-block';
import { chunkColumns, focusOf, imagedIlluminations } from '../../../src-worker/focusing/focus-plan';
import { anchorLines, speckleSetOf } from '../../../src-worker/planning/anchors';
import { lightingOf, linesByStage } from '../../../src-worker/planning/plan';
import { partsOf } from '../../../src-worker/planning/stages';
import { chunkSlots } from './arrays';
import type { PlannedRun } from './planning';
import type { RunPool } from './pool';
import type { Job, Step } from './steps';
import type { Task } from './task';
import { cellsUnder, focusTerrain, terrainUnder } from './task-terrain';

export interface Execution {
  pool: RunPool;
  signal?: AbortSignal;
  onProgress?(progress: RunProgress): void;
}

async function taskFor(planned: PlannedRun, folder: string, job: Job): Promise<Task> {
  const { plan, waveform } = planned;
  // A plan is copied for each task, and its soundings are most of that.
  const measures = job.kind === 'focus' || job.kind === 'detection';
  const task: Task = { job, plan: measures ? plan : { ...plan, soundings: undefined }, folder };
  if (job.kind === 'responses' || job.kind === 'speckle') {
    const { illumination, chunk } = job;
    const [under, lines] =
      job.kind === 'responses'
        ? [terrainUnder, chunkSlots(lightingOf(plan, illumination), chunk)]
        : [cellsUnder, anchorLines(speckleSetOf(plan, illumination), chunk)];
    task.terrains = [];
    for (const [, own] of linesByStage(plan, lines))
      task.terrains.push(await under(planned, illumination, own));
  }
  if (job.kind === 'focus') {
    task.focusTerrains = [];
    for (const { lines } of partsOf(
      plan.stages,
      focusOf(plan).columns,
      chunkColumns(focusOf(plan), job.chunk),
    )) {
      const terrains: FocusTerrains = {};
      for (const illumination of imagedIlluminations(plan))
        terrains[illumination] = await focusTerrain(planned, illumination, lines);
      task.focusTerrains.push(terrains);
    }
  }
  if (job.kind === 'lines' || (job.kind === 'focus' && waveform?.recipe.kind !== 'gaussian'))
    task.recipe = waveform?.recipe;
  return task;
}

/** Runs steps on the pool, each as soon as those that it needs are done. After a failure, none is left running. Gives the parts of the measurement, in order. */
export async function execute(
  planned: PlannedRun,
  folder: string,
  steps: readonly Step[],
  { pool, signal, onProgress }: Execution,
): Promise<Detection[]> {
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  const cancel = (): void => stop.abort(signal?.reason);
  signal?.throwIfAborted();
  signal?.addEventListener('abort', cancel);
  const [waiting, unfinished, running] = [new Set(steps), new Set(steps), new Set<Promise<void>>()];
  const totalSeconds = steps.reduce((sum, { seconds }) => sum + seconds, 0);
  const startMs = performance.now();
  const parts: Detection[] = [];
  let doneSeconds = 0;

  async function perform(step: Step): Promise<void> {
    const part = await pool.run(await taskFor(planned, folder, step.job), stop.signal);
    if (part) parts.push(part);
    unfinished.delete(step);
    doneSeconds += step.seconds;
    const done = unfinished.size === 0 ? 1 : doneSeconds / totalSeconds;
    const elapsedS = (performance.now() - startMs) / 1000;
    onProgress?.({ done, secondsLeft: done > 0.02 || elapsedS > 5 ? (elapsedS * (1 - done)) / done : null });
  }

  while (running.size > 0 || (waiting.size > 0 && !stop.signal.aborted)) {
    for (const step of waiting) {
      // One more than there are threads, so that none idles while the next task is made ready.
      if (running.size > pool.threads || stop.signal.aborted) break;
      if (step.needs.some((need) => unfinished.has(need))) continue;
      waiting.delete(step);
      const flight: Promise<void> = perform(step)
        .catch((error: unknown) => stop.abort(error))
        .finally(() => running.delete(flight));
      running.add(flight);
    }
    await Promise.race(running);
  }
  signal?.removeEventListener('abort', cancel);
  stop.signal.throwIfAborted();
  return parts.sort((a, b) => a.lines[0] - b.lines[0]);
}
