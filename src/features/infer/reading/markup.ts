// A Vue component as inference reads it: a script with markup around it. The checker parses the markup in full.
import { filler, isFiller } from '../../../core/samples/syntax/filler.js';
import type { Binding, CodeOutline, Statement, Use } from './types.js';

export interface Markup {
  /** For each line of the file, its text as it is compiled, or `null` if it is a line of a script. */
  lines: (string | null)[];
  /** The file with spaces in place of its markup. */
  script: string;
  /** From the first line of the first script to the line after the last script's. Absent if no script has lines. */
  scriptLines: { start: number; end: number } | undefined;
  /** As its scripts name it. A template alone is held to types. */
  language: string;
  /** What its script imports can be used as a tag. */
  exposesImports: boolean;
  /** It is the content of a template, without the `<template>` around it. */
  isFragment: boolean;
}

const SCRIPT = /^([ \t]*<script\b)((?:"[^"]*"|'[^']*'|[^'">])*)>([^]*?)<\/script>/gm;
const LANG = /(?<=\slang=["']?)\w+/;
const TOP_LEVEL_BLOCK = /^\s*<(script|style)\b|^<template(\s+(lang|src)=\S+)?\s*>/m;
const STARTS_WITH_TAG = /^(\s*\/\/.*\n)*\s*</;
/** Attributes, a value or some content that is left out. */
const ELISION = /(?<![\w.])(\.{3}|…)(?![\w$[({.])/g;
const COMPONENT_TAG = /(?<=<)([A-Z]\w*|[a-z]\w*(-\w+)+)(?=[\s/>]|$)/g;
/** Vue's compiler provides these, so they need no import. */
const BUILT_IN = new Set(
  `defineProps defineEmits defineExpose defineModel defineOptions defineSlots withDefaults
  Component KeepAlive Slot Suspense Teleport Transition TransitionGroup`.split(/\s+/),
);

export function markupOf(text: string): Markup {
  const written = text.split('\n');
  const lineAt = (offset: number): number => text.slice(0, offset).split('\n').length - 1;
  const scripts = [...text.matchAll(SCRIPT)].map(({ 0: whole, 2: attributes = '', 3: body = '', index }) => {
    const end = index + whole.length - '</script>'.length;
    const hasOwnLines = /^[ \t]*\n([^]*\n)?[ \t]*$/.test(body);
    return { attributes, hasOwnLines, start: lineAt(end - body.length) + 1, end: lineAt(end) };
  });
  const readable = scripts.every(({ hasOwnLines }) => hasOwnLines) ? scripts : [];
  const isScript = (line: number): boolean => readable.some(({ start, end }) => start <= line && line < end);
  const compiled = readable.length > 0 ? text.replace(SCRIPT, asTypeScript) : text;
  return {
    lines: compiled
      .split('\n')
      .map((line, index) => (isScript(index) ? null : line.replace(ELISION, (dots) => filler(dots.length)))),
    script: written.map((line, index) => (isScript(index) ? line : ' '.repeat(line.length))).join('\n'),
    scriptLines: readable[0] && { start: readable[0].start, end: readable.at(-1)!.end },
    language: scripts[0] ? (LANG.exec(scripts[0].attributes)?.[0] ?? 'js') : 'ts',
    exposesImports: !text.includes('<script') || readable.some(({ attributes }) => /\ssetup\b/.test(attributes)),
    isFragment: !TOP_LEVEL_BLOCK.test(text) && STARTS_WITH_TAG.test(text),
  };
}

/** JavaScript is compiled as TypeScript, as it is in a block of its own. */
function asTypeScript(_script: string, opening: string, attributes: string, body: string): string {
  const typed = LANG.test(attributes)
    ? attributes.replace(LANG, (lang) => lang.replace('js', 'ts'))
    : `${attributes} lang="ts"`;
  return `${opening}${typed}>${body}</script>`;
}

/** The outline of a component's script, with what its markup uses and leaves out. It is one part. */
export function withMarkup(outline: CodeOutline, markup: Markup): CodeOutline {
  const rows = outline.rows.map(({ line }) => (line === null ? '' : (markup.lines[line] ?? '')));
  const matches = (pattern: RegExp): { text: string; row: number; column: number }[] =>
    rows.flatMap((text, row) =>
      [...text.matchAll(pattern)].map((each) => ({ text: each[0], row, column: each.index })),
    );
  const words = new Set(
    matches(/[\w$-]+/g).flatMap(({ text }) => [...text.split('-'), camelCase(text), componentName(text)]),
  );
  const isUsedByMarkup = ({ name, scope, source }: Binding): boolean =>
    !scope && (words.has(name) || (source?.kind === 'result' && BUILT_IN.has(source.call.callee)));
  const tags = (markup.exposesImports ? matches(COMPONENT_TAG) : []).map(({ text, row, column }) =>
    statementInMarkup(outline, row, column, componentName(text), 'component'),
  );
  const statements = [...outline.parts.flatMap((part) => part.statements), ...tags].map((statement) => ({
    ...statement,
    uses: statement.uses.filter(({ name }) => !BUILT_IN.has(name)),
  }));
  return {
    ...outline,
    readings: [...outline.readings, ...(markup.isFragment ? ["a template's content"] : [])],
    parts: [{ firstRow: 0, statements }],
    bindings: outline.bindings.map((each) => (isUsedByMarkup(each) ? { ...each, isUsed: true } : each)),
    elisions: [
      ...outline.elisions,
      ...matches(/[\wø]+/g)
        .filter(({ text }) => isFiller(text))
        .map(({ row, column }) => ({ row, column, isInArguments: true })),
    ],
  };
}

/** Stands for one use of a name in the markup. */
export function statementInMarkup(
  { rows }: CodeOutline,
  row: number,
  column: number,
  name: string,
  role: Use['role'],
): Statement {
  const start = rows.slice(0, row).reduce((sum, { text }) => sum + text.length + 1, column);
  const uses: Use[] = [{ name, meaning: 'value', role, offset: 0 }];
  return { start, firstRow: row, lastRow: row, text: name, kind: 'markup', declares: [], uses };
}

function camelCase(name: string): string {
  return name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}

/** `<tea-cup>` and `<TeaCup>` are the same component. */
function componentName(tag: string): string {
  return camelCase(`-${tag}`);
}
