import { LIGHT_SPEED_MPS } from '../../src-shared/constants';
import type { Illumination } from '../../src-shared/scenario/scenario';
import { gradedPaths, type GradedPath } from '../buried/graded-path';
import { pathVia } from '../geometry/look';
import { across, norm } from '../geometry/vector';
import { basisAt, placeOf, type GroundPoint } from '../geometry/world';
import { isOblique, refractiveIndices } from '../scattering/setup';
import { elevationIn, tileAt, type TileIndex } from '../terrain/tiles';
import type { Stretch } from './knots';
import type { Survey } from './survey';
import { plasmaLags } from './plasma-lags';

const TILES_AT_ONCE = 96;

function readUnder(
  elevationM: Float64Array[],
  [first, last]: Stretch,
  tile: Float32Array,
  { setup }: Survey,
  pointAt: (line: number) => GroundPoint,
): void {
  for (let line = first; line <= last; line++) {
    const point = pointAt(line);
    for (let level = 0; level < elevationM.length; level++)
      elevationM[level][line] = elevationIn(tile, level, point, setup.facets.sizeM);
  }
}

/** Each interface's elevation under a point of each line. */
export async function elevationsUnder(
  survey: Survey,
  pointAt: (line: number) => GroundPoint,
): Promise<Float64Array[]> {
  const { setup, flight } = survey;
  const elevationM = setup.permittivities.map(() => new Float64Array(flight.lines));
  const crossings: { first: number; last: number; own: Survey; index: TileIndex }[] = [];
  for (let line = 0; line < flight.lines; line++) {
    const [own, latest] = [survey.at(line), crossings.at(-1)];
    const index = tileAt(pointAt(line), own.setup.facets.sizeM);
    if (latest?.own === own && latest.index[0] === index[0] && latest.index[1] === index[1])
      latest.last = line;
    else crossings.push({ first: line, last: line, own, index });
  }
  // Each tile is read as soon as it comes, since it is only lent.
  for (let from = 0; from < crossings.length; from += TILES_AT_ONCE) {
    await Promise.all(
      crossings
        .slice(from, from + TILES_AT_ONCE)
        .map(async ({ first, last, own, index }) =>
          readUnder(elevationM, [first, last], await own.tiles(index), own, pointAt),
        ),
    );
  }
  return elevationM;
}

/** Each interface at each line's specular point. */
export interface Specular {
  elevationM: Float64Array[];
  /** Of its echo, as if the layers there were level. */
  delayS: Float64Array[];
}

export async function specularEchoes(
  survey: Survey,
  illumination: Illumination,
  groundM: Float64Array,
  nadirM: Float64Array[],
): Promise<Specular> {
  const { setup, flight } = survey;
  const oblique = survey.stages.some((own) => isOblique(own.setup, illumination));
  const surfaceS = flight.altitudeM.map(
    (altitudeM, line) => (2 * (altitudeM - nadirM[0][line])) / LIGHT_SPEED_MPS,
  );
  const sine = new Float64Array(flight.lines);
  let elevationM = nadirM;
  if (oblique) {
    const [u, v] = [new Float64Array(flight.lines), new Float64Array(flight.lines)];
    for (let line = 0; line < flight.lines; line++)
      [u[line], v[line]] = survey.look(illumination, line, groundM[line]).center;
    elevationM = await elevationsUnder(survey, (line) => [u[line], v[line]]);
    for (let line = 0; line < flight.lines; line++) {
      const look = survey.look(illumination, line, groundM[line]);
      surfaceS[line] =
        pathVia(look, placeOf(setup.world, look.center, elevationM[0][line])) / LIGHT_SPEED_MPS;
      sine[line] = look.wave ? norm(across(look.wave.direction, basisAt(setup.world, look.center).up)) : 0;
    }
  }
  const { middleS } = plasmaLags(survey, illumination);
  const delayS: Float64Array[] = [
    setup.plasma ? surfaceS.map((ownS, line) => ownS + middleS(line)) : surfaceS,
  ];
  let held = { sine: 0, paths: gradedPaths(setup.gradings, 0) };
  const pathAt = (own: number, layer: number): GradedPath | undefined => {
    if (Math.abs(own - held.sine) > 1e-5) held = { sine: own, paths: gradedPaths(setup.gradings, own) };
    return held.paths[layer];
  };
  refractiveIndices(setup)
    .slice(0, -1)
    .forEach((index, layer) => {
      const throughM = (line: number): number => {
        const thicknessM = elevationM[layer][line] - elevationM[layer + 1][line];
        const graded = setup.gradings?.[layer] && thicknessM > 0 ? pathAt(sine[line], layer) : undefined;
        return graded
          ? 2 * graded.to(thicknessM, thicknessM)[0]
          : 2 * thicknessM * Math.sqrt(index ** 2 - sine[line] ** 2);
      };
      delayS.push(delayS[layer].map((aboveS, line) => aboveS + throughM(line) / LIGHT_SPEED_MPS));
    });
  return { elevationM, delayS };
}
