import { quantile } from 'd3-array';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readDetection } from '../../../src-main/simulation/analysis/detection';
import { echoSources } from '../../../src-main/simulation/analysis/echo-sources';
import { withRunPlan } from '../../../src-main/simulation/analysis/replan';
import { identityOf } from '../../../src-main/simulation/runs/identity';
import { withPlan } from '../../../src-main/simulation/runs/planning';
import { detectabilityOf } from '../../../src-shared/runs/detectability';
import { AREA, C, db, GAMMA, WAVELENGTH } from '../../support/closed-forms';
import { ice, only, productOf, verdictIn } from '../../support/products';
import { locatedScenario } from '../../support/scenarios';
import { scratchFolder } from '../../support/scratch';
import { simulated } from '../../support/simulated';

const R = 1_560_800;
/** From 1,000 km down to 25 km, and up again. */
const flyby = (more = {}) => ({
  kind: 'flyby',
  coordinates: 'lonlat',
  point: [20, 10],
  altitudeM: 25e3,
  speedMps: 4500,
  durationS: 894,
  ...more,
});
const mirrorDbw = (heightM) =>
  db((1.5 * 10 * GAMMA * AREA) / (4 * Math.PI * (2 * heightM * (1 + heightM / R)) ** 2));

describe('a pass from 1,000 km down to 25 km', () => {
  it('keeps a level mirror at the radar equation, and is planned again as it was run', async () => {
    const run = await simulated({
      body: 'europa',
      track: flyby({ spacingM: (4500 * 894) / 40 }),
      layers: [ice()],
      ...only('active', 'compressed'),
    });
    const { altitudeM } = run.track;
    expect([Math.round(altitudeM[0] / 1e4), altitudeM[20]]).toEqual([100, 25e3]);
    const { stations, status } = verdictIn(run, 'active', 0);
    stations.forEach(({ powerDbw }, line) =>
      expect(Math.abs(powerDbw - mirrorDbw(altitudeM[line]))).toBeLessThan(0.15),
    );
    expect(status).toMatchObject({ state: 'bestCase', doubted: [] });
    // Lines 10 to 30 are half of the lines, but lie over nearly two thirds of the ground.
    const arcTo = (lines) => Math.atan((lines * 4500 * 894) / 40 / (R + 25e3));
    const minSnrDb = (stations[9].snrDb + stations[10].snrDb) / 2;
    const [{ share, median }] = detectabilityOf(readDetection(run), { minSnrDb, minScrDb: 0 });
    expect(share.seen).toBeCloseTo(arcTo(10.5) / arcTo(20.5), 2);
    // Powers step by 2 dB from line to line there, and the median of the lines is 4 dB lower.
    expect(Math.abs(median.powerDbw - mirrorDbw((R + 25e3) / Math.cos(arcTo(20.5) / 2) - R))).toBeLessThan(1);
    expect(run.product('active', 'compressed').samples).toBeLessThan(600);
    expect(run.manifest.scenario.adaptive).toEqual(['facets.sizeM', 'facets.footprintRadiusM']);
    expect((await withRunPlan(run, undefined, async (planned) => identityOf(planned))).fingerprint).toBe(
      run.manifest.fingerprint,
    );
    const { cells } = await echoSources(run, run.product('active', 'compressed'), 0, (2 * altitudeM[0]) / C);
    expect(Math.hypot(cells[0].aheadM, cells[0].leftM)).toBeLessThan(3000);
  });

  it('has the clutter of all the ground that answers in its window, at both ends', async () => {
    const run = await simulated({
      body: 'europa',
      instrument: { bandwidthHz: 1e6, sampleRateHz: 2e6 },
      track: flyby({ spacingM: (4500 * 894) / 8 }),
      layers: [ice({ fineRoughness: { kind: 'exponential', rmsHeightM: 2, correlationM: 80 } })],
      ...only('active', 'compressed'),
    });
    const { echoDelayS, clutterEndS } = run.track;
    const power = productOf(run, 'active', 'compressed');
    echoDelayS.active[0].forEach((nadirS, line) => {
      expect(clutterEndS.active[line] - nadirS).toBeGreaterThan(24.9e-6);
      expect(clutterEndS.active[line] - nadirS).toBeLessThan(60e-6);
      expect(power.peakDbw(line, nadirS + 20e-6, nadirS + 24e-6)).toBeGreaterThan(power.peakDbw(line) - 50);
    });
  });

  it('grows the aperture with the Fresnel zone, unless one is given', async () => {
    const aperturesOf = (sar) =>
      withPlan(
        locatedScenario({
          body: 'europa',
          track: flyby(),
          instrument: { prfHz: 2 },
          layers: [ice()],
          sar: { spacingM: 20e3, ...sar },
          ...only('active', 'expected'),
        }),
        undefined,
        ({ plan, stages }) =>
          plan.stages.map(({ focus }, n) => [focus.sar.apertureM, stages[n].site.meanHeightM]),
      );
    for (const [apertureM, heightM] of await aperturesOf({}))
      expect(Math.abs(Math.log(apertureM / (8 * Math.sqrt((WAVELENGTH * heightM) / 2))))).toBeLessThan(0.15);
    expect(new Set((await aperturesOf({ apertureM: 6000 })).map(([apertureM]) => apertureM))).toEqual(
      new Set([6000]),
    );
  });
});

it('gives what back-projection does, over hills under a platform that climbs steeply', async () => {
  // 400 km up and climbing at 37°, as the pass above does there.
  const path = join(scratchFolder(), 'climb.csv');
  const rows = [0, 1, 2, 3].map((n) => [n / 3, (1000 * n * 180) / Math.PI / R, 0, 400e3 + 950 * n].join());
  writeFileSync(path, ['time_s,longitude,latitude,altitude_m', ...rows].join('\n'));
  const powers = [];
  for (const method of ['auto', 'backProjection']) {
    const run = await simulated({
      body: 'europa',
      track: { kind: 'table', path },
      layers: [
        ice({ slope: [0.003, 0.035], roughness: { kind: 'gaussian', rmsHeightM: 30, correlationM: 3500 } }),
      ],
      facets: { mirrorsOnly: true, footprintRadiusM: 25e3, sizeM: 200 },
      sar: { method, spacingM: 250 },
      ...only(['active', 'passive'], 'expected'),
    });
    powers.push(['active', 'passive'].map((mode) => productOf(run, mode, 'expected').power));
  }
  powers[0].forEach((rowsW, mode) => {
    const projectedW = powers[1][mode];
    const brightW = projectedW.reduce((a, b) => Math.max(a, b)) / 10;
    const errorsDb = [...projectedW.keys()]
      .filter((n) => projectedW[n] > brightW)
      .map((n) => Math.abs(db(rowsW[n] / projectedW[n])));
    expect(rowsW).not.toEqual(projectedW);
    expect(quantile(errorsDb, 0.9)).toBeLessThan(0.5);
  });
});
