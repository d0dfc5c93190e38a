// The combinations of a sweep, and the scenario of each.
import { canonical } from '../api/draft';
import { InputError } from '../input-error';
import { checkScenario, parseScenario } from '../scenario/check';
import type { Scenario } from '../scenario/scenario';
import { formatCount } from '../units';
import { dottedKey, settingAt, stepsOf, withSetting } from './keys';
import { SWEEP_LIMITS, type SettingValue, type SweptSetting } from './sweep';
import { valueText } from './values';

export function countCases(settings: readonly SweptSetting[]): number {
  return settings.reduce((count, { values }) => count * values.length, 1);
}

/** The last setting changes fastest. */
export function combinations(settings: readonly SweptSetting[]): SettingValue[][] {
  return settings.reduce<SettingValue[][]>(
    (heads, { values }) => heads.flatMap((head) => values.map((value) => [...head, value])),
    [[]],
  );
}

/** Such as "source.fluxWm2Hz=1e-19, track.altitudeM=400000". */
export function caseName(settings: readonly SweptSetting[], values: readonly SettingValue[]): string {
  return settings.map(({ key }, n) => `${key}=${valueText(values[n]).slice(0, 80)}`).join(', ');
}

/** Takes out the defaults beside a `kind` that is to change, since the new kind has its own. */
function withoutDefaultsBeside(scenario: Scenario, key: string): unknown {
  const parent = stepsOf(key).slice(0, -1);
  const whole = canonical(scenario);
  return Object.keys(settingAt(scenario, parent) ?? {}).reduce<unknown>((kept, name) => {
    const without = withSetting(kept, [...parent, name].join('.'), undefined);
    return canonical(checkScenario(without).scenario) === whole ? without : kept;
  }, scenario);
}

/** Gives the checked scenario of each combination. Errors name the file and the combination. */
export function caseMaker(
  scenario: Scenario,
  settings: readonly SweptSetting[],
  fileName = 'scenario',
): (values: readonly SettingValue[]) => Scenario {
  const base = settings
    .filter(({ key }) => /\.kind$/.test(key))
    .reduce((kept, { key }) => {
      const parent = stepsOf(key).slice(0, -1);
      const bare = settingAt(withoutDefaultsBeside(scenario, key), parent);
      return withSetting(kept, parent.join('.'), bare as SettingValue);
    }, scenario as unknown);
  return (values) =>
    parseScenario(
      settings.reduce((changed, { key }, n) => withSetting(changed, key, values[n]), base),
      `${fileName} with ${caseName(settings, values)}`,
    );
}

function checkValues({ key, values }: SweptSetting): void {
  if (values.length === 0) throw new InputError(`${key} has no values. Give at least one.`);
  const seen = new Set<string>();
  for (const value of values) {
    if (typeof value === 'number' && !Number.isFinite(value))
      throw new InputError(`${key} has the value ${value}. Give finite numbers.`);
    if (seen.has(canonical(value)))
      throw new InputError(`${key} has the value ${valueText(value)} twice. Give each value once.`);
    seen.add(canonical(value));
  }
}

/** Refuses a sweep that is too large, or says one thing twice. */
export function checkSettings(settings: readonly SweptSetting[]): void {
  if (settings.length === 0 || settings.length > SWEEP_LIMITS.settings)
    throw new InputError(`The sweep has ${settings.length} settings. Give 1 to ${SWEEP_LIMITS.settings}.`);
  if (countCases(settings) > SWEEP_LIMITS.cases) {
    throw new InputError(
      `The sweep has ${formatCount(countCases(settings))} cases, past the limit of ${formatCount(SWEEP_LIMITS.cases)}. Give fewer values, or split it between folders.`,
    );
  }
  settings.forEach(checkValues);
  const paths = settings.map(({ key }) => `${dottedKey(key)}.`);
  paths.forEach((path, n) => {
    const other = paths.findIndex((candidate, m) => m !== n && candidate.startsWith(path));
    if (other < 0) return;
    throw new InputError(
      `${settings[n].key} and ${settings[other].key} set the same thing. Give it once, with all its values.`,
    );
  });
}

/** Checks every combination against the schema, and throws for the first that cannot be simulated. */
export function checkSweep(scenario: Scenario, settings: readonly SweptSetting[], fileName?: string): void {
  checkSettings(settings);
  const scenarioOf = caseMaker(scenario, settings, fileName);
  for (const values of combinations(settings)) scenarioOf(values);
}
