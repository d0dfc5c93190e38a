// Each interface's own echo at one line, without noise, at the run's most processed level.
import { bisectRight } from 'd3-array';
import { illuminationOf, type Illumination, type Mode } from '../../src-shared/scenario/scenario';
import { withScratch } from '../kernel/kernel';
import { anchorLines } from '../planning/anchors';
import { summedTerms, type Stretch, type Term } from '../planning/knots';
import { framedLook, lightingOf, receptionOf, widestSetOf, type Plan } from '../planning/plan';
import {
  combineSlots,
  inLineTime,
  readPair,
  type LineResponse,
  type ResponseSource,
} from '../processing/line-response';
import { Pulse } from '../processing/pulse';
import { apertureOf } from '../processing/kept-lines';
import { activeAmplitude, pathPerSampleM } from '../scattering/setup';
import { binFrequency, fftLength, forward, inverse } from '../signals/fft';
import { finePower } from '../signals/peak';
import {
  chirpSpectrum,
  flatSpectrum,
  powerPointsPerSample,
  PowerSpread,
  type Spectrum,
} from '../signals/pulse-shape';
import type { Signal } from '../signals/signal';
import { addInterpolated, groupOf, type Profiles } from './readings';
import type { Sounding } from './soundings';
import { smeared } from '../plasma/filters';

/** The cells' mean power at one of a chunk's anchors, as `computeSpeckle` lays it out. */
export type MeanPowerSource = (illumination: Illumination, chunk: number, anchor: number) => Float32Array;

export function linesStacked(plan: Plan, mode: Mode, line: number): Stretch {
  return plan.levels.includes('sar') ? apertureOf(receptionOf(plan, mode), line) : [line, line];
}

/** Processing is linear, so the mean of some lines is the echo of the mean of their responses. */
function meanTerms(plan: Plan, illumination: Illumination, [first, last]: Stretch): Term[] {
  return summedTerms(lightingOf(plan, illumination).knots, [first, last], 1 / (last - first + 1));
}

/** The response seen through the external signal's flat band, at unit gain; and the share of the band's bins in all. */
function throughBand(plan: Plan, response: Signal): { signal: Signal; share: number } {
  const spectrum = forward(response.resized(fftLength(2 * response.length)));
  const halfBins = (plan.sourceBandwidthHz / plan.setup.instrument.sampleRateHz / 2) * spectrum.length;
  const { re, im } = spectrum.samples;
  for (let bin = 0; bin < re.length; bin++) {
    const gain =
      Math.min(1, Math.max(0, halfBins + 0.5 - Math.abs(binFrequency(bin, re.length)) * re.length)) /
      (2 * halfBins);
    re[bin] *= gain;
    im[bin] *= gain;
  }
  return { signal: inverse(spectrum), share: (2 * halfBins) / spectrum.length };
}

export class ProfileMaker {
  readonly pulse?: Pulse;
  private readonly spreads: Partial<Record<Illumination, PowerSpread>> = {};
  private chirp?: Spectrum;
  private stored = new Map<string, Float32Array>();

  constructor(
    private readonly plan: Plan,
    private readonly source: ResponseSource,
    private readonly meanPower: MeanPowerSource,
  ) {
    const samples = plan.lightings.active && widestSetOf(plan.lightings.active).shape.samples;
    if (samples) this.pulse = new Pulse(plan.setup, samples, samples);
  }

  /** Watts for the radar's pulse, and a share of the incident power for the external wave. Clutter is at its mean. */
  at(mode: Mode, sounding: Sounding): Profiles {
    const { line, leaders } = sounding;
    const illumination = illuminationOf(mode);
    const terms = meanTerms(this.plan, illumination, linesStacked(this.plan, mode, line));
    this.hold(illumination, terms);
    let firstSample = 0;
    const power = this.plan.setup.permittivities.map((_, level) =>
      withScratch(() => {
        if (leaders[level] !== level) return undefined;
        const response = this.response(illumination, line, terms, groupOf(sounding, level));
        const { length } = response.plain;
        const pulsed = illumination === 'active' && this.pulse;
        firstSample = response.first + (pulsed ? 0 : response.fraction);
        return finePower(
          pulsed
            ? pulsed.compress(pulsed.echo(response), length)
            : throughBand(this.plan, response.plain).signal.part(0, length),
        );
      }),
    );
    const gain = illumination === 'active' ? activeAmplitude(this.plan.setup.instrument) ** 2 : 1;
    this.meanClutter(illumination, line, firstSample, this.plan.levels.includes('sar'))?.forEach(
      (density, level) =>
        addInterpolated(
          power[leaders[level]] as Float64Array,
          this.spreadOf(illumination).apply(density),
          gain,
        ),
    );
    return { firstSample, power };
  }

  /** The share of the external wave's power that the ground sends to the antenna. */
  reflectedShare(line: number): number {
    const terms = meanTerms(this.plan, 'external', [line, line]);
    return withScratch(() => {
      const { signal, share } = throughBand(
        this.plan,
        this.response('external', line, terms, [...this.plan.setup.permittivities.keys()]).plain,
      );
      const clutter = this.meanClutter('external', line, undefined, false) ?? [];
      return clutter.reduce(
        (sum, density) => density.reduce((total, value) => total + value, sum),
        signal.energy() * share,
      );
    });
  }

  private spreadOf(illumination: Illumination): PowerSpread {
    const [{ instrument }, { sourceBandwidthHz }] = [this.plan.setup, this.plan];
    const bandwidthHz = illumination === 'active' ? instrument.bandwidthHz : sourceBandwidthHz;
    return (this.spreads[illumination] ??= PowerSpread.of(
      instrument,
      this.spectrumOf(illumination),
      bandwidthHz,
    ));
  }

  private spectrumOf(illumination: Illumination): Spectrum {
    const { setup, sourceBandwidthHz } = this.plan;
    return illumination === 'active'
      ? (this.chirp ??= chirpSpectrum(setup.instrument))
      : flatSpectrum(sourceBandwidthHz);
  }

  /** By interface, from the delay `firstSample` on: that of the nearest anchors on either side, mixed. */
  private meanClutter(
    illumination: Illumination,
    line: number,
    firstSample: number | undefined,
    stacked: boolean,
  ): Float32Array[] | undefined {
    const { setup } = this.plan;
    const { speckle, referencePathM } = lightingOf(this.plan, illumination);
    if (!speckle) return undefined;
    const perSample = powerPointsPerSample(setup.instrument);
    const points = speckle.shape.samples * perSample;
    const offset =
      firstSample === undefined
        ? speckle.responseOffset[line]
        : firstSample - referencePathM[line] / pathPerSampleM(setup.instrument);
    const chunk = Math.floor(Math.max(0, bisectRight(speckle.knots.lines, line) - 1) / speckle.slotsPerChunk);
    const lines = anchorLines(speckle, chunk);
    const before = Math.max(0, bisectRight(lines, line) - 1);
    const after = Math.min(before + 1, lines.length - 1);
    const share = after > before ? (line - lines[before]) / (lines[after] - lines[before]) : 0;
    const densities = setup.permittivities.map(() => new Float32Array(points));
    for (const [anchor, weight] of [
      [before, 1 - share],
      [after, share],
    ]) {
      const stored = this.meanPower(illumination, chunk, anchor);
      const shift = Math.round((offset - speckle.responseOffset[lines[anchor]]) * perSample);
      densities.forEach((density, level) => {
        const from = (2 * level + Number(stacked)) * points + shift;
        for (let n = Math.max(0, -shift); n < Math.min(points, points - shift); n++)
          density[n] += weight * stored[from + n];
      });
    }
    if (!setup.plasma) return densities;
    const look = framedLook(this.plan, illumination, line);
    return densities.map((density) => smeared(setup, look, this.spectrumOf(illumination), density));
  }

  /** Keeps one aperture's slots, most of which the next station needs too. */
  private hold(illumination: Illumination, terms: readonly Term[]): void {
    const few =
      terms.length *
        lightingOf(this.plan, illumination).shape.samples *
        this.plan.setup.permittivities.length <
      4e6;
    this.stored = new Map(
      few ? terms.map(({ slot }) => [illumination + slot, this.read(illumination, slot)]) : [],
    );
  }

  private read(illumination: Illumination, slot: number): Float32Array {
    return this.stored.get(illumination + slot) ?? this.source(illumination, slot);
  }

  private response(
    illumination: Illumination,
    line: number,
    terms: readonly Term[],
    interfaces: readonly number[],
  ): LineResponse {
    const lighting = lightingOf(this.plan, illumination);
    const { responseOffset, shape } = widestSetOf(lighting);
    const offset = responseOffset[line];
    const pair = combineSlots(lighting, terms, offset, shape.samples, (slot) =>
      readPair(this.read(illumination, slot), lighting.shape.samples, interfaces),
    );
    return inLineTime(this.plan, lighting, line, pair, offset);
  }
}
