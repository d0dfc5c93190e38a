import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { checkConvergence } from '../../../../src-main/simulation/convergence/check';
import { echoMovement } from '../../../../src-main/simulation/convergence/movement';
import { createRunPool } from '../../../../src-main/simulation/runs/pool';
import { echolith } from '../../../support/cli';
import {
  C,
  db,
  exponential,
  H,
  INDEX,
  meanClutterW,
  SMOOTH_W,
  WAVELENGTH,
} from '../../../support/closed-forms';
import { ice, only, verdictIn } from '../../../support/products';
import { drawn } from '../../../support/scenarios';
import { scratchFolder } from '../../../support/scratch';
import { simulated } from '../../../support/simulated';

const pool = createRunPool(1);
afterAll(() => pool.close());

async function checked(input) {
  const run = await simulated(input, { pool });
  return { run, check: await checkConvergence(run, { pool }) };
}

describe('level layers are settled', () => {
  const table = join(scratchFolder(), 'track.csv');
  const rows = Array.from({ length: 130 }, (_, n) => `${n * 0.05},0,400000,${n * 0.75}`);
  writeFileSync(table, ['longitude,latitude,altitude_m,time_s', ...rows].join('\n'));

  it.each([
    ['drawn', 'expected', drawn(62e3), 3],
    ['table', 'multilook', { kind: 'table', path: table }, 3],
    ['flyby', 'compressed', { kind: 'flyby', point: [0, 0], durationS: 2, spacingM: 1000 }, 1],
  ])('under a %s track, at the %s level', async (_, level, track, places) => {
    const layers = [ice(), ice({ elevationM: -1500 }, [5, 0])];
    const { run, check } = await checked({ body: 'europa', track, layers, ...only('active', level) });
    const lengthM = run.track.distanceM.at(-1);
    expect([check.settled, check.placesM.length]).toEqual([true, places]);
    check.placesM.forEach((atM, n) => expect(atM / lengthM).toBeCloseTo((n + 0.5) / places, 1));
    for (const { power } of check.echoes) expect(Math.abs(power.meanDb)).toBeLessThan(0.1);
  });
});

describe('a pass that is cut into stages', () => {
  const track = {
    kind: 'flyby',
    point: [0, 0],
    altitudeM: 25e3,
    speedMps: 4500,
    durationS: 400,
    spacingM: 14e3,
  };
  const input = { body: 'europa', track, layers: [ice()], ...only('active', 'compressed') };

  it("is settled, since each place is flown with its own stage's facets", async () => {
    const { run, check } = await checked(input);
    expect([run.manifest.scenario.adaptive.length, check.placesM.length]).toEqual([2, 3]);
    expect(Math.abs(check.echoes[0].power.meanDb)).toBeLessThan(0.05);
  });

  it('is checked with the automatic size of facet, where a coarse one was given', async () => {
    const { check } = await checked({
      ...input,
      track: { ...track, spacingM: 180e3 },
      facets: { sizeM: 1000 },
    });
    // A tenth of the Fresnel radius at closest approach, to the nearest round number.
    expect(check.refinements[0]).toEqual({ key: 'facets.sizeM', from: 1000, to: 60 });
  });
});

describe('a coarse setting is caught:', () => {
  it('a footprint that ends before the clutter, whose SCR falls to that of the closed form', async () => {
    const { run, check } = await checked({
      track: drawn(4000),
      layers: [
        ice({ fineRoughness: { kind: 'exponential', rmsHeightM: 2, correlationM: 80 } }),
        ice({ elevationM: -4000 }, [4, 0]),
      ],
      facets: { footprintRadiusM: 30e3 },
      sar: { apertureM: 20e3 },
      ...only('active', 'expected'),
    });
    const clutterW = meanClutterW(exponential(2, 80), (2 * 4000 * INDEX) / C, 20e3);
    const trueScrDb = verdictIn(run, 'active', 1).median.powerDbw - db(clutterW);
    expect(check.echoes.map(({ outcome }) => outcome)).toEqual(['settled', 'moved']);
    expect(Math.abs(40 + check.echoes[1].scr.meanDb - trueScrDb)).toBeLessThan(0.5);
  });

  it('sparse lines, whose grating lobe takes in a dipping bed', async () => {
    const [altitudeM, dip] = [H / 10, 0.03];
    const { check } = await checked({
      track: drawn(4000, { altitudeM, spacingM: WAVELENGTH / (2 * INDEX * dip) }),
      instrument: { prfHz: 25 },
      layers: [ice(), ice({ elevationM: -500, slope: [dip, 0] }, [5, 0])],
      ...only('active', 'sar'),
    });
    expect(check.refinements.map(({ key }) => key)).toContain('track.spacingM');
    expect(check.echoes.map(({ outcome }) => outcome)).toEqual(['settled', 'moved']);
    // Dense lines put the echo in the sidelobes of a plain sum, which lie 13 dB down or more.
    expect(check.echoes[1].power.meanDb).toBeLessThan(-13);
  });

  it('facets as wide as the Fresnel zone, from the command line', async () => {
    const file = join(scratchFolder(), 'coarse.json');
    const track = { kind: 'fixed', point: [0, 0], lines: 1 };
    writeFileSync(
      file,
      JSON.stringify({
        version: 1,
        track,
        layers: [ice()],
        facets: { sizeM: 5000 },
        ...only('active', 'compressed'),
      }),
    );
    const { stdout, stderr } = await echolith([
      'run',
      file,
      '--out',
      `${file}.run`,
      '--check',
      '--json',
      '--threads',
      '1',
    ]);
    const { verdicts, check } = JSON.parse(stdout);
    expect(verdicts).toMatchObject([
      { status: 'withheld', detectedShare: null, remedy: expect.stringMatching(/facets.sizeM/) },
    ]);
    expect([check.settled, stderr]).toEqual([
      false,
      expect.stringMatching(/Surface, active: power .* \(moved\)/),
    ]);
    expect(verdicts[0].powerDbw + check.echoes[0].power.meanDb).toBeCloseTo(db(SMOOTH_W), 1);
  });
});

it('a change that speckle could explain is neither settled nor moved', () => {
  const reading = (powerDb) => ({ powerW: 10 ** (powerDb / 10), clutterW: 0, radarEquationW: 1 });
  const movement = (changesDb) => echoMovement(changesDb.map((changeDb) => [reading(0), reading(changeDb)]));
  expect(movement([-2, 6])).toEqual({
    power: { meanDb: expect.closeTo(2), errorDb: expect.closeTo(4) },
    scr: null,
    outcome: 'unclear',
  });
  expect([movement([1.9, 2.1]).outcome, movement([0.5, -0.5]).outcome]).toEqual(['moved', 'settled']);
});
