// A sweep's folder: a manifest, and one small file for each finished case.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { InputError } from '../../../src-shared/input-error';
import { FIRST_PHYSICS } from '../../../src-shared/runs/detectability';
import { LEVELS, MODES } from '../../../src-shared/scenario/names';
import { scenarioSchema } from '../../../src-shared/scenario/schema';
import { countCases } from '../../../src-shared/sweeps/cases';
import {
  SWEEP_FORMAT,
  SWEEP_VERSION,
  sweptSettingSchema,
  type CaseResult,
  type SweepManifest,
} from '../../../src-shared/sweeps/sweep';
import { writeDurably } from '../../files/atomic';
import { readSealedJson, writeSealedJson } from '../../files/checksum';
import { readJson } from '../../files/read-json';
import { caveatShape } from '../analysis/detection';
import { SLURM_FOLDER } from '../slurm/ledger';

export const FOLDERS = { cases: 'cases', work: 'work', figures: 'figures', slurm: SLURM_FOLDER } as const;
export const ID_LENGTH = 24;
export const CASE_ID = new RegExp(`^[0-9a-f]{${ID_LENGTH}}$`);

export const sweepManifestFile = (folder: string): string => join(folder, 'echolith-sweep.json');
export const summaryFile = (folder: string): string => join(folder, 'summary.csv');
export const resultFile = (folder: string, id: string): string => join(folder, FOLDERS.cases, `${id}.json`);
export const workFolder = (folder: string, id: string): string => join(folder, FOLDERS.work, id);
export const isSweepFolder = (folder: string): boolean => existsSync(sweepManifestFile(folder));

const manifestShape = z.object({
  format: z.literal(SWEEP_FORMAT),
  version: z.literal(SWEEP_VERSION),
  softwareVersion: z.string(),
  scenario: scenarioSchema,
  scenarioFolder: z.string(),
  settings: z.array(sweptSettingSchema).min(1),
  caseIds: z.array(z.string().regex(CASE_ID)),
  inputs: z.array(
    z.object({
      path: z.string(),
      bytes: z.number(),
      sha256: z.string(),
      sampled: z.boolean(),
      stamp: z.string(),
    }),
  ),
});

const figure = z.number().nullable();
const texts = z.array(z.string());
const resultShape = z.object({
  level: z.enum(LEVELS),
  rows: z.array(
    z.object({
      mode: z.enum(MODES),
      interface: z.int().min(0),
      powerDbw: figure,
      snrDb: figure,
      scrDb: figure,
      radarEquationDbw: figure,
      radarEquationSnrDb: figure,
      detectedShare: z.number(),
      status: caveatShape.prefault(FIRST_PHYSICS),
      crossoverFluxWm2Hz: figure,
    }),
  ),
  warnings: texts,
  sourceLabels: texts,
  inputs: texts,
});

/** Undefined for a manifest that is missing or damaged. */
export function findSweepManifest(folder: string): SweepManifest | undefined {
  const json = readJson(sweepManifestFile(folder));
  const version = z.object({ version: z.number() }).safeParse(json).data?.version ?? 0;
  if (version > SWEEP_VERSION) {
    throw new InputError(
      `${folder} was written by a newer Echolith (sweep format ${version}). Upgrade Echolith to open it.`,
    );
  }
  const { data } = manifestShape.safeParse(json);
  return data && data.caseIds.length === countCases(data.settings) ? data : undefined;
}

export function readSweepManifest(folder: string): SweepManifest {
  if (!isSweepFolder(folder)) {
    throw new InputError(
      `${folder} is not an Echolith sweep. Name the folder that was given to "echolith sweep --out".`,
    );
  }
  const manifest = findSweepManifest(folder);
  if (manifest) return manifest;
  throw new InputError(
    `${sweepManifestFile(folder)} is damaged. Run the sweep again with --overwrite, which keeps the cases that still hold.`,
  );
}

export function writeSweepManifest(folder: string, manifest: SweepManifest): void {
  writeDurably(sweepManifestFile(folder), `${JSON.stringify(manifest, null, 2)}\n`);
}

export function unknownInputs({ inputs }: SweepManifest, stamps: readonly string[]): string[] {
  return stamps.filter((stamp) => !inputs.some((input) => input.stamp === stamp));
}

/** A result that is damaged, or was made from other input files than the manifest's, counts as missing. */
export function readResult(folder: string, manifest: SweepManifest, id: string): CaseResult | undefined {
  const { data } = resultShape.safeParse(readSealedJson(resultFile(folder, id)));
  return data && unknownInputs(manifest, data.inputs).length === 0 ? data : undefined;
}

export function writeResult(folder: string, id: string, result: CaseResult): void {
  writeSealedJson(resultFile(folder, id), result);
}
