import type { FocusTerrains } from '../../../src-worker/focusing/focus-block';
import type { Plan } from '../../../src-worker/planning/plan';
import type { Terrain } from '../../../src-worker/terrain/tiles';
import type { PreparedWaveform } from '../../inputs/recordings/prepare';
import { readInto } from '../store/layout';
import type { Job } from './steps';

/** A job with all that it needs. The plan's long arrays are shared between threads, not copied. */
export interface Task {
  job: Job;
  plan: Plan;
  folder: string;
  /** For each stage that the job's lines lie in. */
  terrains?: Terrain[];
  focusTerrains?: FocusTerrains[];
  recipe?: PreparedWaveform['recipe'];
}

/** They are the task's own, so they can be handed over without a copy. */
export function tilesOf({ terrains = [], focusTerrains = [] }: Task): Float32Array[] {
  const focused = focusTerrains
    .flatMap((own) => Object.values(own))
    .flatMap(({ facets, cells }) => [facets, cells]);
  return [...terrains, ...focused].flatMap(({ tiles }) => [...tiles.values()]);
}

export function read<Values extends Float32Array | Float64Array>(
  file: string,
  into: Values,
  fromValue = 0,
): Values {
  if (readInto(file, into, into.BYTES_PER_ELEMENT * fromValue)) return into;
  throw new Error(`${file} vanished while the run was using it. Run again to resume.`);
}

/** A NaN would spread through every later sum and show as a gap, as if there were no data. */
export function checkFinite<Values extends Float32Array | Float64Array>(values: Values): Values {
  for (let n = 0; n < values.length; n += 15) {
    if (!Number.isFinite(values[n]))
      throw new Error(
        'The scattering gave a value that is not a number. Please report this, with the scenario.',
      );
  }
  return values;
}
