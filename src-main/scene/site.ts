// A first look at the ground under a track, from which the facets are chosen.
import { InputError } from '../../src-shared/input-error';
import { LIMITS } from '../../src-shared/scenario/limits';
import {
  bodyRadiusM,
  instrumentOf,
  wavelengthM,
  type ResolvedScenario,
} from '../../src-shared/scenario/scenario';
import { LEVELS, MODES } from '../../src-shared/scenario/schema';
import { formatCount, formatLength } from '../../src-shared/units';
import { worldUnder } from '../../src-worker/geometry/flight';
import { chooseFacets, finestUsefulFacetM, type Site } from '../../src-worker/planning/facet-choice';
import { facetsPerFootprint } from '../../src-worker/planning/lighting';
import type { Setup } from '../../src-worker/scattering/setup';
import { gridAround, onGrid, stackInterfaces } from './interfaces';
import type { Route } from './routes/course';
import type { Scene } from './scene';

export interface Siting {
  scenario: ResolvedScenario;
  setup: Setup;
  site: Site;
  /** The lowest ground that was seen. */
  datumM: number;
}

const SPOTS = 16;
const SPOT_SIDE = 17;

export function evenlySpread(count: number, most: number): number[] {
  const taken = Math.min(count, most);
  return Array.from({ length: taken }, (_, n) => Math.round((n * (count - 1)) / Math.max(1, taken - 1)));
}

export function belowGroundError(line: number, altitudeM: number, groundM: number): InputError {
  return new InputError(
    `track.altitudeM puts the platform at ${formatLength(altitudeM, 5)} on line ${line}, which is not above the ground there (${formatLength(groundM, 5)}). Raise it: it is in metres above elevation zero.`,
  );
}

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

async function lookAtSite(scene: Scene, { ground, flight }: Route): Promise<{ site: Site; datumM: number }> {
  const instrument = instrumentOf(scene.scenario);
  const radiusM = bodyRadiusM(scene.scenario);
  const lines = evenlySpread(flight.fixed ? 1 : flight.lines, SPOTS);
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
      : Math.min(0, ...lines.map((line) => flight.altitudeM[line] - 1000));
  const heightsM = (seen.length > 0 ? seen : lines.map((line) => ({ line, groundM: datumM }))).map(
    ({ line, groundM }) => flight.altitudeM[line] - groundM,
  );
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
    ...scene.dems.map((dem) =>
      dem ? Math.sqrt(dem.description.pixelSizeM[0] * dem.description.pixelSizeM[1]) : Infinity,
    ),
  );
  return {
    site: { leastHeightM, meanHeightM: mean(heightsM), bodyRadiusM: radiusM, rmsSlope, pixelM },
    datumM,
  };
}

function checkFacets({ facets, world }: Setup): void {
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

export async function siteOf(scene: Scene, route: Route): Promise<Siting> {
  const given = scene.scenario;
  const instrument = instrumentOf(given);
  const { site, datumM } = await lookAtSite(scene, route);
  const facets = chooseFacets(given.facets, instrument, site);
  const output = {
    ...given.output,
    modes: MODES.filter((mode) => given.output.modes.includes(mode)),
    levels: LEVELS.filter((level) => given.output.levels.includes(level)),
  };
  const layers = given.layers.map((layer, index) =>
    layer.top.kind === 'dem'
      ? { ...layer, top: { ...layer.top, heights: scene.dems[index]?.description.heights } }
      : layer,
  );
  const setup: Setup = {
    world: worldUnder(route.flight, site.bodyRadiusM),
    instrument,
    facets,
    source: given.source,
    permittivities: layers.map(({ permittivity }) => permittivity),
  };
  checkFacets(setup);
  return { scenario: { ...given, instrument, facets, layers, output }, setup, site, datumM };
}
