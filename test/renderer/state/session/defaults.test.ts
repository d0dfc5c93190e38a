import { expect, it } from 'vitest';
import { estimateRun } from '../../../../src-main/simulation/runs/simulate';
import { newDraft, nextLayer, putBody, putPreset } from '../../../../src-renderer/state/session/defaults';
import { instrumentOf, isModified } from '../../../../src-shared/scenario/scenario';
import { locatedScenario } from '../../../support/scenarios';

const on = (body, latitudeDeg = 0) =>
  newDraft('Site', {
    body,
    latitudeDeg,
    hasLonLat: true,
    top: { kind: 'dem', path: '/site.tif', offsetM: 0 },
  });

it.each([
  ['mars', 73, 'sharad', 300_000, 'ice', 'basalt'],
  ['mars', -5, 'sharad', 300_000, 'regolith', 'basalt'],
  ['moon', 0, 'lrs', 100_000, 'regolith', 'basalt'],
  ['europa', 0, 'rime', 400_000, 'ice', 'ocean'],
])('starts on %s at %d° with %s', (body, latitudeDeg, preset, altitudeM, surface, beneath) => {
  const draft = on(body, latitudeDeg);
  expect(draft).toMatchObject({ instrument: { preset }, track: { altitudeM }, layers: [{ name: surface }] });
  expect(nextLayer(draft, latitudeDeg).name).toBe(beneath);
});

it('changes the orbit with the instrument, but not a value that was typed', () => {
  const draft = on('europa');
  draft.track.speedMps = 2500;
  expect(putPreset(draft, 'sharad')).toEqual(['an altitude of 300 km']);
  expect(draft.track).toMatchObject({ altitudeM: 300_000, speedMps: 2500 });
});

it('changes untouched settings with the body, and keeps a modified instrument', () => {
  const [plain, tuned] = [on('europa'), on('europa')];
  tuned.instrument.prfHz = 400;
  for (const draft of [plain, tuned]) putBody(draft, 'moon');
  expect(plain).toEqual(on('moon'));
  expect(tuned).toMatchObject({ instrument: { preset: 'rime', prfHz: 400 }, track: { altitudeM: 400_000 } });
});

it.each(['reason-hf', 'reason-vhf'])(
  'starts %s at a PRF that can be focused, and calls it assumed',
  async (preset) => {
    const draft = newDraft('Site', { body: 'europa', hasLonLat: false, top: { kind: 'plane' } });
    putPreset(draft, preset);
    draft.track.points = [
      [0, 0],
      [30_000, 0],
    ];
    draft.layers.push(nextLayer(draft));
    const { warnings } = await estimateRun(locatedScenario(draft));
    expect(warnings).toEqual([expect.stringMatching(/no published value for .*prfHz/)]);
    expect(isModified(draft)).toBe(false);
    // A stored scenario that names the preset alone keeps its results.
    expect(instrumentOf({ instrument: { preset } }).prfHz).toBe(100);
  },
);
