// Keeps a sample's own text wherever Node can run it. esbuild prints code anew, which shows in a function's text.
import { blankTypes } from './blank-types.js';
import {
  formatOf,
  parsesAsCommonJs,
  prologueOf,
  transform,
  transpile,
  withPrologue,
  type ModuleRole,
  type Transpiled,
} from './transpile.js';

/** JavaScript as it is, or TypeScript with its types blanked. Only what needs more than that is transpiled. */
export function runnableCodeOf(
  file: string,
  text: string,
  role: ModuleRole,
  compilerOptions: Record<string, unknown>,
): Transpiled {
  const isTypeScript = /tsx?$/.test(file);
  const code = !isTypeScript && parsesAsCommonJs(text) ? text : equivalentJavaScript(file, text, compilerOptions);
  if (code === undefined) return transpile(file, text, role, compilerOptions);

  const format = formatOf(file, code, role);
  if (format === 'commonjs') {
    if (!parsesAsCommonJs(code)) return transpile(file, text, role, compilerOptions);
    const isStrict = isTypeScript && (compilerOptions.alwaysStrict ?? compilerOptions.strict);
    return { format, ...withPrologue(isStrict ? '"use strict";' : '', code) };
  }
  return { format, ...withPrologue(prologueOf(code, role), code) };
}

/** The text without its types, if esbuild finds that this Node runs it to the same effect as the compiled code. */
function equivalentJavaScript(
  file: string,
  text: string,
  compilerOptions: Record<string, unknown>,
): string | undefined {
  const compact = { minifyWhitespace: true, sourcemap: false, legalComments: 'none' } as const;
  const essenceOf = (code: string): string => code.replace(/^("use strict";)+|export\{\};/g, '').trim();
  try {
    const compiled = transform(file, text, compilerOptions, compact).code;
    const isEquivalent = (code: string): boolean =>
      essenceOf(transform('plain.js', code, {}, { ...compact, loader: 'js', target: 'esnext' }).code) ===
      essenceOf(compiled);
    const code = /tsx?$/.test(file) ? blankTypes(text, compiled) : text;
    return isEquivalent(code) ? code : undefined;
  } catch {
    // It has JSX, decorators, or a syntax error that `transpile` reports.
    return undefined;
  }
}
