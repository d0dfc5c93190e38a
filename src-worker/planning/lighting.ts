import { InputError } from '../../src-shared/input-error';
import { LIMITS } from '../../src-shared/scenario/limits';
import { fresnelRadiusM, type Illumination } from '../../src-shared/scenario/scenario';
import { formatCount, formatTime } from '../../src-shared/units';
import { mostOver, perLine, wholePerLine, type Flight } from '../geometry/flight';
import { pathGradient, pathVia } from '../geometry/look';
import { dot } from '../geometry/vector';
import { placeOf } from '../geometry/world';
import { guardSamples } from '../scattering/passband';
import { accumulatorBytes } from '../scattering/responses';
import { isMirrorsOnly, pathPerSampleM, type Setup } from '../scattering/setup';
import { knotSteps } from './knot-steps';
import { placeKnots, smoothStretches, type Stretch } from './knots';
import type { Lighting } from './plan';
import { probeError } from './probe';
import type { Station, Survey } from './survey';
import { plasmaLags } from './plasma-lags';

/** When each line's echoes come, in samples from the start of its pulse or reference. */
export type EchoTimes = Record<'first' | 'last' | 'likelyLast', PerLine>;

export type PerLine = (line: number) => number;

export interface SurveyedLighting {
  lighting: Lighting;
  stations: Station[];
  echoTimes: EchoTimes;
}

/** A chunk's lines share the cost of building each facet; its responses must fit in memory, and it must end soon. */
const CHUNK = { mostLines: 128, mostBytes: 48e6, mostBeams: 1e8, fewestChunks: 8 };

export function facetsPerFootprint({ facets }: Pick<Setup, 'facets'>): number {
  return 2 * Math.PI * (facets.footprintRadiusM / facets.sizeM) ** 2;
}

/** The work of one line, in surface facets. A buried interface costs about five more by beams, and else two. */
export function beamsPerLine(setup: Setup): number {
  return facetsPerFootprint(setup) * (1 + (isMirrorsOnly(setup) ? 5 : 2) * (setup.permittivities.length - 1));
}

function slotsPerChunk(setup: Setup, samples: number, slots: number): number {
  const byBalance = Math.max(16, slots / CHUNK.fewestChunks);
  const byWork = Math.max(16, CHUNK.mostBeams / beamsPerLine(setup));
  return Math.ceil(
    Math.min(CHUNK.mostLines, CHUNK.mostBytes / accumulatorBytes(setup, samples), byWork, byBalance),
  );
}

const sameState = ({ altitudeM, climbMps }: Flight, a: number, b: number): boolean =>
  altitudeM[a] === altitudeM[b] && climbMps[a] === climbMps[b];

/** The reference echo's path and its rate. The path starts on a whole sample, so a level track needs no fractional delays. */
function referenceEcho(
  survey: Survey,
  illumination: Illumination,
): Pick<Lighting, 'referencePathM' | 'referenceRateMps'> {
  const { setup, flight, datumM } = survey;
  const [referencePathM, referenceRateMps] = [perLine(flight.lines), perLine(flight.lines)];
  const sampleM = pathPerSampleM(setup.instrument);
  const firstM = survey.referencePathM(illumination, 0);
  for (let line = 0; line < flight.lines; line++) {
    // An echo from nadir depends on the altitude and the climb alone.
    if (
      line > 0 &&
      sameState(flight, line - 1, line) &&
      (illumination === 'active' || (setup.source.zenithDeg === 0 && !flight.source))
    ) {
      referencePathM[line] = referencePathM[line - 1];
      if (referenceRateMps[line - 1] !== 0) referenceRateMps[line] = referenceRateMps[line - 1];
      continue;
    }
    const look = survey.look(illumination, line);
    const specular = placeOf(setup.world, look.center, datumM);
    // Rounding keeps the last bits of the geometry from passing for motion.
    referencePathM[line] =
      Math.round(firstM / sampleM) * sampleM + Math.round((pathVia(look, specular) - firstM) * 1e6) / 1e6;
    referenceRateMps[line] = Math.round(-dot(pathGradient(look, specular), look.pose.velocity) * 1e3) / 1e3;
  }
  return { referencePathM, referenceRateMps };
}

/** A value at any line, from the stations on either side of it and its share of the way between them. Quick for lines in order. */
export function fromStations(
  stations: readonly Station[],
  valueOf: (before: Station, after: Station, share: number) => number,
): PerLine {
  let index = 0;
  return (line) => {
    if (line < stations[index].line) index = 0;
    while (index + 1 < stations.length && line >= stations[index + 1].line) index++;
    const before = stations[index];
    const after = line === before.line || index + 1 === stations.length ? before : stations[index + 1];
    return valueOf(before, after, after === before ? 0 : (line - before.line) / (after.line - before.line));
  };
}

/** Δ = ⌈√(hλ/2) / line spacing⌉. A platform that stands still stacks all its lines. */
function halfApertures({ instrument }: Setup, flight: Flight, groundM: Float64Array): Int32Array {
  const { lines, distanceM, altitudeM } = flight;
  return wholePerLine(lines, (line) => {
    const before = Math.max(0, line - 1);
    const after = Math.min(lines - 1, line + 1);
    const spacingM = (distanceM[after] - distanceM[before]) / (after - before);
    const radiusM = fresnelRadiusM(instrument, Math.max(0, altitudeM[line] - groundM[line]));
    return spacingM > 0 ? Math.min(lines, Math.ceil(radiusM / spacingM)) : lines;
  });
}

/**
 * Without `exact` the knots may differ from the run's, which spares measuring the terrain's effect on them.
 * Each line of a ragged track, such as a table's, is a station, unless it is `strided`. That is for focusing, which needs
 * no knots, and puts ground at its nearest range: from a station it looks later than that by far less than a window's margin.
 */
export async function planLighting(
  survey: Survey,
  illumination: Illumination,
  exact: boolean,
  visit?: (station: Station) => Promise<void>,
  strided = false,
): Promise<SurveyedLighting> {
  const { setup, flight } = survey;
  const sampleM = pathPerSampleM(setup.instrument);
  const stretches = survey.cut(strided ? undefined : smoothStretches(flight, setup));
  const stations = await survey.stations(illumination, stretches, visit, !strided);
  const reference = referenceEcho(survey, illumination);
  const shiftM = survey.referencePathM(illumination, 0) - reference.referencePathM[0];
  const bound = (
    key: 'earliestM' | 'latestM' | 'likelyLatestM',
    pick: (a: number, b: number) => number,
  ): PerLine => {
    const pathM = (station: Station, other: Station): number =>
      (station.span ?? other.span)?.[key] ?? 2 * (survey.datumM - station.groundM);
    return fromStations(
      stations,
      (before, after) => (pick(pathM(before, after), pathM(after, before)) + shiftM) / sampleM,
    );
  };
  const [first, last, likelyLast] = [
    bound('earliestM', Math.min),
    bound('latestM', Math.max),
    bound('likelyLatestM', Math.max),
  ];
  const guard = guardSamples(setup);
  // A response is framed to hold its echoes both before the ionosphere delays them and after.
  const [lags, { sampleRateHz }] = [plasmaLags(survey, illumination), setup.instrument];
  const start: PerLine = (line) => first(line) + Math.min(0, lags.firstS(line)) * sampleRateHz;
  const end: PerLine = (line) => last(line) + Math.max(0, lags.endS(line)) * sampleRateHz;
  const samples = Math.ceil(mostOver(flight.lines, (line) => end(line) - start(line))) + 2 * guard + 2;
  if (!(samples <= LIMITS.windowSamples)) {
    const spread = formatTime(samples / setup.instrument.sampleRateHz);
    throw new InputError(
      `The echoes of one line spread over ${spread}, past the limit of ${formatCount(LIMITS.windowSamples)} samples. Check the depths in layers and the DEM's nodata value, or lower facets.footprintRadiusM or instrument.sampleRateHz.`,
    );
  }
  const frames = {
    ...reference,
    shape: { samples, reachM: stations.reduce((most, { span }) => Math.max(most, span?.reachM ?? 0), 0) },
    groundM: perLine(
      flight.lines,
      fromStations(
        stations,
        (before, after, share) => before.groundM + share * (after.groundM - before.groundM),
      ),
    ),
    responseOffset: wholePerLine(flight.lines, (line) => Math.floor(start(line)) - guard),
  };
  const probe = exact
    ? (stretch: Stretch, step: number) =>
        probeError(survey.at(stretch[0]), illumination, frames, stretch, step)
    : undefined;
  const knots = placeKnots(
    flight,
    stretches,
    await knotSteps(stretches, stations, beamsPerLine(setup), probe),
  );
  const lighting: Lighting = {
    ...frames,
    knots,
    halfAperture: halfApertures(setup, flight, frames.groundM),
    slotsPerChunk: Math.min(
      ...survey.stages.map((own) => slotsPerChunk(own.setup, samples, knots.lines.length)),
    ),
  };
  const absolute =
    (times: PerLine, lagS: PerLine): PerLine =>
    (line) =>
      times(line) + reference.referencePathM[line] / sampleM + lagS(line) * sampleRateHz;
  return {
    lighting,
    stations,
    echoTimes: {
      first: absolute(first, lags.firstS),
      last: absolute(last, lags.lastS),
      likelyLast: absolute(likelyLast, lags.middleS),
    },
  };
}
