import { readFileSync } from 'node:fs';
import { kernel, startKernel } from '../../src-worker/kernel/kernel';
import { packageFile } from './package-files';

/** Call it once on any thread before terrain, noise or FFTs are computed there. */
export function loadKernel(): void {
  if (!kernel) startKernel(readFileSync(packageFile('dist', 'kernel.wasm')));
}
