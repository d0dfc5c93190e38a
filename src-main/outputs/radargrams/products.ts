import { InputError } from '../../../src-shared/input-error';
import { productName, type Product } from '../../../src-shared/runs/manifest';
import { isPowerLevel, type Level, type Mode } from '../../../src-shared/scenario/scenario';
import { LEVELS, MODES } from '../../../src-shared/scenario/names';
import type { Run } from '../../simulation/store/run';

export interface ProductChoice {
  mode?: Mode;
  level?: Level;
}

/** The run's whole radargrams that fit the choice, by mode and then level. There is at least one. */
export function matchingProducts(run: Run, { mode, level }: ProductChoice): Product[] {
  const held = run.manifest.products.filter((product) => product.interface === undefined);
  const rank = (product: Product): number =>
    MODES.indexOf(product.mode) * LEVELS.length + LEVELS.indexOf(product.level);
  const matches = held.filter((p) => (mode ?? p.mode) === p.mode && (level ?? p.level) === p.level);
  if (matches.length > 0) return matches.sort((a, b) => rank(a) - rank(b));
  const asked = [mode && `mode ${mode}`, level && `level ${level}`].filter(Boolean).join(' and ');
  throw new InputError(
    `${run.folder} has no product with ${asked}. Choose from ${held.map(productName).join(', ')}, or add it to the scenario's output and run again.`,
  );
}

/** Each mode that fits the choice, at the most processed level that does. */
export function mostProcessed(run: Run, choice: ProductChoice = {}): Product[] {
  return matchingProducts(run, choice).filter((product, index, all) => all[index + 1]?.mode !== product.mode);
}

export function checkPhase(run: Run, { level }: Product): void {
  if (!isPowerLevel(level)) return;
  const held = run.manifest.products.findLast((product) => !isPowerLevel(product.level));
  const remedy = held ? `choose the ${held.level} level` : 'add "focused" to output.levels and run again';
  throw new InputError(
    `The ${level} level of ${run.folder} holds power, and has no phase. Take its power, or ${remedy}.`,
  );
}
