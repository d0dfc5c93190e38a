// Where the cells of a swath's rows lie.
import { wavelengthM } from '../../src-shared/scenario/scenario';
import { refractiveIndices } from '../scattering/setup';
import type { HeightField } from '../terrain/height-field';
import { gapsM, tilesWithin, type Rectangle, type TileIndex } from '../terrain/tiles';
import type { Aperture } from './aperture';
import type { Swath } from './swath';

const CELLS_PER_FRESNEL_RADIUS = 13;
/**
 * Where the phase turns quickly the grid would alias, and such ground does not face the radar anyway. A cell fades out
 * between these turns to its neighbour.
 */
export const FADE = { across: [0.25, 0.65], along: [0.42, 0.93] } as const;

/** Under this climb rows stay straight, which is quicker: ground four Fresnel radii off moves by a twelfth of a wavelength. */
const LEVEL_CLIMB = 0.02;

/** Further off than this, no slope of an interface or of those above it turns a cell of these tiles towards the radar. */
function facingReachM(
  { setup, segment, illumination }: Swath,
  field: HeightField,
  level: number,
  cellM: number,
  tiles: readonly TileIndex[],
): number {
  const gain = level === 0 ? 1 : Math.max(1, ...refractiveIndices(setup));
  let [slope, lowestM] = [0, 0];
  for (let own = 0; own <= level; own++) {
    const relief = field.reliefOf(own, tiles);
    slope += gain * relief.steepest;
    ({ lowestM } = relief);
  }
  const sine =
    ((FADE.across[1] * wavelengthM(setup.instrument)) / cellM + 2 * slope) /
    (illumination === 'active' ? 2 : 1);
  const heightM = 1.05 * (segment.altitudeAt(segment.middleM) - lowestM);
  return sine < 1 ? Math.max(0, (heightM * sine) / Math.sqrt(1 - sine ** 2)) + 2 * cellM : Infinity;
}

/** The surface is judged tile by tile. A buried cell's ray may pass under the next one. */
function reachOverM(
  swath: Swath,
  field: HeightField,
  level: number,
  cellM: number,
  ground: Rectangle,
): number {
  const abreast = tilesWithin(ground, field.indices, field.spacingM);
  if (level > 0) return facingReachM(swath, field, level, cellM, abreast);
  return abreast.reduce((mostM, index) => {
    const ownM = facingReachM(swath, field, 0, cellM, [index]);
    return gapsM(ground, index, field.spacingM)[1] < ownM ? Math.max(mostM, ownM) : mostM;
  }, 0);
}

/** A climbing platform images a cell once past it, by this times the square of its offset. Rows bend back by as much. */
function bendPerM({ setup, segment, groundM, illumination }: Swath): number {
  if (Math.abs(segment.climb) < LEVEL_CLIMB) return 0;
  const altitudeM = segment.altitudeAt(segment.middleM);
  const heightM = altitudeM - groundM;
  const lift = 1 + (altitudeM + (illumination === 'external' ? heightM : 0)) / setup.world.radiusM;
  return segment.climb / (2 * heightM * lift);
}

/** Of one interface. The kernel takes cells in fours, and needs four unused ones at each end of a row. */
export class RowLayout {
  readonly firstM: number;
  readonly rows: number;
  readonly cellM: number;
  /** For each cell: its offset to the left, and 2R²(1 − cos) of its arc, which is NaN for an unused one. */
  readonly leftM: Float64Array;
  readonly chordsM2: Float64Array;
  /** Those that the rows cross. */
  readonly tiles: TileIndex[];
  /** The way to the left on the ground, and how far a row bends back at the square of its offset. */
  readonly leftU: number;
  readonly leftV: number;
  readonly bendPerM: number;

  constructor(swath: Swath, field: HeightField, level: number, aperture: Aperture) {
    const { setup, segment, view } = swath;
    const { radiusM } = setup.world;
    ({ firstM: this.firstM, count: this.rows } = swath.rowsFor(aperture));
    const cellM = (this.cellM = Math.min(field.spacingM, swath.aperture.fresnelM / CELLS_PER_FRESNEL_RADIUS));
    const [bend, { footprintRadiusM }] = [(this.bendPerM = bendPerM(swath)), setup.facets];
    const halfM = ((this.rows + 1) * view.rowM) / 2;
    const ground = {
      center: segment.nadirAt(this.firstM - view.rowM + halfM),
      heading: segment.heading,
      aheadM: halfM * Math.hypot(segment.du, segment.dv) + Math.abs(bend) * footprintRadiusM ** 2 + cellM,
      asideM: footprintRadiusM + cellM,
    };
    const half = Math.ceil(
      Math.min(footprintRadiusM, reachOverM(swath, field, level, cellM, ground)) / cellM,
    );
    this.tiles = tilesWithin({ ...ground, asideM: (half + 1) * cellM }, field.indices, field.spacingM);
    this.leftM = new Float64Array(4 * (Math.ceil((2 * half + 1) / 4) + 2));
    this.chordsM2 = new Float64Array(this.leftM.length).fill(NaN);
    for (let n = 0; n < this.leftM.length; n++) {
      const leftM = (this.leftM[n] = (n - 4 - half) * cellM);
      const chordM = radiusM === Infinity ? leftM : 2 * radiusM * Math.sin(leftM / 2 / radiusM);
      if (Math.abs(n - 4 - half) <= half) this.chordsM2[n] = chordM ** 2 + (bend * leftM ** 2) ** 2;
    }
    [this.leftU, this.leftV] = [-Math.sin(segment.heading), Math.cos(segment.heading)];
  }

  /** From the nadir of its row, along each axis of the ground, of a point that far to the left. */
  offsetU(leftM: number): number {
    return leftM * (this.leftU - this.bendPerM * leftM * this.leftV);
  }

  offsetV(leftM: number): number {
    return leftM * (this.leftV + this.bendPerM * leftM * this.leftU);
  }
}
