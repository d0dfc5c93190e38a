import { accessSync, constants, createWriteStream, existsSync, statSync, writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../../src-shared/input-error';
import { fillWhole } from './atomic';

const CAUSES: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it is too large for this disk',
  ENOENT: 'its folder cannot be made',
  ENOTDIR: 'part of its path is a file, not a folder',
  EEXIST: 'part of its path is a file, not a folder',
  ELOOP: 'its path has a loop of links',
  ENAMETOOLONG: 'its name is too long',
};

export function unwritable(file: string, cause: string): InputError {
  return new InputError(`${file} cannot be written: ${cause}. Choose another name or place.`);
}

/** The format that a file's extension asks for, in any letter case. */
export function formatOf<Format extends string>(file: string, formats: readonly Format[]): Format {
  const format = formats.find((name) => extname(file).toLowerCase() === `.${name}`);
  if (format) return format;
  const endings = formats.map((name) => `.${name}`).join(', ');
  throw new InputError(`${file} does not end in a known format. End its name in one of ${endings}.`);
}

/** Writes a file that the user named, whole or not at all. A place that cannot be written is bad input. */
export async function fillTarget(
  file: string,
  fill: (partial: string) => Promise<void> | void,
): Promise<void> {
  try {
    if (existsSync(file)) {
      if (!statSync(file).isFile()) throw unwritable(file, 'it is a folder or a device');
      accessSync(file, constants.W_OK);
    }
    await fillWhole(file, (partial) => {
      writeFileSync(partial, '');
      return fill(partial);
    });
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
    throw cause ? unwritable(file, cause) : error;
  }
}

/** The same, from pieces that are made only as fast as the disk takes them. */
export function writeTarget(file: string, pieces: Iterable<string | Uint8Array>): Promise<void> {
  return fillTarget(file, (partial) => {
    const stream = createWriteStream(partial);
    // A piece may fail while the file is still being opened, and it would then appear after it was tidied away.
    const closed = new Promise<void>((resolve) => stream.once('close', resolve));
    return pipeline(pieces, stream).finally(() => closed);
  });
}
