import { describe, expect, it } from 'vitest';
import { readDetection } from '../../../src-main/simulation/analysis/detection';
import { crossoverFluxWm2Hz, thresholdsFor, verdictOf } from '../../../src-shared/runs/detectability';
import { instrumentOf } from '../../../src-shared/scenario/scenario';
import { Readings } from '../../../src-worker/detection/readings';
import { FINE_STEPS } from '../../../src-worker/signals/peak';
import { AREA, B, C, db, GAMMA, H, NADIR_S, skyW, SMOOTH_W } from '../../support/closed-forms';
import { dataFile, lacksData } from '../../support/data';
import { ice, mean, only, productOf, verdictIn, verdictsOf } from '../../support/products';
import { drawn, locatedScenario } from '../../support/scenarios';
import { simulated } from '../../support/simulated';

const MODES = ['active', 'noisyActive', 'passive'];
const COMPRESSION = 1 / (0.375 * B * 1e-4);
const still = (lines, altitudeM = H) => ({ kind: 'fixed', point: [0, 0], lines, altitudeM });
const floorDbw = ({ median }) => median.powerDbw - median.snrDb;
const near = (value, within) => ({
  asymmetricMatch: (other) => Math.abs(other - value) < within,
  toString: () => `${value}`,
});

describe('the sky and the receiver', () => {
  it('give the active mode an SNR without the key, and leave its samples alone', async () => {
    const run = await simulated({
      track: still(1),
      layers: [ice({}, [3.15, 0.006]), ice({ elevationM: -20e3 }, [80, 1000])],
      ...only('active', 'compressed'),
    });
    expect(floorDbw(verdictIn(run, 'active', 1))).toEqual(near(db(skyW() * COMPRESSION), 0.1));
    expect(productOf(run, 'active', 'compressed').meanDbw(NADIR_S + 150e-6, NADIR_S + 200e-6)).toBeLessThan(
      -170,
    );
    expect(verdictOf(verdictsOf(run), run.manifest.scenario, 1)).toMatch(
      /at best, seen on 0% .*limited by noise.*no roughness/,
    );
  });

  it.each([
    ['compressed', {}],
    ['sar', {}],
    ['multilook', {}],
    ['compressed', { passive: { method: 'auto' }, track: drawn(6000, { spacingM: 100, altitudeM: 30e3 }) }],
  ])('add to the source at the %s level, in the samples and in the verdict alike', async (level, more) => {
    const [fluxWm2Hz, receiverK] = [1e-19, 2e5];
    const track = drawn(level === 'multilook' ? 60e3 : 6000, { spacingM: 100 });
    const run = await simulated({
      track: level === 'sar' ? still(30) : track,
      layers: [ice()],
      noise: { receiverK },
      source: { fluxWm2Hz },
      ...only(MODES, level, { crop: false }),
      ...more,
    });
    const [backgroundW, directW] = [skyW() + 1.380649e-23 * receiverK * B, (fluxWm2Hz * B * AREA) / 2];
    const totalW = directW * (1 + GAMMA) + backgroundW;
    const stacking = {
      compressed: 1,
      sar: 1 / 30,
      multilook: (0.375 * 20e3 * 18.06) / (((C / 9e6) * H) / 2),
    }[level];
    const nadirS = more.track ? 60e3 / C : NADIR_S;
    const expected = {
      active: backgroundW * COMPRESSION * stacking,
      noisyActive: totalW * COMPRESSION * stacking,
      passive:
        (totalW / B / (more.passive ? 580e-6 - nadirS : 1e-4)) * stacking * (level === 'multilook' ? 0.5 : 1),
    };
    for (const mode of MODES) {
      expect(floorDbw(verdictIn(run, mode, 0))).toEqual(near(db(expected[mode]), 0.3));
      const [fromS, toS] =
        more.passive && mode === 'passive'
          ? [nadirS - 40e-6, nadirS - 10e-6]
          : [nadirS + 110e-6, nadirS + 370e-6];
      expect(productOf(run, mode, level).meanDbw(fromS, toS)).toEqual(
        near(db(expected[mode]), more.passive || level === 'sar' ? 0.5 : 0.3),
      );
    }
    expect(verdictIn(run, 'passive', 0).median.powerDbw).toEqual(
      near(db((GAMMA * directW ** 2) / totalW), 0.3),
    );
  });

  it.each([
    ['with', { noise: {} }],
    ['without', {}],
  ])('%s the key, one run finds the flux at which passive overtakes', async (_, noise) => {
    const at = (fluxWm2Hz) =>
      simulated({
        track: drawn(2000),
        layers: [ice()],
        instrument: { powerW: 0.05 },
        source: { fluxWm2Hz },
        ...only(MODES, 'expected'),
        ...noise,
      });
    const [weak, weaker, strong] = [await at(1e-21), await at(1e-22), await at(1e-15)];
    const snrDb = (run, mode) => verdictIn(run, mode, 0).median.snrDb;
    expect(snrDb(weak, 'passive') - snrDb(weaker, 'passive')).toEqual(near(noise.noise ? 20 : 10, 0.3));
    const crossover = crossoverFluxWm2Hz(verdictsOf(weak), 0, 1e-21);
    expect(db(crossoverFluxWm2Hz(verdictsOf(strong), 0, 1e-15) / crossover)).toEqual(near(0, 0.1));
    const there = await at(crossover);
    expect(snrDb(there, 'passive')).toEqual(near(snrDb(there, 'noisyActive'), 0.1));
  });
});

describe('a radar that is sending', () => {
  // The echo begins halfway through the pulse, so half of its energy is heard.
  const altitudeM = (50e-6 * C) / 2;
  const wholeDbw = db(SMOOTH_W * (H / altitudeM) ** 2);

  it.each([
    ['compressed', true, 6.02],
    ['compressed', undefined, 0],
    ['expected', true, 6.02],
  ])(
    'at the %s level with blanking %s loses %d dB in the samples, and the verdict always counts the loss',
    async (level, blanking, lossDb) => {
      const run = await simulated({
        track: drawn(200, { altitudeM, spacingM: 100 }),
        layers: [ice()],
        instrument: { blanking },
        sar: { spacingM: 100 },
        ...only('active', level),
      });
      expect(productOf(run, 'active', level).peakDbw(1)).toEqual(near(wholeDbw - lossDb, 0.2));
      expect(verdictIn(run, 'active', 0).median.powerDbw).toEqual(near(wholeDbw - 6.02, 0.2));
      expect(run.manifest.warnings.join()).toMatch(/still sending its pulse of 100 µs, and loses up to 6 dB/);
    },
  );

  it('is warned of for a later pulse, and where echoes outlast the time between pulses', async () => {
    const warnings = async (prfHz) =>
      (
        await simulated({
          track: still(1),
          layers: [ice(), ice({ elevationM: -9000 }, [80, 0])],
          instrument: { prfHz },
          ...only('active', 'compressed'),
        })
      ).manifest.warnings.join();
    expect(await warnings(1 / 2700e-6)).toMatch(/sending a later pulse/);
    expect(await warnings(6000)).toMatch(/window of the next/);
    expect(await warnings(400)).toBe('');
  });
});

it('sparse lines over a dipping bed are warned of, and the verdict is withheld', async () => {
  const layers = [ice(), ice({ elevationM: -1500, slope: [0.009, 0] }, [5, 0])];
  const run = await simulated({ track: drawn(8000, { spacingM: 1000 }), layers, ...only('active', 'sar') });
  expect(run.manifest.warnings.join()).toMatch(/Lines are 1 km apart/);
  expect(verdictIn(run, 'active', 1).status).toMatchObject({
    state: 'withheld',
    remedy: expect.stringMatching(/track.spacingM/),
  });
});

it('more looks ease the thresholds, but never below a doubling of the power', () => {
  const given = { minSnrDb: 6, minScrDb: 3 };
  expect(thresholdsFor(given, 1)).toEqual(given);
  // The brightest hundredth of Γ(4)/4 lies at 2.51, and that of an exponential at 4.61.
  expect(thresholdsFor(given, 4).minSnrDb).toEqual(near(6 - db(3.61 / 1.51), 0.05));
  expect(thresholdsFor(given, 1000)).toEqual({ minSnrDb: 0, minScrDb: 0 });
});

it.skipIf(lacksData)(
  'over Korolev, what is called seen stands out in the samples, and what is called lost does not',
  async () => {
    const top = {
      kind: 'dem',
      path: dataFile('dem/korolev_elevation_npolar_200m.tif'),
      fineRoughness: { kind: 'fbm', hurst: 0.75, rmsStepM: 2, stepM: 100 },
    };
    const scenario = (permittivity) => ({
      body: 'mars',
      instrument: { preset: 'sharad' },
      track: {
        kind: 'drawn',
        coordinates: 'lonlat',
        points: [
          [164.6, 72.2],
          [164.6, 73.3],
        ],
        altitudeM: 300e3,
      },
      layers: [
        { permittivity: [3.15, 0.006], top },
        { permittivity, top: { kind: 'parallel', depthM: 500 } },
      ],
      sar: { spacingM: 600 },
      noise: {},
      ...only('active', 'multilook'),
    });
    const run = await simulated(scenario([4, 0]));
    // The same samples with no bed are the background that its echo must stand out of.
    const [withBed, without] = [run, await simulated(scenario([3.15, 0.006]))].map((own) =>
      productOf(own, 'active', 'multilook'),
    );
    const [{ lines, echoes }, { stations }] = [readDetection(run), verdictIn(run, 'active', 1)];
    const contrasts = { seen: [], lost: [] };
    lines.forEach((line, n) => {
      const delayS = echoes.active[1].delayS[n];
      const contrast =
        withBed.between(line, delayS, delayS)[0] / mean(without.between(line, delayS - 1e-7, delayS + 1e-7));
      contrasts[stations[n].outcome === 'seen' ? 'seen' : 'lost'].push(contrast);
      expect(Math.abs(delayS - run.track.echoDelayS.active[1][line])).toBeLessThan(6e-6);
    });
    const share = (values, test) => values.filter(test).length / values.length;
    expect(Math.min(contrasts.seen.length, contrasts.lost.length)).toBeGreaterThan(15);
    expect(share(contrasts.seen, (contrast) => contrast > 2)).toBeGreaterThan(0.85);
    expect(share(contrasts.lost, (contrast) => contrast < 3.5)).toBeGreaterThan(0.85);
  },
);

it('the clutter under an echo is a mean over exactly one range cell, wherever the echo falls between points', () => {
  const instrument = instrumentOf(locatedScenario({ instrument: { preset: 'rime' } }).scenario);
  const pointS = 1 / instrument.sampleRateHz / FINE_STEPS;
  // A ramp's mean over any span is its value in the middle.
  const clutter = Float64Array.from({ length: 400 }, (_, at) => 100 + at);
  for (const at of [200, 200.2, 200.45, 200.5, 200.8]) {
    const echo = clutter.map((_, point) => Math.exp(-((point - at) ** 2) / 50));
    const plan = {
      modes: ['passive'],
      sourceBandwidthHz: 2.8e6,
      setup: { instrument, permittivities: [0, 1] },
    };
    const readings = new Readings(plan, 'expected', [0]);
    const spanS = [at * pointS, at * pointS];
    const sounding = { leaders: [0, 1], spansS: [spanS, spanS], delaysS: spanS, groupGains: [1, 1] };
    const budget = { gain: 1, heard: () => true, noiseW: () => 0, radarEquationW: () => 1 };
    readings.add('passive', sounding, { firstSample: 0, power: [clutter, echo] }, budget);
    const { clutterW, delayS } = readings.detection.echoes.passive[1];
    expect(delayS[0] / pointS).toBeCloseTo(at, 6);
    expect(clutterW[0] / (100 + at)).toBeCloseTo(1, 3);
  }
});
