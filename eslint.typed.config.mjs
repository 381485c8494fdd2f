// The rules of `npm run lint`: those of eslint.config.mjs, and those that need the types of the whole source.
// They stand apart so that `npx eslint FILE` stays quick.
import tseslint from 'typescript-eslint';
import untyped from './eslint.config.mjs';

export default tseslint.config(untyped, {
  files: ['src/**/*.{ts,tsx,cts}'],
  extends: [tseslint.configs.recommendedTypeCheckedOnly],
  languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname } },
});
