// Questions put to a sweep's results.
import { group, median } from 'd3-array';
import { caveatsOf, isWithheld } from '../runs/detectability';
import type { Caveat } from '../runs/detection';
import type { Mode } from '../scenario/scenario';
import { MODES } from '../scenario/names';
import { dottedKey } from './keys';
import type { Sweep, SweepCase, SweepRow } from './sweep';

type Cases = Pick<Sweep, 'cases'>;

const rowsOf = ({ cases }: Cases): SweepRow[] => cases.flatMap(({ result }) => result?.rows ?? []);

export function interfacesOf(sweep: Cases): number[] {
  return [...new Set(rowsOf(sweep).map((row) => row.interface))].sort((a, b) => a - b);
}

export function modesOf(sweep: Cases): Mode[] {
  const held = new Set(rowsOf(sweep).map(({ mode }) => mode));
  return MODES.filter((mode) => held.has(mode));
}

export function rowOf({ result }: SweepCase, mode: Mode, index: number): SweepRow | undefined {
  return result?.rows.find((row) => row.mode === mode && row.interface === index);
}

/** The flux at which passive overtakes noisy active, from cases that differ in nothing but the flux. Withheld verdicts do not count. */
export function crossoverOf(cases: readonly SweepCase[], index: number): number | undefined {
  return median(cases, (one) => {
    const [noisy, passive] = [rowOf(one, 'noisyActive', index), rowOf(one, 'passive', index)];
    return noisy && passive && !isWithheld(noisy) && !isWithheld(passive)
      ? (passive.crossoverFluxWm2Hz ?? undefined)
      : undefined;
  });
}

/** Null where the verdict is withheld. */
export const statedShareOf = (row: SweepRow): number | null => (isWithheld(row) ? null : row.detectedShare);

/** Of those that differ only in their numbers, the first. */
export function sweepCaveats(sweep: Cases, index: number): Caveat[] {
  const kinds = group(caveatsOf(rowsOf(sweep), index), ({ reason }) =>
    reason.replace(/\d[\d.,]*(\s\S?[ms]\b)?/g, '#'),
  );
  return [...kinds.values()].map(([first]) => first);
}

/** Whether the sweep sets this key, something inside it, or something that holds it. */
export function isSwept({ manifest }: Pick<Sweep, 'manifest'>, key: string): boolean {
  return manifest.settings.some((setting) => {
    const [a, b] = [`${dottedKey(setting.key)}.`, `${key}.`];
    return setting.values.length > 1 && (a.startsWith(b) || b.startsWith(a));
  });
}
