<script lang="ts">
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { canonical } from '../../../src-shared/api/draft';
  import type { Request } from '../../../src-shared/api/requests';
  import { colorRaster, PHASE_RANGE_RAD } from '../../../src-shared/figures/color-maps';
  import { colorByInterface } from '../../../src-shared/figures/interface-colors';
  import { colorOverlaid, withNoise } from '../../../src-shared/figures/overlay-colors';
  import { colorBySide } from '../../../src-shared/figures/side-colors';
  import { layerName } from '../../../src-shared/scenario/scenario';
  import { call } from '../../state/api/client';
  import { Resource } from '../../state/api/resource.svelte';
  import { currentSession } from '../../state/context';
  import { productOf, windowOf, type Zoom } from '../../state/session/panes';
  import type { Picture } from '../../state/session/viewer.svelte';
  import { attachGestures, shareOf } from './gestures';
  import VerdictMarks from './VerdictMarks.svelte';

  const MOST_PIXELS_ACROSS = 2048;

  const { pane, index, content, title }: Picture = $props();
  const { viewer } = currentSession();
  let [width, height] = $state([0, 0]);
  const pixels = (cssPixels: number): number =>
    Math.min(MOST_PIXELS_ACROSS, Math.round(cssPixels * (devicePixelRatio.current ?? 1)));
  const [columns, rows] = $derived([pixels(width), pixels(height)]);
  const rangeDbw = $derived(viewer.rangeOf(pane));
  const view = $derived(windowOf(pane, viewer.zoom));

  const raster = new Resource(
    () =>
      content !== 'measured' &&
      columns * rows > 0 && {
        request: {
          project: viewer.project,
          ...productOf(pane),
          ...view,
          columns,
          rows,
          frame: pane.layout.frame,
          quantity: viewer.byInterface ? ('interface' as const) : viewer.quantity,
          side: viewer.side,
        },
        zoom: viewer.zoom,
        fill: viewer.source.answered?.fill,
      },
    async ({ request }) => new Float32Array(await call('raster', request)),
  );

  const measured = new Resource(
    () => {
      const pair = viewer.measurement.shownPair;
      return (
        content !== 'simulated' &&
        pair &&
        columns * rows > 0 && {
          request: { ...pair, ...view, columns, rows, frame: pane.layout.frame },
          zoom: viewer.zoom,
        }
      );
    },
    async ({ request }) => new Float32Array(await call('measuredRaster', request)),
  );

  function coloursOf(
    values: Float32Array,
    { quantity, side }: Request<'raster'>,
  ): Uint8ClampedArray<ArrayBuffer> {
    if (quantity === 'interface') return colorByInterface(values, rangeDbw);
    if (quantity === 'phase') return colorRaster(values, 'phase', PHASE_RANGE_RAD);
    return side === 'both' ? colorBySide(values, rangeDbw) : colorRaster(values, viewer.colorMap, rangeDbw);
  }

  const picture = $derived.by(() => {
    const [{ value, answered }, noiseDbw] = [raster, viewer.measurement.opened.value?.noiseDbw];
    if (content === 'simulated')
      return value && answered && drawn(coloursOf(value, answered.request), answered);
    if (!measured.value || !measured.answered) return undefined;
    if (content === 'measured')
      return drawn(colorRaster(measured.value, viewer.colorMap, rangeDbw), measured.answered);
    // Two rasters of different zooms would seem to disagree.
    if (
      !value ||
      value.length !== measured.value.length ||
      canonical(answered?.zoom) !== canonical(measured.answered.zoom)
    )
      return undefined;
    return drawn(
      colorOverlaid(measured.value, withNoise(value, noiseDbw ?? -Infinity), rangeDbw),
      measured.answered,
    );
  });
  let lastPicture: typeof picture;

  function drawn(
    colours: Uint8ClampedArray<ArrayBuffer>,
    { request, zoom }: { request: { columns: number; rows: number }; zoom: Zoom },
  ): { canvas: OffscreenCanvas; zoom: Zoom } {
    const canvas = new OffscreenCanvas(request.columns, request.rows);
    canvas.getContext('2d')?.putImageData(new ImageData(colours, request.columns), 0, 0);
    return { canvas, zoom };
  }

  /** Until the raster of a new zoom arrives, the last one is stretched into its place. */
  function paint(canvas: HTMLCanvasElement): void {
    [canvas.width, canvas.height] = [columns, rows];
    const context = canvas.getContext('2d');
    const shown = (lastPicture = picture ?? (fault ? undefined : lastPicture));
    if (!context || !shown) return;
    const [left, right] = shown.zoom.along.map((along) => columns * shareOf(viewer.zoom.along, along));
    const [top, bottom] = shown.zoom.timeS.map((timeS) => rows * shareOf(viewer.zoom.timeS, timeS));
    context.imageSmoothingEnabled = false;
    context.drawImage(shown.canvas, left, top, right - left, bottom - top);
  }

  const fault = $derived(raster.error || measured.error);
  const xOf = (along: number): number => width * shareOf(viewer.zoom.along, along);
  const yOf = (timeS: number): number => height * shareOf(viewer.zoom.timeS, timeS);

  /** From where ground that could give clutter is missing, if that is in view. */
  const incompleteS = $derived(
    content !== 'measured' &&
      !pane.interface &&
      pane.clutterEndS?.some((endS) => endS !== null && endS < view.bottomS) &&
      pane.clutterEndS,
  );

  function echoTrace(timesS: (number | null)[]): { path: string; labelY?: number } {
    let [path, labelY] = ['', undefined as number | undefined];
    timesS.forEach((timeS, mark) => {
      if (timeS === null) return;
      const [x, y] = [xOf(pane.detail.marks.line[mark] * pane.spacing), yOf(timeS - pane.shiftS)];
      path += `${mark === 0 || timesS[mark - 1] === null ? 'M' : 'L'}${x.toFixed(1)} ${y.toFixed(1)}`;
      if (x >= 0) labelY ??= y;
    });
    return { path, labelY };
  }
</script>

<!-- It takes the arrow keys, so it is an application, which the compiler does not count as a widget. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div
  role="application"
  tabindex="0"
  aria-label="{title} radargram. Arrow keys move the cursor; plus and minus zoom."
  aria-busy={raster.busy || measured.busy || viewer.source.busy}
  bind:clientWidth={width}
  bind:clientHeight={height}
  {@attach (element) => attachGestures(element, viewer, index)}
>
  <canvas {@attach paint}></canvas>
  <svg aria-hidden="true">
    {#if viewer.overlay}
      {#each pane.echoTimesS.map(echoTrace) as { path, labelY }, layer (layer)}
        <path class="casing" d={path} /><path class="echo" d={path} />
        {#if labelY !== undefined && index === 0}<text x="5" y={labelY - 5}>
            {layerName(pane.detail.scenario, layer)}
          </text>{/if}
      {/each}
    {/if}
    {#if viewer.showsMarks && content === 'simulated'}<VerdictMarks {pane} {width} {xOf} {yOf} />{/if}
    {#if incompleteS}
      {@const { path } = echoTrace(incompleteS)}
      <path class="casing faint" d={path} /><path class="incomplete" d={path} />
      {#if index === 0}
        <text class="incomplete" x="5" y={height - 6}>Clutter incomplete below the dots</text>
      {/if}
    {/if}
    {#if viewer.selection}
      {@const [left, right] = viewer.selection.map(xOf)}
      <rect x={left} y="-2" width={right - left} height={height + 4} />
    {/if}
    {#if viewer.cursor}
      {@const [x, y] = [
        Math.floor(xOf(viewer.cursor.along)) + 0.5,
        Math.floor(yOf(viewer.cursor.timeS)) + 0.5,
      ]}
      {@const cross = `M${x} 0V${y - 5}m0 10V${height}M0 ${y}H${x - 5}m10 0H${width}`}
      <path class="casing faint" d={cross} /><path class="cursor" d={cross} />
    {/if}
  </svg>
  {#if fault && !viewer.source.busy}<p>{fault}</p>{/if}
</div>

<style>
  div {
    position: relative;
    /* Hatched, so that no colour map mistakes missing samples for an echo. */
    background: repeating-linear-gradient(135deg, #3a3f46 0 5px, #454b53 5px 10px);
    outline-offset: 1px;
    cursor: crosshair;
    touch-action: none;
    user-select: none;
  }
  canvas,
  svg,
  p {
    position: absolute;
    width: 100%;
    height: 100%;
  }
  p {
    padding: 1rem;
    color: #fff;
    overflow: hidden;
  }
  path {
    fill: none;
  }
  .casing {
    stroke: rgb(0 0 0 / 45%);
    stroke-width: 2.5;
  }
  .faint {
    opacity: 0.35;
  }
  .echo {
    stroke: #7fe9ff;
    stroke-dasharray: 5 3;
  }
  path.incomplete {
    stroke: #c9ced6;
    stroke-dasharray: 1 3;
  }
  text.incomplete {
    fill: #c9ced6;
    font-size: 0.8rem;
  }
  .cursor {
    stroke: rgb(255 255 255 / 65%);
  }
  rect {
    fill: rgb(127 200 255 / 18%);
    stroke: #7fc8ff;
  }
  text {
    fill: #7fe9ff;
    stroke: rgb(0 0 0 / 70%);
    stroke-width: 3;
    paint-order: stroke;
    font-size: 0.92rem;
  }
</style>
