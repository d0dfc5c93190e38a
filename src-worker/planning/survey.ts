// Walks the track before a run, and notes what lies under the footprint at stations along it.
import { LIGHT_SPEED_MPS } from '../../src-shared/constants';
import type { Illumination } from '../../src-shared/scenario/scenario';
import { poseAt, type Flight, type Pose } from '../geometry/flight';
import { lookFrom, pathVia, type Look } from '../geometry/look';
import { placeOf, type GroundPoint } from '../geometry/world';
import { greatestIndices, isMirrorsOnly, refractiveIndices, type Setup } from '../scattering/setup';
import { PATCH_CELLS, patchesOf, type Patches } from '../terrain/relief';
import { TileCache } from '../terrain/tile-cache';
import { tilesUnder, type TileIndex, type TileSource } from '../terrain/tiles';
import { fetchedAhead } from './ahead';
import { echoSpanOf, groundUnder, type EchoSpan, type Ground, type Surroundings } from './footprint';
import { KNOTS_PER_CYCLE, type Stretch } from './knots';
import { partsOf, stageAt, type Timed } from './stages';

export interface Station extends Ground {
  line: number;
  groundM: number;
  /** Its paths are relative to the reference echo's. */
  span?: EchoSpan;
  /** The widest spacing of knots that the footprint's band allows here, in lines. */
  knotStep: number;
  /** At most this share of the buried rays jumps to another facet from one line to the next. */
  jumpsPerLine: number;
}

/** A footprint with a harder edge than this is not band-limited. */
const LEAST_TAPER = 0.1;
/** Of the usual stride, for stations with no slack. */
const TIGHT_STRIDE = 1 / 3;
/** Their tiles are made on other threads while this one surveys. */
const STATIONS_AHEAD = 24;
const STATIONS_A_FETCH = 4;

export interface SurveyStage extends Timed {
  setup: Setup;
  tiles: TileSource;
}

/** `setup` and `tiles` are those of one stage. `at` gives the survey of a line's own. */
export class Survey {
  private readonly byStage: Survey[];
  private readonly patchesByTile = new TileCache<Patches>(32);
  /** A station asks for its pose several times. */
  private latest?: { line: number; pose: Pose };

  /** `datumM` is the elevation of the level ground whose specular echo is the reference. */
  constructor(
    readonly setup: Setup,
    readonly flight: Flight,
    readonly tiles: TileSource,
    readonly datumM: number,
    readonly stages: readonly SurveyStage[] = [{ fromS: -Infinity, setup, tiles }],
  ) {
    this.byStage =
      stages.length > 1 ? stages.map((own) => new Survey(own.setup, flight, own.tiles, datumM)) : [this];
  }

  static of(stages: readonly SurveyStage[], main: number, flight: Flight, datumM: number): Survey {
    return new Survey(stages[main].setup, flight, stages[main].tiles, datumM, stages);
  }

  at(line: number): Survey {
    return this.byStage[stageAt(this.stages, this.flight.timeS[line])];
  }

  /** Some stretches, cut where the stage changes. */
  cut(stretches: readonly Stretch[] = [[0, this.flight.lines - 1]]): Stretch[] {
    return stretches.flatMap((stretch) =>
      partsOf(this.stages, this.flight, stretch).map(({ lines }) => lines),
    );
  }

  look(illumination: Illumination, line: number, groundM = this.datumM): Look {
    const { world, source } = this.at(line).setup;
    if (this.latest?.line !== line) this.latest = { line, pose: poseAt(world, this.flight, line) };
    return lookFrom(world, this.latest.pose, illumination, source, groundM);
  }

  /** No stretch may span two stages. `visit` sees each station while its tiles are at hand. With `slack`, its span holds up to its neighbours. */
  async stations(
    illumination: Illumination,
    stretches: readonly Stretch[],
    visit?: (station: Station) => Promise<void>,
    slack = true,
  ): Promise<Station[]> {
    const stations: Station[] = [];
    for (const [first, last] of this.flight.fixed ? [[0, 0]] : stretches) {
      const own = this.at(first);
      const { facets } = own.setup;
      const strideM =
        (slack ? 1 : TIGHT_STRIDE) * Math.max(PATCH_CELLS * facets.sizeM, facets.footprintRadiusM / 8);
      const lines = this.linesApart(illumination, [first, last], strideM);
      const groundM = (): number => stations.at(-1)?.groundM ?? this.datumM;
      const ready = async (n: number): Promise<unknown> =>
        lines.length > 1 &&
        n % STATIONS_A_FETCH === 0 &&
        own.patchesNear(
          this.look(illumination, lines[n], groundM()).center,
          own.surveyedRadiusM(strideM / 2),
        );
      for await (const [n] of fetchedAhead([...lines.keys()], STATIONS_AHEAD, ready)) {
        const line = lines[n];
        const alone =
          (lines[n + 1] ?? line + 1) === line + 1 && (stations.at(-1)?.line ?? line - 1) === line - 1;
        const towards = last > first ? (line < last ? 1 : -1) : 0;
        stations.push(
          await own.station(illumination, line, alone || !slack ? 0 : strideM / 2, groundM(), towards),
        );
        await visit?.(stations[stations.length - 1]);
      }
      if (own !== this && last + 1 < this.flight.lines && this.at(last + 1) !== own)
        own.patchesByTile.clear();
    }
    return stations;
  }

  /** From one to the next, the footprint moves by no more than the stride, unless they are neighbours. */
  private linesApart(illumination: Illumination, [first, last]: Stretch, strideM: number): number[] {
    const { u, v, altitudeM, heading } = this.flight;
    if (first === last) return [first];
    const { center, pose } = this.look(illumination, first);
    const leverM = Math.hypot(center[0] - pose.nadir[0], center[1] - pose.nadir[1]);
    const apartM = (a: number, b: number): number =>
      Math.hypot(u[a] - u[b], v[a] - v[b], 2 * (altitudeM[a] - altitudeM[b])) +
      leverM * Math.abs(heading[a] - heading[b]);
    const lines: number[] = [];
    for (let line = first, next; line <= last; line = next) {
      for (next = line + 1; next < last && apartM(line, next + 1) <= strideM;) next++;
      lines.push(line);
    }
    return lines;
  }

  private surveyedRadiusM(slackM: number): number {
    const { footprintRadiusM, sizeM } = this.setup.facets;
    return footprintRadiusM + 1.5 * PATCH_CELLS * sizeM + slackM;
  }

  private async patchesNear(center: GroundPoint, radiusM: number): Promise<Surroundings> {
    const { facets, world } = this.setup;
    const indices = tilesUnder([center], radiusM, facets.sizeM);
    // The stations ahead add up to two footprints.
    const together = 2 * indices.length;
    const summarize = async (index: TileIndex): Promise<Patches> => {
      const tile = await this.tiles(index, together);
      return patchesOf(
        tile,
        index,
        facets.sizeM,
        greatestIndices(this.setup),
        world,
        this.patchesByTile.spare(),
      );
    };
    const tiles = indices.map((index) => this.patchesByTile.of(index, together, summarize));
    return { tiles: await Promise.all(tiles), center, radiusM: radiusM + 2 * PATCH_CELLS * facets.sizeM };
  }

  /** `towards` is the way to a neighbouring line of the same stretch, or 0. */
  private async station(
    illumination: Illumination,
    line: number,
    slackM: number,
    guessM: number,
    towards: number,
  ): Promise<Station> {
    const { setup } = this;
    const radiusM = this.surveyedRadiusM(slackM);
    let [groundM, look] = [guessM, this.look(illumination, line, guessM)];
    let patches: Surroundings;
    let ground: Ground;
    // An oblique wave's footprint moves with the height of the ground under it.
    for (let passes = 1; ; passes++) {
      patches = await this.patchesNear(look.center, radiusM);
      ground = groundUnder(setup, patches);
      groundM = ground.meanM ?? groundM;
      const { center } = look;
      look = this.look(illumination, line, groundM);
      if (
        passes === 5 ||
        Math.hypot(look.center[0] - center[0], look.center[1] - center[1]) < setup.facets.sizeM / 4
      )
        break;
    }
    let span = echoSpanOf(setup, look, patches, slackM);
    if (span && span.reachM > 0)
      span = echoSpanOf(
        setup,
        look,
        await this.patchesNear(look.center, radiusM + Math.min(span.reachM, radiusM)),
        slackM,
      );
    const interpolates =
      towards !== 0 && setup.facets.alongTrack === 'interpolate' && setup.facets.taper >= LEAST_TAPER;
    const { knotStep, jumpsPerLine } =
      span && interpolates
        ? this.pace(illumination, line, line + towards, groundM, span)
        : { knotStep: span ? 1 : Infinity, jumpsPerLine: 0 };
    if (span) {
      const referenceM = this.referencePathM(illumination, line);
      span.earliestM -= referenceM;
      span.latestM -= referenceM;
      span.likelyLatestM -= referenceM;
    }
    // Spread objects would each have a shape of their own, and be slow to read.
    const { meanM, surfaceShare, buriedShare } = ground;
    return { meanM, surfaceShare, buriedShare, line, groundM, span, knotStep, jumpsPerLine };
  }

  referencePathM(illumination: Illumination, line: number): number {
    const look = this.look(illumination, line);
    return pathVia(look, placeOf(this.setup.world, look.center, this.datumM));
  }

  /** From how fast the phase of the footprint's rim turns between two neighbouring lines. */
  private pace(
    illumination: Illumination,
    line: number,
    neighbour: number,
    groundM: number,
    span: EchoSpan,
  ): Pick<Station, 'knotStep' | 'jumpsPerLine'> {
    const { world, instrument, facets } = this.setup;
    const [look, next] = [
      this.look(illumination, line, groundM),
      this.look(illumination, neighbour, groundM),
    ];
    const sharedM = this.referencePathM(illumination, neighbour) - this.referencePathM(illumination, line);
    let changeM = 0;
    for (let n = 0; n < 32; n++) {
      const [cos, sin] = [Math.cos((n * Math.PI) / 16), Math.sin((n * Math.PI) / 16)];
      const radiusM = facets.footprintRadiusM + span.reachM / 2;
      const rim = placeOf(
        world,
        [look.center[0] + radiusM * cos, look.center[1] + radiusM * sin],
        n % 2 ? span.lowestM : span.highestM,
      );
      changeM = Math.max(changeM, Math.abs(pathVia(next, rim) - pathVia(look, rim) - sharedM));
    }
    const movedM = Math.hypot(next.center[0] - look.center[0], next.center[1] - look.center[1]);
    const highestHz = instrument.centerFrequencyHz + instrument.bandwidthHz / 2;
    const cyclesPerLine =
      (changeM * highestHz) / LIGHT_SPEED_MPS + movedM / (facets.taper * facets.footprintRadiusM);
    // A ray's way down and up swings as its angle of incidence does, and crosses two edges a cell.
    const turn = movedM / (look.wave ? world.radiusM : Math.max(look.pose.altitudeM - span.highestM, 1));
    const interfaces = this.setup.permittivities.length;
    const jumpsPerLine =
      span.sloped && isMirrorsOnly(this.setup)
        ? (2 * (interfaces - 1) * turn * span.depthM) /
          Math.min(...refractiveIndices(this.setup)) /
          facets.sizeM
        : 0;
    return { knotStep: 1 / (KNOTS_PER_CYCLE * cyclesPerLine), jumpsPerLine };
  }
}
