// What each piece of notation becomes.
import { escapeHtml, fenced } from '../../../base/markup.js';
import type { Place } from '../../../base/problem.js';
import { apiMarkdown } from '../../embeds/shared/api-section.js';
import { markdownToHtml } from '../../embeds/shared/markdown-to-html.js';
import { directiveError } from '../../embeds/shared/workspace.js';
import { elementsIn, type Element } from '../syntax/elements.js';
import type { PercentMarker, ReadmeNotation } from '../syntax/scan.js';
import { argumentsTable } from './arguments.js';
import { sectionBreak } from './breaks.js';
import { macroNamed, substitute, type Compilation } from './compilation.js';
import { callComponent } from './components.js';
import { tree } from './file-tree.js';
import { methodTitle, parseMethod } from './methods.js';
import { example, filledFence, fork, forkTag, shell } from './programs.js';
import { tableBlock } from './tables.js';
import { TOC_PLACEHOLDER } from './toc.js';
import { typeTable } from './type-table.js';
import { registerTypes, typedef, typedMethod, typesRequestOf } from './typedefs.js';

/** Any other argument of `%TYPEDEF` names a symbol of TypeDoc's. */
const XML = /\.xml\b/i;

/** Prose uses some of these names as placeholders, as in `curl -X <method>`: they count only where one is closed. */
export function builtInComponents(text: string): string[] {
  const isClosed = (name: string): boolean => new RegExp(`</${name}\\s*>|<${name}\\s*/>`).test(text);
  return ['shell', 'md2html', ...['typedef', 'method', 'argufy', 'fork'].filter(isClosed)];
}

/** A project's `method` is no tag: it writes the titles. */
export function isOwnComponent(name: string, { components }: Compilation): boolean {
  return name !== 'method' && components.has(name);
}

/** Takes note of what other notation may refer to, from any file. */
export function declare(notation: ReadmeNotation, compilation: Compilation): void {
  if (notation.kind === 'element' && notation.element.name === 'typedef' && !isOwnComponent('typedef', compilation)) {
    registerTypes(typesRequestOf(notation.element, notation.place), notation.place, compilation);
  }
  if (notation.kind !== 'marker') return;
  const { name, argument, body, place } = notation;
  if (name === 'TYPEDEF' && XML.test(argument)) registerTypes(typesRequestOf(argument, place), place, compilation);
  if (name !== 'MACRO' && name !== 'TABLE-MACRO') return;
  if (!argument || body === null)
    throw directiveError(place, `Write %${name} NAME, then the text, then % on a line of its own.`);
  (name === 'MACRO' ? compilation.macros : compilation.tableMacros).set(argument, body);
}

export async function render(notation: ReadmeNotation, compilation: Compilation): Promise<string> {
  const { place } = notation;
  if (notation.kind === 'comment') return '';
  if (notation.kind === 'marker') return renderMarker(notation, place, compilation);
  if (notation.kind === 'element') return renderElement(notation.element, place, compilation);
  const { lang, meta, value } = notation.fence;
  if (lang === 'table') return tableBlock(value, meta?.trim() ?? '', place, compilation);
  if (lang?.startsWith('#')) return methodTitle(parseMethod(meta ?? '', value, place), lang.length, place, compilation);
  return filledFence(notation.fence, place, compilation);
}

function renderMarker(marker: PercentMarker, place: Place, compilation: Compilation): string | Promise<string> {
  const { name, argument, body } = marker;
  switch (name) {
    case 'TOC':
      return TOC_PLACEHOLDER;
    case 'EXAMPLE':
      return example(argument, place, compilation);
    case 'FORK':
    case 'FORKERR':
      return fork(marker, place, compilation);
    case 'NPM':
      return npmBadge(argument, place);
    case 'TREE':
      return fenced('', tree(argument, place, compilation.workspace));
    case 'GIF':
      return gif(argument, body ?? '', place);
    case '~':
      return sectionBreak(argument, place, compilation);
    case 'TYPE':
      if (body !== null) return typeTable(body, argument === 'true', place);
      return apiMarkdown({ target: argument, parts: ['SUMMARY_MEMBERS'] }, place, compilation.workspace);
    case 'TYPEDEF':
      if (XML.test(argument)) return typedef(typesRequestOf(argument, place), place, compilation);
      return apiMarkdown({ target: argument, parts: ['SELF', 'SUMMARY_MEMBERS'] }, place, compilation.workspace);
    case 'USE-MACRO': {
      const values = elementsIn(body ?? '', ['data'], place).map(({ content }) => content);
      return substitute(macroNamed(compilation.macros, argument, 'MACRO', place), values, argument, place);
    }
    default:
      // The definition of a macro.
      return '';
  }
}

async function renderElement(element: Element, place: Place, compilation: Compilation): Promise<string> {
  const { name, attributes, content } = element;
  if (isOwnComponent(name, compilation)) {
    return callComponent(name, { ...attributes, ...(content.trim() && { children: [content] }) }, place, compilation);
  }
  if (name === 'shell') return shell(element, place, compilation);
  if (name === 'fork') return forkTag(element, place, compilation);
  if (name === 'typedef') return typedef(typesRequestOf(element, place), place, compilation);
  if (name === 'method') return typedMethod(typesRequestOf(element, place), place, compilation);
  if (name === 'argufy') return argumentsTable(element, place, compilation.workspace);
  return (await markdownToHtml(content.trim())).replace(/^<p>((?:(?!<p>)[^])*)<\/p>$/, '$1');
}

function npmBadge(name: string, place: Place): string {
  if (!/^(@[\w.~-]+\/)?[\w.~-]+$/.test(name))
    throw directiveError(place, `"${name}" is not a package's name. Write %NPM: name%.`);
  return `[![npm version](https://badge.fury.io/js/${encodeURIComponent(name)}.svg)](https://npmjs.org/package/${name})`;
}

function gif(source: string, body: string, place: Place): string {
  const [alt, ...summary] = body.trim().split('\n');
  if (!source || !alt || summary.length === 0) {
    throw directiveError(
      place,
      'Write %GIF PATH, a line of alternative text, a line of summary, then % on a line of its own.',
    );
  }
  const image = `<img alt="${escapeHtml(alt)}" src="${escapeHtml(source)}" />`;
  return [
    '<details>',
    `  <summary>${summary.join(' ')}</summary>`,
    '  <table>',
    '  <tr><td>',
    `    ${image}`,
    '  </td></tr>',
    '  </table>',
    '</details>',
  ].join('\n');
}
