// From the kernels that a user names to checked files, in the order of loading.
import { statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { LRUCache } from 'lru-cache';
import { extensionOf, FILE_KINDS } from '../../../src-shared/api/file-kinds';
import { InputError } from '../../../src-shared/input-error';
import { LIMITS } from '../../../src-shared/scenario/limits';
import { formatBytes } from '../../../src-shared/units';
import { findIgnoringCase, resolveInput } from '../../files/input-path';
import { headOf, withByteFile } from '../recordings/byte-file';
import { checkBinaryKernel } from './binary-kernel';
import { readTextKernel, type TextKernel } from './text-kernel';

export interface KernelFile {
  file: string;
  bytes: number;
  changedMs: number;
  /** Of a text kernel. */
  data?: string;
}

/** Pointing, shape models and events: a track needs none, and a mission's run to many gigabytes. */
const NOT_NEEDED = /^(DAF\/CK|DAS\/|NAIF\/DAS)/;
const BINARY = /^(DAF\/|NAIF\/DAF)/;
const FOR_TRANSFER = /^DA[FS]ETF/;

/** A ranking lays hundreds of tracks from the same files. */
const texts = new LRUCache<string, TextKernel>({
  maxSize: 2 ** 24,
  sizeCalculation: ({ data }) => data.length + 1024,
});

export function looksLikeKernel(file: string): boolean {
  const head = headOf(file, 16).toString('latin1');
  return (
    [NOT_NEEDED, BINARY, FOR_TRANSFER, /KPL\//].some((start) => start.test(head)) ||
    FILE_KINDS.kernel.extensions.includes(extensionOf(file))
  );
}

/** SPICE looks from the working folder, and archives write their paths from the meta-kernel's own. */
function listedFile(path: string, metaKernel: string): string {
  const holds = (folder: string): boolean =>
    !/^[\\/]{2}/.test(path) && findIgnoringCase(resolve(folder, path.replaceAll('\\', '/'))) !== undefined;
  const folder = [dirname(metaKernel), process.cwd()].find(holds) ?? dirname(metaKernel);
  return resolveInput(folder, path, `A kernel that ${basename(metaKernel)} lists`);
}

function checked(file: string, listedBy?: string): KernelFile[] {
  const [name, { size: bytes, mtimeMs: changedMs }] = [basename(file), statSync(file)];
  if (bytes === 0) throw new InputError(`${name} is empty. Download it again.`);
  const start = headOf(file, 8).toString('latin1');
  if (NOT_NEEDED.test(start)) return [];
  if (FOR_TRANSFER.test(start))
    throw new InputError(`${name} is in SPICE's transfer format. Make it binary with NAIF's tobin.`);
  if (BINARY.test(start)) {
    withByteFile(file, checkBinaryKernel);
    return [{ file, bytes, changedMs }];
  }
  const key = JSON.stringify([file, bytes, changedMs]);
  const { data, listed } = texts.get(key) ?? readTextKernel(file);
  texts.set(key, { data, listed });
  if (listedBy && listed.length > 0) {
    throw new InputError(
      `${basename(listedBy)} lists ${name}, which is a meta-kernel too. SPICE does not nest them: give both side by side.`,
    );
  }
  return [
    { file, bytes, changedMs, data },
    ...listed.flatMap((path) => checked(listedFile(path, file), file)),
  ];
}

/** `keyOf` says what messages call a path. A later kernel overrides an earlier one. */
export function kernelFiles(
  folder: string,
  paths: readonly string[],
  keyOf: (index: number) => string = () => 'A kernel',
): KernelFile[] {
  const all = paths.flatMap((path, index) => checked(resolveInput(folder, path, keyOf(index))));
  const kernels = all.filter(({ file }, n) => !all.slice(n + 1).some((later) => later.file === file));
  const totalBytes = kernels.reduce((sum, { bytes }) => sum + bytes, 0);
  if (totalBytes <= LIMITS.kernelBytes) return kernels;
  const largest = kernels.reduce((a, b) => (b.bytes > a.bytes ? b : a));
  throw new InputError(
    `${basename(largest.file)} is ${formatBytes(largest.bytes)}, and the kernels come to ${formatBytes(totalBytes)}, past the ${formatBytes(LIMITS.kernelBytes)} that can be held. Leave out those of other dates and bodies, or cut one down with NAIF's spkmerge.`,
  );
}
