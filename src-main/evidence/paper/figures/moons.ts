// Figures 11 to 14: Ganymede and Europa, under white noise and under synthetic Jovian bursts.
import { figureRequestSchema, type FigureRequestOf } from '../../../../src-shared/figures/figure-request';
import type { Interval } from '../../../../src-shared/runs/radargram-view';
import { parseScenario } from '../../../../src-shared/scenario/check';
import type { Mode, Scenario } from '../../../../src-shared/scenario/scenario';
import { MODES } from '../../../../src-shared/scenario/names';
import { formatTime } from '../../../../src-shared/units';
import { phrases } from '../../../outputs/figures/captions';
import type { Figure } from '../../../outputs/figures/kit/figure';
import { radargramFigure } from '../../../outputs/figures/radargram-figure';
import { scenarioSource, sourceFigure } from '../../../outputs/figures/source-figure';
import { defaultRangeDbw } from '../../../outputs/radargrams/power-range';
import type { Run } from '../../../simulation/store/run';
import { roughGroundFinding } from '../rough-ground';
import { example, type FigureMaker } from '../studio';

/** The paper's recording for Ganymede has millisecond bursts; that for Europa varies only over seconds. */
const SHORT_BURST_SHARES = { ganymede: 0.2, europa: 0 };
type Moon = keyof typeof SHORT_BURST_SHARES;

const SHOWN_RANGE_DB = 45;

function underWhiteNoise(moon: Moon): Scenario {
  const base = example(`paper/${moon}`);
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

function rangeUnderPeak(runs: Run[], mode: Mode): Interval {
  const [, topDbw] = defaultRangeDbw(
    runs.map((run) => ({ run, product: run.product(mode, 'sar') })),
    'delay',
  );
  return [topDbw - SHOWN_RANGE_DB, topDbw];
}

function ghostNote({ manifest }: Run): string | false {
  const { waveform } = manifest.scenario.source;
  return (
    waveform.kind === 'jovian' &&
    `in (c), the copy of each echo ${formatTime(1 / waveform.fringeSpacingHz)} after it is the ghost of the Faraday fringes, not a layer`
  );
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
    const draw = (rangeDbw: Interval): Figure => {
      const request = figureRequestSchema.parse({ kind: 'radargram', products, rangeDbw });
      return radargramFigure(request as FigureRequestOf<'radargram'>, runs);
    };
    const [active, passive] = [
      draw(rangeUnderPeak([white], 'active')),
      draw(rangeUnderPeak(runs, 'passive')),
    ];
    return {
      title: white.manifest.scenario.name,
      panels: [...active.panels.slice(0, 2), ...passive.panels.slice(2)],
      notes: [phrases('Synthetic terrain', ghostNote(runs[1])), ...(active.notes ?? [])],
      findings: [roughGroundFinding(white)],
    };
  };
}
