import { POWER_COLOR_MAPS } from '../../../src-shared/figures/color-maps';
import { FIGURE_KINDS, FIGURE_SIZES } from '../../../src-shared/figures/figure-request';
import { AXIS_KINDS } from '../../../src-shared/figures/vertical-axis';
import { DELAY_FRAMES } from '../../../src-shared/runs/radargram-view';
import { LEVELS, MODES } from '../../../src-shared/scenario/names';
import { openRun } from '../../library/open-run';
import { FIGURE_FLAGS, figureOptions } from '../figure-flags';
import { parseWords, printJson, required, warn, type Command } from '../command';

const help = `echolith figure DIR --to FILE [--mode M] [--level L] [--title TEXT]

Draws a run as .png, .svg or .pdf. By default: every mode side by side, at the most processed level.

  --kind          ${FIGURE_KINDS.join(', ')}
  --title         the scenario's name by default; "" for none
  --size          ${FIGURE_SIZES.join(', ')} (88 mm, 180 mm by default, 16:9)
  --dpi           300 by default
  --json          print the file's name and any warnings as JSON

Radargrams and A-scans:
  --mode          ${MODES.join(', ')}
  --level         ${LEVELS.join(', ')}
  --interface     one interface's echoes alone, from 0 (the surface); all colours a radargram by interface
  --compare DIR   a second run, on the same scale
  --lines         a line, or FIRST:LAST, counted from 0; an A-scan is their mean
  --axis          ${AXIS_KINDS.join(', ')}
  --permittivity  for depth; the top layer's by default
  --frame         what is held level: ${DELAY_FRAMES.join(', ')}
  --window=A:B    the span of the axis, in µs or km
  --power=A:B     the span of the power scale, in dBW
  --overlay       mark each interface's nadir echo

Radargrams:
  --quantity      power, phase, both
  --side          left or right of the track; both gives each its colour (multilook and expected)
  --colors        ${POWER_COLOR_MAPS.join(', ')}
  --scale         shared, or each for a colour range for each panel
  --columns       panels in a row, from 1 to 4
  --verdict       mark the echo that was judged at each station: seen, lost or withheld

Budgets (signal, clutter and noise against delay):
  --interface     the deepest by default
  --mode          all by default
  --lines         the budget nearest to this line is shown; the middle one by default

Maps:
  --layer         whose top to show, counted from 0`;

async function run(words: string[]): Promise<void> {
  const { values, positionals } = parseWords(help, words, 1, FIGURE_FLAGS);
  const file = required(help, 'to', values.to);
  const written = await openRun(positionals[0]).figure(file, figureOptions(values));
  warn(written.warnings);
  if (values.json) printJson(written);
}

export const command: Command = { help, run };
