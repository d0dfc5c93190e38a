// The elevation of each interface, from DEMs, planes, landforms and roughness.
import type { Top } from '../../../src-shared/scenario/scenario';
import type { PointLattice } from '../../../src-shared/terrain/dem-description';
import type { GroundPoint } from '../../../src-worker/geometry/world';
import type { GroundGrid } from '../../../src-worker/terrain/random-field';
import { addHeights, shapeInterfaces, type Blank, type Shaping } from '../../../src-worker/terrain/stack';
import { loadKernel } from '../../files/kernel-file';
import { rebase, sameZero, variesWithPlace, type ChangeOfZero } from '../../inputs/datums/zero';
import type { Dem } from '../../inputs/dems/dem';
import { smoothOnSquare } from '../../inputs/dems/smooth-square';
import type { Ground } from './ground';
import type { Scene } from './scene';

/** Where heights are wanted, and how to get each kind there. */
export interface Sampling extends Shaping {
  fromDem(dem: Dem): Promise<Float64Array>;
  pointAt(n: number): GroundPoint;
  /** What a change of zero adds to each point, where there is a quicker way than one by one. */
  shiftsM?(change: ChangeOfZero): Promise<Float64Array>;
}

const DATUM_TOLERANCE_M = 1e-3;

function planeOrLevel(top: Top, ground: Ground, { count, pointAt }: Sampling): Blank['base'] {
  if (top.kind !== 'plane') return top.kind === 'parallel' ? -top.depthM : 0;
  const { elevationM, slope } = top;
  if (!slope[0] && !slope[1]) return elevationM;
  return new Float64Array(count).map((_, n) => {
    const { 0: x, 1: y } = ground.fromCenter(pointAt(n));
    return elevationM + slope[0] * x + slope[1] * y;
  });
}

/** Interfaces 0 to `last`, before any synthetic relief. */
export async function blanksOf(
  scene: Scene,
  ground: Ground,
  sampling: Sampling,
  last = scene.scenario.layers.length - 1,
): Promise<Blank[]> {
  loadKernel();
  const blanks: Blank[] = [];
  for (const [level, { top }] of scene.scenario.layers.slice(0, last + 1).entries()) {
    const [dem, change] = [scene.dems[level], scene.datums.layers[level]];
    let base = dem ? await sampling.fromDem(dem) : planeOrLevel(top, ground, sampling);
    if (change && !sameZero(change.from, change.to)) {
      if (typeof base === 'number') base = new Float64Array(sampling.count).fill(base);
      if (variesWithPlace(change) && sampling.shiftsM) addHeights(base, await sampling.shiftsM(change));
      else rebase(base, change, (n) => ground.native(sampling.pointAt(n)));
    }
    blanks.push({ top, base });
  }
  return blanks;
}

/** The same, finished. */
export async function stackInterfaces(
  scene: Scene,
  ground: Ground,
  sampling: Sampling,
  last?: number,
): Promise<Float64Array[]> {
  return shapeInterfaces(await blanksOf(scene, ground, sampling, last), scene.scenario.seed, sampling);
}

/** Of a square grid. `smoothingM` is the width over which a finer DEM is averaged. */
export function onGrid(ground: Ground, grid: GroundGrid, smoothingM = grid.spacingM): Sampling {
  const { u0, v0, spacingM, columns: side } = grid;
  const pointsOn = (own: number): PointLattice => {
    const square = { u0, v0, columns: own, rows: own };
    const xy = ground.nativeOn(
      own === side ? grid : { ...square, spacingM: (spacingM * (side - 1)) / (own - 1) },
    );
    return { coordinates: ground.coordinates, columns: own, rows: own, xy };
  };
  return {
    count: side * side,
    pointAt: (n) => [u0 + (n % side) * spacingM, v0 + Math.floor(n / side) * spacingM],
    fineScales: 'white',
    addSynthetic: (heights, add) => add(heights, grid),
    fromDem: (dem) => dem.sampleSquare(side, pointsOn, smoothingM),
    shiftsM: (change) =>
      smoothOnSquare(side, DATUM_TOLERANCE_M, (own) => {
        const [{ xy }, shiftsM] = [pointsOn(own), new Float64Array(own * own)];
        rebase(shiftsM, change, (n) => [xy[2 * n], xy[2 * n + 1]]);
        return shiftsM;
      }),
  };
}

/** A square grid about a point. */
export function gridAround([u, v]: GroundPoint, spacingM: number, side: number): GroundGrid {
  const halfM = ((side - 1) / 2) * spacingM;
  return { u0: u - halfM, v0: v - halfM, spacingM, columns: side, rows: side };
}
