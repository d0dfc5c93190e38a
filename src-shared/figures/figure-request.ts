import * as z from 'zod';
import { DELAY_FRAMES, QUANTITIES, SIDE_CHOICES } from '../runs/radargram-view';
import { LIMITS } from '../scenario/limits';
import { LEVELS, MODES } from '../scenario/names';
import { scenarioSchema } from '../scenario/schema';
import { POWER_COLOR_MAPS } from './color-maps';
import { AXIS_KINDS } from './vertical-axis';

export const FIGURE_FORMATS = ['png', 'svg', 'pdf'] as const;
export const FIGURE_KINDS = ['radargram', 'ascan', 'map', 'budget'] as const;
export const FIGURE_SIZES = ['one-column', 'two-column', 'slide'] as const;
export const POWER_SCALES = ['shared', 'each'] as const;
export const FIGURE_LIMITS = { leastDpi: 50, mostDpi: 1200, titleLength: 500, panels: 12 } as const;

export type FigureFormat = (typeof FIGURE_FORMATS)[number];
export type FigureSize = (typeof FIGURE_SIZES)[number];

export const FIGURE_WIDTHS_MM: Record<FigureSize, number> = {
  'one-column': 88,
  'two-column': 180,
  slide: 338.67,
};

const run = z.int().min(0).default(0).describe('Index into the runs that come with the request');
const layer = z.int().min(0).max(LIMITS.layers);
const thresholds = scenarioSchema.shape.detection.unwrap().optional();
const rising = z.tuple([z.number(), z.number()]).refine(([a, b]) => a < b, 'The first must be the lower');

/** One interface alone, or all of them, each in its own colour. */
export const interfaceChoiceSchema = z.union([layer, z.literal('all')]);
export type InterfaceChoice = z.output<typeof interfaceChoiceSchema>;

export const figurePage = {
  format: z.enum(FIGURE_FORMATS).default('png'),
  size: z.enum(FIGURE_SIZES).default('two-column'),
  dpi: z.int().min(FIGURE_LIMITS.leastDpi).max(FIGURE_LIMITS.mostDpi).default(300),
  title: z.string().max(FIGURE_LIMITS.titleLength).optional().describe("The scenario's name by default"),
};

const product = z.strictObject({
  run,
  mode: z.enum(MODES),
  level: z.enum(LEVELS),
  interface: interfaceChoiceSchema.optional(),
  quantity: z.enum(QUANTITIES).default('power').describe('Radargrams only'),
  side: z.enum(SIDE_CHOICES).optional().describe('Radargrams of a power level only'),
  rangeDbw: rising.optional().describe("A radargram's own colour range"),
  label: z.string().max(200).optional(),
});

const echoes = {
  products: z.array(product).min(1).max(FIGURE_LIMITS.panels),
  frame: z.enum(DELAY_FRAMES).optional().describe('Chosen from the track and the axis when absent'),
  axis: z.enum(AXIS_KINDS).default('delay'),
  permittivity: z.number().min(1).max(1e6).optional().describe("For depth; the top layer's by default"),
  timeS: rising.optional().describe("Top and bottom in the frame, on the first product's radargram"),
  rangeDbw: rising.optional(),
  overlay: z.boolean().default(false).describe("Marks each interface's specular echo"),
};

export const figureRequestSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('radargram').describe('One panel for each product, on one colour scale'),
    ...figurePage,
    ...echoes,
    lines: rising
      .optional()
      .describe('Left and right edges, in the first product’s lines; line q covers q − ½ to q + ½'),
    colorMap: z.enum(POWER_COLOR_MAPS).default('inferno'),
    scale: z.enum(POWER_SCALES).default('shared').describe('Whether each panel has its own colour range'),
    columns: z.int().min(1).max(4).optional(),
    verdict: thresholds.describe('Marks the echoes that were judged, as seen or lost by these thresholds'),
  }),
  z.strictObject({
    kind: z.literal('ascan').describe('One curve for each product'),
    ...figurePage,
    ...echoes,
    lines: z
      .tuple([z.int().min(0), z.int().min(0)])
      .optional()
      .describe('First and last line of the mean, both included; all by default'),
  }),
  z.strictObject({ kind: z.literal('map'), ...figurePage, run, layer: layer.default(0) }),
  z.strictObject({
    kind: z.literal('budget').describe("One interface's signal, clutter and noise against delay"),
    ...figurePage,
    run,
    interface: layer.optional().describe('The deepest by default'),
    mode: z.enum(MODES).optional(),
    line: z.int().min(0).optional().describe('The budget nearest to it is shown; the middle one by default'),
    thresholds,
  }),
]);

/** A request as callers write it. */
export type FigureRequestInput = z.input<typeof figureRequestSchema>;
export type FigureRequest = z.output<typeof figureRequestSchema>;
export type FigureRequestOf<Kind> = Extract<FigureRequest, { kind: Kind }>;
