// The coherent image where rows do not hold: the facets' echoes at real pulses, back-projected.
import { bisectLeft, range } from 'd3-array';
import { poseOf, sourceAlong, type Flight, type Pose } from '../geometry/flight';
import { lookFrom, pathVia, type Look } from '../geometry/look';
import { placeOf, type World } from '../geometry/world';
import { withScratch } from '../kernel/kernel';
import { readPair } from '../processing/line-response';
import { computeResponses, floatsPerResponse, type ResponseShape } from '../scattering/responses';
import { isOblique, pathPerSampleM, wavenumber, type FramedLook, type Setup } from '../scattering/setup';
import { Band } from '../signals/band';
import { fftLength } from '../signals/fft';
import { keptWidthHz, unitGains, type Spectrum } from '../signals/pulse-shape';
import { Signal } from '../signals/signal';
import type { Terrain } from '../terrain/tiles';
import { backProject, type CompressedLine, type Contribution } from './back-projection';
import { apertureOnGroundM, apertureWeight, type Pulses } from './focus-plan';
import type { Swath } from './swath';

/** Lines that go through the kernel at once. Their accumulators are large. */
const BATCH_LINES = 48;
/** Samples between the pixels whose paths are worked out in full. */
const NODE_SAMPLES = 16;
/** Focusing shifts the band a little, and what it shifts out must not fold back in. */
const OVERSAMPLING = 1.5;

/** At any distance: between two lines, or straight on past an end. */
export function poseAlong(world: World, flight: Flight, distanceM: number): Pose {
  const line = Math.max(0, Math.min(flight.lines - 1, bisectLeft(flight.distanceM, distanceM + 1e-6) - 1));
  const [alongM, speedMps] = [distanceM - flight.distanceM[line], flight.groundSpeedMps[line]];
  const inside = alongM >= 0 && line + 1 < flight.lines;
  const rate = (values: Float64Array, beyond: number): number =>
    inside
      ? (values[line + 1] - values[line]) / (flight.distanceM[line + 1] - flight.distanceM[line])
      : beyond;
  const heading = flight.heading[line];
  return poseOf(
    world,
    [
      flight.u[line] + alongM * rate(flight.u, Math.cos(heading)),
      flight.v[line] + alongM * rate(flight.v, Math.sin(heading)),
    ],
    flight.altitudeM[line] + alongM * rate(flight.altitudeM, flight.climbMps[line] / speedMps),
    heading,
    speedMps,
    flight.climbMps[line],
    sourceAlong(flight, distanceM),
  );
}

export const framed = (swath: Swath, look: Look, offset: number): FramedLook => ({
  ...look,
  referencePathM: swath.referencePathM(look),
  referenceRateMps: 0,
  offset,
});

/** The surface's elevation at a column, or the footprint's mean where it has no data. */
const surfaceAtM = ({ elevationM, groundM }: Swath['view'], column: number): number =>
  Number.isNaN(elevationM[0][column]) ? groundM[column] : elevationM[0][column];

/** How the echo of an interface's level layers moves against the reference's, from one look at a column to another. */
export function driftOf(
  { focus, view, scene }: Swath,
  level: number,
  column: number,
): (from: Look, to: Look) => Pick<Contribution, 'moreCosine' | 'driftM'> {
  const elevationsM = view.elevationM.map((values) => values[column]);
  const depthM = focus.datumM - surfaceAtM(view, column);
  const spreadM = scene.overburden.measure(elevationsM, level).slantSpreadM || 0;
  return ({ incidenceSine: from = 0 }, { incidenceSine: to = 0 }) => {
    const moreCosine = Math.sqrt(1 - to ** 2) - Math.sqrt(1 - from ** 2);
    return { moreCosine, driftM: 2 * depthM * moreCosine - spreadM * (to ** 2 - from ** 2) };
  };
}

interface PulseEcho {
  distanceM: number;
  look: FramedLook;
  /** Interface by interface. */
  responses: Float32Array;
}

/** The distances of the pulses that a swath draws on. */
function pulsesOfM({ plan, focus, looksM, illumination, segment }: Swath): number[] {
  const pulses = focus.pulses as Pulses;
  const [spacingM, endsM] = [pulses.spacingM[illumination] as number, [looksM[0], looksM[looksM.length - 1]]];
  const halfM = apertureOnGroundM(plan, Math.min(...endsM.map((atM) => segment.altitudeAt(atM)))) / 2;
  const [first, last] = [Math.floor((endsM[0] - halfM) / spacingM), Math.ceil((endsM[1] + halfM) / spacingM)];
  return range(first, last + 1).map((pulse) => pulse * spacingM);
}

/** The facets' echoes at the pulses of one swath after another. Neighbours share an aperture of them. */
export class PulseEchoes {
  shape: ResponseShape = { samples: 0, reachM: 0 };
  private offset = NaN;
  /** The elevation that their footprints are placed for. */
  groundM = NaN;
  /** By distance. */
  private held = new Map<number, PulseEcho>();

  constructor(private readonly facets: Terrain) {}

  over(swath: Swath): PulseEcho[] {
    const [{ setup }, pulses] = [swath, pulsesOfM(swath)];
    this.frameFor(swath);
    this.held = new Map([...this.held].filter(([pulse]) => pulse >= pulses[0]));
    const lacking = pulses.filter((pulse) => !this.held.has(pulse));
    const size = setup.permittivities.length * floatsPerResponse(this.shape.samples);
    for (let first = 0; first < lacking.length; first += BATCH_LINES) {
      const batch = lacking.slice(first, first + BATCH_LINES);
      const looks = batch.map((pulse) => framed(swath, pulseLook(swath, pulse, this.groundM), this.offset));
      const all = computeResponses(setup, this.facets, looks, this.shape);
      batch.forEach((pulse, n) =>
        this.held.set(pulse, {
          distanceM: pulse,
          look: looks[n],
          responses: all.subarray(n * size, (n + 1) * size),
        }),
      );
    }
    return pulses.map((pulse) => this.held.get(pulse) as PulseEcho);
  }

  /** Starts afresh where the held echoes lie in another window, or an oblique source's footprint would move. */
  private frameFor({ setup, focus, band, aperture, illumination, offset, groundM }: Swath): void {
    const migrationM = (aperture.shape.lengthM / 2) ** 2 / aperture.shape.leverM;
    const migration = Math.ceil(migrationM / pathPerSampleM(setup.instrument));
    const moved = isOblique(setup, illumination) && Math.abs(groundM - this.groundM) > setup.facets.sizeM;
    if (offset === this.offset && band.samples + migration <= this.shape.samples && !moved) return;
    this.shape = { samples: band.samples + 2 * migration, reachM: focus.pulses?.reachM[illumination] ?? 0 };
    [this.offset, this.groundM] = [offset, groundM];
    this.held.clear();
  }
}

export function pulseLook(
  { setup: { world, source }, focus, illumination }: Swath,
  distanceM: number,
  groundM: number,
): Look {
  return lookFrom(
    world,
    poseAlong(world, (focus.pulses as Pulses).flight, distanceM),
    illumination,
    source,
    groundM,
  );
}

export class ProjectedLooks {
  private readonly pulses: PulseEcho[];
  private readonly shape: ResponseShape;
  private readonly setup: Setup;
  private readonly groundM: number;

  constructor(
    private readonly swath: Swath,
    echoes: PulseEchoes,
  ) {
    this.setup = swath.setup;
    this.pulses = echoes.over(swath);
    [this.shape, this.groundM] = [echoes.shape, echoes.groundM];
  }

  /** Adds one interface's image to the looks' spectra. */
  addTo(looks: readonly Signal[], level: number, spectrum: Spectrum): void {
    const { swath, setup } = this;
    const { band, focus, view, segment } = swath;
    const lines = this.compressed(level, spectrum);
    const sampleM = pathPerSampleM(setup.instrument);
    // The image needs only enough points for its band, which is often a small part of the sample rate.
    const points = Math.min(band.samples, fftLength(OVERSAMPLING * band.bins));
    swath.looksM.forEach((distanceM, n) => {
      const column = segment.first + Math.floor(n / focus.looks);
      const surfaceM = surfaceAtM(view, column);
      const look = pulseLook(swath, distanceM, surfaceM);
      const referencePathM = swath.referencePathM(look);
      const surfacePathM = pathVia(look, placeOf(setup.world, look.center, surfaceM)) - referencePathM;
      const image = backProject(
        {
          look,
          referencePathM,
          firstPathM: swath.offset * sampleM,
          stepM: (sampleM * band.samples) / points,
          samples: points,
          nodeSamples: Math.ceil((NODE_SAMPLES * points) / band.samples),
          pixelAt(pathM) {
            // A window may open before the pulse has left; such pixels stay just under the platform.
            const elevationM = Math.min(
              surfaceM - swath.assumedDepthM(pathM - surfacePathM),
              0.9 * look.pose.altitudeM + 0.1 * surfaceM,
            );
            const { center } = lookFrom(setup.world, look.pose, swath.illumination, setup.source, elevationM);
            return { point: placeOf(setup.world, center, elevationM), depthM: focus.datumM - elevationM };
          },
        },
        this.contributions(lines, driftOf(swath, level, column), distanceM),
        wavenumber(setup.instrument),
      );
      withScratch(() =>
        looks[n].add(band.spectrumOf(Signal.of(image), Signal.blank(band.bins)), 0, 1 / points),
      );
    });
  }

  private contributions(
    lines: readonly CompressedLine[],
    drift: ReturnType<typeof driftOf>,
    distanceM: number,
  ): Contribution[] {
    const { swath } = this;
    const look = pulseLook(swath, distanceM, this.groundM);
    const lengthM = apertureOnGroundM(swath.plan, look.pose.altitudeM);
    return this.pulses.flatMap((pulse, n) => {
      const weight = apertureWeight(swath.focus.sar.window, (pulse.distanceM - distanceM) / lengthM);
      return weight > 0 ? { line: lines[n], weight, ...drift(look, pulse.look) } : [];
    });
  }

  private compressed(level: number, spectrum: Spectrum): CompressedLine[] {
    const { setup, shape } = this;
    const band = new Band(setup.instrument, shape.samples, keptWidthHz(setup.instrument));
    const [gains, sampleM] = [unitGains(band, spectrum), pathPerSampleM(setup.instrument)];
    return withScratch(() => {
      const filter = band.filter((_, bin) => gains[bin] / band.droop(bin));
      return this.pulses.map(({ look, responses }) =>
        withScratch(() => {
          const response = readPair(responses, shape.samples, [level]).plain.resized(band.samples);
          const inBand = band.spectrumOf(response, Signal.blank(band.bins));
          const { re, im } = band.signalOf(inBand.setProduct(inBand, filter), band.finePoints).samples;
          return {
            look,
            referencePathM: look.referencePathM,
            firstPathM: look.offset * sampleM,
            stepM: (sampleM * band.samples) / band.finePoints,
            re: re.slice(),
            im: im.slice(),
          };
        }),
      );
    });
  }
}
