import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

const folders = (...names) => ({ regex: `^(\\.\\./)+(${names.join('|')})/`, message: 'See docs/architecture.md.' });
const node = { regex: `^(node:.*|${builtinModules.join('|')})$`, message: 'Only src/main runs on Node.' };
const electron = { regex: '^electron(/|$)', message: 'Only src/main/electron may import Electron.' };

/** Each imports only those before it, and runs anywhere. */
const pureLayers = ['model', 'solver', 'present', 'analyses', 'api'];

const layer = (files, ...patterns) => ({ files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } });
const without = (files, ...names) => ({ files, rules: { 'no-restricted-globals': ['error', ...names] } });

const twoThingsAtOnce = [
  'VariableDeclarator[id.type="ArrayPattern"][init.type="ArrayExpression"]',
  // The body of an arrow function is its one statement.
  ':not(ExpressionStatement, ArrowFunctionExpression, ForStatement, ForStatement > SequenceExpression) > AssignmentExpression',
].map((selector) => ({ selector, message: 'One statement does one thing.' }));

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results'] },
  js.configs.recommended,
  typescript.configs.recommended,
  svelte.configs.recommended,
  svelte.configs.prettier,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }] } },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    // Maps and sets here are replaced whole, never changed in place, so they need no reactive kind.
    rules: { 'svelte/prefer-svelte-reactivity': 'off' },
  },
  {
    files: ['src/**/*.{ts,svelte}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-syntax': ['error', ...twoThingsAtOnce],
    },
  },
  ...pureLayers.map((name, at) =>
    layer(`src/${name}/**`, folders(...pureLayers.slice(at + 1), 'main', 'renderer'), node, electron),
  ),
  layer('src/renderer/**', folders('main'), node, electron),
  layer('src/main/**', folders('renderer'), electron),
  layer('src/main/electron/**', folders('renderer')),
  without(
    pureLayers.map((name) => `src/${name}/**`),
    'window',
    'document',
    'process',
    'Buffer',
  ),
  without(['src/main/**'], 'window', 'document'),
  without(['src/renderer/**'], 'process', 'Buffer'),
);
