import { expect, it } from 'vitest';
import { smoothOnSquare } from '../../../../src-main/inputs/dems/smooth-square';

/** Polar coordinates about a pole, over a square of side 1. */
const polarAbout = (poleX, poleY) => (x, y) => [
  Math.atan2(y - poleY, x - poleX),
  Math.hypot(x - poleX, y - poleY),
];

it.each([
  ['far from the pole', polarAbout(-40, 25), [9]],
  ['nearer to it', polarAbout(-9, 6), [9, 17]],
  ['beside the pole', polarAbout(-0.3, 0.4), [9, 65]],
  ['across the seam', polarAbout(40, 0.47), [9, 65]],
  ['at the edge of the world', (x, y) => [x + y > 1.9 ? NaN : x, y], [9, 65]],
])('a square %s is within the tolerance, from as few points as will do', async (_, valuesAt, sides) => {
  const asked = [];
  const exactOn = (side) =>
    Float64Array.from(
      Array.from({ length: side ** 2 }, (_, n) =>
        valuesAt((n % side) / (side - 1), Math.floor(n / side) / (side - 1)),
      ).flat(),
    );
  const values = await smoothOnSquare(65, 1e-8, (side) => (asked.push(side), exactOn(side)));
  expect(asked).toEqual(sides);
  expect(
    exactOn(65).filter((exact, n) => !Object.is(exact, values[n]) && !(Math.abs(exact - values[n]) < 1.2e-8)),
  ).toHaveLength(0);
});
