import { checkDraft, type Draft } from '../../src-shared/api/draft';
import { FILE_KINDS, fileName } from '../../src-shared/api/file-kinds';
import { MATERIALS } from '../../src-shared/scenario/materials';
import type { DemTop, ScenarioInput } from '../../src-shared/scenario/scenario';
import { call } from '../api/client';
import { ask, attempt, chooseFile } from '../dialogs/ask';
import DemImport from '../dialogs/DemImport.svelte';
import { dialogs } from '../dialogs/dialogs.svelte';
import TrackImport from '../dialogs/TrackImport.svelte';
import { app } from '../shell/app.svelte';
import SourceSignal from '../signals/SourceSignal.svelte';
import { switchProject } from './lifecycle';
import type { Session } from './session.svelte';

interface Ground {
  body: Draft['body'];
  top: DemTop;
  hasLonLat: boolean;
}

export function newProject(name = 'Untitled', ground?: Ground): Promise<boolean> {
  const input: ScenarioInput = {
    version: 1,
    name,
    body: ground?.body,
    // Longitudes and latitudes still hold when the DEM gives way to one in another projection.
    track: { kind: 'drawn', coordinates: ground?.hasLonLat ? 'lonlat' : 'map', points: [] },
    layers: [{ ...MATERIALS[0], top: ground?.top ?? { kind: 'plane' } }],
  };
  return switchProject(() => call('create', { draft: checkDraft(input).draft }));
}

export async function openProject(chosen?: string): Promise<void> {
  const file = chosen ?? (await chooseFile({ kind: 'project' }));
  if (file) await switchProject(() => call('open', { file }));
}

/** Starts a project on a DEM. */
export async function openDem(chosen?: string): Promise<void> {
  const path = chosen ?? (await chooseFile({ kind: 'dem' }));
  const answer =
    path && (await dialogs.show(DemImport, { start: { kind: 'dem', path, offsetM: 0 }, asksBody: true }));
  if (answer) await newProject(fileName(path).replace(/\.[^.]*$/, ''), answer);
}

/** Makes a DEM the top of a layer or, given `start`, reviews how its present one is read. */
export async function importDem({ editor }: Session, layer: number, start?: DemTop): Promise<void> {
  const path = start?.path ?? (await chooseFile({ kind: 'dem' }));
  const answer =
    path && (await dialogs.show(DemImport, { start: start ?? { kind: 'dem', path, offsetM: 0 } }));
  if (!answer) return;
  editor.edit(
    ({ layers }) => (layers[layer].top = { ...answer.top, roughness: layers[layer].top.roughness }),
  );
}

export async function importTrack({ editor }: Session, chosen?: string): Promise<void> {
  const path = chosen ?? (await chooseFile({ kind: 'track' }));
  const track = path && (await dialogs.show(TrackImport, { path, draft: editor.draft }));
  if (track) editor.set('track', track);
}

/** Makes a recording the source's waveform, and shows it. */
export async function importRecording({ editor }: Session, chosen?: string): Promise<void> {
  const path = chosen ?? (await chooseFile({ kind: 'recording' }));
  if (!path || !(await attempt('The recording cannot be used', () => call('inspectRecording', { path }))))
    return;
  editor.set('source.waveform', { kind: 'recording', path });
  await dialogs.show(SourceSignal, {});
}

/** A dropped file, or one that the system asked us to open. */
export async function openAnyFile(file: string): Promise<void> {
  const kind = await attempt('The file cannot be opened', () => call('identify', { file }));
  if (kind === 'project') await openProject(file);
  else if (kind === 'dem') await openDem(file);
  else if (kind === 'track' && app.session) await importTrack(app.session, file);
  else if (kind === 'recording' && app.session) await importRecording(app.session, file);
  else if (kind)
    await ask(
      'Open a DEM first',
      `${fileName(file)} is a ${FILE_KINDS[kind].title}, which needs terrain beneath it.`,
      ['OK'],
    );
}
