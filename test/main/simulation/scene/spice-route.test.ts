import { createHash } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { locate, routeOf } from '../../../../src-main/simulation/scene/route';
import { openScene } from '../../../../src-main/simulation/scene/scene';
import { openRun } from '../../../../src-main/simulation/store/run';
import { lacksData } from '../../../support/data';
import { KERNELS, straightFlybys } from '../../../support/kernels';
import { locatedScenario } from '../../../support/scenarios';
import { simulated } from '../../../support/simulated';

const RADIUS_M = 1_560_800;
const route = async (track, body = 'europa') => routeOf(await openScene(locatedScenario({ body, track })));
const straight = async (more) => ({
  kind: 'spice',
  kernels: await straightFlybys([100], 60),
  spacecraft: -999,
  start: '2000-01-01T11:55:00',
  stop: '2000 JAN 1 12:05:00',
  ...more,
});

it.each([undefined, 5000])(
  'follows a straight line to a millimetre, with a spacing of %s',
  async (spacingM) => {
    const { flight, jupiter, startUtcMs } = await route(await straight({ spacingM }));
    const closestM = RADIUS_M + 100e3;
    const alongM = (timeS) => RADIUS_M * Math.atan((4000 * (timeS - 300)) / closestM);
    expect(flight.lines).toBe(spacingM ? Math.floor((2 * alongM(600)) / spacingM) + 1 : 60_001);
    expect(startUtcMs).toBe(Date.parse('2000-01-01T11:55:00Z'));
    for (let line = 0; line < flight.lines; line += spacingM ? 7 : 997) {
      const flownM = 4000 * (flight.timeS[line] - 300);
      const rangeM = Math.hypot(closestM, flownM);
      expect(flight.altitudeM[line]).toBeCloseTo(rangeM - RADIUS_M, 3);
      expect(flight.u[line]).toBeCloseTo(alongM(flight.timeS[line]), 3);
      expect(flight.distanceM[line]).toBeCloseTo(
        spacingM ? line * spacingM : alongM(line / 100) - alongM(0),
        3,
      );
      expect(flight.climbMps[line]).toBeCloseTo((4000 * flownM) / rangeM, 3);
      expect(flight.groundSpeedMps[line]).toBeCloseTo((4000 * RADIUS_M * closestM) / rangeM ** 2, 1);
      expect([jupiter.x[line], jupiter.distanceM[line] / 671.1e6]).toEqual([
        expect.closeTo(0.5, 9),
        expect.closeTo(1, 9),
      ]);
    }
  },
);

it.skipIf(lacksData)('says how it took a date whose day and month could be swapped', async () => {
  const warningsOn = async (day) => {
    const times = { start: `${day} 16:10:00`, stop: `${day} 16:10:01` };
    return (await route({ kind: 'spice', kernels: KERNELS, spacecraft: 'JUICE', ...times })).warnings;
  };
  expect(await warningsOn('10/01/2030')).toEqual([expect.stringContaining('taken as 2030-10-01')]);
  expect(await warningsOn('2030/10/01')).toEqual([]);
});

it('crosses 180° in one piece, on the ground and on the map', async () => {
  const track = await straight({ spacingM: 50_000 });
  const [constants] = track.kernels;
  writeFileSync(constants, readFileSync(constants, 'utf8').replace('PM = ( 0', 'PM = ( 180'));
  const scene = await openScene(locatedScenario({ body: 'europa', track }));
  const { ground, flight } = await routeOf(scene);
  const { mapXy } = await locate(scene, ground, flight.lines, (n) => [flight.u[n], flight.v[n]]);
  expect(flight.lines).toBe(Math.ceil((2 * RADIUS_M * Math.atan(1200e3 / (RADIUS_M + 100e3))) / 50_000));
  for (let n = 1; n < flight.lines; n++) expect(mapXy[2 * n] - mapXy[2 * n - 2]).toBeCloseTo(50_000, 2);
});

it('records its kernels in a run, which opens without them', async () => {
  const track = await straight({ start: '2000-01-01T12:00:00Z', stop: '2000-01-01T12:00:00.05Z' });
  const hashes = track.kernels.map((file) => createHash('sha256').update(readFileSync(file)).digest('hex'));
  const { folder } = await simulated({
    body: 'europa',
    track,
    output: { modes: ['active'], levels: ['compressed'] },
  });
  for (const file of track.kernels) rmSync(file);
  const run = openRun(folder);
  expect(run.manifest.inputs.map(({ sha256 }) => sha256)).toEqual(hashes);
  expect(run.track.echoDelayS.active[0][0]).toBeCloseTo(200e3 / 299_792_458, 10);
});

it.skipIf(lacksData).each([
  ['2040-01-01', '2040-01-01T00:01', /outside the coverage of JUICE in juice_mat.*to 2033-06-26/],
  ['2030-09-17T11:00', '2030-09-17T11:05', /juice_mat.*Add an ephemeris \(SPK\) of Europa/],
  ['soon', '2030-09-17', /track\.start is "soon", which is not a time/],
  ['2030-09-17T10:20', '2030-09-17T10:19', /track\.stop is not after/],
])('refuses %s to %s', async (start, stop, message) => {
  await expect(route({ kind: 'spice', kernels: KERNELS, spacecraft: 'JUICE', start, stop })).rejects.toThrow(
    message,
  );
});

it('needs a named body', async () => {
  await expect(route(await straight({}), 'flat')).rejects.toThrow(/body must name the body/);
});
