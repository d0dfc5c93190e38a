import { describe, expect, it } from 'vitest';
import { identityOf } from '../../../src-main/simulation/runs/identity';
import { withPlan } from '../../../src-main/simulation/runs/planning';
import { C, db, H, NADIR_S, pointTargetW, SMOOTH_W, WAVELENGTH } from '../../support/closed-forms';
import { echoOf, expectNear, ice, mean, only, productOf } from '../../support/products';
import { drawn, locatedScenario } from '../../support/scenarios';
import { simulated, wholeProduct } from '../../support/simulated';

const DEGREE = Math.PI / 180;
const still = { kind: 'fixed', point: [0, 0], lines: 1 };
const facets = { sizeM: 400, footprintRadiusM: 20e3 };
/** Both ways, over the usual dipole's broadside gains. */
const overUsualDb = (gain) => db(gain ** 2 / (1.5 * 1.67));
const halfWave = (radians) => 1.641 * (Math.cos((Math.PI / 2) * Math.sin(radians)) / Math.cos(radians)) ** 2;
/** It falls by 0.1 dB a degree to the left, and by 0.2 to the right. */
const gains = [0, 180].flatMap((theta) => [
  [theta, 90, 3 - 0.1 * theta],
  [theta, 270, 3 - 0.2 * theta],
]);

it('gives the same bits with the default antenna written out', async () => {
  const input = { track: still, layers: [ice()], facets, ...only(['active', 'passive'], 'compressed') };
  const [plain, written] = [
    await simulated(input),
    await simulated({ ...input, antenna: { axis: 'across', rollDeg: 0 } }),
  ];
  for (const mode of ['active', 'passive'])
    expect(wholeProduct(written, mode, 'compressed')).toEqual(wholeProduct(plain, mode, 'compressed'));
});

describe('a point target to the left', () => {
  const asideM = 100e3;
  const [rangeM, angle] = [Math.hypot(H, asideM), Math.atan(asideM / H)];
  const delayS = (2 * rangeM) / C;
  const peakDbw = async (antenna, level) => {
    const run = await simulated({
      track: level === 'focused' ? drawn(40) : still,
      layers: [ice()],
      targets: [{ point: [0, asideM], rcsM2: 1e9 }],
      antenna,
      ...only('active', level),
    });
    return productOf(run, 'active', level).peakDbw(0, delayS - 1e-6, delayS + 1e-6);
  };
  const cases = [
    [{ axis: 'along' }, 0],
    [{ rollDeg: 30 }, 4 * db(Math.cos(angle - 30 * DEGREE))],
    [{ rollDeg: -30 }, 4 * db(Math.cos(angle + 30 * DEGREE))],
    [{ lengthM: WAVELENGTH / 2, rollDeg: -30 }, overUsualDb(halfWave(angle + 30 * DEGREE))],
    [{ lengthM: WAVELENGTH, axis: 'along' }, overUsualDb(2.411)],
    [{ gains }, overUsualDb(10 ** (0.3 - (0.01 * angle) / DEGREE))],
    [{ gains, rollDeg: 40 }, overUsualDb(10 ** (0.3 - 0.02 * (40 - angle / DEGREE)))],
  ];

  it.each(cases)('is seen through %j', async (antenna, gainDb) =>
    expectNear(await peakDbw(antenna, 'compressed'), db(pointTargetW(1e9, 0, rangeM)) + gainDb, 0.1),
  );

  it('changes by as much when focused', async () => {
    const alongDbw = await peakDbw({ axis: 'along' }, 'focused');
    for (const [antenna, gainDb] of [cases[3], cases[6]])
      expectNear((await peakDbw(antenna, 'focused')) - alongDbw, gainDb, 0.02);
  });
});

describe('level mirrors', () => {
  const layers = [ice(), ice({ elevationM: -1000 }, [8, 0])];
  const [roll, table] = [30 * DEGREE, (degrees) => 10 ** (0.3 - degrees / 100)];

  it.each(['compressed', 'multilook'])(
    'echo by the gain towards nadir, and the reference comes by that towards zenith (%s)',
    async (level) => {
      const run = (antenna) =>
        simulated({
          track: drawn(40),
          layers,
          facets,
          antenna,
          source: { polarization: 'te' },
          ...only(['active', 'passive'], level),
        });
      const usual = await run(undefined);
      for (const [antenna, activeDb, passiveDb] of [
        [{ rollDeg: 30 }, 4 * db(Math.cos(roll)), 2 * db(Math.cos(roll))],
        [{ lengthM: WAVELENGTH / 2, rollDeg: 30 }, overUsualDb(halfWave(roll)), db(halfWave(roll) / 1.67)],
        // The echo is scaled by the direct wave's share of all that the antenna hears. The ground reflects 0.122.
        [
          { gains, rollDeg: -30 },
          overUsualDb(table(30)),
          db((table(30) / 1.67) * (1.122 / (1 + (0.122 * table(30)) / 10 ** (0.3 - 3)))),
        ],
      ]) {
        const own = await run(antenna);
        for (const index of [0, 1]) {
          for (const [mode, gainDb] of [
            ['active', activeDb],
            ['passive', passiveDb],
          ]) {
            const [before, after] = [usual, own].map((one) => echoOf(one, mode, index));
            expectNear(after.dbw - before.dbw, gainDb, 0.1);
            expectNear(after.equationDbw - before.equationDbw, gainDb, 0.1);
          }
        }
      }
    },
  );

  it("take the dipole's axis in the published model too", async () => {
    const run = await simulated({
      track: still,
      layers,
      facets: { ...facets, sizeM: 250, model: 'centerFrequency' },
      antenna: { rollDeg: 30 },
      ...only('active', 'compressed'),
    });
    expectNear(echoOf(run, 'active', 0).dbw, db(SMOOTH_W * Math.cos(roll) ** 4), 0.1);
    expectNear(echoOf(run, 'active', 1).dbw, echoOf(run, 'active', 1).equationDbw, 0.1);
  });
});

it('rows give a tilted mirror the gain towards its mirror point', async () => {
  const layers = [ice({ slope: [0, 0.03] })];
  const antenna = { gains, rollDeg: 20 };
  const run = await simulated({ track: drawn(40), layers, antenna, ...only('active', 'focused') });
  // It rises to the left, so that point lies there.
  const gain = 10 ** (0.3 - 0.02 * (20 - Math.atan(0.03) / DEGREE));
  expectNear(echoOf(run, 'active', 0).dbw, db(SMOOTH_W) + overUsualDb(gain), 0.1);
});

it('a roll shares the clutter between the two sides as cos⁴', async () => {
  const run = (antenna) =>
    simulated({
      track: drawn(2000),
      layers: [ice({ fineRoughness: { kind: 'exponential', rmsHeightM: 2, correlationM: 80 } })],
      antenna,
      ...only('active', 'expected'),
    });
  const [usual, rolled] = [await run(undefined), await run({ rollDeg: 40 })];
  const delayS = NADIR_S + 20e-6;
  const angle = Math.acos(NADIR_S / delayS);
  const [left, right] = [-1, 1].map((side) => Math.cos(40 * DEGREE + side * angle) ** 4);
  const [before, after] = [usual, rolled].map((own) => productOf(own, 'active', 'expected'));
  const around = [delayS - 1e-6, delayS + 1e-6];
  expectNear(
    after.meanDbw(...around) - before.meanDbw(...around),
    db((left + right) / 2 / Math.cos(angle) ** 4),
    0.05,
  );
  const at = Math.round((delayS - after.startS[0]) * 12e6);
  const shares = rolled.readLeftShare(rolled.product('active', 'expected'), 0, 1);
  expectNear(mean([...shares.subarray(at - 12, at + 13)]), left / (left + right), 0.01);
});

it('counts in the fingerprint and the responses’ keys, as the plasma and the ice do', async () => {
  const layers = (more) => [{ ...ice(), ...more }, ice({ elevationM: -1000 }, [8, 0])];
  const identities = [];
  for (const more of [
    {},
    { antenna: { rollDeg: 1 } },
    { antenna: { gains } },
    { ionosphere: { densityM3: 1e9, scaleHeightM: 1e5 } },
    { ionosphere: { densityM3: 1e9, scaleHeightM: 1e5, corrected: true } },
    { layers: layers({ ice: { topK: 100, bottomK: 200 } }) },
  ])
    identities.push(
      await withPlan(
        locatedScenario({ track: still, facets, layers: layers({}), ...more }),
        undefined,
        identityOf,
      ),
    );
  const digests = identities.flatMap(({ fingerprint, responseKeys }) => [
    fingerprint,
    responseKeys.active,
    responseKeys.external,
  ]);
  expect(new Set(digests).size).toBe(18);
});

it.each([
  [{ antenna: { lengthM: 16, gains } }, /antenna.gains and antenna.lengthM each give the pattern/],
  [{ antenna: { lengthM: 1600 } }, /more than 10 wavelengths/],
  [{ antenna: { lengthM: 16 }, facets: { model: 'centerFrequency' } }, /buried beams do not follow/],
])('refuses %j', (input, message) => expect(() => locatedScenario(input)).toThrow(message));
