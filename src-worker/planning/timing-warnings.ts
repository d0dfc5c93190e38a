// Echoes that meet a transmission, or the echoes of another pulse.
import { layerName, type ResolvedScenario } from '../../src-shared/scenario/scenario';
import { decibels, formatNumber, formatTime } from '../../src-shared/units';
import type { Flight } from '../geometry/flight';
import { shareWhere } from '../geometry/track-shares';
import { heardShare } from '../processing/blanking';
import { percent } from './warnings';

/** `delaysS` holds each interface's own delay at each line. `spanS` is how long after the surface's echo ground still answers. */
export function* timingWarnings(
  scenario: ResolvedScenario,
  delaysS: readonly Float64Array[],
  spanS: number,
  flight: Flight,
): Generator<string> {
  const { instrument } = scenario;
  const { pulseLengthS, prfHz } = instrument;
  const hits = delaysS.map((own) =>
    own.map((delayS) => (Number.isNaN(delayS) ? 1 : heardShare(instrument, delayS))),
  );
  const deaf = hits.map((shares) => shares.filter((share) => share < 1));
  const level = deaf.findIndex((shares) => shares.length > 0);
  if (level >= 0) {
    const least = deaf[level].reduce((a, b) => Math.min(a, b));
    const ownPulse = delaysS[level].some((delayS) => delayS < pulseLengthS);
    const others = deaf.filter((shares) => shares.length > 0).length - 1;
    const subject = `${level === 0 ? "the surface's echo" : `the echo of "${layerName(scenario, level)}"`}${others > 0 ? `, like ${others} more below it,` : ''}`;
    const loss =
      least > 0 ? `loses up to ${formatNumber(-2 * decibels(least), 2)} dB` : 'can be lost altogether';
    const counted = instrument.blanking
      ? ''
      : ' The verdict counts that loss, but the samples keep the echo whole unless instrument.blanking is true.';
    yield `On ${percent(shareWhere(flight, (line) => hits[level][line] < 1))} of the track, ${subject} arrives while the radar is ${ownPulse ? `still sending its pulse of ${formatTime(pulseLengthS)}` : 'sending a later pulse'}, and ${loss}.${counted} ${ownPulse ? 'Shorten instrument.pulseLengthS, or fly higher.' : 'Change instrument.prfHz.'}`;
  }
  if (spanS + pulseLengthS > 1 / prfHz) {
    yield `Echoes last ${formatTime(spanS + pulseLengthS)}, longer than the ${formatTime(1 / prfHz)} between pulses, so those of one pulse would fall in the window of the next. That is not simulated. Lower instrument.prfHz to ${formatNumber(0.95 / (spanS + pulseLengthS), 2)} Hz.`;
  }
}
