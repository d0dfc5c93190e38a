// The mean power of cells' images, gathered into a profile for each column.
import { Image } from '../cells/records';
import { pairOf, pairToIntegers, pairWithin } from '../simd/pairs';
import { recordAt } from '../simd/views';
import { box, edgesAbout } from './profiles';

/** The columns in hand: their edges along the track, and each one's first point. */
let edgesM: usize = 0;
let firstPoints: usize = 0;
let columns = 0;
let points: f64 = 0;
let rowBytes: usize = 0;
/** The share of a part's energy that lies before each step of a table, whose middle is the part's centre. */
let shares: usize = 0;
let middle: f64 = 0;
let stepsPerM: f64 = 0;
let reachM: f64 = 0;
/** The columns that the part in hand falls in, which are near the next one's; and by column, its share a metre. */
let cursor = 0;
let end = 0;
let densities: usize = 0;

export function setColumns(
  edges: usize,
  firsts: usize,
  spare: usize,
  count: i32,
  pointsEach: i32,
  table: usize,
  tableMiddle: f64,
  tableStepsPerM: f64,
  tableReachM: f64,
): void {
  edgesM = edges;
  firstPoints = firsts;
  densities = spare;
  columns = count;
  points = pointsEach;
  rowBytes = <usize>(pointsEach + 2) * 8;
  shares = table;
  middle = tableMiddle;
  stepsPerM = tableStepsPerM;
  reachM = tableReachM;
  cursor = 0;
}


@inline
function entry(table: usize, n: i32): f64 {
  return load<f64>(table + ((<usize>n) << 3));
}


@inline
function shareBefore(offsetM: f64): f64 {
  const at = pairWithin(pairOf(middle + offsetM * stepsPerM), 2 * middle);
  const whole = f64x2.floor(at);
  const step = shares + i32x4.extract_lane(pairToIntegers(whole), 0) * 8;
  return (
    load<f64>(step) + f64x2.extract_lane(f64x2.sub(at, whole), 0) * (load<f64>(step, 8) - load<f64>(step))
  );
}

/** Finds the columns that a part falls in. */
function spread(distanceM: f64): void {
  let column = cursor;
  while (column > 0 && entry(edgesM, column) > distanceM - reachM) column--;
  while (column + 1 < columns && entry(edgesM, column + 1) <= distanceM - reachM) column++;
  cursor = column;
  let before = shareBefore(entry(edgesM, column) - distanceM);
  for (; column < columns && entry(edgesM, column) < distanceM + reachM; column++) {
    const upTo = shareBefore(entry(edgesM, column + 1) - distanceM);
    store<f64>(
      densities + ((<usize>column) << 3),
      (upTo - before) / (entry(edgesM, column + 1) - entry(edgesM, column)),
    );
    before = upTo;
  }
  end = column;
}

/** `edges` are the box's first and last points, and the powers are those of one point. */
@inline
function addPart(
  mean: usize,
  left: usize,
  right: usize,
  edges: v128,
  leftShare: f64,
  speckle: f64,
  whole: f64,
): void {
  for (let column = cursor; column < end; column++) {
    const density = entry(densities, column);
    const row = <usize>column * rowBytes;
    box.set(f64x2.sub(edges, pairOf(entry(firstPoints, column))), points);
    if (speckle > 0) box.addTo(mean + row, density * speckle);
    if (leftShare > 0) box.addTo(left + row, density * whole * leftShare);
    if (leftShare < 1) box.addTo(right + row, density * whole * (1 - leftShare));
  }
}

/**
 * Adds each image in `parts` × `parts`: its speckle to one set of profiles, and its whole power to that of its side.
 * A cell's sides span `distanceU` and `distanceV` of the track.
 */
export function addImagePowers(
  mean: usize,
  left: usize,
  right: usize,
  images: usize,
  count: i32,
  parts: f64,
  distanceU: f64,
  distanceV: f64,
  pointsPerM: f64,
): void {
  const each = 1 / parts;
  const perPartM = parts / sqrt(distanceU * distanceU + distanceV * distanceV);
  for (let n = 0; n < count; n++) {
    const image = recordAt<Image>(images, n);
    const placeU = image.pathAlongU * pointsPerM;
    const placeV = image.pathAlongV * pointsPerM;
    const spanned = each * sqrt(placeU * placeU + placeV * placeV);
    const width = spanned > 1 ? spanned : 1;
    const perPoint = (each * each) / width;
    const edges = edgesAbout(image.pathM * pointsPerM, width);
    for (let u = each / 2 - 0.5; u < 0.5; u += each) {
      for (let v = each / 2 - 0.5; v < 0.5; v += each) {
        spread(image.distanceM + u * distanceU + v * distanceV);
        const share = (1 + u * image.powerAlongU + v * image.powerAlongV) * perPoint;
        const leftward = 0.5 + (image.leftM + v * distanceU - u * distanceV) * perPartM;
        addPart(
          mean,
          left,
          right,
          f64x2.add(edges, pairOf(u * placeU + v * placeV)),
          leftward < 0 ? 0 : leftward > 1 ? 1 : leftward,
          share * image.speckle,
          share * image.whole,
        );
      }
    }
  }
}
