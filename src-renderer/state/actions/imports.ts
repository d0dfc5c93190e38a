import { FILE_KINDS, fileName } from '../../../src-shared/api/file-kinds';
import { nameAfter } from '../../../src-shared/scenario/naming';
import type { DemTop, Track } from '../../../src-shared/scenario/scenario';
import { call } from '../api/client';
import type { AppState } from '../app.svelte';
import type { Ground } from '../dialogs/catalogue';
import type { Dialogs } from '../dialogs/dialogs.svelte';
import { newDraft } from '../session/defaults';
import { putTrack } from '../session/levels';
import { putMission } from '../session/mission';
import type { Session } from '../session/session.svelte';
import { sortDropped, withoutCompanions } from './dropped';
import { openKernels } from './kernels';
import { switchProject } from './lifecycle';

export function newProject(app: AppState, name = 'Untitled', ground?: Ground): Promise<boolean> {
  return switchProject(app, () => call('create', { draft: newDraft(name, ground) }));
}

export async function openProject(app: AppState, chosen?: string): Promise<void> {
  const file = chosen ?? (await app.dialogs.chooseFile({ kind: 'project' }));
  if (file) await switchProject(app, () => call('open', { file }));
}

/** The table that was opened before this DEM, or the last project's if it crosses this one too. */
async function tableFor({ editor }: Session, waiting?: string, last?: Track): Promise<string | undefined> {
  if (waiting || last?.kind !== 'table') return waiting;
  const report = await call('inspectTrack', { file: last.path, draft: editor.draft }).catch(() => undefined);
  return report?.overData?.length ? last.path : undefined;
}

/** Starts a project on a DEM. */
export async function openDem(app: AppState, chosen?: string, waiting = app.waitingTable): Promise<void> {
  const path = chosen ?? (await app.dialogs.chooseFile({ kind: 'dem' }));
  const answer =
    path &&
    (await app.dialogs.show('demImport', { start: { kind: 'dem', path, offsetM: 0 }, asksBody: true }));
  const last = app.session?.editor.draft.track;
  if (!answer || !(await newProject(app, nameAfter(path), answer)) || !app.session) return;
  const table = await tableFor(app.session, waiting, last);
  if (table) await importTrack(app.dialogs, app.session, table);
}

/** Makes a DEM the top of a layer or, given `start`, reviews how its present one is read. */
export async function importDem(
  dialogs: Dialogs,
  { editor }: Session,
  layer: number,
  start?: DemTop,
): Promise<void> {
  const path = start?.path ?? (await dialogs.chooseFile({ kind: 'dem' }));
  const answer =
    path && (await dialogs.show('demImport', { start: start ?? { kind: 'dem', path, offsetM: 0 } }));
  if (!answer) return;
  const { roughness, fineRoughness } = editor.draft.layers[layer].top;
  editor.set(`layers[${layer}].top`, { ...answer.top, roughness, fineRoughness });
}

export async function importTrack(
  dialogs: Dialogs,
  { editor, simulation }: Session,
  chosen?: string,
): Promise<void> {
  const path = chosen ?? (await dialogs.chooseFile({ kind: 'track' }));
  const answer = path && (await dialogs.show('trackImport', { path, draft: editor.draft }));
  if (!answer) return;
  editor.edit((draft) => {
    putTrack(draft, answer.track);
    if (answer.mission) putMission(draft, answer.mission);
  });
  if (answer.runs && editor.runnable && !simulation.job) void simulation.run();
}

/** Without a project, the table waits for a DEM. */
export async function openTable(app: AppState, chosen?: string): Promise<void> {
  if (app.session) await importTrack(app.dialogs, app.session, chosen);
  else app.waitingTable = chosen ?? (await app.dialogs.chooseFile({ kind: 'track' }));
}

/** Makes a recording the source's waveform, and shows it. */
export async function importRecording(dialogs: Dialogs, { editor }: Session, chosen?: string): Promise<void> {
  const path = chosen ?? (await dialogs.chooseFile({ kind: 'recording' }));
  if (
    !path ||
    !(await dialogs.attempt('The recording cannot be used', () => call('inspectRecording', { path })))
  )
    return;
  editor.set('source.waveform', { kind: 'recording', path });
  await dialogs.show('sourceSignal', {});
}

export async function openMeasured(dialogs: Dialogs, { display }: Session, chosen?: string): Promise<void> {
  const file = chosen ?? (await dialogs.chooseFile({ kind: 'radargram' }));
  if (file) display.measured = file;
}

/** Dropped files, or one that the system asked us to open. Kernels go together; of any other kind, the first is taken. */
export async function openAnyFiles(app: AppState, dropped: string[]): Promise<void> {
  const files = withoutCompanions(dropped);
  const kinds = await app.dialogs.attempt('The file cannot be opened', () =>
    Promise.all(files.map((file) => call('identify', { file }))),
  );
  if (!kinds) return;
  const [{ taken, left }, before] = [sortDropped(files, kinds), app.session];
  if (taken.project) await openProject(app, taken.project);
  else if (taken.dem) await openDem(app, taken.dem, taken.track);
  else if (taken.track) await openTable(app, taken.track);
  // The rest belongs with the terrain that was turned down, not with the project that is still open.
  if ((taken.project ?? taken.dem) && app.session === before) return;
  if (left.length > 0) app.say(`One file of each kind is opened. Left out: ${left.map(fileName).join(', ')}`);
  const kernels = files.filter((_, n) => kinds[n] === 'kernel');
  if (kernels.length > 0)
    await app.dialogs.attempt('The kernels cannot be used', () => openKernels(app, kernels));
  for (const [kind, open] of [
    ['radargram', openMeasured],
    ['recording', importRecording],
  ] as const) {
    const file = taken[kind];
    if (file && app.session) await open(app.dialogs, app.session, file);
    else if (file)
      await app.dialogs.ask(
        'Open a DEM first',
        `${fileName(file)} is a ${FILE_KINDS[kind].title}, which needs terrain beneath it.`,
        ['OK'],
      );
  }
}
