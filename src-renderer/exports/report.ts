import { call } from '../api/client';
import { chooseFile, fileStem } from '../dialogs/ask';
import type { Session } from '../project/session.svelte';
import { app } from '../shell/app.svelte';
import { reportExport } from './exporting';

export function canReport({ simulation, sweep }: Session): boolean {
  return simulation.shownRun !== undefined || sweep.isComplete;
}

/** Of the run on screen, with the project's sweep; without a run, of the sweep alone. */
export async function writeReport({ id: project, editor, simulation }: Session): Promise<void> {
  const [run, { name, detection }] = [simulation.shownRun, editor.draft];
  const isOld = run && !simulation.isCurrent(run);
  const file = await chooseFile({ kind: 'report', saveAs: `${fileStem(name)}-report.pdf` });
  if (!file) return;
  app.say('Writing the report…', true);
  const warnings = await call('report', { project, run: run?.id, thresholds: detection, file }).finally(() =>
    app.say(''),
  );
  const old = isOld
    ? [`It describes run ${run.number}, whose settings or files are not the present ones.`]
    : [];
  reportExport(file, [...old, ...warnings]);
}
