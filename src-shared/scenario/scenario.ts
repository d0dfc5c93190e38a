import type * as z from 'zod';
import { LIGHT_SPEED_MPS } from '../constants';
import { BODY_RADII_M, PRESETS, type Instrument, type PresetName } from './presets';
import { ADAPTIVE_SETTINGS, FOCUSED_LEVELS, type LEVELS, type MODES } from './names';
import type { scenarioSchema } from './schema';

/** A scenario as users write it. */
export type ScenarioInput = z.input<typeof scenarioSchema>;
/** A checked scenario. Preset values and automatic facet settings are still left out. */
export type Scenario = z.output<typeof scenarioSchema>;
/** A scenario with every value that a run used. */
export type ResolvedScenario = Omit<Scenario, 'layers'> & {
  /** A profile's permittivity is that at its top. */
  layers: (Layer & { permittivity: [number, number] })[];
  instrument: Instrument & { preset: PresetName };
  facets: Scenario['facets'] & { sizeM: number; footprintRadiusM: number };
};

export type Mode = (typeof MODES)[number];
export type Level = (typeof LEVELS)[number];
export type FocusedLevel = (typeof FOCUSED_LEVELS)[number];
export type Track = Scenario['track'];
/** A track given by its points, and not by files. */
export type PlacedTrack = Exclude<Track, { kind: 'table' | 'spice' }>;
export type SpiceTrack = Extract<Track, { kind: 'spice' }>;
export type Layer = Scenario['layers'][number];
export type Top = Layer['top'];
export type DemTop = Extract<Top, { kind: 'dem' }>;
/** What a DEM's elevations, or a table's altitudes, count from. */
export type VerticalDatum = NonNullable<DemTop['datum']>;
export type Roughness = NonNullable<Top['roughness']>;
export type FineRoughness = NonNullable<Top['fineRoughness']>;
export type SarSettings = NonNullable<Scenario['sar']>;
export type AntennaSettings = NonNullable<Scenario['antenna']>;
export type Ionosphere = NonNullable<Scenario['ionosphere']>;
export type Source = Scenario['source'];
export type WaveformSettings = Source['waveform'];
/** What lights the ground: the radar's own pulse, or the external wave. */
export type Illumination = 'active' | 'external';

export const MODE_LABELS: Record<Mode, string> = {
  active: 'Active',
  noisyActive: 'Noisy active',
  passive: 'Passive',
};
export const LEVEL_LABELS: Record<Level, string> = {
  raw: 'Raw',
  compressed: 'Range-compressed',
  sar: 'Unfocused SAR',
  focused: 'Focused',
  multilook: 'Multilook',
  expected: 'Expected power',
};

export const isFocusedLevel = (level: Level): level is FocusedLevel =>
  (FOCUSED_LEVELS as readonly Level[]).includes(level);

/** These hold watts, and no phase. */
export const isPowerLevel = (level: Level): boolean => level === 'multilook' || level === 'expected';

export function isPlaced(track: Track): track is PlacedTrack {
  return track.kind !== 'table' && track.kind !== 'spice';
}

/** Undefined where the track's files give it. */
export function givenAltitudeM(track: Track): number | undefined {
  return track.kind === 'spice' ? undefined : track.altitudeM;
}

export function instrumentOf({ instrument }: Pick<Scenario, 'instrument'>): ResolvedScenario['instrument'] {
  const given = Object.entries(instrument).filter(([, value]) => value !== undefined);
  return { preset: instrument.preset, ...PRESETS[instrument.preset].values, ...Object.fromEntries(given) };
}

function isPresetValue(scenario: Pick<Scenario, 'instrument'>, key: keyof Instrument): boolean {
  const { values, suggested } = PRESETS[scenario.instrument.preset];
  return [values[key], suggested?.[key]].includes(instrumentOf(scenario)[key]);
}

/** The instrument's settings that rest on a preset value with no published source. */
export function assumedSettings(scenario: Pick<Scenario, 'instrument'>): (keyof Instrument)[] {
  return PRESETS[scenario.instrument.preset].assumed.filter((key) => isPresetValue(scenario, key));
}

/** Infinite for a flat body. */
export function bodyRadiusM({ body }: Pick<Scenario, 'body'>): number {
  if (body === 'flat') return Infinity;
  return typeof body === 'string' ? BODY_RADII_M[body] : body.radiusM;
}

export function wavelengthM(instrument: Pick<Instrument, 'centerFrequencyHz'>): number {
  return LIGHT_SPEED_MPS / instrument.centerFrequencyHz;
}

/** Radius of the radar's first Fresnel zone: √(hλ/2). */
export function fresnelRadiusM(instrument: Pick<Instrument, 'centerFrequencyHz'>, heightM: number): number {
  return Math.sqrt((heightM * wavelengthM(instrument)) / 2);
}

export function layerName({ layers }: Pick<Scenario, 'layers'>, index: number): string {
  return layers[index].name || `layer ${index + 1}`;
}

/** The illumination whose echoes a mode looks for. */
export function illuminationOf(mode: Mode): Illumination {
  return mode === 'passive' ? 'external' : 'active';
}

/** Whether any interface is more than a smooth plane. */
export function hasRelief({ layers }: Pick<Scenario, 'layers'>): boolean {
  return layers.some(
    ({ top }) => top.roughness || top.fineRoughness || top.kind === 'dem' || top.kind === 'landform',
  );
}

/** Those in use that may differ from one stage of the track to the next. */
export function adaptiveSettings(scenario: Scenario): NonNullable<Scenario['adaptive']> {
  const { facets, sar, output, adaptive = [] } = scenario;
  const given = [facets.sizeM, facets.footprintRadiusM, sar?.apertureM];
  return ADAPTIVE_SETTINGS.filter(
    (key, n) =>
      (given[n] === undefined || adaptive.includes(key)) &&
      (key !== 'sar.apertureM' || output.levels.some(isFocusedLevel)),
  );
}

/** Whether the source's echo may come from ground away from nadir. */
export const isSlanted = ({ direction, zenithDeg }: Source): boolean =>
  direction !== undefined || zenithDeg > 0;

/** Whether the facets of every interface lie level, so that its coherent echo is a level mirror's. */
export const isLevel = ({ layers }: Pick<Scenario, 'layers'>): boolean =>
  layers.every(
    ({ top }) =>
      !top.roughness && (top.kind === 'parallel' || (top.kind === 'plane' && !top.slope.some(Boolean))),
  );

/** Whether any of the instrument's values differs from its preset's. */
export function isModified(scenario: Pick<Scenario, 'instrument'>): boolean {
  const keys = Object.keys(PRESETS[scenario.instrument.preset].values) as (keyof Instrument)[];
  return !keys.every((key) => isPresetValue(scenario, key));
}

export function instrumentLabel(scenario: Pick<Scenario, 'instrument'>): string {
  const { label } = PRESETS[scenario.instrument.preset];
  return isModified(scenario) ? `Modified ${label.replace(/ \(.*/, '')}` : label;
}
