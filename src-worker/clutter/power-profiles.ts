import { allocate, allocateZeros, floatsAt, kernel, withScratch, type Address } from '../kernel/kernel';
import type { PowerSpread } from '../signals/pulse-shape';

/** Below it, float32 products would turn denormal and slow. It is some 170 dB under a surface's echo. */
const FAINTEST = 1e-30;

/** Rows of power against delay, as the kernel's profiles.ts holds them. They last until the enclosing `withScratch` ends. */
export class PowerProfiles {
  readonly address: Address;
  readonly points: number;
  private readonly rowBytes: number;

  constructor(
    rows: number,
    readonly samples: number,
    readonly perSample: number,
  ) {
    this.points = samples * perSample;
    this.rowBytes = 8 * (this.points + 2);
    this.address = allocateZeros(rows * this.rowBytes);
  }

  /** `place` and `width` count points. */
  add(row: number, place: number, width: number, power: number): void {
    kernel.addPower(this.address + row * this.rowBytes, this.points, place, width, power);
  }

  /** The power at each point. */
  row(row: number): Float32Array {
    return withScratch(() => {
      const sums = allocate(4 * this.points);
      kernel.sumDifferences(sums, 0, this.address + row * this.rowBytes, this.points, 1, FAINTEST);
      return floatsAt(sums, this.points).slice();
    });
  }

  /** Adds a row, through the pulse, to the power at each sample. No echo may lie outside `count` samples from `first` on. */
  spreadInto(powers: Address, row: number, spread: PowerSpread, first = 0, count = this.samples): void {
    const differences = this.address + row * this.rowBytes + 8 * first * this.perSample;
    spread.addTo(powers, this.samples, first, count, (phases, stride) =>
      kernel.sumDifferences(phases, stride, differences, count, this.perSample, FAINTEST),
    );
  }

  /** The same, on its own. */
  spreadRow(row: number, spread: PowerSpread): Float32Array {
    return withScratch(() => {
      const powers = allocateZeros(4 * this.samples);
      this.spreadInto(powers, row, spread);
      return floatsAt(powers, this.samples).slice();
    });
  }
}
