// Apart from the schema, so that a run's threads need not load it.

export const MODES = ['active', 'noisyActive', 'passive'] as const;
/** These have a line for each pulse of the track. */
export const PULSE_LEVELS = ['raw', 'compressed', 'sar'] as const;
/** These have lines of their own. */
export const FOCUSED_LEVELS = ['focused', 'multilook', 'expected'] as const;
export const LEVELS = [...PULSE_LEVELS, ...FOCUSED_LEVELS] as const;

export const ADAPTIVE_SETTINGS = ['facets.sizeM', 'facets.footprintRadiusM', 'sar.apertureM'] as const;
