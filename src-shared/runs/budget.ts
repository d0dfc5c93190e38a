// One interface's echo against its noise and its clutter, at one place.
import { max, range } from 'd3-array';
import { decibels, formatNumber } from '../units';
import { OUTCOME_LABELS, shownOutcomes, SOURCE_LOSS_WORDS, type Detectability } from './detectability';
import type { Detection } from './detection';

export const BUDGET_PARTS = ['signal', 'clutter', 'noise'] as const;
export type BudgetPart = (typeof BUDGET_PARTS)[number];

export const BUDGET_LOOKS: Record<BudgetPart, { label: string; color: string }> = {
  signal: { label: 'Signal', color: '#1f86d0' },
  clutter: { label: 'Clutter', color: '#cc79a7' },
  noise: { label: 'Noise', color: '#d9a21b' },
};
export const BUDGET_DELAY_LABEL = 'Delay after the surface echo (µs)';
export const NO_BUDGETS = 'This run was made before Echolith kept budgets. Run it again to see them.';

export interface EchoBudget {
  /** After the surface's echo. */
  delaysUs: number[];
  /** −∞ where there is none. */
  powerDbw: Record<BudgetPart, number[]>;
  /** Where it was judged. */
  echo: { delayUs: number; powerDbw: number | null };
  /** Such as "Limited by noise: 12 dB short". */
  decision: string;
}

const SHOWN = { belowDb: 20, aboveDb: 6, mostUnderSignalDb: 60, beforeS: 4e-6 };

/** The numbers of the stations that have a budget. */
export function budgetStations({ budgets = {}, lines }: Detection): number[] {
  return (Object.values(budgets)[0] ?? []).map(({ line }) => lines.indexOf(line));
}

export const hasBudgets = (detection: Detection): boolean => budgetStations(detection).length > 0;

function decisionOf(entry: Detectability, station: number): string {
  const {
    snrDb,
    scrDb,
    sourceLoss,
    thresholds: { minSnrDb, minScrDb } = entry.thresholds,
  } = entry.stations[station];
  if (sourceLoss) return `${OUTCOME_LABELS.absent}: ${SOURCE_LOSS_WORDS[sourceLoss]}`;
  const outcome = shownOutcomes(entry)[station];
  const [overNoise, overClutter] = [(snrDb ?? Infinity) - minSnrDb, (scrDb ?? Infinity) - minScrDb];
  const marginDb = Math.abs(Math.min(overNoise, overClutter));
  if (outcome === 'withheld' || outcome === 'absent' || marginDb === Infinity) return OUTCOME_LABELS[outcome];
  const margin = `${formatNumber(Number(marginDb.toFixed(marginDb < 10 ? 1 : 0)))} dB`;
  if (outcome !== 'seen') return `${OUTCOME_LABELS[outcome]}: ${margin} short`;
  return `${entry.status.state === 'bestCase' ? 'Seen at best' : 'Seen'}: ${margin} to spare over ${overNoise <= overClutter ? 'noise' : 'clutter'}`;
}

/** Undefined at a station that has none. */
export function budgetOf(
  detection: Detection,
  entry: Detectability,
  station: number,
): EchoBudget | undefined {
  const budget = detection.budgets?.[entry.mode]?.find(({ line }) => line === detection.lines[station]);
  const delaysS = detection.echoes[entry.mode]?.map(({ delayS }) => delayS[station]);
  if (!budget || !delaysS) return undefined;
  // Interfaces that reflect as one share a delay, and their power is under the uppermost.
  const leader = delaysS.indexOf(delaysS[entry.interface]);
  const others = leader === 0 ? [] : budget.powerW.filter((_, index) => index !== leader);
  const afterUs = (delayS: number): number => 1e6 * (delayS - delaysS[0]);
  // The window may open long before anything answers here.
  const rises = budget.noiseW.findIndex((noiseW, n) => budget.powerW.some((powerW) => powerW[n] > noiseW));
  const firstS =
    Math.min(delaysS[0], rises < 0 ? Infinity : budget.startS + rises * budget.stepS) - SHOWN.beforeS;
  const first = Math.max(0, Math.floor((firstS - budget.startS) / budget.stepS));
  const shown = (valueAt: (n: number) => number): number[] => range(first, budget.noiseW.length).map(valueAt);
  return {
    delaysUs: shown((n) => afterUs(budget.startS + (n + 0.5) * budget.stepS)),
    powerDbw: {
      signal: shown((n) => decibels(budget.powerW[leader][n])),
      clutter: shown((n) => decibels(others.reduce((sum, powerW) => sum + powerW[n], 0))),
      noise: shown((n) => decibels(budget.noiseW[n])),
    },
    echo: { delayUs: afterUs(delaysS[leader]), powerDbw: entry.stations[station].powerDbw },
    decision: decisionOf(entry, station),
  };
}

/** It holds every peak, the echo and the noise, unless that lies so low that it cannot matter. */
export function budgetRangeDbw(budgets: readonly EchoBudget[]): [number, number] {
  const peaks = budgets
    .flatMap(({ powerDbw }) => BUDGET_PARTS.map((part) => max(powerDbw[part]) ?? -Infinity))
    .filter(Number.isFinite);
  if (peaks.length === 0) return [-200, -100];
  const lows = budgets.flatMap(({ powerDbw, echo }) => {
    const signalDbw = echo.powerDbw ?? Math.min(...peaks);
    return [signalDbw, Math.max(max(powerDbw.noise) ?? -Infinity, signalDbw - SHOWN.mostUnderSignalDb)];
  });
  return [Math.min(...lows) - SHOWN.belowDb, Math.max(...peaks) + SHOWN.aboveDb];
}
