// Where focusing puts each cell of a tile, and with what energy.
import { seenShare } from '../host';
import { lanesOf } from '../simd/lanes';
import { recordAt } from '../simd/views';
import { growthAcross, shineMean } from './brightness';
import { cellM } from './placing';
import { cell, Image, Sight } from './records';
import { rimPower } from './rims';
import { cellKey, centerU, centerV, describeCell, TILE_CELLS } from './tile';

/** What holds for a swath. focusing/cell-images.ts fills its fields in this order. */
@unmanaged
class Swath {
  /** Cells whose images lie between these distances along the track are wanted. */
  fromM: f64;
  toM: f64;
  /** The views: the first one's distance, their spacing and their count. */
  firstM: f64;
  stepM: f64;
  views: f64;
  /** The track's heading, and its length for each metre of the ground. */
  cos: f64;
  sin: f64;
  perM: f64;
  /** What bounds the way of an image from its ground. */
  heightM: f64;
  climb: f64;
  slackM: f64;
  /** Of the aperture. */
  leverM: f64;
  lengthM: f64;
  energyM: f64;
  widestStride: f64;
  /** The rims of the cells' reach and of the facets' footprint. */
  reachM: f64;
  reachTaper: f64;
  footprintM: f64;
  footprintTaper: f64;
  /** Flags, 0 or 1: whether there is speckle, and whether cells are large enough for their power to vary within them. */
  scatters: f64;
  large: f64;
}

const swath = changetype<Swath>(memory.data(offsetof<Swath>(), 8));
let sights: usize = 0;

export function setSwath(record: usize, table: usize): void {
  memory.copy(changetype<usize>(swath), record, offsetof<Swath>());
  sights = table;
}

/** The distance at which the footprint's centre comes abreast of a point. */
@inline
function guessM(u: f64, v: f64): f64 {
  const first = recordAt<Sight>(sights, 0);
  return swath.firstM + ((u - first.centerU) * swath.cos + (v - first.centerV) * swath.sin) * swath.perM;
}

/** Whether any ground within `sizeM` of a point may have its image between the two distances. */
export function isNearSwath(u: f64, v: f64, sizeM: f64): bool {
  const first = recordAt<Sight>(sights, 0);
  const distanceM = guessM(u, v);
  const asideM = abs((v - first.centerV) * swath.cos - (u - first.centerU) * swath.sin);
  if (asideM >= swath.reachM + sizeM) return false;
  // A climb moves the image of ground beside the track along it, by the climb times about half of this.
  const slantM = ((asideM + sizeM) * (asideM + sizeM)) / swath.heightM;
  const slackM = swath.slackM + swath.climb * (slantM < swath.reachM ? slantM : swath.reachM) + sizeM;
  return distanceM > swath.fromM - slackM && distanceM < swath.toM + slackM;
}

/** Finds where the cell's path turns as a level mirror's does, and gives the nearest view; or −1. */
@inline
function locate(image: Image): i32 {
  const last = swath.views - 2;
  let place = floor((guessM(cell.u, cell.v) - swath.firstM) / swath.stepM + 0.5);
  for (let tries = 0; tries < 5; tries++) {
    place = place < 1 ? 1 : place > last ? last : place;
    const view = <i32>place;
    const before = recordAt<Sight>(sights, view - 1).pathM();
    const at = recordAt<Sight>(sights, view).pathM();
    const after = recordAt<Sight>(sights, view + 1).pathM();
    const shift = (before - after) / (2 * (before - 2 * at + after));
    if (abs(shift) <= 0.51) {
      image.distanceM = swath.firstM + (place + shift) * swath.stepM;
      image.pathM = at - ((before - after) * shift) / 4;
      return image.distanceM >= swath.fromM && image.distanceM <= swath.toM ? view : -1;
    }
    if (isNaN(shift) || (place == 1 && shift < 0) || (place == last && shift > 0)) break;
    place += floor(shift + 0.5);
  }
  return -1;
}

/** ∫ w² × brightness along the aperture, in longer steps where the cell's lobe points far from it. */
@inline
function weigh(image: Image, view: i32): bool {
  const sight = recordAt<Sight>(sights, view);
  const du = cell.u - sight.centerU;
  const dv = cell.v - sight.centerV;
  const distanceM = sqrt(du * du + dv * dv);
  if (distanceM >= swath.reachM) return false;
  const dx = cell.x - sight.x;
  const dy = cell.y - sight.y;
  const dz = cell.z - sight.z;
  const perM = sight.legs / sqrt(dx * dx + dy * dy + dz * dz);
  const gx = dx * perM + sight.waveX;
  const gy = dy * perM + sight.waveY;
  const gz = dz * perM + sight.waveZ;
  const alongU = gx * cell.ux + gy * cell.uy + gz * cell.uz;
  const alongV = gx * cell.vx + gy * cell.vy + gz * cell.vz;
  image.pathAlongU = alongU;
  image.pathAlongV = alongV;
  image.leftM = dv * swath.cos - du * swath.sin;
  // How far the platform would have to move, along and across the track, to see the cell as a mirror.
  const perGrowth = swath.leverM / (2 * cellM);
  const aheadM = abs(alongU * swath.cos + alongV * swath.sin) * perGrowth - swath.lengthM / 2;
  const asideM = abs(alongV * swath.cos - alongU * swath.sin) * perGrowth;
  const stride = (asideM > aheadM ? asideM : aheadM) / (2.5 * swath.stepM);
  shineMean(view, max(1, <i32>(stride < swath.widestStride ? stride : swath.widestStride)));
  if (cell.diffuse + cell.mirror == 0) return false;
  const seen = sight.shadowed ? seenShare(view, cell.u, cell.v) : 1;
  const energyM = swath.energyM * seen * seen;
  const radiiM = f32x4(<f32>swath.reachM, <f32>swath.footprintM, 1, 1);
  const rims = rimPower(
    radiiM,
    f32x4(<f32>swath.reachTaper, <f32>swath.footprintTaper, 1, 1),
    lanesOf(distanceM),
  );
  const outer = <f64>f32x4.extract_lane(rims, 0);
  const inner = <f64>f32x4.extract_lane(rims, 1);
  // Twin: `ClutterScene.specklePower`.
  image.speckle =
    swath.scatters * energyM * (outer * cell.diffuse + (outer > inner ? outer - inner : 0) * cell.mirror);
  image.whole = image.speckle + energyM * inner * cell.mirror;
  // It is held so that no corner is left with less than nothing.
  const tilt = swath.large ? max(-1.4, min(1.4, growthAcross(view, -swath.sin, swath.cos))) : 0;
  image.powerAlongU = -tilt * swath.sin;
  image.powerAlongV = tilt * swath.cos;
  return image.whole > 0;
}

/** Lists the images of the open tile's cells, and gives their count. */
export function imageCells(images: usize): i32 {
  let count = 0;
  for (let j = 0; j < TILE_CELLS; j++) {
    for (let i = 0; i < TILE_CELLS; i++) {
      if (!isNearSwath(centerU(i), centerV(j), cellM) || !describeCell(i, j)) continue;
      const image = recordAt<Image>(images, count);
      const view = locate(image);
      if (view < 0 || !weigh(image, view)) continue;
      image.u = cell.u;
      image.v = cell.v;
      image.key = cellKey(i, j);
      count++;
    }
  }
  return count;
}

/** Widens two pairs of float64, the earliest and latest paths: of all the images, and of those that have speckle. */
export function boundImages(bounds: usize, images: usize, count: i32): void {
  for (let n = 0; n < count; n++) {
    const image = recordAt<Image>(images, n);
    const halfM = (abs(image.pathAlongU) + abs(image.pathAlongV)) / 2;
    for (let at = bounds, end = bounds + (image.speckle > 0 ? 32 : 16); at < end; at += 16) {
      if (image.pathM - halfM < load<f64>(at)) store<f64>(at, image.pathM - halfM);
      if (image.pathM + halfM > load<f64>(at, 8)) store<f64>(at, image.pathM + halfM, 8);
    }
  }
}
