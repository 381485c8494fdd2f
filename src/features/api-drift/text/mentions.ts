// Finds the places where a page means one of some names of the library.
import type { Place } from '../../../base/problem.js';
import { placeOf, textOf } from '../../../core/documents/lines.js';
import type { Line } from '../../../core/documents/types.js';
import { bindingsIn, declaredIn, isDistinctive, isPlatformName, NAME, withoutText } from './names.js';
import { codeSpansIn, subjectOf, type CodeBlock, type Page, type ProseLine } from './page.js';

export interface Mention {
  name: string;
  /** The name before its dot or its `#`. */
  receiver: string | undefined;
  place: Place;
  /** It is in an import from the library. */
  isImported?: boolean;
  /** The file has it at that place as it is, so it can be rewritten. */
  isVerbatim: boolean;
}

/** The names to look for. */
export interface Vocabulary {
  has(name: string): boolean;
  isExport(name: string): boolean;
  isPackage(specifier: string): boolean;
}

/** What the code of a page, or of one block, shows about whose a name is. */
interface Scope {
  declared: Set<string>;
  fromLibrary: Set<string>;
  fromElsewhere: Set<string>;
}

export function mentionsIn(page: Page, vocabulary: Vocabulary): Mention[] {
  const scope = scopeOf(page.code, vocabulary);
  return [
    ...page.prose.flatMap((line) => inProse(line, scope, vocabulary)),
    ...page.blocks.flatMap((block) => inBlock(block, scope, vocabulary)),
  ];
}

function scopeOf(code: string, vocabulary: Vocabulary): Scope {
  const scope: Scope = { declared: declaredIn(code), fromLibrary: new Set(), fromElsewhere: new Set() };
  for (const { local, imported, specifier } of bindingsIn(code)) {
    if (vocabulary.isPackage(specifier)) scope.fromLibrary.add(local).add(imported);
    // A relative import may be the library's source, or a file of the reader's that passes it on.
    else if (!specifier.startsWith('.')) scope.fromElsewhere.add(local).add(imported);
  }
  return scope;
}

function* candidatesIn(
  line: Line,
  vocabulary: Vocabulary,
): Generator<{ mention: Mention; start: number; end: number }> {
  for (const { 0: name, index: start } of line.text.matchAll(NAME)) {
    if (!vocabulary.has(name)) continue;
    const end = start + name.length;
    const before = line.text.slice(Math.max(0, start - 60), start);
    // Part of a path, of a file's name or of a hyphenated word.
    if (
      /(?:\w-|[\w.~]\/)$/.test(before) ||
      /^(?:-\w|\.(?:[cm]?[jt]sx?|mdx?|json)\b)/.test(line.text.slice(end, end + 6))
    )
      continue;
    const receiver = /([\w$]*)(?:\.prototype)?(?:\??(?<!\.)\.|(?<=\w)#)$/.exec(
      before.slice(before.search(/[\w$.?#]*$/)),
    )?.[1];
    yield { mention: { name, receiver, place: placeOf(line, start), isVerbatim: !line.isAltered }, start, end };
  }
}

function inProse(line: ProseLine, scope: Scope, vocabulary: Vocabulary): Mention[] {
  const spans = codeSpansIn(line.text);
  const [heading] = line.headings;
  const subject = heading?.line === line.line ? subjectOf(heading)?.name : undefined;
  return [...candidatesIn(line, vocabulary)].flatMap(({ mention, start, end }) => {
    const { name, receiver } = mention;
    if (scope.fromElsewhere.has(receiver || name) && !scope.fromLibrary.has(receiver || name)) return [];
    const isExport = vocabulary.isExport(name);
    if (
      isExport &&
      !receiver &&
      scope.declared.has(name) &&
      !scope.fromLibrary.has(name) &&
      !isSubject(line.headings, name)
    )
      return [];
    const span = spans.find(({ offset, text }) => offset <= start && end <= offset + text.length);
    // In running text, `GitHub` and `WebSocket` are just words.
    if (isDistinctive(name)) return span || name === subject || /^\p{Ll}/u.test(name) ? mention : [];
    const isCalled = line.text[end] === '(';
    if (!span && !(name === subject && isCalled)) return [];
    if (receiver && (scope.fromLibrary.has(receiver) || vocabulary.isExport(receiver))) return mention;
    if (isPlatformName(name) || (receiver && isPlatformName(receiver)))
      return scope.fromLibrary.has(name) && !receiver ? mention : [];
    return isCalled || (isExport && span?.text === name) ? mention : [];
  });
}

function inBlock({ lines, headings }: CodeBlock, page: Scope, vocabulary: Vocabulary): Mention[] {
  const code = textOf(lines);
  const bare = withoutText(code);
  const bareLines = bare.split('\n');
  const block = scopeOf(code, vocabulary);
  const scopeFor = (name: string): Scope =>
    [block.declared, block.fromLibrary, block.fromElsewhere].some((names) => names.has(name)) ? block : page;
  const isForeign = (name: string): boolean =>
    !scopeFor(name).fromLibrary.has(name) && scopeFor(name).fromElsewhere.has(name);

  return lines.flatMap((line, index) =>
    [...candidatesIn(line, vocabulary)].flatMap(({ mention, start, end }) => {
      const { name, receiver } = mention;
      const isCode = bareLines[index]!.startsWith(name, start);
      const next = /\S/.exec(line.text.slice(end))?.[0];
      const scope = scopeFor(name);
      if (receiver === undefined && isCode && scope.fromLibrary.has(name) && next !== ':')
        return { ...mention, isImported: block.fromLibrary.has(name) };
      if (isForeign(receiver || name) || definesMember(bare, name)) return [];
      if (receiver === undefined && next !== ':' && scope.declared.has(name) && !isSubject(headings, name)) return [];
      if (isDistinctive(name)) return mention;
      if (!isCode) return [];
      if (receiver && page.fromLibrary.has(receiver)) return mention;
      if (next !== '(' || isPlatformName(name)) return [];
      // A plain word that is called on a value of the page's own may be anything.
      const isMeant =
        receiver === undefined
          ? vocabulary.isExport(name)
          : !!receiver && !page.declared.has(receiver) && !isPlatformName(receiver);
      return isMeant ? mention : [];
    }),
  );
}

function isSubject(headings: CodeBlock['headings'], name: string): boolean {
  return headings.some((heading) => subjectOf(heading)?.name === name);
}

/** Whether code gives a member to a class or a type that extends nothing, or to an object from which it then reads it. */
function definesMember(code: string, name: string): boolean {
  const escaped = name.replaceAll('$', '\\$');
  const holders = /\b(?:class [\w$]+|(?:interface ([\w$]+)|type ([\w$]+) =)|(?:const|let|var) ([\w$]+) =) \{/g;
  const member = new RegExp(
    String.raw`(?:^|[,;\n])\s*(?:(?:async|static|readonly|private|public|get) )*${escaped}\s*[?:(=,]`,
  );
  for (const { 0: opening, 1: face, 2: alias, 3: variable, index } of code.matchAll(holders)) {
    let [body, depth] = ['', 1];
    for (let at = index + opening.length; at < code.length && depth > 0; at++) {
      if (depth === 1) body += code[at];
      depth += '{(['.includes(code[at]!) ? 1 : '})]'.includes(code[at]!) ? -1 : 0;
    }
    if (!member.test(body)) continue;
    // A type that nothing uses is a copy of the library's.
    const holder = variable ? `${variable}.${name}` : (face ?? alias);
    if (holder === undefined || code.split(holder).length > (variable ? 1 : 2)) return true;
  }
  return false;
}
