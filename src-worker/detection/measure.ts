// Measures each interface's echo against the noise and against the echoes of the interfaces above it.
import { DETECTION_VERSION, type Detection, type EchoSeries } from '../../src-shared/runs/detection';
import { illuminationOf, type Level, type Mode } from '../../src-shared/scenario/scenario';
import { power } from '../geometry/complex';
import { withScratch } from '../kernel/kernel';
import {
  framedLook,
  lightingOf,
  paddedSamples,
  processedStart,
  receptionOf,
  type Plan,
} from '../planning/plan';
import { directPickup } from '../processing/external-field';
import type { ResponseSource } from '../processing/line-response';
import { POWERS, POWERS_PER_LINE } from '../processing/lines';
import { activeAmplitude, wavenumber } from '../scattering/setup';
import { FINE_STEPS, peakOf } from '../signals/peak';
import { linesStacked, ProfileMaker, type Profiles } from './profiles';
import { specularPower } from './radar-equation';

const MOST_STATIONS = 200;

export interface DetectionInputs {
  responses: ResponseSource;
  /** As `makeLines` measured it, from `firstLine` on. */
  externalPowerW: Float32Array;
  firstLine: number;
  /** For each illumination and station, every interface's elevation at the specular point. */
  elevationM: Partial<Record<string, number[][]>>;
}

export function stationLines(lines: number): number[] {
  const count = Math.min(lines, MOST_STATIONS);
  return Array.from({ length: count }, (_, n) => Math.floor(((n + 0.5) * lines) / count));
}

/** How a mode turns a profile into watts, and its noise floor at a delay in samples. */
interface Budget {
  gain: number;
  noiseW(delay: number): number;
}

function budgetOf(
  plan: Plan,
  mode: Mode,
  line: number,
  level: Level,
  maker: ProfileMaker,
  { externalPowerW, firstLine }: DetectionInputs,
): Budget {
  if (mode === 'active' || !plan.lightings.external) return { gain: 1, noiseW: () => 0 };
  const [first, last] = linesStacked(plan, mode, line);
  const mean = (which: number, shape: (powerW: number) => number = (powerW) => powerW): number => {
    let sum = 0;
    for (let n = first; n <= last; n++)
      sum += shape(externalPowerW[(n - firstLine) * POWERS_PER_LINE + which]);
    return sum / (last - first + 1);
  };
  const { instrument } = plan.setup;
  const stacked = last - first + 1;
  if (mode === 'noisyActive') {
    const floorW =
      (mean(POWERS.activeWindow) *
        (level === 'raw' ? 1 : (maker.pulse?.noiseGain(plan.sourceBandwidthHz) ?? 1))) /
      stacked;
    return { gain: 1, noiseW: () => floorW };
  }
  const { autocorrelated, filterSamples } = receptionOf(plan, mode);
  const direct = power(directPickup(plan));
  const total = direct + maker.reflectedShare(line);
  if (!(total > 0)) return { gain: 0, noiseW: () => 0 };
  if (level === 'raw')
    return { gain: mean(POWERS.passiveWindow) / total, noiseW: () => mean(POWERS.passiveWindow) };
  // The specular Doppler turns the echo against the reference while they are correlated.
  const half =
    (wavenumber(instrument) * lightingOf(plan, 'external').referenceRateMps[line] * filterSamples) /
    instrument.sampleRateHz /
    2;
  const coherence = half === 0 ? 1 : (Math.sin(half) / half) ** 2;
  const gain = (coherence * direct * mean(POWERS.reference, Math.sqrt) ** 2) / total ** 2;
  if (autocorrelated) {
    const cells = (delay: number): number =>
      Math.max(1, ((filterSamples - delay) * plan.sourceBandwidthHz) / instrument.sampleRateHz);
    return { gain, noiseW: (delay) => mean(POWERS.passiveWindow) / cells(delay) / stacked };
  }
  // Measured, because bursts and fringes raise the floor above that of white noise.
  const received = paddedSamples(receptionOf(plan, mode)) + filterSamples - 1;
  const echoesShare = (coherence * direct * (total - direct) * filterSamples) / total ** 2 / received;
  return { gain, noiseW: () => mean(POWERS.spread) / (1 + echoesShare) / stacked };
}

/** The mean over one range cell, since a chance null at a single delay would hide nothing. Raw echoes overlap for a whole pulse. */
function clutterAt(plan: Plan, mode: Mode, level: Level, above: readonly Float64Array[], at: number): number {
  const { sampleRateHz, bandwidthHz } = plan.setup.instrument;
  const cell = (FINE_STEPS * sampleRateHz) / (mode === 'passive' ? plan.sourceBandwidthHz : bandwidthHz);
  const before = level === 'raw' ? FINE_STEPS * receptionOf(plan, mode).filterSamples : cell / 2;
  const [first, end] = [Math.max(0, Math.round(at - before)), Math.round(at + cell / 2)];
  return (
    above.reduce(
      (total, profile) => total + profile.subarray(first, end).reduce((sum, value) => sum + value, 0),
      0,
    ) / Math.round(cell)
  );
}

function measureStation(
  plan: Plan,
  mode: Mode,
  line: number,
  level: Level,
  profiles: Profiles,
  budget: Budget,
  elevationM: readonly number[],
): Record<keyof EchoSeries, number>[] {
  const reception = receptionOf(plan, mode);
  const { instrument } = plan.setup;
  const look = framedLook(plan, illuminationOf(mode), line);
  const lastHeard =
    (level === 'raw' ? reception.start[line] : processedStart(reception, line)) + reception.windowSamples;
  return profiles.power.map((profile, index) => {
    const peak = peakOf(profile);
    const delay = profiles.firstSample + peak.at / FINE_STEPS;
    return {
      powerW: delay < lastHeard ? budget.gain * peak.power : 0,
      delayS: delay / instrument.sampleRateHz,
      noiseW: budget.noiseW(delay),
      clutterW: budget.gain * clutterAt(plan, mode, level, profiles.power.slice(0, index), peak.at),
      radarEquationW:
        (mode === 'passive' ? budget.gain : activeAmplitude(instrument) ** 2) *
        specularPower(plan.setup, look, elevationM, index),
    };
  });
}

/** Measures some of a run's stations. */
export function measureDetection(plan: Plan, lines: number[], inputs: DetectionInputs): Detection {
  const level = plan.levels[plan.levels.length - 1];
  const detection: Detection = { version: DETECTION_VERSION, level, lines, echoes: {} };
  withScratch(() => {
    const maker = new ProfileMaker(plan, inputs.responses);
    for (const illumination of ['active', 'external'] as const) {
      const modes = plan.modes.filter((mode) => illuminationOf(mode) === illumination);
      if (modes.length === 0) continue;
      const stations = lines.map((line, n) => {
        const profiles = maker.at(modes[0], line);
        const elevationM = inputs.elevationM[illumination]?.[n] ?? [];
        return modes.map((mode) =>
          measureStation(
            plan,
            mode,
            line,
            level,
            profiles,
            budgetOf(plan, mode, line, level, maker, inputs),
            elevationM,
          ),
        );
      });
      modes.forEach((mode, m) => {
        detection.echoes[mode] = plan.setup.permittivities.map((_, index) => {
          const series = (key: keyof EchoSeries): number[] =>
            stations.map((station) => station[m][index][key]);
          return {
            powerW: series('powerW'),
            delayS: series('delayS'),
            noiseW: series('noiseW'),
            clutterW: series('clutterW'),
            radarEquationW: series('radarEquationW'),
          };
        });
      });
    }
  });
  return detection;
}

/** Parts of one run's measurement, in order, as a whole. */
export function joinDetections(parts: readonly Detection[]): Detection {
  const [whole, ...rest] = structuredClone(parts);
  for (const { lines, echoes } of rest) {
    whole.lines.push(...lines);
    for (const [mode, interfaces] of Object.entries(echoes)) {
      interfaces.forEach((series, index) => {
        for (const key of Object.keys(series) as (keyof EchoSeries)[])
          whole.echoes[mode as Mode]?.[index][key].push(...series[key]);
      });
    }
  }
  return whole;
}
