// From a run's measured echoes and the user's thresholds to "would we see it?".
import { layerName, type Mode, type Scenario } from '../scenario/scenario';
import { MODES } from '../scenario/schema';
import { decibels } from '../units';
import type { Detection, EchoSeries } from './detection';

export type Thresholds = Scenario['detection'];
/** `absent`: no echo reaches the receive window. Where both ratios fail, the one that falls shorter is named. */
export type Outcome = 'seen' | 'noise' | 'clutter' | 'absent';

/** Null stands for no echo, or for a ratio with no noise or no clutter under it. */
export interface EchoFigures {
  powerDbw: number | null;
  snrDb: number | null;
  scrDb: number | null;
  radarEquationDbw: number | null;
  radarEquationSnrDb: number | null;
}

export interface Detectability {
  mode: Mode;
  interface: number;
  /** At `Detection.lines`. */
  stations: (EchoFigures & { outcome: Outcome })[];
  /** Over the stations that have a value. */
  median: EchoFigures;
  /** Of the track. They sum to one. */
  share: Record<Outcome, number>;
}

const ratioDb = (power: number, against = 1): number | null =>
  power > 0 && against > 0 ? decibels(power / against) : null;

function medianOf(values: (number | null)[]): number | null {
  const sorted = values.filter((value) => value !== null).sort((a, b) => a - b);
  return sorted.length === 0 ? null : (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function outcomeOf({ powerDbw, snrDb, scrDb }: EchoFigures, { minSnrDb, minScrDb }: Thresholds): Outcome {
  if (powerDbw === null) return 'absent';
  const [overNoise, overClutter] = [(snrDb ?? Infinity) - minSnrDb, (scrDb ?? Infinity) - minScrDb];
  if (Math.min(overNoise, overClutter) >= 0) return 'seen';
  return overNoise <= overClutter ? 'noise' : 'clutter';
}

function judge(
  { powerW, noiseW, clutterW, radarEquationW }: EchoSeries,
  thresholds: Thresholds,
): Omit<Detectability, 'mode' | 'interface'> {
  const stations = powerW.map((power, n) => {
    const figures: EchoFigures = {
      powerDbw: ratioDb(power),
      snrDb: ratioDb(power, noiseW[n]),
      scrDb: ratioDb(power, clutterW[n]),
      radarEquationDbw: ratioDb(radarEquationW[n]),
      radarEquationSnrDb: ratioDb(radarEquationW[n], noiseW[n]),
    };
    return { ...figures, outcome: outcomeOf(figures, thresholds) };
  });
  const median = (key: keyof EchoFigures): number | null => medianOf(stations.map((station) => station[key]));
  const share = (outcome: Outcome): number =>
    stations.filter((station) => station.outcome === outcome).length / stations.length;
  return {
    stations,
    median: {
      powerDbw: median('powerDbw'),
      snrDb: median('snrDb'),
      scrDb: median('scrDb'),
      radarEquationDbw: median('radarEquationDbw'),
      radarEquationSnrDb: median('radarEquationSnrDb'),
    },
    share: { seen: share('seen'), noise: share('noise'), clutter: share('clutter'), absent: share('absent') },
  };
}

/** One entry for each mode and interface. */
export function detectabilityOf({ echoes }: Detection, thresholds: Thresholds): Detectability[] {
  return MODES.flatMap((mode) =>
    (echoes[mode] ?? []).map((series, index) => ({ mode, interface: index, ...judge(series, thresholds) })),
  );
}

/** Where passive overtakes noisy active: the latter's SNR falls in step with the flux, and the former's does not change. */
export function crossoverFluxWm2Hz(
  all: readonly Detectability[],
  index: number,
  fluxWm2Hz: number,
): number | null {
  const snrDb = (mode: Mode): number | null =>
    all.find((entry) => entry.mode === mode && entry.interface === index)?.median.snrDb ?? null;
  const [noisy, passive] = [snrDb('noisyActive'), snrDb('passive')];
  return noisy === null || passive === null ? null : fluxWm2Hz * 10 ** ((noisy - passive) / 10);
}

/** An interface goes by the layer under it. */
export function interfaceName(scenario: Pick<Scenario, 'layers'>, index: number): string {
  const name = index === 0 ? 'surface' : layerName(scenario, index);
  return name.charAt(0).toUpperCase() + name.slice(1);
}

const IN_MODE: Record<Mode, string> = {
  active: 'in active mode',
  noisyActive: 'under this flux',
  passive: 'in passive mode',
};
const LIMITS: Record<Exclude<Outcome, 'seen'>, string> = {
  noise: 'limited by noise',
  clutter: 'limited by clutter',
  absent: 'no echo in the window',
};

/** Such as "Ocean: seen on 82% of the track in active mode, 0% under this flux (limited by noise)." */
export function verdictOf(
  all: readonly Detectability[],
  scenario: Pick<Scenario, 'layers'>,
  index: number,
): string {
  const entries = all.filter((entry) => entry.interface === index);
  const clauses = entries.map(({ mode, share }, n) => {
    // Rounding must not turn "almost" into "all" or "none".
    const percent =
      share.seen > 0 && share.seen < 1
        ? Math.min(99, Math.max(1, Math.round(100 * share.seen)))
        : 100 * share.seen;
    const limit = (['noise', 'clutter', 'absent'] as const).reduce((most, outcome) =>
      share[outcome] > share[most] ? outcome : most,
    );
    const where = mode === 'noisyActive' && n === 0 ? `in active mode ${IN_MODE[mode]}` : IN_MODE[mode];
    return `${percent}%${n === 0 ? ' of the track' : ''} ${where}${share.seen < 0.5 ? ` (${LIMITS[limit]})` : ''}`;
  });
  return `${interfaceName(scenario, index)}: seen on ${clauses.join(', ')}.`;
}
