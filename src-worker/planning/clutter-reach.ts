// How far out ground gives clutter that matters, and the cells that it is cut into.
import { fresnelRadiusM } from '../../src-shared/scenario/scenario';
import type { Rim } from '../clutter/ground';
import { pathVia, type Look } from '../geometry/look';
import { placeOf } from '../geometry/world';
import type { Setup } from '../scattering/setup';
import { effectiveHeightM, rounded } from './facet-choice';

/** Clutter is simulated this long past the deepest echo, and at least this long past the surface's. */
const CLUTTER_DELAY = { pastDeepestS: 10e-6, leastS: 25e-6 };
const TAPER = 0.15;
const CELLS_A_RADIUS = 220;

export function clutterDelayFor(deepestS: number): number {
  return Math.ceil(1e6 * Math.max(CLUTTER_DELAY.leastS, deepestS + CLUTTER_DELAY.pastDeepestS)) / 1e6;
}

/** The distance from the footprint's centre beyond which all level ground answers at least this much later, or is out of sight. `physics` is a stored run's revision. */
export function radiusForPathM(
  { world }: Setup,
  look: Look,
  groundM: number,
  laterM: number,
  physics = Infinity,
): number {
  const pathAt = (radiusM: number, radians: number): number =>
    pathVia(
      look,
      placeOf(
        world,
        [look.center[0] + radiusM * Math.cos(radians), look.center[1] + radiusM * Math.sin(radians)],
        groundM,
      ),
    );
  const heightM = look.pose.altitudeM - groundM;
  const horizonM = world.radiusM * Math.min(0.7, Math.acos(1 / (1 + heightM / world.radiusM))) || Infinity;
  // Under a low source, flat ground towards it answers hardly any later, however far off. A sphere curves away.
  const mostM = (world.radiusM === Infinity || physics < 3 ? 4 : 16) * Math.sqrt(laterM * (heightM + laterM));
  let [near, far] = [0, Math.min(horizonM, mostM)];
  for (let step = 0; step < 30; step++) {
    const middle = (near + far) / 2;
    const earliestM = Math.min(...Array.from({ length: 16 }, (_, n) => pathAt(middle, (n * Math.PI) / 8)));
    [near, far] = earliestM - pathAt(0, 0) < laterM ? [middle, far] : [near, middle];
  }
  return far;
}

/** At full weight out to `radiusM`, and wherever the facets have any. */
export function rimAround({ facets }: Setup, radiusM: number): Rim {
  const fullM = Math.max(radiusM, facets.footprintRadiusM);
  return { footprintRadiusM: Math.ceil(fullM / (1 - TAPER) / 100) * 100, taper: TAPER };
}

/** For the pulse's reach. A wider one, such as an external wave's, doubles it as need be. */
export function cellSizeM(
  { instrument, facets, world }: Setup,
  heightM: number,
  pulse: Rim,
  own: Rim,
): number {
  const fresnelM = fresnelRadiusM(instrument, effectiveHeightM(heightM, world.radiusM));
  const wantedM = Math.max(
    Math.min(fresnelM / 5, pulse.footprintRadiusM / 25),
    pulse.footprintRadiusM / CELLS_A_RADIUS,
  );
  let cellM = Math.max(facets.sizeM, rounded(wantedM));
  while (own.footprintRadiusM / cellM > 1.3 * CELLS_A_RADIUS) cellM *= 2;
  return cellM;
}

/** `detailM` is the finest scale of the meshed relief. The narrowest lobe must still span a cell. */
export function focusCellSizeM(
  { instrument, world }: Setup,
  heightM: number,
  reach: Rim,
  cellM: number,
  detailM: number,
): number {
  const fresnelM = fresnelRadiusM(instrument, effectiveHeightM(heightM, world.radiusM));
  const largestM = Math.min(0.62 * fresnelM, detailM / 3, reach.footprintRadiusM / 40);
  return cellM * Math.max(1, Math.floor(largestM / cellM));
}
