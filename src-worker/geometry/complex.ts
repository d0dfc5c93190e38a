import { blend, dot, type Vector } from './vector';

export type Complex = readonly [re: number, im: number];

export const sum = (a: Complex, b: Complex): Complex => [a[0] + b[0], a[1] + b[1]];
export const difference = (a: Complex, b: Complex): Complex => [a[0] - b[0], a[1] - b[1]];
export const product = (a: Complex, b: Complex): Complex => [
  a[0] * b[0] - a[1] * b[1],
  a[0] * b[1] + a[1] * b[0],
];
export const scaled = (a: Complex, factor: number): Complex => [a[0] * factor, a[1] * factor];
export const power = (a: Complex): number => a[0] * a[0] + a[1] * a[1];
export const quotient = (a: Complex, b: Complex): Complex => scaled(product(a, [b[0], -b[1]]), 1 / power(b));
export const phasor = (radians: number): Complex => [Math.cos(radians), Math.sin(radians)];

/** The principal root. */
export function squareRoot(a: Complex): Complex {
  return scaled(phasor(Math.atan2(a[1], a[0]) / 2), power(a) ** 0.25);
}

/** A complex vector. */
export interface Field {
  re: Vector;
  im: Vector;
}

export const component = (field: Field, axis: Vector): Complex => [dot(field.re, axis), dot(field.im, axis)];

/** a·x + b·y, for real directions a and b. */
export function fieldAlong(a: Vector, x: Complex, b: Vector, y: Complex): Field {
  return { re: blend(a, x[0], b, y[0]), im: blend(a, x[1], b, y[1]) };
}
