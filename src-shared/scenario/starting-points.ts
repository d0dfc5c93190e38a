// What a new project starts from, on each body and with each instrument. A stored scenario never depends on these.
import { CLUTTERGRAM_ROUGHNESS, ROUGHNESS_PRESETS, type SelfAffineRoughness } from './fine-roughness';
import { material, type Material } from './materials';
import type { BodyName, PresetName } from './presets';
import type { Mode, Scenario } from './scenario';

/** Round values for a typical pass. The speed is that of the point beneath the platform. */
export interface Orbit {
  altitudeM: number;
  speedMps: number;
}

const CLIPPER: Orbit = { altitudeM: 100_000, speedMps: 4200 };
const MARS_EXPRESS: Orbit = { altitudeM: 400_000, speedMps: 3700 };

export const USUAL_ORBITS: Record<PresetName, Orbit> = {
  rime: { altitudeM: 400_000, speedMps: 1806 },
  'reason-hf': CLIPPER,
  'reason-vhf': CLIPPER,
  sharad: { altitudeM: 300_000, speedMps: 3130 },
  'marsis-1': MARS_EXPRESS,
  'marsis-2': MARS_EXPRESS,
  'marsis-3': MARS_EXPRESS,
  'marsis-4': MARS_EXPRESS,
  lrs: { altitudeM: 100_000, speedMps: 1540 },
};

export interface StartingPoint {
  preset: PresetName;
  modes: Mode[];
  surface: Material;
  fineRoughness: SelfAffineRoughness;
  /** What "Add a layer" offers, in turn. */
  beneath: [Material, Material];
  depthM: number;
}

const [ICE, SALTY_ICE, OCEAN, BASALT, REGOLITH] = ['ice', 'salty ice', 'ocean', 'basalt', 'regolith'].map(
  material,
);

/** Poleward of this, Mars's sounded ground is mostly ice. */
const MARTIAN_ICE_DEG = 70;

const ANYWHERE: StartingPoint = {
  preset: 'rime',
  modes: ['active', 'noisyActive', 'passive'],
  surface: ICE,
  fineRoughness: CLUTTERGRAM_ROUGHNESS,
  beneath: [BASALT, OCEAN],
  depthM: 1000,
};
/** Far from Jupiter, its noise is not the first question. */
const ROCKY: StartingPoint = {
  ...ANYWHERE,
  modes: ['active'],
  surface: REGOLITH,
  beneath: [BASALT, REGOLITH],
  depthM: 300,
};
/** Their oceans lie far below any radar's reach. */
const THICK_SHELL: StartingPoint = { ...ANYWHERE, beneath: [SALTY_ICE, ICE], depthM: 2000 };
const THIN_SHELL: StartingPoint = { ...ANYWHERE, beneath: [OCEAN, BASALT], depthM: 5000 };

const BY_BODY: Record<BodyName, StartingPoint> = {
  europa: { ...THIN_SHELL, fineRoughness: ROUGHNESS_PRESETS['europa-bands'].roughness },
  ganymede: { ...THICK_SHELL, fineRoughness: ROUGHNESS_PRESETS['ganymede-sulci'].roughness },
  callisto: THICK_SHELL,
  enceladus: { ...THIN_SHELL, modes: ['active'] },
  mars: { ...ROCKY, preset: 'sharad' },
  moon: { ...ROCKY, preset: 'lrs' },
};

export function startingPoint(body: Scenario['body'] = 'flat', latitudeDeg = 0): StartingPoint {
  if (typeof body === 'object' || body === 'flat') return ANYWHERE;
  const isPolarMars = body === 'mars' && Math.abs(latitudeDeg) > MARTIAN_ICE_DEG;
  return isPolarMars ? { ...BY_BODY.mars, surface: ICE, depthM: 1000 } : BY_BODY[body];
}
