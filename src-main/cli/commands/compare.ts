import { LEVELS, MODES } from '../../../src-shared/scenario/names';
import { formatNumber } from '../../../src-shared/units';
import { compare } from '../../library/compare';
import { choice, parseWords, printJson, required, warn, type Command } from '../command';

const help = `echolith compare DIR --observed FILE [--to FIGURE] [--level L] [--mode M] [--json]

Scores a run against a measured radargram: SHARAD's .img or .lbl, NetCDF-4, or NumPy with its axes
stated in a .json of the same name.
  --to FIGURE   draw the two beside and over each other, as .png, .svg or .pdf
  --title TEXT  of the figure; the scenario's name by default
  --level       ${LEVELS.join(', ')}; the most processed by default
  --mode        ${MODES.join(', ')}; the run's first by default
  --json        print correlation, gainDb, shiftSamples and what they rest on, as one JSON object`;

async function run(words: string[]): Promise<void> {
  const { values, positionals } = parseWords(help, words, 1, {
    observed: { type: 'string' },
    to: { type: 'string' },
    title: { type: 'string' },
    level: { type: 'string' },
    mode: { type: 'string' },
    json: { type: 'boolean' },
  });
  const comparison = await compare(positionals[0], required(help, 'observed', values.observed), {
    mode: choice('mode', values.mode, MODES),
    level: choice('level', values.level, LEVELS),
    to: values.to,
    title: values.title,
  });
  const { correlation, gainDb, shiftSamples, mode, level, warnings } = comparison;
  warn(warnings);
  if (values.json) return printJson(comparison);
  console.log(
    `Product      ${mode}, ${level}\nCorrelation  ${formatNumber(correlation)}\nGain         ${formatNumber(gainDb, 4)} dB\nShift        ${formatNumber(shiftSamples)} (samples by which the measured echoes are later)`,
  );
}

export const command: Command = { help, run };
