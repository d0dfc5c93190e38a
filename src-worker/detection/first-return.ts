import { range } from 'd3-array';
import type { Pose } from '../geometry/flight';
import { minus, norm } from '../geometry/vector';
import { placeOf, type GroundPoint } from '../geometry/world';
import type { Setup } from '../scattering/setup';
import { PATCH, PATCH_CELLS, PATCH_VALUES, type Patches } from '../terrain/relief';
import { elevationIn, tileAt, tileKey, type Terrain } from '../terrain/tiles';

export interface SurfacePoint {
  point: GroundPoint;
  elevationM: number;
  rangeM: number;
}

/** A patch's middle, and its highest elevation. */
export interface Summit {
  u: number;
  v: number;
  highestM: number;
}

export function summitsOf(patches: Patches): Summit[] {
  return range(0, patches.length, PATCH_VALUES)
    .filter((at) => patches[at + PATCH.surfaceShare] > 0)
    .map((at) => ({
      u: patches[at + PATCH.u],
      v: patches[at + PATCH.v],
      highestM: patches[at + PATCH.highestM],
    }));
}

const COMPASS = [
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 0],
  [-1, -1],
  [0, -1],
  [1, -1],
  [-1, 1],
];

/** The point of the surface in the footprint that is nearest to the platform. Undefined where there is no data. */
export function firstReturn(
  { world, facets }: Setup,
  terrain: Terrain,
  patches: readonly Summit[],
  pose: Pose,
): SurfacePoint | undefined {
  const { sizeM, footprintRadiusM } = facets;
  const rangeTo = (point: GroundPoint, elevationM: number): number =>
    norm(minus(placeOf(world, point, elevationM), pose.position));
  let best: SurfacePoint = { point: pose.nadir, elevationM: NaN, rangeM: Infinity };
  const improves = (point: GroundPoint): boolean => {
    const tile = terrain.tiles.get(tileKey(tileAt(point, sizeM)));
    if (!tile || Math.hypot(point[0] - pose.nadir[0], point[1] - pose.nadir[1]) > footprintRadiusM)
      return false;
    const elevationM = elevationIn(tile, 0, point, sizeM);
    const rangeM = rangeTo(point, elevationM);
    if (rangeM < best.rangeM) best = { point, elevationM, rangeM };
    return best.point === point;
  };
  // No point of a patch is nearer than its highest elevation at its nearest edge.
  const halfM = (PATCH_CELLS / 2) * sizeM;
  const towardsNadir = (center: number, nadir: number): number =>
    Math.min(center + halfM, Math.max(center - halfM, nadir));
  const bounded = patches.map((patch) => ({
    patch,
    leastM: rangeTo(
      [towardsNadir(patch.u, pose.nadir[0]), towardsNadir(patch.v, pose.nadir[1])],
      patch.highestM,
    ),
  }));
  improves(pose.nadir);
  for (const { patch, leastM } of bounded
    .filter(({ leastM }) => leastM < best.rangeM)
    .sort((a, b) => a.leastM - b.leastM)) {
    for (let n = 0; leastM < best.rangeM && n < (PATCH_CELLS + 1) ** 2; n++) {
      improves([
        patch.u - halfM + (n % (PATCH_CELLS + 1)) * sizeM,
        patch.v - halfM + Math.floor(n / (PATCH_CELLS + 1)) * sizeM,
      ]);
    }
  }
  for (let stepM = sizeM / 2; stepM > sizeM / 200;) {
    if (!COMPASS.some(([du, dv]) => improves([best.point[0] + du * stepM, best.point[1] + dv * stepM])))
      stepM /= 2;
  }
  return best.rangeM === Infinity ? undefined : best;
}
