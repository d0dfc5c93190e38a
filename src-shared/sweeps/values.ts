// Lists of values as people type them.
import { InputError } from '../input-error';
import type { SettingValue, SweptSetting } from './sweep';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Splits at the commas that stand outside brackets and quotes. */
function splitList(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const [piece] of text.matchAll(/"(?:[^"\\]|\\.)*"|[^]/g)) {
    if (piece === '[' || piece === '{') depth++;
    if (piece === ']' || piece === '}') depth--;
    if (piece === ',' && depth <= 0) items.push('');
    else items[items.length - 1] += piece;
  }
  return items.map((item) => item.trim());
}

function valueOf(key: string, item: string): SettingValue {
  if (item === '') throw new InputError(`${key} has an empty value. Put one between each pair of commas.`);
  const signed = item.replaceAll('−', '-');
  if (NUMBER.test(signed)) return Number(signed) + 0;
  if (!/^(["[{]|true$|false$)/.test(item)) return item;
  try {
    return JSON.parse(item) as SettingValue;
  } catch {
    throw new InputError(
      `${key} has the value ${item.slice(0, 60)}, which is not valid JSON. Check its brackets and quotes.`,
    );
  }
}

/** Numbers, words, or JSON such as [3,0.001], with commas between them. */
export function parseValues(key: string, text: string): SettingValue[] {
  return splitList(text).map((item) => valueOf(key, item));
}

/** KEY=V1,V2,… */
export function parseSetting(text: string): SweptSetting {
  const [, key, values] = /^\s*([^=]*[^=\s])\s*=(.*)$/s.exec(text) ?? [];
  if (key) return { key, values: parseValues(key, values) };
  throw new InputError(
    `--set is "${text.slice(0, 100)}". Give KEY=V1,V2,…, such as source.fluxWm2Hz=1e-19,1e-17.`,
  );
}

/** A value as it would be typed. */
export function valueText(value: SettingValue): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** `count` values from `from` to `to`, in equal steps or equal ratios, without rounding's stray digits. */
export function spacedValues(from: number, to: number, count: number, log = false): number[] {
  return Array.from({ length: count }, (_, n) => {
    const share = n / Math.max(1, count - 1);
    const value = log ? from * (to / from) ** share : (from * (count - 1 - n) + to * n) / (count - 1 || NaN);
    return n === 0 ? from : n === count - 1 ? to : Number(value.toPrecision(log ? 4 : 9));
  });
}
