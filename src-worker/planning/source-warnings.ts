// What a user should know of a source that rises and sets.
import type { SourceLoss } from '../../src-shared/runs/detection';
import type { Mode } from '../../src-shared/scenario/scenario';
import { stationLines } from '../detection/readings';
import { resolvesNothing } from '../focusing/lever';
import { poseAt, type Flight } from '../geometry/flight';
import { limbZenithDeg, sourceAngles } from '../geometry/look';
import { shareOfStations, shareWhere } from '../geometry/track-shares';
import { isOblique, type Setup } from '../scattering/setup';
import { planIn, type Plan } from './plan';
import { stageAt } from './stages';
import { percent, type Fault } from './warnings';

/** Null where the source is up. */
export function sourceLossAt({ world, source }: Setup, flight: Flight, line: number): SourceLoss | null {
  const { zenithDeg } = sourceAngles(poseAt(world, flight, line), source);
  if (zenithDeg < 90) return null;
  return zenithDeg > limbZenithDeg(world.radiusM, flight.altitudeM[line]) ? 'hidden' : 'down';
}

export function* skyWarnings({ setup, flight, modes }: Plan): Generator<string> {
  const hears = (mode: Mode): boolean => modes.includes(mode);
  if (!flight.source || !(hears('passive') || hears('noisyActive'))) return;
  const losses = Array.from({ length: flight.lines }, (_, line) => sourceLossAt(setup, flight, line));
  const down = shareWhere(flight, (line) => losses[line] !== null);
  const hidden = shareWhere(flight, (line) => losses[line] === 'hidden');
  if (down === 0) return;
  const lost = hears('passive') ? ', so the passive mode has no echo there' : '';
  const quiet = hears('noisyActive') ? ', and the noisy active mode is quiet' : '';
  const heard =
    hidden > 0
      ? `On ${percent(hidden)} of the track the moon also hides it from the platform${quiet}.`
      : 'The platform still hears it.';
  yield `Jupiter is below the ground's horizon on ${percent(down)} of the track${lost}. ${heard}`;
}

/** The stations of a focused run at which the passive clutter cannot be trusted, of how many. */
export function unresolvedFault(plan: Plan): (Fault & { stations: number[] }) | undefined {
  const columns = plan.focus?.columns;
  if (!columns || !plan.modes.includes('passive') || !plan.setup.clutter?.external?.scatters)
    return undefined;
  const lines = stationLines(columns.lines);
  const stations = [...lines.keys()].filter((n) => {
    const own = planIn(plan, stageAt(plan.stages, columns.timeS[lines[n]]));
    return isOblique(own.setup, 'external') && resolvesNothing(own, lines[n]);
  });
  if (stations.length === 0) return undefined;
  return {
    stations,
    cause: `On ${percent(shareOfStations(columns, lines.length, stations))} of the track the source's reflection is so wide, or moves so little, that the aperture resolves nothing, and the focused passive clutter is too weak.`,
    remedy: 'Raise sar.apertureM, or use the "sar" level.',
  };
}
