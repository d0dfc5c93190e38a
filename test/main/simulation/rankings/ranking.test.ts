import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { drawRankingMap } from '../../../../src-main/outputs/rankings/ranking-map';
import { readDetection } from '../../../../src-main/simulation/analysis/detection';
import { rankFlybys } from '../../../../src-main/simulation/rankings/rank-flybys';
import { rankingFile, readRanking } from '../../../../src-main/simulation/rankings/store';
import { createRunPool } from '../../../../src-main/simulation/runs/pool';
import { rankingNotes, rankingVerdict } from '../../../../src-shared/flybys/findings';
import { placesOf } from '../../../../src-shared/flybys/ranking';
import { standingsOf } from '../../../../src-shared/flybys/standings';
import { detectabilityOf } from '../../../../src-shared/runs/detectability';
import { echolith } from '../../../support/cli';
import { db } from '../../../support/closed-forms';
import { writeDem } from '../../../support/dem-files';
import { straightFlybys } from '../../../support/kernels';
import { locatedScenario, plane } from '../../../support/scenarios';
import { scratchFolder } from '../../../support/scratch';
import { simulated } from '../../../support/simulated';

const RADIUS_M = 1_560_800;
const FIXTURE = resolve(import.meta.dirname, '../../../fixtures/ranking-v1');
const ROUGH = { fineRoughness: { kind: 'fbm', hurst: 0.75, rmsStepM: 2, stepM: 100 } };
const pool = createRunPool(1);
afterAll(() => pool.close());

const ranked = (input, order, folder = scratchFolder(), options = {}) =>
  rankFlybys(locatedScenario({ body: 'europa', ...input }), order, folder, { pool, ...options });

describe('a smooth surface under the sky alone', () => {
  // A level mirror 400 km down gives −106.69 dBW, and the compressed sky −128.54.
  const snrDb = (heightM) => -106.69 + 128.54 + 2 * db(400e3 / heightM / (1 + heightM / RADIUS_M));
  const input = {
    layers: [plane([3.15, 0], 0)],
    noise: {},
    output: { levels: ['compressed'] },
    detection: { minSnrDb: 19 },
  };

  it('is seen where the radar equation says, and the lowest pass comes first', async () => {
    const ranking = await ranked(input, { kernels: await straightFlybys([700, 3000, 200], 180), places: 3 });
    const standings = standingsOf(ranking, { interface: 0 });
    expect(standings.map(({ rank, verdict, limit }) => [rank, verdict, limit])).toEqual([
      [1, 'seen', 'noise'],
      [2, 'noise', 'noise'],
      [null, 'tooHigh', 'altitude'],
    ]);
    const halfAngle = Math.acos((RADIUS_M + 200e3) / (RADIUS_M + 1000e3));
    const outerM = (RADIUS_M + 200e3) / Math.cos((2 * halfAngle) / 3) - RADIUS_M;
    const { places } = ranking.passes[2];
    expect(places.map(({ altitudeM }) => altitudeM)).toEqual(
      [outerM, 200e3, outerM].map((m) => expect.closeTo(m, -2)),
    );
    for (const { altitudeM, readings } of placesOf(ranking)) {
      expect(Math.abs(readings.active[0].snrDb - snrDb(altitudeM))).toBeLessThan(0.1);
      // Behind the moon Jupiter is not heard.
      expect(readings.noisyActive[0].snrDb).toBeCloseTo(readings.active[0].snrDb, 2);
      expect(readings.passive[0].outcome).toBe('down');
    }
    expect(standings[0].seenM).toBeCloseTo((2 * halfAngle * RADIUS_M) / 3, -2);
    expect(Math.abs(standings[0].marginDb - (snrDb(200e3) - 19))).toBeLessThan(0.1);
    expect(rankingVerdict(ranking, standings, { interface: 0 })).toMatch(
      /^Surface: at best, seen on 1 of 2 usable flybys/,
    );
    expect(rankingNotes(ranking, standings).join(' ')).toMatch(/range-compressed.*No DEM covers/);
    const passive = { interface: 0, mode: 'passive' };
    expect(rankingVerdict(ranking, standingsOf(ranking, passive), passive)).toMatch(
      /Jupiter is below the horizon throughout/,
    );
  });

  it('says why there is no echo under a dense ionosphere', async () => {
    // Its plasma frequency is 12.7 MHz, above all of RIME's band.
    const ionosphere = { densityM3: 2e12, scaleHeightM: 30e3 };
    const output = { modes: ['active'], levels: ['compressed'] };
    const order = { kernels: await straightFlybys([200], 180), places: 1 };
    const [{ limit, caveats }] = standingsOf(await ranked({ ...input, ionosphere, output }, order), {
      interface: 0,
    });
    expect(limit).toBe('absent');
    expect(caveats.join()).toMatch(/passes nothing below 12\.7 MHz.* at some places/);
  });

  it('resumes where it was stopped, and keeps a ranking of other settings', async () => {
    const order = { kernels: await straightFlybys([200], 180), places: 4 };
    const [folder, abort, shares] = [scratchFolder(), new AbortController(), []];
    const onProgress = ({ done }) => done > 0 && abort.abort(new Error('Stopped'));
    await expect(ranked(input, order, folder, { signal: abort.signal, onProgress })).rejects.toThrow(
      'Stopped',
    );
    const kept = placesOf(readRanking(folder)).filter(({ readings }) => readings).length;
    await ranked(input, order, folder, { onProgress: ({ done }) => shares.push(done) });
    expect(kept).toBeGreaterThan(0);
    expect(shares).toEqual([1, 2, 3, 4].slice(kept - 1).map((count) => count / 4));
    expect(readdirSync(folder)).toEqual(['echolith-ranking.json']);
    await expect(ranked({ ...input, seed: 2 }, order, folder)).rejects.toThrow(/other settings.*--overwrite/);
  });
});

it('gives on a level stretch what back-projection gives on the true climb', async () => {
  const kernels = await straightFlybys([200], 180);
  const input = {
    body: 'europa',
    instrument: { prfHz: 200 },
    layers: [plane([3.15, 0.001], 0, ROUGH), plane([80, 0], -1000)],
    sar: { apertureM: 15_000, spacingM: 600 },
    output: { modes: ['active'], levels: ['expected'] },
  };
  const { utc, readings } = placesOf(await ranked(input, { kernels, places: 2 }))[1];
  const track = {
    kind: 'spice',
    kernels,
    spacecraft: -999,
    start: utc,
    stop: new Date(Date.parse(utc) + 300).toISOString(),
  };
  const run = await simulated({ ...input, track }, { pool, radargrams: false });
  const [, { median }] = detectabilityOf(readDetection(run), run.manifest.scenario.detection);
  expect(Math.abs(readings.active[1].snrDb - median.snrDb)).toBeLessThan(0.1);
  expect(Math.abs(readings.active[1].scrDb - median.scrDb)).toBeLessThan(0.1);
});

it('uses a DEM where it lies, and withholds the verdict where it is too small', async () => {
  const path = join(scratchFolder(), 'site.tif');
  const crs = `+proj=longlat +R=${RADIUS_M} +no_defs`;
  await writeDem(path, {
    width: 40,
    height: 40,
    transform: [-1, 0.05, 0, 1, 0, -0.05],
    crs,
    value: () => 500,
  });
  const layers = [{ permittivity: [3.15, 0], top: { kind: 'dem', path, ...ROUGH } }, plane([80, 0], -3000)];
  const output = { modes: ['active'], levels: ['compressed'] };
  const ranking = await ranked({ layers, output }, { kernels: await straightFlybys([200], 180), places: 3 });
  expect(placesOf(ranking).map(({ ground, readings }) => [ground, readings.active[1].outcome])).toEqual([
    ['statistical', 'seen'],
    ['dem', 'withheld'],
    ['statistical', 'seen'],
  ]);
  const [{ seenM, withheldM, statisticalM, caveats }] = standingsOf(ranking, { interface: 1 });
  expect([seenM, statisticalM]).toEqual([2 * withheldM, 2 * withheldM]);
  expect(caveats).toEqual([expect.stringMatching(/^The DEM ends/)]);
});

describe('the first format', () => {
  it('opens, is drawn and is reported without its kernels', async () => {
    const ranking = readRanking(FIXTURE);
    const standings = standingsOf(ranking, { interface: 1 });
    expect(standings.map(({ utc, rank }) => [utc.slice(0, 10), rank])).toEqual([
      ['2000-01-02', 1],
      ['2000-01-01', 2],
      ['2000-01-03', null],
    ]);
    expect((await drawRankingMap(ranking, { interface: 1 })).warnings).toEqual([]);
    const file = join(scratchFolder(), 'ranking.pdf');
    const { stdout } = await echolith(['report', FIXTURE, '--to', file, '--json']);
    expect(JSON.parse(stdout)).toMatchObject({ pages: expect.any(Number), warnings: [] });
  });

  it('ranks no pass whose verdict is withheld', () => {
    const ranking = readRanking(FIXTURE);
    for (const { readings } of ranking.passes[1].places)
      for (const own of Object.values(readings))
        own[1] = { outcome: 'withheld', level: 'expected', marginDb: null, snrDb: null, scrDb: null };
    const standings = standingsOf(ranking, { interface: 1 });
    expect(standings[1]).toMatchObject({ rank: null, verdict: 'withheld', bestMode: null, seenM: 0 });
    expect(rankingVerdict(ranking, standings, { interface: 1 })).toMatch(/withheld on 1\.$/);
  });

  it.each([
    ['"version":1', '"version":2', /newer Echolith/],
    ['"passes"', '"lost"', /damaged/],
  ])('is refused with %s as %s', (from, to, message) => {
    const folder = scratchFolder();
    writeFileSync(rankingFile(folder), readFileSync(rankingFile(FIXTURE), 'utf8').replace(from, to));
    expect(() => readRanking(folder)).toThrow(message);
  });
});
