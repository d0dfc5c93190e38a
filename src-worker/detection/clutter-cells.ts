// Which cells and targets return the power at one line and delay, by their mean.
import { LIGHT_SPEED_MPS } from '../../src-shared/constants';
import { Brightness } from '../clutter/brightness';
import { CellWalk } from '../clutter/cells';
import type { ClutterScene } from '../clutter/clutter-scene';
import { stackedShare, type Anchor } from '../clutter/speckle';
import { PointEcho } from '../clutter/targets';
import { Viewpoint } from '../clutter/viewpoint';
import { CellImager, IMAGE, valuesOf } from '../focusing/cell-images';
import { Segment } from '../focusing/segments';
import { Swath } from '../focusing/swath';
import { distanceOfImageM } from '../focusing/target-images';
import { focusOf } from '../focusing/focus-plan';
import { power } from '../geometry/complex';
import { withScratch } from '../kernel/kernel';
import type { Plan } from '../planning/plan';
import { wavenumber } from '../scattering/setup';
import type { Cell, Gate } from './echo-cells';

/** The share of an echo's power at the gate's delay. The echo is spread over `widthM` of path. */
function gated({ delayS, pulseS }: Gate, pathM: number, widthM = 0): number {
  const pulseM = LIGHT_SPEED_MPS * pulseS;
  const variance = pulseM ** 2 + widthM ** 2 / 6;
  const squares = (pathM - delayS * LIGHT_SPEED_MPS) ** 2 / variance;
  return squares < 16 ? (Math.exp(-squares / 2) * pulseM) / Math.sqrt(variance) : 0;
}

function targetsOf(
  { setup, ground }: ClutterScene,
  levels: readonly number[],
  powerOf: (echo: PointEcho) => number,
): Cell[] {
  return ground.targets
    .map((target) => new PointEcho(setup, target))
    .filter(({ level }) => levels.includes(level))
    .map((echo) => ({ center: echo.target.point, interface: echo.level, power: powerOf(echo) }));
}

/** At a pulse level: all but the facets' coherent echo. */
export function speckleCells(
  scene: ClutterScene,
  anchor: Anchor,
  gate: Gate,
  levels: readonly number[],
): Cell[] {
  const { setup, illumination, ground, field, shadows } = scene;
  scene.lightAs(anchor);
  const [view, seen] = [
    new Viewpoint(anchor, setup.antenna),
    shadows.seenFrom(anchor, ground.reach.footprintRadiusM),
  ];
  const turnsPerMps = (anchor.intervalS * wavenumber(setup.instrument)) / (2 * Math.PI);
  const cells = targetsOf(scene, levels, (echo) => {
    const { pathM, amplitude } = echo.seenFrom(anchor);
    return power(amplitude) * gated(gate, pathM);
  });
  for (const level of ground.scatters ? levels : []) {
    withScratch(() => {
      const brightness = new Brightness(setup, illumination, level).watchFrom([view], [1]);
      const walk = new CellWalk(scene, level, brightness);
      for (const index of field.indices) {
        for (const cell of walk.cellsOf(index)) {
          view.aim(cell);
          const widthM = Math.hypot(
            view.growthM(cell.ux, cell.uy, cell.uz),
            view.growthM(cell.vx, cell.vy, cell.vz),
          );
          const share = gated(gate, view.pathM(cell), widthM);
          if (share === 0) continue;
          brightness.shineMean(0, 1);
          const stacked = stackedShare(
            (view.growthM(...anchor.pose.velocity) + anchor.referenceRateMps) * turnsPerMps,
            anchor.stacked,
          );
          const own = scene.specklePower(
            brightness.diffuse,
            brightness.mirror,
            view.distanceM(cell.u, cell.v),
          );
          cells.push({
            center: [cell.u, cell.v],
            interface: level,
            power: own * share * stacked * (seen?.(cell.u, cell.v) ?? 1) ** 2,
          });
        }
      }
    });
  }
  return cells.filter((cell) => cell.power > 0);
}

/** At a focused level: all that is imaged in one column. */
export function focusedCells(
  plan: Plan,
  scene: ClutterScene,
  column: number,
  gate: Gate,
  levels: readonly number[],
): Cell[] {
  const swath = new Swath(plan, scene, new Segment(focusOf(plan).columns, column, column));
  const { aperture, edgesM, view } = swath;
  const { cellM, focusCellM } = scene.ground;
  const parts = Math.round(focusCellM / cellM);
  const shareBefore = aperture.shareBefore(cellM);
  const inColumn = (distanceM: number): number =>
    shareBefore(edgesM[1] - distanceM) - shareBefore(edgesM[0] - distanceM);
  const cells = targetsOf(scene, levels, (echo) => {
    const distanceM = distanceOfImageM(swath, echo);
    const { pathM, amplitude } = echo.seenFrom(swath.lookAt(distanceM));
    return (
      aperture.energyM *
        power(amplitude) *
        inColumn(distanceM) *
        gated(gate, pathM + (view.plasma?.pathM[column] ?? 0)) || 0
    );
  });
  const marginM = aperture.reachM + focusCellM;
  withScratch(() => {
    const imager = new CellImager(swath, [edgesM[0] - marginM, edgesM[1] + marginM]);
    for (const level of levels) {
      imager.forEach(level, (images) => {
        for (const image of valuesOf(images)) {
          const [pathAlongU, pathAlongV] = [image[IMAGE.pathAlongU], image[IMAGE.pathAlongV]];
          for (let n = 0; n < parts * parts; n++) {
            const [u, v] = [n % parts, Math.floor(n / parts)].map((part) => (part + 0.5) / parts - 0.5);
            const aheadM =
              focusCellM * (u * Math.cos(swath.segment.heading) + v * Math.sin(swath.segment.heading));
            const ownM = view.referencePathM[column] + image[IMAGE.pathM] + u * pathAlongU + v * pathAlongV;
            const share =
              gated(gate, ownM, Math.hypot(pathAlongU, pathAlongV) / parts) *
              inColumn(image[IMAGE.distanceM] + aheadM);
            if (share > 0)
              cells.push({
                center: [image[IMAGE.u] + u * focusCellM, image[IMAGE.v] + v * focusCellM],
                interface: level,
                power: (image[IMAGE.whole] * share) / parts ** 2,
              });
          }
        }
      });
    }
  });
  return cells.filter((cell) => cell.power > 0);
}

/** Sums cells into those of a coarser grid. Strongest first. */
export function gathered(cells: readonly Cell[], sizeM: number): Cell[] {
  const sums = new Map<string, Cell>();
  for (const cell of cells) {
    const [u, v] = cell.center.map((metres) => (Math.floor(metres / sizeM) + 0.5) * sizeM);
    const key = `${cell.interface} ${u} ${v}`;
    sums.set(key, {
      center: [u, v],
      interface: cell.interface,
      power: cell.power + (sums.get(key)?.power ?? 0),
    });
  }
  return [...sums.values()].sort((a, b) => b.power - a.power);
}
