// Each interface's echo at the focused levels, measured at some columns while they are made.
import { LIGHT_SPEED_MPS } from '../../src-shared/constants';
import type { Detection } from '../../src-shared/runs/detection';
import type { Mode } from '../../src-shared/scenario/scenario';
import type { Samples } from '../../src-shared/waveforms/waveform';
import { specularPower } from '../detection/radar-equation';
import { addInterpolated, groupOf, Readings, soundingOf, stationLines } from '../detection/readings';
import { power } from '../geometry/complex';
import { allocateZeros, floatsAt, withScratch, type Address } from '../kernel/kernel';
import type { Stretch } from '../planning/knots';
import type { Plan } from '../planning/plan';
import { FINE_STEPS } from '../signals/peak';
import { Signal } from '../signals/signal';
import { specularAt, type FocusBudget } from './budgets';
import { focusOf } from './focus-plan';
import type { Image, Period } from './period';
import type { Swath } from './swath';
import { peakGain } from '../plasma/filters';

/** Of a column's many looks, no more than this many are measured. */
const MOST_LOOKS = 9;

/** Some looks' spectra of one interface's coherent echo. */
interface Noted {
  period: Period;
  looks: Samples[];
}

export class FocusEchoes {
  private readonly readings: Readings;
  private readonly stations: number[];
  /** By column of the swath in hand, and interface. */
  private readonly spectra = new Map<number, (Noted | undefined)[]>();

  constructor(
    private readonly plan: Plan,
    [first, last]: Stretch,
  ) {
    const { columns, levels, looks } = focusOf(plan);
    const level = levels[levels.length - 1];
    this.stations =
      plan.onlyInterface === undefined
        ? stationLines(columns.lines).filter((column) => column >= first && column <= last)
        : [];
    this.readings = new Readings(
      plan,
      level,
      this.stations.map((column) => (level === 'focused' ? column * looks + (looks - 1) / 2 : column)),
    );
  }

  get detection(): Detection {
    return this.readings.detection;
  }

  noteInterface({ segment, focus }: Swath, image?: Image): void {
    const count = focus.levels.at(-1) === 'focused' ? 1 : Math.min(MOST_LOOKS, focus.looks);
    for (const column of this.stations.filter(
      (station) => station >= segment.first && station <= segment.last,
    )) {
      const noted = image && {
        period: image.period,
        looks: Array.from({ length: count }, (_, n) => {
          const look = (column - segment.first) * focus.looks + Math.floor(((n + 0.5) * focus.looks) / count);
          const { re, im } = image.spectra[look].samples;
          return { re: re.slice(), im: im.slice() };
        }),
      };
      this.spectra.set(column, [...(this.spectra.get(column) ?? []), noted]);
    }
  }

  /** Once every interface has been noted. `speckleOf` takes some interfaces and a column of the swath. */
  measure(
    swath: Swath,
    speckleOf: (levels: readonly number[], n: number) => Address,
    budgetsAt: (column: number) => [Mode, FocusBudget][],
  ): void {
    const { plan } = this;
    const { view, illumination, segment } = swath;
    const { sampleRateHz } = plan.setup.instrument;
    for (const [column, spectra] of this.spectra) {
      const sounding = soundingOf(plan, illumination, column);
      const profiles = sounding.leaders.map((leader, level) => {
        if (leader !== level) return undefined;
        const group = groupOf(sounding, leader);
        const profile = this.coherentPower(
          swath,
          column,
          group.flatMap((own) => spectra[own] ?? []),
        );
        return addInterpolated(profile, floatsAt(speckleOf(group, column - segment.first), view.samples), 1);
      });
      const { look, elevationsM } = specularAt(plan, illumination, column);
      const firstSample =
        (view.referencePathM[column] / LIGHT_SPEED_MPS) * sampleRateHz + view.offset[column];
      for (const [mode, { gain, verdictFloorW, heard }] of budgetsAt(column)) {
        this.readings.add(
          mode,
          sounding,
          { firstSample, power: profiles },
          {
            gain: power(gain),
            heard: (delay) => heard(delay / sampleRateHz),
            noiseW: (delay) => verdictFloorW(delay / sampleRateHz),
            radarEquationW: (level) =>
              power(gain) * peakGain(plan, look) * specularPower(plan.setup, look, elevationsM, level),
          },
        );
      }
    }
    this.spectra.clear();
  }

  /** The mean over the looks, of some interfaces summed in phase. */
  private coherentPower({ view }: Swath, column: number, parts: readonly Noted[]): Float64Array {
    const [points, count] = [FINE_STEPS * view.samples, parts[0]?.looks.length ?? 0];
    return withScratch(() => {
      const sums = allocateZeros(4 * points);
      for (let look = 0; look < count; look++) {
        withScratch(() => {
          const sum = Signal.zeros(points);
          for (const {
            period: { band, offset },
            looks,
          } of parts)
            sum.add(
              band.signalOf(Signal.of(looks[look]), FINE_STEPS * band.samples),
              FINE_STEPS * (offset - view.offset[column]),
              1 / Math.sqrt(count),
            );
          sum.addPowerTo(sums);
        });
      }
      return new Float64Array(floatsAt(sums, points));
    });
  }
}
