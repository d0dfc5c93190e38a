// What the terrain under one footprint means for a run: its echoes' delays, its gaps, and how far buried rays stray.
import { Viewpoint } from '../clutter/viewpoint';
import type { Look } from '../geometry/look';
import { basisAt, placeOf, type GroundPoint, type World } from '../geometry/world';
import { refractiveIndices, type Setup } from '../scattering/setup';
import { PATCH_CELLS, type Patch } from '../terrain/relief';

export interface Ground {
  /** Undefined where the footprint holds no data. */
  meanM?: number;
  /** Shares of the footprint that have data at the surface, and at every interface. */
  surfaceShare: number;
  buriedShare: number;
}

export interface EchoSpan {
  /** No echo comes before or after these paths. */
  earliestM: number;
  latestM: number;
  /** The last echo, if rays ran straight down. */
  likelyLatestM: number;
  reachM: number;
  depthM: number;
  lowestM: number;
  highestM: number;
  sloped: boolean;
}

const patchWidthM = (setup: Setup): number => PATCH_CELLS * setup.facets.sizeM;
const distanceM = (patch: Patch, { center }: Look): number =>
  Math.sqrt((patch.u - center[0]) ** 2 + (patch.v - center[1]) ** 2);

/** The share of a patch that lies inside a footprint. Both lengths are in patch widths. */
function inside(radius: number, fromCenter: number): number {
  const share = radius - fromCenter + 0.5;
  return share < 0 ? 0 : share > 1 ? 1 : share;
}

/** The same, summed over all the patches that there could be about (u, v). */
function patchesInside(radius: number, u: number, v: number): number {
  let possible = 0;
  for (let j = Math.floor(v - radius - 1); j <= v + radius + 1; j++) {
    for (let i = Math.floor(u - radius - 1); i <= u + radius + 1; i++)
      possible += inside(radius, Math.sqrt((i + 0.5 - u) ** 2 + (j + 0.5 - v) ** 2));
  }
  return possible;
}

/** Patches are weighted smoothly by distance, so that the result glides as the footprint moves. */
export function groundUnder(setup: Setup, look: Look, patches: readonly Patch[]): Ground {
  const widthM = patchWidthM(setup);
  const radiusM = Math.max(setup.facets.footprintRadiusM, widthM);
  let total = 0;
  let sumM = 0;
  let surface = 0;
  let buried = 0;
  for (let n = 0; n < patches.length; n++) {
    const patch = patches[n];
    const fromCenterM = distanceM(patch, look);
    const weight = patch.surfaceShare * Math.max(0, 1 - (fromCenterM / (radiusM + widthM)) ** 2) ** 2;
    const share = inside(radiusM / widthM, fromCenterM / widthM);
    total += weight;
    sumM += weight * patch.meanM;
    surface += share * patch.surfaceShare;
    buried += share * patch.buriedShare;
  }
  const possible = patchesInside(radiusM / widthM, look.center[0] / widthM, look.center[1] / widthM);
  return {
    meanM: total > 0 ? sumM / total : undefined,
    surfaceShare: surface / possible,
    buriedShare: buried / possible,
  };
}

function place(patch: Patch, world: World): void {
  const point: GroundPoint = [patch.u, patch.v];
  ({ 0: patch.x, 1: patch.y, 2: patch.z } = placeOf(world, point, patch.highestM));
  ({ 0: patch.upX, 1: patch.upY, 2: patch.upZ } = basisAt(world, point).up);
}

/** The sine of the steepest angle from the vertical that a buried ray can take and still get out. */
function steepestRay(setup: Setup, incidenceSine: number, steepest: number): number {
  const indices = refractiveIndices(setup).slice(0, -1);
  if (indices.length === 0) return 0;
  // Snell's law keeps n·sin θ, except that each sloping interface may add twice its slope times n.
  const tilt = Math.max(...indices) * steepest;
  return Math.min(
    0.9,
    Math.min(incidenceSine + 2 * setup.permittivities.length * tilt, 1 + tilt) / Math.min(...indices),
  );
}

/** The extremes of some patches, and of the echoes of those in the footprint. */
class Extremes {
  lowestM = Infinity;
  highestM = -Infinity;
  depthM = 0;
  opticalDepthM = 0;
  steepest = 0;
  earliestM = Infinity;
  surfaceLatestM = -Infinity;
  likelyLatestM = -Infinity;
  incidenceSine = 0;

  addRelief(patch: Patch): void {
    if (patch.lowestM < this.lowestM) this.lowestM = patch.lowestM;
    if (patch.highestM > this.highestM) this.highestM = patch.highestM;
    if (patch.depthM > this.depthM) this.depthM = patch.depthM;
    if (patch.opticalDepthM > this.opticalDepthM) this.opticalDepthM = patch.opticalDepthM;
    if (patch.steepest > this.steepest) this.steepest = patch.steepest;
  }

  /** Any point of the patch lies within `strayM` of its top, for a platform that is up to `slackM` away. */
  addEcho(patch: Patch, view: Viewpoint, radiusM: number, strayM: number, slackM: number): void {
    view.aim(patch);
    const { rangeM, gx, gy, gz, ox, oy, oz, external } = view;
    const { upX, upY, upZ } = patch;
    const upwards = view.growthM(upX, upY, upZ);
    const sideways = Math.sqrt(Math.abs(gx * gx + gy * gy + gz * gz - upwards * upwards));
    const bendM = strayM ** 2 * (1 / rangeM + 1 / radiusM);
    const swingM = Math.min(2 * strayM, sideways * strayM + bendM) + (2 + upwards) * slackM;
    const pathM = rangeM * view.growthM(ox, oy, oz);
    const reliefM = 2 * (patch.highestM - patch.lowestM);
    const likelyM = pathM + Math.max(reliefM, 2 * patch.opticalDepthM);
    const cosine = external ? upwards - (ox * upX + oy * upY + oz * upZ) : upwards / 2;
    const sine = Math.sqrt(Math.abs(1 - cosine * cosine)) + (external ? 0 : strayM / rangeM);
    if (pathM - swingM < this.earliestM) this.earliestM = pathM - swingM;
    if (pathM + reliefM + swingM > this.surfaceLatestM) this.surfaceLatestM = pathM + reliefM + swingM;
    if (likelyM > this.likelyLatestM) this.likelyLatestM = likelyM;
    if (sine > this.incidenceSine) this.incidenceSine = sine;
  }
}

function extremesOf(setup: Setup, look: Look, patches: readonly Patch[], slackM: number): Extremes {
  const { world, facets } = setup;
  const view = new Viewpoint(look, undefined);
  const extremes = new Extremes();
  const cornerM = patchWidthM(setup) / Math.SQRT2;
  for (let n = 0; n < patches.length; n++) {
    const patch = patches[n];
    extremes.addRelief(patch);
    if (distanceM(patch, look) > facets.footprintRadiusM + cornerM + slackM) continue;
    if (Number.isNaN(patch.x)) place(patch, world);
    extremes.addEcho(patch, view, world.radiusM, cornerM + slackM, slackM);
  }
  return extremes;
}

/** Bounds that hold for a platform up to `slackM` away from this one. Undefined where there is no data. */
export function echoSpanOf(
  setup: Setup,
  look: Look,
  patches: readonly Patch[],
  slackM: number,
): EchoSpan | undefined {
  const extremes = extremesOf(setup, look, patches, slackM);
  const { earliestM, likelyLatestM, depthM, lowestM, highestM, steepest, incidenceSine } = extremes;
  if (earliestM === Infinity) return undefined;
  const sine = steepestRay(setup, incidenceSine + depthM / setup.world.radiusM, steepest);
  const secant = 1 / Math.sqrt(1 - sine ** 2);
  const reachM = 2 * depthM * sine * secant;
  const latestM =
    extremes.surfaceLatestM +
    2 * extremes.opticalDepthM * secant +
    reachM * Math.min(1, incidenceSine + steepest);
  return { earliestM, latestM, likelyLatestM, reachM, depthM, lowestM, highestM, sloped: steepest > 0 };
}
