// The rules of `npm run lint`: those of eslint.config.mjs, and those that need the types of the whole source.
// They stand apart so that `npx eslint FILE` stays quick.
import tseslint from 'typescript-eslint';
import untyped from './eslint.config.mjs';

export default tseslint.config(untyped, {
  files: ['src/**/*.{ts,tsx,cts}'],
  plugins: { '@typescript-eslint': tseslint.plugin },
  languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname } },
  // The rules that find bugs. The recommended preset would also object to each `any` that Gatsby's types hand us.
  rules: {
    '@typescript-eslint/await-thenable': 'error',
    '@typescript-eslint/no-array-delete': 'error',
    '@typescript-eslint/no-floating-promises': 'error',
    '@typescript-eslint/no-for-in-array': 'error',
    '@typescript-eslint/no-misused-promises': 'error',
    '@typescript-eslint/no-unsafe-unary-minus': 'error',
    '@typescript-eslint/only-throw-error': 'error',
    '@typescript-eslint/restrict-plus-operands': 'error',
    '@typescript-eslint/return-await': ['error', 'error-handling-correctness-only'],
  },
});
