// What the commands that read kernels share.
import { BODY_NAMES, PRESET_NAMES, type BodyName } from '../../src-shared/scenario/presets';
import { SPICE_BODIES } from '../inputs/kernels/bodies';
import type { FlybyOptions } from '../library/types/options';
import { choice, metres } from './command';

export const FLYBY_FLAGS = {
  spacecraft: { type: 'string' },
  body: { type: 'string' },
  instrument: { type: 'string' },
  ceilingM: { type: 'string' },
  farthestM: { type: 'string' },
  json: { type: 'boolean' },
} as const;

export const FLYBY_FLAGS_HELP = `  --spacecraft S   its name or NAIF number; needed only if the kernels hold several
  --body B         ${BODY_NAMES.join(', ')}
  --instrument I   ${PRESET_NAMES.join(', ')}
  --ceilingM M     the greatest altitude at which it sounds; 1000000 by default
  --farthestM M    approaches that stay above this are left out; 25000000 by default`;

type Texts = { [Flag in Exclude<keyof typeof FLYBY_FLAGS, 'json'>]?: string };

/** In any letter case, or by its NAIF number. */
function bodyNamed(text: string | undefined): BodyName | undefined {
  const numbered = BODY_NAMES.find((name) => String(SPICE_BODIES[name].naifId) === text);
  return numbered ?? choice('body', text?.toLowerCase(), BODY_NAMES);
}

export function flybyOptions(values: Texts): Partial<FlybyOptions> {
  return {
    spacecraft: values.spacecraft,
    body: bodyNamed(values.body),
    instrument: choice('instrument', values.instrument?.toLowerCase(), PRESET_NAMES),
    ceilingM: metres('ceilingM', values.ceilingM),
    farthestM: metres('farthestM', values.farthestM),
  };
}

export function printTable(rows: readonly string[][]): void {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  for (const row of rows)
    console.log(
      row
        .map((cell, n) => cell.padEnd(widths[n]))
        .join('  ')
        .trimEnd(),
    );
}
