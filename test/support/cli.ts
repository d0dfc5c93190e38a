import { execFile } from 'node:child_process';
import { resolve } from 'node:path';

export const CLI = resolve(import.meta.dirname, '../../dist/echolith.cjs');

/** Runs the built command line, as a user would. */
export function echolith(words, options = {}) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((done) => {
    execFile(process.execPath, [CLI, ...words], { maxBuffer: 1e8, ...options }, (error, stdout, stderr) => {
      done({ status: error ? Number(error.code ?? 1) : 0, stdout: String(stdout), stderr: String(stderr) });
    });
  });
}
