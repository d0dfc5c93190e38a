import { describe, expect, it } from 'vitest';
import { makeLines } from '../../src-worker/processing/lines';
import { literalSum } from '../support/literal-sum';
import { oneLook } from '../support/one-look';
import { errorDb, ROUGH_LAYERS } from '../support/scenarios';

const common = { layers: ROUGH_LAYERS.slice(0, 2), output: { modes: ['active'], levels: ['raw'] } };
const facets = { sizeM: 200, footprintRadiusM: 3000, model: 'centerFrequency', alongTrack: 'everyLine' };

// Low and fast, so that Doppler is well above the bar.
const SCENES = {
  "the facets' own Doppler, in level flight": {
    ...common,
    facets,
    track: {
      kind: 'drawn',
      points: [
        [0, 0],
        [100, 0],
      ],
      altitudeM: 6000,
      speedMps: 6000,
    },
  },
  "the specular point's Doppler, on a flyby": {
    ...common,
    facets,
    body: 'europa',
    track: {
      kind: 'flyby',
      point: [0, 0],
      altitudeM: 25_000,
      speedMps: 5000,
      durationS: 120,
      spacingM: 600_000,
    },
  },
};

describe.each(Object.entries(SCENES))('a raw line, with %s', (_, scene) => {
  it.each(['reference', 'kernel'])(
    'from the %s equals the literal sum of shifted waveforms',
    async (path) => {
      const look = await oneLook(scene, 'active');
      const { instrument } = look.setup;
      const responses = look[path]();
      const line = makeLines(look.plan, [0, 0], () => responses).modes.active.raw;
      const startS = look.plan.receptions.active.start[0] / instrument.sampleRateHz;
      const against = (dopplerSign) =>
        errorDb(line, literalSum(instrument, look.echoes(), startS, line.length / 2, dopplerSign));
      expect(against(1)).toBeLessThan(-50);
      expect(against(0)).toBeGreaterThan(-50);
      expect(against(-1)).toBeGreaterThan(-50);
    },
  );
});
