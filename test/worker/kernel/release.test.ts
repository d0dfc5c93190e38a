import { expect, it } from 'vitest';
import { release } from '../../../src-worker/kernel/release';

it('released arrays give their memory back at once', () => {
  const array = new Float64Array(2 ** 22);
  const heldBytes = process.memoryUsage().arrayBuffers;
  release([array, array.subarray(1), undefined]);
  expect(array).toHaveLength(0);
  expect(heldBytes - process.memoryUsage().arrayBuffers).toBeGreaterThan(0.9 * 2 ** 25);
});
