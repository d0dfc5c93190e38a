// From a swath's looks, for a unit source, to each mode's samples.
import { LIGHT_SPEED_MPS } from '../../src-shared/constants';
import { lookPlace, valueAtPlace } from '../../src-shared/runs/looks';
import { illuminationOf, type FocusedLevel, type Mode } from '../../src-shared/scenario/scenario';
import { MODES } from '../../src-shared/scenario/names';
import { power } from '../geometry/complex';
import {
  allocate,
  allocateFloats,
  allocateZeros,
  floatsAt,
  kernel,
  withScratch,
  type Address,
} from '../kernel/kernel';
import { wavenumber } from '../scattering/setup';
import { deafSpans, heardShare } from '../processing/blanking';
import type { Spectrum } from '../signals/pulse-shape';
import { hash } from '../signals/random';
import { Signal } from '../signals/signal';
import { ModeBudget, type FocusBudget } from './budgets';
import type { Looks } from './looks';
import type { SourceLevel } from './source-level';
import type { Swath } from './swath';
import { noiseLooks } from './swath-image';

/** Line after line: interleaved I and Q, or watts. */
export type FocusProducts = Partial<Record<Mode, Partial<Record<FocusedLevel, Float32Array>>>>;

/** Of each sample: the share of an echo's power that reaches it, and its noise. Absent for all and for none. */
interface ByDelay {
  heard?: Float64Array;
  /** One number where it is the same at every delay. */
  floorW?: Float64Array | number;
}

/** Real weights, as a signal to multiply by. */
function rootsOf(powers: Float64Array): Signal {
  const roots = Signal.zeros(powers.length);
  const { re } = roots.samples;
  for (let n = 0; n < re.length; n++) re[n] = Math.sqrt(powers[n]);
  return roots;
}

/** `unit` holds as many powers, for a unit source. */
function writeWatts(watts: Float32Array, unit: Address, gain: number, { heard, floorW = 0 }: ByDelay): void {
  withScratch(() => {
    const sums = allocate(4 * watts.length);
    if (typeof floorW === 'number') floatsAt(sums, watts.length).fill(floorW);
    else floatsAt(sums, watts.length).set(floorW);
    if (heard)
      kernel.addProduct(sums, unit, allocateFloats(heard.map((share) => gain * share)), watts.length);
    else kernel.addScaled(sums, unit, watts.length, gain);
    watts.set(floatsAt(sums, watts.length));
  });
}

export class SwathWriter {
  private readonly modes: Mode[];
  private readonly budgets: ModeBudget[];

  constructor(
    private readonly swath: Swath,
    private readonly products: FocusProducts,
    private readonly firstColumn: number,
    source: SourceLevel,
    pulse: Spectrum,
  ) {
    this.modes = swath.plan.modes.filter((mode) => illuminationOf(mode) === swath.illumination);
    this.budgets = this.modes.map((mode) => new ModeBudget(swath, mode, source, pulse));
  }

  budgetsAt(column: number): [Mode, FocusBudget][] {
    return this.modes.map((mode, m) => [mode, this.budgets[m].at(column)]);
  }

  /** The coherent looks' mean power, with that of the speckle and of the noise. */
  writeExpected(coherent: Looks, speckleAt: (n: number) => Address): void {
    const { segment, focus, view } = this.swath;
    for (let n = 0; n < this.swath.columns; n++) {
      const [column, unit] = [segment.first + n, speckleAt(n)];
      withScratch(() => {
        const { first, count } = coherent.spanIn(column);
        const sums = allocateZeros(4 * count);
        for (let look = 0; look < focus.looks; look++) coherent.read(column, look).addPowerTo(sums);
        kernel.addScaled(unit + 4 * first, sums, count, 1 / focus.looks);
      });
      for (const [mode, budget] of this.budgetsAt(column)) {
        const at = (column - this.firstColumn) * view.samples;
        const watts = (this.products[mode]?.expected as Float32Array).subarray(at, at + view.samples);
        writeWatts(watts, unit, power(budget.gain), this.byDelay(mode, budget, column));
      }
    }
  }

  writeLooks(echoes: Looks): void {
    const { swath } = this;
    this.modes.forEach((mode, m) =>
      withScratch(() => {
        let noise: Looks | undefined;
        for (let column = swath.segment.first; column <= swath.segment.last; column++) {
          const budget = this.budgets[m].at(column);
          const byDelay = this.byDelay(mode, budget, column);
          if (byDelay.floorW)
            noise ??= noiseLooks(
              swath,
              this.budgets[m].noiseShares(column),
              hash(swath.scene.seed, MODES.indexOf(mode), 3),
            );
          if (noise) echoes.cover(noise.first, noise.end);
          withScratch(() => this.writeColumn(mode, column, budget, byDelay, echoes, noise));
        }
      }),
    );
  }

  private writeColumn(
    mode: Mode,
    column: number,
    { gain }: FocusBudget,
    { heard, floorW }: ByDelay,
    echoes: Looks,
    noise?: Looks,
  ): void {
    const { segment, focus, view, setup } = this.swath;
    const { focused, multilook } = this.products[mode] ?? {};
    const [{ first, count }, row] = [echoes.spanIn(column), column - this.firstColumn];
    const [passed, rms] = [heard, floorW].map((powers) =>
      typeof powers === 'object' ? rootsOf(powers.subarray(first, first + count)) : undefined,
    );
    const [line, sums] = [Signal.blank(count), allocateZeros(4 * count)];
    // A look's phase is lost in its power, unless there is noise to add to it.
    const plain = !focused && !passed && !floorW;
    for (let own = 0; own < focus.looks; own++) {
      if (plain) {
        echoes.read(column, own).addPowerTo(sums);
        continue;
      }
      const pathM = this.referencePathM((column - segment.first) * focus.looks + own);
      const turns = (Math.atan2(gain[1], gain[0]) + pathM * wavenumber(setup.instrument)) / (2 * Math.PI);
      line
        .clear()
        .add(echoes.read(column, own))
        .rotate(Math.sqrt(power(gain)), turns % 1);
      if (passed) line.setProduct(line, passed);
      if (noise && rms) line.addProduct(noise.read(column, own), rms);
      else if (noise && typeof floorW === 'number') line.add(noise.read(column, own), 0, Math.sqrt(floorW));
      if (focused) line.interleaveInto(focused, 2 * ((row * focus.looks + own) * view.samples + first));
      if (multilook) line.addPowerTo(sums);
    }
    if (!multilook) return;
    const mean = allocateZeros(4 * count);
    kernel.addScaled(mean, sums, count, (plain ? power(gain) : 1) / focus.looks);
    multilook.set(floatsAt(mean, count), row * view.samples + first);
  }

  private referencePathM(look: number): number {
    const { view, focus, segment } = this.swath;
    return valueAtPlace(view.referencePathM, lookPlace(segment.first * focus.looks + look, focus.looks));
  }

  private byDelay(mode: Mode, budget: FocusBudget, column: number): ByDelay {
    const { view, setup, plan } = this.swath;
    const { instrument } = setup;
    const delayAt = (sample: number): number =>
      view.referencePathM[column] / LIGHT_SPEED_MPS +
      (view.offset[column] + sample) / instrument.sampleRateHz;
    const deaf =
      plan.blanking &&
      mode !== 'passive' &&
      deafSpans(instrument, [delayAt(0), delayAt(view.samples) + instrument.pulseLengthS]).length > 0;
    if (!deaf && budget.steady) return { floorW: budget.floorW(delayAt(0)) };
    const [heard, floorW] = [new Float64Array(view.samples), new Float64Array(view.samples)];
    for (let sample = 0; sample < view.samples; sample++) {
      const share = deaf ? heardShare(instrument, delayAt(sample)) : 1;
      heard[sample] = budget.heard(delayAt(sample)) ? share ** 2 : 0;
      floorW[sample] = share * budget.floorW(delayAt(sample));
    }
    return floorW.some(Boolean) ? { heard, floorW } : { heard };
  }
}
