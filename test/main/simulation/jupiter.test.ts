import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from 'd3-array';
import * as h5wasm from 'h5wasm/node';
import { describe, expect, it } from 'vitest';
import { exportRun } from '../../../src-main/outputs/exports/export-run';
import { identityOf } from '../../../src-main/simulation/runs/identity';
import { withPlan } from '../../../src-main/simulation/runs/planning';
import { withStatus } from '../../../src-main/simulation/runs/verdict';
import { findingOf } from '../../../src-shared/runs/detectability';
import { checkScenario } from '../../../src-shared/scenario/check';
import { AREA, B, C, db, INDEX } from '../../support/closed-forms';
import { straightFlybys } from '../../support/kernels';
import { ice, mean, only, productOf, verdictIn, verdictsOf } from '../../support/products';
import { locatedScenario } from '../../support/scenarios';
import { scratchFolder } from '../../support/scratch';
import { simulated } from '../../support/simulated';

const [R, ORBIT_M, HEIGHT_M, FLUX] = [1_560_800, 671.1e6, 200e3, 1e-15];
const RAD = Math.PI / 180;
const jupiter = (more = {}) => ({ direction: 'jupiter', fluxWm2Hz: FLUX, ...more });
const along = (points, more = {}) => ({
  kind: 'drawn',
  coordinates: 'lonlat',
  points,
  altitudeM: HEIGHT_M,
  ...more,
});

const planned = (input, use, options = {}) =>
  withPlan(locatedScenario({ body: 'europa', layers: [ice()], ...input }), undefined, use, options);

/** Of Jupiter over 0°E 0°N, from the platform. */
function zenithOf(lonDeg, latDeg = 0) {
  const arc = Math.acos(Math.cos(lonDeg * RAD) * Math.cos(latDeg * RAD));
  return Math.atan2(ORBIT_M * Math.sin(arc), ORBIT_M * Math.cos(arc) - R - HEIGHT_M);
}

function incidenceOf(zenith) {
  let incidence = zenith / 2;
  for (let n = 0; n < 500; n++)
    incidence = (zenith + Math.asin((R * Math.sin(incidence)) / (R + HEIGHT_M))) / 2;
  return incidence;
}

/**
 * Focusing sums the lines over which the reflection crosses a Fresnel zone, so its gain against noise goes as the square
 * of that time. Under fixed angles the reflection keeps pace with the platform; under Jupiter it lags.
 */
function focusingLeadDb(zenith, azimuth) {
  const incidence = incidenceOf(zenith);
  const [sin, cos] = [Math.sin(incidence), Math.cos(incidence)];
  const rangeM = Math.sqrt((R + HEIGHT_M) ** 2 - (R * sin) ** 2) - R * cos;
  const pathRate = (along, across) =>
    (along * Math.cos(azimuth)) ** 2 * (cos ** 2 / (2 * rangeM) + cos / R) +
    (across * Math.sin(azimuth)) ** 2 * (1 / (2 * rangeM) + cos / R);
  const lag = (incidenceOf(zenith + 1e-6) - incidence) / 1e-6;
  return db(pathRate(1, Math.cos(zenith - incidence)) / pathRate(lag, sin / Math.sin(zenith)));
}

/** The delay of a sphere's reflection, and its share of a TE wave's power. */
function reflection(zenith) {
  const incidence = incidenceOf(zenith);
  const [sin, cos] = [Math.sin(incidence), Math.cos(incidence)];
  const rangeM = Math.sqrt((R + HEIGHT_M) ** 2 - (R * sin) ** 2) - R * cos;
  const upright = Math.sqrt(INDEX ** 2 - sin ** 2);
  const spreading = (1 + (2 * rangeM) / (R * cos)) * (1 + (2 * rangeM * cos) / R);
  return { delayS: (2 * rangeM * cos ** 2) / C, share: ((cos - upright) / (cos + upright)) ** 2 / spreading };
}

describe('a pass from under Jupiter to the far side', () => {
  const LIMB = Math.PI / 2 + Math.acos(R / (R + HEIGHT_M));
  let made;
  const pass = () =>
    (made ??= simulated({
      body: 'europa',
      track: along(
        [
          [-4, 0],
          [130, 0],
        ],
        { spacingM: 4 * RAD * R },
      ),
      layers: [ice()],
      source: jupiter({ polarization: 'te' }),
      passive: { referenceWindowS: 5e-4 },
      ...only(['active', 'noisyActive', 'passive'], 'compressed'),
    }));
  const zenithAt = (line) => zenithOf(4 * (line - 1));

  it('stores the zenith angle and the delay of the reflection', async () => {
    const { sourceZenithDeg, echoDelayS } = (await pass()).track;
    expect(sourceZenithDeg).toHaveLength(34);
    sourceZenithDeg.forEach((degrees, line) => {
      expect(degrees).toBeCloseTo(zenithAt(line) / RAD, 3);
      if (degrees < 90)
        expect(echoDelayS.external[0][line]).toBeCloseTo(reflection(zenithAt(line)).delayS, 8);
      else expect(echoDelayS.external[0][line]).toBeNaN();
    });
  });

  it('exports the zenith angle', async () => {
    const path = join(scratchFolder(), 'pass.nc');
    await exportRun(await pass(), path, { mode: 'active' });
    const file = new h5wasm.File(path, 'r');
    const { value, attrs } = file.get('source_zenith');
    expect([...value]).toEqual(range(34).map((line) => expect.closeTo(zenithAt(line) / RAD, 3)));
    expect(attrs.units.value).toBe('degrees');
    file.close();
  });

  it('has the echo of a sphere while Jupiter is up, and none once it has set', async () => {
    const run = await pass();
    const [passive, errorsDb] = [productOf(run, 'passive', 'compressed'), []];
    verdictIn(run, 'passive', 0).stations.forEach(({ powerDbw, radarEquationDbw, outcome }, line) => {
      if (zenithAt(line) > Math.PI / 2) return expect(outcome).toBe('absent');
      const { delayS, share } = reflection(zenithAt(line));
      expect(Math.abs(powerDbw - radarEquationDbw)).toBeLessThan(0.15);
      // The reference is one draw of 1,400 independent samples, whose power scatters by 0.12 dB.
      const expectedDbw = db((FLUX * B * AREA * share) / (1 + share));
      expect(Math.abs(powerDbw - expectedDbw)).toBeLessThan(0.5);
      errorsDb.push(passive.peakDbw(line, delayS - 1e-7, delayS + 1e-7) - expectedDbw);
    });
    // In the samples, each line's own noise moves its echo by about a decibel.
    expect(Math.abs(mean(errorsDb))).toBeLessThan(0.6);
    expect(verdictIn(run, 'passive', 0).status.state).toBe('bestCase');
  });

  it("puts the missing echo down to Jupiter's place", async () => {
    const run = await pass();
    const passive = verdictIn(run, 'passive', 0);
    expect(passive.stations.map(({ sourceLoss }) => sourceLoss)).toEqual(
      passive.stations.map((_, line) =>
        zenithAt(line) > LIMB ? 'hidden' : zenithAt(line) > Math.PI / 2 ? 'down' : undefined,
      ),
    );
    expect(passive.sourceLossShare).toEqual({ down: 7 / 34, hidden: 3 / 34 });
    const said = (share, sourceLossShare) =>
      findingOf([{ ...passive, share, sourceLossShare }], run.manifest.scenario, 0);
    const lost = { seen: 0, noise: 0.25, clutter: 0, absent: 0.75 };
    expect(said(lost, { down: 0.5, hidden: 0.25 })).toMatch(/\(Jupiter is below the horizon\)/);
    expect(said(lost, { down: 0, hidden: 0.75 })).toMatch(/\(the moon hides Jupiter\)/);
    expect(said(lost, { down: 0.125, hidden: 0 })).toMatch(/\(no echo in the window\)/);
    expect(verdictsOf(run).filter(({ sourceLossShare }) => sourceLossShare)).toHaveLength(1);
  });

  it('hears Jupiter until the moon hides it, and is quiet from there on', async () => {
    const run = await pass();
    const [quiet, noisy, passive] = ['active', 'noisyActive', 'passive'].map((mode) =>
      productOf(run, mode, 'compressed'),
    );
    const between = quiet.everyLine.filter((line) => zenithAt(line) > Math.PI / 2 && zenithAt(line) < LIMB);
    const hidden = quiet.everyLine.filter((line) => zenithAt(line) > LIMB);
    expect([between.length, hidden.length]).toEqual([7, 3]);
    const floorDbw = db(mean(between.map((line) => mean(noisy.between(line, -1, 1)))));
    expect(Math.abs(floorDbw - db((FLUX * AREA) / (0.375 * 1e-4)))).toBeLessThan(1);
    for (const line of hidden) {
      expect(noisy.between(line, -1, 1)).toEqual(quiet.between(line, -1, 1));
      expect(Math.max(...passive.between(line, -1, 1))).toBe(0);
    }
    expect(run.manifest.warnings.join()).toMatch(/below the ground's horizon on \d+% .* also hides it/);
    expect(run.manifest.sourceLabels).toContain('Jupiter as a point');
  });
});

describe('at one place it gives what the two fixed angles do', () => {
  const [lon, lat] = [40, 25];
  const track = along([
    [lon - 0.03, lat],
    [lon + 0.03, lat],
  ]);
  // Flying east, north is to the left.
  const azimuthDeg = Math.atan2(-Math.sin(lat * RAD) * Math.cos(lon * RAD), -Math.sin(lon * RAD)) / RAD;
  const fineRoughness = { kind: 'exponential', rmsHeightM: 2, correlationM: 80 };
  const layers = [ice({ fineRoughness }), { permittivity: [6, 0], top: { kind: 'plane', elevationM: -600 } }];

  it.each(['compressed', 'expected'])('at the %s level', async (level) => {
    const scenario = {
      body: 'europa',
      instrument: { bandwidthHz: 1e6, sampleRateHz: 2e6 },
      track: { ...track, spacingM: 300 },
      layers,
      sar: { spacingM: 700 },
      ...only(['noisyActive', 'passive'], level),
    };
    const fixed = await simulated({
      ...scenario,
      source: { fluxWm2Hz: FLUX, zenithDeg: zenithOf(lon, lat) / RAD, azimuthDeg },
    });
    const real = await simulated({ ...scenario, source: jupiter() });
    for (const mode of ['noisyActive', 'passive']) {
      for (const index of [0, 1]) {
        const [a, b] = [fixed, real].map((run) => verdictIn(run, mode, index).median);
        expect(Math.abs(a.powerDbw - b.powerDbw)).toBeLessThan(0.15);
        const leadDb =
          mode === 'passive' && level === 'expected'
            ? focusingLeadDb(zenithOf(lon, lat), azimuthDeg * RAD)
            : 0;
        // That floor is measured, here on so few samples that it scatters by 0.3 dB.
        if (mode === 'passive' && level === 'compressed') continue;
        expect(Math.abs(b.snrDb - a.snrDb - leadDb)).toBeLessThan(0.15);
      }
    }
  });
});

it.each([
  ['callisto', 220e3, 84.5],
  ['europa', 30e3, 88],
])(
  'takes in the clutter of a deep echo on %s from %d m, with Jupiter low over %d°E',
  async (body, altitudeM, lon) => {
    const status = await planned(
      {
        body,
        track: { kind: 'fixed', coordinates: 'lonlat', point: [lon, 0], altitudeM, lines: 1 },
        layers: [
          ice({ fineRoughness: { kind: 'exponential', rmsHeightM: 2, correlationM: 80 } }),
          { permittivity: [6, 0], top: { kind: 'plane', elevationM: -5000 } },
        ],
        source: jupiter(),
        ...only('passive', 'compressed'),
      },
      (run) => withStatus(run, { level: 'compressed', lines: [0] }).status.passive[1],
      { exact: true },
    );
    expect(status.reason).not.toMatch(/simulated ground ends/);
  },
);

it('a deep mirror keeps its power and its phase as Jupiter sinks, by either method', async () => {
  const [auto, summed] = await Promise.all(
    ['auto', 'backProjection'].map((method) =>
      simulated({
        body: 'europa',
        instrument: { bandwidthHz: 1e6, sampleRateHz: 2e6 },
        track: along([
          [55, 0],
          [55.2, 0],
        ]),
        layers: [ice(), { permittivity: [6, 0], top: { kind: 'plane', elevationM: -8000 } }],
        source: jupiter(),
        sar: { spacingM: 1000, method },
        ...only('passive', 'focused'),
      }),
    ),
  );
  for (const run of [auto, summed])
    for (const index of [0, 1])
      for (const { powerDbw, radarEquationDbw } of verdictIn(run, 'passive', index).stations)
        expect(Math.abs(powerDbw - radarEquationDbw)).toBeLessThan(0.15);
  // The source's own noise is another draw in each, so they may differ at an echo by as much as between the echoes.
  const products = [auto, summed].map((run) => productOf(run, 'passive', 'focused'));
  const differenceDbw = (afterS, samples) =>
    db(
      mean(
        products[0].everyLine.flatMap((line) => {
          const delayS = products[1].startS[line] + afterS;
          const [a, b] = products.map(({ from }) => from(line, delayS, samples));
          return [...a].map((value, n) => (value - b[n]) ** 2);
        }),
      ),
    );
  const powers = [...products[1].between(0, 0, 1)];
  const peaks = [0, 120].map((first) => powers.indexOf(Math.max(...powers.slice(first, first + 120))));
  for (const peak of peaks)
    expect(differenceDbw((peak - 1) / 2e6, 3)).toBeLessThan(differenceDbw(40e-6, 100) + 3);
});

it('focuses a mirror on both sides of the place where Jupiter sets', async () => {
  const run = await simulated({
    body: 'europa',
    instrument: { bandwidthHz: 1e6, sampleRateHz: 2e6 },
    track: along([
      [89.6, 0],
      [90.1, 0],
    ]),
    layers: [ice()],
    source: jupiter(),
    sar: { spacingM: 1000, method: 'backProjection' },
    ...only('passive', 'multilook'),
  });
  const { stations } = verdictIn(run, 'passive', 0);
  expect(new Set(stations.map(({ outcome }) => outcome))).toEqual(new Set(['seen', 'absent']));
  stations.forEach(({ powerDbw, radarEquationDbw }, column) => {
    if (run.track.sourceZenithDeg[column] >= 90) expect(powerDbw).toBeNull();
    else expect(Math.abs(powerDbw - radarEquationDbw)).toBeLessThan(0.15);
  });
});

it.each([
  ['right', 'across'],
  ['te', 'across'],
  ['tm', 'along'],
])(
  'stacks %s waves in phase as Jupiter passes overhead, with the dipole %s the track',
  async (polarization, axis) => {
    const run = await simulated({
      body: 'europa',
      instrument: { bandwidthHz: 1e6, sampleRateHz: 2e6 },
      antenna: { axis },
      track: along(
        [
          [-0.08, 0],
          [0.08, 0],
        ],
        { spacingM: 210 },
      ),
      layers: [ice()],
      source: jupiter({ polarization }),
      ...only('passive', 'sar'),
    });
    for (const { powerDbw, radarEquationDbw } of verdictIn(run, 'passive', 0).stations)
      expect(Math.abs(powerDbw - radarEquationDbw)).toBeLessThan(0.15);
  },
);

it("takes Jupiter from the ephemeris at a table's dates", async () => {
  // JUICE at Europa, where the locked rotation is 0.3° out.
  const path = join(scratchFolder(), 'track.csv');
  const rows = ['15.86,185.901', '16.86,185.95'].map((row) => `2030-09-17T10:19:${row},-46.558,1964.13`);
  writeFileSync(path, ['utc,longitude,latitude,radius_km', ...rows].join('\n'));
  const zenithsDeg = await planned(
    { track: { kind: 'table', path }, source: jupiter() },
    ({ track }) => track.sourceZenithDeg,
  );
  expect(zenithsDeg[0]).toBeCloseTo(133.0, 1);
});

it('takes Jupiter from kernels that hold it', async () => {
  const track = {
    kind: 'spice',
    kernels: await straightFlybys([HEIGHT_M / 1e3], 60),
    spacecraft: -999,
    start: '2000-01-01T12:00:00',
    stop: '2000-01-01T12:00:20',
    spacingM: RAD * R,
  };
  const zenithsDeg = await planned({ track, source: jupiter() }, (run) => run.track.sourceZenithDeg);
  expect([...zenithsDeg]).toEqual([60, 59, 58].map((lon) => expect.closeTo(zenithOf(lon) / RAD, 2)));
});

// The lever is 2/cos³θ heights: 47,000 at 88°, and 4.4 at 40°.
it.each([
  [88, true],
  [40, false],
])('warns whether the aperture resolves the reflection of a source at %d°', async (zenithDeg, warns) => {
  const [warnings, { reason }] = await planned(
    {
      body: 'flat',
      track: {
        kind: 'drawn',
        points: [
          [0, 0],
          [100, 0],
        ],
        altitudeM: 20e3,
        spacingM: 50,
      },
      layers: [ice({ fineRoughness: { kind: 'exponential', rmsHeightM: 2, correlationM: 80 } })],
      source: { zenithDeg },
      sar: { spacingM: 100 },
      ...only('passive', 'expected'),
    },
    (run) => [run.warnings.join(), withStatus(run, { level: 'expected', lines: [0, 1] }).status.passive[0]],
    { exact: true },
  );
  for (const text of [warnings, reason])
    expect(/On 100% .* the aperture resolves nothing/.test(text)).toBe(warns);
});

it('counts the direction in the fingerprint and in the key of the reflections', async () => {
  const track = along([
    [0, 0],
    [0.01, 0],
  ]);
  const [plain, real] = await Promise.all(
    [{ fluxWm2Hz: FLUX }, jupiter()].map((source) => planned({ track, source }, identityOf)),
  );
  expect(real.fingerprint).not.toBe(plain.fingerprint);
  expect(real.responseKeys.external).not.toBe(plain.responseKeys.external);
});

it.each([
  [{ body: 'mars', source: jupiter() }, 'source.direction', /not a Galilean moon/],
  [{ body: 'europa', source: jupiter({ zenithDeg: 30 }) }, 'source.zenithDeg', /already says where/],
])('refuses %j', (input, key, text) => {
  const { problems } = checkScenario({
    version: 1,
    track: along([
      [0, 0],
      [1, 0],
    ]),
    layers: [ice()],
    ...input,
  });
  expect(problems).toEqual([{ key, text: expect.stringMatching(text) }]);
});
