// From a run's measured echoes and the user's thresholds to "would we see it?".
import { bisectLeft, cumsum, groups, sum } from 'd3-array';
import { jointFloor } from '../scenario/noise';
import { layerName, MODE_LABELS, type Mode, type Scenario } from '../scenario/scenario';
import { MODES } from '../scenario/names';
import { decibels } from '../units';
import type { Caveat, Detection, EchoSeries, SourceLoss, VerdictStatus } from './detection';

export type Thresholds = Scenario['detection'];
/** `absent`: no echo reaches the receive window. Where both ratios fail, the one that falls shorter is named. */
export type Outcome = 'seen' | 'noise' | 'clutter' | 'absent';

/** Null stands for no echo, or for a ratio with no noise or no clutter under it. */
export interface EchoFigures {
  powerDbw: number | null;
  snrDb: number | null;
  scrDb: number | null;
  radarEquationDbw: number | null;
  radarEquationSnrDb: number | null;
}

export interface JudgedStation extends EchoFigures {
  outcome: Outcome;
  /** Its own, where the looks change along the track. */
  thresholds?: Thresholds;
  /** Why the passive mode has no echo here, where the cause is Jupiter's place. */
  sourceLoss?: SourceLoss;
}

export interface Detectability {
  mode: Mode;
  interface: number;
  /** At `Detection.lines`. */
  stations: JudgedStation[];
  /** Over the track that has a value. */
  median: EchoFigures;
  /** Of the ground track's length. They sum to one. */
  share: Record<Outcome, number>;
  /** The parts of `share.absent` that are due to Jupiter's place. Absent where none is. */
  sourceLossShare?: Record<SourceLoss, number>;
  /** Where the verdict is withheld, the figures and shares are still those that were measured. */
  status: VerdictStatus;
  /** Those that the outcomes were judged by, after allowing for the looks. */
  thresholds: Thresholds;
  sourceOverBackground?: Detection['sourceOverBackground'];
}

export const FIRST_PHYSICS: VerdictStatus = {
  state: 'bestCase',
  reason: 'This run counted no noise from the sky, no fine roughness and no ground beyond its footprint.',
  remedy: 'Run it again.',
  doubted: [],
};

/** How far the brightest hundredth of a background lies over its mean, after Wilson and Hilferty. */
const speckleOf = (looks: number): number => (1 - 1 / (9 * looks) + 2.326 / Math.sqrt(9 * looks)) ** 3 - 1;

/**
 * The user's thresholds are for one look. More looks steady the background, so a weaker echo stands out of it.
 * But an echo must still double the power there, unless the user asks for less.
 */
export function thresholdsFor({ minSnrDb, minScrDb }: Thresholds, looks = 1): Thresholds {
  const eased = (leastDb: number): number =>
    Math.max(Math.min(0, leastDb), leastDb - decibels(speckleOf(1) / speckleOf(looks)));
  return { minSnrDb: eased(minSnrDb), minScrDb: eased(minScrDb) };
}

const ratioDb = (power: number, against = 1): number | null =>
  power > 0 && against > 0 ? decibels(power / against) : null;

/** Each value lies at the middle of its weight, so equal weights give the usual median. */
function medianOf(values: readonly (number | null)[], weights: readonly number[]): number | null {
  const sorted = values
    .flatMap((value, n) => (value === null ? [] : { value, weight: weights[n] }))
    .sort((a, b) => a.value - b.value);
  if (sorted.length === 0) return null;
  const ends = cumsum(sorted, ({ weight }) => weight);
  const [half, middles] = [ends[ends.length - 1] / 2, ends.map((end, n) => end - sorted[n].weight / 2)];
  const n = bisectLeft(middles, half);
  if (middles[n] === half) return sorted[n].value;
  const share = (half - middles[n - 1]) / (middles[n] - middles[n - 1]);
  return (1 - share) * sorted[n - 1].value + share * sorted[n].value;
}

function outcomeOf({ powerDbw, snrDb, scrDb }: EchoFigures, { minSnrDb, minScrDb }: Thresholds): Outcome {
  if (powerDbw === null) return 'absent';
  const [overNoise, overClutter] = [(snrDb ?? Infinity) - minSnrDb, (scrDb ?? Infinity) - minScrDb];
  if (Math.min(overNoise, overClutter) >= 0) return 'seen';
  return overNoise <= overClutter ? 'noise' : 'clutter';
}

function judge(
  { powerW, noiseW, clutterW, radarEquationW }: EchoSeries,
  mode: Mode,
  { looks, stationLooks, stationShares, sourceLosses }: Detection,
  given: Thresholds,
): Pick<Detectability, 'stations' | 'median' | 'share' | 'sourceLossShare'> {
  const stations = powerW.map((power, n): JudgedStation => {
    const figures: EchoFigures = {
      powerDbw: ratioDb(power),
      snrDb: ratioDb(power, noiseW[n]),
      scrDb: ratioDb(power, clutterW[n]),
      radarEquationDbw: ratioDb(radarEquationW[n]),
      radarEquationSnrDb: ratioDb(radarEquationW[n], noiseW[n]),
    };
    const thresholds = thresholdsFor(given, stationLooks?.[n] ?? looks);
    const outcome = outcomeOf(figures, thresholds);
    const sourceLoss = mode === 'passive' && outcome === 'absent' && sourceLosses?.[n];
    return { ...figures, outcome, ...(stationLooks && { thresholds }), ...(sourceLoss && { sourceLoss }) };
  });
  const weights = stationShares ?? stations.map(() => 1);
  const median = (key: keyof EchoFigures): number | null =>
    medianOf(
      stations.map((station) => station[key]),
      weights,
    );
  const shareWith = (holds: (station: JudgedStation) => boolean): number =>
    sum(stations, (station, n) => (holds(station) ? weights[n] : 0)) / sum(weights);
  const share = (wanted: Outcome): number => shareWith(({ outcome }) => outcome === wanted);
  const lost = (wanted: SourceLoss): number => shareWith(({ sourceLoss }) => sourceLoss === wanted);
  return {
    stations,
    median: {
      powerDbw: median('powerDbw'),
      snrDb: median('snrDb'),
      scrDb: median('scrDb'),
      radarEquationDbw: median('radarEquationDbw'),
      radarEquationSnrDb: median('radarEquationSnrDb'),
    },
    share: { seen: share('seen'), noise: share('noise'), clutter: share('clutter'), absent: share('absent') },
    ...(stations.some(({ sourceLoss }) => sourceLoss) && {
      sourceLossShare: { down: lost('down'), hidden: lost('hidden') },
    }),
  };
}

/** One entry for each mode and interface. */
export function detectabilityOf(detection: Detection, given: Thresholds): Detectability[] {
  const { echoes, status, looks, sourceOverBackground } = detection;
  const thresholds = thresholdsFor(given, looks);
  return MODES.flatMap((mode) =>
    (echoes[mode] ?? []).map((series, index) => ({
      mode,
      interface: index,
      ...judge(series, mode, detection, given),
      status: status?.[mode]?.[index] ?? FIRST_PHYSICS,
      thresholds,
      sourceOverBackground,
    })),
  );
}

/**
 * The flux at which passive overtakes noisy active. Under a source far above the sky, the latter's SNR falls in step
 * with the flux and the former's does not change. Under one far below it, it is the other way round.
 */
export function crossoverFluxWm2Hz(
  all: readonly Detectability[],
  index: number,
  fluxWm2Hz: number,
): number | null {
  const [noisy, passive] = (['noisyActive', 'passive'] as const).map((mode) =>
    all.find((entry) => entry.mode === mode && entry.interface === index),
  );
  if (!noisy || !passive || noisy.median.snrDb === null || passive.median.snrDb === null) return null;
  const behindDb = noisy.median.snrDb - passive.median.snrDb;
  const background = passive.sourceOverBackground;
  if (!background) return fluxWm2Hz * 10 ** (behindDb / 10);
  // Passive SNR over noisy active's, but for a constant. A background in the samples also spoils the reference.
  const leadDb = (ratio: number): number =>
    decibels(ratio * (background.inSamples ? ratio / jointFloor(background, ratio, 1) : 1));
  let [lowDb, highDb] = [-400, 400];
  while (highDb - lowDb > 1e-9) {
    const middleDb = (lowDb + highDb) / 2;
    const ahead = leadDb(background.ratio * 10 ** (middleDb / 10)) - leadDb(background.ratio) > behindDb;
    [lowDb, highDb] = ahead ? [lowDb, middleDb] : [middleDb, highDb];
  }
  return fluxWm2Hz * 10 ** (lowDb / 10);
}

export const isWithheld = ({ status }: { status: Caveat }): boolean => status.state === 'withheld';

export type ShownOutcome = Outcome | 'withheld';

export const OUTCOME_LABELS: Record<ShownOutcome, string> = {
  seen: 'Seen',
  noise: 'Limited by noise',
  clutter: 'Limited by clutter',
  absent: 'No echo',
  withheld: 'Verdict withheld',
};

/** Each station's outcome, but for those whose figures are in doubt. */
export function shownOutcomes({ stations, status }: Detectability): ShownOutcome[] {
  return stations.map(({ outcome }, n) =>
    isWithheld({ status }) || status.doubted.includes(n) ? 'withheld' : outcome,
  );
}

/** The crossover for a sentence. It rests on both modes' SNR, so it is withheld with either's verdict. */
export function statedCrossoverWm2Hz(
  all: readonly Detectability[],
  index: number,
  fluxWm2Hz: number,
): number | null {
  return crossoverFluxWm2Hz(
    all.filter((entry) => !isWithheld(entry)),
    index,
    fluxWm2Hz,
  );
}

/** An interface goes by the layer under it. */
export function interfaceName(scenario: Pick<Scenario, 'layers'>, index: number): string {
  const name = index === 0 ? 'surface' : layerName(scenario, index);
  return name.charAt(0).toUpperCase() + name.slice(1);
}

const IN_MODE: Record<Mode, string> = {
  active: 'in active mode',
  noisyActive: 'with the radio source on',
  passive: 'in passive mode',
};
const LIMITS: Record<Exclude<Outcome, 'seen'>, string> = {
  noise: 'limited by noise',
  clutter: 'limited by clutter',
  absent: 'no echo in the window',
};
export const SOURCE_LOSS_WORDS: Record<SourceLoss, string> = {
  down: 'Jupiter is below the horizon',
  hidden: 'the moon hides Jupiter',
};

/** What holds on most of the track where an echo is not seen. */
function limitText({
  share,
  sourceLossShare: { down, hidden } = { down: 0, hidden: 0 },
}: Detectability): string {
  const limits: [string, number][] = [
    [LIMITS.noise, share.noise],
    [LIMITS.clutter, share.clutter],
    [LIMITS.absent, share.absent - down - hidden],
    // Where it is hidden it is below the horizon too.
    [SOURCE_LOSS_WORDS[down > 0 ? 'down' : 'hidden'], down + hidden],
  ];
  return limits.reduce((most, limit) => (limit[1] > most[1] ? limit : most))[0];
}

export const STATUS_LABELS: Record<Caveat['state'], string> = {
  ok: 'ok',
  bestCase: 'best case',
  withheld: 'withheld',
};

/** For a table: `ok`, or such as "withheld: The DEM ends… Load a larger DEM." */
export function statusText({ state, reason, remedy }: Caveat): string {
  return state === 'ok' ? 'ok' : `${STATUS_LABELS[state]}: ${reason} ${remedy}`;
}

/** Such as "Ocean: seen on 82% of the track in active mode, 0% with the radio source on (limited by noise)." It gives no reasons. */
export function findingOf(
  all: readonly Detectability[],
  scenario: Pick<Scenario, 'layers'>,
  index: number,
): string {
  const entries = all.filter((entry) => entry.interface === index);
  const given = entries.filter((entry) => !isWithheld(entry));
  const placeOf = (mode: Mode, n: number): string =>
    mode === 'noisyActive' && n === 0 ? `in active mode ${IN_MODE[mode]}` : IN_MODE[mode];
  const clauses = given.map((entry, n) => {
    const { mode, share } = entry;
    // Rounding must not turn "almost" into "all" or "none".
    const percent =
      share.seen > 0 && share.seen < 1
        ? Math.min(99, Math.max(1, Math.round(100 * share.seen)))
        : 100 * share.seen;
    return `${percent}%${n === 0 ? ' of the track' : ''} ${placeOf(mode, n)}${share.seen < 0.5 ? ` (${limitText(entry)})` : ''}`;
  });
  const withheld = entries.filter((entry) => !given.includes(entry)).map(({ mode }, n) => placeOf(mode, n));
  const name = interfaceName(scenario, index);
  if (given.length === 0) return `${name}: verdict withheld.`;
  const best = given.some(({ status }) => status.state === 'bestCase') ? 'at best, ' : '';
  return `${name}: ${best}seen on ${clauses.join(', ')}${withheld.length > 0 ? `; verdict withheld ${withheld.join(' and ')}` : ''}.`;
}

interface Judgement {
  interface: number;
  mode: Mode;
  status: Caveat;
}

const NUMBER = /(\d+(?:[.,]\d+)*(?:%| [µmk]?[sm]\b)?)/;

const modesText = (entries: readonly Judgement[]): string =>
  entries.map(({ mode }) => MODE_LABELS[mode].toLowerCase()).join(' and ');

/** One caveat for modes whose reasons differ in their numbers alone: "on 40% (active) or 80% (passive) of the track". */
function mergedCaveat(alike: readonly Judgement[], modes: number): Caveat {
  const piecesOf = ({ status }: Judgement): string[] => status.reason.split(NUMBER);
  const pieces = piecesOf(alike[0]).map((piece, n) => {
    const variants = groups(alike, (entry) => piecesOf(entry)[n]);
    return variants.length === 1
      ? piece
      : variants.map(([text, own]) => `${text} (${modesText(own)})`).join(' or ');
  });
  const reason = pieces.join('');
  const named = `In ${modesText(alike)} mode, ${reason.charAt(0).toLowerCase()}${reason.slice(1)}`;
  return { ...alike[0].status, reason: alike.length < modes ? named : reason };
}

/** The distinct statuses of an interface that are not `ok`, those that withhold first. Each names its modes, unless it holds in all. */
export function caveatsOf(all: readonly Judgement[], index: number): Caveat[] {
  const own = all.filter((entry) => entry.interface === index);
  const doubted = own.filter(({ status }) => status.state !== 'ok');
  const isOneRun = new Set(own.map(({ mode }) => mode)).size === own.length;
  const kindOf = ({ status }: Judgement): string =>
    status.reason.replace(new RegExp(NUMBER, 'g'), '#') + status.remedy;
  const distinct = isOneRun
    ? groups(doubted, kindOf).map(([, alike]) => mergedCaveat(alike, own.length))
    : groups(doubted, ({ status }) => status.reason).map(([, [{ status }]]) => status);
  return distinct.sort((a, b) => Number(b.state === 'withheld') - Number(a.state === 'withheld'));
}

/** Such as "Best case: The surface has no roughness… Give it one." */
export const caveatText = (caveat: Caveat): string =>
  statusText(caveat).replace(/^./, (letter) => letter.toUpperCase());

/** The finding, then why it is withheld or a best case, and what to do. */
export function verdictOf(
  all: readonly Detectability[],
  scenario: Pick<Scenario, 'layers'>,
  index: number,
): string {
  return [
    findingOf(all, scenario, index),
    ...caveatsOf(all, index).flatMap(({ reason, remedy }) => [reason, remedy]),
  ].join(' ');
}
