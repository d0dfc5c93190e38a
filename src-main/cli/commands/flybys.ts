import { FLYBY_HEADINGS, flybyCells, orbitText, usableText } from '../../../src-shared/flybys/wording';
import { bodyLabel } from '../../../src-shared/scenario/presets';
import { counted } from '../../../src-shared/units';
import { flybys } from '../../library/flybys';
import { parseWords, printJson, usageError, warn, type Command } from '../command';
import { FLYBY_FLAGS, FLYBY_FLAGS_HELP, flybyOptions, printTable } from '../flyby-flags';

const help = `echolith flybys KERNEL… --spacecraft S --body B [--json]

Lists a spacecraft's close approaches to a body, and its stretches in orbit, from SPICE kernels or a meta-kernel.
${FLYBY_FLAGS_HELP}
  --json           print flybys, orbits and warnings as one JSON object`;

async function run(words: string[]): Promise<void> {
  const { values, positionals } = parseWords(help, words, 'some', FLYBY_FLAGS);
  const { body, ...options } = flybyOptions(values);
  if (!body) throw usageError(help, '--body is missing.');
  const list = await flybys(positionals, { ...options, body });
  warn(list.warnings);
  if (values.json) return printJson(list);
  console.log(`${list.spacecraft} makes ${counted(list.flybys.length, 'flyby')} of ${bodyLabel(body)}.`);
  const rows = list.flybys.map((flyby) => [...flybyCells(flyby), usableText(flyby)]);
  // Away from Jupiter, its column is empty.
  const filled = (row: string[]): string[] => row.filter((_, column) => rows[0][column] !== '');
  if (rows.length > 0) printTable([[...FLYBY_HEADINGS, 'Usable'], ...rows].map(filled));
  for (const orbit of list.orbits) console.log(orbitText(orbit));
}

export const command: Command = { help, run };
