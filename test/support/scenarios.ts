import { parseScenario } from '../../src-shared/scenario/check';

export const fbm = (rmsStepM, hurst = 0.65) => ({ kind: 'fbm', hurst, rmsStepM, stepM: 500 });
export const plane = (permittivity, elevationM, more = {}) => ({
  permittivity,
  top: { kind: 'plane', elevationM, ...more },
});

export const FLAT_LAYERS = [plane([3, 0.001], 0), plane([5, 0], -1460)];

export const ROUGH_LAYERS = [
  plane([3, 0.001], 0, { roughness: fbm(12.35) }),
  plane([6, 0.01], -700, { roughness: fbm(12.35) }),
  plane([4, 0.002], -1460, { roughness: fbm(8), slope: [0.01, -0.005] }),
];

export function drawn(lengthM, more = {}) {
  return {
    kind: 'drawn',
    points: [
      [0, 0],
      [lengthM, 0],
    ],
    ...more,
  };
}

export function locatedScenario(input, folder = '.') {
  const scenario = parseScenario({ version: 1, track: drawn(200), layers: FLAT_LAYERS, ...input });
  return { scenario, folder, fileName: 'case.json' };
}

/** The energy of the difference against that of `expected`, in dB. */
export function errorDb(actual, expected) {
  if (actual.length !== expected.length)
    throw new Error(`Lengths differ: ${actual.length} and ${expected.length}`);
  let [error, energy] = [0, 0];
  for (let n = 0; n < expected.length; n++) {
    error += (actual[n] - expected[n]) ** 2;
    energy += expected[n] ** 2;
  }
  return 10 * Math.log10(error / energy);
}
