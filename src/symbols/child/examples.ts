import path from 'node:path';
import ts from 'typescript';
import type { Line } from '../../documents/types.js';
import { relativeTo } from '../../paths.js';
import type { Example } from '../types.js';
import type { Export, Origin } from './origins.js';

type Found = Pick<Example, 'lang' | 'meta' | 'opening' | 'lines'>;

/** The examples in a symbol's doc comments, read from the source because TypeDoc keeps no positions. */
export function examplesOf(symbol: string, { nodes, scopeOf }: Origin): Example[] {
  return nodes.flatMap((node) => {
    const source = node.getSourceFile();
    // An installed package's examples are not the site's to mend.
    if (source.fileName.includes('/node_modules/')) return [];
    const owner = ts.isVariableDeclaration(node) ? node.parent.parent : node;
    const ranges = ts.getLeadingCommentRanges(source.text, owner.pos) ?? [];
    const comments = ranges.filter(({ pos }) => source.text.startsWith('/**', pos));
    const isModuleComment = ({ pos, end }: ts.TextRange): boolean =>
      /@(module|packageDocumentation)\b/.test(source.text.slice(pos, end));
    const comment = comments.findLast((each) => isModuleComment(each) === ts.isSourceFile(node));
    return (comment ? examplesIn(linesOf(source, comment)) : []).map((found) => ({
      symbol,
      ...found,
      imports: importsFor(found, source.fileName, scopeOf(source)),
    }));
  });
}

function linesOf(source: ts.SourceFile, { pos, end }: ts.TextRange): Line[] {
  const file = relativeTo('.', source.fileName);
  const start = source.getLineAndCharacterOfPosition(pos);
  return source.text
    .slice(pos, end - 2)
    .split(/\r\n?|\n/)
    .map((raw, index) => {
      const margin = (index === 0 ? /^\/\*\* ?/ : /^(\s*\* ?)?/).exec(raw)![0].length;
      const column = (index === 0 ? start.character : 0) + margin + 1;
      return { file, line: start.line + index + 1, column, text: raw.slice(margin).trimEnd() };
    });
}

/** The fences under each `@example`; or, as TypeDoc has it, all of its text when it has none. */
function examplesIn(lines: Line[]): Found[] {
  const tags: { opening: Line; isExample: boolean; fences: Found[]; bare: Line[] }[] = [];
  let closing: RegExp | undefined;
  for (const line of lines) {
    const tag = tags.at(-1);
    const fence = /^\s*(`{3,}|~{3,})\s*([^\s`]*)\s*([^`]*)$/.exec(line.text);
    const tagStart = /^\s*@([a-z]\w*)(?:\s+|$)(?:<caption>.*<\/caption>\s*)?/.exec(line.text);
    if (closing) {
      if (closing.test(line.text)) closing = undefined;
      else tag?.fences.at(-1)!.lines.push(line);
    } else if (fence) {
      closing = new RegExp(`^\\s*${fence[1]}+$`);
      tag?.fences.push({ lang: fence[2]!.toLowerCase() || 'ts', meta: fence[3]!, opening: line, lines: [] });
    } else if (tagStart) {
      const rest = { ...line, column: line.column + tagStart[0].length, text: line.text.slice(tagStart[0].length) };
      tags.push({ opening: line, isExample: tagStart[1] === 'example', fences: [], bare: [rest] });
    } else {
      tag?.bare.push(line);
    }
  }
  return tags
    .filter(({ isExample }) => isExample)
    .flatMap(({ opening, fences, bare }) => {
      if (fences.length > 0) return fences;
      const hasText = ({ text }: Line): boolean => text !== '';
      const code = bare.slice(bare.findIndex(hasText), bare.findLastIndex(hasText) + 1);
      return { lang: /x$/.test(opening.file) ? 'tsx' : 'ts', meta: '', opening, lines: code };
    })
    .filter((found) => found.lines.length > 0);
}

function importsFor({ lang, lines }: Found, from: string, scope: Map<string, Export>): string {
  const code = lines.map(({ text }) => text).join('\n');
  if (!/^([cm]?[jt]sx?|typescript|javascript)$/.test(lang) || /^\s*\/\/\s*@filename:/m.test(code)) return '';
  const source = ts.createSourceFile(lang.endsWith('x') ? 'a.tsx' : 'a.ts', code, ts.ScriptTarget.Latest, true);
  return [...freeNames(source)]
    .flatMap((name) => {
      const found = scope.get(name);
      if (!found) return [];
      const file = relativeTo(path.dirname(from), found.file).replace(/(?:\.d)?\.([cm]?)tsx?$/, '.$1js');
      const specifier = JSON.stringify(file.startsWith('../') ? file : `./${file}`);
      return `import ${found.isType ? 'type ' : ''}${found.isDefault ? name : `{ ${name} }`} from ${specifier};`;
    })
    .join(' ');
}

/** The names that a piece of code uses and does not declare. */
function freeNames(source: ts.SourceFile): Set<string> {
  const host = { ...ts.createCompilerHost({}), getSourceFile: () => source };
  const options = { noLib: true, noResolve: true, types: [] };
  const checker = ts.createProgram([source.fileName], options, host).getTypeChecker();
  const names = new Set<string>();
  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node)) {
      const isKey =
        (node.parent as ts.NamedDeclaration).name === node && !ts.isShorthandPropertyAssignment(node.parent);
      if (!isKey && !checker.resolveName(node.text, node, ts.SymbolFlags.All, false)) names.add(node.text);
    }
    if (!ts.isImportDeclaration(node)) ts.forEachChild(node, visit);
  };
  visit(source);
  return names;
}
