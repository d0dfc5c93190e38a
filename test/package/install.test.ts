import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { drawn, FLAT_LAYERS } from '../support/scenarios';
import { scratchFolder } from '../support/scratch';

it('runs, draws and exports when installed elsewhere from npm pack', () => {
  const folder = scratchFolder();
  const call = (program, words, cwd = folder) =>
    execFileSync(program, words, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });
  // `npm pack` builds first, which would rewrite dist/ under the other tests; so it packs a copy that cannot.
  const [root, copy] = [resolve(import.meta.dirname, '../..'), join(folder, 'copy')];
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  for (const entry of ['dist', 'assets', 'examples', 'schema', 'scripts'])
    cpSync(join(root, entry), join(copy, entry), { recursive: true });
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const [{ filename }] = JSON.parse(call('npm', ['pack', '--json'], copy));
  writeFileSync(join(folder, 'package.json'), '{}');
  call('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', join(copy, filename)]);
  writeFileSync(
    join(folder, 'case.json'),
    JSON.stringify({ version: 1, track: drawn(200), layers: FLAT_LAYERS }),
  );
  const echolith = (...words) => call('npx', ['--no', 'echolith', ...words]);
  expect(JSON.parse(echolith('run', 'case.json', '--out', 'run', '--json')).lines).toBe(12);
  echolith('figure', 'run', '--to', 'run.pdf');
  echolith('export', 'run', '--to', 'run.nc');
  expect(['run.pdf', 'run.nc'].filter((name) => existsSync(join(folder, name)))).toHaveLength(2);
});
