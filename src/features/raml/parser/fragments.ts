// A fragment may name the other types of the library that includes it, with or without `uses`. The parser finds neither,
// and takes that `uses` for a cycle. It does find them from a plain YAML file, which it reads as a part of the library.
import path from 'node:path';
import { isMap, isNode, isPair, parseDocument, visit, type Document, type Scalar } from 'yaml';

const FRAGMENT_HEADER = /^#%RAML 1\.0 +(DataType|Trait|ResourceType)\b/;
const LIBRARY_HEADER = /^#%RAML 1\.0 +Library\b/;
const INCLUDE = /(?<=!include\s+["']?)[^\s"',\]}]+/g;
const PROSE_OR_DATA = /^(description|displayName|usage|examples?|default|enum|pattern|uses)$/;
const PREFIX = /(?<![\w.-])([\w-]+)\.(?=\w)/g;

interface Replacement {
  start: number;
  end: number;
  text: string;
}

/** `texts` has the files that were read before this one. Every line of the result keeps its number. */
export function asPartOfLibrary(
  file: string,
  text: string,
  rootFile: string,
  texts: ReadonlyMap<string, string | undefined>,
): string {
  if (!FRAGMENT_HEADER.test(text)) return text;
  // In RAML, a path that starts with a slash starts from the root file's folder.
  const resolve = (from: string, written: string): string =>
    path.join(path.dirname(written.startsWith('/') ? rootFile : from), written);
  const includesFragment = (library: string): boolean => {
    const included = new Set([library]);
    for (const each of included) {
      for (const written of texts.get(each)?.match(INCLUDE) ?? []) included.add(resolve(each, written));
    }
    return included.has(file);
  };
  const [library, libraryText] =
    [...texts].find(([each, content = '']) => LIBRARY_HEADER.test(content) && includesFragment(each)) ?? [];
  if (!library || !libraryText) return text;

  const prefixInLibrary = new Map([
    ...usesOf(parse(libraryText)).map(([alias, used]) => [resolve(library, used), `${alias}.`] as const),
    [library, ''],
  ]);
  const document = parse(text);
  const prefixes = new Map(usesOf(document).map(([alias, used]) => [alias, prefixInLibrary.get(resolve(file, used))]));
  // Only as a fragment can it use a library that its own does not.
  if ([...prefixes.values()].includes(undefined)) return text;
  return [...removalOfUses(document, text), ...changesOfPrefix(document, text, prefixes)]
    .sort((a, b) => b.start - a.start)
    .reduce((rest, each) => rest.slice(0, each.start) + each.text + rest.slice(each.end), text)
    .replace(FRAGMENT_HEADER, '#');
}

function parse(text: string): Document {
  return parseDocument(text, { logLevel: 'silent' });
}

function usesOf(document: Document): [alias: string, file: string][] {
  const uses = document.get('uses', true);
  return isMap(uses) ? uses.items.map(({ key, value }) => [String(key), String(value)]) : [];
}

function removalOfUses({ contents }: Document, text: string): Replacement[] {
  const { key, value } = (isMap(contents) && contents.items.find((each) => String(each.key) === 'uses')) || {};
  if (!isNode(key) || !isNode(value)) return [];
  const [start, end] = [key.range![0], value.range![1]];
  return [{ start, end, text: text.slice(start, end).replace(/[^\n]/g, '') }];
}

function changesOfPrefix(document: Document, text: string, prefixes: Map<string, string | undefined>): Replacement[] {
  const changes: Replacement[] = [];
  visit(document, {
    Pair(_, { key }, ancestors) {
      // A property may have any name.
      const holder = ancestors.at(-2);
      const isProperty = isPair(holder) && String(holder.key) === 'properties';
      return !isProperty && PROSE_OR_DATA.test(String(key)) ? visit.SKIP : undefined;
    },
    Scalar(role, { range, tag }: Scalar) {
      const [start, end] = range!;
      const written = text.slice(start, end);
      // Of keys, only an annotation's names a declaration.
      if (tag === '!include' || (role === 'key' && !written.startsWith('('))) return;
      changes.push({ start, end, text: written.replace(PREFIX, (old, alias: string) => prefixes.get(alias) ?? old) });
    },
  });
  return changes;
}
