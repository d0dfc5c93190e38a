import * as z from 'zod';
import {
  figurePage,
  figureRequestSchema,
  interfaceChoiceSchema,
  type InterfaceChoice,
} from '../figures/figure-request';
import type { Convergence } from '../runs/convergence';
import type { FlybyList } from '../flybys/flyby';
import type { RunEstimate } from '../runs/progress';
import { DELAY_FRAMES, QUANTITIES, SIDE_CHOICES } from '../runs/radargram-view';
import { LIMITS } from '../scenario/limits';
import { BODY_NAMES } from '../scenario/presets';
import { LEVELS, MODES } from '../scenario/names';
import { scenarioSchema } from '../scenario/schema';
import { sweptSettingSchema } from '../sweeps/sweep';
import type { DemRoughness, MapPoint, RoughnessEffect, SceneMap, TrackOutline } from '../terrain/scene-view';
import type { Check } from '../validation/check';
import type { RecordingDescription } from '../waveforms/recording-description';
import { checkDraft } from './draft';
import type { KernelSurvey, RankingState } from './flybys';
import type { MeasuredExcess, MeasuredReading, OpenMeasured } from './measured';
import type * as Reply from './replies';
import type * as Study from './studies';

const MOST_PIXELS_ACROSS = 4096;

const draft = z.unknown().transform((input, context) => {
  const { draft, problems } = checkDraft(input);
  if (draft) return draft;
  for (const { key, text } of problems) context.addIssue(`${key} ${text}`);
  return z.NEVER;
});
const path = z
  .string()
  .min(1)
  .max(4096)
  .regex(/^[^\0]*$/);
const id = z.string().regex(/^[\w-]{1,64}$/);
const line = z.int().min(0).max(LIMITS.lines);
const pixels = z.int().min(1).max(MOST_PIXELS_ACROSS);
const [mode, level, frame] = [z.enum(MODES), z.enum(LEVELS), z.enum(DELAY_FRAMES)];
const layer = z
  .int()
  .min(0)
  .max(LIMITS.layers - 1);
const product = { run: id, mode, level, interface: layer.optional() };
/** A measured radargram's file, and the product that it is set against. */
const measured = { run: id, mode, level, observed: path };
const thresholds = scenarioSchema.shape.detection;
const runs = z.array(id).min(1).max(2);
const demTop = scenarioSchema.shape.layers.element.shape.top.options[0];
const size = { columns: pixels, rows: pixels };
const grid = z.strictObject({
  minX: z.number(),
  maxX: z.number(),
  minY: z.number(),
  maxY: z.number(),
  ...size,
});

const request = z.strictObject;
const ofProject = <Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<{ project: typeof id } & Shape, z.core.$strict> => z.strictObject({ project: id, ...shape });

const recording = request({
  path,
  stream: z.int().min(0).optional(),
  sampleRateHz: z.number().positive().optional(),
});

const kernels = z.array(path).min(1).max(LIMITS.kernels);
const voyage = { kernels, spacecraft: z.string().min(1).max(100), ceilingM: z.number().positive() };
const question = { interface: layer, mode: mode.optional() };

/** The figures of runs, and those that only the app asks for. */
const figure = z.discriminatedUnion('kind', [
  ...figureRequestSchema.options,
  request({ kind: z.literal('detectability'), ...figurePage, interface: layer, thresholds }),
  request({ kind: z.literal('comparison'), ...figurePage, mode, level, observed: path }),
  request({ kind: z.literal('sweep'), ...figurePage, interface: layer }),
  request({ kind: z.literal('ranking'), ...figurePage, ...question }),
  request({ kind: z.literal('recording'), ...figurePage, recording }),
  request({
    kind: z.literal('depth'),
    ...figurePage,
    draft,
    thicknessesM: z.array(z.number()).max(LIMITS.layers),
  }),
  request({
    kind: z.literal('source'),
    ...figurePage,
    draft,
    panels: z
      .array(z.enum(['spectrum', 'autocorrelation']))
      .min(1)
      .max(2),
  }),
]);
const figureRuns = z.array(id).max(2);

/** Every request that the page can make, as `POST /api/<name>` with a JSON body. */
export const REQUESTS = {
  welcome: request({}),
  resume: request({}),
  create: request({ draft }),
  open: request({ file: path }),
  openExample: request({ id }),
  recover: request({ id }),
  discardRecovery: request({ id }),
  close: request({}),
  keepDraft: ofProject({ draft }),
  save: ofProject({ draft, file: path }),
  missingInputs: request({ draft }),
  inputStamps: request({ draft }),
  listFolder: request({ folder: path.optional() }),

  identify: request({ file: path }),
  inspectDem: request({ top: demTop }),
  demPicture: request({ top: demTop, grid }),
  inspectTrack: request({ file: path, draft }),
  openTerrain: request({ draft }),
  heights: request({
    terrain: id,
    layer,
    grid,
  }),
  openImage: request({ terrain: id, file: path }),
  imageTile: request({ terrain: id, file: path, grid, pixelM: z.number().positive() }),
  convert: request({
    terrain: id,
    to: z.enum(['map', 'lonlat']),
    xy: z.array(z.number()).max(2 * LIMITS.trackPoints),
  }),
  outline: request({ draft }),
  roughnessEffect: request({ draft, layer }),
  demRoughness: request({ draft, layer }),

  estimate: ofProject({ draft }),
  startRun: ofProject({ draft }),
  startPreview: ofProject({ draft }),
  makeFrame: ofProject({ draft, sharp: z.boolean().optional() }),
  jobStatus: ofProject({ run: id }),
  cancel: ofProject({ run: id }),
  listRuns: ofProject({}),
  removeRun: ofProject({ run: id }),
  show: ofProject({ runs, mode: mode.optional(), level: level.optional(), frame: frame.optional() }),
  raster: ofProject({
    ...product,
    ...size,
    frame,
    quantity: z.enum([...QUANTITIES, 'interface']),
    side: z.enum(SIDE_CHOICES).optional(),
    firstLine: z.number(),
    lastLine: z.number(),
    topS: z.number(),
    bottomS: z.number(),
  }),
  readings: ofProject({ frame, points: z.array(request({ ...product, line, timeS: z.number() })).max(6) }),
  scans: ofProject({
    frame,
    spans: z.array(request({ ...product, firstLine: line, lastLine: line })).max(6),
  }),
  figure: ofProject({ runs: figureRuns, figure }),
  saveFigure: ofProject({ runs: figureRuns, figure, file: path }),
  exportData: ofProject({
    run: id,
    file: path,
    options: request({
      mode: mode.optional(),
      level: level.optional(),
      lines: z.tuple([line, line]).optional(),
      mean: z.boolean().optional(),
      frame: frame.optional(),
      trace: z.enum(['nadir', 'first-return']).optional(),
    }),
  }),

  taskStatus: request({ task: id }),
  cancelTask: request({ task: id }),
  validate: request({}),
  inspectRecording: request({ path }),
  recordingSpectrum: recording,
  sourceSignal: ofProject({ draft }),
  detection: ofProject({ run: id }),
  echoSources: ofProject({ ...product, frame, line, timeS: z.number() }),
  checkRun: ofProject({ run: id }),
  firstReturn: ofProject({ run: id }),
  split: ofProject({
    products: z.array(request({ run: id, mode, level })).max(6),
    choice: interfaceChoiceSchema,
  }),

  openMeasured: ofProject(measured),
  measuredRaster: ofProject({
    ...measured,
    ...size,
    frame,
    firstLine: z.number(),
    lastLine: z.number(),
    topS: z.number(),
    bottomS: z.number(),
  }),
  measuredReading: ofProject({ ...measured, frame, line, timeS: z.number() }),
  measuredExcess: ofProject({ ...measured, frame, line, timeS: z.number() }),
  saveComparison: ofProject({ ...measured, file: path, title: z.string().max(500).optional() }),

  surveyKernels: request({ kernels }),
  flybys: request({ ...voyage, body: z.enum(BODY_NAMES), pulseLengthS: z.number().positive() }),
  rankingState: ofProject({}),
  startRanking: ofProject({ ...voyage, draft, focusPassive: z.boolean() }),
  rankingReport: ofProject({ ...question, file: path }),

  sweepState: ofProject({}),
  startSweep: ofProject({ draft, settings: z.array(sweptSettingSchema).min(1).max(2) }),
  resumeSweep: ofProject({}),
  exportSweep: ofProject({ file: path }),
  report: ofProject({ run: id.optional(), thresholds, file: path }),
};

export interface Replies {
  welcome: Reply.Welcome;
  /** The project that was open before the page was reloaded. */
  resume: Reply.OpenProject | null;
  create: Reply.OpenProject;
  open: Reply.OpenProject;
  openExample: Reply.OpenProject;
  recover: Reply.OpenProject;
  discardRecovery: null;
  close: null;
  keepDraft: null;
  save: Reply.OpenProject;
  missingInputs: string[];
  /** The size and time of each input file. */
  inputStamps: string[];
  listFolder: Reply.FolderListing;

  identify: 'project' | 'dem' | 'track' | 'kernel' | 'recording' | 'radargram';
  inspectDem: Reply.DemReport;
  demPicture: Float32Array;
  inspectTrack: Reply.TrackReport;
  openTerrain: { key: string; map: SceneMap };
  heights: Float32Array;
  /** The values that are drawn black and white, and the ground size of a pixel. */
  openImage: { range: [number, number]; pixelM: number };
  imageTile: Float32Array;
  convert: (number | null)[];
  outline: TrackOutline;
  roughnessEffect: RoughnessEffect | null;
  demRoughness: DemRoughness | null;

  estimate: RunEstimate;
  startRun: Reply.JobStatus;
  startPreview: Reply.JobStatus;
  /** A name to show it by; null if a later one took its place. */
  makeFrame: string | null;
  jobStatus: Reply.JobStatus;
  cancel: null;
  listRuns: Reply.KeptRun[];
  removeRun: Reply.KeptRun[];
  show: Reply.Showing;
  /** For the quantity `interface`, the planes that `colorByInterface` takes; for the side `both`, those of `colorBySide`. */
  raster: Float32Array;
  readings: (Reply.Reading | null)[];
  scans: Reply.Scan[];
  figure: { base64: string; warnings: string[] };
  /** Warnings. */
  saveFigure: string[];
  exportData: string[];

  taskStatus: Study.TaskStatus;
  cancelTask: null;
  validate: Study.TaskStatus<Check[]>;
  inspectRecording: RecordingDescription;
  recordingSpectrum: Study.RecordingPicture;
  sourceSignal: Study.TaskStatus<Study.SourceSignal>;
  detection: Study.RunDetection;
  echoSources: Study.TaskStatus<Study.ClickedEcho>;
  checkRun: Study.TaskStatus<Convergence>;
  firstReturn: Study.TaskStatus<MapPoint[]>;
  split: Study.TaskStatus<InterfaceChoice>;

  openMeasured: OpenMeasured;
  /** In dBW, as `raster` gives the product. */
  measuredRaster: Float32Array;
  measuredReading: MeasuredReading | null;
  measuredExcess: MeasuredExcess | null;
  /** Warnings. */
  saveComparison: string[];

  surveyKernels: KernelSurvey;
  flybys: FlybyList;
  rankingState: RankingState;
  startRanking: Study.TaskStatus<null>;
  /** Warnings. */
  rankingReport: string[];

  sweepState: Study.SweepState;
  startSweep: Study.TaskStatus<null>;
  resumeSweep: Study.TaskStatus<null>;
  /** Warnings, as for the report. */
  exportSweep: string[];
  report: string[];
}

export type RequestName = keyof typeof REQUESTS;
export type Request<Name extends RequestName> = z.input<(typeof REQUESTS)[Name]>;
export type CheckedRequest<Name extends RequestName> = z.output<(typeof REQUESTS)[Name]>;
