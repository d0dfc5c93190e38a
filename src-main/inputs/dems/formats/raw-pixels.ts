import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../../../src-shared/input-error';
import { firstPixel, type OwnPixels } from './own-grid';
import type { SampleType } from './sample-types';

/** Where the samples of an uncompressed grid lie in its file. */
export interface RawLayout {
  file: string;
  size: [number, number];
  sample: SampleType;
  startByte: number;
  /** From one pixel to the next, and from one row to the next. */
  pixelBytes: number;
  rowBytes: number;
}

function decode(line: DataView, sample: SampleType, stepBytes: number, into: Float64Array): void {
  for (let i = 0; i < into.length; i++) into[i] = sample.at(line, i * stepBytes);
}

export function rawPixels({ file, size, sample, startByte, pixelBytes, rowBytes }: RawLayout): OwnPixels {
  const neededBytes = startByte + (size[1] - 1) * rowBytes + (size[0] - 1) * pixelBytes + sample.bytes;
  const cutOff = (): InputError =>
    new InputError(
      `${basename(file)} cannot be read: it has ${statSync(file).size} of its ${neededBytes} bytes. Check that it is whole, or download it again.`,
    );
  if (!(statSync(file).size >= neededBytes)) throw cutOff();
  return {
    read(window) {
      const { columns, rows, strideX, strideY } = window;
      const [left, top] = firstPixel(window);
      const line = new DataView(new ArrayBuffer((columns - 1) * strideX * pixelBytes + sample.bytes));
      const values = new Float64Array(columns * rows);
      const handle = openSync(file, 'r');
      try {
        for (let row = 0; row < rows; row++) {
          const at = startByte + (top + row * strideY) * rowBytes + left * pixelBytes;
          if (readSync(handle, line, 0, line.byteLength, at) < line.byteLength) throw cutOff();
          decode(line, sample, strideX * pixelBytes, values.subarray(row * columns, (row + 1) * columns));
        }
      } finally {
        closeSync(handle);
      }
      return values;
    },
  };
}
