import { layerName, type Illumination, type Scenario } from '../../src-shared/scenario/scenario';
import { formatLength, formatTime } from '../../src-shared/units';
import { clutterGroundOf } from '../clutter/ground';
import { shareWhere } from '../geometry/track-shares';
import { isUnlit } from '../scattering/setup';
import type { ClutterSurvey } from './clutter-survey';
import type { Survey } from './survey';
import { percent } from './warnings';

/** What one illumination's clutter lacks. */
export interface ClutterShortfall {
  mode: 'active' | 'passive';
  /** Of the track, where the data end before the clutter does. */
  cutShare: number;
  /** The earliest of those ends, after the surface's echo. */
  earliestS: number;
  neededM: number;
  /** Present where the cells are too coarse for the ground near nadir. */
  coarse?: string;
}

export function clutterShortfall(
  { setup, flight, stages }: Survey,
  illumination: Illumination,
  { ends, specular }: ClutterSurvey,
): ClutterShortfall {
  const grounds = stages.flatMap((own) =>
    isUnlit(own.setup, illumination) ? [] : [clutterGroundOf(own.setup, illumination)],
  );
  const mode = illumination === 'active' ? 'active' : 'passive';
  let earliestS = Infinity;
  const cutShare = shareWhere(flight, (line) => {
    const laterS = Math.max(0, ends.dataS(line) - specular.delayS[0][line]) || 0;
    if (laterS >= (setup.facets.clutterDelayS ?? Infinity)) return false;
    earliestS = Math.min(earliestS, laterS);
    return true;
  });
  const coarse = grounds.find(({ scatters, cellM, heightM }) => scatters && cellM > heightM / 3);
  const coarseText = ({ heightM, reach, cellM }: (typeof grounds)[number]): string =>
    `From ${formatLength(heightM)} up, the ${mode} mode's clutter out to ${formatLength(reach.footprintRadiusM)} needs cells of ${formatLength(cellM)}, which are too coarse for the ground near nadir.`;
  return {
    mode,
    cutShare,
    earliestS,
    neededM: Math.max(...grounds.map(({ reach }) => (1 - reach.taper) * reach.footprintRadiusM)),
    coarse: coarse && coarseText(coarse),
  };
}

/** One warning for each cause, which names the modes that it touches. */
export function* clutterWarnings(shortfalls: readonly ClutterShortfall[]): Generator<string> {
  const cut = shortfalls.filter(({ cutShare }) => cutShare > 0);
  if (cut.length > 0) {
    const clauses = cut.map(({ mode, cutShare, earliestS }, n) => {
      const from =
        earliestS > 1e-7
          ? `${formatTime(earliestS, 2)}${n === 0 ? " after the surface's echo" : ''}`
          : "the surface's echo on";
      return n === 0
        ? `On ${percent(cutShare)} of the track the ${mode} mode's clutter is incomplete, at worst from ${from}`
        : `the ${mode} mode's on ${percent(cutShare)}, from ${from}`;
    });
    yield `The DEM ends, or has nodata, within the ground that gives clutter. ${clauses.join('; ')}. Load a DEM that reaches ${formatLength(Math.max(...cut.map(({ neededM }) => neededM)), 2)} to each side.`;
  }
  const coarse = shortfalls.find((shortfall) => shortfall.coarse)?.coarse;
  if (coarse) yield `${coarse} A shorter facets.clutterDelayS shows the first clutter more truly.`;
}

export function* ignoredRoughnessWarnings(scenario: Scenario): Generator<string> {
  const rough = scenario.layers.findIndex(({ top }) => top.fineRoughness);
  const { model, mirrorsOnly } = scenario.facets;
  if (rough >= 0 && (mirrorsOnly || model === 'centerFrequency')) {
    const remedy = mirrorsOnly ? 'Remove facets.mirrorsOnly' : 'Set facets.model to "wideband"';
    yield `The fine roughness of "${layerName(scenario, rough)}" is not used: the facets are mirrors, as in the published model. ${remedy} for real ground.`;
  }
}
