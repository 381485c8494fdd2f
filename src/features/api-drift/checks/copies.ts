// `api-mismatch` in a signature or a type that a page copies from the library, in a block or in a heading.
import { problem, type Place, type Problem } from '../../../base/problem.js';
import { placeOf, slicer, textOf } from '../../../core/documents/lines.js';
import { WRAPPERS, type Api } from '../declarations/api.js';
import { contradicts, offersMore, signatureFault } from '../declarations/compare.js';
import { outlineModule } from '../declarations/outline-module.js';
import type { Declaration, TypeOutline } from '../declarations/types.js';
import { isDistinctive, withoutText } from '../text/names.js';
import { plainText, subjectOf, type CodeBlock, type Page } from '../text/page.js';
import { holdersNamed, missingMember } from './inline-names.js';

/** Around a method's signature, this makes it parse. */
const HOLDER = 'interface _ {';

export function checkCopies({ blocks, prose }: Page, api: Api): Problem[] {
  const inHeadings = prose.flatMap((line) => {
    const [heading] = line.headings;
    const subject = heading?.line === line.line ? subjectOf(heading) : undefined;
    if (!subject || (subject.owner === undefined && api.exported(subject.name).length === 0)) return [];
    const text = plainText(line.text);
    const signature = text.slice(text.indexOf(subject.name, subject.owner?.length));
    const real = realDeclarations(subject, api);
    if (real.length === 0 || !/^[\w$]+(<.*>)?\(/.test(signature)) return [];
    const [copy] = membersOf(outlineModule(`${HOLDER}${signature}}`, 'copy.d.ts')?.declarations[0]?.type);
    return copy ? checkSignature(copy, real, placeOf(line, Math.max(0, line.text.indexOf(subject.name))), api) : [];
  });
  return [...inHeadings, ...blocks.flatMap((block) => checkBlock(block, api))];
}

/** The declarations that a heading's subject stands for. */
export function realDeclarations(
  { owner, name }: { owner?: string | undefined; name: string },
  api: Api,
): Declaration[] {
  if (owner === undefined) return api.named(name);
  const holders = holdersNamed(owner, api);
  return api.shapeOf(holders.map(({ type }) => type)).members.filter((member) => member.name === name);
}

function checkBlock({ sample, lines, headings }: CodeBlock, api: Api): Problem[] {
  if (sample.kind !== 'code') return [];
  const code = textOf(lines);
  const bare = withoutText(code);
  const subjects = headings.flatMap((heading) => subjectOf(heading) ?? []);
  const slice = slicer(lines);
  const placeAt = (offset: number): Place => placeOf(slice(offset, offset)[0]!);

  const method = /^\s*([\w$]+)(?:<.*>)?\([^]*\): /.exec(bare)?.[1];
  const subject = subjects.find(({ name }) => name === method);
  if (subject) {
    const copies = membersOf(outlineModule(`${HOLDER}${code}\n}`, 'copy.d.ts')?.declarations[0]?.type);
    return copies
      .filter(({ name }) => name === method)
      .flatMap((copy) =>
        checkSignature(copy, realDeclarations(subject, api), placeAt(copy.start - HOLDER.length), api),
      );
  }

  const declared: string[] =
    bare.match(/(?<=^(?:export )?(?:declare )?(?:interface|type|(?:async )?function) )[\w$]+/gm) ?? [];
  if (!declared.some((name) => api.exported(name).length > 0)) return [];
  const copies = outlineModule(code, 'copy.ts')?.declarations ?? [];
  const ownNames = new Set(copies.map(({ name }) => name));
  // In a block of types alone, a distinctive name is the library's even under another heading.
  const isListing = !/^(?:export )?(?:const|let|class|import|declare module)\b|\breturn\b/m.test(bare);
  return copies.flatMap((copy) => {
    const real = api.exported(copy.name);
    const isSubject = subjects.some(({ name }) => name === copy.name);
    if (real.length === 0 || !declared.includes(copy.name)) return [];
    const place = placeAt(copy.start);
    const visible = withoutOwnTypes(copy, ownNames);
    if (/^(async )?function/.test(copy.text)) {
      // One with a body shows how it might be written.
      return isSubject && !/\breturn\b|\)(: [^{}\n]+)? \{\s*\n/.test(bare)
        ? checkSignature(visible, real, place, api)
        : [];
    }
    if (!isSubject && !(isListing && isDistinctive(copy.name))) return [];
    if (/\bdeclare (module|global)\b/.test(bare)) return [];
    const members = membersOf(visible.type);
    const { members: realMembers } = api.shapeOf(real.map(({ type }) => type));
    // With few members in common, it is the reader's own type of the same name.
    const common = members.filter(({ name }) => realMembers.some((member) => member.name === name)).length;
    if (members.length > 0 && (common === 0 || (!isSubject && common * 2 < members.length))) return [];
    return checkDeclaration(visible, real, placeAt, api);
  });
}

/** Compares a copy with the real declarations, and so on with each member that it spells out, however deep. */
function checkDeclaration(
  copy: Declaration,
  real: Declaration[],
  placeAt: (offset: number) => Place,
  api: Api,
): Problem[] {
  const checkMembers = (stated: TypeOutline, types: TypeOutline[]): Problem[] => {
    const shape = api.shapeOf(types);
    return membersOf(stated).flatMap((member) => {
      const namesakes = shape.members.filter(({ name }) => name === member.name);
      if (namesakes.length > 0) return checkDeclaration(member, namesakes, placeAt, api);
      if (shape.isOpen || shape.members.length === 0) return [];
      return missingMember(copy.name, member.name, shape.members, placeAt(member.start));
    });
  };
  const { type } = copy;
  const own = checkType(copy, real, placeAt(copy.start), api);
  if (own.length > 0) return own;
  if (type.kind !== 'function')
    return checkMembers(
      type,
      real.map((each) => each.type),
    );
  const signatures = api.signaturesOf(real) ?? [];
  // Docs may leave out a parameter, so any of the real ones may be meant.
  const parameters = signatures.flatMap((each) => each.parameters);
  return [
    ...type.parameters.flatMap((stated) => {
      const namesakes = parameters.filter(({ name }) => name === stated.name);
      return checkMembers(
        stated.type,
        (namesakes.length > 0 ? namesakes : parameters).map((each) => each.type),
      );
    }),
    ...checkMembers(
      type.returns,
      signatures.map(({ returns }) => returns),
    ),
  ];
}

/** The named members that a type spells out. */
function membersOf(type: TypeOutline | undefined): Declaration[] {
  if (type?.kind === 'intersection' || type?.kind === 'union') return type.parts.flatMap(membersOf);
  if (type?.kind === 'reference' && WRAPPERS.has(type.name)) return membersOf(type.parts[0]);
  return type?.kind === 'object' ? type.members.filter(({ name }) => name) : [];
}

/** A type that the block declares is not the library's type of that name. */
function withoutOwnTypes(copy: Declaration, ownNames: Set<string>): Declaration {
  return JSON.parse(JSON.stringify(copy), (_key, value: TypeOutline) =>
    value?.kind === 'reference' && ownNames.has(value.name) ? { kind: 'unknown', parts: [] } : value,
  ) as Declaration;
}

/** Compares a stated type with the real ones. A function's parameters count too. */
export function checkType(
  copy: Pick<Declaration, 'name' | 'type'>,
  real: Declaration[],
  place: Place,
  api: Api,
): Problem[] {
  const types = real.map(({ type }) => type);
  // Options that exclude each other are `never` in all but one part of a union.
  const shown = real.find(({ type }) => type.kind !== 'keyword' || type.name !== 'never') ?? real[0]!;
  if (contradicts(copy.type, types, api) || offersMore(copy.type, types, api))
    return [mismatch(copy.name, 'has another type', shown.text, place)];
  return checkSignature(copy, real, place, api);
}

function checkSignature(
  { name, type }: Pick<Declaration, 'name' | 'type'>,
  real: Declaration[],
  place: Place,
  api: Api,
): Problem[] {
  const signatures = api.signaturesOf(real) ?? [];
  if (type.kind !== 'function' || signatures.length === 0) return [];
  const faults = signatures.map((signature) => signatureFault(type, signature, api));
  return faults.every(Boolean) ? [mismatch(name, faults[0]!, signatures[0]!.text, place)] : [];
}

function mismatch(name: string, fault: string, real: string, place: Place): Problem {
  const message = `In the library, \`${name}\` ${fault}.\nThe library declares: ${real}\nCorrect the docs to match.`;
  return problem('api-mismatch', place, message, { endColumn: place.column + name.length });
}
