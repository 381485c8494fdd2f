// Links that open a sample in the TypeScript Playground, where it must get the verdict that it got here.
import lzString from 'lz-string';
import type { Sample } from '../samples/types.js';
import { MISSING_NODE_TYPES } from './claims/error-codes.js';
import { flagsIn, isNeedless, playgroundOptions, urlValueOf } from './playground-options.js';
import type { SampleResult } from './types.js';

const PLAYGROUND = 'https://www.typescriptlang.org/play';
/** The Playground reads `// @filename` as a plain comment. Its Bug Workbench is the same editor, with files. */
const WORKBENCH = 'https://www.typescriptlang.org/dev/bug-workbench/';
/** The Playground's release of each minor version. It does not load one that it lacks. */
const RELEASES = ['5.0.4', '5.1.6', '5.2.2', '5.3.3', '5.4.5', '5.5.4', '5.6.3', '5.7.3', '5.8.3', '5.9.3', '6.0.3'];
const JAVASCRIPT = /\.[cm]?jsx?$/;
const NODE_GLOBALS =
  /\b(?:(?:process|module|exports|global|NodeJS)\.|(?:require|setImmediate)\b|Buffer\b|__(?:dir|file)name|import\.meta\.(?:dirname|filename|main))/;

interface Playground {
  files: Sample['files'];
  entry: string;
  options: Record<string, unknown>;
  typescriptVersion: string;
  /** The compiler asked for Node's types. */
  lacksNodeTypes: boolean;
}

/** What the Playground needs to show a sample as it was checked, if it can. */
export function playgroundOf(sample: Sample, result: SampleResult): Playground | null {
  const { compilerOptions, typescriptVersion, diagnostics, problems } = result;
  const { files, entry, notation, isTwoslash, compile, rewrite } = sample;
  if (sample.kind !== 'code' || sample.isSkipped) return null;
  const setsDetection = notation.flags.some(({ name }) => name.toLowerCase() === 'moduledetection');
  const options = {
    ...compilerOptions,
    ...((isTwoslash || compile?.forceModule) && !setsDetection && { moduleDetection: 'force' }),
    ...rewrite?.playgroundOptions,
    ...(notation.noErrors === true && { noCheck: true }),
  };
  const lacksNodeTypes = [...diagnostics, ...problems].some(({ code = 0 }) => MISSING_NODE_TYPES.has(code));
  return { files, entry, options, typescriptVersion, lacksNodeTypes };
}

export function playgroundUrl(playground: Playground): string {
  const { files, entry, typescriptVersion } = playground;
  const hasFiles = files.length > 1;
  const options = playgroundOptions(playground.options, entry, typescriptVersion);
  const code = codeOf(playground);
  const query = new URLSearchParams();

  // Without a version, the Playground takes its newest release and the Workbench a nightly build.
  const release = RELEASES.find((each) => parseFloat(each) === parseFloat(typescriptVersion));
  if (release || hasFiles) query.set('ts', release ?? RELEASES.at(-1)!);
  const fileType = JAVASCRIPT.test(entry) ? 'js' : /\.d\.[cm]?ts$/.test(entry) ? 'd.ts' : undefined;
  if (fileType && !hasFiles) query.set('filetype', fileType);
  // With any `jsx` but 0 the file is a .tsx, in which `<T>(x) => x` and `<T>x` do not parse.
  if (!hasFiles && /\.[cm]?ts$/.test(entry)) options.jsx = 0;
  else options.jsx ??= 'preserve';

  const written = flagsIn(code);
  const flags: string[] = [];
  for (const [name, value] of Object.entries(options)) {
    const inUrl = urlValueOf(name, value);
    if (inUrl !== undefined && (hasFiles || !isNeedless(name, inUrl))) query.set(name, inUrl);
    const own = written.get(name.toLowerCase());
    // The Workbench's list of errors knows only the flags in the code. A flag of the sample's own wins over the URL,
    // and may be spelt in a way that only we accept.
    const needsFlag =
      own === undefined ? inUrl === undefined || hasFiles : own.toLowerCase() !== String(value).toLowerCase();
    if (needsFlag && String(value) !== '' && !(name === 'jsx' && value === 0)) flags.push(`// @${name}: ${value}`);
  }
  // At the end they override the sample's own, and leave its lines and its shebang where they are.
  const text = flags.length > 0 ? `${code.trimEnd()}\n\n${flags.join('\n')}\n` : code;
  return `${hasFiles ? WORKBENCH : PLAYGROUND}?${query}#code/${lzString.compressToEncodedURIComponent(text)}`;
}

function codeOf(playground: Playground): string {
  const { files } = playground;
  const imports = linesThatLoad(implicitPackages(playground), files.length < 2 && JAVASCRIPT.test(playground.entry));
  if (files.length < 2) return [files[0]?.text ?? '', ...imports].join('\n');
  const all = imports.length > 0 ? [{ name: 'load-types.ts', text: imports.join('\n') }, ...files] : files;
  return all
    .map(({ name, text }) => `// @filename: ${name}\n${text.replace(/^[ \t]*\/\/\s?@filename: .*\n?/gm, '')}`)
    .join('\n');
}

/**
 * An import statement would make a script a module, so these use `import()`, in a place where it never runs. It is an
 * error if a package only declares globals.
 */
function linesThatLoad(packages: string[], isJavaScript: boolean): string[] {
  if (packages.length === 0) return [];
  const imports = packages.map((name) => `${isJavaScript ? '' : 'typeof '}import(${JSON.stringify(name)})`).join(', ');
  return [
    '// @ts-ignore This only loads types.',
    isJavaScript ? `void (() => [${imports}]);` : `type __LoadedTypes = [${imports}];`,
  ];
}

/** The packages whose types a sample gets without importing them. The Playground downloads only what is imported. */
function implicitPackages({ files, options, typescriptVersion, lacksNodeTypes }: Playground): string[] {
  const code = files.map(({ text }) => text).join('\n');
  const { types = [], jsx, jsxImportSource = 'react' } = options as Record<string, string> & { types?: string[] };
  const referenced = [...code.matchAll(/^\/\/\/\s*<reference\s+types=["']([^"']+)/gm)].map(([, name]) => name!);
  // Before TypeScript 6, and with "*", all installed types are in force without being named.
  const mayHaveNode =
    types.includes('node') || types.includes('*') || (!options.types && parseInt(typescriptVersion) < 6);
  // Without the DOM, even `console` comes from Node's types.
  const hasDom = !options.lib || /\b(dom|webworker)\b/.test(String(options.lib));
  // Without a tsconfig, a sample gets Node's types if they are installed, and its options do not show that.
  const usesNode = NODE_GLOBALS.test(code) && !lacksNodeTypes && (mayHaveNode || !options.types);
  const hasJsx = files.some(({ name, text }) => /\.[jt]sx$/.test(name) && /<\/|\/>/.test(text));
  const names = [
    ...referenced,
    ...types.filter((name) => !/^(node$|[.*/])/.test(name)),
    ...(usesNode || (mayHaveNode && !hasDom) ? ['node'] : []),
    ...(hasJsx && jsx?.startsWith('react-jsx') ? [jsxImportSource] : []),
  ];
  return [...new Set(names)].filter((name) => !code.includes(`from '${name}'`) && !code.includes(`from "${name}"`));
}
