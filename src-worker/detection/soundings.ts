// What lies under the track at each station, and so at which delays each interface's own echo is to be looked for.
import { median } from 'd3-array';
import { LIGHT_SPEED_MPS } from '../../src-shared/constants';
import { fresnelRadiusM, type Illumination } from '../../src-shared/scenario/scenario';
import { Overburden } from '../buried/overburden';
import { ThinLayers } from '../buried/thin-layers';
import { pathVia, type Look } from '../geometry/look';
import { placeOf, type GroundPoint } from '../geometry/world';
import { fetchedAhead } from '../planning/ahead';
import type { Specular } from '../planning/nadir';
import type { Survey } from '../planning/survey';
import { isMirrorsOnly, refractiveIndices } from '../scattering/setup';
import { HeightField } from '../terrain/height-field';
import { terrainOf, TILE_CELLS, tileKey, tilesUnder } from '../terrain/tiles';
import { passageOf } from '../plasma/passage';

/** Arrays are by interface; NaN over nodata. */
export interface Sounding {
  line: number;
  /** At the specular point. */
  elevationsM: number[];
  /** Of the echo from there, as if the layers were level. */
  delaysS: number[];
  /** The first and last delays that count as under the track: of its Fresnel zone, and of its own slope's mirror point. */
  spansS: [number, number][];
  /** The uppermost interface that it reflects as one with, and the power of that group over the leader's alone. */
  leaders: number[];
  groupGains: number[];
  /** How near rays come to crossing, where the method does not follow them: at 1 they do. */
  crossing: number[];
}

/** In Fresnel radii: the half span that a slope is taken over. */
const SLOPE_RADII = 2;
/** A slope runs on to its mirror point if the path there falls short of the plane's by no more than this share. */
const PLANE_SHARE = 0.3;
/** In Fresnel radii: how far round the specular point an interface counts as under the track. */
const UNDER_RADII = 1.5;
const SOUNDINGS_AHEAD = 24;
const BEND_POINTS = [-3, -2, -1, 0, 1, 2, 3];

class Sounder {
  private readonly overburden: Overburden;
  private readonly fresnelM: number;
  private readonly heightM: number;
  private field!: HeightField;

  private constructor(
    private readonly survey: Survey,
    private readonly look: Look,
    private readonly elevationsM: number[],
  ) {
    this.overburden = new Overburden(survey.setup, look.incidenceSine ?? 0);
    this.heightM = look.pose.altitudeM - elevationsM[0];
    this.fresnelM = fresnelRadiusM(survey.setup.instrument, this.heightM);
  }

  static async at(survey: Survey, look: Look, elevationsM: number[]): Promise<Sounder> {
    const sounder = new Sounder(survey, look, elevationsM);
    sounder.field = await sounder.fieldAbout(look.center, SLOPE_RADII * sounder.fresnelM);
    return sounder;
  }

  /** Paths, from the specular point's own. After focusing only the ground `abreast` of the platform counts. */
  async spanM(level: number, heading: number, abreast: boolean): Promise<[number, number]> {
    const [u, v] = this.look.center;
    const aroundM = (abreast ? [2, 6] : [0, 1, 2, 3, 4, 5, 6, 7]).map((eighths) => {
      const [radians, radiusM] = [heading + (eighths * Math.PI) / 4, UNDER_RADII * this.fresnelM];
      const point: GroundPoint = [u + radiusM * Math.cos(radians), v + radiusM * Math.sin(radians)];
      return this.pathM(point, level) - this.pathM(point, level, this.elevationsM) || 0;
    });
    return [Math.min(-(await this.earlierM(level, heading, abreast)), ...aroundM), Math.max(0, ...aroundM)];
  }

  /** How much earlier a dipping interface answers, if its slope runs on as far as its mirror point. */
  private async earlierM(level: number, heading: number, abreast: boolean): Promise<number> {
    const stepM = SLOPE_RADII * this.fresnelM;
    const [u, v] = this.look.center;
    const ownM = this.pathM([u, v], level);
    let [toU, toV, dropM] = [u, v, 0];
    for (const radians of abreast ? [heading + Math.PI / 2] : [heading, heading + Math.PI / 2]) {
      const [du, dv] = [stepM * Math.cos(radians), stepM * Math.sin(radians)];
      const ends: GroundPoint[] = [
        [u - du, v - dv],
        [u + du, v + dv],
      ];
      const slope = (this.pathM(ends[1], level) - this.pathM(ends[0], level)) / 2;
      const bend = ends.reduce((sum, end) => sum + this.pathM(end, level, this.elevationsM) - ownM, 0);
      [toU, toV, dropM] = [
        toU - (du * slope) / bend,
        toV - (dv * slope) / bend,
        dropM + slope ** 2 / (2 * bend),
      ];
    }
    const reachM = this.survey.setup.facets.footprintRadiusM + 2 * TILE_CELLS * this.field.spacingM;
    if (!(Math.hypot(toU - u, toV - v) < reachM)) return 0;
    const mirror: GroundPoint = [toU, toV];
    const earlierM =
      ownM - this.pathM(mirror, level, this.elevationsAt(mirror, await this.fieldAbout(mirror, 0)));
    const cellM = LIGHT_SPEED_MPS / this.survey.setup.instrument.bandwidthHz;
    return Math.abs(earlierM - dropM) < PLANE_SHARE * dropM + cellM ? Math.max(0, earlierM) : 0;
  }

  /** Distance × curvature, for the relief that bends rays on their way: that above, or with beams the reflector's own. */
  crossing(level: number): number {
    const { setup } = this.survey;
    const indices = refractiveIndices(setup);
    const depthsM = this.elevationsM.map(
      (_, own) => this.overburden.measure(this.elevationsM, own).apparentDepthM,
    );
    const belowM = depthsM[level];
    if (isMirrorsOnly(setup)) {
      const widening = belowM / this.heightM / 4 + (4 * belowM) / setup.world.radiusM;
      return level === 0 ? 0 : Math.max(widening, 2 * indices[level - 1] * belowM * this.curvature(level));
    }
    const bends = depthsM.slice(0, level).map((depthM, own) => {
      const leverM = ((belowM - depthM) * (this.heightM + depthM)) / (this.heightM + belowM);
      return Math.abs(indices[own] - (indices[own - 1] ?? 1)) * leverM * this.curvature(own);
    });
    return Math.hypot(0, ...bends);
  }

  /** Of the mesh within a Fresnel radius: the rms along one axis, from the median so that one cliff does not speak for all. */
  private curvature(level: number): number {
    const { field, look } = this;
    const sizeM = field.spacingM;
    const [us, vs] = look.center.map((centerM) =>
      BEND_POINTS.map((n) => sizeM * Math.round((centerM + (n * this.fresnelM) / 3) / sizeM)),
    );
    const bends = new Float64Array(us.length * vs.length).map((_, n) => {
      const u = us[(n / vs.length) | 0];
      const v = vs[n % vs.length];
      // Along each axis in turn, like the squares of a chessboard.
      const du = n % 2 === 0 ? sizeM : 0;
      const dv = sizeM - du;
      return Math.abs(
        field.elevationM(level, u - du, v - dv) -
          2 * field.elevationM(level, u, v) +
          field.elevationM(level, u + du, v + dv),
      );
    });
    return (1.48 * (median(bends) ?? 0)) / sizeM ** 2;
  }

  /** Only tiles of the footprint, and few of those, since all along the track they would be all of the run's. */
  private async fieldAbout(point: GroundPoint, radiusM: number): Promise<HeightField> {
    const { setup, tiles } = this.survey;
    const { sizeM, footprintRadiusM } = setup.facets;
    const inPlay = new Set(tilesUnder([this.look.center], footprintRadiusM, sizeM).map(tileKey));
    const near = tilesUnder([point], radiusM + 2 * sizeM, sizeM).filter((index) =>
      inPlay.has(tileKey(index)),
    );
    return new HeightField(await terrainOf(tiles, near, sizeM, this.elevationsM.length));
  }

  private elevationsAt(point: GroundPoint, field = this.field): number[] {
    return this.elevationsM.map((_, own) => field.elevationM(own, point[0], point[1]));
  }

  private pathM(point: GroundPoint, level: number, elevationsM = this.elevationsAt(point)): number {
    const { apparentDepthM, extraPathM } = this.overburden.measure(elevationsM, level);
    return (
      pathVia(this.look, placeOf(this.survey.setup.world, point, elevationsM[0] - apparentDepthM)) +
      extraPathM
    );
  }
}

export async function soundingsAt(
  survey: Survey,
  illumination: Illumination,
  lines: readonly number[],
  specular: Specular,
  groundM: Float64Array,
  abreast: boolean,
): Promise<Sounding[]> {
  const { flight } = survey;
  const soundingAt = async (line: number): Promise<Sounding> => {
    const [{ setup }, look] = [survey.at(line), survey.look(illumination, line, groundM[line])];
    const elevationsM = specular.elevationM.map((values) => values[line]);
    const sounder = await Sounder.at(survey.at(line), look, elevationsM);
    const delaysS = specular.delayS.map((values) => values[line]);
    const thin = new ThinLayers(setup, look.incidenceSine ?? 0);
    const { firstS = 0, middleS = 0, lastS = 0 } = passageOf(setup, look) ?? {};
    const leaders = thin.groups(elevationsM);
    const spansS: Sounding['spansS'] = [];
    for (const [level, delayS] of delaysS.entries()) {
      const [firstM, lastM] = await sounder.spanM(level, flight.heading[line], abreast);
      spansS.push([
        delayS + firstM / LIGHT_SPEED_MPS + (firstS - middleS),
        delayS + lastM / LIGHT_SPEED_MPS + (lastS - middleS),
      ]);
    }
    return {
      line,
      elevationsM,
      delaysS,
      spansS,
      leaders,
      groupGains: leaders.map((leader) =>
        leaders.indexOf(leader) < leaders.lastIndexOf(leader) ? thin.groupGain(elevationsM, leader) : 1,
      ),
      crossing: leaders.map((_, level) => sounder.crossing(level) || 0),
    };
  };
  const soundings: Sounding[] = [];
  for await (const [, sounding] of fetchedAhead(lines, SOUNDINGS_AHEAD, soundingAt)) soundings.push(sounding);
  return soundings;
}
