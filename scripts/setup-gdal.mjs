// Gives gdal-async its native binary: the prebuilt one, else one built against the system's GDAL.
// --from-source skips the download. Without either, Echolith reads DEMs with gdal3.js.
import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';

function fail(message) {
  console.error(`${message}\nEcholith still reads DEMs, with its embedded gdal3.js.`);
  process.exit(1);
}

function packageFolder() {
  try {
    return dirname(createRequire(import.meta.url).resolve('gdal-async/package.json'));
  } catch {
    return fail('gdal-async is not installed. Run: npm install --ignore-scripts gdal-async');
  }
}

const folder = packageFolder();
const fromPackage = createRequire(join(folder, 'package.json'));

function loads() {
  return spawnSync(process.execPath, ['-e', 'require("./")'], { cwd: folder }).status === 0;
}

function install(...flags) {
  const installer = fromPackage.resolve('@mapbox/node-pre-gyp/bin/node-pre-gyp');
  const env = { ...process.env, PATH: dirname(process.execPath) + delimiter + process.env.PATH };
  spawnSync(process.execPath, [installer, 'install', ...flags], { cwd: folder, env, stdio: 'inherit' });
  return loads();
}

function buildFromSource() {
  if (spawnSync('gdal-config', ['--version']).status !== 0) {
    fail(
      "No prebuilt binary could be had, and GDAL's headers are absent. Install libgdal-dev and try again.",
    );
  }
  // Headers that came with this Node spare node-gyp a download.
  const prefix = dirname(dirname(process.execPath));
  const headers = existsSync(join(prefix, 'include/node/node.h')) ? [`--nodedir=${prefix}`] : [];
  console.log("Building gdal-async against the system's GDAL. This takes a few minutes.");
  return install('--build-from-source', '--shared_gdal', `--jobs=${process.env.JOBS ?? 'max'}`, ...headers);
}

const ready = loads() || (!process.argv.includes('--from-source') && install()) || buildFromSource();
if (!ready) fail('gdal-async did not build; the compiler says why above.');
// Knowing which drivers to leave out spares each run a process that only lists them.
const drivers = spawnSync(process.execPath, ['-p', 'JSON.stringify(require("./").drivers.getNames())'], {
  cwd: folder,
});
try {
  writeFileSync(join(folder, 'lib/binding/drivers.json'), drivers.stdout);
} catch (error) {
  console.warn(
    `The list of its drivers could not be saved (${error.code}), so runs start a little more slowly.`,
  );
}
console.log('gdal-async is ready.');
