import { analyse } from 'chardet';
import { isUtf8 } from 'node:buffer';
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

/** Where accented letters stand alone the text is Western. Whole words of high bytes are another script's code page. */
function codePage(bytes: Uint8Array): string {
  const words =
    Buffer.from(bytes.subarray(0, 2 ** 20))
      .toString('latin1')
      .match(/(?:[\x80-\xff]+[\x40-\x7e ]?){2,}|[\x80-\xff]{3,}/g) ?? [];
  const sample = Buffer.from(
    words.filter((word) => /[\x80-\xff]{3}|(?:[\x81-\x9f][\x40-\x7e]){2}/.test(word)).join(' '),
    'latin1',
  );
  const guesses = sample.length > 0 ? analyse(Buffer.concat(Array(16).fill(sample))) : [];
  return (
    guesses.find(({ name }) => /^(Shift_JIS|GB18030|EUC-|Big5|KOI8-R|windows-125[13])/.test(name))?.name ??
    'windows-1252'
  );
}

/** Text as editors and spreadsheets save it: UTF-8 or UTF-16, marked or not, else a Windows code page. */
export function decodeText(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  const text = new TextDecoder().decode(bytes);
  if (!text.includes('\ufffd')) return text;
  const count = (pattern: RegExp): number => text.slice(0, 2 ** 20).match(pattern)?.length ?? 0;
  // A stray byte does not make the rest any less UTF-8.
  if (count(/[\u0080-\ufffc]/g) > 2 * count(/\ufffd/g)) return text;
  // Without `stream`, some versions of Node decode Windows-1252 as Latin-1 and lose its dashes and quotes.
  return new TextDecoder(codePage(bytes)).decode(bytes, { stream: true });
}

/** Says so where a file is not Unicode, since a code page can only be guessed. */
export function encodingWarnings(file: string): string[] {
  const bytes = readFileSync(file);
  if (isUtf8(bytes) || wideEncoding(bytes)) return [];
  return [
    `${basename(file)} is not UTF-8, so its encoding was guessed. If its names look wrong, save it as UTF-8.`,
  ];
}

export function readText(file: string, limitBytes: number): string {
  const name = basename(file);
  try {
    const stats = statSync(file);
    if (!stats.isFile())
      throw new InputError(
        `${name} is ${stats.isDirectory() ? 'a folder' : 'not a regular file'}. Name the file itself.`,
      );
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
