// A first look at the ground under a track, from which the facets are chosen.
import { RADIANS_PER_DEGREE } from '../../../src-shared/constants';
import { InputError } from '../../../src-shared/input-error';
import { topPermittivity } from '../../../src-shared/scenario/grading';
import { LIMITS } from '../../../src-shared/scenario/limits';
import {
  bodyRadiusM,
  instrumentOf,
  wavelengthM,
  type Illumination,
  type ResolvedScenario,
} from '../../../src-shared/scenario/scenario';
import { LEVELS, MODES } from '../../../src-shared/scenario/names';
import { formatCount, formatLength } from '../../../src-shared/units';
import { usualBottom, type Media } from '../../../src-worker/buried/media';
import { poseAt, worldUnder } from '../../../src-worker/geometry/flight';
import { lookFrom, sourceAngles, type SourceGeometry } from '../../../src-worker/geometry/look';
import type { World } from '../../../src-worker/geometry/world';
import { chooseFacets, finestUsefulFacetM, type Site } from '../../../src-worker/planning/facet-choice';
import { facetsPerFootprint } from '../../../src-worker/planning/lighting';
import { fitPlane, mirrorsOf, type Mirror, type Plane } from '../../../src-worker/planning/mirror';
import { refractiveIndices, type Setup } from '../../../src-worker/scattering/setup';
import type { Landform } from '../../../src-worker/terrain/landforms';
import { gridAround, onGrid, stackInterfaces } from './interfaces';
import type { Route } from './routes/course';
import type { Scene } from './scene';
import { surroundingsOf } from './surroundings';

export interface Siting {
  scenario: ResolvedScenario;
  setup: Setup;
  site: Site;
  /** The lowest ground that was seen. */
  datumM: number;
}

const SPOTS = 16;
const SPOT_SIDE = 17;
/** The phase by which a hill's top may curve over one facet. With more, each kink between facets glints. */
const KINK_RADIANS = 0.5;

/** The facets that follow a landform which lies under a medium of this wavelength. */
function landformFacetM({ shape, reliefM, widthM }: Landform, wavelengthAboveM: number): number {
  const curvature = shape === 'hill' ? (8 * Math.LN2 * Math.abs(reliefM)) / widthM ** 2 : 0;
  return Math.min(widthM / 24, Math.sqrt((KINK_RADIANS * wavelengthAboveM) / (4 * Math.PI * curvature)));
}

export function evenlySpread(count: number, most: number): number[] {
  const taken = Math.min(count, most);
  return Array.from({ length: taken }, (_, n) => Math.round((n * (count - 1)) / Math.max(1, taken - 1)));
}

export function belowGroundError(line: number, altitudeM: number, groundM: number): InputError {
  return new InputError(
    `track.altitudeM puts the platform at ${formatLength(altitudeM, 5)} on line ${line}, which is not above the ground there (${formatLength(groundM, 5)}). Raise it: it is in metres above the datum.`,
  );
}

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** Each interface's mirror point under one line, from the planes that fit it over 16 Fresnel radii. */
async function mirrorsAt(
  scene: Scene,
  { ground, flight }: Route,
  world: World,
  media: Media,
  source: SourceGeometry,
  illumination: Illumination,
  line: number,
  groundM: number,
): Promise<Mirror[]> {
  const instrument = instrumentOf(scene.scenario);
  const heightM = flight.altitudeM[line] - groundM;
  const pose = poseAt(world, flight, line);
  const { zenithDeg, azimuthDeg } = sourceAngles(pose, source);
  const { center } = lookFrom(world, pose, illumination, source, groundM);
  const facetM = finestUsefulFacetM(instrument, heightM, world.radiusM);
  const grid = gridAround(center, 40 * facetM, 5);
  const azimuth = flight.heading[line] + azimuthDeg * RADIANS_PER_DEGREE;
  const planes: Plane[] = [];
  for (const heights of await stackInterfaces(scene, ground, {
    ...onGrid(ground, grid, facetM),
    fineScales: 'omitted',
  })) {
    const plane = fitPlane(heights, grid.spacingM);
    if (!plane) break;
    const [[du, dv], cos, sin] = [plane.slope, Math.cos(azimuth), Math.sin(azimuth)];
    planes.push({ ...plane, slope: [du * cos + dv * sin, dv * cos - du * sin] });
  }
  const view = {
    wavelengthM: wavelengthM(instrument),
    heightM,
    bodyRadiusM: world.radiusM,
    zenithDeg: illumination === 'external' ? zenithDeg : undefined,
  };
  return mirrorsOf(view, planes, refractiveIndices(media));
}

/** Of a part of the track, `known.datumM` stands for the ground where the part has none. */
export async function lookAtSite(
  scene: Scene,
  route: Route,
  world: World,
  media: Media,
  source: SourceGeometry,
  known: { spots?: number; datumM?: number } = {},
): Promise<{ site: Site; datumM: number }> {
  const { ground, flight } = route;
  const instrument = instrumentOf(scene.scenario);
  const { radiusM } = world;
  const lines = evenlySpread(flight.fixed ? 1 : flight.lines, known.spots ?? SPOTS);
  const surfaceNear = async (line: number, spacingM: number, side: number): Promise<Float64Array> =>
    (
      await stackInterfaces(
        scene,
        ground,
        onGrid(ground, gridAround([flight.u[line], flight.v[line]], spacingM, side)),
        0,
      )
    )[0];
  const seen: { line: number; groundM: number }[] = [];
  for (const line of lines) {
    const [groundM] = await surfaceNear(line, wavelengthM(instrument), 1);
    if (flight.altitudeM[line] <= groundM) throw belowGroundError(line, flight.altitudeM[line], groundM);
    if (!Number.isNaN(groundM)) seen.push({ line, groundM });
  }
  const datumM =
    seen.length > 0
      ? Math.min(...seen.map(({ groundM }) => groundM))
      : Math.min(known.datumM ?? 0, ...lines.map((line) => flight.altitudeM[line] - 1000));
  const spots = seen.length > 0 ? seen : lines.map((line) => ({ line, groundM: datumM }));
  const mirrors: Site['mirrors'] = { active: [], external: [] };
  for (const illumination of source.isDown ? (['active'] as const) : (['active', 'external'] as const)) {
    for (const { line, groundM } of spots) {
      const found = await mirrorsAt(scene, route, world, media, source, illumination, line, groundM);
      if (found.length > 0) mirrors[illumination].push(found);
    }
  }
  const heightsM = spots.map(({ line, groundM }) => flight.altitudeM[line] - groundM);
  const leastHeightM = Math.min(...heightsM);
  const spacingM = finestUsefulFacetM(instrument, leastHeightM, radiusM);
  const squares: number[] = [];
  for (const { line } of seen) {
    const z = await surfaceNear(line, spacingM, SPOT_SIDE);
    for (let n = 0; n < z.length - SPOT_SIDE; n++) {
      if ((n + 1) % SPOT_SIDE !== 0)
        squares.push(((z[n + 1] - z[n]) ** 2 + (z[n + SPOT_SIDE] - z[n]) ** 2) / 2);
    }
  }
  const rmsSlope = Math.sqrt(mean(squares.filter(Number.isFinite)) || 0) / spacingM;
  const pixelM = Math.min(
    ...scene.scenario.layers.map(({ top }, level) =>
      top.kind === 'landform' && !scene.mirrorsOnly
        ? landformFacetM(
            top,
            wavelengthM(instrument) / Math.sqrt(level > 0 ? usualBottom(media, level - 1)[0] : 1),
          )
        : Infinity,
    ),
    ...scene.dems.map((dem) =>
      dem ? Math.sqrt(dem.description.pixelSizeM[0] * dem.description.pixelSizeM[1]) : Infinity,
    ),
  );
  return {
    site: { leastHeightM, meanHeightM: mean(heightsM), bodyRadiusM: radiusM, rmsSlope, pixelM, mirrors },
    datumM,
  };
}

export function checkFacets({ facets, world }: Setup): void {
  const [size, radius, count] = [
    formatLength(facets.sizeM),
    formatLength(facets.footprintRadiusM),
    facetsPerFootprint({ facets }),
  ];
  if (count > LIMITS.facetsPerFootprint) {
    throw new InputError(
      `facets.sizeM of ${size} puts ${formatCount(count)} facets in a footprint of radius ${radius}, past the limit of ${formatCount(LIMITS.facetsPerFootprint)}. Raise it, or lower facets.footprintRadiusM.`,
    );
  }
  if (facets.footprintRadiusM < facets.sizeM) {
    throw new InputError(
      `facets.footprintRadiusM is ${radius}, less than one facet of ${size}. Raise it (it is in metres), or lower facets.sizeM.`,
    );
  }
  if (facets.footprintRadiusM > world.radiusM) {
    throw new InputError(
      `facets.footprintRadiusM is ${radius}, more than the body's radius of ${formatLength(world.radiusM)}. Lower it.`,
    );
  }
}

/** As if the whole track were one stage, under the scenario's fixed angles. */
export async function siteOf(scene: Scene, route: Route): Promise<Siting> {
  const given = scene.scenario;
  const instrument = instrumentOf(given);
  const world = worldUnder(route.flight, bodyRadiusM(given));
  const media = await surroundingsOf(scene, route, evenlySpread(route.flight.lines, SPOTS));
  const { site, datumM } = await lookAtSite(scene, route, world, media, given.source);
  const facets = chooseFacets(given.facets, instrument, site);
  const output = {
    ...given.output,
    modes: MODES.filter((mode) => given.output.modes.includes(mode)),
    levels: LEVELS.filter((level) => given.output.levels.includes(level)),
  };
  const layers = given.layers.map((layer, index) => ({
    ...layer,
    permittivity: layer.permittivity ?? topPermittivity(layer),
    top:
      layer.top.kind === 'dem'
        ? { ...layer.top, heights: scene.dems[index]?.description.heights }
        : layer.top,
  }));
  const setup: Setup = {
    world,
    instrument,
    facets,
    source: given.source,
    ...media,
  };
  return { scenario: { ...given, instrument, facets, layers, output }, setup, site, datumM };
}
