// A ranking in words, for the command line, the app and the report alike.
import { interfaceName } from '../runs/detectability';
import { bodyLabel, isGalileanMoon } from '../scenario/presets';
import { isFocusedLevel, MODE_LABELS, type Mode } from '../scenario/scenario';
import { counted, formatLength } from '../units';
import { placesOf, type Ranking } from './ranking';
import { distinctSentences, modesOf, type ModeStanding, type Question, type Standing } from './standings';
import { utcText } from './wording';

const LIMIT_WORDS: Record<Standing['limit'], string> = {
  noise: 'noise',
  clutter: 'clutter',
  absent: 'no echo',
  down: 'Jupiter down',
  withheld: 'withheld',
  altitude: 'ceiling',
};

const decibelText = (value: number): string => `${value < 0 ? '−' : '+'}${Math.abs(value).toFixed(1)} dB`;

function seenText({ seenM, withheldM, levels }: ModeStanding): string {
  if (seenM > 0) return formatLength(seenM);
  return withheldM > 0 ? 'withheld' : levels.length === 0 ? 'Jupiter down' : 'not seen';
}

/** A mode that was never focused says so, since focusing might show what it misses. */
export function modeLabel(ranking: Ranking, mode: Mode): string {
  const levels = placesOf(ranking).flatMap(
    ({ readings }) => readings?.[mode]?.flatMap(({ level }) => level ?? []) ?? [],
  );
  return levels.length === 0 || levels.some(isFocusedLevel)
    ? MODE_LABELS[mode]
    : `Unfocused ${MODE_LABELS[mode].toLowerCase()}`;
}

/** The headings of what `standingCells` gives. */
export function standingHeadings(ranking: Ranking): string[] {
  return [...modesOf(ranking).map((mode) => modeLabel(ranking, mode)), 'Best mode', 'Margin', 'Limit'];
}

export function standingCells(
  ranking: Ranking,
  { modes, verdict, bestMode, marginDb, limit }: Standing,
): string[] {
  const words = { tooHigh: 'too high', waiting: 'waiting' }[verdict as string] ?? LIMIT_WORDS[limit];
  return [
    ...modesOf(ranking).map((_, n) => (modes[n] ? seenText(modes[n]) : '–')),
    bestMode && marginDb !== null ? MODE_LABELS[bestMode] : '–',
    marginDb === null ? '–' : decibelText(marginDb),
    words,
  ];
}

const isAlike = (a: Standing, b: Standing): boolean =>
  Math.abs(a.seenM / b.seenM - 1) < 0.01 && Math.abs((a.marginDb ?? 0) - (b.marginDb ?? 0)) < 0.5;

export function rankingVerdict(ranking: Ranking, standings: readonly Standing[], question: Question): string {
  const name = interfaceName(ranking.scenario, question.interface);
  const count = (wanted: Standing['verdict']): number =>
    standings.filter(({ verdict }) => verdict === wanted).length;
  const [best] = standings;
  const usable = standings.length - count('tooHigh');
  if (usable === 0)
    return `${ranking.spacecraft} makes no flyby of ${bodyLabel(ranking.body)} below ${formatLength(ranking.usableAltitudesM[1])}.`;
  if (count('waiting') > 0)
    return `${name}: ${usable - count('waiting')} of ${counted(usable, 'flyby')} simulated so far.`;
  const { bestMode } = best;
  if (!bestMode) return `${name}: the verdict is withheld on every flyby.`;
  const withheld = count('withheld') > 0 ? ` The verdict is withheld on ${count('withheld')}.` : '';
  const [when, mode] = [utcText(best.utc).slice(0, 10), `${modeLabel(ranking, bestMode).toLowerCase()} mode`];
  const among = `${counted(usable, 'usable flyby')}${question.mode ? ` in ${mode}` : ''}`;
  if (best.verdict !== 'seen') {
    const nearest =
      best.marginDb === null
        ? ''
        : ` The nearest, on ${when}, falls ${(-best.marginDb).toFixed(1)} dB short in ${mode}, limited by ${LIMIT_WORDS[best.limit]}.`;
    const isDown = ranking.passes.every(({ places }) =>
      places.every(({ readings }) => readings?.[bestMode]?.[question.interface].outcome === 'down'),
    );
    const cause = isDown ? ' Jupiter is below the horizon throughout.' : '';
    return `${name}: seen on none of ${among}.${cause}${nearest}${withheld}`;
  }
  const isBestCase = placesOf(ranking).some(({ readings }) =>
    Object.values(readings ?? {}).some(
      ({ [question.interface]: { outcome, caveat } }) => outcome === 'seen' && caveat,
    ),
  );
  const margin = best.marginDb === null ? '' : `, with up to ${best.marginDb.toFixed(1)} dB to spare`;
  const alike = standings.filter(
    (other) => other !== best && other.verdict === 'seen' && isAlike(other, best),
  ).length;
  const tie =
    alike > 0
      ? ` ${alike === 1 ? 'One other is' : `${alike} others are`} as good, within 1% and 0.5 dB.`
      : '';
  return `${name}: ${isBestCase ? 'at best, ' : ''}seen on ${count('seen')} of ${among}. The best is that of ${when}: ${formatLength(best.seenM)} of track in ${mode}${margin}.${tie}${withheld}`;
}

function levelNote(mode: Mode, standings: readonly Standing[]): string | undefined {
  const levels = standings.flatMap(({ modes }) =>
    modes.flatMap((one) => (one.mode === mode ? one.levels : [])),
  );
  if (levels.length === 0) return undefined;
  if (levels.every(isFocusedLevel)) return 'on the focused, expected power';
  return levels.some(isFocusedLevel)
    ? `on the focused, expected power, or else on a range-compressed line ${mode === 'passive' ? 'over relief or ' : 'that shows the echo '}where focusing is in doubt`
    : 'on a range-compressed line, to which focusing would add';
}

/** How the verdicts were reached, and on what ground. */
export function rankingNotes(ranking: Ranking, standings: readonly Standing[]): string[] {
  const { usableAltitudesM, passes, body } = ranking;
  const [floor, ceiling] = usableAltitudesM.map((altitudeM) => formatLength(altitudeM));
  const places = Math.max(0, ...passes.map((pass) => pass.places.length));
  if (places === 0) return [];
  const byLevel = new Map<string, string[]>();
  for (const mode of modesOf(ranking)) {
    const note = levelNote(mode, standings);
    if (note) byLevel.set(note, [...(byLevel.get(note) ?? []), MODE_LABELS[mode].toLowerCase()]);
  }
  const onDem = standings.filter(({ usableM, statisticalM }) => statisticalM < usableM);
  const covered = onDem.map(
    ({ utc, usableM, statisticalM }) => `${formatLength(usableM - statisticalM)} on ${utc.slice(0, 10)}`,
  );
  const ground = "level ground with the scenario's statistical roughness";
  return [
    `Each flyby is judged at ${counted(places, 'place')} between ${floor} and ${ceiling} up. Lengths are of ground track, and the margin is that of the best place.`,
    ...[...byLevel].map(
      ([note, modes]) =>
        `The ${new Intl.ListFormat('en-GB').format(modes)} mode${modes.length > 1 ? 's are' : ' is'} judged ${note}.`,
    ),
    ...(onDem.length === 0
      ? [`No DEM covers the places judged, so all are over ${ground}.`]
      : [`The DEM covers ${covered.join(', ')}. Any other place is over ${ground}.`]),
    ...(isGalileanMoon(body) && modesOf(ranking).some((mode) => mode !== 'active')
      ? [
          'Jupiter is a point at its true place. The active mode is for when it is silent. Where it is down, the platform may still hear it.',
        ]
      : []),
  ];
}

export const rankingCaveats = (standings: readonly Standing[]): string[] =>
  distinctSentences(standings.flatMap(({ caveats }) => caveats));
