import { extent } from 'd3-array';
import type { Product } from '../../../src-shared/runs/manifest';
import type { Instrument } from '../../../src-shared/scenario/presets';
import {
  assumedSettings,
  instrumentLabel,
  isFocusedLevel,
  isSlanted,
  layerName,
  LEVEL_LABELS,
  MODE_LABELS,
  type Scenario,
} from '../../../src-shared/scenario/scenario';
import { formatFrequency, formatLength, formatNumber, formatTime } from '../../../src-shared/units';
import type { Run } from '../../simulation/store/run';
import { formatScientific } from './kit/ticks';

/** Joins short phrases so that lines break between them and not inside. */
export function phrases(...parts: (string | false | undefined)[]): string {
  const unbroken = (part: string): string => (part.length <= 26 ? part.replaceAll(' ', '\u00a0') : part);
  return parts.flatMap((part) => (part ? [unbroken(part)] : [])).join('\u00a0· ');
}

export function interfaceName(scenario: Pick<Scenario, 'layers'>, index: number): string {
  return index === 0 ? 'surface' : `top of ${layerName(scenario, index)}`;
}

export function modeLabel({ manifest: { scenario } }: Run, product: Product): string {
  const alone =
    product.interface === undefined ? '' : `, ${interfaceName(scenario, product.interface)} alone`;
  return MODE_LABELS[product.mode] + alone;
}

/** What a noisy or passive product's powers rest on. */
export function sourcePhrases({ manifest }: Run, { mode }: Product): string[] {
  const { fluxWm2Hz, zenithDeg } = manifest.scenario.source;
  if (mode === 'active') return [];
  const slant = zenithDeg === 0 ? [] : [`${formatNumber(zenithDeg)}° from zenith`];
  return [`${formatScientific(fluxWm2Hz)} W/m²/Hz`, ...slant, ...manifest.sourceLabels];
}

export function levelPhrases({ manifest }: Run, { mode, level }: Product): string[] {
  const { method, referenceWindowS } = manifest.scenario.passive;
  const apertureM = isFocusedLevel(level) && manifest.scenario.sar?.apertureM;
  const grows = manifest.scenario.adaptive?.includes('sar.apertureM') ? ' at the lowest' : '';
  const processing = [
    LEVEL_LABELS[level],
    ...(apertureM ? [`${formatLength(apertureM)} aperture${grows}`] : []),
  ];
  if (mode !== 'passive' || level === 'raw') return processing;
  return [...processing, method === 'auto' ? 'autocorrelation' : `${formatTime(referenceWindowS)} reference`];
}

/** The instrument and its altitude, with values that have no published source marked as assumed. */
export function instrumentNote({ manifest: { scenario }, track }: Run): string {
  const { instrument } = scenario;
  const assumed = assumedSettings(scenario);
  const shown: Partial<Record<keyof Instrument, string>> = {
    centerFrequencyHz: formatFrequency(instrument.centerFrequencyHz),
    bandwidthHz: `${formatFrequency(instrument.bandwidthHz)} band`,
    pulseLengthS: `${formatTime(instrument.pulseLengthS, 4)} pulse`,
    powerW: `${formatNumber(instrument.powerW)} W`,
    prfHz: `PRF ${formatFrequency(instrument.prfHz, 5)}`,
  };
  const settings = Object.entries(shown).map(([key, text]) =>
    assumed.includes(key as keyof Instrument) ? `${text} (assumed)` : text,
  );
  const altitudes = new Set(extent(track.altitudeM).map((altitudeM) => formatLength(altitudeM ?? NaN, 4)));
  return phrases(instrumentLabel(scenario), ...settings, `altitude ${[...altitudes].join(' to ')}`);
}

/** The scenario's name, with a number when another of the runs has the same. */
export function runLabel(run: Run, runs: Run[]): string {
  const { name } = run.manifest.scenario;
  const twins = [...new Set(runs)].filter((other) => other.manifest.scenario.name === name);
  return twins.length > 1 ? `${name}, run ${twins.indexOf(run) + 1}` : name;
}

/** For a map, whose outline is that of the facets. */
export function reachPhrase({ facets: { clutterDelayS } }: Pick<Scenario, 'facets'>): string | false {
  return (
    clutterDelayS !== undefined && `clutter to ${formatTime(clutterDelayS)} after nadir, beyond the footprint`
  );
}

export function echoLabel(scenario: Pick<Scenario, 'layers' | 'source' | 'output'>, index: number): string {
  const isOblique = isSlanted(scenario.source) && scenario.output.modes.includes('passive');
  return `${isOblique ? 'Specular' : 'Nadir'} echo, ${interfaceName(scenario, index)}`;
}
