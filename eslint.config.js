import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Imports point from web and server down to zig-runtime, and never sideways or up. */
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
    files: ['{client,common,releases,server,web,zig-runtime}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  forbidImports('web', ['**/server/**', 'node:*']),
  forbidImports('server', ['**/web/**']),
  forbidImports('client', ['**/server/**', '**/web/**', 'node:*']),
  forbidImports('zig-runtime', ['**/server/**', '**/web/**', 'node:*']),
);
