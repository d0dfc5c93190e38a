// One illumination's expected power in a few columns, with every echo at its mean and no phase summed.
import { LIGHT_SPEED_MPS } from '../../src-shared/constants';
import { illuminationOf, type Illumination, type Mode } from '../../src-shared/scenario/scenario';
import type { ClutterScene } from '../clutter/clutter-scene';
import { PowerProfiles } from '../clutter/power-profiles';
import { PointEcho } from '../clutter/targets';
import { rimWeight } from '../clutter/ground';
import { specularPower } from '../detection/radar-equation';
import { addInterpolated, groupOf, type Readings } from '../detection/readings';
import type { Sounding } from '../detection/soundings';
import { ModeBudget, specularAt, type FocusBudget } from '../focusing/budgets';
import { MOST_ARC_RADIANS } from '../focusing/focus-block';
import { focusOf, viewOf, type FocusView } from '../focusing/focus-plan';
import { Segment, segmentsOf } from '../focusing/segments';
import { sourceLevel } from '../focusing/source-level';
import { Swath } from '../focusing/swath';
import { power } from '../geometry/complex';
import { offsetFromNadir } from '../geometry/flight';
import { withScratch } from '../kernel/kernel';
import type { Stretch } from '../planning/knots';
import type { Plan } from '../planning/plan';
import { peakGain, smeared } from '../plasma/filters';
import { deafSpans, heardShare } from '../processing/blanking';
import { pathPerSampleM } from '../scattering/setup';
import { FINE_STEPS } from '../signals/peak';
import { chirpSpectrum, powerPointsPerSample, PowerSpread, type Spectrum } from '../signals/pulse-shape';
import { TransectMaker, Vantage, type Transect } from './transect';

export interface CoarseImage {
  /** Column after column. */
  powerW: Partial<Record<Mode, Float32Array>>;
  leftShare: Float32Array;
  /** The delays from which each column's clutter is missing: for want of data, and past the simulated ground. */
  dataS: Float64Array;
  rimS: Float64Array;
}

export function emptyImage(plan: Plan, illumination: Illumination): CoarseImage {
  const { lines } = focusOf(plan).columns;
  const size = lines * viewOf(plan, illumination).samples;
  return {
    powerW: Object.fromEntries(modesOf(plan, illumination).map((mode) => [mode, new Float32Array(size)])),
    leftShare: new Float32Array(size),
    dataS: new Float64Array(lines),
    rimS: new Float64Array(lines),
  };
}

const modesOf = ({ modes }: Plan, illumination: Illumination): Mode[] =>
  modes.filter((mode) => illuminationOf(mode) === illumination);

/** Fills in one stage's part of an image, a column at a time, so that the work can be dropped between them. */
export class CoarseImager {
  private readonly view: FocusView;
  private readonly modes: Mode[];
  private readonly makers: TransectMaker[];
  private readonly targets: PointEcho[];
  private readonly pulse: Spectrum;
  private readonly spread: PowerSpread;
  private readonly budgetsOf: (swath: Swath) => ModeBudget[];

  /** The echoes are measured into `readings`, at the plan's soundings. */
  constructor(
    private readonly plan: Plan,
    private readonly scene: ClutterScene,
    private readonly image: CoarseImage,
    private readonly readings: Readings,
  ) {
    const [{ setup }, { lines }] = [plan, focusOf(plan).columns];
    const pulsed = scene.illumination === 'active';
    const source = sourceLevel(plan, [0, lines - 1]);
    const pulse = (this.pulse = pulsed ? chirpSpectrum(setup.instrument) : source.spectrum);
    this.view = viewOf(plan, scene.illumination);
    this.modes = modesOf(plan, scene.illumination);
    this.makers = setup.permittivities.map((_, level) => new TransectMaker(scene, level));
    this.targets = scene.ground.targets.map((target) => new PointEcho(setup, target));
    this.spread = PowerSpread.of(
      setup.instrument,
      pulse,
      pulsed ? setup.instrument.bandwidthHz : plan.sourceBandwidthHz,
    );
    this.budgetsOf = (swath) => this.modes.map((mode) => new ModeBudget(swath, mode, source, pulse));
  }

  /** Yields after each column. */
  *columns(stretch: Stretch): Generator<void> {
    const { plan, scene, view } = this;
    const { columns } = focusOf(plan);
    const limits = {
      toleranceM: Infinity,
      longestM: columns.source ? MOST_ARC_RADIANS * plan.setup.world.radiusM : Infinity,
    };
    for (const segment of segmentsOf(columns, stretch, view.groundM, limits, () => true)) {
      const { aperture, budgets } = withScratch(() => {
        const swath = new Swath(plan, scene, segment);
        return { aperture: swath.aperture, budgets: this.budgetsOf(swath) };
      });
      for (let column = segment.first; column <= segment.last; column++) {
        const alone = new Segment(columns, column, column);
        const vantage = new Vantage(scene, alone, view.groundM[column], aperture);
        const own = budgets.map((budget) => budget.at(column));
        withScratch(() => this.makeColumn(column, vantage, own));
        yield;
      }
    }
  }

  private makeColumn(column: number, vantage: Vantage, budgets: FocusBudget[]): void {
    const { plan, view, makers } = this;
    const { instrument } = plan.setup;
    const perSample = powerPointsPerSample(instrument);
    const pointM = pathPerSampleM(instrument) / perSample;
    // Paths are those in a vacuum, and the ionosphere's delay is added to all of them at the end.
    const plasmaM = view.plasma?.pathM[column] ?? 0;
    const startM = view.referencePathM[column] - plasmaM + view.offset[column] * pathPerSampleM(instrument);
    // After the interfaces come all the ground to the left, and the targets.
    const [left, targets] = [makers.length, makers.length + 1];
    const profiles = new PowerProfiles(targets + 1, view.samples, perSample);
    const add = (row: number, pathM: number, widthM: number, unit: number, leftShare: number): void => {
      profiles.add(row, (pathM - startM) / pointM, widthM / pointM, unit);
      if (leftShare > 0) profiles.add(left, (pathM - startM) / pointM, widthM / pointM, leftShare * unit);
    };
    makers.forEach((maker, level) => {
      const transect = maker.make(vantage);
      for (let n = 0; n < transect.power.length; n++) {
        if (transect.power[n] > 0)
          add(
            level,
            transect.pathM[n],
            transect.widthM[n],
            transect.power[n],
            (1 + Math.sign(transect.leftM[n])) / 2,
          );
      }
      if (level === 0) this.noteEnds(column, transect, startM, plasmaM);
    });
    for (const { pathM, unit, leftM } of this.targetsIn(column, vantage))
      add(targets, pathM, 0, unit, (1 + Math.sign(leftM)) / 2);

    const spreadOf = (row: number): Float32Array =>
      view.plasma
        ? this.spread.apply(
            smeared(
              plan.setup,
              vantage.middle.look,
              this.pulse,
              profiles.row(row),
              plasmaM / LIGHT_SPEED_MPS,
            ),
          )
        : profiles.spreadRow(row, this.spread);
    const byLevel = makers.map((_, level) => spreadOf(level));
    const all = this.targets.length > 0 ? spreadOf(targets) : new Float32Array(view.samples);
    for (const own of byLevel) for (let n = 0; n < all.length; n++) all[n] += own[n];
    const shares = spreadOf(left);
    for (let n = 0; n < all.length; n++) shares[n] = all[n] > 0 ? Math.min(1, shares[n] / all[n]) : 0.5;
    this.image.leftShare.set(shares, column * view.samples);
    const startS = (startM + plasmaM) / LIGHT_SPEED_MPS;
    this.modes.forEach((mode, m) => this.write(mode, column, startS, all, budgets[m]));
    const sounding = plan.soundings?.[this.scene.illumination]?.find(({ line }) => line === column);
    if (sounding) this.measure(sounding, startS, byLevel, budgets);
  }

  /** Each is spread over the column that it lies abreast of. */
  private *targetsIn(
    column: number,
    { middle: { look }, aperture }: Vantage,
  ): Generator<{ pathM: number; unit: number; leftM: number }> {
    const { columns } = focusOf(this.plan);
    const spacingM = columns.distanceM[columns.lines - 1] / (columns.lines - 1);
    for (const echo of this.targets) {
      const [own, center] = [echo.target.point, look.center].map((point) =>
        offsetFromNadir(columns, column, point),
      );
      const [aheadM, leftM] = [own.aheadM - center.aheadM, own.leftM - center.leftM];
      if (!(aheadM >= -spacingM / 2 && aheadM < spacingM / 2)) continue;
      const { pathM, amplitude } = echo.seenFrom(look);
      const passed = rimWeight(this.scene.ground.reach, Math.abs(leftM)) ** 2;
      yield { pathM, leftM, unit: (passed * power(amplitude) * aperture.energyM) / spacingM };
    }
  }

  private noteEnds(column: number, { leftM, pathM }: Transect, startM: number, plasmaM: number): void {
    const [{ reach }, middle] = [this.scene.ground, pathM.length >> 1];
    const full = leftM.findLastIndex((own) => own <= (1 - reach.taper) * reach.footprintRadiusM) - middle;
    let dataM = Number.isNaN(pathM[middle]) ? startM : Infinity;
    for (let n = 1; n + 1 < pathM.length; n++)
      if (pathM[n] < dataM && Number.isNaN(pathM[n - 1] + pathM[n + 1])) dataM = pathM[n];
    this.image.dataS[column] = (dataM + plasmaM) / LIGHT_SPEED_MPS;
    this.image.rimS[column] =
      (Math.min(pathM[middle - full] || Infinity, pathM[middle + full] || Infinity) + plasmaM) /
      LIGHT_SPEED_MPS;
  }

  private write(mode: Mode, column: number, startS: number, unit: Float32Array, budget: FocusBudget): void {
    const { instrument } = this.plan.setup;
    const watts = (this.image.powerW[mode] as Float32Array).subarray(column * unit.length);
    const endS = startS + unit.length / instrument.sampleRateHz + instrument.pulseLengthS;
    const deaf = this.plan.blanking && mode !== 'passive' && deafSpans(instrument, [startS, endS]).length > 0;
    const [gain, floorW] = [power(budget.gain), budget.floorW(startS)];
    for (let n = 0; n < unit.length; n++) watts[n] = gain * unit[n] + floorW;
    for (let n = 0; (deaf || !budget.steady) && n < unit.length; n++) {
      const delayS = startS + n / instrument.sampleRateHz;
      const share = deaf ? heardShare(instrument, delayS) : 1;
      watts[n] = (budget.heard(delayS) ? gain * share ** 2 * unit[n] : 0) + share * budget.floorW(delayS);
    }
  }

  private measure(sounding: Sounding, startS: number, byLevel: Float32Array[], budgets: FocusBudget[]): void {
    const { plan, view } = this;
    const { sampleRateHz } = plan.setup.instrument;
    const profiles = sounding.leaders.map((leader, level) =>
      leader === level
        ? groupOf(sounding, leader).reduce<Float64Array>(
            (profile, own) => addInterpolated(profile, byLevel[own], 1),
            new Float64Array(FINE_STEPS * view.samples),
          )
        : undefined,
    );
    const { look, elevationsM } = specularAt(plan, this.scene.illumination, sounding.line);
    budgets.forEach(({ gain, heard, verdictFloorW }, m) =>
      this.readings.add(
        this.modes[m],
        sounding,
        { firstSample: startS * sampleRateHz, power: profiles },
        {
          gain: power(gain),
          heard: (delay) => heard(delay / sampleRateHz),
          noiseW: (delay) => verdictFloorW(delay / sampleRateHz),
          radarEquationW: (level) =>
            power(gain) * peakGain(plan, look) * specularPower(plan.setup, look, elevationsM, level),
        },
      ),
    );
  }
}
