// The tiles that each kind of step needs, for lines that lie in one stage. Ground that is not lit needs none.
import type { Illumination } from '../../../src-shared/scenario/scenario';
import { clutterGroundOf } from '../../../src-worker/clutter/ground';
import type { FocusTerrain } from '../../../src-worker/focusing/focus-block';
import { focusOf, viewOf } from '../../../src-worker/focusing/focus-plan';
import { poseAlong } from '../../../src-worker/focusing/projected-looks';
import { meanSpacingM, sliceFlight } from '../../../src-worker/geometry/flight';
import { lookFrom } from '../../../src-worker/geometry/look';
import type { GroundPoint } from '../../../src-worker/geometry/world';
import type { Stretch } from '../../../src-worker/planning/knots';
import { framedLook, lightingOf } from '../../../src-worker/planning/plan';
import { marginCells, terrainForLooks } from '../../../src-worker/scattering/responses';
import { isOblique, isUnlit } from '../../../src-worker/scattering/setup';
import { terrainOf, tilesUnder, type Terrain } from '../../../src-worker/terrain/tiles';
import { plannedAt, type PlannedRun } from './planning';
import { range } from './steps';

export function terrainUnder(
  planned: PlannedRun,
  illumination: Illumination,
  lines: ArrayLike<number>,
): Promise<Terrain> {
  const { plan, tiles } = plannedAt(planned, planned.plan.flight.timeS[lines[0]]);
  const looks = Array.from(isUnlit(plan.setup, illumination) ? [] : lines, (line) =>
    framedLook(plan, illumination, line),
  );
  return terrainForLooks(plan.setup, tiles, looks, lightingOf(plan, illumination).shape);
}

function cellsAround(
  { plan: { setup }, tilesOf }: PlannedRun,
  illumination: Illumination,
  size: 'cellM' | 'focusCellM',
  centers: readonly GroundPoint[],
): Promise<Terrain> {
  const { [size]: cellM, reach } = clutterGroundOf(setup, illumination);
  const indices = tilesUnder(
    isUnlit(setup, illumination) ? [] : centers,
    reach.footprintRadiusM + cellM,
    cellM,
  );
  return terrainOf(tilesOf(cellM), indices, cellM, setup.permittivities.length);
}

export function cellsUnder(
  planned: PlannedRun,
  illumination: Illumination,
  lines: readonly number[],
): Promise<Terrain> {
  return cellsAround(
    plannedAt(planned, planned.plan.flight.timeS[lines[0]]),
    illumination,
    'cellM',
    lines.map((line) => framedLook(planned.plan, illumination, line).center),
  );
}

/** The footprint's centres along some columns and a margin beyond, a small part of its radius apart. */
function centersAlong(
  { plan }: PlannedRun,
  illumination: Illumination,
  [first, last]: Stretch,
  marginM: number,
): GroundPoint[] {
  const [{ world, source, facets }, { columns }, { groundM }] = [
    plan.setup,
    focusOf(plan),
    viewOf(plan, illumination),
  ];
  if (isUnlit(plan.setup, illumination)) return [];
  const halfColumnM =
    meanSpacingM(sliceFlight(columns, [Math.max(0, first - 1), Math.min(columns.lines - 1, last + 1)])) / 2;
  const [fromM, toM] = [
    columns.distanceM[first] - halfColumnM - marginM,
    columns.distanceM[last] + halfColumnM + marginM,
  ];
  const steps = Math.ceil((8 * (toM - fromM)) / facets.footprintRadiusM) || 1;
  const own = groundM.subarray(first, last + 1);
  const heightsM = isOblique(plan.setup, illumination) ? [Math.min(...own), Math.max(...own)] : [own[0]];
  return range(0, steps).flatMap((step) => {
    const pose = poseAlong(world, columns, fromM + ((toM - fromM) * step) / steps);
    return heightsM.map((heightM) => lookFrom(world, pose, illumination, source, heightM).center);
  });
}

export function focusCells(
  planned: PlannedRun,
  illumination: Illumination,
  columns: Stretch,
): Promise<Terrain> {
  const own = plannedAt(planned, focusOf(planned.plan).columns.timeS[columns[0]]);
  return cellsAround(own, illumination, 'focusCellM', centersAlong(own, illumination, columns, 0));
}

export async function focusTerrain(
  whole: PlannedRun,
  illumination: Illumination,
  columns: Stretch,
): Promise<FocusTerrain> {
  const planned = plannedAt(whole, focusOf(whole.plan).columns.timeS[columns[0]]);
  const { plan, tiles } = planned;
  const [{ setup }, { sar, pulses }] = [plan, focusOf(plan)];
  const { sizeM, footprintRadiusM } = setup.facets;
  const projected = viewOf(plan, illumination)
    .backProjected.subarray(columns[0], columns[1] + 1)
    .includes(1);
  const centers = centersAlong(
    planned,
    illumination,
    columns,
    projected && !pulses?.level ? sar.apertureM / 2 : 0,
  );
  const strayM = projected ? sizeM * marginCells(setup, pulses?.reachM[illumination] ?? 0) : 0;
  const indices = tilesUnder(centers, 1.01 * footprintRadiusM + strayM, sizeM);
  const [facets, cells] = await Promise.all([
    terrainOf(tiles, indices, sizeM, setup.permittivities.length),
    focusCells(planned, illumination, columns),
  ]);
  return { facets, cells };
}
