// The one or two settings that a figure shows.
import { canonical } from '../../../src-shared/api/draft';
import type { SettingValue, Sweep, SweepCase } from '../../../src-shared/sweeps/sweep';
import { FLUX_KEY, labelWithUnit, lookOf, type SettingLook } from '../../../src-shared/sweeps/usual-settings';
import { firstScenario, shortened, shownValue, unitSuffix } from '../wording';

export interface Dimension {
  look: SettingLook;
  label: string;
  /** Numbers are in rising order, anything else as it was given. */
  values: SettingValue[];
  names: string[];
  /** The values again, if all are numbers. */
  numbers?: number[];
  isFlux: boolean;
}

export interface Slice {
  across: Dimension;
  up?: Dimension;
  /** The settings that are not shown, each at its first value, in words. */
  held: string[];
  /** By position in the dimensions' values. */
  caseAt(x: number, y?: number): SweepCase;
}

function dimensionOf(look: SettingLook, given: SettingValue[]): Dimension {
  const numbers = given.every((value) => typeof value === 'number')
    ? [...given].sort((a, b) => a - b)
    : undefined;
  const values = numbers ?? given;
  return {
    look,
    label: labelWithUnit({ ...look, label: shortened(look.label, 60) }),
    values,
    names: values.map((value) => shortened(shownValue(look, value), 18)),
    numbers,
    isFlux: look.key === FLUX_KEY,
  };
}

/** The first two settings that have several values. */
export function sliceOf(sweep: Sweep): Slice {
  const { settings } = sweep.manifest;
  const scenario = firstScenario(sweep);
  const dimensions = settings.map(({ key, values }) => dimensionOf(lookOf(scenario, key), values));
  const [across = dimensions[0], up] = dimensions.filter(({ values }) => values.length > 1);
  const byValues = new Map(sweep.cases.map((one) => [canonical(one.values), one]));
  const first = sweep.cases[0].values;
  return {
    across,
    up,
    held: dimensions.flatMap(({ look }, n) =>
      [across, up].includes(dimensions[n])
        ? []
        : [`${shortened(look.label, 60)} ${shortened(shownValue(look, first[n]), 40)}${unitSuffix(look)}`],
    ),
    caseAt(x, y = 0) {
      const values = dimensions.map((one, n) =>
        one === across ? one.values[x] : one === up ? one.values[y] : first[n],
      );
      return byValues.get(canonical(values)) as SweepCase;
    },
  };
}
