// Settings that follow the body and the instrument, until the user gives them values of their own.
import { canonical, checkDraft, type Draft } from '../../../src-shared/api/draft';
import { PRESETS, type PresetName } from '../../../src-shared/scenario/presets';
import { isModified, type Layer, type ScenarioInput } from '../../../src-shared/scenario/scenario';
import { startingPoint, USUAL_ORBITS } from '../../../src-shared/scenario/starting-points';
import { formatCount, formatLength } from '../../../src-shared/units';
import type { Ground } from '../dialogs/catalogue';
import { MOVING_LEVELS } from './levels';

export function newDraft(name: string, ground?: Ground): Draft | undefined {
  const { preset, modes, surface, fineRoughness } = startingPoint(ground?.body, ground?.latitudeDeg);
  const input: ScenarioInput = {
    version: 1,
    name,
    body: ground?.body,
    datum: ground?.body === 'mars' ? 'areoid' : undefined,
    instrument: { preset, blanking: true },
    noise: { sky: 'galactic' },
    // Longitudes and latitudes still hold when the DEM gives way to one in another projection.
    track: {
      kind: 'drawn',
      coordinates: ground?.hasLonLat ? 'lonlat' : 'map',
      points: [],
      ...USUAL_ORBITS[preset],
    },
    layers: [{ ...surface, top: { ...(ground?.top ?? { kind: 'plane' }), fineRoughness } }],
    output: { modes, levels: MOVING_LEVELS },
  };
  return checkDraft(input).draft;
}

/** Returns, in words, what else changed. */
export function putPreset(draft: Draft, preset: PresetName): string[] {
  const [{ track }, before, after] = [draft, USUAL_ORBITS[draft.instrument.preset], USUAL_ORBITS[preset]];
  const changes: string[] = [];
  draft.instrument = { preset, ...PRESETS[preset].suggested, blanking: draft.instrument.blanking };
  if (track.kind !== 'drawn' && track.kind !== 'flyby' && track.kind !== 'fixed') return changes;
  if (track.altitudeM === before.altitudeM && after.altitudeM !== before.altitudeM) {
    track.altitudeM = after.altitudeM;
    changes.push(`an altitude of ${formatLength(after.altitudeM)}`);
  }
  if (track.kind === 'drawn' && track.speedMps === before.speedMps && after.speedMps !== before.speedMps) {
    track.speedMps = after.speedMps;
    changes.push(`${formatCount(after.speedMps)} m/s`);
  }
  return changes;
}

/** Returns, in words, what else changed. Ground with buried layers is the user's own, and stays. */
export function putBody(draft: Draft, body: Draft['body'], latitudeDeg?: number): string[] {
  const [before, after] = [draft.body, body].map((one) => startingPoint(one, latitudeDeg));
  const follows = (now: unknown, key: keyof typeof before): boolean =>
    canonical(now) === canonical(before[key]) && canonical(now) !== canonical(after[key]);
  const changes: string[] = [];
  draft.body = body;
  if (draft.instrument.preset === before.preset && !isModified(draft) && after.preset !== before.preset)
    changes.push(PRESETS[after.preset].label, ...putPreset(draft, after.preset));
  if (follows(draft.output.modes, 'modes')) {
    draft.output.modes = after.modes;
    changes.push(after.modes.length > 1 ? 'all three modes' : 'the active mode alone');
  }
  if (draft.layers.length > 1) return changes;
  const [{ name, permittivity, top }] = draft.layers;
  if (follows({ name, permittivity }, 'surface')) {
    Object.assign(draft.layers[0], after.surface);
    changes.push(after.surface.name);
  }
  if (follows(top.fineRoughness, 'fineRoughness')) {
    top.fineRoughness = after.fineRoughness;
    changes.push('another fine roughness');
  }
  return changes;
}

/** A layer that is likely under the last one, and that differs from it. */
export function nextLayer({ body, layers }: Draft, latitudeDeg?: number): Layer {
  const { beneath, depthM } = startingPoint(body, latitudeDeg);
  const isLast = String(layers.at(-1)?.permittivity) === String(beneath[0].permittivity);
  return { ...beneath[isLast ? 1 : 0], top: { kind: 'parallel', depthM } };
}
