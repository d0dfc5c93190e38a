import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { directionOf, latitudeDegOf, longitudeDegOf } from '../../../../src-main/inputs/tracks/sphere';
import { FinishedRuns } from '../../../../src-main/simulation/cluttergrams/finished';
import { withPlan } from '../../../../src-main/simulation/runs/planning';
import { manifestOf, simulate } from '../../../../src-main/simulation/runs/simulate';
import { chunkFile } from '../../../../src-main/simulation/store/layout';
import { readManifest, writeManifest } from '../../../../src-main/simulation/store/run';
import { locatedScenario } from '../../../support/scenarios';
import { scratchFolder } from '../../../support/scratch';

const ROW_S = 0.148;

/** As the archive makes one: a great circle past the pole, known every 10 s, with straight lines in degrees between. */
function sharadTable(fromS, rows) {
  const [nearest, east] = [directionOf(0, 87.4), directionOf(90, 0)];
  const known = (timeS) => {
    const place = nearest.map(
      (part, n) => part * Math.cos(9.2e-4 * timeS) + east[n] * Math.sin(9.2e-4 * timeS),
    );
    return [latitudeDegOf(place), longitudeDegOf(place)];
  };
  const lines = Array.from({ length: rows }, (_, row) => {
    const timeS = fromS + row * ROW_S;
    const [before, after] = [0, 10].map((laterS) => known(10 * Math.floor(timeS / 10) + laterS));
    const [lat, lon] = before.map(
      (degrees, n) => degrees + (timeS / 10 - Math.floor(timeS / 10)) * (after[n] - degrees),
    );
    const utc = new Date(Date.UTC(2009, 4, 1, 12) + 1000 * timeS).toISOString().slice(0, -1);
    return `${row + 1},${utc},${lat.toFixed(4)},${((lon + 360) % 360).toFixed(4)},3378.000,3694.000,0.0000,3396.0000,110.00,0.000`;
  });
  const path = join(scratchFolder(), 's_00000001_geom.tab');
  writeFileSync(path, lines.join('\n'));
  return path;
}

const scenarioOf = (path) =>
  locatedScenario({
    body: 'mars',
    instrument: { preset: 'sharad' },
    track: { kind: 'table', path },
    layers: [{ permittivity: [3, 0], top: { kind: 'plane' } }],
    sar: { apertureM: 29_800 },
    output: { modes: ['active'], levels: ['expected'] },
  });

function planned(path, physics) {
  return withPlan({ ...scenarioOf(path), physics }, undefined, (run) => {
    const { columns, views } = run.plan.focus;
    return {
      turnRadians: Math.max(...columns.heading) - Math.min(...columns.heading),
      backProjected: views.active.backProjected.includes(1),
      physics: manifestOf(run, '.', true).physics,
    };
  });
}

it.each([50, 150, 470])(
  'a polar table of %d rows is flown straight, except in a run of an earlier revision',
  async (rows) => {
    const path = sharadTable(-22, rows);
    const [now, then] = [await planned(path), await planned(path, 2)];
    expect(now).toMatchObject({ backProjected: false, physics: 4 });
    expect(now.turnRadians / Math.ceil((rows * ROW_S) / 8.774)).toBeLessThan(0.004);
    expect(then).toMatchObject({ backProjected: true, physics: 2 });
  },
);

it('a table far from the pole keeps its path', async () => {
  const path = sharadTable(900, 470);
  expect((await planned(path)).turnRadians).toBe((await planned(path, 2)).turnRadians);
});

it('a run that an earlier revision began is finished as it was begun', async () => {
  const [located, folder] = [scenarioOf(sharadTable(900, 60)), join(scratchFolder(), 'run')];
  await simulate({ ...located, physics: 3 }, folder, { threads: 1 });
  const chunk = chunkFile(folder, 'active_expected', 1);
  const made = readFileSync(chunk);
  // The app always overwrites, since the folder is its own.
  for (const overwrite of [false, true]) {
    rmSync(chunk);
    writeManifest(folder, { ...readManifest(folder), status: 'unfinished' });
    await simulate(located, folder, { threads: 1, overwrite });
    expect([readManifest(folder).physics, readFileSync(chunk).equals(made)]).toEqual([2, true]);
  }
  const finished = new FinishedRuns();
  expect(
    [false, true].map((overwrite) => finished.find(folder, located.scenario, overwrite)?.physics),
  ).toEqual([2, undefined]);
  await simulate(located, folder, { threads: 1, overwrite: true });
  expect(readManifest(folder).physics).toBe(4);
});

it('adding a focused level leaves the responses of the pulses fit to reuse', async () => {
  const located = scenarioOf(sharadTable(900, 24));
  const keysOf = (levels) =>
    withPlan(
      { ...located, scenario: { ...located.scenario, output: { modes: ['active'], levels } } },
      undefined,
      (run) => manifestOf(run, '.', true).responseKeys,
    );
  expect((await keysOf(['compressed', 'expected'])).active).toBe((await keysOf(['compressed'])).active);
});
