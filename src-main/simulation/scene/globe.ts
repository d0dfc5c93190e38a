// Directions on a body, and frames that unroll its surface into metres.
import { RADIANS_PER_DEGREE } from '../../../src-shared/constants';
import type { DemDescription } from '../../../src-shared/terrain/dem-description';
import { across, blend, cross, dot, norm, unit, type Vector } from '../../../src-worker/geometry/vector';
import type { GroundPoint } from '../../../src-worker/geometry/world';
import type { GroundGrid } from '../../../src-worker/terrain/random-field';
import { directionOf } from '../../inputs/tracks/sphere';

export type Ellipsoid = NonNullable<DemDescription['ellipsoid']>;

export function lonLatOf([x, y, z]: Vector): [longitudeDeg: number, latitudeDeg: number] {
  return [
    Math.atan2(y, x) / RADIANS_PER_DEGREE,
    Math.atan2(z, Math.sqrt(x * x + y * y)) / RADIANS_PER_DEGREE,
  ];
}

export function eastAt(direction: Vector): Vector {
  const [longitudeDeg] = lonLatOf(direction);
  return directionOf(longitudeDeg + 90, 0);
}

/** The distance from the centre to the ellipsoid. */
export function radiusTowards({ equatorialRadiusM, polarRadiusM }: Ellipsoid, [, , z]: Vector): number {
  return 1 / Math.sqrt((1 - z * z) / equatorialRadiusM ** 2 + (z * z) / polarRadiusM ** 2);
}

/** Along the ellipsoid, between two directions that are close together. */
export function stepLengthM(ellipsoid: Ellipsoid, a: Vector, b: Vector): number {
  const [radiusA, radiusB] = [radiusTowards(ellipsoid, a), radiusTowards(ellipsoid, b)];
  return Math.hypot((Math.atan2(norm(cross(a, b)), dot(a, b)) * (radiusA + radiusB)) / 2, radiusA - radiusB);
}

/** u runs along a great circle through `origin`, and v to its left. Lengths are true near that circle. */
export class GlobeFrame {
  private readonly along: Vector;
  private readonly pole: Vector;
  readonly radiusM: number;

  constructor(
    ellipsoid: Ellipsoid,
    private readonly origin: Vector,
    towards: Vector = eastAt(origin),
  ) {
    this.along = unit(across(towards, origin));
    this.pole = cross(origin, this.along);
    this.radiusM = radiusTowards(ellipsoid, origin);
  }

  /** Past the antipode, `nearU` says which lap is meant. */
  groundOf(direction: Vector, nearU = 0): GroundPoint {
    const [x, y, z] = [dot(direction, this.origin), dot(direction, this.along), dot(direction, this.pole)];
    const [u, lapM] = [this.radiusM * Math.atan2(y, x), 2 * Math.PI * this.radiusM];
    return [
      u + lapM * Math.round((nearU - u) / lapM),
      this.radiusM * Math.atan2(z, Math.sqrt(x * x + y * y)),
    ];
  }

  directionAt([u, v]: GroundPoint): Vector {
    const onAxis = blend(this.origin, Math.cos(u / this.radiusM), this.along, Math.sin(u / this.radiusM));
    return blend(onAxis, Math.cos(v / this.radiusM), this.pole, Math.sin(v / this.radiusM));
  }

  /** `lonLatOf` the direction at each point of a grid, interleaved. Its sines part into those of rows and of columns. */
  lonLatOn({ u0, v0, spacingM, columns, rows }: GroundGrid): Float64Array {
    const { origin, along } = this;
    const onAxis = new Float64Array(3 * columns);
    for (let i = 0; i < columns; i++) {
      const cos = Math.cos((u0 + i * spacingM) / this.radiusM);
      const sin = Math.sin((u0 + i * spacingM) / this.radiusM);
      for (let axis = 0; axis < 3; axis++) onAxis[3 * i + axis] = origin[axis] * cos + along[axis] * sin;
    }
    const { 0: poleX, 1: poleY, 2: poleZ } = this.pole;
    const lonLat = new Float64Array(2 * columns * rows);
    for (let j = 0, at = 0; j < rows; j++) {
      const cos = Math.cos((v0 + j * spacingM) / this.radiusM);
      const sin = Math.sin((v0 + j * spacingM) / this.radiusM);
      for (let i = 0; i < 3 * columns; i += 3, at += 2) {
        const x = onAxis[i] * cos + poleX * sin;
        const y = onAxis[i + 1] * cos + poleY * sin;
        lonLat[at] = Math.atan2(y, x) / RADIANS_PER_DEGREE;
        lonLat[at + 1] =
          Math.atan2(onAxis[i + 2] * cos + poleZ * sin, Math.sqrt(x * x + y * y)) / RADIANS_PER_DEGREE;
      }
    }
    return lonLat;
  }

  /** The farthest that any of the directions lies from the great circle, in radians. */
  widestOf(directions: readonly Vector[]): number {
    return Math.asin(
      Math.min(
        1,
        directions.reduce((most, direction) => Math.max(most, Math.abs(dot(direction, this.pole))), 0),
      ),
    );
  }
}

/** This far off its great circle, a frame stretches the ground by 0.1%. */
const NEAR_RADIANS = 0.045;
const ANCHOR_STEP_DEG = 2;

/**
 * The frame that the facets are fixed to. It is the map's own wherever that is true enough, so that all tracks
 * there share their facets; else one on a coarse lattice; else, for a long track, the track's own great circle.
 */
export function frameFor(ellipsoid: Ellipsoid, home: GlobeFrame, track: readonly Vector[]): GlobeFrame {
  const middle = track[track.length >> 1];
  const [lon, lat] = lonLatOf(middle).map(
    (degrees) => ANCHOR_STEP_DEG * Math.round(degrees / ANCHOR_STEP_DEG),
  );
  const anchored = new GlobeFrame(ellipsoid, directionOf(lon, lat));
  // The map's frame ends opposite its centre, and a track across there would jump by a lap.
  const alongM = track.map((direction) => home.groundOf(direction)[0]);
  const torn = alongM.some((u, n) => Math.abs(u - alongM[n - 1]) > Math.PI * home.radiusM);
  const fitting = (torn ? [anchored] : [home, anchored]).find(
    (frame) => frame.widestOf(track) <= NEAR_RADIANS,
  );
  const sine = (direction: Vector): number => norm(cross(middle, direction));
  return (
    fitting ??
    new GlobeFrame(
      ellipsoid,
      middle,
      track.reduce((best, direction) => (sine(direction) > sine(best) ? direction : best)),
    )
  );
}
