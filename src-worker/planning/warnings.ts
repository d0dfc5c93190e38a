// What a user should know before trusting a run, with numbers.
import { median } from 'd3-array';
import {
  fresnelRadiusM,
  illuminationOf,
  layerName,
  hasRelief,
  type ResolvedScenario,
  type Illumination,
  type Mode,
} from '../../src-shared/scenario/scenario';
import { formatCount, formatLength, formatNumber, formatTime } from '../../src-shared/units';
import { power } from '../geometry/complex';
import { mostOver, type Flight } from '../geometry/flight';
import { shareOfLines } from '../geometry/track-shares';
import { isUnlit, wavenumber, type Setup } from '../scattering/setup';
import { linearPhaseError, radiusToHoldM, type Site } from './facet-choice';
import type { SurveyedLighting } from './lighting';
import { directPickupAt, framedLook, processedStart, receptionOf, setupAt, type Plan } from './plan';
import { partsOf } from './stages';
import type { Station } from './survey';

const MOST_PHASE_ERROR = 0.05;
const MOST_DOPPLER_RADIANS = 0.3;
const FOOTPRINT: Record<Illumination, string> = {
  active: 'The footprint',
  external: "The external wave's footprint",
};

export const percent = (share: number): string =>
  `${formatNumber(100 * share, share > 0.99 && share < 1 ? 3 : 2)}%`;

/** The share of the track that lies nearest to a station that passes the test. */
function shareOfTrack(
  stations: readonly Station[],
  flight: Flight,
  test: (station: Station) => boolean,
): number {
  const edge = (n: number): number =>
    n === 0 ? 0 : n === stations.length ? flight.lines : (stations[n - 1].line + stations[n].line + 1) / 2;
  return stations.reduce(
    (sum, station, n) => sum + (test(station) ? shareOfLines(flight, edge(n), edge(n + 1)) : 0),
    0,
  );
}

/** What is wrong, and what to do about it, as sentences. */
export interface Fault {
  cause: string;
  remedy: string;
}

export const faultText = ({ cause, remedy }: Fault): string => `${cause} ${remedy}`;

export function* facetWarnings({ facets, instrument }: Setup, site: Site): Generator<Fault> {
  const error = linearPhaseError(facets, instrument, site);
  if (error > MOST_PHASE_ERROR) {
    const largestM = facets.sizeM * Math.sqrt(MOST_PHASE_ERROR / error);
    yield {
      cause: `Facets of ${formatLength(facets.sizeM)} are too large for the linear phase approximation from ${formatLength(site.leastHeightM)} up: the phase errs by ${formatNumber(error, 2)} rad rms.`,
      remedy: `Set facets.sizeM to ${formatLength(0.95 * largestM, 2)} or less.`,
    };
  }
  const fresnelM = Math.max(
    fresnelRadiusM(instrument, site.meanHeightM / (1 + site.meanHeightM / site.bodyRadiusM)),
    // Under a low platform, a deep interface's zone is far wider than the surface's.
    0.8 * (median(site.mirrors.active, (spot) => spot.at(-1)?.fresnelM) ?? 0),
  );
  if (facets.footprintRadiusM < 3 * fresnelM) {
    yield {
      cause: `The footprint's radius of ${formatLength(facets.footprintRadiusM)} is only ${formatNumber(facets.footprintRadiusM / fresnelM, 2)} Fresnel radii, so its edge shapes the echo's power.`,
      remedy: `For the echo of open ground, set facets.footprintRadiusM to ${formatLength(8 * fresnelM, 2)}.`,
    };
  } else if (facets.taper === 0) {
    yield {
      cause:
        'With facets.taper at 0 the footprint has a hard edge, whose diffraction looks like a reflector.',
      remedy: 'Set facets.taper to 0.3 unless that is wanted.',
    };
  }
}

export function* groundWarnings(
  plan: Plan,
  illumination: Illumination,
  { stations }: SurveyedLighting,
  footprintIsSet: boolean,
): Generator<string> {
  const { flight, setup } = plan;
  const isLit = ({ line }: Station): boolean => !isUnlit(setupAt(plan, flight.timeS[line]), illumination);
  const share = (test: (station: Station) => boolean): number =>
    shareOfTrack(stations, flight, (station) => isLit(station) && test(station));
  const worst = (value: (station: Station) => number): number =>
    stations.filter(isLit).reduce((most, station) => Math.max(most, value(station)), 0);
  const { center, pose } = framedLook(plan, illumination, stations.find(isLit)?.line ?? 0);
  const displacedM = Math.hypot(center[0] - pose.nadir[0], center[1] - pose.nadir[1]);
  const subject =
    FOOTPRINT[illumination] +
    (displacedM > 0 ? `, ${formatLength(displacedM)} from nadir towards the source,` : '');
  const gaps = share(({ surfaceShare }) => surfaceShare < 0.9999);
  if (gaps > 0) {
    yield `${subject} leaves the DEM or meets nodata on ${percent(gaps)} of the track, where up to ${percent(worst(({ surfaceShare }) => 1 - surfaceShare))} of it is missing. Echoes from there are absent, and the edge of the data diffracts, which gives false echoes. Move the track, ${footprintIsSet ? `lower facets.footprintRadiusM (${formatLength(setup.facets.footprintRadiusM)}), ` : ''}or load a larger DEM.`;
  }
  const buriedGaps = share(({ surfaceShare, buriedShare }) => surfaceShare - buriedShare > 1e-4);
  if (buriedGaps > 0) {
    yield `${subject} leaves a buried interface's DEM or meets its nodata on ${percent(buriedGaps)} of the track, under up to ${percent(worst((s) => s.surfaceShare - s.buriedShare))} of its area. No echo comes from that interface or below it there. Load a larger DEM for it.`;
  }
}

/**
 * An echo whose mirror point lies outside the footprint vanishes, and what is left of it looks like a weak echo.
 * Cells take such an echo over as speckle, wherever they reach.
 */
export function missedMirrors(
  scenario: ResolvedScenario,
  { facets, source }: Setup,
  illumination: Illumination,
  site: Site,
  level: number,
): Fault | undefined {
  const { footprintRadiusM, taper, clutterDelayS } = facets;
  const spots = site.mirrors[illumination];
  const mode = illumination === 'active' ? 'active' : 'passive';
  const stretchedM = Math.max(0, ...spots.map(([surface]) => surface.fresnelM));
  if (illumination === 'external' && source.zenithDeg > 0 && footprintRadiusM < 4 * stretchedM) {
    return {
      cause: `A source ${formatNumber(source.zenithDeg)}° from the zenith stretches the Fresnel zone to a radius of ${formatLength(stretchedM)}, so the footprint's edge shapes the passive echo's power.`,
      remedy: `Raise facets.footprintRadiusM from ${formatLength(footprintRadiusM)} to ${formatLength(5 * stretchedM, 2)}.`,
    };
  }
  const missed = spots
    .map((spot) => spot[level])
    .filter(
      (mirror) =>
        mirror && mirror.offsetM > mirror.fresnelM && radiusToHoldM(mirror, taper, 1) > footprintRadiusM,
    );
  if (missed.length <= spots.length / 8 || (clutterDelayS !== undefined && hasRelief(scenario)))
    return undefined;
  const farthest = missed.reduce((a, b) => (b.offsetM > a.offsetM ? b : a));
  const subject = level === 0 ? 'the surface' : `the top of "${layerName(scenario, level)}"`;
  return {
    cause: `On about ${percent(missed.length / spots.length)} of the track, ${subject} mirrors the ${mode} echo from up to ${formatLength(farthest.offsetM, 2)} off the footprint's centre, where the footprint fades or has ended. That echo may be too weak, or lost.`,
    remedy: `Raise facets.footprintRadiusM from ${formatLength(footprintRadiusM)} to ${formatLength(radiusToHoldM(farthest, taper, 3.5), 2)}.`,
  };
}

export function* windowWarnings(plan: Plan, mode: Mode, { echoTimes }: SurveyedLighting): Generator<string> {
  const reception = receptionOf(plan, mode);
  const { windowSamples, filterSamples, autocorrelated } = reception;
  const time = (samples: number): string => formatTime(samples / plan.setup.instrument.sampleRateHz);
  const { lines } = plan.flight;
  const endAt = (line: number): number => echoTimes.likelyLast(line) - processedStart(reception, line);
  const latest = mostOver(lines, endAt);
  const name = illuminationOf(mode) === 'active' ? 'active' : 'passive';
  if (latest > windowSamples && autocorrelated) {
    yield `Passive echoes come up to ${time(latest)} after the direct wave, outside the receive window of ${time(windowSamples)} that the autocorrelation spans, so they are lost. Raise instrument.receiveWindowS to ${time(1.02 * latest)}, fly lower, or set passive.method to "cross".`;
  } else if (latest > windowSamples) {
    const late = reception.start.reduce((count, _, line) => count + Number(endAt(line) > windowSamples), 0);
    yield `On ${formatCount(late)} of ${formatCount(lines)} lines, ${name} echoes fall up to ${time(latest - windowSamples)} outside the receive window of ${time(windowSamples)}, and are lost. Raise instrument.receiveWindowS to ${time(1.02 * (latest + filterSamples))}.`;
  } else if (!autocorrelated && latest + filterSamples > windowSamples) {
    yield `The last ${name} echoes run ${time(latest + filterSamples - windowSamples)} past the end of the receive window of ${time(windowSamples)}. The raw product is cut there; the processed ones take it that listening goes on. Raise instrument.receiveWindowS to ${time(1.02 * (latest + filterSamples))}.`;
  }
}

export function* pickupWarnings(plan: Plan): Generator<string> {
  const lit = partsOf(plan.stages, plan.flight).filter(
    ({ stage }) => !plan.stages[stage].setup.source.isDown,
  );
  if (plan.receptions.passive && lit.length > 0) {
    const heard = Math.max(
      ...lit.flatMap(({ lines }) => lines.map((line) => power(directPickupAt(plan, line)))),
    );
    if (heard < 0.01) {
      yield `The dipole picks up ${heard < 1e-9 ? 'none' : `only ${percent(heard)}`} of the source's direct wave, so the passive mode has next to no reference. Change source.polarization or ${plan.flight.source ? "the track's heading" : 'source.azimuthDeg'}.`;
    }
  }
}

/** Of one stage. */
export function* dopplerWarnings(plan: Plan, site: Site): Generator<string> {
  const { setup, flight, receptions } = plan;
  const { instrument, facets } = setup;
  const speedMps = flight.groundSpeedMps.reduce((a, b) => Math.max(a, b));
  const rateMps =
    (speedMps * facets.footprintRadiusM) / Math.hypot(site.leastHeightM, facets.footprintRadiusM);
  const longestS = Math.max(
    plan.lightings.active ? instrument.pulseLengthS : 0,
    (receptions.passive?.filterSamples ?? 0) / instrument.sampleRateHz,
  );
  const radians = wavenumber(instrument) * rateMps * longestS;
  if (radians > MOST_DOPPLER_RADIANS) {
    yield `Doppler turns echoes from the footprint's rim by ${formatNumber(radians, 2)} rad over a pulse or reference, and is carried to first order only, so far clutter errs by up to ${percent(radians ** 2 / 2)}. Shorten instrument.pulseLengthS or passive.referenceWindowS if that matters.`;
  }
}
