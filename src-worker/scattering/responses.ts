// The path that runs use: from terrain and looks to impulse responses, through the SIMD kernel.
import type { Look } from '../geometry/look';
import { allocateZeros, kernel, withScratch, type Address } from '../kernel/kernel';
import { binFrequency, forward, inverse } from '../signals/fft';
import { Signal } from '../signals/signal';
import { terrainOf, tilesUnder, type Terrain, type TileSource } from '../terrain/tiles';
import { BuriedDeposits } from './buried-deposits';
import { dimmingOf } from './dimming';
import { BIN_BYTES, writeTile, type Accumulators } from './kernel-records';
import { passbandGain } from './passband';
import { isMirrorsOnly, wavenumber, type FramedLook, type Setup } from './setup';

/** Bins a cycle of the bandwidth. At 16, the spline's aliases stay 55 dB down even for three impulses that cancel. */
const BINS_PER_CYCLE = 16;
const WIDEST_MARGIN_CELLS = 256;

export interface ResponseShape {
  samples: number;
  /** How far a buried ray may stray from where it entered. */
  reachM: number;
}

/** An interface's response is four arrays: its real and imaginary parts, then those of the response weighted by L̇. */
export const floatsPerResponse = (samples: number): number => 4 * samples;

function oversamplingOf({ instrument }: Setup): number {
  return (
    2 **
    Math.max(0, Math.ceil(Math.log2((BINS_PER_CYCLE * instrument.bandwidthHz) / instrument.sampleRateHz)))
  );
}

export function accumulatorBytes(setup: Setup, samples: number): number {
  return BIN_BYTES * samples * oversamplingOf(setup) * setup.permittivities.length;
}

export function marginCells({ facets, permittivities }: Setup, reachM: number): number {
  return permittivities.length > 1 ? Math.min(WIDEST_MARGIN_CELLS, Math.ceil(reachM / facets.sizeM) + 1) : 0;
}

/** The tiles under some footprints, and as far round them as buried rays can stray. */
export function terrainForLooks(
  setup: Setup,
  tiles: TileSource,
  looks: readonly Look[],
  { reachM }: ResponseShape,
): Promise<Terrain> {
  const { sizeM, footprintRadiusM } = setup.facets;
  const radiusM = footprintRadiusM + sizeM * marginCells(setup, reachM);
  const indices = tilesUnder(
    looks.map(({ center }) => center),
    radiusM,
    sizeM,
  );
  return terrainOf(tiles, indices, sizeM, setup.permittivities.length);
}

/** What every facet shares: ik/4π, the passband, the spline's droop undone, and k₀/k for the wideband model. */
function sharedFilter(setup: Setup, length: number, oversampling: number): Signal {
  const { sampleRateHz, centerFrequencyHz } = setup.instrument;
  const im = Float32Array.from({ length }, (_, bin) => {
    const cycles = binFrequency(bin, length);
    const gain = passbandGain(setup, cycles * sampleRateHz);
    if (gain === 0) return 0;
    const x = (Math.PI * cycles) / oversampling;
    // With e^(−iωt), the FFT's positive frequencies lie below the carrier.
    const perWavenumber =
      setup.facets.model === 'wideband' ? 1 / (1 - (cycles * sampleRateHz) / centerFrequencyHz) : 1;
    return (
      (gain * perWavenumber * (x === 0 ? 1 : (x / Math.sin(x)) ** 3) * wavenumber(setup.instrument)) /
      (4 * Math.PI * length)
    );
  });
  return Signal.of({ re: new Float32Array(length), im });
}

function finish(
  moments: Address,
  { bins, oversampling }: Accumulators,
  filter: Signal,
  gain: number,
  into: Float32Array,
): void {
  const { length } = filter;
  const samples = into.length / 4;
  const fine = [Signal.zeros(length * oversampling), Signal.zeros(length * oversampling)];
  kernel.spreadMoments(moments, bins, fine[0].re, fine[0].im, fine[1].re, fine[1].im);
  fine.forEach((signal, n) => {
    const band = forward(signal).resized(length);
    band
      .part(length / 2)
      .clear()
      .add(signal.part(signal.length - length / 2));
    if (gain !== 1) band.rotate(gain);
    const { re, im } = inverse(band.setProduct(band, filter)).part(0, samples).samples;
    into.set(re, 2 * n * samples);
    into.set(im, (2 * n + 1) * samples);
  });
}

/** The responses of each look, interface by interface. */
export function computeResponses(
  setup: Setup,
  terrain: Terrain,
  looks: readonly FramedLook[],
  shape: ResponseShape,
): Float32Array {
  const size = floatsPerResponse(shape.samples);
  const responses = new Float32Array(looks.length * terrain.interfaces * size);
  const dimming = dimmingOf(setup, terrain, looks[0].wave !== undefined);
  const cellGains = looks.map((look) => dimming.byCell(look));
  withScratch(() => {
    const oversampling = oversamplingOf(setup);
    const bins = shape.samples * oversampling - 2;
    const addresses = looks.map(() => allocateZeros(accumulatorBytes(setup, shape.samples)));
    const accumulators = { oversampling, bins, addresses };
    const buried =
      terrain.interfaces > 1 && !isMirrorsOnly(setup)
        ? new BuriedDeposits(setup, terrain, looks, dimming, accumulators)
        : undefined;
    for (const tile of tilesUnder(
      looks.map(({ center }) => center),
      setup.facets.footprintRadiusM,
      terrain.facetM,
    )) {
      withScratch(() => {
        const margin = buried ? 0 : marginCells(setup, shape.reachM);
        const lines = writeTile(setup, terrain, tile, margin, looks, accumulators, cellGains);
        if (lines === undefined) return;
        kernel.scatterTile(lines, looks.length);
        buried?.addTile(tile);
      });
    }
    const filter = sharedFilter(setup, 2 ** Math.ceil(Math.log2(shape.samples)), oversampling);
    for (let n = 0; n < looks.length * terrain.interfaces; n++) {
      const moments =
        addresses[Math.floor(n / terrain.interfaces)] + (n % terrain.interfaces) * bins * BIN_BYTES;
      withScratch(() =>
        finish(
          moments,
          accumulators,
          filter,
          n % terrain.interfaces === 0 ? dimming.steady(looks[n / terrain.interfaces]) : 1,
          responses.subarray(n * size, (n + 1) * size),
        ),
      );
    }
  });
  return responses;
}
