import type { JovianSettings, WaveformBand } from '../../src-shared/waveforms/prepared-waveform';
import type { Waveform, WaveformNeed } from '../../src-shared/waveforms/waveform';
import { normal, uniform } from '../signals/random';
import { framesFor, shapedNoise, type Frames } from './shaped-noise';

/** Standard deviation of the natural logarithm of the slow bursts' power: 4.3 dB. */
const LONG_BURST_SPREAD = 1;
/** At one frequency, a short burst comes once in each slot and lasts 3 ms at half power. */
const SLOT_S = 0.025;
const HALF_PULSE_S = 0.00277;
/** The mean of (1 − x²)² over a slot. */
const PULSE_MEAN = ((16 / 15) * HALF_PULSE_S) / SLOT_S;
/** Emission between short bursts never stops altogether. */
const LEAST_STEADY_SHARE = 1e-3;
const SHORTEST_FRAME_S = 1e-4;
/** A frame this many times the ghost's delay weakens the ghost by under 0.3 dB. */
const FRAMES_PER_GHOST_DELAY = 16;
const POWER_SAMPLE_BINS = 8e6;
const KEY = { longBurst: 11, pulseTime: 12, pulsePower: 13, frame: 14 };

type Jovian = JovianSettings & WaveformBand;

function longBurstPower({ longBurstS, seed }: Jovian, timeS: number): number {
  const knot = Math.floor(timeS / longBurstS);
  const share = Math.sin((Math.PI / 2) * (timeS / longBurstS - knot)) ** 2;
  const level =
    (1 - share) * normal(seed, KEY.longBurst, knot) + share * normal(seed, KEY.longBurst, knot + 1);
  return Math.exp(LONG_BURST_SPREAD * level);
}

function framesOf(settings: Jovian): Frames {
  return framesFor(settings, Math.max(SHORTEST_FRAME_S, FRAMES_PER_GHOST_DELAY / settings.fringeSpacingHz));
}

/** Each bin's amplitude in a frame: slow bursts × (steady + drifting short bursts) × Faraday fringes. */
function dynamicSpectrum(settings: Jovian, gain: number): (frame: number) => Float32Array {
  const { seed, shortBurstShare, driftHzPerS, fringeDepth, fringeSpacingHz } = settings;
  const { length, bins, binHz } = framesOf(settings);
  const frequencyHz = (bin: number): number => (bin - (bins - 1) / 2) * binHz;
  const fringes = Float64Array.from(
    { length: bins },
    (_, bin) => (1 + fringeDepth * Math.cos((2 * Math.PI * frequencyHz(bin)) / fringeSpacingHz)) / bins,
  );
  const steady = Math.max(1 - shortBurstShare, LEAST_STEADY_SHARE);
  // With no drift, a burst fills the band at once.
  const secondsPerHz = Math.abs(driftHzPerS) < 1 ? 0 : 1 / driftHzPerS;

  return (frame) => {
    const timeS = (frame * length) / 2 / settings.sampleRateHz;
    const slow = gain ** 2 * longBurstPower(settings, timeS);
    const rms = new Float32Array(bins);
    let [slot, peakS, peak] = [NaN, 0, 0];
    for (let bin = 0; bin < bins; bin++) {
      const atCenterS = timeS - frequencyHz(bin) * secondsPerHz;
      if (Math.floor(atCenterS / SLOT_S) !== slot) {
        slot = Math.floor(atCenterS / SLOT_S);
        peakS =
          slot * SLOT_S + HALF_PULSE_S + (SLOT_S - 2 * HALF_PULSE_S) * uniform(seed, KEY.pulseTime, slot);
        peak = (shortBurstShare / PULSE_MEAN) * -Math.log(uniform(seed, KEY.pulsePower, slot));
      }
      const x = (atCenterS - peakS) / HALF_PULSE_S;
      const pulse = Math.max(0, 1 - x * x);
      rms[bin] = Math.sqrt(slow * fringes[bin] * (steady + peak * pulse * pulse));
    }
    return rms;
  };
}

/** The gain that gives the bursts unit mean power over the stretch that a run uses. */
export function jovianGain(settings: Jovian, need: Pick<WaveformNeed, 'firstSample' | 'lastSample'>): number {
  const { length, bins } = framesOf(settings);
  const rmsOf = dynamicSpectrum(settings, 1);
  const first = Math.round((2 * need.firstSample) / length);
  const frames = Math.round((2 * need.lastSample) / length) - first + 1;
  const count = Math.min(frames, Math.ceil(POWER_SAMPLE_BINS / bins));
  let sum = 0;
  for (let part = 0; part < count; part++) {
    const frame = first + Math.floor(((part + uniform(KEY.frame, part)) * frames) / count);
    for (const rms of rmsOf(frame)) sum += rms * rms;
  }
  return Math.sqrt(count / sum);
}

/** Synthetic decametric emission. It has the kinds of structure that Jupiter's has, and is fitted to no data. */
export function jovianBursts(settings: Jovian & { gain: number }): Waveform {
  return shapedNoise(framesOf(settings), settings.seed, dynamicSpectrum(settings, settings.gain));
}
