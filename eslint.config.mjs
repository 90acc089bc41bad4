import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import tseslint from 'typescript-eslint';

const folders = (names, message, allowTypeImports = false) => ({
  regex: `^(\\.\\./)+(${names.join('|')})(/|$)`,
  message,
  allowTypeImports,
});

const forbid = (files, ...patterns) => ({
  files,
  rules: {
    '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
    // The rule above does not see `import()`. A selector's pattern cannot hold a plain slash.
    'no-restricted-syntax': [
      'error',
      ...patterns.map(({ regex, message }) => ({
        selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2f')}/]`,
        message,
      })),
    ],
  },
});

const nodeModulesOtherThan = (allowed, message) => ({
  regex: `^(node:)?(${builtinModules.filter((name) => !allowed.includes(name)).join('|')})$`,
  message,
});

const ONE_WAY = 'Imports point one way: apps → workflows, activities → infra → domain.';

export default defineConfig(
  { ignores: ['dist/', 'infra/catalogue/generated/', 'apps/console/generated/'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ['{apps,workflows,activities,domain,infra}/**/*.{ts,tsx}'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      eqeqeq: 'error',
      'no-console': 'error',
    },
  },
  {
    files: ['apps/console/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    // A schema's class only carries the schema to NestJS. Its values are plain objects, with no prototype to lose.
    files: ['apps/api/controllers/*.ts'],
    rules: {
      '@typescript-eslint/no-misused-spread': 'off',
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
    },
  },
  {
    files: ['**/*.mjs'],
    languageOptions: { globals: { console: 'readonly', process: 'readonly', Buffer: 'readonly', URL: 'readonly' } },
  },
  forbid(
    ['domain/**'],
    folders(['apps', 'workflows', 'activities', 'infra'], ONE_WAY),
    nodeModulesOtherThan(['buffer', 'crypto', 'path', 'util'], 'The domain does no I/O.'),
    { regex: '^(@temporalio/|@prisma/|(pg|minio|piscina|sharp)$)', message: 'The domain does no I/O.' },
  ),
  forbid(
    ['apps/console/**/*.{ts,tsx}'],
    folders(['services', 'workflows', 'activities', 'infra', 'domain'], 'The console knows the archive by its API.'),
  ),
  forbid(['infra/**'], folders(['apps', 'workflows', 'activities'], ONE_WAY)),
  forbid(['activities/**'], folders(['apps', 'workflows'], ONE_WAY)),
  forbid(
    ['workflows/**'],
    folders(['apps', 'infra'], ONE_WAY),
    folders(['activities'], 'A workflow imports the types of activities, never their code.', true),
    nodeModulesOtherThan([], 'A workflow runs in a sandbox without Node.'),
  ),
);
