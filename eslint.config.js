import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

const inputOutput = ['node:*', 'electron', 'gdal-async', 'gdal3.js', 'piscina'];

function mayNotImport(files, group, ignores = []) {
  const message = 'This import crosses a boundary: see docs/architecture.md.';
  return {
    files,
    ignores,
    rules: { 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] },
  };
}

export default ts.config(
  { ignores: ['dist', 'out', 'release', 'src-worker/kernel/assembly'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['src-*/**/*.{ts,svelte}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  mayNotImport(
    ['src-shared/**'],
    [...inputOutput, '**/src-worker/**', '**/src-main/**', '**/src-renderer/**'],
  ),
  mayNotImport(['src-worker/**'], [...inputOutput, '**/src-main/**', '**/src-renderer/**']),
  mayNotImport(['src-renderer/**'], [...inputOutput, '**/src-main/**', '**/src-worker/**']),
  mayNotImport(['src-main/**'], ['electron', '**/src-renderer/**'], ['src-main/desktop/**']),
  mayNotImport(['src-main/desktop/**'], ['**/src-renderer/**']),
);
