// Writes the records of kernel/assembly/records.ts, in their order, in the frame of one tile.
import { quotient, squareRoot, type Complex } from '../geometry/complex';
import { dot, minus, type Vector } from '../geometry/vector';
import { axialOf, basisAt, placeOf, type GroundPoint, type World } from '../geometry/world';
import { allocate, allocateFloats, doubles, kernel, type Address } from '../kernel/kernel';
import { PATCH_CELLS } from '../terrain/relief';
import { elevationBlock, TILE_CELLS, type Terrain, type TileIndex } from '../terrain/tiles';
import type { CellGain } from './dimming';
import { reflectionCoefficients } from './reference/fresnel';
import {
  dopplerEpochS,
  isMirrorsOnly,
  pathPerSampleM,
  wavenumber,
  type FramedLook,
  type Setup,
} from './setup';
import { dipoleOf } from '../antenna/antenna';

export const BIN_BYTES = 48;
const LINE_FIELDS = 25;
/** Below it, loss turns a transmitted field by under a milliradian, there and back. */
const SLIGHT_LOSS_TANGENT = 0.004;

/** The oversampled responses that the kernel adds to. */
export interface Accumulators {
  oversampling: number;
  bins: number;
  /** One for each look, holding the bins of one interface after another. */
  addresses: Address[];
}

/** Tangent to the ground at a tile's middle, and near its elevation, so that float32 has small numbers to hold. */
interface Frame {
  center: GroundPoint;
  elevationM: number;
  direction(vector: Vector): Vector;
  position(point: Vector): Vector;
}

function frameAt(world: World, center: GroundPoint, elevationM: number): Frame {
  const { along, left, up } = basisAt(world, center);
  const origin = placeOf(world, center, elevationM);
  const direction = (vector: Vector): Vector => [dot(vector, along), dot(vector, left), dot(vector, up)];
  return { center, elevationM, direction, position: (point) => direction(minus(point, origin)) };
}

function slightSurfaceLoss([real, loss]: Complex): number[] {
  if (loss >= SLIGHT_LOSS_TANGENT * (real - 1)) return [0, real, 1, 0];
  return [
    1,
    real,
    ...quotient(reflectionCoefficients([real, loss], 1).te, reflectionCoefficients([real, 0], 1).te),
  ];
}

function writeVertices(
  world: World,
  frame: Frame,
  blocks: Float32Array[],
  side: number,
  facetM: number,
): Address {
  const address = allocate(24 * blocks.length * side * side);
  const values = doubles;
  const { radiusM, axis } = world;
  const offAxis = axialOf(world, frame.center)[1] / radiusM;
  const [cosOff, sinOff] = [Math.cos(offAxis), Math.sin(offAxis)];
  for (let n = 0; n < side * side; n++) {
    const du = ((n % side) - (side - 1) / 2) * facetM;
    const dv = (Math.floor(n / side) - (side - 1) / 2) * facetM;
    let x = du * axis[0] + dv * axis[1];
    let y = dv * axis[0] - du * axis[1];
    let z = 0;
    if (radiusM !== Infinity) {
      // `placeOf` and `frame.position` in one step, with no vectors made on the way.
      const ring = radiusM * Math.cos(offAxis + y / radiusM);
      const outwards = ring * Math.cos(x / radiusM);
      const sideways = radiusM * Math.sin(offAxis + y / radiusM);
      x = ring * Math.sin(x / radiusM);
      y = sideways * cosOff - outwards * sinOff;
      z = sideways * sinOff + outwards * cosOff - radiusM;
    }
    for (let level = 0; level < blocks.length; level++) {
      const at = address / 8 + 3 * (level * side * side + n);
      const lift = 1 + blocks[level][n] / radiusM;
      values[at] = x * lift;
      values[at + 1] = y * lift;
      values[at + 2] = z * lift + blocks[level][n] - frame.elevationM;
    }
  }
  return address;
}

/** In the order of the kernel's patches. */
function writeGains({ facetM }: Terrain, [column, row]: TileIndex, gainAt: CellGain): Address {
  const gains = new Float32Array(TILE_CELLS ** 2);
  for (let j = 0; j < TILE_CELLS; j++) {
    for (let i = 0; i < TILE_CELLS; i++) {
      const inI = i % PATCH_CELLS;
      const inJ = j % PATCH_CELLS;
      gains[(j - inJ) * TILE_CELLS + (i - inI + inJ) * PATCH_CELLS + inI] =
        gainAt((column * TILE_CELLS + i + 0.5) * facetM, (row * TILE_CELLS + j + 0.5) * facetM) || 0;
    }
  }
  return allocateFloats(gains);
}

/** The spline spreads bin 0 over the point before it too. */
export function firstBinPathM(
  { instrument }: Setup,
  { referencePathM, offset }: FramedLook,
  oversampling: number,
): number {
  return referencePathM + (offset + 1 / oversampling) * pathPerSampleM(instrument);
}

function writeLines(
  setup: Setup,
  frame: Frame,
  looks: readonly FramedLook[],
  accumulators: Accumulators,
  gains: readonly Address[],
): Address {
  const none: Vector = [0, 0, 0];
  const address = allocate(8 * LINE_FIELDS * looks.length);
  const values = doubles;
  let at = address / 8;
  const put = (vector: Vector): void => {
    for (let axis = 0; axis < 3; axis++) values[at++] = vector[axis];
  };
  looks.forEach(({ pose, wave, center, referencePathM, referenceRateMps }, n) => {
    put(frame.position(pose.position));
    for (const vector of [
      pose.velocity,
      dipoleOf(setup.antenna, pose),
      wave?.direction,
      wave?.field.re,
      wave?.field.im,
    ])
      put(vector ? frame.direction(vector) : none);
    put([center[0] - frame.center[0], center[1] - frame.center[1], referencePathM]);
    put([
      firstBinPathM(setup, looks[n], accumulators.oversampling),
      referenceRateMps,
      accumulators.addresses[n],
    ]);
    values[at++] = gains[n];
  });
  return address;
}

/** Describes a tile to the kernel, and returns the address of the looks. Undefined when the tile is all nodata. */
export function writeTile(
  setup: Setup,
  terrain: Terrain,
  [column, row]: TileIndex,
  margin: number,
  looks: readonly FramedLook[],
  accumulators: Accumulators,
  cellGains: readonly (CellGain | undefined)[],
): Address | undefined {
  const { world, instrument, facets, permittivities } = setup;
  const { facetM, interfaces } = terrain;
  const cells = TILE_CELLS + 2 * margin;
  const blocks = permittivities.map((_, level) =>
    elevationBlock(terrain, level, column * TILE_CELLS - margin, row * TILE_CELLS - margin, cells + 1),
  );
  const elevationM = blocks[0].find(Number.isFinite);
  if (elevationM === undefined) return undefined;
  const frame = frameAt(
    world,
    [(column + 0.5) * TILE_CELLS * facetM, (row + 0.5) * TILE_CELLS * facetM],
    elevationM,
  );
  const beams = interfaces > 1 && isMirrorsOnly(setup);
  const triangles = beams ? 2 * interfaces * cells * cells : 0;
  const offAxis = axialOf(world, frame.center)[1] / world.radiusM;
  // The grid's metres are those at the datum.
  const gridPerM = 1 / (1 + elevationM / world.radiusM);
  const external = looks[0].wave !== undefined;
  const fields = [
    wavenumber(instrument) / (2 * Math.PI),
    accumulators.oversampling / pathPerSampleM(instrument),
    accumulators.bins,
    dopplerEpochS(instrument, external),
    Number(facets.model === 'wideband'),
    Number(external),
    ...[facets.footprintRadiusM, facets.taper, facetM, interfaces, TILE_CELLS, margin],
    ...[
      1 / (world.radiusM + elevationM),
      Math.cos(offAxis),
      Math.sin(offAxis),
      world.axis[0] * gridPerM,
      world.axis[1] * gridPerM,
    ],
    writeVertices(world, frame, blocks, cells + 1, facetM),
    allocate(16 * triangles),
    allocate(2 * triangles),
    allocateFloats([1, 0, ...permittivities.flatMap(squareRoot)]),
    Number(permittivities.slice(0, -1).every(([real, loss]) => loss <= SLIGHT_LOSS_TANGENT * real)),
    ...slightSurfaceLoss(permittivities[0]),
    Number(beams),
  ];
  doubles.set(fields, kernel.tileRecord() / 8);
  const written = new Map(
    [...new Set(cellGains)].map((own) => [own, own ? writeGains(terrain, [column, row], own) : 0]),
  );
  return writeLines(
    setup,
    frame,
    looks,
    accumulators,
    cellGains.map((own) => written.get(own) ?? 0),
  );
}
