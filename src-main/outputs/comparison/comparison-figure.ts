import { FIGURE_FORMATS } from '../../../src-shared/figures/figure-request';
import { colorOverlaid, OVERLAY_KEY, withNoise } from '../../../src-shared/figures/overlay-colors';
import { verticalAxis } from '../../../src-shared/figures/vertical-axis';
import type { RasterRequest } from '../../../src-shared/runs/radargram-view';
import { LEVEL_LABELS } from '../../../src-shared/scenario/scenario';
import { formatNumber } from '../../../src-shared/units';
import { formatOf, writeTarget } from '../../files/target';
import { runNotes, titleOf } from '../figures/scene-words';
import { composeFigure, type PageOptions } from '../figures/kit/compose';
import { encodeDrawing } from '../figures/kit/encode';
import type { Drawing, Figure, Panel, PlotArea } from '../figures/kit/figure';
import { imagePanel, NO_DATA_ENTRY } from '../figures/kit/image-panel';
import { rasterImage } from '../figures/kit/svg';
import { trackAxis } from '../figures/track-axis';
import { defaultFrame } from '../radargrams/frames';
import { radargramLayout } from '../radargrams/layout';
import { radargramRaster } from '../radargrams/raster';
import type { Compared } from './compare';

/** The measured radargram beside the simulated and over it, on one scale. */
export function comparisonFigure({
  run,
  product,
  file,
  measured,
  comparison,
  lines,
  noiseDbw,
  rangeDbw,
}: Compared): Figure {
  const layout = radargramLayout(run, product, defaultFrame(run));
  const window = { ...layout.window, firstLine: lines[0] - 0.5, lastLine: lines[1] + 0.5 };
  const request = ({ columns, rows }: Pick<PlotArea, 'columns' | 'rows'>): RasterRequest => ({
    ...window,
    frame: layout.frame,
    quantity: 'power',
    columns,
    rows,
  });
  const measuredDbw = (area: Pick<PlotArea, 'columns' | 'rows'>): Float32Array =>
    radargramRaster(measured, measured.shown, request(area));
  const simulatedDbw = (area: PlotArea): Float32Array =>
    withNoise(radargramRaster(run, product, request(area)), noiseDbw);
  const axis = verticalAxis({ kind: 'delay', permittivity: 1 }, layout);
  const common: Omit<Panel, 'draw'> = {
    x: trackAxis(run.trackOf(product), [window.firstLine, window.lastLine]),
    y: { label: axis.label, domain: [axis.valueAt(window.bottomS), axis.valueAt(window.topS)] },
    aspect: 1.5,
  };
  const colorBar = { label: 'Power (dBW, as simulated)', colorMap: 'grey', range: rangeDbw } as const;
  const grid = (values: (area: PlotArea) => Float32Array) => (area: PlotArea) => ({
    values: values(area),
    columns: area.columns,
  });
  const legend = [
    ...OVERLAY_KEY,
    ...(measuredDbw({ columns: 60, rows: 60 }).includes(NaN) ? [NO_DATA_ENTRY] : []),
  ];
  const { correlation, gainDb, shiftSamples, cutOff } = comparison;
  return {
    columns: 3,
    panels: [
      imagePanel({
        ...common,
        colorBar,
        legend,
        title: 'Measured',
        note: file.name,
        grid: grid(measuredDbw),
      }),
      imagePanel({
        ...common,
        colorBar,
        legend,
        title: 'Simulated',
        note: `${LEVEL_LABELS[product.level]}, with the measured noise`,
        grid: grid(simulatedDbw),
      }),
      {
        ...common,
        colorBar,
        legend,
        title: 'Overlaid',
        note: `Correlation ${formatNumber(correlation, 2)}`,
        draw: (area) =>
          rasterImage(colorOverlaid(measuredDbw(area), simulatedDbw(area), rangeDbw), area.columns, {
            x: 0,
            y: 0,
            width: area.width,
            height: area.height,
          }),
      },
    ],
    notes: [
      `The measured power is divided by the best gain, ${formatNumber(gainDb, 4)} dB${cutOff === null ? '' : ', and is cut off at the top of the scale'}. The best shift, in samples, is ${formatNumber(shiftSamples)}; neither picture is moved.`,
      ...runNotes([run]),
    ],
  };
}

export function drawComparison(
  compared: Compared,
  title = titleOf(compared.run),
  page?: PageOptions,
): Promise<Drawing> {
  return composeFigure({ ...comparisonFigure(compared), title }, page);
}

/** Gives the drawing's warnings. */
export async function writeComparisonFigure(
  compared: Compared,
  file: string,
  title?: string,
): Promise<string[]> {
  const format = formatOf(file, FIGURE_FORMATS);
  const drawing = await drawComparison(compared, title);
  await writeTarget(file, [await encodeDrawing(drawing, format)]);
  return drawing.warnings;
}
