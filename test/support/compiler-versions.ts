import path from 'node:path';

/** TypeScript 7.0 and 7.1, as values of the `typescript` option. */
export const NATIVE = ['typescript-native', 'typescript-7.1'].map((name) => path.resolve('node_modules', name));

/** One more installed compiler, by its package's name. The weekly workflow sets it to the latest release. */
const EXTRA = process.env.EXTRA_TYPESCRIPT ? [path.resolve('node_modules', process.env.EXTRA_TYPESCRIPT)] : [];

/** Our own compiler, then the native ones. */
export const COMPILERS = ['typescript', ...NATIVE, ...EXTRA];
