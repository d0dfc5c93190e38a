import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it, onTestFinished } from 'vitest';
import { onDem, smallDraft } from '../main/app/projects/drafts';
import { dataFile, lacksData } from '../support/data';
import { JUICE, KERNELS } from '../support/kernels';
import { scratchFolder } from '../support/scratch';
import {
  accessibilityFindings,
  button,
  field,
  heading,
  lacksElectron,
  radargram,
  ROOT,
  settled,
  startOnDesktop,
  within,
} from './drive';

async function startOn(draft, options = {}) {
  const file = join(scratchFolder(), 'a.echolith');
  writeFileSync(file, JSON.stringify(draft));
  const app = await startOnDesktop(scratchFolder(), { words: [file], ...options });
  onTestFinished(() => app.kill());
  await heading(app.page, draft.name).waitFor();
  return { ...app, file };
}

async function drop(page, ...files) {
  const devtools = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await devtools.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
}

describe.skipIf(lacksElectron)('on the desktop', () => {
  it('confines the page, takes menus and dropped files, and asks before closing unsaved work', async () => {
    const { page, inMain, child, file } = await startOn(smallDraft());
    expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
    const preferences = await inMain(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    );
    expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
    expect(await page.evaluate(() => window.open('/'))).toBeNull();

    await field(page, 'Altitude').fill('111');
    await field(page, 'Ground speed').fill('2222');
    await inMain(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('undo').click());
    await expect.poll(() => field(page, 'Ground speed').inputValue(), { timeout: 20_000 }).toBe('1806');

    const dropped = join(scratchFolder(), 'pass.csv');
    writeFileSync(dropped, 'lon,lat,altitude_km\n10,20,300\n10,21,300\n');
    await drop(page, dropped);
    await page.getByText('10°E, 21°N').waitFor();
    await button(page, 'Cancel').click();

    await inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
    await heading(page, 'Save "Small"?').waitFor();
    const closed = page.waitForEvent('close');
    await page.keyboard.press('Enter').catch(() => undefined);
    await closed;
    expect(JSON.parse(readFileSync(file, 'utf8')).track).toMatchObject({
      altitudeM: 111_000,
      speedMps: 1806,
    });
    await expect.poll(() => child.exitCode, { timeout: 20_000 }).toBe(0);
  });

  it('opens the manual from Help, and stops the API on Quit', async () => {
    const { page, inMain, child, file } = await startOn(smallDraft());
    const opened = page.context().waitForEvent('page');
    await inMain(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('manual').click());
    const manual = await opened;
    await manual.getByRole('link', { name: 'Running from the command line' }).first().click();
    await heading(manual, "The run's folder").waitFor();
    expect(await manual.evaluate(() => 'desktop' in window)).toBe(false);

    await inMain(({ app }, note) => {
      const { prototype } = process.mainModule.require('node:worker_threads').Worker;
      const post = prototype.postMessage;
      prototype.postMessage = function (message) {
        if (message === 'stop')
          this.once('exit', () => process.mainModule.require('node:fs').writeFileSync(note, 'stopped'));
        post.call(this, message);
      };
      setTimeout(() => app.quit());
    }, `${file}.note`);
    await expect.poll(() => child.exitCode, { timeout: 20_000 }).toBe(0);
    expect(readFileSync(`${file}.note`, 'utf8')).toBe('stopped');
  });

  it.skipIf(lacksData)(
    'makes a cluttergram from a dropped table and DEM, and sets the measured one against it',
    async () => {
      const app = await startOnDesktop(scratchFolder());
      onTestFinished(() => app.kill());
      const { page, choosing } = app;
      const sees = (text) => page.getByText(text).first().waitFor();
      const region = (name) => page.getByRole('region', { name, exact: true });
      const numberAfter = async (label) => {
        await settled(page);
        const text = await region('Under the cursor')
          .locator('div', { hasText: label })
          .locator('dd')
          .innerText();
        return parseFloat(text.replace('−', '-'));
      };
      await heading(page, 'Examples').waitFor();
      await drop(page, dataFile('radargrams/korolev_554201_geom.tab'));
      await sees('needs terrain');
      // A product comes with its label, which is no DEM.
      const labelled = ['rgram.lbl', 'rgram.img', 'geom.tab'].map((name) =>
        dataFile(`radargrams/korolev_554201_${name}`),
      );
      await drop(page, ...labelled, dataFile('dem/MOLA_R_KOROLEV.tif'));
      await button(page, 'Use this DEM').click();
      await button(page, 'Make the cluttergram').click();
      await heading(page, 'Run 1').waitFor();
      const file = join(scratchFolder(), 'pass.echolith');
      await choosing(file, () => button(page, 'Save').click());
      await sees('Saved pass.echolith');
      expect(JSON.parse(readFileSync(file, 'utf8'))).toMatchObject({
        body: 'mars',
        instrument: { preset: 'sharad' },
        layers: [{ top: { heights: 'radius', offsetM: 3_396_000, fineRoughness: { rmsStepM: 2 } } }],
        // 8.774 s at 3.4 km/s.
        sar: { apertureM: expect.closeTo(29_800, -2.5) },
        output: { modes: ['active'], levels: ['multilook', 'expected'] },
        display: { measured: { path: expect.stringMatching(/^\.\..*_rgram\.img$/) } },
      });

      const score = await region('Measured radargram')
        .getByText(/Correlation/)
        .innerText();
      expect(Number(score.replace('Correlation', ''))).toBeGreaterThanOrEqual(0.82);
      await page.mouse.click(...(await within(radargram(page, 'Measured'), 0.8, 0.45)));
      await region('Where the echo comes from')
        .getByText(/^Peak .* km (left|right)/)
        .waitFor();
      await sees(/^\s*Measured: .* against the simulation/);
      const [wholeDbw, leftPercent] = [await numberAfter('Simulated'), await numberAfter('Left, right')];
      expect(await numberAfter('Measured')).toBeLessThan(0);
      await field(page, 'Echoes').selectOption(leftPercent > 50 ? 'Left alone' : 'Right alone');
      const share = Math.max(leftPercent, 100 - leftPercent) / 100;
      expect(await numberAfter('Simulated')).toBeCloseTo(wholeDbw + 10 * Math.log10(share), 0.8);
      await button(page, 'Overlaid').click();
      await radargram(page, 'Overlaid').waitFor();
      await settled(page);
      expect(await accessibilityFindings(page)).toEqual([]);

      const other = join(scratchFolder(), 'short_rgram.img');
      writeFileSync(other, Buffer.from(new Float32Array(3600 * 20).fill(1).buffer));
      await drop(page, other);
      expect(await page.getByRole('alert').innerText()).toMatch(/short_rgram\.img.* 20 columns/);
      await radargram(page, 'Active: from the (left|right)').waitFor();
      expect(app.faults).toEqual([]);
    },
  );

  it.skipIf(lacksData)('ranks the flybys in dropped kernels, and flies the one that is clicked', async () => {
    const app = await startOnDesktop(scratchFolder());
    onTestFinished(() => app.kill());
    const { page } = app;
    await heading(page, 'Examples').waitFor();
    await drop(page, JUICE);
    await page.getByText(/leapseconds kernel/).waitFor();
    await button(page, 'Add those in its folder').click();
    await page.getByRole('cell', { name: '46.6°S 185.9°E' }).waitFor();
    await button(page, 'Rank the flybys').click();
    await page.getByText(/^Ocean: seen on .* 2 usable flybys/).waitFor();
    await page.getByAltText(/^The passes on a map/).waitFor();
    await settled(page);
    expect(await accessibilityFindings(page)).toEqual([]);
    await button(page, '2030-10-01 16:10:04').click();
    expect(await field(page, 'Start (UTC)').inputValue()).toMatch(/^2030-10-01T16:03:01/);
    expect(app.faults).toEqual([]);
  });

  // Without the variable, packaging would download Electron.
  const cannotPackage =
    process.platform !== 'linux' || (!process.env.ELECTRON_OVERRIDE_DIST_PATH && !process.env.CI);
  it.skipIf(cannotPackage || lacksData)('runs a simulation and draws its figure when packaged', async () => {
    const out = scratchFolder();
    await promisify(execFile)(
      process.execPath,
      ['scripts/package.mjs', '--linux', 'dir', `-c.directories.output=${out}`],
      { cwd: ROOT },
    );
    const track = {
      kind: 'drawn',
      coordinates: 'lonlat',
      points: [
        [164.6, 72.7],
        [164.6, 72.9],
      ],
      spacingM: 900,
    };
    const draft = smallDraft({ ...onDem(dataFile('dem/korolev_elevation_npolar_200m.tif')), track });
    const packaged = join(
      out,
      process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`,
      'echolith',
    );
    const { page, faults, choosing } = await startOn(draft, { packaged });
    await button(page, 'Run').click();
    await heading(page, 'Run 1').waitFor();
    await button(page, 'Export figure').click();
    await page.getByAltText('Preview of the figure').waitFor();
    await choosing(join(out, 'a.pdf'), () => button(page, 'Save…').click());
    await page.getByText('Exported a.pdf').waitFor();
    await button(page, 'Export data').click();
    await choosing(join(out, 'a.nc'), () => button(page, 'Save…').click());
    await page.getByText('Exported a.nc').waitFor();
    expect(['a.pdf', 'a.nc'].map((name) => readFileSync(join(out, name)).toString('latin1', 1, 4))).toEqual([
      'PDF',
      'HDF',
    ]);
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    await drop(page, ...KERNELS);
    await page.getByRole('dialog').getByLabel('Body').selectOption('Europa');
    await page.getByRole('cell', { name: '46.6°S 185.9°E' }).waitFor();
    expect(faults).toEqual([]);
  });
});

it.skipIf(process.platform !== 'linux')('npm start serves the app where there is no display', async () => {
  const env = { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', ECHOLITH_STATE: scratchFolder() };
  const child = spawn(process.execPath, ['scripts/start.mjs'], { cwd: ROOT, env });
  onTestFinished(() => void child.kill());
  const [[said], [printed]] = await Promise.all([once(child.stderr, 'data'), once(child.stdout, 'data')]);
  expect(String(said)).toBe('There is no display, so Echolith is served for a browser instead.\n');
  expect(await (await fetch(/http\S+/.exec(String(printed))[0])).text()).toContain('<title>Echolith</title>');
});
