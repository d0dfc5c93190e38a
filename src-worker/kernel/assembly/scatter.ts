// Scatters one terrain tile into the responses of many lines. A patch's facets stay in cache across the lines.
import { launch, radiate, reflect, refract } from './beams';
import { BIN_BYTES, deposit } from './deposit';
import { all, least, most, mul, plus, root, sinPi, sub } from './lanes';
import { buildPatch, buildPlanes, originX, originY, originZ } from './mesh';
import { Beams, facetsAt, lanes, Line, PATCH_CELLS, PATCH_QUADS, side, sight, tile } from './records';
import { activeSurface, aimAtFacets, externalSurface } from './surface';
import { travel } from './travel';

const BEAMS_BYTES = 32 * offsetof<Beams>();
const DESCENDING = memory.data(32 * offsetof<Beams>(), 64);
const RISING = memory.data(32 * offsetof<Beams>(), 64);

export function tileRecord(): usize { return changetype<usize>(tile); }

@inline function lanesOf(value: f64): v128 { return all(<f32>value); }

function spreadTile(): void {
  const curvature = tile.curvature;
  lanes.turnsPerM = lanesOf(tile.turnsPerM); lanes.binsPerM = lanesOf(tile.binsPerM); lanes.binsPerTurn = lanesOf(tile.binsPerM / tile.turnsPerM);
  lanes.bins = i32x4.splat(<i32>tile.bins); lanes.epoch = lanesOf(tile.dopplerEpochS); lanes.cells = lanesOf(side());
  lanes.radius = lanesOf(tile.footprintM); lanes.perRim = lanesOf(0.5 / max(tile.footprintM * tile.taper, 1e-9));
  lanes.curvature = lanesOf(curvature); lanes.cosOff = lanesOf(tile.cosOff); lanes.sinOff = lanesOf(curvature * tile.sinOff);
  lanes.bend = lanesOf((curvature * tile.sinOff) / tile.cosOff / 2); lanes.third = lanesOf((curvature * curvature) / 3);
  lanes.surfacePermittivity = lanesOf(tile.surfacePermittivity); lanes.lossTurnRe = lanesOf(tile.lossTurnRe); lanes.lossTurnIm = lanesOf(tile.lossTurnIm);
  lanes.cosAxis = lanesOf(tile.cosAxis / tile.facetM); lanes.sinAxis = lanesOf(tile.sinAxis / tile.facetM);
}

function takeSight(line: Line): void {
  const dx = originX - line.px, dy = originY - line.py, dz = originZ - line.pz, range = sqrt(dx * dx + dy * dy + dz * dz);
  const pathM = range + (tile.external ? line.kx * dx + line.ky * dy + line.kz * dz : range);
  const turns = (pathM - line.referencePathM) * tile.turnsPerM, bin = (pathM - line.firstBinPathM) * tile.binsPerM;
  sight.dx = lanesOf(dx); sight.dy = lanesOf(dy); sight.dz = lanesOf(dz); sight.range = lanesOf(range);
  sight.vx = lanesOf(line.vx); sight.vy = lanesOf(line.vy); sight.vz = lanesOf(line.vz);
  sight.yx = lanesOf(line.yx); sight.yy = lanesOf(line.yy); sight.yz = lanesOf(line.yz);
  sight.kx = lanesOf(line.kx); sight.ky = lanesOf(line.ky); sight.kz = lanesOf(line.kz);
  sight.exRe = lanesOf(line.exRe); sight.eyRe = lanesOf(line.eyRe); sight.ezRe = lanesOf(line.ezRe);
  sight.exIm = lanesOf(line.exIm); sight.eyIm = lanesOf(line.eyIm); sight.ezIm = lanesOf(line.ezIm);
  sight.originX = lanesOf(originX); sight.originY = lanesOf(originY); sight.originZ = lanesOf(originZ);
  sight.referenceRate = lanesOf(line.referenceRateMps);
  sight.turns = lanesOf(turns - nearest(turns));
  sight.binFraction = lanesOf(bin - floor(bin));
  sight.wholeBins = i32x4.splat(<i32>floor(bin));
}

/** The raised cosine over the footprint's rim. (u, v) is the footprint's centre, from the patch's first vertex. */
function weigh(u: f64, v: f64, farthestM: f64): void {
  if (farthestM < tile.footprintM * (1 - tile.taper)) {
    for (let quad = 0; quad < PATCH_QUADS; quad++) facetsAt(quad).weight = all(1);
    return;
  }
  sight.centerU = lanesOf(u); sight.centerV = lanesOf(v);
  for (let quad = 0; quad < PATCH_QUADS; quad++) {
    const f = facetsAt(quad), du = sub(f.u, sight.centerU), dv = sub(f.v, sight.centerV);
    const rise = sinPi(least(most(mul(sub(lanes.radius, root(plus(du, du, dv, dv))), lanes.perRim), all(0)), all(0.5)));
    f.weight = mul(rise, rise);
  }
}

function buriedEchoes(moments: usize, fresh: bool): void {
  let leg = 0;
  const interfaces = <i32>tile.interfaces;
  launch(DESCENDING, tile.external != 0);
  for (let level = 1; level < interfaces; level++) {
    refract(DESCENDING, true);
    travel(DESCENDING, level, true, leg++, fresh);
    const rising = level + 1 < interfaces ? RISING : DESCENDING;
    if (rising == RISING) memory.copy(RISING, DESCENDING, BEAMS_BYTES);
    reflect(rising);
    for (let above = level - 1; above >= 0; above--) {
      travel(rising, above, false, leg++, fresh);
      refract(rising, false);
    }
    radiate(rising);
    deposit(moments + <usize>(level * <i32>tile.bins * BIN_BYTES));
  }
}

function scatterPatch(i: i32, j: i32, lines: usize, count: i32): void {
  const widthM = PATCH_CELLS * tile.facetM, u0 = (i - tile.cells / 2) * tile.facetM, v0 = (j - tile.cells / 2) * tile.facetM;
  let built = false;
  for (let n = 0; n < count; n++) {
    const line = changetype<Line>(lines + n * offsetof<Line>()), u = line.centerU - u0, v = line.centerV - v0;
    const farU = max(u, widthM - u), farV = max(v, widthM - v), nearU = max(farU - widthM, 0), nearV = max(farV - widthM, 0);
    if (sqrt(nearU * nearU + nearV * nearV) >= tile.footprintM) continue;
    if (!built && !buildPatch(i + <i32>tile.margin, j + <i32>tile.margin)) return;
    takeSight(line);
    weigh(u, v, sqrt(farU * farU + farV * farV));
    aimAtFacets();
    if (tile.external) externalSurface();
    else activeSurface();
    deposit(<usize>line.moments);
    if (tile.interfaces > 1) buriedEchoes(<usize>line.moments, !built);
    built = true;
  }
}

export function scatterTile(lines: usize, count: i32): void {
  spreadTile();
  buildPlanes();
  for (let j = 0; j < <i32>tile.cells; j += PATCH_CELLS) {
    for (let i = 0; i < <i32>tile.cells; i += PATCH_CELLS) scatterPatch(i, j, lines, count);
  }
}
