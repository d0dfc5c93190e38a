// A ranking's folder: one file, written anew as each place is judged.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import {
  PLACE_OUTCOMES,
  placesOf,
  RANKING_FORMAT,
  RANKING_VERSION,
  type Ranking,
} from '../../../src-shared/flybys/ranking';
import { InputError } from '../../../src-shared/input-error';
import { LEVELS, MODES } from '../../../src-shared/scenario/names';
import { scenarioSchema } from '../../../src-shared/scenario/schema';
import { PARTIAL_SUFFIX, writeWhole } from '../../files/atomic';
import { readJson } from '../../files/read-json';
import { LOCK_NAME } from '../store/lock';

export const rankingFile = (folder: string): string => join(folder, 'echolith-ranking.json');
export const rankingWorkFolder = (folder: string): string => join(folder, '.echolith-work');
export const isRankingFolder = (folder: string): boolean => existsSync(rankingFile(folder));

const [number, text, figure] = [z.number(), z.string(), z.number().nullable()];
const pair = z.tuple([number, number]);
const stretch = { start: text, stop: text };
const moment = {
  utc: text,
  altitudeM: number,
  longitudeDeg: number,
  latitudeDeg: number,
  jupiterZenithDeg: figure,
};
const reading = z.object({
  outcome: z.enum(PLACE_OUTCOMES),
  level: z.enum(LEVELS).nullable(),
  marginDb: figure,
  snrDb: figure,
  scrDb: figure,
  caveat: text.optional(),
});
const place = z.object({
  ...moment,
  groundSpeedMps: number,
  lengthM: number,
  outline: z.array(pair),
  ground: z.enum(['dem', 'statistical']),
  readings: z.partialRecord(z.enum(MODES), z.array(reading)).optional(),
});
const shape = z.object({
  format: z.literal(RANKING_FORMAT),
  version: z.literal(RANKING_VERSION),
  softwareVersion: text,
  fingerprint: text,
  scenario: scenarioSchema,
  inputs: z.array(z.object({ path: text, bytes: number, sha256: text, sampled: z.boolean() })),
  spacecraft: text,
  body: text.min(1),
  usableAltitudesM: pair,
  passes: z.array(
    z.object({ ...moment, speedMps: number, usable: z.array(z.object(stretch)), places: z.array(place) }),
  ),
  orbits: z.array(
    z.object({ ...stretch, revolutions: number, lowestAltitudeM: number, highestAltitudeM: number }),
  ),
  warnings: z.array(text),
});

function isWhole(ranking: Ranking): boolean {
  const { output, layers } = ranking.scenario;
  return placesOf(ranking).every(
    ({ readings }) => !readings || output.modes.every((mode) => readings[mode]?.length === layers.length),
  );
}

export function readRanking(folder: string): Ranking {
  const json = readJson(rankingFile(folder));
  const version = z.object({ version: number }).safeParse(json).data?.version ?? 0;
  if (version > RANKING_VERSION) {
    throw new InputError(
      `${folder} was written by a newer Echolith (ranking format ${version}). Upgrade Echolith to open it.`,
    );
  }
  const { data } = shape.safeParse(json);
  if (data && isWhole(data)) return data;
  throw new InputError(
    `${rankingFile(folder)} is missing or damaged. Rank the flybys again, with --overwrite.`,
  );
}

export function writeRanking(folder: string, ranking: Ranking): void {
  writeWhole(rankingFile(folder), `${JSON.stringify(ranking)}\n`);
}

/** Refuses a folder that holds anything but a ranking. */
export function checkRankingFolder(folder: string): void {
  if (!existsSync(folder) || isRankingFolder(folder)) return;
  if (!statSync(folder).isDirectory())
    throw new InputError(`${folder} is a file. Give --out a new or empty folder.`);
  if (readdirSync(folder).every((name) => name.startsWith(LOCK_NAME) || name.endsWith(PARTIAL_SUFFIX)))
    return;
  throw new InputError(
    `${folder} holds files that are not an Echolith ranking, and is left untouched. Give --out a new or empty folder.`,
  );
}
