// CSPICE loads a damaged binary kernel in silence and fails later, so its first record is checked beforehand.
import { InputError } from '../../../src-shared/input-error';
import { formatBytes } from '../../../src-shared/units';
import type { ByteFile } from '../recordings/byte-file';

const RECORD_BYTES = 1024;
/** Every byte that a transfer as text might change. */
const TRANSFER_TEST = 'FTPSTR:\r:\n:\r\n:\r\0:\x81:\x10\xce:ENDFTP';
const TRANSFER_TEST_AT = 699;
const FIRST_FREE_WORD_AT = 84;

export function checkBinaryKernel({ name, size: bytes, read }: ByteFile): void {
  const head = read(0, RECORD_BYTES);
  const text = head.toString('latin1');
  if (bytes < RECORD_BYTES)
    throw new InputError(`${name} is cut off: it has only ${formatBytes(bytes)}. Download it again.`);
  // Files from before 1999 have no test string.
  if (text.includes('FTPSTR') && !text.startsWith(TRANSFER_TEST, TRANSFER_TEST_AT)) {
    throw new InputError(
      `${name} is a binary kernel that was transferred as text, which changed its line ends and spoilt its numbers. Download it again in binary mode.`,
    );
  }
  const bigEndian = head.readUInt32LE(8) > 0xffff;
  const firstFree = bigEndian ? head.readUInt32BE(FIRST_FREE_WORD_AT) : head.readUInt32LE(FIRST_FREE_WORD_AT);
  const neededBytes = 8 * (firstFree - 1);
  if (bytes < neededBytes) {
    throw new InputError(
      `${name} is cut off: it has ${formatBytes(bytes, 7)} of the ${formatBytes(neededBytes, 7)} that its header states. Download it again.`,
    );
  }
  // Some downloaders set a file's full length aside first. A whole kernel ends in a segment's counts, or in names.
  if (
    neededBytes > 3 * RECORD_BYTES &&
    read(neededBytes - RECORD_BYTES, RECORD_BYTES).every((byte) => byte === 0)
  )
    throw new InputError(`${name} is cut off: it has its full length, but ends in zeros. Download it again.`);
}
