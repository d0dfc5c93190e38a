import type { Mode } from '../../src-shared/scenario/scenario';
import type { Stretch } from '../planning/knots';
import { paddedSamples, receptionOf, type Plan, type Reception } from '../planning/plan';
import type { Signal } from '../signals/signal';
import { countGroups, countKept, firstLineOf, groupAt } from './kept-lines';
import { addInFrame } from './sar';

/** Whether the SAR can stack the compressed product itself. */
export function stacksProduct(plan: Plan, mode: Mode): boolean {
  return (
    plan.levels.includes('compressed') && plan.keptEvery === 1 && receptionOf(plan, mode).paddingSamples === 0
  );
}

const spares = new Map<string, Float32Array>();

/** The same memory for each use of a name. New arrays of tens of megabytes would each set off a collection of the whole heap. */
function zeros(name: string, count: number): Float32Array {
  const spare = spares.get(name);
  if (spare && spare.length >= count) return spare.subarray(0, count).fill(0);
  return spares.set(name, new Float32Array(count)).get(name) as Float32Array;
}

/** What a run stores of one mode's lines, as I and Q in turn, line after line. The mode's next store writes over it. */
export class ModeStore {
  readonly raw?: Float32Array;
  readonly compressed?: Float32Array;
  /** The sum of each group's compressed lines, with the SAR's padding on both sides. */
  readonly groups?: Float32Array;
  private readonly reception: Reception;

  constructor(
    private readonly plan: Plan,
    private readonly mode: Mode,
    private readonly lines: Stretch,
  ) {
    const reception = (this.reception = receptionOf(plan, mode));
    const kept = countKept(plan, lines);
    if (plan.levels.includes('raw')) this.raw = zeros(`${mode} raw`, 2 * kept * reception.windowSamples);
    if (plan.levels.includes('compressed'))
      this.compressed = zeros(`${mode} compressed`, 2 * kept * reception.keptSamples);
    if (plan.levels.includes('sar') && !stacksProduct(plan, mode))
      this.groups = zeros(`${mode} groups`, 2 * countGroups(reception, lines) * paddedSamples(reception));
  }

  keepsRaw(line: number): boolean {
    return this.raw !== undefined && line % this.plan.keptEvery === 0;
  }

  putRaw(line: number, window: Signal): void {
    window.interleaveInto(this.raw as Float32Array, 2 * this.rowOf(line) * window.length);
  }

  /** Compressed lines come with the SAR's padding. */
  putCompressed(line: number, padded: Signal): void {
    const { keptSamples, paddingSamples } = this.reception;
    if (this.compressed && line % this.plan.keptEvery === 0)
      padded
        .part(paddingSamples, keptSamples)
        .interleaveInto(this.compressed, 2 * this.rowOf(line) * keptSamples);
  }

  /** Adds a compressed line to its group. */
  stack(line: number, padded: Signal): void {
    const { groups, reception } = this;
    if (!groups) return;
    const group = groupAt(reception, line);
    const [first, at] = [
      firstLineOf(reception, group),
      2 * padded.length * (group - groupAt(reception, this.lines[0])),
    ];
    if (line === first) padded.interleaveInto(groups, at);
    else addInFrame(this.plan, this.mode, [first, line], padded, groups.subarray(at, at + 2 * padded.length));
  }

  private rowOf(line: number): number {
    return (line - this.lines[0]) / this.plan.keptEvery;
  }
}
