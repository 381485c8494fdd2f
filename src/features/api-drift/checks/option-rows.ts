// `api-mismatch` in a table or a list of options, under a heading that names what they belong to.
import type { Problem } from '../../../base/problem.js';
import { placeOf } from '../../../core/documents/lines.js';
import type { Api, Shape } from '../declarations/api.js';
import { contradicts } from '../declarations/compare.js';
import { outlineModule } from '../declarations/outline-module.js';
import { UNKNOWN } from '../declarations/outline-types.js';
import type { Declaration, TypeOutline } from '../declarations/types.js';
import { bindingsIn, isDistinctive } from '../text/names.js';
import { subjectOf, type Page } from '../text/page.js';
import { rowGroupsIn, type Row } from '../text/rows.js';
import { checkType, realDeclarations } from './copies.js';
import { missingMember } from './inline-names.js';

/** How many names may lie between a function and its options, as through aliases and base types. */
const MAX_DEPTH = 6;
const MIN_ROWS_WITHOUT_SUBJECT = 3;
/** A type that has this share of some rows' names is what they are about. */
const MOST = 0.75;

export function checkOptionRows(page: Page, api: Api): Problem[] {
  const imported = new Set(
    bindingsIn(page.code)
      .filter(({ specifier }) => api.isPackage(specifier))
      .map((each) => each.imported),
  );
  return rowGroupsIn(page).flatMap((rows) => {
    const { headings } = rows[0]!.line;
    const subjects = headings
      .flatMap((heading) => subjectOf(heading) ?? [])
      .map((subject) => ({ name: subject.name, real: realDeclarations(subject, api) }))
      .filter(({ real }) => real.length > 0);
    const nested = subjects[0] ? checkNestedRows(rows, subjects[0].real, api) : [];
    for (const { name, real } of subjects) {
      const problems = checkRows(rows, name, real, api);
      if (problems) return [...problems, ...nested];
    }
    if (rows.length < MIN_ROWS_WITHOUT_SUBJECT) return nested;
    // Under a heading such as "Options", the rows may fit just one of the functions that the page imports.
    const functions = headings.some(({ text }) => /\b(options|props)\b/i.test(text)) ? [...imported] : [];
    const fitting = functions.map((name) => checkRows(rows, name, api.exported(name), api)).filter(Boolean);
    return [...(fitting.length === 1 ? fitting[0]! : checkByNames(rows, api)), ...nested];
  });
}

/** A row with a type, nested in the item of a parameter, is a member of that parameter. */
function checkNestedRows(rows: Row[], real: Declaration[], api: Api): Problem[] {
  const parameters = (api.signaturesOf(real) ?? []).flatMap((signature) => signature.parameters);
  return rows.flatMap((row) => {
    // One that is destructured has no name.
    const types = parameters.filter(({ name }) => name === row.under || !name).map(({ type }) => type);
    if (
      row.parent ||
      !parameters.some(({ name }) => name === row.under) ||
      !typeOf(row) ||
      api.expand(types).some(({ kind }) => kind === 'function')
    )
      return [];
    const shape = api.shapeOf(types);
    return shape.members.length > 0 ? checkMember(row, row.under!, [shape], api) : [];
  });
}

/** With no heading to say so, rows that give types are about the exported types that have most of their names. */
function checkByNames(all: Row[], api: Api): Problem[] {
  const rows = all.filter((row) => !row.parent && !row.under && typeOf(row));
  const distinctive = rows.filter(({ name }) => isDistinctive(name) && api.names.has(name));
  if (rows.length < MIN_ROWS_WITHOUT_SUBJECT || distinctive.length < 2) return [];
  const owners = new Set(distinctive.flatMap(({ name }) => api.names.get(name)!.map(({ owner }) => owner)));
  const shapes = [...owners]
    .filter((owner) => api.exported(owner).length > 0)
    .map((owner) => ({ owner, ...api.shapeOf(api.exported(owner).map(({ type }) => type)) }));
  const holders = holdersOfMost(rows, shapes);
  if (holders.length === 0) return [];
  // They may be about a type that extends these.
  const isElsewhere = ({ name }: Row): boolean => api.words.has(name) && !holders.some((each) => has(each, name));
  return rows.flatMap((row) => (isElsewhere(row) ? [] : checkMember(row, holders[0]!.owner, holders, api)));
}

function checkMember(row: Row, owner: string, holders: Shape[], api: Api): Problem[] {
  const members = holders.flatMap((each) => each.members);
  const real = members.filter(({ name }) => name === row.name);
  if (real.length > 0) return checkTypeOf(row, real, api);
  if (holders.length === 0 || holders.some(({ isOpen }) => isOpen)) return [];
  return [missingMember(owner, row.name, members, placeOf(row.line, row.offset))];
}

function checkTypeOf(row: Row, real: Declaration[], api: Api): Problem[] {
  const type = typeOf(row);
  if (!type) return [];
  // A method's row may give the type of its result.
  const results = (api.signaturesOf(real) ?? []).map(({ returns }) => returns);
  if (type.kind !== 'function' && results.length > 0 && !contradicts(type, results, api)) return [];
  return checkType({ name: row.name, type }, real, placeOf(row.line, row.offset), api);
}

/** `undefined` if the rows are not about these declarations. */
function checkRows(rows: Row[], owner: string, real: Declaration[], api: Api): Problem[] | undefined {
  if (real.length === 0) return undefined;
  const members = api.membersWithin(real, MAX_DEPTH);
  const signatures = real.flatMap((each) => api.signaturesOf([each]) ?? []);
  const parameters = signatures.flatMap(({ parameters: all, text }) =>
    all.map(({ name, type, isRest }, index) => ({ name, type: isRest ? UNKNOWN : type, text, start: 0, index })),
  );
  const parametersOf = (row: Row): Declaration[] => {
    const named = row.parent ? [] : parameters.filter(({ name }) => name === row.name);
    // A union may give what all overloads take in one position, under whatever name.
    const isUnion = named.length > 0 && typeOf(row)?.kind === 'union';
    return isUnion
      ? [...named, ...parameters.filter(({ index }) => named.some((each) => each.index === index))]
      : named;
  };
  const namesakes = (among: Declaration[], row: Row): Declaration[] => among.filter(({ name }) => name === row.name);
  const isParameter = (row: Row): boolean => !row.parent && namesakes(parameters, row).length > 0;
  const known = rows.filter((row) => isParameter(row) || namesakes(members, row).length > 0);
  // Under a type's own heading, a table is about that type. A function's may be about anything.
  const shape = api.shapeOf(real.map(({ type }) => type));
  const isClosedType =
    signatures.length === 0 && !shape.isOpen && known.some((row) => namesakes(shape.members, row).length > 0);
  if (known.length * 2 < rows.length + (isClosedType ? 0 : 1)) return undefined;

  const options = known.filter((row) => !isParameter(row));
  // Docs name parameters as they like, so only a row among options can have a wrong name.
  const listsOptions = options.length * 2 > known.length;
  const types = signatures.flatMap((each) => [...each.parameters.map(({ type }) => type), each.returns]);
  const direct = [shape, ...types.map((type) => api.shapeOf([type]))];
  const closest = options.length > 1 ? holdersOfMost(options, direct) : [];
  /** The subject, its parameters and its results, or else the members within them, that have the listed options. */
  const holdersOf = (row: Row): Shape[] => {
    if (isClosedType) return [shape];
    const best = holdersOfMost(options, direct);
    if (best.length > 0) return best;
    // Plain words with no types fit some type deep in the library by chance.
    const deep = row.type !== undefined || isDistinctive(row.name) ? members : [];
    const within = holdersOfMost(
      options,
      deep.map(({ type }) => api.shapeOf([type])),
    );
    return within.length > 0 ? within : direct.filter((each) => options.some(({ name }) => has(each, name)));
  };
  return rows.flatMap((row) => {
    if (known.includes(row)) {
      const isDirect = !row.parent && !row.under && closest.some((each) => has(each, row.name));
      // It may be inherited from another package, and then a namesake deep in the library is not meant.
      if (!isDirect && !isParameter(row) && closest.some(({ isOpen }) => isOpen)) return [];
      const among = isDirect ? closest.flatMap((each) => each.members) : members;
      return checkTypeOf(row, [...parametersOf(row), ...namesakes(among, row)], api);
    }
    const isOption = row.parent ? parameters.some(({ name }) => name === row.parent) : listsOptions;
    // The library may have it by a way that only the checker can follow.
    const isAbsent = isClosedType || !api.words.has(row.name);
    const holdsOthers = rows.some(({ parent }) => parent === row.name);
    // Without a type, a nested item is a remark on the one above it.
    const isRemark = row.under !== undefined && row.type === undefined;
    return !isOption || !isAbsent || holdsOthers || isRemark ? [] : checkMember(row, owner, holdersOf(row), api);
  });
}

function has({ members }: Shape, name: string): boolean {
  return members.some((member) => member.name === name);
}

/** Those that have the most of the rows' names, if that is most of them. */
function holdersOfMost<Holder extends Shape>(rows: Row[], shapes: Holder[]): Holder[] {
  const counts = shapes.map((shape) => rows.filter(({ name }) => has(shape, name)).length);
  const most = Math.max(1, Math.ceil(rows.length * MOST), ...new Set(counts));
  return shapes.filter((_, index) => counts[index] === most);
}

/** `undefined` if it gives no type, as with "a list of names". A default value may follow the type. */
function typeOf({ type }: Row): TypeOutline | undefined {
  if (type === undefined) return undefined;
  // Docs seldom put brackets around a function in a union.
  const forms = [type, type.replace(/ = [^=]+$/, ''), type.replace(/(?<=\| *)\([^()]*\) => .*$/, '($&)')];
  for (const written of new Set(forms)) {
    const declarations = outlineModule(`type _ = ${written}`, 'row.d.ts')?.declarations;
    if (declarations?.length === 1 && declarations[0]!.text.length >= written.length) return declarations[0]!.type;
  }
  return undefined;
}
