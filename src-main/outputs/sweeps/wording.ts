// A sweep's values and findings in words.
import { extent, group, maxIndex, sum } from 'd3-array';
import {
  caveatText,
  interfaceName,
  isWithheld,
  thresholdsFor,
  type Thresholds,
} from '../../../src-shared/runs/detectability';
import { isPowerLevel, MODE_LABELS, type Scenario } from '../../../src-shared/scenario/scenario';
import { caseMaker } from '../../../src-shared/sweeps/cases';
import { crossoverOf, isSwept, modesOf, rowOf, sweepCaveats } from '../../../src-shared/sweeps/findings';
import { dottedKey } from '../../../src-shared/sweeps/keys';
import type { SettingValue, Sweep } from '../../../src-shared/sweeps/sweep';
import { FLUX_KEY, type SettingLook } from '../../../src-shared/sweeps/usual-settings';
import { valueText } from '../../../src-shared/sweeps/values';
import { formatCount, formatNumber } from '../../../src-shared/units';
import { formatScientific } from '../figures/kit/ticks';

export function shortened(text: string, most: number): string {
  const characters = Array.from(text);
  if (characters.length <= most) return text;
  const half = Math.floor((most - 1) / 2);
  return `${characters.slice(0, half).join('')}…${characters.slice(-half).join('')}`;
}

export function numberText(value: number, digits = 9): string {
  const isPlain = Math.abs(value) >= 1e-4 && Math.abs(value) < 1e9;
  return isPlain ? formatNumber(value, digits) : formatScientific(value, digits);
}

/** Rounding must not turn "almost" into "all" or "none". */
export const wholePercent = (share: number): number =>
  share > 0 && share < 1 ? Math.min(99, Math.max(1, Math.round(100 * share))) : 100 * share;

/** Shares in whole percent that still add to 100. The first keeps its own rounding, since sentences quote it. */
export function wholeShares(shares: readonly number[]): number[] {
  const percents = shares.map(wholePercent);
  const largest = 1 + maxIndex(shares.slice(1));
  percents[largest] += 100 - sum(percents);
  return percents.map((percent) => Math.max(0, percent) / 100);
}

/** In the look's unit, without its symbol. */
export function shownValue({ unitSize }: SettingLook, value: SettingValue): string {
  return typeof value === 'number' ? numberText(value / unitSize) : valueText(value);
}

export const unitSuffix = ({ unit }: SettingLook): string =>
  unit === '' || unit === '°' ? unit : `\u00a0${unit}`;

export const fluxText = (fluxWm2Hz: number): string => `${formatScientific(fluxWm2Hz, 2)}\u00a0W/m²/Hz`;

export function thresholdsText(given: Thresholds, looks = 1): string {
  const { minSnrDb, minScrDb } = thresholdsFor(given, looks);
  const digits = looks > 1 ? 2 : 3;
  const eased = looks > 1 ? `, allowing for ${formatNumber(looks, 2)} independent looks` : '';
  return `An echo counts as seen where its SNR is at least ${formatNumber(minSnrDb, digits)}\u00a0dB and its SCR at least ${formatNumber(minScrDb, digits)}\u00a0dB${eased}.`;
}

/** The first case's scenario. Its settings that are not swept are those of every case. */
export function firstScenario({ manifest: { scenario, settings }, cases }: Sweep): Scenario {
  return caseMaker(scenario, settings)(cases[0].values);
}

export function sweepThresholdsText(sweep: Sweep): string {
  return isSwept(sweep, 'detection')
    ? "An echo counts as seen where it passes its case's own thresholds."
    : thresholdsText(firstScenario(sweep).detection) +
        (sweep.cases.some(({ result }) => result && isPowerLevel(result.level))
          ? ' Several looks ease both.'
          : '');
}

export function sweptInterfaceName(sweep: Sweep, index: number): string {
  const scenario = firstScenario(sweep);
  const isNamed = index < scenario.layers.length && !isSwept(sweep, `layers.${index}.name`);
  return isNamed || index === 0 ? interfaceName(scenario, index) : `Interface ${index}`;
}

export function crossoverText(sweep: Sweep, index: number): string | undefined {
  const isFlux = sweep.manifest.settings.map(({ key }) => dottedKey(key) === FLUX_KEY);
  const alike = group(sweep.cases, ({ values }) => JSON.stringify(values.filter((_, n) => !isFlux[n])));
  const [least, most] = extent(alike.values(), (cases) => crossoverOf(cases, index));
  if (least === undefined) return undefined;
  const range = `${formatScientific(least, 2)} to ${fluxText(most)}, depending on the case`;
  return `Passive overtakes noisy active above ${fluxText(least) === fluxText(most) ? fluxText(most) : range}.`;
}

const MOST_CAVEATS = 3;

/** Why verdicts are withheld or a best case, and what to do. */
export function sweepCaveatsText(sweep: Sweep, index: number): string {
  const caveats = sweepCaveats(sweep, index);
  const more = caveats.length > MOST_CAVEATS ? ['summary.csv has the other reasons.'] : [];
  return [...caveats.slice(0, MOST_CAVEATS).map(caveatText), ...more].join(' ');
}

/** Such as "Ocean: seen on at least half of the track in 6 of 6 cases in active mode, 2 of 4 in passive mode (2 more withheld)." */
function sweepFinding(sweep: Sweep, index: number): string {
  const byMode = modesOf(sweep).map((mode) => {
    const rows = sweep.cases.flatMap((one) => rowOf(one, mode, index) ?? []);
    const given = rows.filter((row) => !isWithheld(row));
    return {
      place: `in ${MODE_LABELS[mode].toLowerCase()} mode`,
      given,
      withheld: rows.length - given.length,
    };
  });
  const [name, judged] = [sweptInterfaceName(sweep, index), byMode.filter(({ given }) => given.length > 0)];
  if (judged.length === 0) return `${name}: verdict withheld in every case.`;
  const clauses = judged.map(({ place, given, withheld }, n) => {
    const seen = given.filter(({ detectedShare }) => detectedShare >= 0.5).length;
    const noun = n > 0 ? '' : given.length === 1 ? ' case' : ' cases';
    return `${formatCount(seen)} of ${formatCount(given.length)}${noun} ${place}${withheld > 0 ? ` (${formatCount(withheld)} more withheld)` : ''}`;
  });
  const best = judged.some(({ given }) => given.some(({ status }) => status.state === 'bestCase'))
    ? 'at best, '
    : '';
  const unjudged = byMode
    .filter(({ given, withheld }) => given.length === 0 && withheld > 0)
    .map(({ place }) => place);
  return `${name}: ${best}seen on at least half of the track in ${clauses.join(', ')}${unjudged.length > 0 ? `; verdict withheld ${unjudged.join(' and ')}` : ''}.`;
}

export function sweepVerdict(sweep: Sweep, index: number): string {
  return [sweepFinding(sweep, index), crossoverText(sweep, index), sweepCaveatsText(sweep, index)]
    .filter(Boolean)
    .join(' ');
}
