import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports point one way. */
function forbidImports(files, regex, message) {
  const rules = { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] };
  return { files, ignores: ['**/*.test.ts'], rules };
}

export default defineConfig(
  { ignores: ['build', 'src/generated'] },
  js.configs.recommended,
  {
    files: ['**/*.ts', '**/*.tsx'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreVoidOperator: true }],
    },
  },
  {
    // Tests need no types, so tsconfig.json leaves them out.
    files: ['**/*.test.ts', 'e2e/**', '*.config.ts'],
    extends: [typescript.configs.disableTypeChecked],
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
  {
    files: ['examples/**/*.js', 'bench/pages/**/*.js'],
    languageOptions: { globals: globals.browser },
  },
  forbidImports(
    ['src/common/**'],
    '^electron$|^\\.\\./(?!generated/)',
    'common imports nothing of ours but what is generated, and knows nothing of Electron.',
  ),
  forbidImports(
    ['src/client/**', 'src/cli/**'],
    '^electron$|/main/',
    'Clients know nothing of the browser.',
  ),
  forbidImports(
    ['src/preload/**', 'src/renderer/**'],
    '^node:|/(main|client|cli)/',
    'A preload or a page is sandboxed, and imports only common.',
  ),
  forbidImports(
    ['src/main/*/**'],
    '^\\.\\./(api/|main\\.ts)|/(client|cli)/',
    'api uses the concepts, never the other way round.',
  ),
  forbidImports(
    ['src/main/scene/**'],
    '^electron$|^\\.\\./(?!\\.\\./common/)',
    'scene imports only common.',
  ),
  forbidImports(['examples/**'], '/src/', "Examples use the public client: import from 'mullion'."),
);
