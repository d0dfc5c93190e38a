import { statSync } from 'node:fs';
import { LRUCache } from 'lru-cache';
import type { CheckedRequest } from '../../../src-shared/api/requests';
import { compareRun, type Compared } from '../../outputs/comparison/compare';
import { writeComparisonFigure } from '../../outputs/comparison/comparison-figure';
import { excessAt } from '../../outputs/comparison/excess';
import { radargramRaster } from '../../outputs/radargrams/raster';
import { sampleAt } from '../../outputs/radargrams/readings';
import { chosenInput, chosenOutput, type Handlers } from './handlers';
import type { Workspace } from './workspace';

type Names = 'openMeasured' | 'measuredRaster' | 'measuredReading' | 'measuredExcess' | 'saveComparison';

export function measuredHandlers(workspace: Workspace): Pick<Handlers, Names> {
  const opened = new LRUCache<string, Promise<Compared>>({ max: 2 });

  /** Each request names the file and the product, so none depends on an earlier one. */
  function compared(
    { project, run, mode, level, observed }: CheckedRequest<'openMeasured'>,
    afresh = false,
  ): Promise<Compared> {
    const [file, { folder, manifest }] = [chosenInput(observed), workspace.run(project, run)];
    const key = JSON.stringify([folder, manifest.fingerprint, mode, level, file, statSync(file).mtimeMs]);
    const known = afresh ? undefined : opened.get(key);
    if (known) return known;
    const opening = compareRun(workspace.finishedRun(project, run), file, { mode, level });
    opened.set(key, opening);
    opening.catch(() => opened.delete(key));
    return opening;
  }

  return {
    async openMeasured(asked) {
      const { file, comparison, noiseDbw, rangeDbw } = await compared(asked, true);
      return { ...file, score: comparison, noiseDbw, rangeDbw };
    },
    async measuredRaster(asked) {
      const { measured } = await compared(asked);
      return radargramRaster(measured, measured.shown, { ...asked, quantity: 'power' });
    },
    async measuredReading(asked) {
      const { measured, comparison } = await compared(asked);
      const reading = sampleAt(measured, measured.shown, asked.frame, asked.line, asked.timeS);
      if (!reading) return null;
      const { line, timeS, delayS, powerDbw } = reading;
      return { line, timeS, delayS, powerDbw, power: 10 ** ((powerDbw + comparison.gainDb) / 10) };
    },
    measuredExcess: async (asked) => excessAt(await compared(asked), asked.frame, asked.line, asked.timeS),
    saveComparison: async (asked) =>
      writeComparisonFigure(await compared(asked), chosenOutput(asked.file, 'figure'), asked.title),
  };
}
