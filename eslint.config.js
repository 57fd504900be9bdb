import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { noImportCircles } from './scripts/no-import-circles.mjs';

const SOURCE = ['client', 'common', 'releases', 'server', 'web', 'zig-runtime'];

const NOT_PORTABLE = ['**/server/**', '**/web/**', 'node:*'];

const forbidImports = (folder, group) => ({
  files: [`${folder}/**/*.ts`],
  rules: { 'no-restricted-imports': ['error', { patterns: [{ group }] }] },
});

export default defineConfig(
  { ignores: ['dist/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: [`{${SOURCE}}/**/*.ts`],
    plugins: { local: { rules: { 'no-import-circles': noImportCircles(import.meta.dirname, SOURCE) } } },
    rules: {
      'local/no-import-circles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  // A file or a folder opens a handle on itself, so each node and its handle refer to each other.
  { files: ['zig-runtime/wasi/files/*.ts'], rules: { 'local/no-import-circles': 'off' } },
  forbidImports('web', ['**/server/**', 'node:*']),
  forbidImports('server', ['**/web/**']),
  // These run both in Node and in a browser.
  forbidImports('{client,common,releases,zig-runtime}', NOT_PORTABLE),
  // Nothing imports a release's folder, so that any release can be retired.
  forbidImports('releases', [...NOT_PORTABLE, '**/0.*/**']),
);
