import { POWER_COLOR_MAPS } from '../../src-shared/figures/color-maps';
import {
  FIGURE_KINDS,
  FIGURE_LIMITS,
  FIGURE_SIZES,
  POWER_SCALES,
} from '../../src-shared/figures/figure-request';
import { AXIS_KINDS } from '../../src-shared/figures/vertical-axis';
import { InputError } from '../../src-shared/input-error';
import { DELAY_FRAMES, QUANTITIES, SIDE_CHOICES } from '../../src-shared/runs/radargram-view';
import { LIMITS } from '../../src-shared/scenario/limits';
import { LEVELS, MODES } from '../../src-shared/scenario/names';
import type { FigureOptions } from '../library/types/options';
import { choice, wholeNumber } from './command';
import { decimal, intervalFlag, linesFlag } from './interval-flags';

const [text, on] = [{ type: 'string' }, { type: 'boolean' }] as const;
export const FIGURE_FLAGS = {
  to: text,
  json: on,
  kind: text,
  title: text,
  size: text,
  dpi: text,
  mode: text,
  level: text,
  interface: text,
  compare: text,
  lines: text,
  axis: text,
  permittivity: text,
  frame: text,
  window: text,
  power: text,
  overlay: on,
  verdict: on,
  quantity: text,
  side: text,
  colors: text,
  scale: text,
  columns: text,
  layer: text,
} satisfies Record<keyof FigureOptions | 'to' | 'json', unknown>;

type Flags = {
  [Name in keyof typeof FIGURE_FLAGS]?: (typeof FIGURE_FLAGS)[Name] extends typeof on ? boolean : string;
};

function interfaceFlag(given: string | undefined): FigureOptions['interface'] {
  if (given === undefined || given === 'all') return given;
  if (/^\d+$/.test(given)) return Number(given);
  throw new InputError(`--interface is "${given}". Give a number from 0 (the surface), or all.`);
}

export function figureOptions(flags: Flags): FigureOptions {
  return {
    kind: choice('kind', flags.kind, FIGURE_KINDS),
    title: flags.title,
    size: choice('size', flags.size, FIGURE_SIZES),
    dpi: wholeNumber('dpi', flags.dpi, FIGURE_LIMITS.leastDpi, FIGURE_LIMITS.mostDpi),
    mode: choice('mode', flags.mode, MODES),
    level: choice('level', flags.level, LEVELS),
    interface: interfaceFlag(flags.interface),
    compare: flags.compare,
    lines: linesFlag(flags.lines),
    axis: choice('axis', flags.axis, AXIS_KINDS),
    permittivity: flags.permittivity === undefined ? undefined : decimal(flags.permittivity),
    frame: choice('frame', flags.frame, DELAY_FRAMES),
    window: intervalFlag('window', flags.window, '2660:2700'),
    power: intervalFlag('power', flags.power, '-150:-100'),
    overlay: flags.overlay,
    verdict: flags.verdict,
    quantity: choice('quantity', flags.quantity, [...QUANTITIES, 'both'] as const),
    side: choice('side', flags.side, SIDE_CHOICES),
    colors: choice('colors', flags.colors, POWER_COLOR_MAPS),
    scale: choice('scale', flags.scale, POWER_SCALES),
    columns: wholeNumber('columns', flags.columns, 1, 4),
    layer: wholeNumber('layer', flags.layer, 0, LIMITS.layers - 1),
  };
}
