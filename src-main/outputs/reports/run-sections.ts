import { extent, group } from 'd3-array';
import {
  caveatsOf,
  caveatText,
  findingOf,
  isWithheld,
  statedCrossoverWm2Hz,
  detectabilityOf,
  interfaceName,
  type Detectability,
  type Thresholds,
} from '../../../src-shared/runs/detectability';
import { hasBudgets } from '../../../src-shared/runs/budget';
import { LEVEL_LABELS, MODE_LABELS, type Scenario } from '../../../src-shared/scenario/scenario';
import { counted, formatLength } from '../../../src-shared/units';
import { readDetection } from '../../simulation/analysis/detection';
import { depthFigure } from '../figures/depth-figure';
import { composeFigure } from '../figures/kit/compose';
import { drawDetectabilityFigure } from '../figures/detectability-figure';
import { drawFigure } from '../figures/render-figure';
import { mostProcessed } from '../radargrams/products';
import type { Run } from '../../simulation/store/run';
import { fluxText, shortened, thresholdsText, wholeShares } from '../sweeps/wording';
import { figure, leading, paragraph, section, STYLES, subheading, type Block } from './blocks';
import { decibelCell, DEFINITIONS, FIGURE_PAGE, seenCell, shareCell } from './common-sections';
import { settingFacts, type Fact } from './settings';
import { table } from './table';
import { usualThicknessesM } from '../../../src-shared/scenario/depth-curves';

/** The buried interfaces are the question, so the surface comes last. */
export const buriedFirst = (indices: readonly number[]): number[] => [
  ...indices.slice(1),
  ...indices.slice(0, 1),
];

export function runVerdicts(run: Run, thresholds: Thresholds): Block[] {
  const { scenario } = run.manifest;
  const detection = readDetection(run);
  const all = detectabilityOf(detection, thresholds);
  const lit = all.some(({ mode }) => mode !== 'active');
  const basis = [
    thresholdsText(thresholds, detection.looks),
    lit && `The source's flux is ${fluxText(scenario.source.fluxWm2Hz)}.`,
    `Processing: ${LEVEL_LABELS[detection.level].replace(/^./, (letter) => letter.toLowerCase())}.`,
  ];
  return [
    ...buriedFirst([...scenario.layers.keys()]).flatMap((index) => {
      const flux = statedCrossoverWm2Hz(all, index, scenario.source.fluxWm2Hz);
      const crossover = flux === null ? '' : ` Passive overtakes noisy active above ${fluxText(flux)}.`;
      return [
        ...paragraph(findingOf(all, scenario, index) + crossover, STYLES.verdict, 6),
        ...caveatsOf(all, index).flatMap((caveat) => paragraph(caveatText(caveat), STYLES.body, 2)),
      ];
    }),
    ...paragraph(basis.filter(Boolean).join(' '), STYLES.muted, 7),
  ];
}

export function runFacts({ manifest: { scenario, columns, datum }, track }: Run): Record<string, Fact[]> {
  const [facts, lines] = [settingFacts(scenario), track.distanceM.length];
  if (columns && facts.Focusing) {
    const text = `${counted(columns.count, 'column')} of ${counted(columns.looks, columns.looks > 1 ? 'overlapping look' : 'look')}`;
    facts.Focusing.push({ label: 'As made', text, keys: [] });
  }
  const altitudes = new Set(extent(track.altitudeM).map((altitudeM) => formatLength(altitudeM ?? NaN, 4)));
  const flown = `${counted(lines, 'line')} over ${formatLength(track.distanceM[lines - 1] - track.distanceM[0], 4)}, at an altitude of ${[...altitudes].join(' to ')}${datum ? ` above ${datum}` : ''}`;
  return { ...facts, Track: [...facts.Track, { label: 'As flown', text: flown, keys: [] }] };
}

export async function depthSection({ manifest, track }: Run): Promise<Block[]> {
  const depths = depthFigure(manifest.scenario, usualThicknessesM(track.elevationM));
  if (!depths) return [];
  return section('Loss against depth', [figure(await composeFigure(depths, FIGURE_PAGE))]);
}

export async function radargramSection(run: Run, thresholds: Thresholds): Promise<Block[]> {
  if (run.manifest.products.length === 0)
    return section('Radargrams', paragraph('This run kept no radargrams.'));
  const products = mostProcessed(run).map(({ mode, level }) => ({ mode, level }));
  const request = {
    kind: 'radargram',
    products,
    columns: 1,
    scale: 'each',
    title: '',
    verdict: thresholds,
  } as const;
  const page = { ...FIGURE_PAGE, mostHeightMm: 35 + 45 * products.length };
  return section('Radargrams', [figure(await drawFigure(request, [run], page))]);
}

function medianTable(scenario: Scenario, all: Detectability[]): Block[] {
  const numeric = [
    'Power\n(dBW)',
    'Radar eq.\n(dBW)',
    'SNR\n(dB)',
    'Radar eq.\nSNR (dB)',
    'SCR\n(dB)',
    'Seen',
    'Lost in\nnoise',
    'Lost in\nclutter',
    'No\necho',
  ];
  const columns = [
    { head: 'Interface', weight: 15 },
    { head: 'Mode', weight: 12.5 },
    ...numeric.map((head) => ({ head, weight: /^(Radar|Seen)/.test(head) ? 10 : 7.8, numeric: true })),
  ];
  const groups = [...group(all, (entry) => entry.interface)].map(([index, entries]) =>
    entries.map(({ mode, median, share, status }, n) => [
      n === 0 ? shortened(interfaceName(scenario, index), 28) : '',
      MODE_LABELS[mode],
      ...[
        median.powerDbw,
        median.radarEquationDbw,
        median.snrDb,
        median.radarEquationSnrDb,
        median.scrDb,
      ].map(decibelCell),
      ...wholeShares([share.seen, share.noise, share.clutter, share.absent]).map((part, n) =>
        n === 0 ? seenCell(part, status) : isWithheld({ status }) ? '–' : shareCell(part),
      ),
    ]),
  );
  return table(columns, groups);
}

export async function detectabilitySection(run: Run, thresholds: Thresholds): Promise<Block[]> {
  const { scenario } = run.manifest;
  const detection = readDetection(run);
  const stations = `Medians and shares are over ${counted(detection.lines.length, 'evenly spread line')}. The radar equation is for smooth, level layers.`;
  const blocks = [
    ...leading(paragraph(`${DEFINITIONS} ${stations}`, STYLES.muted)),
    ...subheading('Medians along the track, and how much of it is seen'),
    ...medianTable(scenario, detectabilityOf(detection, thresholds)),
  ];
  for (const index of buriedFirst([...scenario.layers.keys()])) {
    const drawing = await drawDetectabilityFigure(run, index, { ...FIGURE_PAGE, thresholds });
    blocks.push(...subheading(interfaceName(scenario, index)), { ...figure(drawing), gapPt: 2 });
    // The surface's own curve is the clutter in the budget of a buried echo.
    if (hasBudgets(detection) && (index > 0 || scenario.layers.length === 1))
      blocks.push(
        figure(
          await drawFigure({ kind: 'budget', interface: index, thresholds, title: '' }, [run], FIGURE_PAGE),
        ),
      );
  }
  return section('Detectability', blocks);
}
