// Short runs at one place of a flyby, each with the facets, ground and aperture that suit its altitude.
import { median } from 'd3-array';
import type { Place, PlaceReading } from '../../../src-shared/flybys/ranking';
import { isInputError } from '../../../src-shared/input-error';
import { detectabilityOf, type Detectability } from '../../../src-shared/runs/detectability';
import {
  instrumentOf,
  isLevel,
  type Level,
  type Mode,
  type Scenario,
  type SpiceTrack,
} from '../../../src-shared/scenario/scenario';
import { sarSchema } from '../../../src-shared/scenario/schema';
import { chooseAperture, defaultSpacingM } from '../../../src-worker/focusing/choices';
import type { Site } from '../../../src-worker/planning/facet-choice';
import { measureRun } from '../runs/measure-run';
import type { RunPool } from '../runs/pool';
import type { SceneSource } from '../scene/scene';

export interface Judging {
  /** With the layers under the place. */
  located: SceneSource;
  craft: Pick<SpiceTrack, 'kernels' | 'spacecraft'>;
  /** Whether passive is focused over relief too, which takes some ten times as long as over level ground. */
  focusPassive: boolean;
  folder: string;
  pool: RunPool;
  signal: AbortSignal;
}

type Readings = NonNullable<Place['readings']>;

const UNREAD = { level: null, marginDb: null, snrDb: null, scrDb: null };

/** Two columns, a resolution cell apart, or a single line. */
function stretchAt(
  place: Place,
  { located: { scenario }, craft }: Judging,
  level: Level,
  modes: Mode[],
): Scenario {
  const [instrument, site] = [instrumentOf(scenario), { meanHeightM: place.altitudeM } as Site];
  const sar = scenario.sar ?? sarSchema.parse({});
  const spacingM =
    sar.spacingM ?? defaultSpacingM(instrument, chooseAperture(sar, instrument, site), site, 0);
  const stop = new Date(
    Date.parse(place.utc) + Math.ceil((1500 * spacingM) / place.groundSpeedMps),
  ).toISOString();
  return {
    ...scenario,
    track: { kind: 'spice', ...craft, start: place.utc, stop, spacingM: 2 * spacingM },
    sar: { ...sar, spacingM },
    output: { modes, levels: [level], crop: true },
  };
}

/** A short run's whole track is one place of the pass. */
const ofPlaces = (text: string): string =>
  text
    .replaceAll('on 100% of the track', 'at some places')
    .replaceAll('On 100% of the track', 'At some places');

/** The run's `warnings` say why an echo is missing. */
function readingOf(
  { stations, status, thresholds }: Detectability,
  level: Level,
  warnings: readonly string[],
): PlaceReading {
  const caveat = status.state === 'ok' ? {} : { caveat: ofPlaces(`${status.reason} ${status.remedy}`) };
  if (status.state === 'withheld') return { ...UNREAD, outcome: 'withheld', level, ...caveat };
  const heard = stations.filter(({ powerDbw }) => powerDbw !== null);
  if (heard.length === 0) {
    const why = warnings.length > 0 ? { caveat: ofPlaces(warnings.join(' ')) } : {};
    return { ...UNREAD, outcome: 'absent', level, ...why };
  }
  const [snrDb, scrDb] = (['snrDb', 'scrDb'] as const).map(
    (key) => median(heard, (station) => station[key]) ?? null,
  );
  const [overNoise, overClutter] = [
    (snrDb ?? Infinity) - thresholds.minSnrDb,
    (scrDb ?? Infinity) - thresholds.minScrDb,
  ];
  const marginDb = Math.min(overNoise, overClutter);
  const outcome = marginDb >= 0 ? 'seen' : overNoise <= overClutter ? 'noise' : 'clutter';
  return { outcome, level, marginDb: Number.isFinite(marginDb) ? marginDb : null, snrDb, scrDb, ...caveat };
}

async function read(place: Place, judging: Judging, level: Level, modes: Mode[]): Promise<Readings> {
  if (modes.length === 0) return {};
  const { located, folder, pool, signal } = judging;
  const scenario = stretchAt(place, judging, level, modes);
  const byMode = (readingsOf: (mode: Mode) => PlaceReading[]): Readings =>
    Object.fromEntries(modes.map((mode) => [mode, readingsOf(mode)]));
  // Focusing takes the climb out of a pulse's echo, so a level stretch gives the same power without back-projection.
  const holdsAltitude = level === 'expected' && !modes.includes('passive');
  try {
    const { detection, warnings } = await measureRun({ ...located, scenario, holdsAltitude }, folder, {
      pool,
      signal,
    });
    const all = detectabilityOf(detection, scenario.detection);
    return byMode((mode) =>
      all.filter((entry) => entry.mode === mode).map((entry) => readingOf(entry, level, warnings)),
    );
  } catch (error) {
    // Such as a footprint beyond the DEM's edge: it says nothing of the other places.
    if (!isInputError(error) || place.ground !== 'dem') throw error;
    const caveat = error.message.replace(`${located.fileName}: `, '');
    return byMode(() => scenario.layers.map(() => ({ ...UNREAD, outcome: 'withheld', caveat })));
  }
}

export async function judgePlace(place: Place, judging: Judging): Promise<Readings> {
  const { output, layers } = judging.located.scenario;
  const isDown = (place.jupiterZenithDeg ?? 0) >= 90;
  const modes = output.modes.filter((mode) => mode !== 'passive' || !isDown);
  const focuses = output.levels.some((level) => level !== 'raw' && level !== 'compressed');
  const among = (wanted: (mode: Mode) => boolean): Mode[] => (focuses ? modes.filter(wanted) : []);
  const focused = {
    ...(await read(
      place,
      judging,
      'expected',
      among((mode) => mode !== 'passive'),
    )),
    ...(await read(
      place,
      judging,
      'expected',
      among((mode) => mode === 'passive' && (judging.focusPassive || isLevel({ layers }))),
    )),
  };
  const open = modes.filter((mode) => focused[mode]?.some(({ outcome }) => outcome === 'withheld') ?? true);
  const plain = await read(place, judging, 'compressed', open);
  const readingAt = (mode: Mode, index: number): PlaceReading => {
    const [first, second] = [focused[mode]?.[index], plain[mode]?.[index]];
    // An echo that shows without focusing is seen, whatever is in doubt about focusing it.
    if (first?.outcome === 'withheld' && second?.outcome === 'seen') return second;
    return first ?? second ?? { ...UNREAD, outcome: 'down' };
  };
  return Object.fromEntries(
    output.modes.map((mode) => [mode, layers.map((_, index) => readingAt(mode, index))]),
  );
}
