// Finds the uses that may be deprecated, so that the compiler is asked about few.
import { placeOf, textOf } from '../../../core/documents/lines.js';
import type { Api } from '../declarations/api.js';
import type { Declaration } from '../declarations/types.js';
import { NAME, withoutImports, withoutText } from '../text/names.js';
import { subjectOf, type Page } from '../text/page.js';
import type { Suspect } from './types.js';

const SAYS_DEPRECATED = /deprecat|\blegacy\b|\bobsolete\b/i;

/** The names that are deprecated in some declaration. */
interface DeprecatedNames {
  exports: Set<string>;
  members: Set<string>;
  /** The modules that are exported whole. */
  namespaces: Set<string>;
}

export function deprecatedNames(api: Api, aliases: string[]): DeprecatedNames {
  const isDeprecated = ({ isDeprecated, type }: Declaration): boolean =>
    !!isDeprecated ||
    (type.kind === 'reference' &&
      api.declarationsOf(type.name).some((each) => each.isDeprecated && each.type.kind === 'function')) ||
    // A call signature or a constructor has no name of its own.
    api.shapeOf([type]).members.some((member) => !member.name && member.isDeprecated);
  const all = [...api.names.values()].flat().filter(({ declarations }) => declarations.some(isDeprecated));
  const namesOf = (isExport: boolean): Set<string> =>
    new Set(all.filter(({ owner }) => !owner === isExport).map(({ name }) => name));
  // What is read from a module that is exported whole is an export, and no member.
  const modules = api.packages
    .flatMap(({ entryPoints }) => entryPoints.flatMap(({ exports }) => exports))
    .filter(({ declared }) => declared.startsWith('*'));
  return {
    exports: new Set([...namesOf(true), ...aliases]),
    members: namesOf(false),
    namespaces: new Set(modules.map(({ name }) => name)),
  };
}

export function suspectsIn(
  { document, prose, blocks }: Page,
  { exports, members, namespaces }: DeprecatedNames,
): Suspect[] {
  if (exports.size + members.size === 0) return [];
  const notes = prose.filter(({ text }) => SAYS_DEPRECATED.test(text));
  const pageName = /([^/]+?)(?:\/index)?\.\w+$/.exec(document.file)?.[1]!.replaceAll('-', '').toLowerCase();

  return blocks.flatMap(({ sample, lines, headings }) => {
    if (
      sample.kind !== 'code' ||
      notes.some((note) => headings[0] === note.headings[0] || headings.some(({ line }) => line === note.line))
    )
      return [];
    const isExempt = (name: string): boolean =>
      name.toLowerCase() === pageName ||
      headings.some((heading) => subjectOf(heading)?.name === name) ||
      notes.some(({ text }) => text.match(NAME)?.includes(name));
    const code = withoutText(withoutImports(textOf(lines))).split('\n');
    return lines.flatMap((line, index) =>
      [...code[index]!.matchAll(NAME)].flatMap(({ 0: name, index: start }): Suspect[] => {
        if (!exports.has(name) && !members.has(name)) return [];
        const [before, after] = [code[index]!.slice(0, start), code[index]!.slice(start + name.length)];
        const receiver = /([\w$]*)\??\.$/.exec(before.slice(-40))?.[1];
        const isKey = /(?:^|[{,])\s*$/.test(before) && /^\s*(?:[:,}]|\(.*\{\s*$|$)/.test(after);
        const isAttribute = /^(?:=['"{\s]|\s*\/?>)/.test(after) && before.endsWith(' ');
        const mayBeMember = receiver === undefined ? isKey || isAttribute : !namespaces.has(receiver);
        if (!exports.has(name) && !mayBeMember) return [];
        if (isExempt(name) || [line, lines[index - 1]].some((each) => each && SAYS_DEPRECATED.test(each.text)))
          return [];
        return [{ document: document.file, sample: sample.id, name, place: placeOf(line, start) }];
      }),
    );
  });
}
