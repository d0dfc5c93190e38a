import { join } from 'node:path';
import { afterAll, expect, it, vi } from 'vitest';
import { scratchFolder } from '../../../support/scratch';
import { smallDraft } from '../projects/drafts';
import { startApi } from './start-api';

const { call, workspace } = startApi();
afterAll(() => workspace.stop());

it("reads a measured radargram at the run's own delays and scale", async () => {
  const draft = smallDraft();
  const { id: project } = await call('create', { draft });
  const { run } = await call('startRun', { project, draft });
  await vi.waitUntil(async () => (await call('jobStatus', { project, run })).state === 'done', {
    timeout: 120_000,
    interval: 100,
  });
  const observed = join(scratchFolder(), 'measured.nc');
  await call('exportData', { project, run, file: observed, options: {} });

  const asked = { project, run, mode: 'active', level: 'compressed', observed };
  expect(await call('openMeasured', asked)).toMatchObject({
    name: 'measured.nc',
    score: { correlation: expect.closeTo(1, 3), shiftSamples: 0 },
  });
  const { powerDbw } = await call('measuredReading', {
    ...asked,
    frame: 'delay',
    line: 5,
    timeS: 800e3 / 299_792_458,
  });
  // 1.5 P Γ A_eff / 4π(2h)²
  expect(Math.abs(powerDbw + 107.05)).toBeLessThan(0.2);
  const figure = { kind: 'comparison', mode: 'active', level: 'compressed', observed, format: 'svg' };
  const { base64 } = await call('figure', { project, runs: [run], figure });
  expect(Buffer.from(base64, 'base64').toString()).toMatch(/Measured.*Simulated.*Overlaid/s);
  await expect(call('openMeasured', { ...asked, observed: import.meta.filename })).rejects.toThrow(
    /is not a radargram/,
  );
});
