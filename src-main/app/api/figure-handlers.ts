import type { CheckedRequest } from '../../../src-shared/api/requests';
import { fileName } from '../../../src-shared/api/file-kinds';
import { FIGURE_FORMATS } from '../../../src-shared/figures/figure-request';
import { InputError } from '../../../src-shared/input-error';
import { formatOf, writeTarget } from '../../files/target';
import { compareRun } from '../../outputs/comparison/compare';
import { drawComparison } from '../../outputs/comparison/comparison-figure';
import { phrases } from '../../outputs/figures/captions';
import { depthFigure } from '../../outputs/figures/depth-figure';
import { drawDetectabilityFigure } from '../../outputs/figures/detectability-figure';
import { composeFigure } from '../../outputs/figures/kit/compose';
import { encodeDrawing } from '../../outputs/figures/kit/encode';
import type { Drawing, Figure } from '../../outputs/figures/kit/figure';
import { drawFigure } from '../../outputs/figures/render-figure';
import { runAt } from '../../outputs/figures/shown';
import { signalPanel, sourceFigure } from '../../outputs/figures/source-figure';
import { drawSweepFigure } from '../../outputs/figures/sweep-figure';
import { questionOf } from '../../outputs/rankings/question';
import { drawRankingMap } from '../../outputs/rankings/ranking-map';
import { recordingSpectrum } from '../../inputs/recordings/spectra';
import { readRanking } from '../../simulation/rankings/store';
import { readSweep } from '../../simulation/sweeps/read-sweep';
import { chosenInput, chosenOutput, type Handlers } from './handlers';
import { sourceOf } from './source-handlers';
import type { Workspace } from './workspace';

type Asked = CheckedRequest<'figure'>;

function recordingFigure({ path, ...stream }: CheckedRequest<'recordingSpectrum'>): Figure {
  const panel = signalPanel(recordingSpectrum(chosenInput(path), stream), 'spectrum');
  const which = stream.stream !== undefined && `stream ${stream.stream}`;
  return { panels: [{ ...panel, note: phrases(panel.note, fileName(path), which, 'uncalibrated') }] };
}

async function draw(workspace: Workspace, { project: id, runs: ids, figure }: Asked): Promise<Drawing> {
  const { project } = workspace.of(id);
  const runs = ids.map((run) => workspace.finishedRun(id, run));
  const { title, size, dpi } = figure;
  switch (figure.kind) {
    case 'detectability':
      return drawDetectabilityFigure(runAt(runs, 0), figure.interface, {
        title,
        size,
        dpi,
        thresholds: figure.thresholds,
      });
    case 'comparison': {
      const { observed, mode, level } = figure;
      const compared = await compareRun(runAt(runs, 0), chosenInput(observed), { mode, level });
      return drawComparison(compared, title, { size, dpi });
    }
    case 'sweep':
      return drawSweepFigure(readSweep(project.sweep.folder), figure.interface, { title, size, dpi });
    case 'ranking': {
      const ranking = readRanking(project.ranking.folder);
      return drawRankingMap(ranking, questionOf(ranking.scenario, figure), { title, size, dpi });
    }
    case 'recording':
      return composeFigure({ ...recordingFigure(figure.recording), title }, { size, dpi });
    case 'depth': {
      const depths = depthFigure(figure.draft, figure.thicknessesM);
      if (!depths)
        throw new InputError('No layer under the track changes with depth, so there is nothing to draw.');
      return composeFigure({ ...depths, title }, { size, dpi });
    }
    case 'source':
      return composeFigure(
        { ...sourceFigure(await sourceOf(project, figure.draft), figure.panels), title },
        { size, dpi },
      );
    default:
      return drawFigure(figure, runs);
  }
}

export function figureHandlers(workspace: Workspace): Pick<Handlers, 'figure' | 'saveFigure'> {
  return {
    async figure(asked) {
      const drawing = await draw(workspace, asked);
      const bytes = await encodeDrawing(drawing, asked.figure.format);
      return { base64: Buffer.from(bytes).toString('base64'), warnings: drawing.warnings };
    },
    async saveFigure(asked) {
      const target = chosenOutput(asked.file, 'figure');
      const drawing = await draw(workspace, asked);
      await writeTarget(target, [await encodeDrawing(drawing, formatOf(target, FIGURE_FORMATS))]);
      return drawing.warnings;
    },
  };
}
