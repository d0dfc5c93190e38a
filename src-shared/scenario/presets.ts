export interface Instrument {
  powerW: number;
  centerFrequencyHz: number;
  bandwidthHz: number;
  sampleRateHz: number;
  pulseLengthS: number;
  prfHz: number;
  receiveWindowS: number;
  pulseWindow: 'hann' | 'none';
}

export interface Preset {
  label: string;
  values: Instrument;
  /** Values with no published source. They are marked as assumed wherever they are shown. */
  assumed: readonly (keyof Instrument)[];
  /** Better guesses at assumed values. New projects write them out, since stored ones rest on `values`. */
  suggested?: Partial<Instrument>;
}

type Row = [
  mhz: number,
  bandMhz: number,
  pulseUs: number,
  msps: number,
  prfHz: number,
  w: number,
  windowUs: number,
];

function preset(label: string, row: Row, assumed: Preset['assumed']): Preset {
  const [mhz, bandMhz, pulseUs, msps, prfHz, powerW, windowUs] = row;
  const values: Instrument = {
    powerW,
    centerFrequencyHz: Math.round(mhz * 1e6),
    bandwidthHz: Math.round(bandMhz * 1e6),
    sampleRateHz: msps * 1e6,
    pulseLengthS: Number(`${pulseUs}e-6`),
    prfHz,
    receiveWindowS: Number(`${windowUs}e-6`),
    pulseWindow: 'hann',
  };
  return { label, values, assumed };
}

function marsis(band: number, mhz: number): Preset {
  return preset(`MARSIS band ${band}`, [mhz, 1, 250, 1.4, 127, 5, 700], ['powerW', 'receiveWindowS']);
}

/** At `prfHz`, pulses are dense enough to focus at a flyby's speed, and an echo from 100 km is back before the next. */
function reason(band: string, row: Row, prfHz: number): Preset {
  const assumed = ['powerW', 'prfHz', 'receiveWindowS'] as const;
  return { ...preset(`REASON ${band} (Europa Clipper)`, row, assumed), suggested: { prfHz } };
}

export const PRESETS = {
  rime: preset('RIME (JUICE)', [9, 2.8, 100, 12, 100, 10, 580], []),
  'reason-hf': reason('HF', [9, 1, 200, 1.2, 100, 10, 700], 300),
  'reason-vhf': reason('VHF', [60, 10, 200, 12, 100, 10, 700], 1000),
  sharad: preset('SHARAD (MRO)', [20, 10, 85.05, 80 / 3, 700.28, 10, 200], ['receiveWindowS']),
  'marsis-1': marsis(1, 1.8),
  'marsis-2': marsis(2, 3),
  'marsis-3': marsis(3, 4),
  'marsis-4': marsis(4, 5),
  lrs: preset('LRS (Kaguya)', [5, 2, 200, 6.25, 20, 800, 600], ['receiveWindowS']),
} satisfies Record<string, Preset>;

export type PresetName = keyof typeof PRESETS;

/** IAU mean radii. */
export const BODY_RADII_M = {
  europa: 1_560_800,
  ganymede: 2_631_200,
  callisto: 2_410_300,
  enceladus: 252_100,
  mars: 3_389_500,
  moon: 1_737_400,
} as const;

export type BodyName = keyof typeof BODY_RADII_M;

export const BODY_NAMES = Object.keys(BODY_RADII_M) as BodyName[];
export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];

/** As it stands within a sentence. */
export const bodyLabel = (body: string): string =>
  body === 'moon' ? 'the Moon' : body[0].toUpperCase() + body.slice(1);

export const GALILEAN_MOONS = ['europa', 'ganymede', 'callisto'] as const;
export type GalileanMoon = (typeof GALILEAN_MOONS)[number];

export const isGalileanMoon = (body: unknown): body is GalileanMoon =>
  (GALILEAN_MOONS as readonly unknown[]).includes(body);
