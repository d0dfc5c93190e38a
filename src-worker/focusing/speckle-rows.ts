// One draw of a swath's speckle, from scatterers that are fixed to the cells.
import { allocateZeros, kernel, withScratch } from '../kernel/kernel';
import { pathPerSampleM, wavenumber } from '../scattering/setup';
import { ImpulseTrain } from '../signals/band';
import type { Spectrum } from '../signals/pulse-shape';
import { Signal } from '../signals/signal';
import type { CellImage } from './cell-images';
import type { Period } from './period';
import type { Rows } from './row-filter';
import type { Swath } from './swath';

/** So many scatterers to a resolution cell keep the speckle's mean even. */
const SCATTERERS_PER_RESOLUTION = 3;
const MOST_SCATTERERS_A_SIDE = 6;
/** The most that `scatterCell` has room for. */
const KERNEL_SCATTERERS_A_SIDE = 16;
/** The trains that are filled at once stay in the processor's cache. */
const BATCH = { bytes: 1e6, leastRows: 64 };
/** The values that are kept of each cell. */
const AT = { key: 0, rms: 1, row: 2, pathM: 3, pathU: 4, pathV: 5, powerU: 6, powerV: 7 };
const STRIDE = 8;
/** One swath is in hand at a time. */
let buffer = new Float64Array(STRIDE * 4096);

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
  private cells = buffer;
  private end = 0;
  private earliestM = Infinity;
  private latestM = -Infinity;

  constructor(private readonly swath: Swath) {
    ({ firstM: this.firstM, count: this.rows } = swath.rowsFor(swath.aperture));
    this.side = scatterersPerSide(swath);
  }

  add(key: number, image: CellImage): void {
    if (this.end === this.cells.length) {
      const larger = new Float64Array(2 * this.end);
      larger.set(this.cells);
      this.cells = buffer = larger;
    }
    const { cells, end, swath } = this;
    const halfM = (Math.abs(image.pathAlongU) + Math.abs(image.pathAlongV)) / 2;
    this.earliestM = Math.min(this.earliestM, image.pathM - halfM);
    this.latestM = Math.max(this.latestM, image.pathM + halfM);
    cells[end + AT.key] = key;
    cells[end + AT.rms] = Math.sqrt(image.speckle / (swath.view.rowM * swath.aperture.rowPower)) / this.side;
    cells[end + AT.row] = (image.distanceM - this.firstM) / swath.view.rowM;
    cells[end + AT.pathM] = image.pathM;
    cells[end + AT.pathU] = image.pathAlongU;
    cells[end + AT.pathV] = image.pathAlongV;
    cells[end + AT.powerU] = image.powerAlongU;
    cells[end + AT.powerV] = image.powerAlongV;
    this.end += STRIDE;
  }

  /** They last until the enclosing `withScratch` ends. */
  spectra(pulse: Spectrum): Rows | undefined {
    const period = this.swath.periodFor(this.earliestM, this.latestM, 'random');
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
    const { cells, side, swath } = this;
    const { pointsPerM, band } = period;
    const turnsPerM = wavenumber(swath.setup.instrument) / (2 * Math.PI);
    const rowsPerSide = swath.scene.ground.focusCellM / swath.view.rowM;
    const [rowU, rowV] = [Math.cos(swath.segment.heading), Math.sin(swath.segment.heading)].map(
      (share) => share * rowsPerSide,
    );
    const points = Math.ceil(period.lastPlace);
    for (let at = 0; at < this.end; at += STRIDE) {
      const row = cells[at + AT.row] - firstRow;
      if (row < -rowsPerSide - 1 || row > rows + rowsPerSide) continue;
      const turns = cells[at + AT.pathM] * turnsPerM;
      const pathU = cells[at + AT.pathU];
      const pathV = cells[at + AT.pathV];
      kernel.scatterCell(
        cells[at + AT.key],
        side,
        cells[at + AT.rms],
        cells[at + AT.powerU],
        cells[at + AT.powerV],
        row,
        rowU,
        rowV,
        period.finePlace(cells[at + AT.pathM]),
        pathU * pointsPerM,
        pathV * pointsPerM,
        turns - Math.floor(turns),
        pathU * turnsPerM,
        pathV * turnsPerM,
        trains,
        rows,
        band.finePoints,
        points,
      );
    }
  }
}
