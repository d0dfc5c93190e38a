// Where the cells of a swath's rows lie.
import type { HeightField } from '../terrain/height-field';
import { gapsM, tilesWithin, type Rectangle, type TileIndex } from '../terrain/tiles';
import type { Aperture } from './aperture';
import { facingReachM, rowCellM } from './facing-reach';
import type { Swath } from './swath';

/** Under this climb rows stay straight, which is quicker: ground four Fresnel radii off moves by a twelfth of a wavelength. */
const LEVEL_CLIMB = 0.02;

/** The surface is judged tile by tile. A buried cell's ray may pass under the next one. */
function reachOverM(
  swath: Swath,
  field: HeightField,
  level: number,
  cellM: number,
  ground: Rectangle,
): number {
  const { setup, illumination, segment } = swath;
  const facing = { setup, illumination, cellM, altitudeM: segment.altitudeAt(segment.middleM) };
  const abreast = tilesWithin(ground, field.indices, field.spacingM);
  if (level > 0) return facingReachM(facing, field, level, abreast);
  return abreast.reduce((mostM, index) => {
    const ownM = facingReachM(facing, field, 0, [index]);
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
  private readonly leftU: number;
  private readonly leftV: number;
  private readonly bendPerM: number;

  constructor(swath: Swath, field: HeightField, level: number, aperture: Aperture) {
    const { setup, segment, view } = swath;
    const { radiusM } = setup.world;
    ({ firstM: this.firstM, count: this.rows } = swath.rowsFor(aperture));
    const cellM = (this.cellM = rowCellM(setup, swath.aperture.fresnelM));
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
