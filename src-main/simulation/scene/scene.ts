import { RADIANS_PER_DEGREE } from '../../../src-shared/constants';
import { InputError } from '../../../src-shared/input-error';
import { bodyRadiusM, type Scenario } from '../../../src-shared/scenario/scenario';
import { formatLength } from '../../../src-shared/units';
import { minus } from '../../../src-worker/geometry/vector';
import { isMirrorsOnly } from '../../../src-worker/scattering/setup';
import { openDem, type Dem } from '../../inputs/dems/dem';
import { resolveInput } from '../../files/input-path';
import type { LocatedScenario } from '../../files/scenario-file';
import { directionOf } from '../../inputs/tracks/sphere';
import { datumsOf, sameBody, type Datums } from './datums';
import { frameFor, GlobeFrame, type Ellipsoid } from './globe';
import { flatGround, globeGround, pairsOf, type Ground } from './ground';

/** A scenario's DEMs, opened, and the map that they define. */
export interface Scene {
  scenario: Scenario;
  folder: string;
  part?: LocatedScenario['part'];
  physics?: LocatedScenario['physics'];
  /** By layer. */
  dems: (Dem | undefined)[];
  /** The uppermost DEM, whose CRS is the map's. */
  mapDem?: Dem;
  /** Absent where the map has no longitude and latitude. */
  ellipsoid?: Ellipsoid;
  datums: Datums;
  /** Whether facets are mirrors and no other ground counts, as in the published model. */
  mirrorsOnly: boolean;
  /** Whether a short track from kernels is flown level, at the altitude of its start. */
  holdsAltitude?: boolean;
  warnings: string[];
  toLonLat(mapXy: Float64Array): Promise<Float64Array>;
  toMap(lonLat: Float64Array): Promise<Float64Array>;
  /** The ground that suits a track through these longitudes and latitudes; without them, the map's own. */
  groundFor(lonLat?: Float64Array): Promise<Ground>;
  close(): Promise<void>;
}

export interface SceneSource extends LocatedScenario, Pick<Scene, 'holdsAltitude'> {
  /** A batch of runs brings its own way to open DEMs, which keeps them open. */
  openDem?: typeof openDem;
}

async function openDems({
  scenario,
  folder,
  openDem: open = openDem,
}: SceneSource): Promise<(Dem | undefined)[]> {
  const dems: (Dem | undefined)[] = [];
  try {
    for (const [index, { top }] of scenario.layers.entries()) {
      dems.push(
        top.kind === 'dem'
          ? await open(resolveInput(folder, top.path, `layers[${index}].top.path`), top)
          : undefined,
      );
    }
    const first = dems.findIndex(Boolean);
    const odd = dems.findIndex(
      (dem) => dem && !dem.description.ellipsoid !== !dems[first]?.description.ellipsoid,
    );
    if (odd >= 0) {
      throw new InputError(
        `Only one of layers[${first}].top.path and layers[${odd}].top.path has a coordinate system, so they cannot be laid over each other. Give both one, with gdal_translate -a_srs.`,
      );
    }
    return dems;
  } catch (error) {
    await Promise.all(dems.map((dem) => dem?.close()));
    throw error;
  }
}

function* demWarnings({ layers }: Scenario, dems: Scene['dems'], ellipsoid?: Ellipsoid): Generator<string> {
  for (const [index, dem] of dems.entries()) {
    yield* (dem?.description.warnings ?? []).map((warning) => `layers[${index}].top: ${warning}`);
    const ownM = dem?.description.ellipsoid?.equatorialRadiusM;
    const { top } = layers[index];
    if (ownM && ellipsoid && top.kind === 'dem' && !sameBody(ownM, ellipsoid.equatorialRadiusM)) {
      yield `${top.path} is of a body of radius ${formatLength(ownM, 4)}, and the DEM above it of one of ${formatLength(ellipsoid.equatorialRadiusM, 4)}. They are matched by longitude and latitude.`;
    }
  }
}

function localGround(dem?: Dem): Ground {
  if (!dem) return flatGround([0, 0], [0, 0]);
  const { mapBounds, width, height } = dem.description;
  const { minX, maxX, minY, maxY } = mapBounds;
  // A vertex on a pixel's centre lets facets of the pixel's size keep the DEM's own values.
  const node = (least: number, most: number, pixels: number): number =>
    least + ((most - least) * (Math.floor(pixels / 2) + 0.5)) / pixels;
  return flatGround(
    [node(minX, maxX, width), node(minY, maxY, height)],
    [(minX + maxX) / 2, (minY + maxY) / 2],
  );
}

/** Centred on the DEM, with u along the map's x. */
async function homeFrame(ellipsoid: Ellipsoid, dem?: Dem): Promise<GlobeFrame> {
  if (!dem) return new GlobeFrame(ellipsoid, directionOf(0, 0));
  const { minX, maxX, minY, maxY } = dem.description.mapBounds;
  const [x, y, step] = [(minX + maxX) / 2, (minY + maxY) / 2, (maxX - minX) * 1e-4];
  const [center, west, east] = pairsOf(
    await dem.toLonLat(Float64Array.of(x, y, x - step, y, x + step, y)),
  ).map(([lon, lat]) => directionOf(lon, lat));
  return new GlobeFrame(ellipsoid, center, minus(east, west));
}

export async function openScene(located: SceneSource): Promise<Scene> {
  const { scenario, folder } = located;
  const dems = await openDems(located);
  const mapDem = dems.find(Boolean);
  const radiusM = bodyRadiusM(scenario);
  const sphere = radiusM === Infinity ? undefined : { equatorialRadiusM: radiusM, polarRadiusM: radiusM };
  const ellipsoid = mapDem ? (mapDem.description.ellipsoid ?? undefined) : sphere;
  const close = async (): Promise<void> => void (await Promise.all(dems.map((dem) => dem?.close())));
  let datums: Datums;
  try {
    datums = datumsOf(
      located,
      dems.map((dem) => dem?.description),
      ellipsoid,
    );
  } catch (error) {
    await close();
    throw error;
  }
  // With no DEM, the map of a round body is metres along its equator and its meridians.
  const scaled = async (xy: Float64Array, factor: number): Promise<Float64Array> => {
    if (!ellipsoid)
      throw new InputError(
        'This map has no longitude and latitude. Load a DEM with a coordinate system, or choose a round body.',
      );
    return xy.map((value) => value * factor);
  };
  return {
    scenario,
    folder,
    part: located.part,
    physics: located.physics,
    dems,
    mapDem,
    ellipsoid,
    holdsAltitude: located.holdsAltitude,
    mirrorsOnly: isMirrorsOnly(scenario),
    datums,
    warnings: [...(located.warnings ?? []), ...demWarnings(scenario, dems, ellipsoid), ...datums.warnings],
    toLonLat: (xy) => mapDem?.toLonLat(xy) ?? scaled(xy, 1 / (radiusM * RADIANS_PER_DEGREE)),
    toMap: (lonLat) => mapDem?.toMap(lonLat) ?? scaled(lonLat, radiusM * RADIANS_PER_DEGREE),
    async groundFor(lonLat) {
      if (!ellipsoid || !(mapDem || lonLat)) return localGround(mapDem);
      const home = await homeFrame(ellipsoid, mapDem);
      const frame = lonLat
        ? frameFor(
            ellipsoid,
            home,
            pairsOf(lonLat).map(([lon, lat]) => directionOf(lon, lat)),
          )
        : home;
      return globeGround(ellipsoid, frame, home);
    },
    close,
  };
}
