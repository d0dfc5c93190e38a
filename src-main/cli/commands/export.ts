import { DELAY_FRAMES } from '../../../src-shared/runs/radargram-view';
import { LEVELS, MODES } from '../../../src-shared/scenario/names';
import { openRun } from '../../library/open-run';
import { linesFlag } from '../interval-flags';
import { TRACES } from '../../outputs/exports/traces';
import { choice, parseWords, printJson, required, warn, type Command } from '../command';

const help = `echolith export DIR --to FILE [--mode M] [--level L] [--lines FIRST:LAST] [--mean]

Writes a run's data. The extension of FILE chooses the format:
  .nc        NetCDF-4: every product, with the track and the scenario
  .npy       one product, complex64 (float32 watts at a power level), lines × samples
  .csv       one product, a row a sample; or A-scans, with --lines or --mean
  .geojson   the ground track
  .img       power as in the SHARAD archive's clutter simulations (left, right, combined), with a label

  --mode     ${MODES.join(', ')}
  --level    ${LEVELS.join(', ')}
  --lines    for .csv: a line, or FIRST:LAST, counted from 0
  --mean     for .csv: the mean power of the lines
  --frame    what --mean aligns the lines on: ${DELAY_FRAMES.join(', ')}
  --trace    for .csv and .geojson: a ground trace: ${TRACES.join(', ')}
  --json     print the file's name and any warnings as JSON`;

async function run(words: string[]): Promise<void> {
  const { values, positionals } = parseWords(help, words, 1, {
    to: { type: 'string' },
    mode: { type: 'string' },
    level: { type: 'string' },
    lines: { type: 'string' },
    mean: { type: 'boolean' },
    frame: { type: 'string' },
    trace: { type: 'string' },
    json: { type: 'boolean' },
  });
  const file = required(help, 'to', values.to);
  const written = await openRun(positionals[0]).export(file, {
    mode: choice('mode', values.mode, MODES),
    level: choice('level', values.level, LEVELS),
    lines: linesFlag(values.lines),
    mean: values.mean,
    trace: choice('trace', values.trace, TRACES),
    frame: choice('frame', values.frame, DELAY_FRAMES),
  });
  warn(written.warnings);
  if (values.json) printJson(written);
}

export const command: Command = { help, run };
