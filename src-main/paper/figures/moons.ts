// Figures 11 to 14: Ganymede and Europa, under white noise and under synthetic Jovian bursts.
import { figureRequestSchema, type FigureRequestOf } from '../../../src-shared/figures/figure-request';
import type { Interval } from '../../../src-shared/runs/radargram-view';
import { parseScenario } from '../../../src-shared/scenario/check';
import type { Scenario } from '../../../src-shared/scenario/scenario';
import { MODES } from '../../../src-shared/scenario/schema';
import type { Figure } from '../../figures/kit/figure';
import { radargramFigure } from '../../figures/radargram-figure';
import { scenarioSource, sourceFigure } from '../../figures/source-figure';
import { defaultRangeDbw } from '../../radargrams/power-range';
import { roughGroundFinding } from '../rough-ground';
import { example, type FigureMaker } from '../studio';

/** The paper's recording for Ganymede has millisecond bursts; that for Europa varies only over seconds. */
const SHORT_BURST_SHARES = { ganymede: 0.2, europa: 0 };
type Moon = keyof typeof SHORT_BURST_SHARES;

const TERRAIN_NOTE = 'Synthetic terrain · the two passive panels share a colour scale';

function underWhiteNoise(moon: Moon): Scenario {
  const base = example(moon);
  return {
    ...base,
    source: { ...base.source, waveform: { kind: 'gaussian' } },
    output: { ...base.output, modes: [...MODES], levels: ['sar'] },
  };
}

function underBursts(moon: Moon): Scenario {
  const white = underWhiteNoise(moon);
  return parseScenario({
    ...white,
    source: { ...white.source, waveform: { kind: 'jovian', shortBurstShare: SHORT_BURST_SHARES[moon] } },
    output: { ...white.output, modes: ['passive'] },
  });
}

export function burstsOver(moon: Moon): FigureMaker {
  return async (studio) => {
    const scenario = underBursts(moon);
    const view = await scenarioSource(await studio.locate('bursts', scenario));
    return { ...sourceFigure(view), title: `The source over ${scenario.name}: synthetic Jovian bursts` };
  };
}

export function fourPanels(moon: Moon): FigureMaker {
  return async (studio) => {
    const white = await studio.run('white', underWhiteNoise(moon));
    const runs = [white, await studio.run('bursts', underBursts(moon), white)];
    const products = [
      { mode: 'active', label: 'Active' },
      { mode: 'noisyActive', label: 'Noisy active, white noise' },
      { mode: 'passive', label: 'Passive, synthetic bursts', run: 1 },
      { mode: 'passive', label: 'Passive, white noise' },
    ].map((product) => ({ ...product, level: 'sar' }));
    const draw = (rangeDbw?: Interval): Figure => {
      const request = figureRequestSchema.parse({ kind: 'radargram', products, scale: 'each', rangeDbw });
      return radargramFigure(request as FigureRequestOf<'radargram'>, runs);
    };
    const passives = runs.map((run) => ({ run, product: run.product('passive', 'sar') }));
    const [apart, together] = [draw(), draw(defaultRangeDbw(passives, 'delay'))];
    return {
      title: white.manifest.scenario.name,
      panels: [...apart.panels.slice(0, 2), ...together.panels.slice(2)],
      notes: [TERRAIN_NOTE, ...(apart.notes ?? [])],
      findings: [roughGroundFinding(runs[0], runs[1])],
    };
  };
}
