/** The rows of a track file, in SI units and planetocentric degrees. Absent columns are left out. */
export interface TrackTable {
  format: string;
  rows: number;
  longitudeDeg: Float64Array;
  latitudeDeg: Float64Array;
  /** Seconds from the first row. */
  timeS?: Float64Array;
  /** Of the first row, since 1970, where its date is beyond doubt. */
  startUtcMs?: number;
  /** Of the platform, from the body's centre. */
  radiusM?: Float64Array;
  /** Of the platform, above the datum. */
  altitudeM?: Float64Array;
  /** Radius of the datum beneath the platform, such as a SHARAD table's areoid. */
  datumRadiusM?: Float64Array;
  /** How each column was read, in words. */
  columns: string[];
  warnings: string[];
}

/** Where the platform is at each line, on a smooth path through a table's rows. */
export interface TablePath {
  longitudeDeg: Float64Array;
  latitudeDeg: Float64Array;
  /** Above the datum. */
  altitudeM: Float64Array;
  timeS: Float64Array;
  /** Of the first line, after the table's first row. */
  startS: number;
  warnings: string[];
}
