import { wavelengthM, type Illumination } from '../../src-shared/scenario/scenario';
import type { Look } from '../geometry/look';
import type { World } from '../geometry/world';
import type { Setup } from '../scattering/setup';
import { HeightField } from '../terrain/height-field';
import { Shadows } from '../terrain/shadows';
import type { Terrain } from '../terrain/tiles';
import { clutterGroundOf, incidenceSine, rimWeight, type ClutterGround } from './ground';
import { Overburden } from '../buried/overburden';
import { ThinLayers } from '../buried/thin-layers';

/** Some tiles of cells, with all that their echoes depend on. */
export class ClutterScene {
  readonly ground: ClutterGround;
  readonly world: World;
  readonly field: HeightField;
  overburden: Overburden;
  thin: ThinLayers;
  readonly shadows: Shadows;
  readonly interfaces: number;
  readonly seed: number;

  constructor(
    readonly setup: Setup,
    readonly illumination: Illumination,
    cells: Terrain,
  ) {
    this.ground = clutterGroundOf(setup, illumination);
    this.world = setup.world;
    this.field = new HeightField(cells);
    const sine = incidenceSine(setup, illumination, this.ground.heightM);
    [this.overburden, this.thin] = [new Overburden(setup, sine), new ThinLayers(setup, sine)];
    this.shadows = new Shadows(this.field, setup.world, wavelengthM(setup.instrument));
    this.interfaces = cells.interfaces;
    this.seed = this.ground.seed;
  }

  /** Takes the layers at one look's incidence, in place of the usual one. */
  lightAs({ incidenceSine: sine }: Look): void {
    if (sine)
      [this.overburden, this.thin] = [new Overburden(this.setup, sine), new ThinLayers(this.setup, sine)];
  }

  /** The power that comes as speckle: the diffuse part, and the mirrors' wherever the facets' footprint has faded. */
  specklePower(diffuse: number, mirror: number, distanceM: number): number {
    if (!this.ground.scatters) return 0;
    const outer = rimWeight(this.ground.reach, distanceM) ** 2;
    const inner = mirror > 0 ? rimWeight(this.setup.facets, distanceM) ** 2 : 0;
    return outer * diffuse + Math.max(0, outer - inner) * mirror;
  }
}
