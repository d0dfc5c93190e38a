import { InputError } from '../../../src-shared/input-error';
import {
  caveatsOf,
  caveatText,
  detectabilityOf,
  OUTCOME_LABELS,
  shownOutcomes,
  interfaceName,
  type Detectability,
  type EchoFigures,
  type ShownOutcome,
  type Thresholds,
} from '../../../src-shared/runs/detectability';
import { LEVEL_LABELS, MODE_LABELS } from '../../../src-shared/scenario/scenario';
import { MODES } from '../../../src-shared/scenario/names';
import { readDetection } from '../../simulation/analysis/detection';
import type { Run } from '../../simulation/store/run';
import { decibelDomain, MODE_STROKES, underOneLegend } from './sweeps/style';
import { shortened, thresholdsText } from '../sweeps/wording';
import { phrases, sourcePhrases } from './captions';
import { composeFigure, type PageOptions } from './kit/compose';
import type { Axis, Drawing, Panel } from './kit/figure';
import { DASHES, linePanel, type Series } from './kit/line-panel';
import { element, NO_DATA_COLOR } from './kit/svg';
import { trackAxis } from './track-axis';

const FILLS: Record<ShownOutcome, string> = {
  seen: '#33415c',
  noise: '#f0c75e',
  clutter: '#cc79a7',
  absent: NO_DATA_COLOR,
  withheld: '#8d96a3',
};

/** A strip for each mode, coloured by what became of the echo at each station. */
function outcomePanel(x: Axis, entries: Detectability[]): Panel {
  const middle = (entries.length - 1) / 2;
  const ticks = entries.map(({ mode }, value) => ({ value, label: MODE_LABELS[mode] }));
  return {
    title: 'Outcome',
    x,
    y: { label: '', domain: [middle + MODES.length / 2, middle - MODES.length / 2], ticks: () => ticks },
    legend: (Object.keys(FILLS) as ShownOutcome[]).flatMap((outcome) =>
      entries.flatMap(shownOutcomes).includes(outcome)
        ? [{ label: OUTCOME_LABELS[outcome], fill: FILLS[outcome] }]
        : [],
    ),
    draw: (area) =>
      entries
        .map(shownOutcomes)
        .flatMap((stations, row) =>
          stations.map((outcome, n) => {
            if (stations[n - 1] === outcome) return '';
            // Each stretch runs to the end, under the next, so that no seam shows between them.
            const [left, y] = [(area.width * n) / stations.length, area.y(row - 0.32)];
            const box = { x: left, y, width: area.width - left, height: area.y(row + 0.32) - y };
            return element('rect', { ...box, fill: FILLS[outcome] });
          }),
        )
        .join(''),
  };
}

function curvePanels(x: Axis, lines: number[], entries: Detectability[], thresholds: Thresholds): Panel[] {
  const seriesOf = (key: keyof EchoFigures, look: (entry: Detectability) => Partial<Series>): Series[] =>
    entries
      .filter(({ median }) => median[key] !== null)
      .map((entry) => ({
        ...MODE_STROKES[entry.mode],
        style: lines.length > 1 ? 'line' : 'both',
        x: lines,
        y: entry.stations.map((station) => station[key] ?? NaN),
        ...look(entry),
      }));
  const measured = (key: keyof EchoFigures): Series[] =>
    seriesOf(key, ({ mode }) => ({ label: MODE_LABELS[mode], ...(entries.length === 1 && { width: 0.8 }) }));
  const hasActive = entries.some(({ mode }) => mode === 'active');
  const predicted = seriesOf('radarEquationDbw', ({ mode }) => ({
    label: `Radar equation, ${mode === 'passive' ? 'passive' : 'active'}`,
    color: mode === 'passive' ? '#00503a' : '#000000',
    width: 0.7,
    dash: mode === 'passive' ? DASHES[3] : DASHES[2],
    ...(mode === 'noisyActive' && hasActive && { y: [], x: [], label: '' }),
  }));
  const panel = (title: string, label: string, series: Series[], leastDb?: number): Panel[] => {
    if (series.length === 0) return [];
    const domain = decibelDomain([...series.flatMap(({ y }) => Array.from(y)), leastDb ?? NaN]);
    const markers = leastDb === undefined ? [] : [{ y: leastDb, label: 'Threshold' }];
    return [linePanel({ title, x, y: { label, domain }, series, markers })];
  };
  return [
    ...panel('Echo power', 'Power (dBW)', [...measured('powerDbw'), ...predicted]),
    ...panel('Signal to noise', 'SNR (dB)', measured('snrDb'), thresholds.minSnrDb),
    ...panel('Signal to clutter', 'SCR (dB)', measured('scrDb'), thresholds.minScrDb),
  ];
}

export interface DetectabilityOptions extends PageOptions {
  /** The scenario's by default. */
  thresholds?: Thresholds;
  title?: string;
}

/** One interface along the track: its power beside the radar equation's, its SNR, its SCR and the outcome. */
export async function drawDetectabilityFigure(
  run: Run,
  index: number,
  options: DetectabilityOptions = {},
): Promise<Drawing> {
  const { scenario } = run.manifest;
  const { thresholds = scenario.detection, title, ...page } = options;
  const detection = readDetection(run);
  const entries = detectabilityOf(detection, thresholds).filter((entry) => entry.interface === index);
  if (entries.length === 0)
    throw new InputError(
      `${run.folder} has no interface ${index}. Choose from 0 to ${scenario.layers.length - 1}.`,
    );
  const x = trackAxis(run.trackOf(detection), [-0.5, run.linesOf(detection) - 0.5]);
  const panels = [
    ...curvePanels(x, detection.lines, entries, entries[0].thresholds),
    outcomePanel(x, entries),
  ];
  const source = sourcePhrases(run, {
    mode: entries[entries.length - 1].mode,
    level: detection.level,
    samples: 0,
  });
  return composeFigure(
    {
      title: title ?? `${shortened(scenario.name, 100)}: ${shortened(interfaceName(scenario, index), 60)}`,
      panels: underOneLegend(panels),
      columns: page.size === 'one-column' ? 1 : panels.length === 3 ? 3 : 2,
      notes: [
        phrases(LEVEL_LABELS[detection.level], ...source, thresholdsText(thresholds, detection.looks)),
        ...caveatsOf(entries, index).map(caveatText),
      ],
    },
    page,
  );
}
