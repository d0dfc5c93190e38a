import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join, resolve } from 'node:path';
import { _electron, chromium, type Page } from 'playwright-core';
import { installedElectron } from '../../scripts/electron-binary.mjs';
import { CLI } from '../support/cli';

const require = createRequire(import.meta.url);
export const ROOT = resolve(import.meta.dirname, '../..');
const FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-first-run',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];
const PATIENCE_MS = 90_000;

function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

const browserPath = process.env.CHROME_PATH ?? onPath('chromium', 'chromium-browser', 'google-chrome');
const electronPath = installedElectron();
const hasDisplay = process.platform !== 'linux' || !!process.env.DISPLAY;

/** For `skipIf`: these tests are skipped for want of a browser, but never in CI. */
export const lacksBrowser = !browserPath && !process.env.CI;
export const lacksElectron = !(electronPath && (hasDisplay || onPath('Xvfb'))) && !process.env.CI;

/** The app as a user meets it, in a browser or on the desktop. */
export interface DrivenApp {
  page: Page;
  /** Errors that the page logged or threw, such as breaches of its security policy. */
  faults: string[];
  /** Does something that asks for a file, and answers with this one. */
  choosing(file: string, action: () => Promise<unknown>): Promise<void>;
  /** Ends it without warning. */
  kill(): Promise<void>;
}

function watch(page) {
  const faults = [];
  page.setDefaultTimeout(PATIENCE_MS);
  page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
  page.on('console', (message) => {
    // A refused request is logged by the browser itself, and shown by the app.
    if (message.type() === 'error' && !message.text().includes('status of 400')) faults.push(message.text());
  });
  return faults;
}

async function end(child) {
  if (child.exitCode === null && child.signalCode === null && child.kill('SIGKILL'))
    await once(child, 'exit');
}

export async function startInBrowser(stateFolder, pageOptions = {}): Promise<DrivenApp> {
  const env = { ...process.env, ECHOLITH_STATE: stateFolder };
  const server = spawn(process.execPath, [CLI, 'serve', '--json'], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [printed] = await once(server.stdout, 'data');
  const browser = await chromium.launch({ executablePath: browserPath, args: FLAGS });
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...pageOptions });
  const faults = watch(page);
  await page.goto(JSON.parse(printed).url);
  return {
    page,
    faults,
    async choosing(file, action) {
      await action();
      const name = page.getByLabel('File name or path');
      await name.fill(file);
      await name.press('Enter');
      await name.waitFor({ state: 'detached' });
    },
    async kill() {
      await end(server);
      await browser.close();
    },
  };
}

async function startDisplay() {
  if (hasDisplay) return { env: {} };
  const words = ['-displayfd', '1', '-screen', '0', '1600x1000x24', '-nolisten', 'tcp'];
  const xvfb = spawn('Xvfb', words, { stdio: ['ignore', 'pipe', 'ignore'] });
  const [number] = await once(xvfb.stdout, 'data');
  return { xvfb, env: { DISPLAY: `:${String(number).trim()}` } };
}

export async function startOnDesktop(stateFolder, { packaged = '', words = [] } = {}) {
  const display = await startDisplay();
  const electron = await _electron.launch({
    executablePath: packaged || electronPath,
    args: [...FLAGS, ...(packaged ? [] : [ROOT]), ...words],
    env: { ...process.env, ...display.env, ECHOLITH_STATE: stateFolder },
  });
  const child = electron.process();
  const page = await electron.firstWindow();
  /** Runs a function of Electron's module in the main process. */
  const inMain = (code, argument?) =>
    electron.evaluate(
      (given, [source, value]) =>
        (0, eval)(`(${source})`)(given?.app ? given : process.mainModule.require('electron'), value),
      [String(code), argument],
    );
  return {
    page,
    child,
    inMain,
    faults: watch(page),
    async choosing(file, action) {
      await inMain(({ dialog }, path) => {
        dialog.showOpenDialog = async () => ({ filePaths: [path] });
        dialog.showSaveDialog = async () => ({ filePath: path });
      }, file);
      await action();
    },
    async kill() {
      await inMain(() => process.kill(process.pid, 'SIGKILL')).catch(() => undefined);
      await end(child);
      display.xvfb?.kill();
    },
  };
}

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const field = (page, name) => page.getByLabel(name, { exact: true });
export const heading = (page, name) => page.getByRole('heading', { name, exact: true });
export const map = (page) => page.getByRole('application', { name: /^Map/ });
export const radargram = (page, title) =>
  page.getByRole('application', { name: new RegExp(`^${title} radargram`) });

export async function settled(page) {
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  await page.waitForFunction(() => !document.querySelector('[aria-busy="true"]'), null, { polling: 100 });
}

/** The point of the page at shares of an element's width and height. */
export async function within(locator, across, down): Promise<[number, number]> {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + across * width, y + down * height];
}

/** Serious and critical findings. The page's policy bars added scripts, so axe comes in through the debugger. */
export async function accessibilityFindings(page) {
  await page.evaluate(readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations } = await page.evaluate('axe.run({ preload: false })');
  return violations
    .filter(({ impact }) => ['serious', 'critical'].includes(impact))
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}
