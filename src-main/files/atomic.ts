import { randomUUID } from 'node:crypto';
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

export const PARTIAL_SUFFIX = '.partial';

function partialBeside(file: string): string {
  mkdirSync(dirname(file), { recursive: true });
  return join(dirname(file), `.${basename(file)}.${randomUUID()}${PARTIAL_SUFFIX}`);
}

/** The file appears whole or not at all. Unsynced, for speed: users' own documents use write-file-atomic. */
export function writeWhole(file: string, data: string | NodeJS.ArrayBufferView): void {
  const partial = partialBeside(file);
  try {
    writeFileSync(partial, data);
    renameSync(partial, file);
  } catch (error) {
    rmSync(partial, { force: true });
    throw error;
  }
}

/** The same for a writer that streams: it fills the file that it is given, which then takes the name. */
export async function fillWhole(
  file: string,
  fill: (partial: string) => Promise<void> | void,
): Promise<void> {
  const partial = partialBeside(file);
  try {
    await fill(partial);
    renameSync(partial, file);
  } finally {
    rmSync(partial, { force: true });
  }
}
