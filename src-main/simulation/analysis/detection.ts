import * as z from 'zod';
import {
  DETECTION_VERSION,
  SOURCE_LOSSES,
  type Caveat,
  type Detection,
} from '../../../src-shared/runs/detection';
import { LEVELS, MODES } from '../../../src-shared/scenario/names';
import { readSealedJson } from '../../files/checksum';
import { detectionFile } from '../store/layout';
import { damagedFile } from '../store/checked';
import type { Run } from '../store/run';

export const caveatShape: z.ZodType<Caveat, Caveat> = z.object({
  state: z.enum(['ok', 'bestCase', 'withheld']),
  reason: z.string(),
  remedy: z.string(),
});

const values = z.array(z.number());
const series = z.object({
  powerW: values,
  delayS: values,
  noiseW: values,
  clutterW: values,
  radarEquationW: values,
});
const shape = z.object({
  version: z.literal(DETECTION_VERSION),
  level: z.enum(LEVELS),
  lines: values,
  stationShares: values.optional(),
  sourceLosses: z.array(z.enum(SOURCE_LOSSES).nullable()).optional(),
  echoes: z.partialRecord(z.enum(MODES), z.array(series)),
  status: z
    .partialRecord(z.enum(MODES), z.array(z.intersection(caveatShape, z.object({ doubted: values }))))
    .optional(),
  budgets: z
    .partialRecord(
      z.enum(MODES),
      z.array(
        z.object({
          line: z.number(),
          startS: z.number(),
          stepS: z.number(),
          powerW: z.array(values),
          noiseW: values,
        }),
      ),
    )
    .optional(),
  looks: z.number().min(1).optional(),
  stationLooks: values.optional(),
  sourceOverBackground: z.object({ ratio: z.number().positive(), inSamples: z.boolean() }).optional(),
});

/** What a finished run measured of each interface. It needs nothing but the run's folder; a live frame holds its own. */
export function readDetection(run: Pick<Run, 'folder'> & { detection?: Detection }): Detection {
  if (run.detection) return run.detection;
  const { data } = shape.safeParse(readSealedJson(detectionFile(run.folder)));
  if (data) return data;
  throw damagedFile(detectionFile(run.folder), run.folder);
}
