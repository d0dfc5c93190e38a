import {
  interpolateCividis,
  interpolateInferno,
  interpolateMagma,
  interpolateViridis,
} from 'd3-scale-chromatic';
import type { Interval } from '../runs/radargram-view';

export const POWER_COLOR_MAPS = ['inferno', 'viridis', 'magma', 'cividis', 'grey', 'greyReversed'] as const;
export type PowerColorMap = (typeof POWER_COLOR_MAPS)[number];
export type ColorMapName = PowerColorMap | 'phase' | 'terrain';

export const COLOR_MAP_LABELS: Record<PowerColorMap, string> = {
  inferno: 'Inferno',
  viridis: 'Viridis',
  magma: 'Magma',
  cividis: 'Cividis',
  grey: 'Grey',
  greyReversed: 'Grey on white',
};

export const PHASE_RANGE_RAD: Interval = [-Math.PI, Math.PI];
const STEPS = 256;

type Rgb = number[];

function parseColor(css: string): Rgb {
  if (css.startsWith('#')) return [1, 3, 5].map((at) => parseInt(css.slice(at, at + 2), 16));
  return css.match(/[\d.]+/g)!.map(Number);
}

/** sRGB of a colour in Oklab's polar form (Ottosson 2020), in which equal steps look equal. */
function fromOklch(lightness: number, chroma: number, hueRad: number): Rgb {
  const [a, b] = [chroma * Math.cos(hueRad), chroma * Math.sin(hueRad)];
  const l = (lightness + 0.3963377774 * a + 0.2158037573 * b) ** 3;
  const m = (lightness - 0.1055613458 * a - 0.0638541728 * b) ** 3;
  const s = (lightness - 0.0894841775 * a - 1.291485548 * b) ** 3;
  return [
    4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s,
    -1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s,
    -0.0041960863 * l - 0.7034186147 * m + 1.707614701 * s,
  ].map((linear) => 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055));
}

const RAMPS: Record<ColorMapName, (share: number) => Rgb> = {
  inferno: (share) => parseColor(interpolateInferno(share)),
  viridis: (share) => parseColor(interpolateViridis(share)),
  magma: (share) => parseColor(interpolateMagma(share)),
  cividis: (share) => parseColor(interpolateCividis(share)),
  grey: (share) => Array<number>(3).fill(255 * share),
  greyReversed: (share) => Array<number>(3).fill(255 * (1 - share)),
  // A tilted circle: it closes on itself, and its lightness still shows fringes in a grey print.
  phase: (share) => fromOklch(0.66 - 0.14 * Math.cos(2 * Math.PI * share), 0.105, 2 * Math.PI * share + 4.9),
  terrain: (share) => fromOklch(0.5 + 0.45 * share, 0.085 - 0.06 * share ** 3, 4.6 - 3.6 * share),
};

const tables = new Map<ColorMapName, Uint8ClampedArray>();

/** 256 colours, from the lowest value to the highest, as red, green, blue, red… */
export function colorTable(name: ColorMapName): Uint8ClampedArray {
  let table = tables.get(name);
  if (!table) {
    const colors = Array.from({ length: STEPS }, (_, step) => RAMPS[name](step / (STEPS - 1)));
    tables.set(name, (table = Uint8ClampedArray.from(colors.flat())));
  }
  return table;
}

/** Evenly spaced CSS colours, for a gradient. */
export function colorStops(name: ColorMapName, count = 32): string[] {
  return Array.from({ length: count }, (_, stop) => {
    const at = 3 * Math.round((stop * (STEPS - 1)) / (count - 1));
    return `rgb(${colorTable(name)
      .subarray(at, at + 3)
      .join(',')})`;
  });
}

/** RGBA pixels, as ImageData takes them. Values beyond the range take its end colours; NaN is transparent. */
export function colorRaster(
  values: ArrayLike<number>,
  name: ColorMapName,
  [least, most]: Interval,
): Uint8ClampedArray<ArrayBuffer> {
  const table = colorTable(name);
  const pixels = new Uint8ClampedArray(4 * values.length);
  for (let index = 0; index < values.length; index++) {
    if (Number.isNaN(values[index])) continue;
    const share = most > least ? (values[index] - least) / (most - least) : 0.5;
    const at = 3 * Math.max(0, Math.min(STEPS - 1, Math.floor(share * STEPS)));
    pixels[4 * index] = table[at];
    pixels[4 * index + 1] = table[at + 1];
    pixels[4 * index + 2] = table[at + 2];
    pixels[4 * index + 3] = 255;
  }
  return pixels;
}
