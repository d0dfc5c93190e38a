// How each mode turns a focused image of a unit source into watts, and the noise that it leaves there.
import { jointFloor } from '../../src-shared/scenario/noise';
import type { Illumination, Mode } from '../../src-shared/scenario/scenario';
import { sourceShare } from '../detection/radar-equation';
import { scaled, type Complex } from '../geometry/complex';
import { poseAt } from '../geometry/flight';
import { directPickup, lookFrom, pathGradient, type Look } from '../geometry/look';
import { dot } from '../geometry/vector';
import { placeOf } from '../geometry/world';
import { setupAt, type Plan } from '../planning/plan';
import { activeAmplitude, externalAmplitude, wavenumber } from '../scattering/setup';
import { flatSpectrum, unitGains, type Spectrum } from '../signals/pulse-shape';
import { sharesOf, totalOf } from '../signals/totals';
import { focusOf, viewOf } from './focus-plan';
import type { SourceLevel } from './source-level';
import type { Swath } from './swath';

export interface FocusBudget {
  gain: Complex;
  /** The mean power of the noise at a delay: in the samples, and as the verdict takes it. Neither counts blanking. */
  floorW(delayS: number): number;
  verdictFloorW(delayS: number): number;
  heard(delayS: number): boolean;
  /** Whether those are the same at every delay. */
  steady: boolean;
}

/** The look from a column, and the elevation of each interface at its specular point. */
export function specularAt(
  plan: Plan,
  illumination: Illumination,
  column: number,
): { look: Look; elevationsM: number[] } {
  const [{ world, source }, view] = [
    setupAt(plan, focusOf(plan).columns.timeS[column]),
    viewOf(plan, illumination),
  ];
  return {
    look: lookFrom(
      world,
      poseAt(world, focusOf(plan).columns, column),
      illumination,
      source,
      view.groundM[column],
    ),
    elevationsM: view.elevationM.map((values) => values[column]),
  };
}

function times(a: Float64Array, b: Float64Array): Float64Array {
  const products = new Float64Array(a.length);
  for (let bin = 0; bin < a.length; bin++) products[bin] = a[bin] * b[bin];
  return products;
}

/** Both noisy modes ask for the same at each column, and it is costly. A plan's lasts as long as its task or frame. */
const sourceShares = new WeakMap<Plan, Map<number, number>>();

export class ModeBudget {
  /** The shares of the source's power, and of the background's, in each bin of the swath's band. */
  private readonly spectra: Float64Array[];
  /** What compression leaves of each in each bin. The passive mode's filter is the two themselves, for one second. */
  private readonly left: Float64Array[][];
  private readonly leftInAll: number[][];

  /** `pulse` is the chirp's spectrum, in the modes that send one. */
  constructor(
    private readonly swath: Swath,
    private readonly mode: Mode,
    private readonly source: SourceLevel,
    pulse: Spectrum,
  ) {
    const { band, setup } = swath;
    this.spectra = [source.spectrum, flatSpectrum(setup.instrument.bandwidthHz)].map((spectrum) =>
      unitGains(band, spectrum),
    );
    const chirp = band.sample(pulse);
    // A chirp's spectrum has its energy for a mean, over all of a period's bins.
    const [perBinHz, perEnergy] = [
      band.samples / setup.instrument.sampleRateHz,
      (band.samples / totalOf(chirp)) ** 2,
    ];
    const filters =
      mode === 'passive'
        ? this.spectra.map((own) => own.map((share) => share * perBinHz))
        : [chirp.map((value) => value * perEnergy)];
    this.left = filters.map((filter) => this.spectra.map((own) => times(own, filter)));
    this.leftInAll = this.left.map((row) => row.map(totalOf));
  }

  /** The noise's power in each bin; they sum to one. */
  noiseShares(column: number): Float64Array {
    const weights = this.weights(this.sourceAt(column).powerW);
    return sharesOf(
      this.spectra[0].map((_, bin) =>
        weights.reduce(
          (sum, row, f) => row.reduce((all, weight, n) => all + weight * this.left[f][n][bin], sum),
          0,
        ),
      ),
    );
  }

  at(column: number): FocusBudget {
    const { plan, setup, focus, aperture } = this.swath;
    const [{ instrument }, { background }] = [setup, plan];
    const source = this.sourceAt(column);
    const stacking =
      (aperture.energyM * focus.columns.groundSpeedMps[column]) / instrument.prfHz / aperture.fresnelM ** 2;
    const floorW =
      stacking *
      this.weights(source.powerW).reduce(
        (sum, row, f) => row.reduce((all, weight, n) => all + weight * this.leftInAll[f][n], sum),
        0,
      );
    const skyW = stacking * background.powerW * this.leftInAll[this.leftInAll.length - 1][1];
    const verdictW = background.inSamples ? floorW : jointFloor(background, floorW, skyW);
    if (this.mode !== 'passive')
      return {
        gain: [activeAmplitude(instrument), 0],
        floorW: () => floorW,
        verdictFloorW: () => verdictW,
        heard: () => true,
        steady: true,
      };
    const { autocorrelated, lengthS } = focus.correlation;
    const heard = (delayS: number): boolean => !autocorrelated || delayS < lengthS;
    const perSecond = (delayS: number): number =>
      Number(heard(delayS)) /
      Math.max(1 / plan.sourceBandwidthHz, lengthS - (autocorrelated ? Math.max(0, delayS) : 0));
    return {
      gain: source.gain,
      floorW: (delayS) => floorW * perSecond(delayS),
      verdictFloorW: (delayS) => verdictW * perSecond(delayS),
      heard,
      steady: !autocorrelated,
    };
  }

  /** Of each entry of `left`, in the samples. */
  private weights(sourceW: number): number[][] {
    const { powerW, inSamples } = this.swath.plan.background;
    const powersW = [sourceW, inSamples ? powerW : 0];
    if (this.mode !== 'passive') return [powersW];
    return powersW.map((filterW) => powersW.map((ownW) => (filterW * ownW) / (powersW[0] + powersW[1]) || 0));
  }

  /** The source's power at the antenna, and what correlating with it makes of a unit response. */
  private sourceAt(column: number): { powerW: number; gain: Complex } {
    const { plan, setup, focus } = this.swath;
    const { instrument } = setup;
    if (this.mode === 'active' || !focus.views.external) return { powerW: 0, gain: [0, 0] };
    const { look, elevationsM } = specularAt(plan, 'external', column);
    const pickup = directPickup(setup, look.pose);
    const [incidentW, level] = [
      externalAmplitude(instrument, plan.fluxWm2Hz, plan.sourceBandwidthHz) ** 2,
      this.source.at(column),
    ];
    const shares = sourceShares.get(plan) ?? new Map<number, number>();
    const share = shares.get(column) ?? sourceShare(setup, look, elevationsM);
    sourceShares.set(plan, shares.set(column, share));
    const meanW = incidentW * share;
    // The specular Doppler turns the echo against the reference while they are correlated.
    const specular = placeOf(setup.world, look.center, viewOf(plan, 'external').groundM[column]);
    const half =
      (wavenumber(instrument) *
        dot(pathGradient(look, specular), look.pose.velocity) *
        focus.correlation.lengthS) /
      2;
    const coherence = Math.abs(half) < 1e-9 ? 1 : Math.sin(half) / half;
    const addedW = plan.background.inSamples ? plan.background.powerW : 0;
    const amplitude = incidentW * level.mean((power) => power / Math.sqrt(power * meanW + addedW) || 0);
    return {
      powerW: meanW * level.mean((power) => power),
      gain: scaled([pickup[0], -pickup[1]], Number.isFinite(amplitude) ? coherence * amplitude : 0),
    };
  }
}
