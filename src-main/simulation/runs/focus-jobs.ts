// The work of the focused levels' steps. It runs on the pool's threads.
import type { Detection } from '../../../src-shared/runs/detection';
import { leftShareName, productName } from '../../../src-shared/runs/manifest';
import type { Waveform } from '../../../src-shared/waveforms/waveform';
import { makeFocusBlock } from '../../../src-worker/focusing/focus-block';
import { joinDetections } from '../../../src-worker/detection/readings';
import { focusOf, imagedIlluminations } from '../../../src-worker/focusing/focus-plan';
import { readSealedJson, writeSealedJson } from '../../files/checksum';
import { release } from '../../../src-worker/kernel/release';
import { damagedFile, writeChecked } from '../store/checked';
import { chunkFile, echoesFile } from '../store/layout';
import { productOf } from './arrays';
import { focusChunks } from './focus-steps';
import type { JobOf } from './steps';
import { checkFinite, type Task } from './task';

export function focus(
  { plan, folder, focusTerrains = [] }: Task,
  { chunk, radargrams }: JobOf<'focus'>,
  waveform?: Waveform,
): void {
  const write = (array: string, values?: Float32Array): void => {
    if (values) writeChecked(chunkFile(folder, array, chunk), checkFinite(values));
    release([values]);
  };
  const { products, leftShare, detection } = makeFocusBlock(plan, chunk, focusTerrains, radargrams, waveform);
  for (const mode of plan.modes)
    for (const level of focusOf(plan).levels)
      write(productName(productOf(plan, mode, level)), products[mode]?.[level]);
  for (const illumination of imagedIlluminations(plan))
    write(leftShareName(illumination), leftShare[illumination]);
  if (plan.onlyInterface === undefined) writeSealedJson(echoesFile(folder, chunk), detection);
}

export function gatherEchoes({ plan, folder }: Task): Detection {
  return joinDetections(
    focusChunks(plan).map((chunk) => {
      const part = readSealedJson(echoesFile(folder, chunk));
      if (part) return part as Detection;
      throw damagedFile(echoesFile(folder, chunk), folder);
    }),
  );
}
