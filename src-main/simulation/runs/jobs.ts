// The work of each step, with its reading and writing. It runs on the pool's threads.
import { sum } from 'd3-array';
import type { Detection } from '../../../src-shared/runs/detection';
import { productName } from '../../../src-shared/runs/manifest';
import type { Mode } from '../../../src-shared/scenario/scenario';
import type { Waveform } from '../../../src-shared/waveforms/waveform';
import { ClutterScene } from '../../../src-worker/clutter/clutter-scene';
import { computeSpeckle } from '../../../src-worker/clutter/speckle';
import { anchorAt, anchorLines, speckleLook, speckleSetOf } from '../../../src-worker/planning/anchors';
import { measureDetection } from '../../../src-worker/detection/measure';
import {
  framedLook,
  lightingOf,
  linesByStage,
  paddedSamples,
  receptionOf,
  type Plan,
} from '../../../src-worker/planning/plan';
import { countGroups, countKept, firstLineOf, groupAt } from '../../../src-worker/processing/kept-lines';
import type { ResponseSource } from '../../../src-worker/processing/line-response';
import { makeLines, POWERS_PER_LINE } from '../../../src-worker/processing/lines';
import type { ModeStore } from '../../../src-worker/processing/mode-store';
import { stackLines } from '../../../src-worker/processing/sar';
import { computeResponses } from '../../../src-worker/scattering/responses';
import { release } from '../../../src-worker/kernel/release';
import { writeChecked } from '../store/checked';
import { chunkFile } from '../store/layout';
import {
  chunkLines,
  chunkSlots,
  EXTERNAL_POWER,
  floatsPerAnchor,
  floatsPerSlot,
  floatsPerSpeckleSlot,
  meanClutterArray,
  speckleArray,
  productOf,
  responsesArray,
  sarInputArray,
} from './arrays';
import { focus, gatherEchoes } from './focus-jobs';
import type { JobOf } from './steps';
import { checkFinite, read, tilesOf, type Task } from './task';
import { throughPlasma } from '../../../src-worker/plasma/filters';

export function storedResponses(plan: Plan, folder: string): ResponseSource {
  return (illumination, slot, part) => {
    const [{ slotsPerChunk }, array, floats] = part
      ? [
          speckleSetOf(plan, illumination),
          speckleArray(illumination),
          floatsPerSpeckleSlot(plan, illumination),
        ]
      : [lightingOf(plan, illumination), responsesArray(illumination), floatsPerSlot(plan, illumination)];
    return read(
      chunkFile(folder, array, Math.floor(slot / slotsPerChunk)),
      new Float32Array(floats),
      (slot % slotsPerChunk) * floats,
    );
  };
}

function joined(parts: readonly Float32Array[]): Float32Array {
  if (parts.length === 1) return checkFinite(parts[0]);
  const whole = new Float32Array(sum(parts, ({ length }) => length));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return checkFinite(whole);
}

function speckle({ plan, folder, terrains = [] }: Task, { illumination, chunk }: JobOf<'speckle'>): void {
  const set = speckleSetOf(plan, illumination);
  // A stage's first line is a slot, and both its ends are anchors.
  const anchors = linesByStage(plan, anchorLines(set, chunk));
  const blocks = linesByStage(plan, chunkSlots(set, chunk)).map(([stage, lines], n) => {
    const [{ setup }, looks] = [
      plan.stages[stage],
      lines.map((line) => speckleLook(plan, illumination, line)),
    ];
    const { responses, meanPower } = computeSpeckle(
      new ClutterScene(setup, illumination, terrains[n]),
      looks,
      anchors[n][1].map((line) => anchorAt(plan, illumination, line)),
      set.shape.samples,
    );
    return { responses: throughPlasma(setup, looks, set.shape.samples, responses), meanPower };
  });
  writeChecked(
    chunkFile(folder, speckleArray(illumination), chunk),
    joined(blocks.map((own) => own.responses)),
  );
  writeChecked(
    chunkFile(folder, meanClutterArray(illumination), chunk),
    joined(blocks.map((own) => own.meanPower)),
  );
}

function scatter({ plan, folder, terrains = [] }: Task, { illumination, chunk }: JobOf<'responses'>): void {
  const lighting = lightingOf(plan, illumination);
  const responses = linesByStage(plan, chunkSlots(lighting, chunk)).map(([stage, lines], n) => {
    const [{ setup }, looks] = [
      plan.stages[stage],
      lines.map((line) => framedLook(plan, illumination, line)),
    ];
    return throughPlasma(
      setup,
      looks,
      lighting.shape.samples,
      computeResponses(setup, terrains[n], looks, lighting.shape),
    );
  });
  writeChecked(chunkFile(folder, responsesArray(illumination), chunk), joined(responses));
}

function storeLines({ plan, folder }: Task, chunk: number, mode: Mode, store: ModeStore): void {
  for (const level of ['raw', 'compressed'] as const)
    if (store[level])
      writeChecked(chunkFile(folder, productName(productOf(plan, mode, level)), chunk), store[level]);
  if (store.groups) writeChecked(chunkFile(folder, sarInputArray(plan, mode), chunk), store.groups);
}

function processLines(task: Task, { chunk, radargrams }: JobOf<'lines'>, waveform?: Waveform): void {
  const { plan, folder } = task;
  const block = makeLines(plan, chunkLines(plan, chunk), storedResponses(plan, folder), waveform);
  if (radargrams)
    for (const [mode, lines] of Object.entries(block.modes)) storeLines(task, chunk, mode as Mode, lines);
  if (waveform && plan.onlyInterface === undefined)
    writeChecked(chunkFile(folder, EXTERNAL_POWER, chunk), block.externalPowerW);
}

function stack({ plan, folder }: Task, { mode, firstChunk, lastChunk }: JobOf<'sar'>): void {
  const { linesPerChunk, keptEvery } = plan;
  const [product, reception] = [productOf(plan, mode, 'sar'), receptionOf(plan, mode)];
  const [width, kept] = [2 * paddedSamples(reception), 2 * product.samples];
  // One chunk at each end of the aperture. The one that was used longer ago makes way for the next.
  const held = [0, 1].map(() => ({ chunk: -1, values: new Float32Array(0) }));
  const sumOf = (group: number): Float32Array => {
    const chunk = Math.floor(firstLineOf(reception, group) / linesPerChunk);
    if (held[0].chunk !== chunk) held.reverse();
    if (held[0].chunk !== chunk) {
      const floats = countGroups(reception, chunkLines(plan, chunk)) * width;
      if (held[0].values.length < floats) held[0].values = new Float32Array(floats);
      read(chunkFile(folder, sarInputArray(plan, mode), chunk), held[0].values.subarray(0, floats));
      held[0].chunk = chunk;
    }
    const row = group - groupAt(reception, chunk * linesPerChunk);
    return held[0].values.subarray(row * width, (row + 1) * width);
  };
  const stacked = new Float32Array((linesPerChunk / keptEvery) * kept);
  stackLines(plan, mode, chunkLines(plan, firstChunk, lastChunk), sumOf, (line, values) => {
    const [chunk, row] = [Math.floor(line / linesPerChunk), (line % linesPerChunk) / keptEvery];
    stacked.set(values, row * kept);
    if (row + 1 === countKept(plan, chunkLines(plan, chunk)))
      writeChecked(chunkFile(folder, productName(product), chunk), stacked.subarray(0, (row + 1) * kept));
  });
}

function measure({ plan, folder }: Task, { lines, firstChunk, lastChunk }: JobOf<'detection'>): Detection {
  const [firstLine, lastLine] = chunkLines(plan, firstChunk, lastChunk);
  const externalPowerW = new Float32Array(
    plan.lightings.external ? (lastLine - firstLine + 1) * POWERS_PER_LINE : 0,
  );
  const floats = plan.linesPerChunk * POWERS_PER_LINE;
  for (let at = 0; at < externalPowerW.length; at += floats) {
    read(
      chunkFile(folder, EXTERNAL_POWER, firstChunk + at / floats),
      externalPowerW.subarray(at, at + floats),
    );
  }
  return measureDetection(plan, lines, {
    responses: storedResponses(plan, folder),
    meanPower(illumination, chunk, anchor) {
      const count = floatsPerAnchor(plan, illumination);
      return read(
        chunkFile(folder, meanClutterArray(illumination), chunk),
        new Float32Array(count),
        anchor * count,
      );
    },
    externalPowerW,
    firstLine,
  });
}

/** Only a measurement is handed back; all else is written to the run's folder. */
export async function perform(task: Task): Promise<Detection | undefined> {
  const { job, recipe } = task;
  if (job.kind === 'detection') return measure(task, job);
  if (job.kind === 'focusDetection') return gatherEchoes(task);
  // The readers of recordings are slow to load, and most focused runs need no waveform.
  const waveform = recipe && (await import('../../inputs/recordings/prepare')).openWaveform(recipe);
  try {
    if (job.kind === 'responses') scatter(task, job);
    else if (job.kind === 'speckle') speckle(task, job);
    else if (job.kind === 'lines') processLines(task, job, waveform);
    else if (job.kind === 'focus') focus(task, job, waveform);
    else stack(task, job);
  } finally {
    waveform?.close();
    release(tilesOf(task));
  }
}
