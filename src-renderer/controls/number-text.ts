import { formatTime } from '../../src-shared/units';

/** A typed number, with a decimal point or comma. NaN for anything else, and for the ambiguous "1,500". */
export function parseNumber(text: string): number {
  const plain = text.trim().replaceAll('−', '-');
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(plain)) return NaN;
  const value = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(plain)
    ? Number(plain.replace(',', '.'))
    : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** Without the last-digit noise that a change of unit leaves. */
export function tidy(value: number, digits = 14): number {
  return Number(value.toPrecision(digits));
}

/** A unit of the second digit. */
export function stepFor(value: number, forZero: number): number {
  return value === 0 ? forZero : 10 ** (Math.floor(Math.log10(Math.abs(value)) + 1e-9) - 1);
}

export function numberText(value: number | undefined, unitSize = 1): string {
  return value === undefined ? '' : String(tidy(value / unitSize, 9));
}

/** A fixed count of decimals and a true minus sign, for readouts that must not jitter. */
export function fixed(value: number, decimals: number): string {
  const options = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value
    .toLocaleString('en-US', options)
    .replace(/^-(?=[0.]*$)/, '')
    .replace('-', '−');
}

export function lonLatText(longitudeDeg: number, latitudeDeg: number): string {
  const east = ((Number(longitudeDeg.toFixed(3)) % 360) + 360) % 360;
  return `${fixed(east, 3)}°E ${fixed(Math.abs(latitudeDeg), 3)}°${latitudeDeg < 0 ? 'S' : 'N'}`;
}

/** For an estimate: two digits, and never less than a second. */
export const roughTime = (seconds: number): string => formatTime(Math.max(1, Math.round(seconds)), 2);
