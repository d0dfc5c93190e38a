// From the readings along each flyby to "which pass would show it, and in which mode?".
import { sum } from 'd3-array';
import type { Level, Mode } from '../scenario/scenario';
import { MODES } from '../scenario/names';
import type { Flyby } from './flyby';
import { PLACE_OUTCOMES, type Pass, type PlaceOutcome, type Ranking } from './ranking';

export interface ModeStanding {
  mode: Mode;
  /** Of ground track. What is withheld never counts as seen. */
  seenM: number;
  withheldM: number;
  /** At the best place. */
  marginDb: number | null;
  /** What holds on most of the track where it is not seen; `altitude` if it is seen on all that is usable. */
  limit: Exclude<PlaceOutcome, 'seen'> | 'altitude';
  levels: Level[];
}

export interface Standing extends Flyby, Omit<ModeStanding, 'mode' | 'levels'> {
  /** From 1. Null for a pass with no verdict: too high, wholly withheld, or not yet simulated. */
  rank: number | null;
  verdict: PlaceOutcome | 'tooHigh' | 'waiting';
  bestMode: Mode | null;
  /** Of ground track within the usable altitudes, and how much of that no DEM covers. */
  usableM: number;
  statisticalM: number;
  modes: ModeStanding[];
  /** Why parts are withheld, have no echo, or are only a best case. */
  caveats: string[];
}

/** The interface counts from 0, the surface. Without a mode, each pass goes by its best. */
export interface Question {
  interface: number;
  mode?: Mode;
}

function modeStanding({ places }: Pass, mode: Mode, index: number): ModeStanding {
  const parts = places.flatMap(({ readings, lengthM }) =>
    readings?.[mode] ? { ...readings[mode][index], lengthM } : [],
  );
  const lengthOf = (wanted: PlaceOutcome): number =>
    sum(parts, ({ outcome, lengthM }) => (outcome === wanted ? lengthM : 0));
  const margins = parts.flatMap(({ marginDb }) => marginDb ?? []);
  const [limit] = PLACE_OUTCOMES.filter((outcome) => outcome !== 'seen')
    .filter(lengthOf)
    .sort((a, b) => lengthOf(b) - lengthOf(a));
  return {
    mode,
    seenM: lengthOf('seen'),
    withheldM: lengthOf('withheld'),
    marginDb: margins.length > 0 ? Math.max(...margins) : null,
    limit: limit ?? 'altitude',
    levels: [...new Set(parts.flatMap(({ level }) => level ?? []))],
  };
}

type Merit = Pick<ModeStanding, 'seenM' | 'marginDb' | 'withheldM'>;

/** Lengths count by the kilometre, so that rounding does not decide between like passes. */
const byMerit = (a: Merit, b: Merit): number =>
  Math.round(b.seenM / 1e3) - Math.round(a.seenM / 1e3) ||
  (b.marginDb ?? -Infinity) - (a.marginDb ?? -Infinity) ||
  b.withheldM - a.withheldM;

/** Reasons that differ only in their figures are one reason. */
export function distinctSentences(sentences: readonly string[]): string[] {
  const kinds = sentences.map((text) => text.replace(/[−\d][\d.,]*( ?[kµm]?[ms]\b)?/g, ''));
  return sentences.filter((_, n) => kinds.indexOf(kinds[n]) === n);
}

function standingOf(pass: Pass, all: readonly Mode[], question: Question): Standing {
  const { places, ...flyby } = pass;
  const done = places.length > 0 && places.every(({ readings }) => readings);
  const modes = done ? all.map((mode) => modeStanding(pass, mode, question.interface)) : [];
  const [best] = modes.filter(({ mode }) => mode === (question.mode ?? mode)).sort(byMerit);
  const readings = places.flatMap((place) =>
    modes.flatMap(({ mode }) => place.readings?.[mode]?.[question.interface] ?? []),
  );
  const common = {
    ...flyby,
    rank: null,
    usableM: sum(places, ({ lengthM }) => lengthM),
    statisticalM: sum(places, ({ ground, lengthM }) => (ground === 'statistical' ? lengthM : 0)),
    modes,
    caveats: distinctSentences(readings.flatMap(({ caveat }) => caveat ?? [])),
  };
  if (!best) {
    const verdict = places.length > 0 ? 'waiting' : 'tooHigh';
    return { ...common, verdict, bestMode: null, seenM: 0, withheldM: 0, marginDb: null, limit: 'altitude' };
  }
  const { mode, seenM, withheldM, marginDb, limit } = best;
  // Unseen, a pass that is withheld in part may still show it there.
  const verdict = seenM > 0 || limit === 'altitude' ? 'seen' : withheldM > 0 ? 'withheld' : limit;
  const judged = verdict !== 'withheld';
  return {
    ...common,
    verdict,
    bestMode: judged ? mode : null,
    seenM,
    withheldM,
    marginDb: judged ? marginDb : null,
    limit: judged ? limit : 'withheld',
  };
}

export const modesOf = ({ scenario }: Pick<Ranking, 'scenario'>): Mode[] =>
  MODES.filter((mode) => scenario.output.modes.includes(mode));

/** The best pass first: by the length of track on which the interface is seen, then by margin. */
export function standingsOf(ranking: Ranking, question: Question): Standing[] {
  const standings = ranking.passes.map((pass) => standingOf(pass, modesOf(ranking), question));
  const ranked = standings.filter(({ bestMode }) => bestMode).sort(byMerit);
  const rest = (['withheld', 'waiting', 'tooHigh'] as const).flatMap((left) =>
    standings.filter(({ verdict }) => verdict === left),
  );
  return [...ranked.map((standing, n) => ({ ...standing, rank: n + 1 })), ...rest];
}
