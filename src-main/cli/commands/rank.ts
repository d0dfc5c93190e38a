import { standingCells, standingHeadings } from '../../../src-shared/flybys/findings';
import { orbitText, utcText } from '../../../src-shared/flybys/wording';
import { LIMITS } from '../../../src-shared/scenario/limits';
import { MODES } from '../../../src-shared/scenario/names';
import { formatLength } from '../../../src-shared/units';
import { rank } from '../../library/rank';
import { readRanking } from '../../simulation/rankings/store';
import { choice, metres, parseWords, printJson, required, warn, wholeNumber, type Command } from '../command';
import { FLYBY_FLAGS, FLYBY_FLAGS_HELP, flybyOptions, printTable } from '../flyby-flags';
import { progressBar } from '../progress-bar';

const help = `echolith rank KERNEL… --body B --out DIR [--scenario FILE] [--interface I] [--json]

Simulates every flyby, and ranks them by the length of track on which an interface is seen.
Run again on the same DIR, it resumes, or answers at once for another interface or mode.
  --scenario FILE  the shell, instrument, source and thresholds; it needs no track
  --depthM M       without a scenario, the thickness of the body's usual shell
  --interface I    its number, or the name of the layer under it; the deepest by default
  --mode M         rank by one of ${MODES.join(', ')}, and not by each pass's best
${FLYBY_FLAGS_HELP}
  --places N       at which each flyby is judged; 11 by default
  --focusPassive   focus the passive mode over relief too, and not only over level ground; it takes minutes
  --map FILE       draw the passes on the body, as .png, .svg or .pdf
  --report FILE    write the PDF report
  --threads N      all cores by default
  --overwrite      replace a ranking of other settings in DIR
  --json           print verdict, passes, notes and warnings as one JSON object`;

async function run(words: string[]): Promise<void> {
  const text = { type: 'string' } as const;
  const { values, positionals } = parseWords(help, words, 'some', {
    ...FLYBY_FLAGS,
    out: text,
    scenario: text,
    depthM: text,
    interface: text,
    mode: text,
    places: text,
    map: text,
    report: text,
    threads: text,
    focusPassive: { type: 'boolean' },
    overwrite: { type: 'boolean' },
  });
  const { scenario, map, report, focusPassive, overwrite } = values;
  const out = required(help, 'out', values.out);
  const result = await rank(positionals, out, {
    ...flybyOptions(values),
    ...{ scenario, map, report, focusPassive, overwrite },
    depthM: metres('depthM', values.depthM),
    interface: values.interface,
    mode: choice('mode', values.mode, MODES),
    places: wholeNumber('places', values.places, 1, LIMITS.placesPerFlyby),
    threads: wholeNumber('threads', values.threads, 1, LIMITS.threads),
    onProgress: progressBar(),
  });
  warn(result.warnings);
  if (values.json) return printJson(result);
  const ranking = readRanking(out);
  const rows = result.passes.map((one) => [
    String(one.rank ?? '–'),
    utcText(one.utc),
    formatLength(one.altitudeM),
    ...standingCells(ranking, one),
  ]);
  console.log(`${result.verdict}\n`);
  if (rows.length > 0)
    printTable([['Rank', 'Closest (UTC)', 'Altitude', ...standingHeadings(ranking)], ...rows]);
  console.log(
    ['', ...result.orbits.map((orbit) => `${orbitText(orbit)} It is not ranked.`), ...result.notes].join(
      '\n',
    ),
  );
}

export const command: Command = { help, run };
