import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../src-shared/input-error';
import { formatBytes } from '../../src-shared/units';

function wideEncoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no mark, UTF-16 shows in the zero half of each ASCII character.
  const head = bytes.subarray(0, 512);
  const zeros = [0, 1].map((parity) => head.filter((byte, at) => at % 2 === parity && byte === 0).length);
  if (Math.max(...zeros) < head.length / 4 || head.length === 0) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Text as editors and spreadsheets save it: UTF-8 or UTF-16, marked or not, else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Without `stream`, some versions of Node decode it as Latin-1 and lose its dashes and quotes.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

export function readText(file: string, limitBytes: number): string {
  const name = basename(file);
  try {
    const stats = statSync(file);
    if (!stats.isFile()) throw new InputError(`${name} is not a regular file. Name the file itself.`);
    if (stats.size > limitBytes) {
      throw new InputError(
        `${name} is ${formatBytes(stats.size)}, past the limit of ${formatBytes(limitBytes)} for this kind of file. Check that it is the right one, or cut it down.`,
      );
    }
    return decodeText(readFileSync(file));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(
      code === 'ENOENT'
        ? `${file}: there is no such file. Check the path.`
        : `${file} cannot be read (${code}). Check the path and its permissions.`,
    );
  }
}
