import type { Layer } from '../../src-shared/scenario/scenario';
import { decibels } from '../../src-shared/units';

type Permittivity = Layer['permittivity'];

/** The complex refractive index, √ε. */
function indexOf([real, imaginary]: Permittivity): [number, number] {
  const n = Math.sqrt((Math.hypot(real, imaginary) + real) / 2);
  return [n, imaginary / (2 * n)];
}

/** Power reflectivity at normal incidence: Γ = |(n₁ − n₂) / (n₁ + n₂)|². */
export function reflectivityDb(above: Permittivity, below: Permittivity): number {
  const [[a, b], [c, d]] = [indexOf(above), indexOf(below)];
  return decibels((Math.hypot(a - c, b - d) / Math.hypot(a + c, b + d)) ** 2);
}

/** One way: the power falls as exp(−2k Im √ε · ℓ). */
export function lossDbPerKm(permittivity: Permittivity, wavelengthM: number): number {
  return decibels(Math.E) * 2 * ((2 * Math.PI) / wavelengthM) * indexOf(permittivity)[1] * 1000;
}

const LAYER_COLOURS = ['#a9cfe6', '#4f8fc0', '#c2a27c', '#8b7f9e', '#86ae94', '#b98080'];

export function layerColour(index: number): string {
  return LAYER_COLOURS[index % LAYER_COLOURS.length];
}
