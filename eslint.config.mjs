import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Each layer may import the values of those before it. Types and option schemas may be imported from anywhere.
const layers = [
  'documents',
  'samples',
  'cache',
  'compilers',
  'run',
  'checks',
  'symbols',
  'generate',
  'sitemap',
  'engine',
  'render',
  'cli',
];

const layerRules = layers.map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: '^gatsby($|[-/])', message: 'The engine never imports Gatsby.' },
          {
            regex: `^(\\.\\./)+(${[...layers.slice(index + 1), 'gatsby', 'site'].join('|')})/`,
            allowTypeImports: true,
            message: `Imports point one way: ${layers.join(' < ')}.`,
          },
        ],
      },
    ],
  },
}));

export default tseslint.config(
  {
    ignores: [
      '**/dist/',
      'plugins/theme/src/',
      '**/.cache/',
      '**/public/',
      'test/fixtures/',
      'content/demos/',
      'src/gatsby-types.d.ts',
    ],
  },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }] },
  },
  { files: ['src/**/*.{ts,tsx}'], rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' } },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  { files: ['**/*.cjs', 'plugins/**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  layerRules,
);
