import lzString from 'lz-string';
import type { Sample } from '../samples/types.js';
import type { SampleResult } from './types.js';

/** The Playground reads these options as the compiler's own numbers. */
const NUMBERS: Record<string, Record<string, number>> = {
  target: { es3: 0, es5: 1, esnext: 99 },
  module: {
    none: 0,
    commonjs: 1,
    amd: 2,
    umd: 3,
    system: 4,
    es2015: 5,
    es2020: 6,
    es2022: 7,
    esnext: 99,
    node16: 100,
    node18: 101,
    node20: 102,
    nodenext: 199,
    preserve: 200,
  },
  moduleResolution: { classic: 1, node10: 2, node16: 3, nodenext: 99, bundler: 100 },
  moduleDetection: { legacy: 1, auto: 2, force: 3 },
  jsx: { preserve: 1, react: 2, 'react-native': 3, 'react-jsx': 4, 'react-jsxdev': 5 },
};
/** ES2015 is 2, and each year adds one. */
const TARGET_YEAR_ZERO = 2013;
const LOCAL = /^(paths|baseUrl|typeRoots|rootDirs?|outDir|types)$/;

interface Playground {
  code: string;
  options: Record<string, unknown>;
  isJavaScript: boolean;
}

/** What the Playground needs to show a sample as it was checked, if it can. */
export function playgroundOf(sample: Sample, { fullCode, compilerOptions }: SampleResult): Playground | null {
  if (sample.kind !== 'code' || sample.isSkipped) return null;
  const options = { ...(sample.isTwoslash && { moduleDetection: 'force' }), ...compilerOptions };
  return { code: fullCode, options, isJavaScript: /\.[cm]?jsx?$/.test(sample.entry) };
}

export function playgroundUrl({ code, options, isJavaScript }: Playground): string {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(options)) {
    if (LOCAL.test(name)) continue;
    const year = name === 'target' && /^es(\d{4})$/.exec(String(value))?.[1];
    query.set(name, String(year ? Number(year) - TARGET_YEAR_ZERO : (NUMBERS[name]?.[String(value)] ?? value)));
  }
  if (isJavaScript) query.set('filetype', 'js');
  return `https://www.typescriptlang.org/play?${query}#code/${lzString.compressToEncodedURIComponent(code)}`;
}
