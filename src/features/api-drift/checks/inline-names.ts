// `api-mismatch` in inline code or a heading: a member that its named owner lacks, and a slip of a library name.
import { distance } from 'fastest-levenshtein';
import { problem, replaceName, type Place, type Problem } from '../../../base/problem.js';
import { nearest } from '../../../base/suggest.js';
import { onlyNearest } from '../../../core/checks/corrections/spelling.js';
import { blank, placeOf } from '../../../core/documents/lines.js';
import type { Api } from '../declarations/api.js';
import type { Declaration, TypeOutline } from '../declarations/types.js';
import { bindingsIn, declaredIn, isDistinctive, isPlatformName, NAME } from '../text/names.js';
import { codeSpansIn, type CodeSpan, type Page, type ProseLine } from '../text/page.js';

/** A name, maybe qualified, and maybe written as a call, a generic type, an element or a key. */
const REFERENCE =
  /^(?:(?:new|await) )?[.@<]?(?:([\w$]+)(?:\.prototype)?[.#])?([A-Za-z_$][\w$]*)(?:\(.*\)|<.*>|\??:(?: .*)?|(?: .*)?\/?>)?;?$/d;
const FILE_ENDING = /^(?:[cm]?[jt]sx?|json|mdx?|html|css|vue|svelte|ya?ml|com|org|io|dev|net)$/;
const DENIES = /\b(no|not|never|instead of|unlike|removed|deprecated|planned|propos\w+)\b|n't\b/i;
const MIN_SLIP_LENGTH = 7;
/** Where the page has the right name too. */
const MIN_NEARBY_SLIP_LENGTH = 6;
const MAX_LISTED_MEMBERS = 8;

export function checkInlineNames({ prose, code }: Page, api: Api): Problem[] {
  const bindings = bindingsIn(code);
  const entryPoints = api.packages.flatMap((each) => each.entryPoints);
  const foreign = bindings.filter(({ specifier }) => !api.isPackage(specifier));
  const ownNames = new Set([...declaredIn(code), ...foreign.map(({ local }) => local)]);
  const inCode = new Set(code.match(NAME));

  const onPage = new Set([...inCode, ...prose.flatMap(({ text }) => text.match(NAME) ?? [])]);

  return prose.flatMap((line) =>
    [...codeSpansIn(line.text), ...namesInHeading(line)].flatMap(({ text, offset }) => {
      const found = REFERENCE.exec(text);
      if (!found) return [];
      const [, receiver, name] = found as unknown as [string, string | undefined, string];
      const place = placeOf(line, offset + found.indices![2]![0]);
      const modules = bindings.filter(
        (each) => each.local === receiver && each.imported === '*' && api.isPackage(each.specifier),
      );
      const exportsOfModules = modules.map(
        ({ specifier }) => entryPoints.find((each) => each.specifier === specifier)?.exports,
      );
      if (exportsOfModules.some((exports) => !exports || exports.some((each) => each.name === name))) return [];
      const owner = receiver && !isPlatformName(receiver) ? ownerOf(receiver, ownNames, api) : undefined;
      if (owner) {
        const { members, isOpen } = api.shapeOf(
          (api.exported(owner).length > 0 ? holdersNamed(owner, api) : api.named(owner)).map(({ type }) => type),
        );
        // CommonJS hangs the other exports on the main class.
        if (api.exported(name).length > 0 && isDefaultExport(owner, api)) return [];
        const isThere =
          members.some((member) => member.name === name) || name in Function.prototype || name === 'prototype';
        if (
          isThere ||
          FILE_ENDING.test(name) ||
          DENIES.test(
            line.text
              .slice(0, offset)
              .split(/[.;:] /)
              .at(-1)!,
          )
        )
          return [];
        if (!isOpen && members.some((member) => member.name)) return missingMember(owner, name, members, place);
      }
      if (receiver && !owner && !inCode.has(receiver) && api.names.has(name)) {
        const slip = slipOf(receiver, placeOf(line, offset + found.indices![1]![0]), onPage, api);
        if (slip) return slip;
      }
      // What the page's code uses is the page's own, or the compiler's to judge.
      return inCode.has(name) || (receiver && ownNames.has(receiver) && !owner)
        ? []
        : (slipOf(name, place, onPage, api) ?? []);
    }),
  );
}

/** Headings often name the API without inline code. Among other words, a name must look like one, and be no plural. */
function namesInHeading({ text, line, headings }: ProseLine): CodeSpan[] {
  if (headings[0]!.line !== line) return [];
  const bare = text.replace(/`[^`]*`|<[^<>]*>/g, blank);
  const words = [...bare.matchAll(/(?<![\w$./@-])(?:[\w$]+\.)?[\w$]+(?![\w$./-])/g)];
  return words
    .filter(([word]) => /^[a-z]/.test(word) && (words.length === 1 || (isDistinctive(word) && !word.endsWith('s'))))
    .map(({ 0: word, index }) => ({ text: word, offset: index }));
}

/** The declarations that a receiver may stand for: its own export, and the class of which it names an instance. */
export function holdersNamed(receiver: string, api: Api): Declaration[] {
  return [...new Set([receiver, receiver[0]!.toUpperCase() + receiver.slice(1)])].flatMap((each) => api.exported(each));
}

function isDefaultExport(owner: string, { packages }: Api): boolean {
  const exports = packages.flatMap(({ entryPoints }) => entryPoints.flatMap((each) => each.exports));
  return exports.some(({ name, declared }) => name === 'default' && declared === owner);
}

/** The export or the member that a receiver names. `queryClient` stands for a `QueryClient`. */
function ownerOf(receiver: string, ownNames: Set<string>, api: Api): string | undefined {
  const declarations = api.exported(receiver);
  // `form.name` is about what `form()` gives or takes, and not about that function.
  if (declarations.length > 0) {
    const isFunction = api.expand(declarations.map(({ type }) => type)).some(({ kind }) => kind === 'function');
    return isFunction || ownNames.has(receiver) ? undefined : receiver;
  }
  const type = receiver[0]!.toUpperCase() + receiver.slice(1);
  const isClass = api.exported(type).some(({ text }) => /^(abstract )?class /.test(text));
  if (!isDistinctive(receiver) || ownNames.has(type)) return undefined;
  if (isClass) return type;
  const parts = api.expand(api.named(receiver).map((each) => each.type));
  const isObject = parts.some(({ kind }) => kind === 'object') && parts.every(isObjectOrAbsent);
  return isObject && !ownNames.has(receiver) ? receiver : undefined;
}

function isObjectOrAbsent(type: TypeOutline): boolean {
  return type.kind === 'object' || (type.kind === 'keyword' && ['undefined', 'null'].includes(type.name));
}

/** The problem of a name that is none of `members`, which it lists. */
export function missingMember(owner: string, name: string, members: Declaration[], place: Place): Problem {
  const names = [...new Set(members.map((member) => member.name))].filter(Boolean);
  const likely = nearest(name, names);
  const slips = names.filter((each) => isSlip(name, each));
  const isCertain = slips.length === 1 && name.length >= MIN_SLIP_LENGTH && onlyNearest(name, names) === slips[0];
  const real = likely
    ? `Did you mean \`${likely}\`? The library declares: ${members.find((member) => member.name === likely)!.text}`
    : `It has: ${names.slice(0, MAX_LISTED_MEMBERS).join(', ')}${names.length > MAX_LISTED_MEMBERS ? ', …' : ''}`;
  return problem(
    'api-mismatch',
    place,
    `\`${owner}\` has no \`${name}\`.\n${real}\nCorrect the name, or take it out.`,
    {
      endColumn: place.column + name.length,
      ...(isCertain && { correction: replaceName(name, slips[0]!, [place]) }),
    },
  );
}

function slipOf(name: string, place: Place, onPage: Set<string>, api: Api): Problem | undefined {
  if (name.length < MIN_NEARBY_SLIP_LENGTH || api.words.has(name) || isPlatformName(name)) return undefined;
  // A short name or a plain word may be anything, unless the page has the right name too.
  const isStrong = name.length >= MIN_SLIP_LENGTH && isDistinctive(name);
  const isCandidate = (each: string): boolean =>
    isStrong ? isDistinctive(each) : onPage.has(each) && (isDistinctive(each) || /^\p{Lu}\p{Ll}{7}/u.test(each));
  // `queryClient` is an instance of `QueryClient`, so the first letter is never the slip.
  const instances = [...onPage].filter(
    (each) => each[0] === name[0] && !api.names.has(each) && holdersNamed(each, api).length > 0,
  );
  const candidates = [...api.names.keys(), ...instances].filter(
    (each) =>
      each[0] === name[0] &&
      isSlip(name, each) &&
      each !== name &&
      isCandidate(each) &&
      (isStrong || (name.toLowerCase() !== each.toLowerCase() && name !== `${each}s`)),
  );
  if (candidates.length > 0 && holdersNamed(name, api).length > 0) return undefined;
  const [meant] = candidates;
  if (meant === undefined) return undefined;
  const message = [
    `The library has no \`${name}\`. Did you mean ${candidates.map((each) => `\`${each}\``).join(' or ')}?`,
    ...api
      .named(meant)
      .slice(0, 1)
      .map(({ text }) => `The library declares: ${text}`),
    'Correct the name.',
  ];
  return problem('api-mismatch', place, message.join('\n'), {
    endColumn: place.column + name.length,
    ...(candidates.length === 1 && { correction: replaceName(name, meant, [place]) }),
  });
}

/** They differ in case, in one letter, or by two letters that changed places. A number or a type's plural is meant. */
function isSlip(written: string, real: string): boolean {
  if (
    Math.abs(written.length - real.length) > 1 ||
    written.replace(/[\d$]/g, '') === real.replace(/[\d$]/g, '') ||
    written.includes('_') !== real.includes('_')
  )
    return false;
  if (written === `${real}s` && /^[A-Z]/.test(real)) return false;
  const [a, b] = [written.toLowerCase(), real.toLowerCase()];
  const edits = distance(a, b);
  const at = [...a].findIndex((letter, index) => letter !== b[index]);
  return edits <= 1 || (edits === 2 && a.length === b.length && a[at] === b[at + 1] && a[at + 1] === b[at]);
}
