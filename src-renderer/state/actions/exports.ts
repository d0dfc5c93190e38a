import { fileName } from '../../../src-shared/api/file-kinds';
import { call } from '../api/client';
import type { AppState } from '../app.svelte';
import { fileStem } from '../dialogs/file-names';
import type { Session } from '../session/session.svelte';

export function reportExport(app: AppState, file: string, warnings: string[]): void {
  if (warnings.length > 0) void app.dialogs.ask(`Exported ${fileName(file)}`, warnings.join('\n\n'), ['OK']);
  else app.say(`Exported ${fileName(file)}`);
}

export function canReport({ simulation, sweep }: Session): boolean {
  return simulation.shownRun !== undefined || sweep.isComplete;
}

/** Of the run on screen, with the project's sweep; without a run, of the sweep alone. */
export async function writeReport(
  app: AppState,
  { id: project, editor, simulation }: Session,
): Promise<void> {
  const [run, { name, detection }] = [simulation.shownRun, editor.draft];
  const isOld = run && !simulation.isCurrent(run);
  const file = await app.dialogs.chooseFile({ kind: 'report', saveAs: `${fileStem(name)}-report.pdf` });
  if (!file) return;
  app.say('Writing the report…', true);
  const warnings = await call('report', { project, run: run?.id, thresholds: detection, file }).finally(() =>
    app.say(''),
  );
  const old = isOld
    ? [`It describes run ${run.number}, whose settings or files are not the present ones.`]
    : [];
  reportExport(app, file, [...old, ...warnings]);
}
