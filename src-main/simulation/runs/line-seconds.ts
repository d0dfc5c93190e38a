// How long the facets of one line take, for the pulse levels and for back-projection alike.
import type { Illumination } from '../../../src-shared/scenario/scenario';
import { beamsPerLine, facetsPerFootprint } from '../../../src-worker/planning/lighting';
import { isMirrorsOnly, isUnlit, type Setup } from '../../../src-worker/scattering/setup';

/** For each facet of the footprint. An antenna's pattern is outside the kernel. */
const SECONDS = {
  perBeam: { centerFrequency: 1.3e-8, wideband: 1.6e-8 },
  buried: 3.5e-8,
  surfacePattern: { wire: 2.2e-7, table: 3.5e-7 },
  buriedPattern: { wire: 3e-8, table: 1e-7 },
};

/** What one direction's gain adds to the work of a cell of clutter, as a share of it. */
const CELL_PATTERN_SHARE = { wire: 0.5, table: 1 };

const patternOf = ({ antenna }: Setup): 'wire' | 'table' | undefined =>
  antenna?.wire ? 'wire' : antenna?.cuts && 'table';

export function cellWork(setup: Setup): number {
  const pattern = patternOf(setup);
  return 1 + (pattern ? CELL_PATTERN_SHARE[pattern] : 0);
}

export function lineSeconds(setup: Setup, illumination: Illumination): number {
  if (isUnlit(setup, illumination)) return 0;
  const [facets, pattern] = [facetsPerFootprint(setup), patternOf(setup)];
  const [perBeam, patternS] = [
    SECONDS.perBeam[setup.facets.model],
    pattern ? SECONDS.surfacePattern[pattern] : 0,
  ];
  if (isMirrorsOnly(setup)) return beamsPerLine(setup) * perBeam + facets * patternS;
  const buriedS = SECONDS.buried + (pattern ? SECONDS.buriedPattern[pattern] : 0);
  return facets * (perBeam + patternS + (setup.permittivities.length - 1) * buriedS);
}
