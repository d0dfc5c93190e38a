import { allocateDoubles, host, type Address } from '../kernel/kernel';
import type { ClutterScene } from './clutter-scene';
import type { Viewpoint } from './viewpoint';

/**
 * The kernel's `Sight` of each view, whose paths count from its reference. They serve until the enclosing `withScratch`
 * ends, or others are made.
 */
export function allocateSights(
  { shadows, ground }: ClutterScene,
  views: readonly Viewpoint[],
  referenceM: (view: number) => number,
): Address {
  const seen = views.map(({ look }) => shadows.seenFrom(look, ground.reach.footprintRadiusM));
  host.seenShare = (view, u, v) => seen[view]?.(u, v) ?? 1;
  const fields: number[] = [];
  views.forEach(({ px, py, pz, kx, ky, kz, external, look: { center } }, n) =>
    fields.push(
      px,
      py,
      pz,
      kx,
      ky,
      kz,
      external ? 1 : 2,
      referenceM(n),
      center[0],
      center[1],
      seen[n] ? 1 : 0,
    ),
  );
  return allocateDoubles(fields);
}
