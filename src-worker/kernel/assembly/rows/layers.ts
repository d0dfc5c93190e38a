// What the layers above a buried interface do to each cell of a row. Twin: `Overburden.measure`, at nadir.
import { gradedSums } from '../host';
import { decayed } from '../simd/series';
import { recordAt } from '../simd/views';

/** What holds for a swath. focusing/row-layers.ts fills the fields of both records in this order. */
@unmanaged
class Strip {
  cells: f64;
  level: f64;
  curvature: f64;
  baseExtraM: f64;
  /** A point so many metres to the left lies left × (leftI + left × bendI) cells of the grid from nadir; and so for J. */
  leftI: f64;
  leftJ: f64;
  bendI: f64;
  bendJ: f64;
  /** Pointers: each cell's offset to the left, in float64; and the layers. */
  leftM: f64;
  layers: f64;
}


@unmanaged
class Layer {
  index: f64;
  nepersPerM: f64;
  graded: f64;
  /** Pointers: for each cell, where its ray meets this layer's top, in cells of the grid from nadir. */
  offsetsI: f64;
  offsetsJ: f64;
  /** Of a graded layer: the thickness that it last had, and the four sums of `GradedPath` through that. */
  thicknessM: f64;
  pathM: f64;
  spreadM: f64;
  slantSpreadM: f64;
  nepers: f64;
}

/** `elevations` holds the address of each interface's. It fills the other arrays, of which `crossed` is of integers. */
export function crossLayers(
  record: usize,
  altitudeM: f64,
  elevations: usize,
  apparent: usize,
  extras: usize,
  passed: usize,
  crossed: usize,
): void {
  const strip = changetype<Strip>(record);
  const bytes = 4 * <i32>strip.cells;
  const level = <i32>strip.level;
  const layers = <usize>strip.layers;
  const leftsM = <usize>strip.leftM;
  const curvature = strip.curvature;
  const orbit = 1 + altitudeM * curvature;
  for (let at = 0; at < bytes; at += 4) {
    const surfaceM = elevationOf(elevations, 0, at);
    let spreadM: f64 = 0;
    let pathM: f64 = 0;
    let nepers: f64 = 0;
    let present = 0;
    for (let own = 0; own < level; own++) {
      const layer = recordAt<Layer>(layers, own);
      const topM = elevationOf(elevations, own, at);
      const bottomM = elevationOf(elevations, own + 1, at);
      if (topM <= bottomM) continue;
      present |= 1 << own;
      const thicknessM = topM - bottomM;
      const lifts = (1 + topM * curvature) * (1 + bottomM * curvature);
      if (layer.graded && thicknessM != layer.thicknessM) {
        layer.thicknessM = thicknessM;
        gradedSums(own, thicknessM, changetype<usize>(layer) + offsetof<Layer>('pathM'));
      }
      spreadM += layer.graded ? layer.spreadM / lifts : thicknessM / (layer.index * lifts);
      pathM += layer.graded ? layer.pathM : thicknessM * layer.index;
      nepers += layer.graded ? layer.nepers : thicknessM * layer.nepersPerM;
    }
    const lift = 1 + surfaceM * curvature;
    let depthM = (spreadM * lift * lift) / (1 + spreadM * lift * curvature);
    const apparentM = surfaceM - depthM;
    store<f32>(apparent + at, <f32>apparentM);
    // What float32 drops of the elevation is made up in the path.
    store<f32>(
      extras + at,
      <f32>(2 * (pathM - depthM + (<f64>(<f32>apparentM) - apparentM)) - strip.baseExtraM),
    );
    store<f32>(passed + at, <f32>nepers);
    store<i32>(crossed + at, present);
    // The ray meets the interfaces above nearer to the track.
    const inwards = orbit / (altitudeM - apparentM);
    for (let own = 0; own < level; own++) {
      const layer = recordAt<Layer>(layers, own);
      if (own > 0)
        depthM -=
          (elevationOf(elevations, own - 1, at) - elevationOf(elevations, own, at)) /
          recordAt<Layer>(layers, own - 1).index;
      const leftM = load<f64>(leftsM + 2 * at) * (1 - depthM * inwards);
      store<f32>(wholeOf(layer.offsetsI) + at, <f32>(leftM * (strip.leftI + leftM * strip.bendI)));
      store<f32>(wholeOf(layer.offsetsJ) + at, <f32>(leftM * (strip.leftJ + leftM * strip.bendJ)));
    }
  }
  for (let at = 0; at < bytes; at += 16) v128.store(passed + at, decayed(v128.load(passed + at)));
}


@inline
function elevationOf(elevations: usize, level: i32, at: i32): f64 {
  return <f64>load<f32>(load<usize>(elevations + 4 * level) + at);
}

/** Quicker than a conversion that saturates. */
@inline
function wholeOf(pointer: f64): usize {
  return <usize>reinterpret<u64>(pointer + 4503599627370496);
}
