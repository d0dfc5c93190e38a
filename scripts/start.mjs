// Opens the desktop app or, where Electron or a display cannot be had, serves it for a browser.
import { spawn, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { electronPackage, installedElectron } from './electron-binary.mjs';

const DOWNLOAD_LIMIT_MS = 180_000;
/** An exit sooner than this means that Electron could not start, not that the app failed. */
const STARTUP_MS = 5000;

function findElectron() {
  const { ELECTRON_OVERRIDE_DIST_PATH, ELECTRON_SKIP_BINARY_DOWNLOAD } = process.env;
  const installed = installedElectron();
  if (installed || ELECTRON_OVERRIDE_DIST_PATH || ELECTRON_SKIP_BINARY_DOWNLOAD) return installed;
  spawnSync(process.execPath, [join(electronPackage, 'install.js')], { timeout: DOWNLOAD_LIMIT_MS });
  return installedElectron();
}

function launch(command, words, onExit, env = process.env) {
  const child = spawn(command, words, { stdio: 'inherit', env });
  let stopped = false;
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => (stopped = child.kill(signal)));
  child.on('error', () => onExit(1, stopped));
  child.on('exit', (status) => onExit(status ?? 1, stopped));
}

function serve(reason) {
  console.error(`${reason}, so Echolith is served for a browser instead.`);
  launch(process.execPath, ['dist/echolith.cjs', 'serve'], (status) => process.exit(status));
}

function openDesktop(electron) {
  const startedMs = Date.now();
  // Chromium's own sandbox cannot start as root.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const onExit = (status, stopped) => {
    if (status !== 0 && !stopped && Date.now() - startedMs < STARTUP_MS) serve('Electron did not start');
    else process.exit(stopped ? 0 : status);
  };
  launch(electron, [...flags, '.', ...process.argv.slice(2)], onExit, env);
}

if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
  serve('There is no display');
} else {
  const electron = findElectron();
  if (electron) openDesktop(electron);
  else serve("Electron's binary cannot be had");
}
