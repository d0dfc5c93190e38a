import { LRUCache } from 'lru-cache';
import {
  allocate,
  allocateDoubles,
  allocateIntegers,
  floats,
  kernel,
  withScratch,
  type Address,
} from '../kernel/kernel';
import { release } from '../kernel/release';
import { hash } from '../signals/random';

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

/** For each point along one axis: its first lattice node, counted from `firstNode`, and the weights of the nodes from there. */
interface AxisWeights {
  firstNode: number;
  nodes: Int32Array;
  weights: Float64Array;
}

const bell = (nodes: number): number =>
  Math.exp((-2 * nodes * nodes) / (NODES_PER_LENGTH * NODES_PER_LENGTH));
const BELL_AT_EDGE = bell(TAPS / 2);

/** The tiles of one row, or of one column, share theirs. */
const weightsMade = new LRUCache<string, AxisWeights>({
  maxSize: 2e6,
  sizeCalculation: ({ weights }) => weights.byteLength,
  dispose: ({ nodes, weights }) => release([nodes, weights]),
});

function axisWeights(firstM: number, spacingM: number, count: number, lengthM: number): AxisWeights {
  const key = `${firstM} ${spacingM} ${count} ${lengthM}`;
  const made = weightsMade.get(key);
  if (made) return made;
  const [nodes, weights] = [new Int32Array(count), new Float64Array(count * TAPS)];
  const firstNode = Math.floor((firstM / lengthM) * NODES_PER_LENGTH) + 1 - TAPS / 2;
  for (let n = 0; n < count; n++) {
    const at = ((firstM + n * spacingM) / lengthM) * NODES_PER_LENGTH;
    const first = Math.floor(at) + 1 - TAPS / 2;
    let energy = 0;
    for (let tap = 0; tap < TAPS; tap++)
      energy += (weights[n * TAPS + tap] = bell(first + tap - at) - BELL_AT_EDGE) ** 2;
    for (let tap = 0; tap < TAPS; tap++) weights[n * TAPS + tap] /= Math.sqrt(energy);
    nodes[n] = first - firstNode;
  }
  weightsMade.set(key, { firstNode, nodes, weights });
  return { firstNode, nodes, weights };
}

/** A copy, since the next that are made may push these out. */
function inKernel({
  firstNode,
  nodes,
  weights,
}: AxisWeights): Record<keyof AxisWeights | 'nodeCount', number> {
  return {
    firstNode,
    nodeCount: nodes[nodes.length - 1] + TAPS,
    nodes: allocateIntegers(nodes),
    weights: allocateDoubles(weights),
  };
}

/** Unit Gaussian values for `count` nodes of one row of a lattice. They last until the next row is asked for. */
function noiseRows(key: number, firstColumn: number, count: number): (row: number) => Address {
  const [noise, unused, rms] = [allocate(4 * count), allocate(4 * count), allocate(4 * count)];
  floats.fill(Math.SQRT2, rms / 4, rms / 4 + count);
  return (row) => {
    kernel.fillGaussian(noise, unused, rms, count, firstColumn, hash(key, row, 0), hash(key, row, 1));
    return noise;
  };
}

/**
 * Adds a Gaussian field of correlation exp(−r²/l²): white noise on a lattice that is fixed to the ground,
 * smoothed by exp(−2r²/l²). A point's height does not depend on the grid that it is asked for in.
 * `heights` are float64 in the kernel's memory.
 */
export function addSmoothField(
  heights: Address,
  grid: GroundGrid,
  lengthM: number,
  rmsM: number,
  key: number,
): void {
  const { columns, rows } = grid;
  withScratch(() => {
    const x = inKernel(axisWeights(grid.u0, grid.spacingM, columns, lengthM));
    const y = inKernel(axisWeights(grid.v0, grid.spacingM, rows, lengthM));
    const smoothed = allocate(8 * y.nodeCount * columns);
    const noiseAt = noiseRows(key, x.firstNode, x.nodeCount);
    for (let row = 0; row < y.nodeCount; row++)
      kernel.smoothAlong(
        smoothed + 8 * row * columns,
        noiseAt(y.firstNode + row),
        x.nodes,
        x.weights,
        columns,
      );
    kernel.addSmoothedAcross(heights, smoothed, 8 * columns, y.nodes, y.weights, rows, rmsM);
  });
}

/** Adds heights that are independent from point to point, and the same in every grid of this spacing. */
export function addWhiteField(heights: Float64Array, grid: GroundGrid, rmsM: number, key: number): void {
  const { columns, rows, spacingM } = grid;
  withScratch(() => {
    const noiseAt = noiseRows(key, Math.round(grid.u0 / spacingM), columns);
    for (let j = 0; j < rows; j++) {
      const noise = noiseAt(Math.round(grid.v0 / spacingM) + j) / 4;
      for (let i = 0; i < columns; i++) heights[j * columns + i] += rmsM * floats[noise + i];
    }
  });
}
