import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const restrictImports = (options) => ({ 'no-restricted-imports': ['error', options] });

const MAIN_WORLD = 'src/preload/main-world';
const REPLACEABLE = 'The page can replace what this depends on. Use builtins.ts.';

/** Each of these looks something up on a prototype. */
const PROTOTYPE_LOOKUPS = [
  'MemberExpression',
  'ObjectPattern',
  'ArrayPattern',
  'SpreadElement',
  'ForInStatement',
  'ForOfStatement',
  'BinaryExpression[operator=/^(in|instanceof)$/]',
  ':function:matches([async=true], [generator=true])',
  'AwaitExpression',
  'ObjectExpression:not([properties.0.key.name="__proto__"])',
  // Code from another folder keeps to none of these rules.
  ':matches(ImportDeclaration[importKind="value"], ExportNamedDeclaration[source], ExportAllDeclaration):not([source.value=/^\\.\\u002f[\\w-]+\\.ts$/])',
];

const SCRIPT_CALL = 'CallExpression[callee.property.name="executeJavaScript"]';

function forbidSyntax(selectors, message) {
  return {
    'no-restricted-syntax': ['error', ...selectors.map((selector) => ({ selector, message }))],
  };
}

/** Nothing that runs in a page's own world depends on what the page can replace. */
const mainWorldRules = [
  {
    files: ['src/main/**', 'src/preload/**'],
    // These run scripts only in Mullion's own pages, or run the bundles of the folder below.
    ignores: [
      'src/main/platform/electron/{built-in-page,warm-up}.ts',
      'src/main/features/playlists/media.ts',
      'src/preload/page-world.ts',
    ],
    rules: forbidSyntax(
      [
        `${SCRIPT_CALL}:not([arguments.0.value=""], [arguments.0.callee.name="helperScript"], [arguments.0.name=/^(TWO_FRAMES|NO_PRINTING)$/])`,
      ],
      'The page can replace what a script depends on. Use helperScript().',
    ),
  },
  {
    files: [`${MAIN_WORLD}/**`],
    rules: {
      'no-restricted-globals': [
        'error',
        ...Object.keys({ ...globals.builtin, ...globals.browser })
          .filter((name) => !['undefined', 'NaN', 'Infinity'].includes(name))
          .map((name) => ({ name, message: REPLACEABLE })),
      ],
      ...forbidSyntax(PROTOTYPE_LOOKUPS, REPLACEABLE),
    },
  },
  {
    files: [`${MAIN_WORLD}/builtins.ts`],
    rules: {
      'no-restricted-globals': 'off',
      ...forbidSyntax([':function'], "A function would run after the page's scripts."),
    },
  },
];

export default defineConfig(
  { ignores: ['build', 'src/generated'] },
  js.configs.recommended,
  {
    files: ['**/*.ts', '**/*.tsx'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidOperator: true },
      ],
    },
  },
  {
    // Tests need no types, so tsconfig.json leaves them out.
    files: ['**/*.test.ts', 'src/main/testing/**', 'e2e/**', '*.config.ts'],
    extends: [typescript.configs.disableTypeChecked],
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
  {
    files: ['examples/**/*.js', 'bench/pages/**/*.js', 'e2e/**/*.js'],
    languageOptions: { globals: globals.browser },
  },
  mainWorldRules,
  {
    files: ['src/main/**'],
    ignores: ['src/main/platform/sessions/sessions.ts'],
    rules: restrictImports({
      paths: [
        {
          name: 'electron',
          importNames: ['session'],
          message: 'Only Sessions makes a Session, so that each has the policy.',
        },
      ],
    }),
  },
  {
    files: ['src/main/**'],
    ignores: ['src/main/platform/electron/devtools.ts', 'src/main/testing/**', '**/*.test.ts'],
    rules: {
      'no-restricted-properties': [
        'error',
        { property: 'debugger', message: "The window's DevTools owns that connection." },
      ],
    },
  },
  {
    files: ['examples/**'],
    rules: restrictImports({
      patterns: [
        { regex: '/src/', message: "Examples use the public client: import from 'mullion'." },
      ],
    }),
  },
);
