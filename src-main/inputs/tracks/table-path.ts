import { bisectLeft, bisectRight } from 'd3-array';
import { RADIANS_PER_DEGREE } from '../../../src-shared/constants';
import { InputError } from '../../../src-shared/input-error';
import { TABLE_REVISION } from '../../../src-shared/runs/manifest';
import { LIMITS } from '../../../src-shared/scenario/limits';
import type { Track } from '../../../src-shared/scenario/scenario';
import type { TablePath, TrackTable } from '../../../src-shared/tracks/track-table';
import { formatCount, formatLength } from '../../../src-shared/units';
import { curveThrough, type Curve } from './curve';
import { orbitThrough } from './orbit';
import { lastDigit } from './rounding';
import { distinctRows, medianStep, pick, risingTimes } from './row-times';
import { isSharadTable } from './sharad';
import { smoothRounded } from './smoothing';
import { directionOf, latitudeDegOf, longitudeDegOf, radiansAlong, radiansAlongRows } from './sphere';

type TableTrack = Extract<Track, { kind: 'table' }>;

export interface PathContext {
  prfHz: number;
  /** Of the sphere on which ground distances are measured. */
  groundRadiusM: number;
  /** Radius of the datum, for a table of radii. */
  datumRadiusM: number;
  /** Prefer the table's own datum, such as SHARAD's areoid, where it has one. */
  useTableDatum: boolean;
  /** Take the scallops out of a SHARAD table, as focusing needs. */
  asOrbit?: boolean;
  /** A stored run's revision. */
  physics?: number;
}

const ASSUMED_SPEED_MPS = 1806;
/** Values with a coarser last digit are round numbers that someone chose, not rounded measurements. */
const COARSEST_ROUNDING_M = 200;
const LARGEST_SCATTER_M = 50;
/** Parts into which a leg is cut to follow the distance along it. */
const LEG_PARTS = 16;

function altitudesM(
  table: TrackTable,
  track: TableTrack,
  context: PathContext,
  smooth: (metres: Float64Array) => Float64Array,
): Float64Array {
  const ownDatumM = context.useTableDatum ? table.datumRadiusM : undefined;
  if (table.altitudeM) return smooth(table.altitudeM);
  if (!table.radiusM) {
    if (track.altitudeM !== undefined) return smooth(new Float64Array(table.rows).fill(track.altitudeM));
    throw new InputError(
      `${track.path} has no altitudes or radii. Set track.altitudeM, or add a column such as "altitude_km".`,
    );
  }
  const datumM = ownDatumM && smooth(ownDatumM);
  const altitudeM = smooth(table.radiusM).map(
    (radiusM, row) => radiusM - (datumM?.[row] ?? context.datumRadiusM),
  );
  if (!altitudeM.some((metres) => metres > -0.02 * context.datumRadiusM)) {
    throw new InputError(
      `${track.path}: its radii, from ${formatLength(table.radiusM[0])}, lie inside a body of radius ${formatLength(context.datumRadiusM)}. Check the body and the table's unit, or head the column "altitude".`,
    );
  }
  return altitudeM;
}

/** The number of lines along a stretch of `rows`, which is refused past the limit. */
function lineCount(
  track: TableTrack,
  prfHz: number,
  stretch: { rows: number; durationS: number; lengthM: number },
): number {
  const fitting = (steps: number): number => Math.floor(steps + 1e-6) + 1;
  const [count, setting, remedy] = track.spacingM
    ? [fitting(stretch.lengthM / track.spacingM), 'track.spacingM', 'Raise it, or narrow track.rows']
    : track.lines === 'prf'
      ? [
          fitting(stretch.durationS * prfHz),
          'track.lines "prf"',
          'Narrow track.rows, lower instrument.prfHz, or set track.spacingM',
        ]
      : [stretch.rows, 'track.rows', 'Narrow it, or set track.spacingM'];
  if (count <= LIMITS.lines) return count;
  throw new InputError(
    `${setting} gives ${formatCount(count)} lines, past the limit of ${formatCount(LIMITS.lines)}. ${remedy}.`,
  );
}

/** Times along the path, and the distance on the ground up to each. */
function odometer(
  rowTimeS: Float64Array,
  direction: Curve,
  groundRadiusM: number,
): [timeS: Float64Array, distanceM: Float64Array] {
  const parts = rowTimeS.length > 1000 ? 1 : LEG_PARTS;
  const timeS = Float64Array.from({ length: (rowTimeS.length - 1) * parts + 1 }, (_, at) => {
    const leg = Math.floor(at / parts);
    return rowTimeS[leg] + (at % parts && ((at % parts) / parts) * (rowTimeS[leg + 1] - rowTimeS[leg]));
  });
  return [
    timeS,
    radiansAlong(timeS.length, (at) => direction(timeS[at])).map((angle) => angle * groundRadiusM),
  ];
}

function lineTimes(
  rowTimeS: Float64Array,
  direction: Curve,
  track: TableTrack,
  context: PathContext,
): Float64Array {
  const { spacingM } = track;
  if (!spacingM && track.lines === 'rows') return rowTimeS;
  const [timeS, distanceM] = odometer(rowTimeS, direction, context.groundRadiusM);
  const last = timeS.length - 1;
  const length = lineCount(track, context.prfHz, {
    rows: rowTimeS.length,
    durationS: timeS[last] - timeS[0],
    lengthM: distanceM[last],
  });
  return Float64Array.from({ length }, (_, line) => {
    if (!spacingM || line === 0) return timeS[0] + line / context.prfHz;
    const end = Math.min(bisectLeft(distanceM, line * spacingM), last);
    const share = (line * spacingM - distanceM[end - 1]) / (distanceM[end] - distanceM[end - 1]);
    return timeS[end - 1] + Math.min(share, 1) * (timeS[end] - timeS[end - 1]);
  });
}

function settingWarnings(table: TrackTable, track: TableTrack): string[] {
  const warnings: string[] = [];
  if (!table.timeS && track.speedMps === undefined) {
    warnings.push(
      `${track.path} has no times, so a ground speed of ${ASSUMED_SPEED_MPS} m/s is assumed. Set track.speedMps.`,
    );
  }
  if (table.timeS && track.speedMps !== undefined)
    warnings.push(`track.speedMps is not used: ${track.path} has times.`);
  if ((table.altitudeM || table.radiusM) && track.altitudeM !== undefined) {
    warnings.push(`track.altitudeM is not used: ${track.path} has its own heights.`);
  }
  return warnings;
}

/** Where the chosen rows start and end among the distinct `rows`. */
function chosenRange(
  table: TrackTable,
  track: TableTrack,
  rows: number[],
  warnings: string[],
): [number, number] {
  const [first, last] = track.rows ?? [1, table.rows];
  if (last > table.rows) {
    throw new InputError(
      `track.rows ends at ${last}, but ${track.path} has ${formatCount(table.rows)} rows. Give rows from 1 to ${table.rows}.`,
    );
  }
  if (rows.length < 2) {
    throw new InputError(
      `${track.path}: all its rows are in one place. Add another, or use a track of kind "fixed".`,
    );
  }
  const [start, end] = [bisectRight(rows, first - 1) - 1, bisectRight(rows, last - 1)];
  const repeats = last - first + 1 - (end - start);
  if (repeats > 0)
    warnings.push(`${track.path}: rows that repeat the one before are left out (${formatCount(repeats)}).`);
  return [start, end];
}

/** The lines of a run along a table. The whole table is smoothed, so choosing rows does not move the path. */
export function tablePath(table: TrackTable, track: TableTrack, context: PathContext): TablePath {
  const { groundRadiusM } = context;
  const warnings = settingWarnings(table, track);
  const speedMps = track.speedMps ?? ASSUMED_SPEED_MPS;
  const allDistanceM = radiansAlongRows(table.longitudeDeg, table.latitudeDeg).map(
    (angle) => angle * groundRadiusM,
  );
  const rows = distinctRows(table, allDistanceM);
  const [start, end] = chosenRange(table, track, rows, warnings);
  const distanceM = pick(allDistanceM, rows);
  let timeS = table.timeS
    ? risingTimes(pick(table.timeS, rows), distanceM, track.path, warnings)
    : distanceM.map((metres) => metres / speedMps);

  // Refuses too many lines before the work of smoothing.
  const across = (values: Float64Array): number => values[end - 1] - values[start];
  lineCount(track, context.prfHz, {
    rows: end - start,
    durationS: across(timeS),
    lengthM: across(distanceM),
  });

  const largestScatterM = Math.min(LARGEST_SCATTER_M, medianStep(distanceM) / 20);
  const smooth = (channels: Float64Array[], digitM: number, unitM: number): Float64Array[] =>
    smoothRounded(timeS, channels, {
      step: digitM <= COARSEST_ROUNDING_M ? digitM / unitM : 0,
      largestScatter: largestScatterM / unitM,
    });
  const altitudeM = altitudesM(
    table,
    track,
    context,
    (metres) => smooth([pick(metres, rows)], lastDigit(metres), 1)[0],
  );
  const digitDeg = Math.min(
    ...[table.longitudeDeg, table.latitudeDeg].map((values) => lastDigit(values) || Infinity),
  );
  const directions = rows.map((row) => directionOf(table.longitudeDeg[row], table.latitudeDeg[row]));
  const given = [0, 1, 2].map((axis) => Float64Array.from(directions, (direction) => direction[axis]));
  const axes =
    context.asOrbit && isSharadTable(table)
      ? orbitThrough(timeS, given, groundRadiusM, (context.physics ?? Infinity) >= TABLE_REVISION)
      : smooth(given, Math.SQRT2 * digitDeg * RADIANS_PER_DEGREE * groundRadiusM, groundRadiusM);
  if (!table.timeS) {
    const travelled = radiansAlong(rows.length, (row) => axes.map((values) => values[row]));
    timeS = travelled.map((angle) => (angle * groundRadiusM) / speedMps);
  }

  const [direction, altitude] = [curveThrough(timeS, axes), curveThrough(timeS, [altitudeM])];
  const times = lineTimes(timeS.subarray(start, end), direction, track, context);
  const [longitudeDeg, latitudeDeg] = [times.slice(), times.slice()];
  const westmostDeg = table.longitudeDeg.some((degrees) => degrees > 180) ? 0 : -180;
  times.forEach((time, line) => {
    const place = direction(time);
    const degrees = longitudeDegOf(place);
    longitudeDeg[line] = degrees < westmostDeg ? degrees + 360 : degrees;
    latitudeDeg[line] = latitudeDegOf(place);
  });
  return {
    longitudeDeg,
    latitudeDeg,
    altitudeM: times.map((time) => altitude(time)[0]),
    timeS: times.map((time) => time - times[0]),
    startS: times[0],
    warnings,
  };
}
