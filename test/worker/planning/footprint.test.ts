import { describe, expect, it } from 'vitest';
import { withPlan } from '../../../src-main/simulation/runs/planning';
import { physicsOf } from '../../../src-shared/runs/manifest';
import { readDetection } from '../../../src-main/simulation/analysis/detection';
import { locatedScenario, plane } from '../../support/scenarios';
import { simulated } from '../../support/simulated';

const ice = (more = {}) => plane([3, 0], 0, more);
const at = (altitudeM) => ({ kind: 'fixed', point: [0, 0], lines: 1, altitudeM });
const te = (zenithDeg, azimuthDeg = 0) => ({ zenithDeg, azimuthDeg, polarization: 'te' });

// Each mirrors an echo far from the footprint's centre. The same scene under a footprint that is far too wide is the truth.
describe.each([
  [
    'a dipping buried interface',
    { layers: [ice(), plane([9, 0], -6000, { slope: [0.04, -0.01] })], track: at(400_000) },
  ],
  [
    'a deep layer under an oblique source',
    { body: 'europa', layers: [ice(), plane([9, 0], -20_000)], track: at(25_000), source: te(30) },
  ],
  [
    'a tilted surface over a level layer',
    { layers: [ice({ slope: [0.03, 0] }), plane([9, 0], -6000)], track: at(400_000) },
  ],
  [
    'ground that falls away from a low source',
    { layers: [ice({ slope: [-0.01, 0.006] })], track: at(400_000), source: te(60, -30) },
  ],
  ['level ground under a very low source', { layers: [ice()], track: at(400_000), source: te(75) }],
])('over %s', (_, scene) => {
  it('the default footprint holds every echo to 0.1 dB, with no warning', async () => {
    const output = { modes: ['active', 'passive'], levels: ['compressed'] };
    const chosen = await simulated({ ...scene, output });
    const { sizeM, footprintRadiusM } = chosen.manifest.scenario.facets;
    const wide = await simulated({
      ...scene,
      output,
      facets: { sizeM, footprintRadiusM: 1.7 * footprintRadiusM },
    });
    const [actual, expected] = [chosen, wide].map((run) => Object.values(readDetection(run).echoes).flat());
    expect(chosen.manifest.warnings).toEqual([]);
    actual.forEach(({ powerW, radarEquationW }, n) => {
      expect(Math.abs(10 * Math.log10(powerW[0] / expected[n].powerW[0]))).toBeLessThan(0.1);
      // The radar equation is for level layers, so slopes leave it a little off.
      expect(Math.abs(10 * Math.log10(powerW[0] / radarEquationW[0]))).toBeLessThan(1);
    });
  });
});

it('under a low source, clutter reaches the delay that is asked for, except in a run of revision 2', async () => {
  const located = locatedScenario({
    body: 'callisto',
    track: at(200_000),
    layers: [
      {
        permittivity: [3, 0],
        top: { kind: 'plane', fineRoughness: { kind: 'fbm', hurst: 0.7, rmsStepM: 1, stepM: 100 } },
      },
    ],
    source: te(88),
    facets: { clutterDelayS: 5e-6 },
    output: { modes: ['passive'], levels: ['compressed'] },
  });
  const coveredS = (physics) =>
    withPlan(
      { ...located, physics },
      undefined,
      ({ track }) => track.clutterEndS.external[0] - track.echoDelayS.external[0][0],
    );
  expect([physicsOf(located.scenario), physicsOf({ ...located.scenario, body: 'flat' })]).toEqual([3, 2]);
  expect(await coveredS(undefined)).toBeGreaterThan(4.95e-6);
  expect(await coveredS(2)).toBeLessThan(4.5e-6);
});
