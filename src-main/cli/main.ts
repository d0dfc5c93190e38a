#!/usr/bin/env node
import { closest } from 'fastest-levenshtein';
import { InputError, isInputError, messageOf } from '../../src-shared/input-error';
import { SOFTWARE_VERSION } from '../../src-shared/version';
import type { Command } from './command';
import { tuneV8 } from './tune-v8';

/** Each name is a file in commands/, loaded only when it is used, so that a run starts quickly. */
const SUMMARIES: Record<string, string> = {
  run: 'simulate a scenario',
  cluttergram: 'simulate the surface clutter along geometry tables',
  flybys: "list a spacecraft's close approaches, from SPICE kernels",
  rank: 'simulate every flyby, and rank them for an interface',
  compare: 'score a run against a measured radargram',
  export: "write a run's data as .nc, .npy, .csv or .geojson",
  figure: 'draw a run as .png, .svg or .pdf',
  inspect: 'say how a DEM, track table or recording is understood',
  validate: 'check the simulator against reference values',
  paper: 'remake the figures of Gerekos, Bruzzone and Imai (2019)',
  sweep: 'vary settings and compare the modes',
  report: "write a run's or a sweep's PDF report",
  serve: 'open the app in a browser',
};

function overview(): string {
  const rows = Object.entries(SUMMARIES).map(([name, summary]) => `  ${name.padEnd(13)}${summary}`);
  return `Usage: echolith COMMAND [--help]\n\n${rows.join('\n')}`;
}

async function main([name, ...words]: string[]): Promise<void> {
  if (name === undefined) throw new InputError(overview());
  if (['--help', '-h', 'help'].includes(name)) return console.log(overview());
  if (name === '--version') return console.log(SOFTWARE_VERSION);
  if (!Object.hasOwn(SUMMARIES, name)) {
    throw new InputError(
      `"${name}" is not a command. Did you mean "${closest(name, Object.keys(SUMMARIES))}"?`,
    );
  }
  const { command } = (await import(`./commands/${name}.ts`)) as { command: Command };
  if (words.includes('--help') || words.includes('-h')) return console.log(`Usage: ${command.help}`);
  await command.run(words);
}

tuneV8();
main(process.argv.slice(2)).catch((error: unknown) => {
  const detail = process.env.ECHOLITH_DEBUG && error instanceof Error ? error.stack : messageOf(error);
  process.stderr.write(`${detail}\n`);
  process.exitCode = isInputError(error) ? 2 : 1;
});
