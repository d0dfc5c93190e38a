// Packages the desktop app into release/. Words are passed to electron-builder: try `--linux dir`.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const words = ['--publish', 'never', ...process.argv.slice(2)];
const runtime = process.env.ELECTRON_OVERRIDE_DIST_PATH;
if (runtime) {
  const version = readFileSync(join(runtime, 'version'), 'utf8').trim().replace(/^v/, '');
  words.push(`-c.electronDist=${runtime}`, `-c.electronVersion=${version}`);
}
const builder = createRequire(import.meta.url).resolve('electron-builder/cli.js');
const env = { ...process.env, NO_UPDATE_NOTIFIER: '1' };
process.exit(spawnSync(process.execPath, [builder, ...words], { stdio: 'inherit', env }).status ?? 1);
