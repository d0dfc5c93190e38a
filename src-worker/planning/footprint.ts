// What the terrain under one footprint means for a run: its echoes' delays, its gaps, and how far buried rays stray.
import { Viewpoint } from '../clutter/viewpoint';
import type { Look } from '../geometry/look';
import type { GroundPoint } from '../geometry/world';
import { refractiveIndices, type Setup } from '../scattering/setup';
import { greater, lesser, PATCH, PATCH_CELLS, PATCH_VALUES, type Patches } from '../terrain/relief';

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

/** The patches of some tiles that lie within a radius of a centre. */
export interface Surroundings {
  tiles: Patches[];
  center: GroundPoint;
  radiusM: number;
}

function distanceM(patches: Patches, at: number, u: number, v: number): number {
  const du = patches[at + PATCH.u] - u;
  const dv = patches[at + PATCH.v] - v;
  return Math.sqrt(du * du + dv * dv);
}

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
class GroundSums {
  weight = 0;
  weightedM = 0;
  surface = 0;
  buried = 0;

  add(patches: Patches, near: Surroundings, radiusM: number, widthM: number): void {
    const u = near.center[0];
    const v = near.center[1];
    for (let at = 0; at < patches.length; at += PATCH_VALUES) {
      const fromCenterM = distanceM(patches, at, u, v);
      if (!(fromCenterM <= near.radiusM && patches[at + PATCH.surfaceShare] > 0)) continue;
      const fade = 1 - (fromCenterM / (radiusM + widthM)) ** 2;
      const weight = fade > 0 ? patches[at + PATCH.surfaceShare] * fade ** 2 : 0;
      const share = inside(radiusM / widthM, fromCenterM / widthM);
      this.weight += weight;
      this.weightedM += weight * patches[at + PATCH.meanM];
      this.surface += share * patches[at + PATCH.surfaceShare];
      this.buried += share * patches[at + PATCH.buriedShare];
    }
  }
}

export function groundUnder(setup: Setup, near: Surroundings): Ground {
  const [widthM, sums] = [patchWidthM(setup), new GroundSums()];
  const radiusM = Math.max(setup.facets.footprintRadiusM, widthM);
  for (const patches of near.tiles) sums.add(patches, near, radiusM, widthM);
  const possible = patchesInside(radiusM / widthM, near.center[0] / widthM, near.center[1] / widthM);
  return {
    meanM: sums.weight > 0 ? sums.weightedM / sums.weight : undefined,
    surfaceShare: sums.surface / possible,
    buriedShare: sums.buried / possible,
  };
}

/** The sine of the steepest angle from the vertical that a buried ray can take and still get out. */
function steepestRay(setup: Setup, incidenceSine: number, steepest: number): number {
  if (setup.permittivities.length === 1) return 0;
  const indices = refractiveIndices(setup).slice(0, -1);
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

  private readonly view: Viewpoint;
  private readonly top = { x: 0.5, y: 0.5, z: 0.5 };
  /** Any point of a patch lies within this of its top, for any place of the platform. */
  private readonly strayM: number;
  private readonly litM: number;
  private readonly curvature: number;

  constructor(
    setup: Setup,
    look: Look,
    private readonly slackM: number,
  ) {
    this.view = new Viewpoint(look, undefined);
    this.strayM = patchWidthM(setup) / Math.SQRT2 + slackM;
    this.litM = setup.facets.footprintRadiusM + this.strayM;
    this.curvature = 1 / setup.world.radiusM;
  }

  add(patches: Patches, near: Surroundings): void {
    const u = near.center[0];
    const v = near.center[1];
    const { center } = this.view.look;
    for (let at = 0; at < patches.length; at += PATCH_VALUES) {
      if (!(distanceM(patches, at, u, v) <= near.radiusM && patches[at + PATCH.surfaceShare] > 0)) continue;
      this.lowestM = lesser(this.lowestM, patches[at + PATCH.lowestM]);
      this.highestM = greater(this.highestM, patches[at + PATCH.highestM]);
      this.depthM = greater(this.depthM, patches[at + PATCH.depthM]);
      this.opticalDepthM = greater(this.opticalDepthM, patches[at + PATCH.opticalDepthM]);
      this.steepest = greater(this.steepest, patches[at + PATCH.steepest]);
      if (distanceM(patches, at, center[0], center[1]) <= this.litM) this.addEcho(patches, at);
    }
  }

  private addEcho(patches: Patches, at: number): void {
    const { view, top, strayM, slackM } = this;
    top.x = patches[at + PATCH.top];
    top.y = patches[at + PATCH.top + 1];
    top.z = patches[at + PATCH.top + 2];
    view.aim(top);
    const { rangeM, gx, gy, gz, ox, oy, oz, external } = view;
    const upX = patches[at + PATCH.up];
    const upY = patches[at + PATCH.up + 1];
    const upZ = patches[at + PATCH.up + 2];
    const upwards = view.growthM(upX, upY, upZ);
    const sideways = Math.sqrt(Math.abs(gx * gx + gy * gy + gz * gz - upwards * upwards));
    const bendM = strayM * strayM * (1 / rangeM + this.curvature);
    const swingM = lesser(2 * strayM, sideways * strayM + bendM) + (2 + upwards) * slackM;
    const pathM = rangeM * view.growthM(ox, oy, oz);
    const reliefM = 2 * (patches[at + PATCH.highestM] - patches[at + PATCH.lowestM]);
    const cosine = external ? upwards - (ox * upX + oy * upY + oz * upZ) : upwards / 2;
    const sine = Math.sqrt(Math.abs(1 - cosine * cosine)) + (external ? 0 : strayM / rangeM);
    this.earliestM = lesser(this.earliestM, pathM - swingM);
    this.surfaceLatestM = greater(this.surfaceLatestM, pathM + reliefM + swingM);
    this.likelyLatestM = greater(
      this.likelyLatestM,
      pathM + greater(reliefM, 2 * patches[at + PATCH.opticalDepthM]),
    );
    this.incidenceSine = greater(this.incidenceSine, sine);
  }
}

/** Bounds that hold for a platform up to `slackM` away from this one. Undefined where there is no data. */
export function echoSpanOf(
  setup: Setup,
  look: Look,
  near: Surroundings,
  slackM: number,
): EchoSpan | undefined {
  const extremes = new Extremes(setup, look, slackM);
  for (const patches of near.tiles) extremes.add(patches, near);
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
