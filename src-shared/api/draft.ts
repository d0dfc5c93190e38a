import { checkScenario } from '../scenario/check';
import type { Problem } from '../scenario/consistency';
import type { Scenario } from '../scenario/scenario';

/** A scenario being edited: each setting is valid by itself, but a drawn track may still lack its points. */
export type Draft = Scenario;

const STAND_IN_POINTS = [
  [0, 0],
  [1, 0],
];

export function lacksTrack({ track }: Draft): boolean {
  return track.kind === 'drawn' && track.points.length < 2;
}

function isPair(value: unknown): boolean {
  return Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);
}

/** As `checkScenario`, except that a track which is still being drawn is no problem. */
export function checkDraft(input: unknown): { draft?: Draft; problems: Problem[] } {
  const track = (input as Partial<Draft> | null)?.track;
  const points = track?.kind === 'drawn' ? track.points : undefined;
  if (!Array.isArray(points) || points.length >= 2 || !points.every(isPair)) {
    const { scenario, problems } = checkScenario(input);
    return { draft: scenario, problems };
  }
  const whole = { ...(input as Draft), track: { ...track, points: STAND_IN_POINTS } };
  const { scenario, problems } = checkScenario(whole);
  if (scenario?.track.kind === 'drawn') scenario.track.points = points;
  return { draft: scenario, problems };
}

/** A setting that names a file which runs read. */
export interface InputSetting {
  key: string;
  kind: 'dem' | 'track' | 'kernel' | 'recording' | 'antenna';
  holder: { path: string };
}

export function inputSettings({ layers, track, source, antenna }: Draft): InputSetting[] {
  const settings = layers.flatMap(({ top }, index): InputSetting[] =>
    top.kind === 'dem' ? [{ key: `layers[${index}].top.path`, kind: 'dem', holder: top }] : [],
  );
  if (track.kind === 'table') settings.push({ key: 'track.path', kind: 'track', holder: track });
  if (track.kind === 'spice') {
    track.kernels.forEach((_, n, kernels) => {
      const holder = {
        get path(): string {
          return kernels[n];
        },
        set path(path: string) {
          kernels[n] = path;
        },
      };
      settings.push({ key: `track.kernels[${n}]`, kind: 'kernel', holder });
    });
  }
  if (source.waveform.kind === 'recording') {
    settings.push({ key: 'source.waveform.path', kind: 'recording', holder: source.waveform });
  }
  if (antenna?.path)
    settings.push({ key: 'antenna.path', kind: 'antenna', holder: antenna as { path: string } });
  return settings;
}

export function copyDraft(draft: Draft): Draft {
  return JSON.parse(JSON.stringify(draft)) as Draft;
}

export function withPaths(draft: Draft, change: (path: string) => string): Draft {
  const copy = copyDraft(draft);
  const { image, measured } = copy.display ?? {};
  for (const holder of [...inputSettings(copy).map((input) => input.holder), image, measured])
    if (holder) holder.path = change(holder.path);
  return copy;
}

/** JSON with sorted keys, so that equal settings give equal text. */
export function canonical(value: unknown): string {
  return JSON.stringify(value, (_, node: unknown) =>
    node && typeof node === 'object' && !Array.isArray(node)
      ? Object.fromEntries(Object.entries(node).sort(([a], [b]) => (a < b ? -1 : 1)))
      : node,
  );
}

/** Equal for two drafts that give the same samples: names and thresholds are left out. */
export function samplesKey(draft: Draft): string {
  const { body, instrument, track, facets, source, passive, output, seed, targets, sar, noise } = draft;
  const layers = draft.layers.map((layer) => ({ ...layer, name: undefined }));
  return canonical({
    body,
    datum: draft.datum,
    instrument,
    track,
    layers,
    facets,
    source,
    passive,
    output,
    seed,
    targets,
    sar,
    noise,
    antenna: draft.antenna,
    ionosphere: draft.ionosphere,
  });
}

/** Equal for two drafts that give the same map. */
export function terrainKey({ body, datum, layers, seed }: Draft): string {
  return canonical({
    body,
    datum,
    tops: layers.map(({ top }) => ({ ...top, fineRoughness: undefined })),
    seed,
  });
}
