/** One channel of a recording. */
export interface RecordingStream {
  /** Such as "beam 4, tuning 1, polarisation 0". */
  name: string;
  samples: number;
  /** Null where the file does not state it, here and below. */
  sampleRateHz: number | null;
  centerFrequencyHz: number | null;
  /** UTC, in ISO 8601. */
  startTime: string | null;
}

/** How a recording is understood. A stream's place in `streams` is its number in a scenario. */
export interface RecordingDescription {
  format: string;
  bytes: number;
  /** Of the earliest stream. */
  startTime: string | null;
  defaultStream: number;
  streams: (RecordingStream & {
    durationS: number | null;
    /** Mean I² + Q², in the file's own units. In a long file, of stretches spread through it. */
    meanPower: number;
  })[];
  warnings: string[];
}
