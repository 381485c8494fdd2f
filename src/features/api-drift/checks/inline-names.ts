// `api-mismatch` in inline code: a member that its named owner lacks, and a slip of a library name.
import { distance } from 'fastest-levenshtein';
import { problem, replaceName, type Place, type Problem } from '../../../base/problem.js';
import { nearest } from '../../../base/suggest.js';
import { placeOf } from '../../../core/documents/lines.js';
import type { Api } from '../declarations/api.js';
import type { Declaration } from '../declarations/types.js';
import { bindingsIn, declaredIn, isDistinctive, isPlatformName, NAME } from '../text/names.js';
import { codeSpansIn, type Page } from '../text/page.js';

const REFERENCE = /^(?:(?:new|await) )?[.@]?(?:([\w$]+)(?:\.prototype)?[.#])?([A-Za-z_$][\w$]*)(\(.*\))?;?$/d;
const FILE_ENDING = /^(?:[cm]?[jt]sx?|json|mdx?|html|css|vue|svelte|ya?ml|com|org|io|dev|net)$/;
const DENIES = /\b(no|not|never|instead of|unlike|removed|deprecated|planned|propos\w+)\b|n't\b/i;
const MIN_SLIP_LENGTH = 7;
const MAX_LISTED_MEMBERS = 8;

export function checkInlineNames({ prose, code }: Page, api: Api): Problem[] {
  const bindings = bindingsIn(code);
  const entryPoints = api.packages.flatMap((each) => each.entryPoints);
  const foreign = bindings.filter(({ specifier }) => !api.isPackage(specifier));
  const ownNames = new Set([...declaredIn(code), ...foreign.map(({ local }) => local)]);
  const inCode = new Set(code.match(NAME));

  return prose.flatMap((line) =>
    codeSpansIn(line.text).flatMap(({ text, offset }) => {
      const found = REFERENCE.exec(text);
      if (!found) return [];
      const [, receiver, name, call] = found as unknown as [string, string | undefined, string, string | undefined];
      const place = placeOf(line, offset + found.indices![2]![0]);
      const modules = bindings.filter(
        (each) => each.local === receiver && each.imported === '*' && api.isPackage(each.specifier),
      );
      const exportsOfModules = modules.map(
        ({ specifier }) => entryPoints.find((each) => each.specifier === specifier)?.exports,
      );
      if (exportsOfModules.some((exports) => !exports || exports.some((each) => each.name === name))) return [];
      const owner = receiver && !isPlatformName(receiver) ? ownerOf(receiver, !!call, ownNames, api) : undefined;
      if (owner) {
        const { members, isOpen } = api.shapeOf(holdersNamed(owner, api).map(({ type }) => type));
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
      // What the page's code uses is the page's own, or the compiler's to judge.
      return inCode.has(name) || (receiver && ownNames.has(receiver) && !owner) ? [] : (slipOf(name, place, api) ?? []);
    }),
  );
}

/** The declarations that a receiver may stand for: its own export, and the class of which it names an instance. */
export function holdersNamed(receiver: string, api: Api): Declaration[] {
  return [...new Set([receiver, receiver[0]!.toUpperCase() + receiver.slice(1)])].flatMap((each) => api.exported(each));
}

function isDefaultExport(owner: string, { packages }: Api): boolean {
  const exports = packages.flatMap(({ entryPoints }) => entryPoints.flatMap((each) => each.exports));
  return exports.some(({ name, declared }) => name === 'default' && declared === owner);
}

/** The export that a receiver names. In a call, `queryClient` stands for a `QueryClient`. */
function ownerOf(receiver: string, isCall: boolean, ownNames: Set<string>, api: Api): string | undefined {
  const declarations = api.exported(receiver);
  // `form.name` is about what `form()` gives or takes, and not about that function.
  if (declarations.length > 0) {
    const isFunction = api.expand(declarations.map(({ type }) => type)).some(({ kind }) => kind === 'function');
    return isFunction || ownNames.has(receiver) ? undefined : receiver;
  }
  const type = receiver[0]!.toUpperCase() + receiver.slice(1);
  const isClass = api.exported(type).some(({ text }) => /^(abstract )?class /.test(text));
  return isCall && isClass && isDistinctive(receiver) && !ownNames.has(type) ? type : undefined;
}

/** The problem of a name that is none of `members`, which it lists. */
export function missingMember(owner: string, name: string, members: Declaration[], place: Place): Problem {
  const names = [...new Set(members.map((member) => member.name))].filter(Boolean);
  const likely = nearest(name, names);
  const slips = names.filter((each) => isSlip(name, each));
  const real = likely
    ? `Did you mean \`${likely}\`? The library declares: ${members.find((member) => member.name === likely)!.text}`
    : `It has: ${names.slice(0, MAX_LISTED_MEMBERS).join(', ')}${names.length > MAX_LISTED_MEMBERS ? ', …' : ''}`;
  return problem(
    'api-mismatch',
    place,
    `\`${owner}\` has no \`${name}\`.\n${real}\nCorrect the name, or take it out.`,
    {
      endColumn: place.column + name.length,
      ...(slips.length === 1 &&
        name.length >= MIN_SLIP_LENGTH && { correction: replaceName(name, slips[0]!, [place]) }),
    },
  );
}

function slipOf(name: string, place: Place, api: Api): Problem | undefined {
  if (name.length < MIN_SLIP_LENGTH || api.words.has(name) || !isDistinctive(name)) return undefined;
  // `queryClient` is an instance of `QueryClient`, so the first letter is never the slip.
  const candidates = [...api.names.keys()].filter(
    (each) => each[0] === name[0] && isDistinctive(each) && isSlip(name, each),
  );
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
