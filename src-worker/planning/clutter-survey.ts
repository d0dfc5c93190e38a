// The survey of the cells, from which the clutter's windows and its computed lines follow.
import { InputError } from '../../src-shared/input-error';
import { LIMITS } from '../../src-shared/scenario/limits';
import { fresnelRadiusM, type Illumination } from '../../src-shared/scenario/scenario';
import { formatCount, formatTime } from '../../src-shared/units';
import { clutterGroundOf } from '../clutter/ground';
import { mostOver, wholePerLine } from '../geometry/flight';
import { guardSamples } from '../scattering/passband';
import { pathPerSampleM } from '../scattering/setup';
import type { TileSource } from '../terrain/tiles';
import { placeAnchors } from './anchors';
import { ClutterEndFinder, type ClutterEnds } from './clutter-end';
import { planLighting, type EchoTimes, type SurveyedLighting } from './lighting';
import { specularEchoes, type Specular } from './nadir';
import type { Lighting, SpeckleSet } from './plan';
import { marginSamples } from './reception';
import { Survey } from './survey';
import { plasmaLags } from './plasma-lags';

export interface ClutterSurvey extends SurveyedLighting {
  specular: Specular;
  ends: ClutterEnds;
}

/** A chunk's lines share the cost of building each cell. */
const CHUNK = { mostLines: 128, fewestChunks: 8, mostBytes: 32e6 };

/** `facets` is the survey of the facets along the same lines, of which `nadirM` came. `cells` are by stage. `strided` is as for `planLighting`. */
export async function surveyClutter(
  facets: Survey,
  cells: readonly { tilesOf(sizeM: number): TileSource }[],
  illumination: Illumination,
  nadirM: Float64Array[],
  abreast: boolean,
  strided = false,
): Promise<ClutterSurvey> {
  const { setup, flight, datumM } = facets;
  const { instrument } = setup;
  const coarse = facets.stages.map(({ fromS, setup: own }, stage) => {
    const { [abreast ? 'focusCellM' : 'cellM']: cellM, reach } = clutterGroundOf(own, illumination);
    // Buried cells lie under the surface's, so its survey serves for them.
    const permittivities = own.permittivities.slice(0, 1);
    return {
      fromS,
      tiles: cells[stage].tilesOf(cellM),
      setup: { ...own, facets: { ...own.facets, ...reach, sizeM: cellM }, permittivities },
    };
  });
  const survey = Survey.of(coarse, 0, flight, datumM);
  const ends = new ClutterEndFinder(survey, illumination, abreast);
  const surveyed = await planLighting(survey, illumination, false, (station) => ends.visit(station), strided);
  const { lighting, echoTimes, stations } = surveyed;
  const specular = await specularEchoes(facets, illumination, lighting.groundM, nadirM);
  const [surfaceS, { clutterDelayS }] = [specular.delayS[0], setup.facets];
  const buried = (line: number): number =>
    Math.max(0, ...specular.delayS.map((delayS) => delayS[line] - surfaceS[line] || 0)) *
    instrument.sampleRateHz;
  const nadir = (line: number): number =>
    Number.isNaN(surfaceS[line])
      ? (lighting.referencePathM[line] + 2 * (datumM - lighting.groundM[line])) / pathPerSampleM(instrument)
      : surfaceS[line] * instrument.sampleRateHz;
  const { middleS, lastS } = plasmaLags(facets, illumination);
  const tail = (line: number): number => (lastS(line) - middleS(line)) * instrument.sampleRateHz;
  // Clutter that was chosen for the user fills its window to the end, margin and all.
  const last = (line: number): number =>
    clutterDelayS === undefined
      ? echoTimes.last(line) + buried(line)
      : nadir(line) +
        Math.max(
          buried(line) + tail(line),
          clutterDelayS * instrument.sampleRateHz - marginSamples(instrument) + 2,
        );
  return {
    ...surveyed,
    specular,
    echoTimes: { first: echoTimes.first, last, likelyLast: (line) => nadir(line) + buried(line) },
    ends: ends.along(stations),
  };
}

/** The clutter's responses, in frames that also hold the facets'; and the echoes' times, of both. */
export function planSpeckle(
  survey: Survey,
  illumination: Illumination,
  facets: SurveyedLighting,
  cells: SurveyedLighting,
): { speckle: SpeckleSet; echoTimes: EchoTimes } {
  const { setup, flight } = survey;
  const { instrument } = setup;
  const anchors = survey.cut().flatMap((lines) => {
    const { heightM, cellM } = clutterGroundOf(survey.at(lines[0]).setup, illumination);
    return placeAnchors(flight, lines, Math.max(cellM, fresnelRadiusM(instrument, heightM) / 2));
  });
  const own: Lighting = facets.lighting;
  const { knots } = cells.lighting;
  const last = (line: number): number => Math.max(facets.echoTimes.last(line), cells.echoTimes.last(line));
  const responseOffset = wholePerLine(flight.lines, (line) =>
    Math.min(own.responseOffset[line], cells.lighting.responseOffset[line]),
  );
  const after = Math.max(guardSamples(setup), marginSamples(instrument)) + 2;
  const samples = Math.ceil(
    mostOver(flight.lines, (line) => {
      const end = last(line) + after - own.referencePathM[line] / pathPerSampleM(instrument);
      return Math.max(end, own.responseOffset[line] + own.shape.samples) - responseOffset[line];
    }),
  );
  if (!(samples <= LIMITS.windowSamples)) {
    throw new InputError(
      `The clutter of one line spreads over ${formatTime(samples / instrument.sampleRateHz)}, past the limit of ${formatCount(LIMITS.windowSamples)} samples. Lower facets.clutterDelayS or instrument.sampleRateHz.`,
    );
  }
  const slotsPerChunk = Math.ceil(
    Math.min(
      CHUNK.mostLines,
      CHUNK.mostBytes / (64 * samples),
      Math.max(64, knots.lines.length / CHUNK.fewestChunks),
    ),
  );
  return {
    speckle: {
      shape: { samples, reachM: 0 },
      knots,
      responseOffset,
      anchors: Int32Array.from(anchors),
      slotsPerChunk,
    },
    echoTimes: {
      first: (line) => Math.min(facets.echoTimes.first(line), cells.echoTimes.first(line)),
      last,
      likelyLast: facets.echoTimes.likelyLast,
    },
  };
}
