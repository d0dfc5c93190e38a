import * as z from 'zod';
import { LIMITS } from './limits';
import { ADAPTIVE_SETTINGS, LEVELS, MODES } from './names';
import { BODY_NAMES, PRESET_NAMES } from './presets';

export const SCENARIO_VERSION = 1;

const between = (least: number, most: number): z.ZodNumber => z.number().min(least).max(most);
const upTo = (most: number): z.ZodNumber => z.number().positive().max(most);
const pair = z.tuple([between(-1e9, 1e9), between(-1e9, 1e9)]);
const path = z.string().min(1).max(4096).describe('Relative to the scenario file');
const coordinates = z.enum(['map', 'lonlat']).default('map');
const altitudeM = between(-1e5, 1e8).default(400_000).describe('Above the datum');
const spacingM = upTo(1e7).optional().describe('Ground distance between lines, in place of speed / PRF');
const utc = z.string().min(1).max(100).describe('UTC, such as 2030-09-17T10:19:15');

const verticalDatum = z.union([
  z.enum(['areoid', 'ellipsoid']),
  z.strictObject({ radiusM: between(1e3, 1e9) }),
]);

const body = z.union([z.enum(['flat', ...BODY_NAMES]), z.strictObject({ radiusM: between(1e3, 1e9) })]);

const instrument = z.strictObject({
  preset: z.enum(PRESET_NAMES).default('rime'),
  powerW: upTo(1e9).optional(),
  centerFrequencyHz: between(1e4, 1e10).optional(),
  bandwidthHz: between(1e3, 1e10).optional(),
  sampleRateHz: between(1e3, 1e10).optional(),
  pulseLengthS: upTo(1).optional(),
  prfHz: between(1e-3, 1e6).optional(),
  receiveWindowS: upTo(1).optional(),
  pulseWindow: z.enum(['hann', 'none']).optional(),
  blanking: z.boolean().optional().describe('Removes what arrives while the radar sends'),
});

const track = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('drawn'),
    coordinates,
    points: z.array(pair).min(2).max(LIMITS.trackPoints),
    altitudeM,
    speedMps: upTo(1e6).default(1806),
    spacingM,
    offsetM: between(-1e7, 1e7).optional().describe('Shifts the track sideways, towards its left'),
  }),
  z.strictObject({
    kind: z.literal('fixed'),
    coordinates,
    point: pair,
    altitudeM,
    lines: z.int().min(1).max(LIMITS.lines).default(100),
  }),
  z.strictObject({
    kind: z.literal('table'),
    path,
    rows: z
      .tuple([z.int().min(1), z.int().min(1)])
      .optional()
      .describe('First and last row, counted from 1'),
    lines: z.enum(['rows', 'prf']).default('rows'),
    speedMps: upTo(1e6).optional().describe('Ground speed, for a table without times'),
    altitudeM: between(-1e5, 1e8).optional().describe('For a table without altitudes or radii'),
    datum: verticalDatum
      .optional()
      .describe("What the table's altitudes count from; the scenario's datum by default"),
    spacingM,
    offsetM: between(-1e7, 1e7).optional().describe('Shifts the track sideways, towards its left'),
  }),
  z.strictObject({
    kind: z.literal('flyby'),
    coordinates,
    point: pair.describe('Beneath closest approach'),
    altitudeM,
    speedMps: upTo(1e6).default(4000),
    headingDeg: between(-360, 360).default(90).describe('Clockwise from north'),
    durationS: upTo(1e6).default(20).describe('Centred on closest approach'),
    spacingM,
    offsetM: between(-1e7, 1e7).optional().describe('Shifts the track sideways, towards its left'),
  }),
  z.strictObject({
    kind: z.literal('spice').describe('From SPICE kernels, over the body that `body` names'),
    kernels: z
      .array(path)
      .min(1)
      .max(LIMITS.kernels)
      .describe('Kernels or meta-kernels; a later one overrides'),
    spacecraft: z.union([z.string().min(1).max(100), z.int()]).describe('Its name or NAIF number'),
    start: utc,
    stop: utc,
    spacingM,
    offsetM: between(-1e7, 1e7).optional().describe('Shifts the track sideways, towards its left'),
  }),
]);

const selfAffine = {
  kind: z.literal('fbm'),
  hurst: z.number().gt(0).lt(1),
  rmsStepM: between(0, 1e4),
  stepM: between(1e-2, 1e6),
};
const outerScaleM = between(1, 1e7).optional();
const correlated = { rmsHeightM: between(0, 1e4), correlationM: between(1e-2, 1e7) };

const relief = {
  roughness: z
    .discriminatedUnion('kind', [
      z.strictObject({
        ...selfAffine,
        outerScaleM: outerScaleM.describe('Heights level off beyond it; 30 km by default'),
      }),
      z.strictObject({ kind: z.literal('gaussian'), ...correlated }),
    ])
    .optional(),
  fineRoughness: z
    .discriminatedUnion('kind', [
      z.strictObject({
        ...selfAffine,
        outerScaleM: outerScaleM.describe(
          "The longest wavelength; twice the DEM's pixel, else 1 km, by default",
        ),
      }),
      z.strictObject({ kind: z.literal('gaussian'), ...correlated }),
      z.strictObject({ kind: z.literal('exponential'), ...correlated }),
    ])
    .optional()
    .describe('Relief that is treated statistically and never meshed'),
};

const top = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('dem'),
    path,
    heights: z.enum(['elevation', 'radius']).optional().describe('Judged from the values when absent'),
    offsetM: between(-1e9, 1e9).default(0).describe('Added to every height'),
    datum: verticalDatum
      .optional()
      .describe('What its elevations count from; the areoid on Mars, else its own ellipsoid, by default'),
    heightUnit: z.enum(['m', 'km']).optional().describe("Overrides the file's unit"),
    nodata: z.number().optional().describe('A stored value that marks missing data'),
    latitudes: z.enum(['planetocentric', 'planetographic']).optional(),
    ...relief,
  }),
  z.strictObject({
    kind: z.literal('plane'),
    elevationM: between(-1e6, 1e6).default(0),
    slope: z.tuple([between(-10, 10), between(-10, 10)]).default([0, 0]),
    ...relief,
  }),
  z.strictObject({ kind: z.literal('parallel'), depthM: upTo(1e6), ...relief }),
  z.strictObject({
    kind: z.literal('landform').describe('Synthetic terrain, about the origin of the map'),
    shape: z.enum(['troughs', 'chaos', 'hill']),
    elevationM: between(-1e6, 1e6).default(0),
    reliefM: between(-1e5, 1e5).default(300),
    widthM: between(1, 1e7).default(4000),
    centerM: pair.default([0, 0]),
    ...relief,
  }),
]);

const permittivity = z
  .tuple([between(1, 1e6), between(0, 1e8)])
  .describe('Real part, and loss as a positive imaginary part');

const layer = z
  .strictObject({
    name: z.string().max(200).optional(),
    permittivity: permittivity.optional(),
    profile: z
      .array(z.strictObject({ depthM: between(0, 1e6).describe("Below the layer's top"), permittivity }))
      .min(1)
      .max(LIMITS.profilePoints)
      .optional()
      .describe('In place of one permittivity; linear between its points'),
    ice: z
      .strictObject({
        topK: between(20, 273.16),
        bottomK: between(20, 273.16),
        chlorideMicromolar: between(0, 1e4).default(0),
      })
      .optional()
      .describe("A shell that conducts its heat, whose loss adds to the permittivity's"),
    top,
  })
  .refine((own) => own.permittivity ?? own.profile, {
    path: ['permittivity'],
    message: 'Give a list, [real, loss], or a profile in its place',
  });

const facets = z.strictObject({
  sizeM: between(0.1, 1e5).optional().describe('Chosen from wavelength and altitude when absent'),
  footprintRadiusM: between(1, 1e7).optional().describe('Chosen from altitude and slopes when absent'),
  clutterDelayS: upTo(1e-2)
    .optional()
    .describe(
      'Ground beyond the footprint counts up to this long after the nadir echo; chosen unless the footprint is set',
    ),
  taper: between(0, 1).default(0.3),
  model: z.enum(['centerFrequency', 'wideband']).default('wideband'),
  mirrorsOnly: z
    .boolean()
    .optional()
    .describe('No diffuse echo and no ground beyond the footprint, as with centerFrequency'),
  alongTrack: z.enum(['interpolate', 'everyLine']).default('interpolate'),
});

const waveform = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('gaussian'), bandwidthHz: between(1e3, 1e10).optional() }),
  z.strictObject({
    kind: z.literal('recording'),
    path,
    stream: z.int().min(0).optional().describe('As numbered by `echolith inspect`'),
    startS: between(0, 1e7).default(0).describe('From the start of the recording'),
    bandOffsetHz: between(-1e10, 1e10)
      .optional()
      .describe("Centre of the band, from the recording's centre; the lowest band by default"),
    bandwidthHz: between(1e3, 1e10).optional(),
    sampleRateHz: between(1, 1e11).optional().describe('For a file that does not state it'),
  }),
  z.strictObject({
    kind: z.literal('jovian').describe('Synthetic bursts'),
    longBurstS: between(1e-2, 1e3).default(1.5),
    shortBurstShare: between(0, 1).default(0.5).describe('Share of the power in millisecond bursts'),
    driftHzPerS: between(-1e9, 1e9).default(-1e7),
    fringeSpacingHz: between(1e3, 1e7)
      .default(100_000)
      .describe('Faraday fringes; the ghost lies at 1 / spacing'),
    fringeDepth: between(0, 1).default(0.6),
  }),
]);

const source = z.strictObject({
  fluxWm2Hz: between(0, 1e-3).default(1e-19),
  direction: z
    .literal('jupiter')
    .optional()
    .describe('In place of the two angles: where Jupiter stands at each line'),
  zenithDeg: between(0, 180).default(0),
  azimuthDeg: between(-360, 360)
    .default(0)
    .describe('Anticlockwise from the flight direction, seen from above'),
  polarization: z
    .union([z.enum(['right', 'left', 'te', 'tm']), z.strictObject({ te: pair, tm: pair })])
    .default('right'),
  waveform: waveform.prefault({ kind: 'gaussian' }),
});

export const sarSchema = z.strictObject({
  apertureM: between(1, 1e6)
    .optional()
    .describe("Length of the platform's path; eight Fresnel radii by default"),
  window: z.enum(['hann', 'none']).default('hann'),
  spacingM: between(0.1, 1e6)
    .optional()
    .describe("Of the columns; a table's rows, else the resolution, by default"),
  permittivity: between(1, 100).default(1).describe('Assumed below the surface'),
  method: z.enum(['auto', 'backProjection']).default('auto'),
});

const target = z.strictObject({
  point: pair,
  coordinates,
  depthM: between(0, 1e6).default(0).describe('Below the surface'),
  rcsM2: upTo(1e14).describe('Radar cross-section, in the medium round it'),
});

const antenna = z.strictObject({
  axis: z.enum(['across', 'along']).default('across').describe('Of the dipole, against the track'),
  rollDeg: between(-90, 90).default(0).describe('About the flight direction; positive looks to the left'),
  lengthM: upTo(1e5).optional().describe('Of the dipole, from tip to tip'),
  path: path.optional().describe('A gain table, relative to the scenario file'),
  gains: z
    .array(z.array(between(-1e4, 1e4)).min(2).max(3))
    .min(2)
    .max(LIMITS.gainRows)
    .optional()
    .describe('A gain table: rows of [thetaDeg, phiDeg, dBi], or of [thetaDeg, dBi]'),
});

const ionosphere = z.strictObject({
  densityM3: between(0, 1e15).describe('Electrons in a cubic metre: at the ground, or at the peak'),
  scaleHeightM: between(1, 1e7),
  peakAltitudeM: between(-1e5, 1e7).optional().describe('Above the datum. Makes it a Chapman layer'),
  fieldT: between(-1e-2, 1e-2).default(0).describe('The magnetic field, positive upwards'),
  corrected: z.boolean().default(false).describe('Takes its delay and dispersion out of the echoes'),
});

export const scenarioSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(SCENARIO_VERSION),
  name: z.string().max(500).default('Untitled'),
  description: z.string().max(5000).optional(),
  body: body.default('flat'),
  datum: z
    .enum(['sphere', 'areoid'])
    .optional()
    .describe(
      "The zero of elevations and altitudes; without it, that of the uppermost DEM's elevations, else the sphere",
    ),
  instrument: instrument.prefault({}),
  antenna: antenna.optional(),
  track,
  layers: z.array(layer).min(1).max(LIMITS.layers),
  targets: z.array(target).max(LIMITS.targets).optional(),
  ionosphere: ionosphere.optional(),
  facets: facets.prefault({}),
  source: source.prefault({}),
  passive: z
    .strictObject({
      method: z.enum(['cross', 'auto']).default('cross'),
      referenceWindowS: upTo(1).default(1e-4),
    })
    .prefault({}),
  noise: z
    .strictObject({
      sky: z.enum(['galactic', 'none']).default('galactic'),
      receiverK: between(0, 1e12).default(0),
    })
    .optional()
    .describe('Added to the samples of every mode'),
  sar: sarSchema.optional(),
  adaptive: z
    .array(z.enum(ADAPTIVE_SETTINGS))
    .max(ADAPTIVE_SETTINGS.length)
    .optional()
    .describe(
      'Settings that are given for the lowest part of the track, and follow the altitude elsewhere as absent ones do',
    ),
  output: z
    .strictObject({
      modes: z
        .array(z.enum(MODES))
        .min(1)
        .default([...MODES]),
      levels: z.array(z.enum(LEVELS)).min(1).default(['compressed', 'sar']),
      crop: z.boolean().default(true),
      spacingM: z.number().positive().optional(),
    })
    .prefault({}),
  detection: z
    .strictObject({ minSnrDb: between(-100, 200).default(6), minScrDb: between(-100, 200).default(3) })
    .prefault({}),
  seed: z.int().min(0).default(1),
  display: z
    .strictObject({
      image: z
        .strictObject({ path, opacity: between(0, 1).default(1) })
        .optional()
        .describe('Draped on the map'),
      measured: z.strictObject({ path }).optional().describe('A radargram to set against the runs'),
    })
    .optional()
    .describe('What the app shows beside the results. It is no part of a run'),
});
