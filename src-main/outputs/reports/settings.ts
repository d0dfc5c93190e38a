// A scenario in the units that people say.
import { fileName } from '../../../src-shared/api/file-kinds';
import { profileOf } from '../../../src-shared/scenario/grading';
import type { Instrument } from '../../../src-shared/scenario/presets';
import {
  assumedSettings,
  bodyRadiusM,
  type VerticalDatum,
  instrumentLabel,
  instrumentOf,
  isFocusedLevel,
  layerName,
  LEVEL_LABELS,
  MODE_LABELS,
  wavelengthM,
  type AntennaSettings,
  type FineRoughness,
  type Ionosphere,
  type Layer,
  type Roughness,
  type Scenario,
  type Top,
  type Track,
  type WaveformSettings,
} from '../../../src-shared/scenario/scenario';
import { sarSchema } from '../../../src-shared/scenario/schema';
import { counted, formatCount, formatFrequency, formatLength, formatTime } from '../../../src-shared/units';
import { formatScientific } from '../figures/kit/ticks';
import { numberText } from '../sweeps/wording';
import { plasmaFrequencyHz } from '../../../src-shared/scenario/plasma';

/** `keys` are the settings that the text shows, so that a sweep can mark those that it varies. */
export interface Fact {
  label: string;
  text: string;
  keys: string[];
}

const LONGEST_LABEL = 40;
const MOST_TARGETS = 20;
const MOST_PROFILE_POINTS = 12;

const fact = (label: string, text: string, ...keys: string[]): Fact => ({ label, text, keys });
const length = (meters: number): string => formatLength(meters, 7);
const hertz = (value: number): string => formatFrequency(value, 6);
const time = (seconds: number): string => formatTime(seconds, 6);
const listed = (...parts: unknown[]): string => parts.filter(Boolean).join(', ');
const pairText = (pair: readonly number[], unit = ''): string =>
  `(${pair.map((value) => numberText(value).replaceAll(',', '') + unit).join(', ')})`;
const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

const INSTRUMENT: { [Key in keyof Instrument]: [string, (value: Instrument[Key]) => string] } = {
  centerFrequencyHz: [
    'Centre frequency',
    (hz) => `${hertz(hz)} (wavelength ${formatLength(wavelengthM({ centerFrequencyHz: hz }))})`,
  ],
  bandwidthHz: ['Bandwidth', hertz],
  powerW: ['Transmitted power', (watts) => `${numberText(watts)} W`],
  pulseLengthS: ['Pulse length', time],
  pulseWindow: ['Pulse window', capital],
  prfHz: ['Pulse repetition', hertz],
  sampleRateHz: ['Sample rate', hertz],
  receiveWindowS: ['Receive window', time],
};

export function instrumentFact<Key extends keyof Instrument>(scenario: Scenario, key: Key): Fact {
  const [label, shown] = INSTRUMENT[key];
  return fact(
    label,
    shown((instrumentOf(scenario) as Instrument)[key]),
    `instrument.${key}`,
    'instrument.preset',
  );
}

function noiseText({ noise }: Scenario): string {
  if (!noise) return 'The galactic background in the verdict, and none in the samples';
  const receiver = noise.receiverK > 0 ? `${numberText(noise.receiverK)} K` : 'none';
  return `${noise.sky === 'galactic' ? 'The galactic background' : 'None from the sky'}, and ${receiver} from the receiver`;
}

function instrumentFacts(scenario: Scenario): Fact[] {
  const assumed = assumedSettings(scenario);
  const facts = (Object.keys(INSTRUMENT) as (keyof Instrument)[]).map((key) => {
    const plain = instrumentFact(scenario, key);
    return assumed.includes(key) ? { ...plain, text: `${plain.text} (assumed)` } : plain;
  });
  return [
    fact('Preset', instrumentLabel(scenario), 'instrument.preset'),
    ...facts,
    fact(
      'Blanking',
      scenario.instrument.blanking
        ? 'Echoes that arrive during a pulse are lost'
        : 'Counted in the verdict, but not in the samples',
      'instrument.blanking',
    ),
    ...(scenario.antenna ? [] : [fact('Antenna', 'A short dipole, across the track', 'antenna')]),
    fact('Noise', noiseText(scenario), 'noise'),
  ];
}

function placeText(point: readonly number[], coordinates: 'map' | 'lonlat'): string {
  if (coordinates === 'map') return `${pairText(point)} on the map`;
  const [east, north] = point;
  return `${numberText(Math.abs(north))}°${north < 0 ? 'S' : 'N'} ${numberText(east < 0 ? east + 360 : east)}°E`;
}

function courseText(track: Track): string {
  if (track.kind === 'table')
    return listed(
      `From ${fileName(track.path)}`,
      track.rows && `rows ${track.rows.join(' to ')}`,
      track.lines === 'rows' ? 'a line for each row' : 'a line for each pulse',
    );
  if (track.kind === 'spice')
    return `${track.spacecraft} from ${track.start} to ${track.stop}, by the kernels ${track.kernels.map(fileName).join(', ')}`;
  const place = (point: readonly number[]): string => placeText(point, track.coordinates);
  if (track.kind === 'fixed') return `Fixed above ${place(track.point)}, ${counted(track.lines, 'line')}`;
  if (track.kind === 'flyby')
    return `Flyby of ${time(track.durationS)}, closest above ${place(track.point)}, heading ${numberText(track.headingDeg)}°`;
  const { points } = track;
  const through = points.length > 2 && `${formatCount(points.length)} points`;
  return listed(`From ${place(points[0])} to ${place(points[points.length - 1])}`, through);
}

const datumText = (datum: VerticalDatum): string =>
  typeof datum === 'string' ? `above the ${datum}` : `above a sphere of radius ${length(datum.radiusM)}`;

function trackFacts(scenario: Scenario): Fact[] {
  const { body, track } = scenario;
  const radius = `radius ${length(bodyRadiusM(scenario))}`;
  const { altitudeM, speedMps, spacingM, offsetM } = track as Partial<Extract<Track, { kind: 'drawn' }>>;
  const course = [
    'kind',
    'coordinates',
    'point',
    'points',
    'path',
    'rows',
    'lines',
    'durationS',
    'headingDeg',
    'kernels',
    'spacecraft',
    'start',
    'stop',
  ];
  return [
    fact(
      'Body',
      body === 'flat' ? 'Flat' : `${typeof body === 'string' ? capital(body) : 'Sphere'}, ${radius}`,
      'body',
    ),
    scenario.datum !== undefined && fact('Datum', `The ${scenario.datum}`, 'datum'),
    track.kind === 'table' &&
      track.datum !== undefined &&
      fact("Table's altitudes", datumText(track.datum), 'track.datum'),
    fact('Course', courseText(track), ...course.map((key) => `track.${key}`)),
    altitudeM !== undefined && fact('Altitude', length(altitudeM), 'track.altitudeM'),
    speedMps !== undefined &&
      fact(
        track.kind === 'flyby' ? 'Speed' : 'Ground speed',
        `${numberText(speedMps)} m/s`,
        'track.speedMps',
      ),
    spacingM !== undefined && fact('Line spacing', length(spacingM), 'track.spacingM'),
    offsetM !== undefined && fact('Offset to the left', length(offsetM), 'track.offsetM'),
  ].filter((one) => one !== false);
}

function shapeText(top: Top): string {
  if (top.kind === 'parallel') return `${length(top.depthM)} below the interface above`;
  if (top.kind === 'plane')
    return listed(
      `a plane at ${length(top.elevationM)}`,
      top.slope.some(Boolean) && `slope ${pairText(top.slope)}`,
    );
  if (top.kind === 'landform')
    return `synthetic ${top.shape} at ${length(top.elevationM)}, ${length(top.reliefM)} of relief, ${length(top.widthM)} wide, about ${pairText(top.centerM, ' m')}`;
  return listed(
    fileName(top.path),
    top.heights && `read as ${top.heights === 'radius' ? 'radii' : 'elevations'}`,
    top.datum && datumText(top.datum),
    top.heightUnit && `in ${top.heightUnit}`,
    top.offsetM !== 0 && `offset ${length(top.offsetM)}`,
    top.nodata !== undefined && `nodata ${top.nodata}`,
    top.latitudes && `${top.latitudes} latitudes`,
  );
}

function roughnessText(roughness: Roughness | FineRoughness, noun = 'roughness'): string {
  if (roughness.kind !== 'fbm')
    return `${capital(roughness.kind)} ${noun} of ${length(roughness.rmsHeightM)} rms, correlated over ${length(roughness.correlationM)}`;
  const { rmsStepM, stepM, hurst, outerScaleM } = roughness;
  const outer = outerScaleM && `outer scale ${length(outerScaleM)}`;
  return listed(
    `Fractal ${noun} of ${length(rmsStepM)} rms over ${length(stepM)}`,
    `Hurst exponent ${hurst}`,
    outer,
  );
}

function permittivityText(layer: Layer): string {
  const points = profileOf(layer).map(({ depthM, permittivity: [real, loss] }) => {
    const value = `${numberText(real)}${loss > 0 ? ` + ${numberText(loss)}i` : ''}`;
    return layer.profile ? `${value} at ${length(depthM)}` : value;
  });
  const skipped = points.length - MOST_PROFILE_POINTS;
  if (skipped > 1) points.splice(MOST_PROFILE_POINTS - 1, skipped, `${formatCount(skipped)} more points`);
  return `ε = ${points.join(', ')}`;
}

function layerFacts(scenario: Scenario): Fact[] {
  return scenario.layers.map((layer, n) => {
    const { top, ice } = layer;
    const parts = [permittivityText(layer), `Top: ${shapeText(top)}`];
    if (ice)
      parts.push(
        `Conducting ice from ${numberText(ice.topK)} K to ${numberText(ice.bottomK)} K, with ${numberText(ice.chlorideMicromolar)} µM of chloride`,
      );
    if (top.roughness) parts.push(roughnessText(top.roughness));
    if (top.fineRoughness) parts.push(roughnessText(top.fineRoughness, 'fine roughness'));
    const name = capital(layerName(scenario, n));
    const [label, said] = name.length > LONGEST_LABEL ? [`Layer ${n + 1}`, [name, ...parts]] : [name, parts];
    return fact(label, said.join('. '), `layers.${n}`);
  });
}

function targetFacts({ targets = [] }: Scenario): Fact[] {
  const facts = targets.slice(0, MOST_TARGETS).map(({ point, coordinates, depthM, rcsM2 }, n) => {
    const place = placeText(point, coordinates);
    const depth = depthM > 0 ? `${length(depthM)} below the surface` : 'on the surface';
    return fact(
      `Target ${n + 1}`,
      `Cross-section ${rcsM2 < 1e4 ? numberText(rcsM2) : formatScientific(rcsM2, 6)} m², at ${place}, ${depth}`,
      `targets.${n}`,
    );
  });
  const others = targets.length - facts.length;
  return others > 0
    ? [...facts, fact('Others', `${formatCount(others)} more, shown on the map`, 'targets')]
    : facts;
}

function antennaFacts({ axis, rollDeg, lengthM, path, gains }: AntennaSettings): Fact[] {
  const table = path
    ? `The gain table ${fileName(path)}`
    : gains && `A gain table of ${counted(gains.length, 'row')}`;
  const dipole = lengthM === undefined ? 'A short dipole' : `A dipole of ${length(lengthM)}`;
  const roll = `${numberText(Math.abs(rollDeg))}°, looking to the ${rollDeg > 0 ? 'left' : 'right'}`;
  return [
    fact('Pattern', table ?? dipole, 'antenna.lengthM', 'antenna.path', 'antenna.gains'),
    fact('Axis', `${capital(axis)} the track`, 'antenna.axis'),
    fact('Roll', rollDeg === 0 ? 'None' : roll, 'antenna.rollDeg'),
  ];
}

function plasmaFacts({ densityM3, scaleHeightM, peakAltitudeM, fieldT, corrected }: Ionosphere): Fact[] {
  const shape =
    peakAltitudeM === undefined
      ? 'Exponential from the ground'
      : `Chapman layer with its peak at ${length(peakAltitudeM)}`;
  return [
    fact(
      'Shape',
      `${shape}, scale height ${length(scaleHeightM)}`,
      'ionosphere.scaleHeightM',
      'ionosphere.peakAltitudeM',
    ),
    fact(
      'Greatest density',
      `${numberText(densityM3)} m⁻³ (plasma frequency ${formatFrequency(plasmaFrequencyHz(densityM3))})`,
      'ionosphere.densityM3',
    ),
    fact('Vertical field', fieldT === 0 ? 'None' : `${numberText(1e9 * fieldT)} nT`, 'ionosphere.fieldT'),
    fact('Delay and dispersion', corrected ? 'Corrected' : 'Not corrected', 'ionosphere.corrected'),
  ];
}

function focusingFacts({ sar = sarSchema.parse({}), track }: Scenario): Fact[] {
  const { apertureM, window, spacingM, permittivity, method } = sar;
  const aperture = apertureM === undefined ? 'Chosen for each case' : length(apertureM);
  const unspaced = track.kind === 'table' ? 'One for each row of the table' : 'Spacing chosen for each case';
  return [
    fact(
      'Aperture',
      `${aperture}, ${window === 'hann' ? 'Hann window' : 'no window'}`,
      'sar.apertureM',
      'sar.window',
    ),
    fact('Columns', spacingM === undefined ? unspaced : `${length(spacingM)} apart`, 'sar.spacingM'),
    fact('Below the surface', `Focused for ε = ${numberText(permittivity)}`, 'sar.permittivity'),
    ...(method === 'backProjection' ? [fact('Method', 'Back-projection everywhere', 'sar.method')] : []),
  ];
}

function clutterText({ clutterDelayS, footprintRadiusM, mirrorsOnly, model }: Scenario['facets']): string {
  if (mirrorsOnly || model === 'centerFrequency') return 'Mirrors only, within the footprint';
  if (clutterDelayS !== undefined) return `Simulated to ${time(clutterDelayS)} after the nadir echo`;
  return footprintRadiusM === undefined ? 'Its reach is chosen for each case' : 'From within the footprint';
}

function waveformText(waveform: WaveformSettings): string {
  if (waveform.kind === 'jovian') {
    const { longBurstS, shortBurstShare, driftHzPerS, fringeSpacingHz, fringeDepth } = waveform;
    return `Synthetic Jovian bursts of ${time(longBurstS)}, ${numberText(100 * shortBurstShare)}% of the power in short bursts that drift ${hertz(driftHzPerS)}/s, fringes ${hertz(fringeSpacingHz)} apart and ${numberText(fringeDepth)} deep`;
  }
  const band = waveform.bandwidthHz && `${hertz(waveform.bandwidthHz)} wide`;
  if (waveform.kind === 'gaussian') return listed('Gaussian noise', band);
  const { path, stream, startS, bandOffsetHz } = waveform;
  return listed(
    `The recording ${fileName(path)}`,
    stream !== undefined && `stream ${stream}`,
    startS > 0 && `from ${time(startS)}`,
    bandOffsetHz !== undefined && `${hertz(bandOffsetHz)} from its centre`,
    band,
  );
}

function sourceFacts({ source, passive }: Scenario): Fact[] {
  const { fluxWm2Hz, zenithDeg, azimuthDeg, polarization, waveform } = source;
  const names = { right: 'Right-hand circular', left: 'Left-hand circular', te: 'TE', tm: 'TM' };
  const direction = `${numberText(zenithDeg)}° from zenith, at an azimuth of ${numberText(azimuthDeg)}° from the flight direction`;
  return [
    fact('Flux', `${numberText(fluxWm2Hz)} W/m²/Hz`, 'source.fluxWm2Hz'),
    fact(
      'Direction',
      source.direction
        ? 'Jupiter, as a point, where it stands at each line'
        : zenithDeg === 0 && azimuthDeg === 0
          ? 'At zenith'
          : direction,
      'source.direction',
      'source.zenithDeg',
      'source.azimuthDeg',
    ),
    fact(
      'Polarisation',
      typeof polarization === 'string'
        ? names[polarization]
        : `Jones vector: TE ${pairText(polarization.te)}, TM ${pairText(polarization.tm)}`,
      'source.polarization',
    ),
    fact('Waveform', waveformText(waveform), 'source.waveform'),
    fact(
      'Passive method',
      passive.method === 'auto'
        ? 'Autocorrelation'
        : `Cross-correlation with a ${time(passive.referenceWindowS)} reference`,
      'passive',
    ),
  ];
}

function simulationFacts({ facets, output, seed, adaptive }: Scenario): Fact[] {
  const sized = (meters?: number): string => (meters === undefined ? 'chosen for each case' : length(meters));
  const model = facets.model === 'wideband' ? 'wideband model' : 'centre-frequency model';
  const lines =
    facets.alongTrack === 'interpolate' ? 'interpolated along the track' : 'computed at every line';
  return [
    fact(
      'Facets',
      `Size ${sized(facets.sizeM)}, ${model}, ${lines}`,
      'facets.sizeM',
      'facets.model',
      'facets.alongTrack',
    ),
    fact(
      'Footprint',
      `Radius ${sized(facets.footprintRadiusM)}, taper ${facets.taper}`,
      'facets.footprintRadiusM',
      'facets.taper',
    ),
    ...(adaptive
      ? [fact('Along the track', 'These sizes hold where it is lowest, and follow the altitude', 'adaptive')]
      : []),
    fact('Clutter', clutterText(facets), 'facets.clutterDelayS', 'facets.mirrorsOnly'),
    fact('Modes', output.modes.map((mode) => MODE_LABELS[mode]).join(', '), 'output.modes'),
    fact('Products', output.levels.map((level) => LEVEL_LABELS[level]).join(', '), 'output.levels'),
    ...(output.spacingM ? [fact('Lines kept', `${length(output.spacingM)} apart`, 'output.spacingM')] : []),
    fact('Random seed', String(seed), 'seed'),
  ];
}

export function settingFacts(scenario: Scenario): Record<string, Fact[]> {
  const lit = scenario.output.modes.some((mode) => mode !== 'active');
  return {
    Track: trackFacts(scenario),
    Layers: layerFacts(scenario),
    ...(scenario.targets?.length ? { Targets: targetFacts(scenario) } : {}),
    ...(scenario.ionosphere && { Ionosphere: plasmaFacts(scenario.ionosphere) }),
    Instrument: instrumentFacts(scenario),
    ...(scenario.antenna && { Antenna: antennaFacts(scenario.antenna) }),
    ...(scenario.output.levels.some(isFocusedLevel) && { Focusing: focusingFacts(scenario) }),
    ...(lit && { 'External source': sourceFacts(scenario) }),
    Simulation: simulationFacts(scenario),
  };
}
