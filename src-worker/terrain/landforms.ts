// Synthetic terrain, so that examples need no DEM.
import type { Top } from '../../src-shared/scenario/scenario';
import { hash, uniform } from '../signals/random';
import { addSmoothField, type GroundGrid } from './random-field';

export type Landform = Extract<Top, { kind: 'landform' }>;

/** Height as a share of the relief, at (x, y) in widths from the centre, for the grid's point n. */
type Shape = (x: number, y: number, n: number) => number;
/** A unit random field on the grid, with a correlation length in widths. */
type Noise = (widths: number) => Float64Array;

function smoothStep(x: number): number {
  const t = Math.min(1, Math.max(0, x));
  return t * t * (3 - 2 * t);
}

/** Two sets of long, flat-floored troughs with raised shoulders, which fade in and out along their length. */
function troughs(noise: Noise, key: number): Shape {
  const [wander, depth] = [noise(5), noise(4)];
  const sets = [
    { bearing: 0.45, apart: 2.6, share: 1 },
    { bearing: -0.9, apart: 5.5, share: 0.55 },
  ];
  return (x, y, n) => {
    let height = 0;
    for (const [set, { bearing, apart, share }] of sets.entries()) {
      const across = x * Math.cos(bearing) + y * Math.sin(bearing) + 0.12 * wander[n];
      for (let index = Math.floor(across / apart) - 1; index <= Math.floor(across / apart) + 1; index++) {
        const width = 0.6 + 0.7 * uniform(key, set, index, 0);
        const offAxis = Math.abs(across - apart * (index + 0.2 + 0.6 * uniform(key, set, index, 1))) / width;
        const profile =
          0.18 * Math.exp(-(((offAxis - 0.6) / 0.25) ** 2)) - smoothStep((0.55 - offAxis) / 0.42);
        height += share * profile * smoothStep(0.35 + 0.6 * uniform(key, set, index, 2) + 0.22 * depth[n]);
      }
    }
    return height;
  };
}

/** Smooth ground west of the centre that breaks into mesas and knobs east of it. */
function chaos(noise: Noise): Shape {
  const [shore, blocks, tops, knobs] = [noise(3), noise(0.8), noise(1.7), noise(0.3)];
  return (x, _, n) => {
    const mesa = smoothStep(0.4 + 0.8 * blocks[n] + 0.15 * knobs[n]);
    const broken = mesa * (0.85 + 0.2 * tops[n]) - 1 + 0.07 * knobs[n] * (1 - mesa);
    return smoothStep(0.3 + (x + 0.6 * shore[n]) / 4) * broken;
  };
}

/** A bell whose width is taken at half its height. */
const hill = (): Shape => (x, y) => 2 ** (-4 * (x * x + y * y));

export function addLandform(heights: Float64Array, grid: GroundGrid, landform: Landform, key: number): void {
  const { shape, elevationM, reliefM, widthM, centerM } = landform;
  const centered = { ...grid, u0: grid.u0 - centerM[0], v0: grid.v0 - centerM[1] };
  const noise: Noise = (widths) => {
    const field = new Float64Array(heights.length);
    if (widths * widthM > grid.spacingM / 4)
      addSmoothField(field, centered, widths * widthM, 1, hash(key, widths * 100));
    return field;
  };
  const heightAt = { troughs, chaos, hill }[shape](noise, key);
  for (let n = 0; n < heights.length; n++) {
    const x = centered.u0 + (n % grid.columns) * grid.spacingM;
    const y = centered.v0 + Math.floor(n / grid.columns) * grid.spacingM;
    heights[n] += elevationM + reliefM * heightAt(x / widthM, y / widthM, n);
  }
}
