import { RADIANS_PER_DEGREE } from '../../src-shared/constants';
import type { Illumination, Source } from '../../src-shared/scenario/scenario';
import { fieldAlong, power, scaled, type Complex, type Field } from './complex';
import type { Pose } from './flight';
import { blend, cross, dot, minus, norm, plus, times, unit, type Vector } from './vector';
import { groundOf, placeOf, type GroundPoint, type World } from './world';

export type SourceGeometry = Pick<Source, 'zenithDeg' | 'azimuthDeg' | 'polarization'>;

/** A plane wave of unit amplitude. */
export interface PlaneWave {
  direction: Vector;
  field: Field;
}

/** How one line lights the ground. */
export interface Look {
  pose: Pose;
  /** Absent for the radar's own pulse. */
  wave?: PlaneWave;
  /** The specular point, which is the centre of the footprint. */
  center: GroundPoint;
}

/** Right-handed is (1, −i, 0)/√2 for a wave that travels straight down. */
const JONES: Record<string, { te: Complex; tm: Complex }> = {
  te: { te: [1, 0], tm: [0, 0] },
  tm: { te: [0, 0], tm: [1, 0] },
  right: { te: [0, -1], tm: [-1, 0] },
  left: { te: [0, 1], tm: [-1, 0] },
};

function towardsSource(pose: Pose, source: SourceGeometry): Vector {
  const azimuth = source.azimuthDeg * RADIANS_PER_DEGREE;
  return blend(pose.ahead, Math.cos(azimuth), pose.left, Math.sin(azimuth));
}

export function planeWaveAt(pose: Pose, source: SourceGeometry): PlaneWave {
  const zenith = source.zenithDeg * RADIANS_PER_DEGREE;
  const towards = towardsSource(pose, source);
  const direction = blend(towards, -Math.sin(zenith), pose.up, -Math.cos(zenith));
  const { te, tm } =
    typeof source.polarization === 'string' ? JONES[source.polarization] : source.polarization;
  const perAmplitude = 1 / Math.sqrt(power(te) + power(tm));
  const teAxis = cross(pose.up, towards);
  return {
    direction,
    field: fieldAlong(teAxis, scaled(te, perAmplitude), cross(teAxis, direction), scaled(tm, perAmplitude)),
  };
}

/** The arc α from nadir to the specular point, where the antenna stands θ − α from the local vertical. */
export function specularArc(radiusM: number, heightM: number, zenith: number): number {
  const orbitM = radiusM + heightM;
  let arc = 0;
  for (let step = 0; step < 60; step++) {
    const [x, y] = [orbitM * Math.sin(arc), orbitM * Math.cos(arc) - radiusM];
    const change = (Math.atan2(x, y) + arc - zenith) / (1 + (x * x + y * (y + radiusM)) / (x * x + y * y));
    arc -= change;
    if (Math.abs(change) < 1e-15) break;
  }
  return arc;
}

function specularPoint(world: World, pose: Pose, source: SourceGeometry, groundM: number): GroundPoint {
  const zenith = source.zenithDeg * RADIANS_PER_DEGREE;
  const heightM = Math.max(pose.altitudeM - groundM, 1);
  const towards = towardsSource(pose, source);
  if (world.radiusM === Infinity) {
    return groundOf(world, plus(pose.position, times(towards, heightM * Math.tan(zenith))), pose.nadir).point;
  }
  const arc = specularArc(world.radiusM + groundM, heightM, zenith);
  const step = blend(towards, Math.sin(arc), pose.up, Math.cos(arc) - 1);
  return groundOf(world, plus(placeOf(world, pose.nadir, 0), times(step, world.radiusM)), pose.nadir).point;
}

/** `groundM` is the elevation of the ground near the specular point. */
export function lookFrom(
  world: World,
  pose: Pose,
  illumination: Illumination,
  source: SourceGeometry,
  groundM: number,
): Look {
  if (illumination === 'active') return { pose, center: pose.nadir };
  const center = source.zenithDeg === 0 ? pose.nadir : specularPoint(world, pose, source, groundM);
  return { pose, wave: planeWaveAt(pose, source), center };
}

/** The path of an echo from a point on the surface. An external wave's counts from its arrival at the antenna. */
export function pathVia({ pose, wave }: Look, point: Vector): number {
  const ray = minus(point, pose.position);
  return norm(ray) + (wave ? dot(wave.direction, ray) : norm(ray));
}

/** k̂ᵢ − k̂ₛ: how that path grows as the point moves, and shrinks as the platform does. */
export function pathGradient({ pose, wave }: Look, point: Vector): Vector {
  const outwards = unit(minus(point, pose.position));
  return plus(outwards, wave ? wave.direction : outwards);
}
