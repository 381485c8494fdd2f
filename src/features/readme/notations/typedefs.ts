// `%TYPEDEF file.xml [Name]%`, `<typedef>` and `<method>`: the types of a types.xml.
import { slug } from 'github-slugger';
import { codeSpan, escapeMarkdown } from '../../../base/markup.js';
import type { Place } from '../../../base/problem.js';
import { splitWords } from '../../embeds/shared/attributes.js';
import { directiveError } from '../../embeds/shared/workspace.js';
import { attributeOf, type Element } from '../syntax/elements.js';
import { withoutNamespace, type Compilation } from './compilation.js';
import { methodTitle } from './methods.js';
import { oneLine, table } from './tables.js';
import { descriptionOf, isOptional, membersOf, methodOf, named, nameOf, readTypes, typeOf } from './types-file.js';

export interface TypesRequest {
  file: string;
  name?: string;
  /** Of the titles of methods. */
  level: number;
  /** Puts each property's description below its type, in one column. */
  isNarrow?: boolean;
}

const DEFAULT_LEVEL = 2;

const anchorOf = (type: Element): string => `type-${slug(nameOf(type))}`;

/** From a marker's argument, or from a tag that holds the path. */
export function typesRequestOf(written: string | Element, place: Place): TypesRequest {
  if (typeof written === 'string') {
    const [file = '', name] = splitWords(written, place);
    return { file, name, level: DEFAULT_LEVEL };
  }
  const level = attributeOf(written, 'level') ?? String(DEFAULT_LEVEL);
  if (!/^[1-6]$/.test(level))
    throw directiveError(place, `level="${level}" is no level of heading. Choose from 1 to 6.`);
  return {
    file: written.content.trim(),
    name: attributeOf(written, 'name'),
    level: Number(level),
    isNarrow: !!written.attributes.narrow,
  };
}

/** Notes where types will be described, so that any file can link to them. */
export function registerTypes({ file, name }: TypesRequest, place: Place, { workspace, typeLinks }: Compilation): void {
  const { namespace, all, shown } = readTypes(file, name, place, workspace);
  for (const type of all.filter((each) => each.name !== 'method')) {
    const url = attributeOf(type, 'link') ?? (shown.includes(type) && `#${anchorOf(type)}`);
    if (!url) continue;
    const qualifier = attributeOf(type, 'ns') ?? attributeOf(type, 'from') ?? namespace;
    typeLinks.set(nameOf(type), url);
    if (qualifier) typeLinks.set(`${qualifier}.${nameOf(type)}`, url);
  }
}

export async function typedef(
  { file, name, level, isNarrow = false }: TypesRequest,
  place: Place,
  compilation: Compilation,
): Promise<string> {
  const parts: string[] = [];
  for (const type of readTypes(file, name, place, compilation.workspace).shown) {
    if (type.name !== 'method') {
      parts.push(describe(type, isNarrow, place, compilation));
      continue;
    }
    const title = await methodTitle(methodOf(type, place), level, place, compilation);
    parts.push(title, oneLine(attributeOf(type, 'desc') ?? descriptionOf(type, place)));
  }
  return parts.filter(Boolean).join('\n\n');
}

/** The title of `run`, `Type.run` or `Type.constructor`. */
export function typedMethod(
  { file, name, level }: TypesRequest,
  place: Place,
  compilation: Compilation,
): Promise<string> {
  if (!name) throw directiveError(place, '<method> names no method. Give it name="...".');
  const [owner, member] = name.split('.');
  const type = readTypes(file, owner, place, compilation.workspace).shown[0]!;
  const members = membersOf(type, place);
  const isOwn = !member || (member === 'constructor' && !members.some((each) => nameOf(each) === member));
  const method = methodOf(isOwn ? type : named(members, member, `${owner} has no member`, place)[0]!, place);
  const constructs = member === 'constructor' && { name: member, return: owner };
  return methodTitle({ ...method, ...constructs }, level, place, compilation);
}

function describe(type: Element, isNarrow: boolean, place: Place, compilation: Compilation): string {
  const { typeLinks } = compilation;
  const shown = (typeText: string): string => withoutNamespace(typeText, compilation);
  const linked = (typeText: string): string =>
    typeText
      .replaceAll('.<', '<')
      .split(/([\w$.]+)/)
      // After Closure's `!`, a link would be an image.
      .map((part) =>
        typeLinks.has(part)
          ? `[${escapeMarkdown(shown(part))}](${typeLinks.get(part)})`
          : escapeMarkdown(shown(part)).replace(/!$/, '\\!'),
      )
      .join('');
  const [from, link, description, base] = ['from', 'link', 'desc', 'extends'].map((key) => attributeOf(type, key));
  const name = codeSpan(shown(from ? `${from}.${nameOf(type)}` : nameOf(type)));
  const isListed = !from && !type.attributes.noToc;
  const title = isListed ? `[${name}](t-type)` : `<a name="${anchorOf(type)}">${name}</a>`;
  const written = from ? `import('${from}').${nameOf(type)}` : shown(attributeOf(type, 'type') ?? '');
  const definition = written && (link ? `[${codeSpan(written)}](${link}) ` : `${codeSpan(written)} `);
  const heritage = base ? ` extends ${linked(base)}` : '';
  const head = `${definition}**${title}**${heritage}${description ? `: ${oneLine(description)}` : ''}`;

  const rows = membersOf(type, place).map((member) => {
    const fallback = attributeOf(member, 'default');
    const label = escapeMarkdown(nameOf(member));
    return [
      isOptional(member) ? label : `**${label}\\***`,
      `<em>${linked(typeOf(member, place))}</em>`,
      oneLine(descriptionOf(member, place)),
      fallback ? codeSpan(fallback) : '-',
    ];
  });
  if (rows.length === 0) return head;
  const cells = isNarrow ? narrowed(rows) : [['Name', 'Type', 'Description', 'Default'], ...rows];
  return `${head}\n\n${table(cells)}`;
}

/** Two columns, and a third only if some property has a default. */
function narrowed(rows: string[][]): string[][] {
  const width = rows.some((row) => row[3] !== '-') ? 3 : 2;
  const joined = rows.map(([name, type, description, fallback]) => [
    name!,
    `${type}\n${description}`.trim(),
    fallback!,
  ]);
  return [['Name', 'Type & Description', 'Default'], ...joined].map((row) => row.slice(0, width));
}
