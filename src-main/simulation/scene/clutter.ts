// The ground as clutter: how far it reaches, its statistical relief and its targets.
import { createHash } from 'node:crypto';
import { median, quantile } from 'd3-array';
import { LIGHT_SPEED_MPS } from '../../../src-shared/constants';
import { hasRelief, wavelengthM, type Illumination } from '../../../src-shared/scenario/scenario';
import type { ClutterGround, Rim, Target } from '../../../src-worker/clutter/ground';
import { Overburden } from '../../../src-worker/buried/overburden';
import { PointEcho } from '../../../src-worker/clutter/targets';
import { mostOver } from '../../../src-worker/geometry/flight';
import {
  cellSizeM,
  clutterDelayFor,
  focusCellSizeM,
  radiusForPathM,
  rimAround,
} from '../../../src-worker/planning/clutter-reach';
import type { Survey } from '../../../src-worker/planning/survey';
import { splitSpectrum, type SpectralLine } from '../../../src-worker/roughness/measured';
import { fineRings, noRings, type Relief } from '../../../src-worker/roughness/spectra';
import { greatestIndices, type Setup } from '../../../src-worker/scattering/setup';
import { reliefOf } from '../../../src-worker/terrain/roughness';
import {
  averagedWidthM,
  localRoughness,
  measureSpectrum,
  pixelOfM,
  placesNear,
  type LocalRoughness,
} from './dem-relief';
import { gridAround, onGrid, stackInterfaces } from './interfaces';
import type { Route } from './routes/course';
import type { Scene } from './scene';
import { evenlySpread } from './site';
import { placeTargets } from './targets';

/** The outer scale of self-affine fine roughness on an interface with no DEM. */
const OUTER_SCALE_M = 1000;
const SPOTS = 16;

interface ClutterScope {
  targets: Target[];
  clutterDelayS?: number;
}

export const defaultOuterScaleM = (dem: Scene['mapDem']): number =>
  dem ? 2 * Math.max(...dem.description.pixelSizeM) : OUTER_SCALE_M;

/** Whether any ground scatters away from the mirror direction. */
export const scatters = ({ scenario, mirrorsOnly }: Scene): boolean => hasRelief(scenario) && !mirrorsOnly;

/** The spectra of the DEMs, each measured when it is first needed. */
export class DemSpectra {
  private readonly measured = new Map<number, Promise<SpectralLine[]>>();

  constructor(
    private readonly scene: Scene,
    private readonly route: Route,
    private readonly setup: Setup,
  ) {}

  of(level: number): Promise<SpectralLine[]> {
    const [dem, { facets, instrument }] = [this.scene.dems[level], this.setup];
    if (!dem || this.scene.mirrorsOnly) return Promise.resolve([]);
    const places = placesNear(this.route.flight, facets.footprintRadiusM / 2);
    const spectrum =
      this.measured.get(level) ??
      measureSpectrum(dem, this.route.ground, places, 3 * facets.sizeM, wavelengthM(instrument) / 4);
    this.measured.set(level, spectrum);
    return spectrum;
  }

  /** Of the surface, where its DEM is finer than the facets. */
  async localRoughness(): Promise<LocalRoughness | undefined> {
    const [[dem], { sizeM }] = [this.scene.dems, this.setup.facets];
    const spectrum = dem && averagedWidthM(dem, sizeM) > 0 ? await this.of(0) : [];
    return dem && spectrum.length > 0 ? localRoughness(dem, this.route.ground, sizeM, spectrum) : undefined;
  }
}

async function reliefsOf(
  scene: Scene,
  spectra: DemSpectra,
  facetM: number,
  cellM: number,
): Promise<Relief[]> {
  const { layers } = scene.scenario;
  const reliefs: Relief[] = [];
  for (const [level, { top }] of layers.entries()) {
    const interfaces = [level];
    while (layers[level + interfaces.length]?.top.kind === 'parallel')
      interfaces.push(level + interfaces.length);
    const dem = scene.dems[level];
    if (top.roughness) reliefs.push({ interfaces, local: false, ...reliefOf(top.roughness, facetM, cellM) });
    if (top.fineRoughness) {
      const unmeshed = fineRings(top.fineRoughness, defaultOuterScaleM(dem));
      reliefs.push({ interfaces: [level], local: false, meshed: noRings(), unmeshed });
    }
    if (dem && averagedWidthM(dem, cellM) > 0) {
      const [facets, cells] = [facetM, cellM].map((spacingM) => ({
        spacingM,
        boxM: averagedWidthM(dem, spacingM),
      }));
      reliefs.push({
        interfaces,
        local: level === 0 && facets.boxM > 0,
        ...splitSpectrum(await spectra.of(level), facets, cells),
      });
    }
  }
  return reliefs;
}

/** The scale below which no interface has any meshed relief; none for a run that takes no shortcut. */
function detailM({ scenario, dems }: Scene): number {
  if (scenario.sar?.method === 'backProjection') return 0;
  return Math.min(
    ...scenario.layers.map(({ top }, level) => {
      if (top.roughness || top.kind === 'landform') return 0;
      return dems[level] ? pixelOfM(dems[level]) : Infinity;
    }),
  );
}

/** How long after the surface's echo the deepest interface or target answers. */
function deepestS(survey: Survey, nadirM: Float64Array[], targets: readonly Target[]): number {
  const { setup, flight, datumM } = survey;
  const indices = greatestIndices(setup);
  const layersM = mostOver(flight.lines, (line) =>
    nadirM.reduce(
      (sum, _, level) =>
        sum + (2 * indices[level - 1] * (nadirM[level - 1]?.[line] - nadirM[level][line]) || 0),
      0,
    ),
  );
  const targetsM = targets.map((target) => {
    const awayM = (line: number): number =>
      Math.hypot(flight.u[line] - target.point[0], flight.v[line] - target.point[1]);
    const line = evenlySpread(flight.lines, 512).reduce((best, other) =>
      awayM(other) < awayM(best) ? other : best,
    );
    const laterM =
      new PointEcho(setup, target).seenFrom(survey.look('active', line)).pathM -
      2 * (flight.altitudeM[line] - (nadirM[0][line] || datumM));
    // One that answers after the receive window has closed is never seen.
    return laterM < setup.instrument.receiveWindowS * LIGHT_SPEED_MPS ? laterM : 0;
  });
  return Math.max(layersM, ...targetsM) / LIGHT_SPEED_MPS;
}

/** High ground far off answers as early as level ground nearer by. Gives how much higher it usually stands. */
async function reliefAroundM(
  scene: Scene,
  { ground, flight }: Route,
  surfaceM: Float64Array,
  radiusM: number,
): Promise<number> {
  const risesM: number[] = [];
  for (const line of evenlySpread(flight.fixed ? 1 : flight.lines, SPOTS)) {
    const grid = gridAround([flight.u[line], flight.v[line]], radiusM / 2, 5);
    const [heightsM] = await stackInterfaces(
      scene,
      ground,
      { ...onGrid(ground, grid, 0), fineScales: 'omitted' },
      0,
    );
    risesM.push(Math.max(0, ...heightsM.map((heightM) => heightM - surfaceM[line] || 0)));
  }
  return quantile(risesM, 0.8) ?? 0;
}

/** What all stages share: the targets, and the delay that ground counts to, where that is not the footprint's. */
export async function clutterScopeOf(
  scene: Scene,
  { ground }: Route,
  survey: Survey,
  nadirM: Float64Array[],
): Promise<ClutterScope> {
  const { facets: given } = scene.scenario;
  const targets = await placeTargets(scene, ground, survey.tiles, survey.setup.facets.sizeM);
  const farGround = (scatters(scene) || targets.length > 0) && given.footprintRadiusM === undefined;
  const clutterDelayS =
    given.clutterDelayS ?? (farGround ? clutterDelayFor(deepestS(survey, nadirM, targets)) : undefined);
  return { targets, clutterDelayS };
}

/** Of one stage. `survey` is of its facets, along its part of the route. */
export async function clutterOf(
  scene: Scene,
  route: Route,
  survey: Survey,
  spectra: DemSpectra,
  nadirM: Float64Array[],
  illuminations: readonly Illumination[],
  { targets, clutterDelayS }: ClutterScope,
): Promise<NonNullable<Setup['clutter']>> {
  const { setup, flight, datumM } = survey;
  const { seed } = scene.scenario;
  const lines = evenlySpread(flight.lines, 4 * SPOTS);
  const groundAt = (line: number): number => (Number.isNaN(nadirM[0][line]) ? datumM : nadirM[0][line]);
  const heightAt = (line: number): number => flight.altitudeM[line] - groundAt(line);
  const highest = lines.reduce((best, line) => (heightAt(line) > heightAt(best) ? line : best));
  const radiusM = (illumination: Illumination, laterM: number): number =>
    radiusForPathM(
      setup,
      survey.look(illumination, highest, groundAt(highest)),
      groundAt(highest),
      laterM,
      scene.physics,
    );
  const levelM = (clutterDelayS ?? 0) * LIGHT_SPEED_MPS;
  const riseM = levelM > 0 ? await reliefAroundM(scene, route, nadirM[0], radiusM('active', levelM)) : 0;
  const { footprintRadiusM, taper, sizeM } = setup.facets;
  const reachOf = (illumination: Illumination): Rim =>
    levelM > 0
      ? rimAround(setup, radiusM(illumination, levelM + Math.min(levelM, 2 * riseM)))
      : { footprintRadiusM, taper };
  const heightM = median(lines, heightAt) ?? 0;
  const overburden = new Overburden(setup, 0);
  const apparentDepthsM = nadirM.map(
    (_, level) =>
      median(
        lines,
        (line) =>
          overburden.measure(
            nadirM.map((values) => values[line]),
            level,
          ).apparentDepthM,
      ) ?? 0,
  );
  const grounds: Partial<Record<Illumination, ClutterGround>> = {};
  for (const illumination of illuminations) {
    const reach = reachOf(illumination);
    const cellM = cellSizeM(setup, heightM, reachOf('active'), reach);
    const reliefs = scatters(scene) ? await reliefsOf(scene, spectra, sizeM, cellM) : [];
    const content = {
      scatters: scatters(scene),
      cellM,
      focusCellM: focusCellSizeM(setup, heightM, reach, cellM, detailM(scene)),
      reach,
      reliefs,
      targets,
      heightM,
      apparentDepthsM,
      seed,
    };
    const key = createHash('sha256')
      .update(JSON.stringify([illumination, setup, content]))
      .digest('hex');
    grounds[illumination] = { key, ...content };
  }
  return grounds;
}
