// Converts between a types.xml and the `@typedef` comments of a JavaScript file.
import { escapeHtml } from '../../base/markup.js';
import type { Place } from '../../base/problem.js';
import { directiveError, type EmbedWorkspace } from '../embeds/shared/workspace.js';
import { oneLine } from './notations/tables.js';
import { descriptionOf, isOptional, membersOf, nameOf, readTypes, typeOf } from './notations/types-file.js';
import { attributeOf, type Element } from './syntax/elements.js';

/** A marker, and the comments of typedefs that stand directly below it. */
const MARKER = /^\/\* (?:documentary|typal) (\S+) \*\/$((?:\n\/\*\*(?=(?:(?!\*\/)[^])*@typedef)[^]*?\*\/)*)/gm;

/** The script with each `/* documentary types.xml *\/` followed by the types of that file. */
export function placeTypedefs(script: string, file: string, workspace: EmbedWorkspace): string {
  if (script.search(MARKER) < 0) {
    throw directiveError({ file, line: 1, column: 1 }, 'No line says where types go. Add /* documentary types.xml */.');
  }
  return script.replace(MARKER, (whole, types: string, old: string, index: number) => {
    const place = { file, line: script.slice(0, index).split('\n').length, column: 1 };
    const blocks = readTypes(types, undefined, place, workspace).all.map((type) => typedefLines(type, place));
    const lines = blocks.flatMap((block, at) => (at > 0 ? ['', ...block] : block));
    const comment = ['/**', ...lines.map((line) => ` * ${line.replaceAll('*/', '*\\/')}`.trimEnd()), ' */'];
    return [whole.slice(0, whole.length - old.length), ...comment].join('\n');
  });
}

function typedefLines(type: Element, place: Place): string[] {
  const from = attributeOf(type, 'from');
  const written = from ? `import('${from}').${nameOf(type)}` : attributeOf(type, 'type');
  const definition = written ?? (type.name === 'method' ? typeOf({ ...type, name: 'fn' }, place) : 'Object');
  const members = membersOf(type, place).map((member) => {
    const fallback = attributeOf(member, 'default');
    const name = isOptional(member) ? `[${nameOf(member)}${fallback ? `=${fallback}` : ''}]` : nameOf(member);
    const description = `${descriptionOf(member, place)}${fallback ? ` Default \`${fallback}\`.` : ''}`;
    return oneLine(`@prop {${typeOf(member, place)}} ${name} ${description}`);
  });
  return [oneLine(`@typedef {${definition}} ${nameOf(type)} ${attributeOf(type, 'desc') ?? ''}`), ...members];
}

/** A types.xml with the typedefs of a script, as the compiler reads them. */
export async function extractTypedefs(script: string, file: string): Promise<string> {
  const { default: ts } = await import('typescript');
  const source = ts.createSourceFile('script.jsx', script, ts.ScriptTarget.Latest, true);
  const textOf = (tag: import('typescript').JSDocTag): string => oneLine(ts.getTextOfJSDocComment(tag.comment) ?? '');
  const attribute = (key: string, value?: string): string => (value ? ` ${key}="${escapeHtml(value)}"` : '');
  const lines: string[] = [];

  const visit = (node: import('typescript').Node): void => {
    if (!ts.isJSDocTypedefTag(node)) return node.getChildren().forEach(visit);
    const { typeExpression: type, fullName } = node;
    const named = attribute('name', fullName?.getText()) + attribute('desc', textOf(node));
    if (!type || !ts.isJSDocTypeLiteral(type)) {
      const written = oneLine(type?.type.getText() ?? '');
      const [, from, name] = /^import\(['"](.+)['"]\)\.(\w+)$/.exec(written) ?? [];
      const isImport = name === fullName?.getText();
      lines.push(
        isImport ? `<import${named}${attribute('from', from)} />` : `<type${named}${attribute('type', written)} />`,
      );
      return;
    }
    const members = (type.jsDocPropertyTags ?? []).map((tag) => {
      const fallback = /^\s*=\s*(.*?)\](?=\s|$)/.exec(script.slice(tag.name.end, tag.end))?.[1];
      const optional = fallback ? attribute('default', fallback) : tag.isBracketed ? ' opt' : '';
      const description = textOf(tag).replace(/ ?Default `.*`\.$/, (said) => (fallback ? '' : said));
      const typed = attribute('type', tag.typeExpression?.type.getText());
      return `  <prop${typed}${attribute('name', tag.name.getText())}${optional}>${description}</prop>`;
    });
    lines.push(`<type${named}>`, ...members, '</type>');
  };
  visit(source);
  if (lines.length === 0)
    throw directiveError({ file, line: 1, column: 1 }, 'It has no @typedef. Name a script that has.');
  return ['<types>', ...lines.map((line) => `  ${line}`), '</types>', ''].join('\n');
}
