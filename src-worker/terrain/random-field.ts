import { allocate, floats, kernel, withScratch } from '../kernel/kernel';
import { hash, normal } from '../signals/random';

/** The points (u₀ + i·spacing, v₀ + j·spacing), with i running fastest. */
export interface GroundGrid {
  u0: number;
  v0: number;
  spacingM: number;
  columns: number;
  rows: number;
}

const TAPS = 6;
const NODES_PER_LENGTH = 1.5;

/** For each point along one axis: its first lattice node, and the Gaussian weights of the nodes from there. */
function axisWeights(
  firstM: number,
  spacingM: number,
  count: number,
  lengthM: number,
): { nodes: number[]; weights: Float64Array } {
  const weights = new Float64Array(count * TAPS);
  const bell = (nodes: number): number => Math.exp(-2 * (nodes / NODES_PER_LENGTH) ** 2);
  const nodes = Array.from({ length: count }, (_, n) => {
    const at = ((firstM + n * spacingM) / lengthM) * NODES_PER_LENGTH;
    const first = Math.floor(at) + 1 - TAPS / 2;
    let energy = 0;
    for (let tap = 0; tap < TAPS; tap++)
      energy += (weights[n * TAPS + tap] = bell(first + tap - at) - bell(TAPS / 2)) ** 2;
    for (let tap = 0; tap < TAPS; tap++) weights[n * TAPS + tap] /= Math.sqrt(energy);
    return first;
  });
  return { nodes, weights };
}

/**
 * Adds a Gaussian field of correlation exp(−r²/l²): white noise on a lattice that is fixed to the ground,
 * smoothed by exp(−2r²/l²). A point's height does not depend on the grid that it is asked for in.
 */
export function addSmoothField(
  heights: Float64Array,
  grid: GroundGrid,
  lengthM: number,
  rmsM: number,
  key: number,
): void {
  const { columns, rows } = grid;
  const x = axisWeights(grid.u0, grid.spacingM, columns, lengthM);
  const y = axisWeights(grid.v0, grid.spacingM, rows, lengthM);
  const [width, height] = [x.nodes[columns - 1] - x.nodes[0] + TAPS, y.nodes[rows - 1] - y.nodes[0] + TAPS];
  const smoothed = new Float64Array(height * columns);
  withScratch(() => {
    const [noise, unused, rms] = [allocate(4 * width), allocate(4 * width), allocate(4 * width)];
    floats.fill(Math.SQRT2, rms / 4, rms / 4 + width);
    const values = floats;
    for (let row = 0; row < height; row++) {
      kernel.fillGaussian(
        noise,
        unused,
        rms,
        width,
        x.nodes[0],
        hash(key, y.nodes[0] + row, 0),
        hash(key, y.nodes[0] + row, 1),
      );
      for (let i = 0; i < columns; i++) {
        const from = noise / 4 + x.nodes[i] - x.nodes[0];
        let sum = 0;
        for (let tap = 0; tap < TAPS; tap++) sum += values[from + tap] * x.weights[i * TAPS + tap];
        smoothed[row * columns + i] = sum;
      }
    }
  });
  for (let j = 0; j < rows; j++) {
    for (let tap = 0; tap < TAPS; tap++) {
      const [weight, from] = [rmsM * y.weights[j * TAPS + tap], (y.nodes[j] - y.nodes[0] + tap) * columns];
      for (let i = 0; i < columns; i++) heights[j * columns + i] += weight * smoothed[from + i];
    }
  }
}

/** Adds heights that are independent from point to point, and fixed to the ground to the millimetre. */
export function addWhiteField(heights: Float64Array, grid: GroundGrid, rmsM: number, key: number): void {
  const millimetres = (firstM: number, n: number): number => Math.round(1000 * (firstM + n * grid.spacingM));
  for (let j = 0; j < grid.rows; j++) {
    const rowKey = hash(key, millimetres(grid.v0, j));
    for (let i = 0; i < grid.columns; i++)
      heights[j * grid.columns + i] += rmsM * normal(rowKey, millimetres(grid.u0, i));
  }
}
