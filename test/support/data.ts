import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const folder = resolve(import.meta.dirname, '../../../shared/data');

/** For `it.skipIf`: tests on real files are skipped where they are absent, but never in CI. */
export const lacksData = !existsSync(folder) && !process.env.CI;

export function dataFile(path) {
  return resolve(folder, path);
}
