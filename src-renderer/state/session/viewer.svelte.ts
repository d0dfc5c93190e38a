import { canonical } from '../../../src-shared/api/draft';
import type { Reading, Showing } from '../../../src-shared/api/replies';
import type { Request } from '../../../src-shared/api/requests';
import type { PowerColorMap } from '../../../src-shared/figures/color-maps';
import type { InterfaceChoice } from '../../../src-shared/figures/figure-request';
import { verticalAxis, type AxisKind, type VerticalAxis } from '../../../src-shared/figures/vertical-axis';
import { interfaceName } from '../../../src-shared/runs/detectability';
import { isFrame } from '../../../src-shared/runs/previews';
import type { DelayFrame, Interval, Quantity, SideChoice } from '../../../src-shared/runs/radargram-view';
import { isPowerLevel, MODE_LABELS, type Level, type Mode } from '../../../src-shared/scenario/scenario';
import { call } from '../api/client';
import { Resource } from '../api/resource.svelte';
import { SlowAnswer } from '../api/tasks.svelte';
import type { Display } from './display.svelte';
import { Measurement } from './measurement.svelte';
import { lineAt, moved, panesOf, productOf, spanning, type Cursor, type Pane, type Zoom } from './panes';
import type { Simulation } from './simulation.svelte';
import { axisPermittivity } from '../../../src-shared/scenario/grading';

/** How many times a radargram is redrawn as its run fills in. */
const FILL_STEPS = 40;
const LEAST_CELLS_IN_VIEW = 6;

/** What one frame on screen draws: a pane's own samples, the measured ones on its lines, or both. */
export interface Picture {
  pane: Pane;
  index: number;
  content: 'simulated' | 'measured' | 'overlaid';
  title: string;
}

interface ShowingQuestion {
  request: Request<'show'>;
  /** Rises as a run fills in, so that the same request is made again. */
  fill: number;
}

type Pair = [along: number, time: number];

/** What the radargrams show, and the zoom, cursor and colour scale that they share. */
export class Viewer {
  level = $state<Level>();
  /** The one mode shown when two runs are compared. */
  mode = $state<Mode>();
  frame = $state<DelayFrame>();
  axisKind = $state<AxisKind>('delay');
  chosenPermittivity = $state<number>();
  colorMap = $state<PowerColorMap>('inferno');
  leastDbw = $state<number>();
  mostDbw = $state<number>();
  /** Whether the modes keep to one colour range, so that their powers can be compared by eye. */
  oneRange = $state(false);
  overlay = $state(false);
  marksVerdict = $state(true);
  hovered = $state.raw<Cursor>();
  /** Where the cursor rests while the pointer is elsewhere. */
  pinned = $state.raw<Cursor>();
  selection = $state.raw<Interval>();

  readonly source: Resource<ShowingQuestion, Showing>;
  readonly readings: Resource<Request<'readings'>, (Reading | null)[]>;
  /** Makes the radargrams of single interfaces. Until it has, the panes show all echoes. */
  readonly split: SlowAnswer<Request<'split'>, InterfaceChoice>;
  readonly measurement: Measurement;
  readonly panes: Pane[];
  private chosenEchoes = $state<InterfaceChoice>();
  private chosenQuantity = $state<Quantity>('power');
  private chosenSide = $state<SideChoice>();
  private zoomed = $state.raw<Zoom>();

  constructor(
    readonly project: string,
    private readonly simulation: Simulation,
    display: Display,
  ) {
    this.source = new Resource<ShowingQuestion, Showing>(
      () => {
        const { shown, compared, job } = simulation;
        const runs = shown === undefined ? [] : compared && compared !== shown ? [shown, compared] : [shown];
        const fill = job && job.run === shown ? Math.floor(job.done * FILL_STEPS) : -1;
        return (
          runs.length > 0 && {
            request: { project, runs, mode: this.mode, level: this.level, frame: this.frame },
            fill,
          }
        );
      },
      ({ request }) => call('show', request),
    );
    this.split = new SlowAnswer(
      () => {
        const { showing, echoes: choice } = this;
        if (!showing || choice === undefined || !this.exportable) return undefined;
        const products = showing.panels.map(({ run, mode, level }) => ({
          run: showing.runs[run].id,
          mode,
          level,
        }));
        return { project, products, choice };
      },
      (request) => call('split', request),
    );
    this.measurement = new Measurement(
      project,
      () => display.measured,
      () => (this.showing?.runs.length === 1 ? panesOf(this.showing)[0] : undefined),
      this,
    );
    this.panes = $derived.by(() => {
      const alone = this.split.value === 'all' ? undefined : this.split.value;
      const panes = this.showing ? panesOf(this.showing).map((pane) => ({ ...pane, interface: alone })) : [];
      return this.measurement.shownPair ? panes.slice(0, 1) : panes;
    });
    this.readings = new Resource(
      () => {
        const { cursor, showing } = this;
        if (!cursor || !showing) return undefined;
        const point = (pane: Pane): Request<'readings'>['points'][number] => ({
          ...productOf(pane),
          line: lineAt(pane, cursor.along),
          timeS: cursor.timeS + pane.shiftS,
        });
        return { project, frame: showing.frame, points: this.panes.map(point) };
      },
      (request) => call('readings', request),
    );
    // A zoom outlives a change of run, so that a feature can be watched while a setting changes.
    const ground = $derived(
      canonical([
        display.measured,
        this.showing?.frame,
        { ...this.showing?.runs[0].scenario.track, spacingM: 0, lines: 0 },
      ]),
    );
    $effect(() => {
      void ground;
      this.zoomed = this.hovered = this.pinned = this.selection = undefined;
    });
  }

  get showing(): Showing | undefined {
    return this.source.value;
  }

  get isOverlaid(): boolean {
    return this.measurement.shownPair !== undefined && this.measurement.arrangement === 'overlaid';
  }

  /** Beside a measurement, the verdict's marks would pass for a judgement of its echoes. */
  get showsMarks(): boolean {
    return this.marksVerdict && !this.measurement.shownPair;
  }

  get pictures(): Picture[] {
    const simulated = this.panes.map((pane, index): Picture => ({
      pane,
      index,
      content: 'simulated',
      title: this.titleOf(pane),
    }));
    if (!this.measurement.shownPair) return simulated;
    return this.isOverlaid
      ? [{ ...simulated[0], content: 'overlaid', title: 'Overlaid' }]
      : [{ ...simulated[0], content: 'measured', title: 'Measured' }, simulated[0]];
  }

  get exportable(): boolean {
    return this.showing?.runs.every(({ id, complete }) => complete && !isFrame(id)) ?? false;
  }

  /** How many interfaces every run on screen has. */
  get sharedInterfaces(): number {
    return this.showing ? Math.min(...this.showing.runs.map(({ scenario }) => scenario.layers.length)) : 0;
  }

  /** The choice of echoes, where the runs on screen allow it. */
  get echoes(): InterfaceChoice | undefined {
    const choice = this.chosenEchoes;
    return this.sharedInterfaces > Math.max(1, typeof choice === 'number' ? choice : 0) ? choice : undefined;
  }

  /** Whether the level on screen holds watts: it has no phase, but tells left from right. */
  get holdsPower(): boolean {
    const level = this.showing?.panels[0].level;
    return level !== undefined && isPowerLevel(level);
  }

  get quantity(): Quantity {
    return this.holdsPower || this.measurement.shownPair ? 'power' : this.chosenQuantity;
  }

  get side(): SideChoice | undefined {
    const hueIsTaken = this.isOverlaid && this.chosenSide === 'both';
    return this.holdsPower && this.split.value === undefined && !hueIsTaken ? this.chosenSide : undefined;
  }

  get byInterface(): boolean {
    return this.split.value === 'all' && !this.isOverlaid;
  }

  get cursor(): Cursor | undefined {
    return this.hovered ?? this.pinned;
  }

  /** The sample under the cursor, on the radargram that holds it. */
  get reading(): Reading | undefined {
    return (this.cursor && this.readings.value?.[this.cursor.pane]) ?? undefined;
  }

  get zoom(): Zoom {
    return this.zoomed ?? spanning(this.panes, 'window');
  }

  get isZoomed(): boolean {
    return this.zoomed !== undefined;
  }

  get permittivity(): number {
    return this.chosenPermittivity ?? (this.showing ? axisPermittivity(this.showing.runs[0].scenario) : 1);
  }

  get rangeDbw(): Interval {
    const [least, most] = (this.measurement.opened.value ?? this.showing)?.rangeDbw ?? [-1, 0];
    const top = this.mostDbw ?? Math.max(most, (this.leastDbw ?? -Infinity) + 1);
    return [Math.min(this.leastDbw ?? least, top - 1), top];
  }

  /** Two runs, a measurement and typed limits are all there to be compared, so they share a range. */
  get mustShareRange(): boolean {
    return (
      (this.showing?.runs.length ?? 0) > 1 ||
      this.panes.length < 2 ||
      (this.leastDbw ?? this.mostDbw) !== undefined
    );
  }

  get sharesRange(): boolean {
    return this.oneRange || this.mustShareRange;
  }

  rangeOf(pane: Pane): Interval {
    return this.sharesRange ? this.rangeDbw : pane.rangeDbw;
  }

  axisOf(pane: Pane): VerticalAxis {
    return verticalAxis({ kind: this.axisKind, permittivity: this.permittivity }, pane.layout);
  }

  chooseEchoes(choice: InterfaceChoice | undefined): void {
    this.chosenEchoes = choice;
    this.chosenSide = undefined;
    if (choice === 'all') this.chosenQuantity = 'power';
  }

  /** The sides are known for all interfaces together. */
  chooseSide(side: SideChoice): void {
    this.chosenSide = side;
    this.chosenEchoes = undefined;
  }

  /** Hue shows either the phase or the interface. */
  chooseQuantity(quantity: Quantity): void {
    this.chosenQuantity = quantity;
    if (quantity === 'phase' && this.chosenEchoes === 'all') this.chosenEchoes = undefined;
  }

  titleOf(pane: Pane): string {
    const { side } = this;
    return this.echoesOf(pane) + (side && side !== 'both' ? `: from the ${side}` : '');
  }

  /** The title, for what holds both sides whichever is on screen. */
  echoesOf(pane: Pane): string {
    const alone =
      pane.interface === undefined ? '' : `: ${interfaceName(pane.detail.scenario, pane.interface)} alone`;
    return this.modeOf(pane) + alone;
  }

  modeOf({ detail, mode }: Pane): string {
    if (this.measurement.shownPair) return 'Simulated';
    const number = this.simulation.runs.find(({ id }) => id === detail.id)?.number;
    return (this.showing?.runs.length ?? 0) > 1
      ? `Run ${number}, ${MODE_LABELS[mode].toLowerCase()}`
      : MODE_LABELS[mode];
  }

  /** Zooms by `factor` about a point and pans by `shift`, both given as shares of the view. */
  move(factor: Pair, about: Pair = [0.5, 0.5], shift: Pair = [0, 0]): void {
    const [{ spacing, detail }] = this.panes;
    const { zoom } = this;
    const limits = spanning(this.panes, 'extent');
    const sampleS = 1 / detail.scenario.instrument.sampleRateHz;
    this.zoomed = {
      along: moved(zoom.along, limits.along, LEAST_CELLS_IN_VIEW * spacing, factor[0], about[0], shift[0]),
      timeS: moved(zoom.timeS, limits.timeS, LEAST_CELLS_IN_VIEW * sampleS, factor[1], about[1], shift[1]),
    };
  }

  fit(): void {
    this.zoomed = undefined;
  }
}
