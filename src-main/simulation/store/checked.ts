// A run's files of numbers. Their checksums lie in a folder of their own, so that they hold nothing but numbers.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { LRUCache } from 'lru-cache';
import { InputError } from '../../../src-shared/input-error';
import { writeWhole } from '../../files/atomic';
import { checksumOf } from '../../files/checksum';
import { codeOf, remove, tidyAway } from '../../files/patient';
import { readInto } from './layout';

const checksumFolder = (arrayFolder: string): string =>
  join(dirname(arrayFolder), 'checksums', basename(arrayFolder));
export const checksumFile = (file: string): string =>
  join(checksumFolder(dirname(file)), `${basename(file)}.crc32`);

/** Files that were found sound, as they then were, so that reading one in parts checks it once. */
const sound = new LRUCache<string, string>({ max: 2 ** 16 });

export interface Strictness {
  /** Lets a file with no checksum pass, for a run from before there were any. */
  lenient?: boolean;
}

/** The checksum goes first, so that no kill leaves a file without one. */
export function writeChecked(file: string, values: NodeJS.ArrayBufferView): void {
  writeWhole(checksumFile(file), `${checksumOf(values)}\n`);
  writeWhole(file, values);
}

/** Whether the file was ever written, even if it has been lost since. */
export const wasWritten = (file: string): boolean => existsSync(file) || existsSync(checksumFile(file));

function readIfThere(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

function matches(file: string, values: NodeJS.ArrayBufferView | undefined, lenient = false): boolean {
  const recorded = readIfThere(checksumFile(file))?.toString().trim();
  const good = values !== undefined && (recorded === undefined ? lenient : recorded === checksumOf(values));
  if (!good) sound.delete(file);
  return good;
}

/** Whether a file has this length and matches its checksum. */
export function isIntact(file: string, bytes: number, { lenient }: Strictness = {}): boolean {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (stats?.size !== bytes) return false;
  const state = `${stats.ino} ${stats.mtimeMs} ${stats.ctimeMs}`;
  if (sound.get(file) === state) return true;
  if (!existsSync(checksumFile(file))) return lenient ?? false;
  if (!matches(file, readIfThere(file))) return false;
  sound.set(file, state);
  return true;
}

/** Fills `into` from a file of this length, and says whether the file is intact. */
export function readChecked(
  file: string,
  bytes: number,
  into: Float32Array | Float64Array,
  { fromByte = 0, lenient }: Strictness & { fromByte?: number } = {},
): boolean {
  return into.byteLength === bytes
    ? readInto(file, into) && matches(file, into, lenient)
    : isIntact(file, bytes, { lenient }) && readInto(file, into, fromByte);
}

/** Copies a file if it is intact, and says whether it was. */
export function copyChecked(from: string, to: string, bytes: number): boolean {
  const values = readIfThere(from);
  if (values?.length !== bytes || !matches(from, values)) return false;
  writeChecked(to, values);
  return true;
}

export function removeChecked(file: string): void {
  remove(file);
  remove(checksumFile(file));
}

/** Clears away an array that a finished run no longer needs. */
export function discardArray(folder: string, array: string): void {
  tidyAway(join(folder, array));
  tidyAway(checksumFolder(join(folder, array)));
}

export function damagedFile(file: string, folder: string): InputError {
  return new InputError(
    `${file} is missing or damaged. Run the scenario into ${folder} again, which computes only what is bad; in the app, press Run.`,
  );
}
