// What the ionosphere cuts off, and where one filter for a whole line does not do it justice.
import { LIGHT_SPEED_MPS, RADIANS_PER_DEGREE } from '../../src-shared/constants';
import { InputError } from '../../src-shared/input-error';
import { plasmaFrequencyHz } from '../../src-shared/scenario/plasma';
import {
  illuminationOf,
  wavelengthM,
  type Illumination,
  type Mode,
} from '../../src-shared/scenario/scenario';
import { formatFrequency, formatTime } from '../../src-shared/units';
import { stationLines } from '../detection/readings';
import { shareOfStations } from '../geometry/track-shares';
import { specularAt } from '../focusing/budgets';
import { mostOver } from '../geometry/flight';
import type { Look } from '../geometry/look';
import { dot, norm } from '../geometry/vector';
import { densestAltitudeM, densityAt, type Plasma } from '../plasma/column';
import { passageOf, type Passage } from '../plasma/passage';
import { heardShare } from '../processing/blanking';
import { framedLook, type Plan } from './plan';
import { faultText, percent, type Fault } from './warnings';

const GYRO_HZ_PER_T = 2.799e10;
const MOST = {
  /** Of the band's lowest frequency, for the rotation's formula to hold. */
  gyroShare: 0.1,
  /** Beyond both, the interfaces reflect TE and TM too differently to share the surface's Faraday loss. */
  sine: Math.sin(15 * RADIANS_PER_DEGREE),
  rotationRadians: 0.05,
  /** At the aperture's ends. */
  defocusRadians: 1,
  /** The squint that a climb through plasma gives: as a share of the aperture's half angle, or without focusing in radians. */
  squintShare: 0.1,
  squintRadians: 0.02,
  blankedShare: 0.02,
};

export const lookOfStation = (plan: Plan, illumination: Illumination, line: number): Look =>
  plan.focus ? specularAt(plan, illumination, line).look : framedLook(plan, illumination, line);

function* faultsAt(plan: Plan, plasma: Plasma, mode: Mode, line: number): Generator<Fault> {
  const { setup, focus } = plan;
  const { instrument, world } = setup;
  const look = lookOfStation(plan, illuminationOf(mode), line);
  const [passage, { pose }] = [passageOf(setup, look) as Passage, look];
  if (passage.isBlocked) return;
  const lowestHz = instrument.centerFrequencyHz - instrument.bandwidthHz / 2;
  const turns = Math.abs(passage.rotation(lowestHz)) > MOST.rotationRadians;
  const gyroHz = GYRO_HZ_PER_T * Math.abs(plasma.fieldT);
  if (turns && gyroHz > MOST.gyroShare * lowestHz) {
    yield {
      cause: `In ionosphere.fieldT electrons gyrate at ${formatFrequency(gyroHz)}, too near the band for the first-order Faraday rotation to hold.`,
      remedy: 'Check that it is in tesla, or raise the frequency.',
    };
  }
  if (turns && !passage.ray.turning.holds) {
    yield {
      cause:
        "The antenna hears next to none of the source's echo until the ionosphere turns it, and the method only scales what it hears.",
      remedy: 'Change source.polarization, or set ionosphere.fieldT to 0.',
    };
  } else if (turns && passage.ray.groundSine > MOST.sine && setup.permittivities.length > 1) {
    yield {
      cause:
        "Buried echoes are given the surface's Faraday loss, which is not theirs at more than 15° of incidence.",
      remedy: 'Set ionosphere.fieldT to 0 to see the rest of its effect.',
    };
  }
  const heightM = pose.altitudeM - plasma.groundM;
  if (plasma.corrected) {
    if (mode === 'passive') return;
    const surfaceS = (2 * heightM) / LIGHT_SPEED_MPS;
    const soundings = plan.soundings?.active?.find((sounding) => sounding.line === line);
    const moved = (delayS: number): number =>
      Math.abs(heardShare(instrument, delayS + passage.arrivalS) - heardShare(instrument, delayS));
    if ((soundings?.delaysS ?? [surfaceS]).some((delayS) => moved(delayS) > MOST.blankedShare)) {
      yield {
        cause:
          'Echoes arrive while the radar sends, and what they lose is counted at their corrected delay, not at their true one.',
        remedy: 'Set ionosphere.corrected to false, or change instrument.prfHz.',
      };
    }
    return;
  }
  const halfAngle = focus ? focus.sar.apertureM / 2 / heightM : 0;
  const phaseRadians = (2 * Math.PI * LIGHT_SPEED_MPS * passage.arrivalS) / wavelengthM(instrument);
  const defocus = (phaseRadians * halfAngle ** 2) / 2 / (1 + heightM / world.radiusM);
  const ratio = plasmaFrequencyHz(densityAt(plasma, pose.altitudeM)) / instrument.centerFrequencyHz;
  const slope = Math.abs(dot(pose.velocity, pose.up)) / norm(pose.velocity) || 0;
  const squint = (1 - Math.sqrt(Math.max(0, 1 - ratio ** 2))) * slope;
  if (defocus > MOST.defocusRadians || squint > (focus ? MOST.squintShare * halfAngle : MOST.squintRadians)) {
    yield {
      cause:
        "The ionosphere's phase changes along the aperture by more than the method follows, so real echoes would be more blurred.",
      remedy: 'Set ionosphere.corrected to true, or use a higher frequency.',
    };
  }
}

/** Each with the places among `lines` at which it holds. Those are the lines of the most processed level. */
export function plasmaFaults(
  plan: Plan,
  mode: Mode,
  lines: readonly number[],
): (Fault & { stations: number[] })[] {
  const { plasma } = plan.setup;
  if (!plasma) return [];
  const byCause = new Map<string, Fault & { stations: number[] }>();
  lines.forEach((line, n) => {
    for (const fault of faultsAt(plan, plasma, mode, line)) {
      if (!byCause.has(fault.cause)) byCause.set(fault.cause, { ...fault, stations: [] });
      byCause.get(fault.cause)?.stations.push(n);
    }
  });
  return [...byCause.values()];
}

/** The source is given as it is at the platform, so it must be able to get there. */
function checkDirectWave({ setup: { instrument }, flight }: Plan, plasma: Plasma): void {
  const lowestM = -mostOver(flight.lines, (line) => -flight.altitudeM[line]);
  const cutOffHz = plasmaFrequencyHz(densityAt(plasma, densestAltitudeM(plasma, lowestM, Infinity)));
  if (cutOffHz <= instrument.centerFrequencyHz - instrument.bandwidthHz / 2) return;
  throw new InputError(
    `ionosphere.densityM3 gives a plasma frequency of ${formatFrequency(cutOffHz)} at or above the platform, which keeps some of the source's band from reaching it. Lower it, fly higher, or leave only "active" in output.modes.`,
  );
}

export function* plasmaWarnings(plan: Plan): Generator<string> {
  const { plasma, instrument } = plan.setup;
  if (!plasma) return;
  if (plan.fluxWm2Hz > 0 && plan.modes.some((mode) => mode !== 'active')) checkDirectWave(plan, plasma);
  const flight = plan.focus?.columns ?? plan.flight;
  const lines = stationLines(flight.lines);
  for (const mode of plan.modes) {
    yield* plasmaFaults(plan, mode, lines).map(faultText);
    const passages = lines.map(
      (line) => passageOf(plan.setup, lookOfStation(plan, illuminationOf(mode), line)) as Passage,
    );
    const cut = passages.filter(
      ({ cutOffHz }) => cutOffHz > instrument.centerFrequencyHz - instrument.bandwidthHz / 2,
    );
    const kind = mode === 'passive' ? "the source's echoes" : "the radar's echoes";
    if (cut.length > 0) {
      const part = cut.every(({ isBlocked }) => isBlocked) ? 'all' : 'part';
      const leastHz = Math.min(...cut.map(({ cutOffHz }) => cutOffHz));
      const share = shareOfStations(
        flight,
        lines.length,
        [...lines.keys()].filter((n) => cut.includes(passages[n])),
      );
      yield `The ionosphere passes nothing below ${formatFrequency(leastHz)}, which takes ${part} of the band from ${kind} on ${percent(share)} of the track. Its own echo is not simulated. Raise the frequency.`;
    }
    if (
      passages.some(({ firstS, lastS }) => lastS - firstS >= 0.999 * instrument.receiveWindowS) &&
      cut.length === 0
    )
      yield `The ionosphere spreads ${kind} over more than the receive window of ${formatTime(instrument.receiveWindowS)}, and their lowest frequencies are lost. Raise instrument.receiveWindowS.`;
  }
}
