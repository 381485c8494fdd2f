// `api-mismatch` in a table or a list of options, under a heading that names what they belong to.
import type { Problem } from '../../../base/problem.js';
import { placeOf } from '../../../core/documents/lines.js';
import type { Api, Shape, Signature } from '../declarations/api.js';
import { contradicts } from '../declarations/compare.js';
import { outlineModule } from '../declarations/outline-module.js';
import type { Declaration, TypeOutline } from '../declarations/types.js';
import { bindingsIn } from '../text/names.js';
import { subjectOf, type Page } from '../text/page.js';
import { rowGroupsIn, type Row } from '../text/rows.js';
import { checkType, realDeclarations } from './copies.js';
import { missingMember } from './inline-names.js';

/** How many names may lie between a function and its options, as through aliases and base types. */
const MAX_DEPTH = 6;
const MIN_ROWS_WITHOUT_SUBJECT = 3;

export function checkOptionRows(page: Page, api: Api): Problem[] {
  const imported = new Set(
    bindingsIn(page.code)
      .filter(({ specifier }) => api.isPackage(specifier))
      .map((each) => each.imported),
  );
  return rowGroupsIn(page).flatMap((rows) => {
    for (const subject of rows[0]!.line.headings.flatMap((heading) => subjectOf(heading) ?? [])) {
      const problems = checkRows(rows, subject.name, realDeclarations(subject, api), api);
      if (problems) return problems;
    }
    // Under a heading such as "Options", the rows may fit just one of the functions that the page imports.
    if (
      rows.length < MIN_ROWS_WITHOUT_SUBJECT ||
      !rows[0]!.line.headings.some(({ text }) => /\b(options|props)\b/i.test(text))
    )
      return [];
    const fitting = [...imported].map((name) => checkRows(rows, name, api.exported(name), api)).filter(Boolean);
    return fitting.length === 1 ? fitting[0]! : [];
  });
}

/** `undefined` if the rows are not about these declarations. */
function checkRows(rows: Row[], owner: string, real: Declaration[], api: Api): Problem[] | undefined {
  if (real.length === 0) return undefined;
  const members = api.membersWithin(real, MAX_DEPTH);
  const signatures = real.flatMap((each) => api.signaturesOf([each]) ?? []);
  const parameters = signatures.flatMap(({ parameters: all, text }) =>
    all.map(({ name, type, isRest }): Declaration => ({
      name,
      type: isRest ? { kind: 'unknown', parts: [] } : type,
      text,
      start: 0,
    })),
  );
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
  return rows.flatMap((row) => {
    const place = placeOf(row.line, row.offset);
    if (known.includes(row)) {
      const type = row.type === undefined ? undefined : typeOf(row.type);
      const candidates = [...(row.parent ? [] : namesakes(parameters, row)), ...namesakes(members, row)];
      // A method's row may give the type of its result.
      const results = (api.signaturesOf(candidates) ?? []).map(({ returns }) => returns);
      if (type && type.kind !== 'function' && results.length > 0 && !contradicts(type, results, api)) return [];
      return type ? checkType({ name: row.name, type }, candidates, place, api) : [];
    }
    const isOption = row.parent ? parameters.some(({ name }) => name === row.parent) : listsOptions;
    // The library may have it by a way that only the checker can follow.
    const isAbsent = isClosedType || !api.words.has(row.name);
    const holdsOthers = rows.some(({ parent }) => parent === row.name);
    if (!isOption || !isAbsent || holdsOthers) return [];
    const holders = isClosedType ? [shape] : holdersOf(options, signatures, shape, api);
    if (holders.length === 0 || holders.some(({ isOpen }) => isOpen)) return [];
    return missingMember(
      owner,
      row.name,
      holders.flatMap((each) => each.members),
      place,
    );
  });
}

/** The subject, its parameters and its results, where they have some of the listed options. */
function holdersOf(options: Row[], signatures: Signature[], own: Shape, api: Api): Shape[] {
  const types = signatures.flatMap(({ parameters, returns }) => [...parameters.map(({ type }) => type), returns]);
  return [own, ...types.map((type) => api.shapeOf([type]))].filter(({ members }) =>
    members.some(({ name }) => options.some((row) => row.name === name)),
  );
}

/** `undefined` if it is no type, as with "a list of names". */
function typeOf(written: string): TypeOutline | undefined {
  const declarations = outlineModule(`type _ = ${written}`, 'row.d.ts')?.declarations;
  return declarations?.length === 1 && declarations[0]!.text.length >= written.length
    ? declarations[0]!.type
    : undefined;
}
