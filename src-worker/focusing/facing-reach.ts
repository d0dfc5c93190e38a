// How far from the track ground can still face the radar, and so have a coherent echo in a row.
import { fresnelRadiusM, wavelengthM, type Illumination } from '../../src-shared/scenario/scenario';
import { effectiveHeightM } from '../planning/facet-choice';
import { refractiveIndices, type Setup } from '../scattering/setup';
import type { HeightField } from '../terrain/height-field';
import type { TileIndex } from '../terrain/tiles';

const CELLS_PER_FRESNEL_RADIUS = 13;
/**
 * Where the phase turns quickly the grid would alias, and such ground does not face the radar anyway. A cell fades out
 * between these turns to its neighbour.
 */
export const FADE = { across: [0.25, 0.65], along: [0.42, 0.93] } as const;
/** Cells of a third of a pixel miss up to this much of a DEM's steepest slope. */
const MISSED_SLOPE = 1.34;

export const rowCellM = ({ facets }: Setup, fresnelM: number): number =>
  Math.min(facets.sizeM, fresnelM / CELLS_PER_FRESNEL_RADIUS);

export interface Facing {
  setup: Setup;
  illumination: Illumination;
  cellM: number;
  altitudeM: number;
}

/** Further off than this, no slope of an interface or of those above it turns a cell of these tiles towards the radar. */
export function facingReachM(
  { setup, illumination, cellM, altitudeM }: Facing,
  field: HeightField,
  level: number,
  tiles: readonly TileIndex[],
  slopeGain = 1,
): number {
  const gain = slopeGain * (level === 0 ? 1 : Math.max(1, ...refractiveIndices(setup)));
  let [slope, lowestM] = [0, 0];
  for (let own = 0; own <= level; own++) {
    const relief = field.reliefOf(own, tiles);
    slope += gain * relief.steepest;
    ({ lowestM } = relief);
  }
  const sine =
    ((FADE.across[1] * wavelengthM(setup.instrument)) / cellM + 2 * slope) /
    (illumination === 'active' ? 2 : 1);
  const heightM = 1.05 * (altitudeM - lowestM);
  return sine < 1 ? Math.max(0, (heightM * sine) / Math.sqrt(1 - sine ** 2)) + 2 * cellM : Infinity;
}

/** The same for every interface, before any facet is made, from the cells of ground so smooth that they hold all its relief. */
export function smoothReachM(
  setup: Setup,
  illumination: Illumination,
  cells: HeightField,
  tiles: readonly TileIndex[],
  [lowestM, highestM]: readonly [number, number],
): number {
  const heightM = effectiveHeightM(
    Math.max(1, lowestM - cells.reliefOf(0, tiles).highestM),
    setup.world.radiusM,
  );
  const cellM = rowCellM(setup, 0.9 * fresnelRadiusM(setup.instrument, heightM));
  const facing = { setup, illumination, cellM, altitudeM: highestM };
  const reachesM = setup.permittivities.map((_, level) =>
    facingReachM(facing, cells, level, tiles, MISSED_SLOPE),
  );
  // Where cells have no data, facets may still have some.
  return reachesM.every((reachM) => reachM > 2 * cellM) ? Math.max(...reachesM) : Infinity;
}
