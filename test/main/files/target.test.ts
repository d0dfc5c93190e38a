import { pbkdf2 } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { writeTarget } from '../../../src-main/files/target';
import { scratchFolder } from '../../support/scratch';

it('leaves nothing behind when a piece fails before the file is open', async () => {
  const folder = scratchFolder();
  function* pieces() {
    yield 'a';
    throw new Error('no more');
  }
  // The file's opening waits behind these, on Node's four threads.
  const busy = Array.from({ length: 4 }, () => promisify(pbkdf2)('a', 'b', 50_000, 32, 'sha256'));
  await expect(writeTarget(join(folder, 'a.csv'), pieces())).rejects.toThrow('no more');
  await Promise.all(busy);
  await sleep(100);
  expect(readdirSync(folder)).toEqual([]);
});
