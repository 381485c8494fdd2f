// What a page imports. Patterns read this, since it must also come from blocks that do not parse, and on every run.
import { textOf } from '../../../core/documents/lines.js';
import { linesAfterChange } from '../../../core/documents/notations/mark-lines.js';
import type { Block, Document } from '../../../core/documents/types.js';
import { extensionOf } from '../../../core/samples/syntax/languages.js';

export interface Import {
  /** The local name. */
  name: string;
  module: string;
  /** An export's name, `default`, `*`, or `=` for all that `require` gives. */
  imported: string;
}

/** Where a block stands on its page. */
export interface Position {
  block: number;
  /** The number of headings above it. */
  section: number;
  /** The label of its tab. The first tab of a group is what readers see by default, and counts as none. */
  tab: string | null;
}

export interface PageImport extends Import, Position {
  file: string;
  line: number;
  /** Readers do not see its block. */
  isHidden: boolean;
}

export interface PageScan {
  /** In reading order. */
  imports: PageImport[];
  /** The names that its blocks declare at their top level, once for each declaration. */
  variables: string[];
}

const NAME = String.raw`[\p{ID_Start}_$][\p{ID_Continue}$]*`;
const LIST = String.raw`\{(?<list>[^{}]*)\}`;
const MODULE = String.raw`['"](?<module>[^'"\n]+)['"]`;
const IMPORT = new RegExp(
  String.raw`^[ \t]*import\s+(?:type\s+)?(?:(?<first>${NAME})\s*,?\s*)?(?:\*\s*as\s+(?<all>${NAME})|${LIST})?\s*from\s*${MODULE}`,
  'gmu',
);
const REQUIRE = new RegExp(
  String.raw`^(?:const|let|var|import)\s+(?:(?<whole>${NAME})|${LIST})\s*=\s*require\(\s*${MODULE}\s*\)(?:\.(?<member>${NAME}))?(?![.([\w])`,
  'gmu',
);
const SPECIFIER = new RegExp(String.raw`^(?:type\s+)?(${NAME})(?:(?:\s+as\s+|\s*:\s*)(${NAME}))?$`, 'u');
const DECLARATION = new RegExp(
  String.raw`^(?:export )?(?:const|let|var) (${NAME})(?:: [^=\n]+)? = (?!require\()`,
  'gmu',
);
const HOLDS_SCRIPTS = /^(vue|svelte|astro)$/;

export function importsIn(code: string): (Import & { offset: number })[] {
  const declared = code.includes('import') ? code.matchAll(IMPORT) : [];
  const required = code.includes('require(') ? code.matchAll(REQUIRE) : [];
  return [...declared, ...required].flatMap(({ groups, index: offset }) => {
    const { first, all, whole, member, list = '', module = '' } = groups!;
    const named = list
      .replace(/\/\/.*|\/\*[^]*?\*\//g, '')
      .split(',')
      .map((each) => SPECIFIER.exec(each.trim()))
      .flatMap((found) => (found ? [[found[2] ?? found[1], found[1]]] : []));
    return [[first, 'default'], [all, '*'], [whole, member ?? '='], ...named].flatMap(([name, imported]) =>
      name ? { name, module, imported: imported!, offset } : [],
    );
  });
}

export function importText({ name, module, imported }: Import): string {
  const from = `'${module.replace(/[\\']/g, '\\$&')}'`;
  if (imported === '=') return `import ${name} = require(${from});`;
  if (imported === '*') return `import * as ${name} from ${from};`;
  if (imported === 'default') return `import ${name} from ${from};`;
  return `import { ${imported === name ? name : `${imported} as ${name}`} } from ${from};`;
}

/** The same for two imports that give the same thing, under whatever names. */
export function identityOfImport({ module, imported }: Import): string {
  return `${module}#${imported}`;
}

export function isRelative(module: string): boolean {
  return /^\.\.?(\/|$)/.test(module);
}

/** As in `harbour/...` or `@scope/<name>`. */
export function isPlaceholderModule(module: string): boolean {
  return /\.{3}|[…<{*]|\/\[/.test(module);
}

/** One for each of the document's blocks. */
export function positionsIn({ items }: Document): Position[] {
  const positions: Position[] = [];
  let section = 0;
  let firstTab: string | undefined;
  for (const item of items) {
    if (item.kind === 'heading') section++;
    if (item.kind !== 'block') continue;
    const label = tabOf(item);
    firstTab ??= label;
    positions.push({ block: positions.length, section, tab: label === firstTab ? null : (label ?? null) });
  }
  return positions;
}

/** A label that names a file tells the files of one project apart, and not the ways of doing one thing. */
function tabOf({ tab, attributes }: Block): string | undefined {
  const inBrackets = Object.keys(attributes).find((word) => /^\[.+\]$/.test(word));
  const label = tab ?? (typeof attributes.tab === 'string' ? attributes.tab : inBrackets?.slice(1, -1));
  return label && !/\.[a-z]{2,4}$/.test(label.replace(/^\w+\.js$/i, (name) => (/^[A-Z]/.test(name) ? '' : name)))
    ? label.toLowerCase()
    : undefined;
}

/** What is embedded from a file imports from that file's place, and is left out. */
export function scanPage(document: Document): PageScan {
  const positions = positionsIn(document);
  const scan: PageScan = { imports: [], variables: [] };
  document.items
    .filter((item) => item.kind === 'block')
    .forEach((item, block) => {
      const { lang, realFile, isCommentedOut, hidden } = item;
      const isScript = extensionOf(lang);
      if (realFile || !(isScript || HOLDS_SCRIPTS.test(lang))) return;
      const lines = linesAfterChange(item);
      const code = textOf(lines);
      if (isScript) for (const [, name] of code.matchAll(DECLARATION)) scan.variables.push(name!);
      for (const { offset, ...found } of isCommentedOut ? [] : importsIn(code)) {
        const { file, line } = lines[code.slice(0, offset).split('\n').length - 1]!;
        scan.imports.push({ ...found, ...positions[block]!, file, line, isHidden: hidden });
      }
    });
  return scan;
}
