import type { Interval } from '../runs/radargram-view';

/** Okabe and Ito's hues at full brightness, from the surface down. Past the last they repeat. */
const HUES = [
  [255, 176, 46],
  [80, 190, 255],
  [255, 130, 200],
  [60, 240, 170],
  [250, 245, 110],
  [170, 140, 255],
  [255, 105, 70],
  [190, 255, 255],
];
const NOISE_HUE = [255, 255, 255];

/** In place of an interface's index, where no echo stands clear of the source's noise. */
export const NOISE = -1;
export const NOISE_LABEL = 'In the noise';
export const NOISE_COLOR = 'rgb(140,140,140)';

const hueOf = (index: number): number[] => (index === NOISE ? NOISE_HUE : HUES[index % HUES.length]);

export function interfaceColor(index: number, opacity = 1): string {
  return opacity === 1 ? `rgb(${hueOf(index).join()})` : `rgba(${hueOf(index).join()},${opacity})`;
}

/**
 * RGBA pixels with the hue of the strongest interface and the brightness of the power. `planes` holds every
 * pixel's power in dBW, and then every pixel's interface.
 */
export function colorByInterface(
  planes: Float32Array,
  [least, most]: Interval,
): Uint8ClampedArray<ArrayBuffer> {
  const count = planes.length / 2;
  const pixels = new Uint8ClampedArray(4 * count);
  for (let at = 0; at < count; at++) {
    if (Number.isNaN(planes[at])) continue;
    const share = Math.max(0, Math.min(1, (planes[at] - least) / (most - least)));
    const hue = hueOf(planes[count + at]);
    for (let part = 0; part < 3; part++) pixels[4 * at + part] = share * hue[part];
    pixels[4 * at + 3] = 255;
  }
  return pixels;
}
