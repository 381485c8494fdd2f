import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import architecture from './scripts/eslint/architecture.mjs';

// content/architecture.mdx explains these.
const ARCHITECTURE = {
  // In each folder, a layer may import those before it. Layers in one list may not import each other, and `*` is the
  // folder's own files.
  layers: {
    src: ['base', 'config', 'core', 'features', 'engine', 'output', 'theme', 'lsp', ['gatsby', 'cli', 'library']],
    'src/core': ['cache', 'documents', 'compilers', 'run', 'samples', 'checks', 'baseline', '*', 'library'],
  },
  lazy: [{ from: 'src/engine', to: 'src/features' }],
  // The parts of such a folder may import from each other only what is listed.
  isolated: {
    'src/features': [
      'embeds/shared/',
      'embeds/capture/capture.ts',
      'embeds/excerpts/excerpt.ts',
      'raml/tags.ts',
      'typedoc/api.ts',
      'typedoc/sections.ts',
    ],
  },
  packages: { gatsby: ['src/gatsby', 'src/theme'] },
};

export default tseslint.config(
  {
    ignores: [
      '**/dist/',
      'coverage/',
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
  { files: ['**/*.cjs', '{bin,plugins}/**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.{ts,tsx,cts}'],
    plugins: { architecture },
    rules: { 'architecture/layers': ['error', ARCHITECTURE], 'architecture/no-circle': 'error' },
  },
);
