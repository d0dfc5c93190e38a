import type { Product } from '../../src-shared/runs/manifest';
import type { Level, Mode } from '../../src-shared/scenario/scenario';
import { exportRun } from '../exports/export-run';
import { formatOf, writeTarget } from '../exports/target';
import { FIGURE_FORMATS } from '../../src-shared/figures/figure-request';
import { renderFigure } from '../figures/render-figure';
import { radargramRaster } from '../radargrams/raster';
import { aScan, sampleAt } from '../radargrams/readings';
import { estimateRun } from '../runs/simulate';
import { openRun, type Run } from '../store/run';
import { chosenOutput, type Handlers } from './handlers';
import { showingOf } from './showing';
import type { Workspace } from './workspace';

type JobNames = 'estimate' | 'startRun' | 'startPreview' | 'jobStatus' | 'cancel' | 'listRuns' | 'removeRun';
type ResultNames = 'show' | 'raster' | 'readings' | 'scans' | 'figure' | 'saveFigure' | 'exportData';

export function jobHandlers(workspace: Workspace): Pick<Handlers, JobNames> {
  return {
    estimate: ({ project, draft }) => estimateRun(workspace.of(project).project.locate(draft)),
    startRun: ({ project, draft }) => workspace.of(project).jobs.startRun(draft),
    startPreview: ({ project, draft }) => workspace.of(project).jobs.startPreview(draft),
    jobStatus: ({ project, run }) => workspace.of(project).jobs.status(run),
    cancel: ({ project, run }) =>
      workspace
        .of(project)
        .jobs.cancel(run)
        .then(() => null),
    listRuns: ({ project }) => workspace.of(project).project.shelf.list(),
    removeRun({ project: id, run }) {
      const { project } = workspace.of(id);
      project.shelf.remove(run);
      project.keepDraft();
      return project.shelf.list();
    },
  };
}

export function resultHandlers(workspace: Workspace): Pick<Handlers, ResultNames> {
  const productOf = (project: string, named: { run: string; mode: Mode; level: Level }): [Run, Product] => {
    const run = workspace.run(project, named.run);
    return [run, run.product(named.mode, named.level)];
  };
  const finished = (project: string, run: string): Run => openRun(workspace.of(project).jobs.folderOf(run));
  return {
    show: (asked) =>
      showingOf(
        asked.runs.map((run) => workspace.run(asked.project, run)),
        asked,
      ),
    raster: (asked) => radargramRaster(...productOf(asked.project, asked), asked),
    readings: ({ project, frame, points }) =>
      points.map((point) => sampleAt(...productOf(project, point), frame, point.line, point.timeS)),
    scans: ({ project, frame, spans }) =>
      spans.map((span) => {
        const scan = aScan(...productOf(project, span), frame, span.firstLine, span.lastLine);
        return { ...scan, powerDbw: Array.from(scan.powerDbw, (dbw) => Math.round(100 * dbw) / 100) };
      }),
    async figure({ project, runs, figure }) {
      const { bytes, warnings } = await renderFigure(
        figure,
        runs.map((run) => finished(project, run)),
      );
      return { base64: Buffer.from(bytes).toString('base64'), warnings };
    },
    async saveFigure({ project, runs, figure, file }) {
      const target = chosenOutput(file, 'figure');
      const request = { ...figure, format: formatOf(target, FIGURE_FORMATS) };
      const { bytes, warnings } = await renderFigure(
        request,
        runs.map((run) => finished(project, run)),
      );
      await writeTarget(target, [bytes]);
      return warnings;
    },
    exportData: ({ project, run, file, options }) =>
      exportRun(finished(project, run), chosenOutput(file, 'data'), options),
  };
}
