// How much a name says by itself.
import globals from 'globals';

export const NAME = /[\p{L}_$][\p{L}\p{N}_$]*/gu;

const BUILT_INS = [
  Object,
  Function,
  Array,
  String,
  Number,
  Promise,
  Map,
  Set,
  Date,
  RegExp,
  Error,
  JSON,
  Math,
  Reflect,
];
/** Members of the DOM, of fetch and of Node that samples often use. */
const COMMON_MEMBERS = `addEventListener removeEventListener dispatchEvent preventDefault stopPropagation querySelector
  querySelectorAll getElementById createElement appendChild innerHTML textContent className onClick onChange onSubmit onBlur
  getItem setItem removeItem searchParams statusText statusCode arrayBuffer formData setHeader readFile writeFile json text
  blob append abort close open send write read end pipe on off once emit log warn error info debug next listen focus`;

let platformNames: Set<string> | undefined;

/** Whether JavaScript, browsers or Node have a global or a well-known member of this name. */
export function isPlatformName(name: string): boolean {
  platformNames ??= new Set([
    ...[globals.builtin, globals.browser, globals.node].flatMap((each) => Object.keys(each)),
    ...BUILT_INS.flatMap((each) => [each, 'prototype' in each ? (each.prototype as object) : {}]).flatMap((each) =>
      Object.getOwnPropertyNames(each),
    ),
    ...COMMON_MEMBERS.split(/\s+/),
  ]);
  return platformNames.has(name);
}

/** Whether a name is made of several words, as `dropAnchor` and `MAX_SIZE` are, and is not the platform's. */
export function isDistinctive(name: string): boolean {
  return /[\p{Ll}\d]\p{Lu}|\p{Lu}{2}\p{Ll}{2}|[^_]_[^_]|^\$\w\w|^\p{Ll}\p{Lu}/u.test(name) && !isPlatformName(name);
}

/** The names that some code declares. Those that it destructures are members of something else, and are left out. */
export function declaredIn(code: string): Set<string> {
  return new Set(
    code.match(
      /(?<=\b(?:const|let|var|function\*?|class|interface|type|enum) +)[\p{L}_$][\p{L}\p{N}_$]*(?= *[=:(<{;]| +(?:extends|implements|of|in)\b)/gu,
    ),
  );
}

export interface Binding {
  local: string;
  /** `*` for the module as a whole. */
  imported: string;
  specifier: string;
}

const IMPORT =
  /\bimport\s+(?:type\s+)?((?:[\w$*, \t]*\{[^{}]*\}|[\w$*, \t]+?))\s*from\s*['"]([^'"\n]+)['"];?|\b(?:const|let|var) (\{[^{}]*\}|[\w$]+) = (?:require|await import)\(['"]([^'"\n]+)['"]\)/g;

/** What some code imports or requires. Patterns read this, since many blocks do not parse. */
export function bindingsIn(code: string): Binding[] {
  return [...code.matchAll(IMPORT)].flatMap(([, clause, from, pattern, required]) => {
    const specifier = (from ?? required)!;
    const [outside = '', inside = ''] = (clause ?? pattern)!.replace(/\/\/.*/g, '').split(/[{}]/);
    const split = (list: string): string[][] =>
      list.split(',').flatMap((each) =>
        each.trim()
          ? [
              each
                .trim()
                .replace(/^type\s+/, '')
                .split(/\s+as\s+|\s*:\s*/),
            ]
          : [],
      );
    return [
      ...split(outside).map(([first, alias]) => ({
        local: alias ?? first!,
        imported: alias || pattern ? '*' : 'default',
        specifier,
      })),
      ...split(inside).map(([imported, alias]) => ({ local: alias ?? imported!, imported: imported!, specifier })),
    ];
  });
}

export function withoutImports(code: string): string {
  return code.replace(IMPORT, (text) => text.replace(/[^\n]/g, ' '));
}

/** Blanks comments and quoted strings. */
export function withoutText(code: string): string {
  return code.replace(/(['"])(?:\\.|(?!\1)[^\\\n])*\1|(?<!:)\/\/.*|\/\*[^]*?\*\//g, (text) =>
    text.replace(/[^\n]/g, ' '),
  );
}
