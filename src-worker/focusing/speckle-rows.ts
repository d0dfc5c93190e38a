// One draw of a swath's speckle, from scatterers that are fixed to the cells.
import { allocateZeros, kernel, withScratch } from '../kernel/kernel';
import { pathPerSampleM, wavenumber } from '../scattering/setup';
import { ImpulseTrain } from '../signals/band';
import type { Spectrum } from '../signals/pulse-shape';
import { Signal } from '../signals/signal';
import type { Images } from './cell-images';
import type { Period } from './period';
import type { Rows } from './row-filter';
import type { Swath } from './swath';

/** So many scatterers to a resolution cell keep the speckle's mean even. */
const SCATTERERS_PER_RESOLUTION = 3;
const MOST_SCATTERERS_A_SIDE = 6;
/** The most that `scatterImages` has room for. */
const KERNEL_SCATTERERS_A_SIDE = 16;
/** The trains that are filled at once stay in the processor's cache. */
const BATCH = { bytes: 1e6, leastRows: 64 };

/** Along each side of a cell, for the finest resolution across the track, which is at the rim. */
function scatterersPerSide({ setup, view, scene }: Swath): number {
  const { heightM, reach, cellM, focusCellM } = scene.ground;
  const sine = reach.footprintRadiusM / Math.hypot(heightM, reach.footprintRadiusM);
  const acrossM =
    (pathPerSampleM(setup.instrument) * setup.instrument.sampleRateHz) / setup.instrument.bandwidthHz / sine;
  // Both sides of the track fall in each pixel, which is about two rows long.
  const spacingM = Math.sqrt((2 * acrossM * 2 * view.rowM) / SCATTERERS_PER_RESOLUTION);
  return Math.min(
    KERNEL_SCATTERERS_A_SIDE,
    Math.round((MOST_SCATTERERS_A_SIDE * focusCellM) / cellM),
    Math.ceil(focusCellM / spacingM),
  );
}

export class SpeckleRows {
  private readonly firstM: number;
  private readonly rows: number;
  private readonly side: number;

  /** `pathsM` are the earliest and latest of the images' speckle. */
  constructor(
    private readonly swath: Swath,
    private readonly images: readonly Images[],
    private readonly pathsM: readonly number[],
  ) {
    ({ firstM: this.firstM, count: this.rows } = swath.rowsFor(swath.aperture));
    this.side = scatterersPerSide(swath);
  }

  /** They last until the enclosing `withScratch` ends. */
  spectra(pulse: Spectrum): Rows | undefined {
    const period = this.swath.periodFor(this.pathsM[0], this.pathsM[1], 'random');
    if (!period) return undefined;
    const [{ band }, filter] = [period, period.filter(pulse)];
    const spectra = Array.from({ length: this.rows }, () => Signal.blank(band.bins));
    const count = Math.max(BATCH.leastRows, Math.floor(BATCH.bytes / 8 / band.finePoints));
    withScratch(() => {
      const trains = allocateZeros(8 * count * band.finePoints);
      for (let first = 0; first < this.rows; first += count) {
        const rows = Math.min(count, this.rows - first);
        this.scatter(period, trains, first, rows);
        for (let row = 0; row < rows; row++)
          new ImpulseTrain(band, trains + 8 * row * band.finePoints).drain(filter, spectra[first + row]);
      }
    });
    return { period, firstM: this.firstM, spectra };
  }

  private scatter(period: Period, trains: number, firstRow: number, rows: number): void {
    const { side, swath } = this;
    const [{ rowM }, { heading }] = [swath.view, swath.segment];
    const rowsPerSide = swath.scene.ground.focusCellM / rowM;
    for (const { address, count } of this.images) {
      kernel.scatterImages(
        address,
        count,
        side,
        1 / (rowM * swath.aperture.rowPower * side ** 2),
        this.firstM + firstRow * rowM,
        rowM,
        rowsPerSide * Math.cos(heading),
        rowsPerSide * Math.sin(heading),
        period.firstM,
        period.pointsPerM,
        wavenumber(swath.setup.instrument) / (2 * Math.PI),
        trains,
        rows,
        period.band.finePoints,
        Math.ceil(period.lastPlace),
      );
    }
  }
}
