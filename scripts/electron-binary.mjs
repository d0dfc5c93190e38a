import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

export const electronPackage = dirname(createRequire(import.meta.url).resolve('electron/package.json'));

/** Electron's binary, if it is there. Asking the package itself would start a download when it is not. */
export function installedElectron() {
  const named = join(electronPackage, 'path.txt');
  const folder = process.env.ELECTRON_OVERRIDE_DIST_PATH || join(electronPackage, 'dist');
  return [join(folder, existsSync(named) ? readFileSync(named, 'utf8') : 'electron')].find(existsSync);
}
