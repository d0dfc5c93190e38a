// Figures 8 and 9: two rough interfaces in three modes, and under four reference windows.
import { mean, pairs } from 'd3-array';
import { figureRequestSchema, type FigureRequestOf } from '../../../../src-shared/figures/figure-request';
import { QUANTITIES } from '../../../../src-shared/runs/radargram-view';
import type { Scenario } from '../../../../src-shared/scenario/scenario';
import { MODES } from '../../../../src-shared/scenario/names';
import { formatFixed } from '../../../../src-shared/validation/check';
import { MODE_COLORS } from '../../../outputs/figures/a-scan-figure';
import { instrumentNote, phrases, sourcePhrases } from '../../../outputs/figures/captions';
import { linePanel } from '../../../outputs/figures/kit/line-panel';
import { INK } from '../../../outputs/figures/kit/svg';
import { radargramFigure } from '../../../outputs/figures/radargram-figure';
import type { Run } from '../../../simulation/store/run';
import { lessFloorDbw, levelDbw, peakIn, type Profile } from '../../validation/profile';
import { curveOf, meanScan } from '../mean-scan';
import { example, type FigureMaker, type Finding, type Studio } from '../studio';

const WINDOWS_US = [50, 100, 250, 550];
const WINDOW_COLORS = ['#e69f00', '#d55e00', '#cc79a7', MODE_COLORS.passive];
/** The buried echo is the mean power within this of its peak. */
const HALF_WIDTH_S = 0.25e-6;
const SEARCH_S = 2e-6;
const FLOOR_SPAN_S = [-10e-6, -4e-6] as const;

export const threeModes: FigureMaker = async (studio) => {
  const run = await studio.run('three-modes', example('paper/rough-layers'));
  const products = QUANTITIES.flatMap((quantity) =>
    MODES.map((mode) => ({ mode, level: 'compressed', quantity })),
  );
  const surfaceS = mean(run.track.echoDelayS.active?.[0] ?? []) ?? NaN;
  const request = figureRequestSchema.parse({
    kind: 'radargram',
    products,
    columns: 3,
    rangeDbw: [-135, -105],
    timeS: [surfaceS - 5e-6, surfaceS + 30e-6],
  });
  const figure = radargramFigure(request as FigureRequestOf<'radargram'>, [run]);
  return { ...figure, title: 'Rough layers in three modes: power and phase' };
};

async function windowScans(studio: Studio, name: string, base: Scenario, like?: Run): Promise<Profile[]> {
  const scans: Profile[] = [];
  for (const windowUs of WINDOWS_US) {
    const passive = { ...base.passive, referenceWindowS: windowUs / 1e6 };
    const output = { ...base.output, modes: ['passive' as const] };
    like = await studio.run(`${windowUs}us${name}`, { ...base, passive, output }, like);
    scans.push(meanScan(like, 'passive', 'surface'));
  }
  return scans;
}

/** `bare` are the same scans with nothing under the ice: the floor and the surface's clutter. */
function findingOf(scans: Profile[], bare: Profile[], buriedS: number): Finding {
  const { delayS } = peakIn(scans[scans.length - 1], buriedS - SEARCH_S, buriedS + SEARCH_S);
  const atEcho = (scan: Profile): number => levelDbw(scan, delayS - HALF_WIDTH_S, delayS + HALF_WIDTH_S);
  const rows = scans.map((scan, index) => {
    const floorDbw = levelDbw(scan, ...FLOOR_SPAN_S);
    // The buried echo also lifts the floor a little, at every delay.
    const underDbw = atEcho(bare[index]) + floorDbw - levelDbw(bare[index], ...FLOOR_SPAN_S);
    const echoDbw = lessFloorDbw(atEcho(scan), underDbw);
    return { floorDbw, echoDbw, overFloorDb: echoDbw - floorDbw, overAllDb: echoDbw - underDbw };
  });
  return {
    claim: 'The passive subsurface echo rises out of the floor as the reference window grows.',
    criterion: 'The echo gains on the floor at every step, and ends above the floor and clutter together.',
    holds:
      pairs(rows).every(([a, b]) => b.overFloorDb > a.overFloorDb) && rows[rows.length - 1].overAllDb > 0,
    table: [
      ['Window (µs)', 'Floor (dBW)', 'Echo (dBW)', 'Over floor (dB)', 'Over floor and clutter (dB)'],
      ...rows.map((row, index) => [
        `${WINDOWS_US[index]}`,
        ...Object.values(row).map((db) => formatFixed(db, 1)),
      ]),
    ],
  };
}

export const referenceWindows: FigureMaker = async (studio) => {
  const base = example('paper/rough-layers');
  const [ice, rock] = base.layers;
  const run = await studio.run('three-modes', base);
  const scans = await windowScans(studio, '', base, run);
  const bare = await windowScans(studio, '-no-subsurface', {
    ...base,
    layers: [ice, { ...rock, permittivity: ice.permittivity }],
  });
  const [surfaceS, belowS] = run.track.echoDelayS.external ?? [];
  const buriedS = mean(belowS, (delayS, line) => delayS - surfaceS[line]) ?? NaN;
  const panel = linePanel({
    note: phrases(
      'Mean power of all range-compressed lines',
      ...sourcePhrases(run, run.product('passive', 'compressed')),
    ),
    x: { label: 'Delay after the surface (µs)', domain: [-8, 32] },
    y: { label: 'Power (dBW)', domain: [-132, -108] },
    series: [
      { ...curveOf(meanScan(run, 'active', 'surface')), label: 'Active', color: MODE_COLORS.active },
      ...scans.map((scan, index) => ({
        ...curveOf(scan),
        label: `Passive, ${WINDOWS_US[index]} µs`,
        color: WINDOW_COLORS[index],
        width: 0.8,
      })),
    ],
    markers: [{ x: buriedS * 1e6, label: 'Subsurface at nadir', color: INK }],
  });
  return {
    title: 'Rough layers under four reference windows',
    panels: [panel],
    notes: [instrumentNote(run)],
    findings: [findingOf(scans, bare, buriedS)],
  };
};
