// From a figure's options to the panels that they stand for.
import { POWER_COLOR_MAPS } from '../../src-shared/figures/color-maps';
import {
  FIGURE_KINDS,
  FIGURE_LIMITS,
  FIGURE_SIZES,
  POWER_SCALES,
  type FigureRequestInput,
} from '../../src-shared/figures/figure-request';
import { AXIS_KINDS } from '../../src-shared/figures/vertical-axis';
import { InputError } from '../../src-shared/input-error';
import { QUANTITIES, SIDE_CHOICES } from '../../src-shared/runs/radargram-view';
import { LIMITS } from '../../src-shared/scenario/limits';
import { isPowerLevel } from '../../src-shared/scenario/scenario';
import { LEVELS } from '../../src-shared/scenario/names';
import { checkRequest } from '../outputs/figures/render-figure';
import { showProducts, type EchoRequest } from '../outputs/figures/shown';
import { mostProcessed } from '../outputs/radargrams/products';
import { checkLines } from '../outputs/radargrams/readings';
import type { Run } from '../simulation/store/run';
import {
  BOOLEAN,
  check,
  firstAndLast,
  NUMBER,
  oneOf,
  PATH,
  SPAN,
  TEXT,
  whole,
  type Rules,
} from './arguments';
import { SELECTION_RULES } from './selection';
import type { FigureOptions } from './types/options';

const LAYER = whole(0, LIMITS.layers - 1);
const PAGE_RULES = {
  kind: oneOf(FIGURE_KINDS),
  title: TEXT,
  size: oneOf(FIGURE_SIZES),
  dpi: whole(FIGURE_LIMITS.leastDpi, FIGURE_LIMITS.mostDpi),
};
const ECHO_RULES = {
  ...SELECTION_RULES,
  interface: {
    accepts: (value: unknown) => value === 'all' || LAYER.accepts(value),
    wanted: 'the number of an interface, from 0 (the surface), or all',
  },
  compare: PATH,
  axis: oneOf(AXIS_KINDS),
  permittivity: NUMBER,
  window: SPAN,
  power: SPAN,
  overlay: BOOLEAN,
};
const KIND_RULES = {
  radargram: {
    ...ECHO_RULES,
    quantity: oneOf([...QUANTITIES, 'both']),
    side: oneOf(SIDE_CHOICES),
    colors: oneOf(POWER_COLOR_MAPS),
    scale: oneOf(POWER_SCALES),
    columns: whole(1, 4),
    verdict: BOOLEAN,
  },
  ascan: ECHO_RULES,
  map: { layer: LAYER },
  budget: { mode: SELECTION_RULES.mode, lines: SELECTION_RULES.lines, interface: LAYER },
};
export const FIGURE_RULES: Rules<FigureOptions> = {
  ...PAGE_RULES,
  ...KIND_RULES.radargram,
  ...KIND_RULES.map,
};

type EchoInput = Extract<FigureRequestInput, { kind: 'radargram' | 'ascan' }>;

const lastLayer = (runs: Run[]): number =>
  Math.min(...runs.map(({ manifest }) => manifest.scenario.layers.length)) - 1;

function checkInterface({ interface: given, colors, quantity }: FigureOptions, runs: Run[]): void {
  if (typeof given === 'number' && given > lastLayer(runs)) {
    throw new InputError(
      `--interface is "${given}". Give a number from 0 (the surface) to ${lastLayer(runs)}, or all.`,
    );
  }
  if (given !== 'all') return;
  if (colors !== undefined) throw new InputError('--interface all has its own colours. Leave out --colors.');
  if (quantity === 'phase')
    throw new InputError('--interface all colours the power. Leave out --quantity, or choose one interface.');
}

/** A row of modes for each run and quantity. Later runs show what the first does, where they have it. */
function productsOf(options: FigureOptions, runs: Run[]): EchoInput['products'] {
  checkInterface(options, runs);
  const { quantity: asked = 'power', interface: part, side } = options;
  if (side === 'both' && options.colors !== undefined)
    throw new InputError('--side both has its own colours. Leave out --colors.');
  const shared = LEVELS.filter((level) =>
    runs.every(({ manifest }) => manifest.products.some((held) => held.level === level)),
  );
  // Phase is shown at the most processed level that has one.
  const phased = asked === 'power' ? undefined : shared.findLast((level) => !isPowerLevel(level));
  const wanted = {
    mode: options.mode,
    level: options.level ?? phased ?? (runs.length > 1 ? shared.at(-1) : undefined),
  };
  return (asked === 'both' ? QUANTITIES : [asked]).flatMap((quantity) =>
    runs.flatMap((held, run) =>
      mostProcessed(held, wanted).map(({ mode, level }) => ({
        run,
        mode,
        level,
        quantity,
        interface: part,
        side,
      })),
    ),
  );
}

function echoRequest(kind: EchoInput['kind'], options: FigureOptions, runs: Run[]): EchoInput {
  const { frame, axis, permittivity, power, overlay, colors, scale, columns } = options;
  const lines = options.lines === undefined ? undefined : firstAndLast(options.lines);
  const products = productsOf(options, runs);
  if (lines) checkLines(runs[0], products[0], ...lines);
  if (permittivity !== undefined && axis !== 'depth') {
    throw new InputError('--permittivity applies only to a depth axis. Add --axis depth, or leave it out.');
  }
  const rangeDbw: EchoInput['rangeDbw'] = power && [...power];
  const echoes = { products, frame, axis, permittivity, rangeDbw, overlay };
  if (kind === 'ascan') return { kind, ...echoes, lines };
  return {
    kind,
    ...echoes,
    lines: lines && [lines[0] - 0.5, lines[1] + 0.5],
    colorMap: colors,
    scale,
    columns,
    verdict: options.verdict ? runs[0].manifest.scenario.detection : undefined,
  };
}

/** `window` is in the units of the axis that the figure has without it. */
function withWindow(request: EchoInput, { window }: FigureOptions, runs: Run[]): EchoInput {
  if (!window) return request;
  const [{ axis, layout }] = showProducts(checkRequest(request) as EchoRequest, runs);
  return { ...request, frame: layout.frame, timeS: [axis.timeAt(window[0]), axis.timeAt(window[1])] };
}

function budgetRequest({ mode, lines, interface: index }: FigureOptions, runs: Run[]): FigureRequestInput {
  if (index !== undefined) check('--interface', index, whole(0, lastLayer(runs)));
  const span = lines === undefined ? undefined : firstAndLast(lines);
  if (span) checkLines(runs[0], mostProcessed(runs[0], { mode })[0], ...span);
  return {
    kind: 'budget',
    mode,
    interface: index as number | undefined,
    line: span && (span[0] + span[1]) >> 1,
  };
}

export function figureRequest(options: FigureOptions, runs: Run[]): FigureRequestInput {
  const { kind = 'radargram', title, size, dpi, layer = 0 } = options;
  const [stray] =
    Object.entries(options).find(
      ([name, value]) => value !== undefined && !(name in PAGE_RULES || name in KIND_RULES[kind]),
    ) ?? [];
  if (stray)
    throw new InputError(
      `--${stray} does not apply to a figure of kind ${kind}. Leave it out, or change --kind.`,
    );
  const page = { title, size, dpi };
  if (kind === 'budget') return { ...budgetRequest(options, runs), ...page };
  if (kind !== 'map') return { ...withWindow(echoRequest(kind, options, runs), options, runs), ...page };
  check('--layer', layer, whole(0, lastLayer(runs)));
  return { kind, ...page, layer };
}
