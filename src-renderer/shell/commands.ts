import { menus, type CommandName, type MenuItem } from '../../src-shared/api/menus';
import { SOFTWARE_VERSION } from '../../src-shared/version';
import { call } from '../api/client';
import { ask, attempt } from '../dialogs/ask';
import { dialogs } from '../dialogs/dialogs.svelte';
import Shortcuts from '../dialogs/Shortcuts.svelte';
import DataExport from '../exports/DataExport.svelte';
import FigureExport from '../exports/FigureExport.svelte';
import { canReport, writeReport } from '../exports/report';
import { importTrack, newProject, openDem, openProject } from '../project/imports';
import { saveProject, switchProject } from '../project/lifecycle';
import SourceSignal from '../signals/SourceSignal.svelte';
import SweepDialog from '../sweeps/SweepDialog.svelte';
import Validation from '../validation/Validation.svelte';
import Detectability from '../verdict/Detectability.svelte';
import { app } from './app.svelte';
import { theme } from './theme.svelte';

const ABOUT = `Version ${SOFTWARE_VERSION}, under the MIT licence.

Simulates active, noisy active and passive radar sounding of layered terrain, by the method of Gerekos, Bruzzone and Imai, IEEE Transactions on Geoscience and Remote Sensing (2019), doi:10.1109/TGRS.2019.2945079.`;

export const isMac = navigator.userAgent.includes('Mac');

/** What each command does now; false or undefined when it does not apply. */
function actions(): Record<CommandName, (() => unknown) | false | undefined> {
  const { session } = app;
  const exportable = session?.viewer.exportable;
  const judged = session?.verdict.judged;
  return {
    new: () => newProject(),
    open: () => openProject(),
    openDem: () => openDem(),
    importTrack: session && (() => importTrack(session)),
    save: session && (() => saveProject(session)),
    saveAs: session && (() => saveProject(session, true)),
    exportFigure: exportable && (() => dialogs.show(FigureExport, {})),
    exportData: exportable && (() => dialogs.show(DataExport, {})),
    report: session && canReport(session) && (() => writeReport(session)),
    close: session && (() => switchProject(() => call('close', {}))),
    undo: session?.editor.canUndo && (() => session.editor.undo()),
    redo: session?.editor.canRedo && (() => session.editor.redo()),
    run: session?.simulation.canRun && (() => session.simulation.run()),
    cancel: !!session?.simulation.job && (() => session.simulation.cancel()),
    sweep: session && (() => dialogs.show(SweepDialog, {})),
    detectability: judged && (() => dialogs.show(Detectability, { opened: judged })),
    sourceSignal: session && (() => dialogs.show(SourceSignal, {})),
    themeSystem: () => theme.choose('system'),
    themeLight: () => theme.choose('light'),
    themeDark: () => theme.choose('dark'),
    shortcuts: () => dialogs.show(Shortcuts, {}),
    validate: () => dialogs.show(Validation, {}),
    about: () => ask('Echolith', ABOUT, ['OK']),
  };
}

export function enabledCommands(): CommandName[] {
  return Object.entries(actions()).flatMap(([name, action]) => (action ? [name as CommandName] : []));
}

export function perform(command: CommandName): void {
  const action = actions()[command];
  if (action && dialogs.open.length === 0) void attempt('That did not work', action);
}

export function keysText({ keys = '' }: Pick<MenuItem, 'keys'>): string {
  return isMac ? keys.replace('Mod+', '⌘').replace('Shift+', '⇧') : keys.replace('Mod', 'Ctrl');
}

export function onShortcut(event: KeyboardEvent): void {
  if (dialogs.open.length > 0 || event.altKey) return;
  const modifier = isMac ? event.metaKey : event.ctrlKey;
  const pressed = `${modifier ? 'mod+' : ''}${event.shiftKey ? 'shift+' : ''}${event.key}`.toLowerCase();
  const keys = pressed === 'mod+y' ? 'mod+shift+z' : pressed;
  const item = menus.flatMap(({ items }) => items).find((item) => item?.keys?.toLowerCase() === keys);
  if (!item) return;
  event.preventDefault();
  perform(item.command);
}
