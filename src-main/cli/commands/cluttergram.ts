import { basename } from 'node:path';
import { InputError } from '../../../src-shared/input-error';
import type { TableOutcome } from '../../../src-shared/runs/cluttergrams';
import { LIMITS } from '../../../src-shared/scenario/limits';
import { BODY_RADII_M, PRESETS, type BodyName, type PresetName } from '../../../src-shared/scenario/presets';
import { counted, formatTime } from '../../../src-shared/units';
import { cluttergram } from '../../library/cluttergram';
import { checkedOrders } from '../../library/cluttergram-orders';
import type { CluttergramOptions } from '../../library/types/options';
import { isFinished } from '../../simulation/cluttergrams/batch';
import { gatherBatch, runTables, submitBatch } from '../../simulation/cluttergrams/on-slurm';
import {
  choice,
  metres,
  parseWords,
  printJson,
  required,
  usageError,
  warn,
  wholeNumber,
  type Command,
} from '../command';
import { progressBar } from '../progress-bar';
import { queuedText, slurmCount, SLURM_FLAGS, splitWords } from '../slurm-flags';

const INSTRUMENTS = Object.keys(PRESETS) as PresetName[];
const BODIES = ['flat', ...(Object.keys(BODY_RADII_M) as BodyName[])] as const;

const help = `echolith cluttergram TABLE… --dem FILE --out DIR [--threads N] [--json]

Simulates the surface clutter along each geometry table, with its mission's radar and processing.
It writes the scenario DIR/NAME.json and runs it into DIR/NAME. Run it again to resume.
  --heights KIND      what the DEM holds: elevation or radius. Judged from its values by default
  --offsetM METRES    added to the DEM's heights
  --instrument NAME   needed unless the table is SHARAD's: ${INSTRUMENTS.join(', ')}
  --body NAME         likewise: ${BODIES.join(', ')}
  --apertureM METRES  length of the synthetic aperture; the mission's by default
  --threads N         threads to use; all cores by default. The result does not depend on it
  --overwrite         replace scenarios and runs of other settings in DIR
  --json              print each table's outcome, in one JSON object

On a cluster, with DIR, the inputs and Echolith on a shared disk:
  --slurm              submit what is missing as a job array, and a job that lists the outcomes.
                       Words after "--" go to sbatch: --slurm -- --partition=short --time=30
  --tables-per-task N  1 by default, or more where there would be over 1,000 tasks
  --max-running N      tasks of an array that may run at a time

The jobs run "echolith cluttergram DIR --task-list NAME" and "echolith cluttergram DIR --gather".`;

const FLAGS = {
  dem: { type: 'string' },
  out: { type: 'string' },
  heights: { type: 'string' },
  offsetM: { type: 'string' },
  'offset-m': { type: 'string' },
  offset: { type: 'string' },
  instrument: { type: 'string' },
  body: { type: 'string' },
  apertureM: { type: 'string' },
  threads: { type: 'string' },
  overwrite: { type: 'boolean' },
  json: { type: 'boolean' },
  ...SLURM_FLAGS,
  'tables-per-task': { type: 'string' },
} as const;

type Values = ReturnType<typeof parseWords<typeof FLAGS>>['values'];

function optionsOf(values: Values): CluttergramOptions {
  const offsets = (['offsetM', 'offset-m', 'offset'] as const).filter((flag) => values[flag] !== undefined);
  if (offsets.length > 1)
    throw usageError(help, `--${offsets[0]} and --${offsets[1]} are one flag. Give one.`);
  return {
    heights: choice('heights', values.heights?.toLowerCase(), ['elevation', 'radius'] as const),
    offsetM: metres(offsets[0], values[offsets[0]]),
    instrument: choice('instrument', values.instrument?.toLowerCase(), INSTRUMENTS),
    body: choice('body', values.body?.toLowerCase(), BODIES),
    apertureM: metres('apertureM', values.apertureM),
    threads: wholeNumber('threads', values.threads, 1, LIMITS.threads),
    overwrite: values.overwrite,
  };
}

/** A line for each table. What many tables have in common is said once. */
function announcer(count: number): (outcome: TableOutcome) => void {
  const said = new Set<string>();
  let done = 0;
  return ({ table, status, folder, columns = 0, seconds = 0, notes, warnings, error }) => {
    const what =
      status === 'simulated'
        ? `wrote ${counted(columns, 'column')} to ${folder} in ${formatTime(seconds, 2)}.`
        : (error ?? `kept, as ${folder} is finished.`);
    process.stderr.write(`${count > 1 ? `[${++done}/${count}] ` : ''}${basename(table)}: ${what}\n`);
    for (const note of notes) if (!said.has(note)) process.stderr.write(`Note: ${note}\n`);
    warn(warnings.filter((warning) => !said.has(warning)));
    for (const text of [...notes, ...warnings]) said.add(text);
  };
}

/** The exit status tells of a bad table, once all the others are done. */
function conclude<Result extends { tables: TableOutcome[] }>(result: Result, json?: boolean): void {
  if (json) printJson(result);
  const bad = result.tables.filter((outcome) => !isFinished(outcome));
  if (bad.length === 0) return;
  const text = `No cluttergram was made for ${bad.map(({ table }) => basename(table)).join(', ')}.`;
  throw bad.every(({ status }) => status === 'refused') ? new InputError(text) : new Error(text);
}

async function run(words: string[]): Promise<void> {
  const { own, sbatchOptions } = splitWords(words);
  const { positionals: tables, values } = parseWords(help, own, 'some', FLAGS);
  const options = optionsOf(values);
  const itemsPerTask = slurmCount(help, values, 'tables-per-task');
  const maxRunning = slurmCount(help, values, 'max-running');
  if (values['task-list']) {
    const asked = { threads: options.threads, onTable: announcer(1) };
    return conclude({ tables: await runTables(tables[0], values['task-list'], asked) }, values.json);
  }
  if (values.gather) {
    const outcomes = await gatherBatch(tables[0]);
    outcomes.forEach(announcer(outcomes.length));
    return conclude({ tables: outcomes }, values.json);
  }
  const [dem, out] = [required(help, 'dem', values.dem), required(help, 'out', values.out)];
  if (values.slurm) {
    const asked = {
      sbatchOptions,
      itemsPerTask,
      maxRunning,
      threads: options.threads,
      overwrite: options.overwrite,
    };
    const { outcomes, ...submission } = await submitBatch(checkedOrders(tables, dem, options), out, asked);
    outcomes.forEach(announcer(1));
    if (submission.gatherJob === undefined) await gatherBatch(out);
    else process.stderr.write(`${queuedText(counted(tables.length, 'table'), submission, out)}\n`);
    return conclude({ ...submission, tables: outcomes }, values.json);
  }
  const onProgress = tables.length === 1 || process.stderr.isTTY ? progressBar() : undefined;
  conclude(
    await cluttergram(tables, dem, out, { ...options, onProgress, onTable: announcer(tables.length) }),
    values.json,
  );
}

export const command: Command = { help, run };
