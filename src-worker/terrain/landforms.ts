// Synthetic terrain, so that examples need no DEM.
import type { Top } from '../../src-shared/scenario/scenario';
import { allocateZeros, doublesAt, withScratch, type Address } from '../kernel/kernel';
import { release } from '../kernel/release';
import { hash, uniform } from '../signals/random';
import { addSmoothField, type GroundGrid } from './random-field';

export type Landform = Extract<Top, { kind: 'landform' }>;

/** A landform on a grid: each point's place, in widths from the centre, and its random fields. */
interface Canvas {
  xs: Float64Array;
  ys: Float64Array;
  /** Of unit variance, with these correlation lengths in widths. */
  noises(...lengths: number[]): Float64Array[];
  key: number;
}

/** Sets each point's height, as a share of the relief. They start at zero. */
type Shape = (shares: Float64Array, canvas: Canvas) => void;

function smoothStep(x: number): number {
  return x <= 0 ? 0 : x >= 1 ? 1 : x * x * (3 - 2 * x);
}

const TROUGH_SETS = [
  { bearing: 0.45, apart: 2.6, share: 1 },
  { bearing: -0.9, apart: 5.5, share: 0.55 },
];
/** In a trough's own widths: its shoulders are lost in rounding from here on. */
const TROUGH_REACH = 2.3;

/** Two sets of long, flat-floored troughs with raised shoulders, which fade in and out along their length. */
const troughs: Shape = (shares, { xs, ys, noises, key }) => {
  const [wander, depth] = noises(5, 4);
  // The width, axis and depth of the three troughs nearest to the last point.
  const near = new Float64Array(9);
  for (const [set, { bearing, apart, share }] of TROUGH_SETS.entries()) {
    const [cos, sin] = [Math.cos(bearing), Math.sin(bearing)];
    let middle = NaN;
    for (let n = 0; n < shares.length; n++) {
      const across = xs[n % xs.length] * cos + ys[(n / xs.length) | 0] * sin + 0.12 * wander[n];
      if (Math.floor(across / apart) !== middle) {
        middle = Math.floor(across / apart);
        for (let index = middle - 1, at = 0; at < 9; index++, at += 3) {
          near[at] = 0.6 + 0.7 * uniform(key, set, index, 0);
          near[at + 1] = apart * (index + 0.2 + 0.6 * uniform(key, set, index, 1));
          near[at + 2] = 0.35 + 0.6 * uniform(key, set, index, 2);
        }
      }
      for (let at = 0; at < 9; at += 3) {
        const offAxis = Math.abs(across - near[at + 1]) / near[at];
        if (offAxis > TROUGH_REACH) continue;
        const profile =
          0.18 * Math.exp(-(((offAxis - 0.6) / 0.25) ** 2)) - smoothStep((0.55 - offAxis) / 0.42);
        shares[n] += share * profile * smoothStep(near[at + 2] + 0.22 * depth[n]);
      }
    }
  }
};

/** Smooth ground west of the centre that breaks into mesas and knobs east of it. */
const chaos: Shape = (shares, { xs, noises }) => {
  const [shore, blocks, tops, knobs] = noises(3, 0.8, 1.7, 0.3);
  for (let n = 0; n < shares.length; n++) {
    const mesa = smoothStep(0.4 + 0.8 * blocks[n] + 0.15 * knobs[n]);
    const broken = mesa * (0.85 + 0.2 * tops[n]) - 1 + 0.07 * knobs[n] * (1 - mesa);
    shares[n] = smoothStep(0.3 + (xs[n % xs.length] + 0.6 * shore[n]) / 4) * broken;
  }
};

/** A bell whose width is taken at half its height. */
const hill: Shape = (shares, { xs, ys }) => {
  for (let n = 0; n < shares.length; n++)
    shares[n] = 2 ** (-4 * (xs[n % xs.length] ** 2 + ys[(n / xs.length) | 0] ** 2));
};

export function addLandform(heights: Float64Array, grid: GroundGrid, landform: Landform, key: number): void {
  const { shape, elevationM, reliefM, widthM, centerM } = landform;
  const centered = { ...grid, u0: grid.u0 - centerM[0], v0: grid.v0 - centerM[1] };
  const axis = (firstM: number, count: number): Float64Array =>
    new Float64Array(count).map((_, n) => (firstM + n * grid.spacingM) / widthM);
  const noise = (widths: number): Address => {
    const field = allocateZeros(8 * heights.length);
    if (widths * widthM > grid.spacingM / 4)
      addSmoothField(field, centered, widths * widthM, 1, hash(key, widths * 100));
    return field;
  };
  const canvas: Canvas = {
    xs: axis(centered.u0, grid.columns),
    ys: axis(centered.v0, grid.rows),
    noises: (...lengths) => lengths.map(noise).map((field) => doublesAt(field, heights.length)),
    key,
  };
  const shares = new Float64Array(heights.length);
  withScratch(() => ({ troughs, chaos, hill })[shape](shares, canvas));
  for (let n = 0; n < heights.length; n++) heights[n] += elevationM + reliefM * shares[n];
  release([shares]);
}
