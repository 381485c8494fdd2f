// `%TYPEDEF file.xml [Name]%`: the types of a types.xml.
import { slug } from 'github-slugger';
import type { Place } from '../../problem.js';
import { didYouMean } from '../../suggest.js';
import { splitWords } from '../attributes.js';
import { codeSpan, escapeMarkdown } from '../../markup.js';
import { fault } from '../workspace.js';
import type { Compilation } from './compilation.js';
import { attributeOf, elementsIn, type Element } from './elements.js';
import { table } from './tables.js';

const nameOf = (element: Element): string => attributeOf(element, 'name') ?? '';
const anchorOf = (type: Element): string => `type-${slug(nameOf(type))}`;
const oneLine = (text: string): string => text.trim().replace(/\s+/g, ' ');

function typesOf(argument: string, place: Place, { workspace }: Compilation): { all: Element[]; shown: Element[] } {
  const [file = '', name] = splitWords(argument, place);
  const text = workspace.text(workspace.find(file, place), place);
  const all = elementsIn(text, ['import', 'type', 'interface', 'constructor'], place);
  if (all.length === 0) throw fault(place, `${file} defines no type. Give it a <type name="...">.`);
  const shown = all.filter((type) => name === undefined || nameOf(type) === name);
  if (shown.length > 0) return { all, shown };
  const names = all.map(nameOf);
  throw fault(
    place,
    `${file} has no type "${name}".${didYouMean(name!, names) || ` Use one of: ${names.join(', ')}.`}`,
  );
}

/** Notes where types will be described, so that any file can link to them. */
export function registerTypes(argument: string, place: Place, compilation: Compilation): void {
  const { all, shown } = typesOf(argument, place, compilation);
  for (const type of all) {
    const url = attributeOf(type, 'link') ?? (shown.includes(type) && `#${anchorOf(type)}`);
    if (url) compilation.typeLinks.set(nameOf(type), url);
  }
}

export function typedef(argument: string, place: Place, compilation: Compilation): string {
  const { shown } = typesOf(argument, place, compilation);
  return shown.map((type) => describe(type, place, compilation)).join('\n\n');
}

function describe(type: Element, place: Place, { typeLinks }: Compilation): string {
  const [from, link, description] = ['from', 'link', 'desc'].map((key) => attributeOf(type, key));
  const name = codeSpan(from ? `${from}.${nameOf(type)}` : nameOf(type));
  const isListed = !from && !type.attributes.noToc;
  const title = isListed ? `[${name}](t-type)` : `<a name="${anchorOf(type)}">${name}</a>`;
  const written = from ? `import('${from}').${nameOf(type)}` : attributeOf(type, 'type');
  const definition = written && (link ? `[${codeSpan(written)}](${link}) ` : `${codeSpan(written)} `);
  const head = `${definition ?? ''}**${title}**${description ? `: ${oneLine(description)}` : ''}`;

  const rows = elementsIn(type.content, ['prop'], place).map((property) => {
    const fallback = attributeOf(property, 'default');
    const isRequired = !property.attributes.opt && fallback === undefined;
    const typeText =
      attributeOf(property, 'type') ?? ['string', 'number', 'boolean'].find((key) => property.attributes[key]) ?? '*';
    const linked = typeText
      .replaceAll('.<', '<')
      .split(/([\w$.]+)/)
      .map((part) => {
        const text = escapeMarkdown(part);
        return typeLinks.has(part) ? `[${text}](${typeLinks.get(part)})` : text;
      });
    const label = escapeMarkdown(nameOf(property));
    return [
      isRequired ? `**${label}\\***` : label,
      `<em>${linked.join('')}</em>`,
      oneLine(property.content),
      fallback ? codeSpan(fallback) : '-',
    ];
  });
  return rows.length === 0 ? head : `${head}\n\n${table([['Name', 'Type', 'Description', 'Default'], ...rows])}`;
}
