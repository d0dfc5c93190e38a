import { bisectRight } from 'd3-array';
import { alongGreatCircle, dot } from './sphere';

/** Rows on each side of a leg that shape it. */
const REACH = 3;
const FEWEST_CURVED_ROWS = 5;
const SHARPEST_TURN_COSINE = Math.cos(Math.PI / 9);

/** A value, or a direction of three, at any time. */
export type Curve = (timeS: number) => number[];

const minus = (a: number[], b: number[], times = 1): number[] =>
  a.map((value, axis) => value - times * b[axis]);

/**
 * Marks the rows that sample a curve, where the acceleration follows from that of the rows beside them.
 * The others are waypoints.
 */
function curvedRows(timeS: Float64Array, point: (row: number) => number[]): Uint8Array {
  const count = timeS.length;
  const curved = new Uint8Array(count);
  if (count < FEWEST_CURVED_ROWS) return curved;
  const onSphere = point(0).length === 3;
  const velocity = (row: number): number[] =>
    minus(point(row + 1), point(row)).map((step) => step / (timeS[row + 1] - timeS[row]));
  const acceleration = (row: number): number[] => {
    const change = minus(velocity(row), velocity(row - 1)).map(
      (step) => step / (timeS[row + 1] - timeS[row - 1]),
    );
    // Following the sphere is no turn.
    return onSphere ? minus(change, point(row), dot(change, point(row))) : change;
  };
  let [before, here] = [acceleration(1), acceleration(1)];
  for (let row = 2; row < count - 2; row++) {
    if (row === 2) here = acceleration(2);
    const after = acceleration(row + 1);
    const surprise = Math.hypot(...minus(minus(here, before, 0.5), after, 0.5));
    const [arriving, leaving] = [velocity(row - 1), velocity(row)];
    const gentle =
      !onSphere ||
      dot(arriving, leaving) > SHARPEST_TURN_COSINE * Math.hypot(...arriving) * Math.hypot(...leaving);
    const largest = Math.max(...[before, here, after].map((value) => Math.hypot(...value)));
    curved[row] = gentle && surprise < 0.25 * largest ? 1 : 0;
    [before, here] = [here, after];
  }
  return curved.fill(curved[2], 0, 2).fill(curved[count - 3], count - 2);
}

/**
 * Passes through every row: by a polynomial where the rows sample a curve, and straight (along a great
 * circle, for directions) between waypoints.
 */
export function curveThrough(timeS: Float64Array, channels: Float64Array[]): Curve {
  const point = (row: number): number[] => channels.map((values) => values[row]);
  const curved = curvedRows(timeS, point);
  return (time) => {
    const leg = Math.min(Math.max(bisectRight(timeS, time) - 1, 0), timeS.length - 2);
    if (!curved[leg] || !curved[leg + 1]) {
      const share = (time - timeS[leg]) / (timeS[leg + 1] - timeS[leg]);
      if (channels.length === 3) return alongGreatCircle(point(leg), point(leg + 1), share);
      return channels.map((values) => values[leg] + share * (values[leg + 1] - values[leg]));
    }
    let [first, last] = [leg, leg + 1];
    for (let step = 1; step < 2 * REACH; step++) {
      if (curved[first - 1] && last - first + 1 < 2 * REACH) first--;
      if (curved[last + 1] && last - first + 1 < 2 * REACH) last++;
    }
    const value = point(leg);
    for (let row = first; row <= last; row++) {
      let weight = 1;
      for (let other = first; other <= last; other++) {
        if (other !== row) weight *= (time - timeS[other]) / (timeS[row] - timeS[other]);
      }
      channels.forEach((values, axis) => (value[axis] += weight * (values[row] - values[leg])));
    }
    return value;
  };
}
