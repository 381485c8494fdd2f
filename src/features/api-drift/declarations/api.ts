// Answers questions about the library's outline. A name stands for every declaration that has it, so an answer may
// allow too much, and never too little.
import { groupBy } from '../../../base/group-by.js';
import { UNKNOWN } from './outline-types.js';
import type { Declaration, LibraryOutline, PackageOutline, TypeOutline } from './types.js';

export interface Shape {
  members: Declaration[];
  /** It may have members that are not listed. */
  isOpen: boolean;
}

/** An export, or a member of one. */
export interface PublicName {
  packageName: string;
  /** The declaration that holds a member, however deep. Empty for an export. */
  owner: string;
  name: string;
  declarations: Declaration[];
}

export type Signature = Extract<TypeOutline, { kind: 'function' }> & { text: string };

/** These have no member that their first argument lacks, and change no member's kind. */
export const WRAPPERS = new Set(['Partial', 'Required', 'Readonly', 'Omit', 'Pick', 'NonNullable', 'NoInfer']);
/** A generic type that refers to itself may never end. Beyond these, the rest of it is unknown. */
const MAX_PARTS = 500;
const MAX_MAPPINGS = 3;

export class Api {
  readonly packages: PackageOutline[];
  readonly words: Set<string>;
  /** By name, the exports and then the members that a reader can reach from them. */
  readonly names: Map<string, PublicName[]>;
  readonly unreadWords: Set<string>;
  private readonly declared: Map<string, Declaration[]>;

  constructor({ packages, declarations, words, unreadWords }: LibraryOutline) {
    this.packages = packages;
    this.words = new Set(words);
    this.unreadWords = new Set(unreadWords);
    this.declared = groupBy(declarations, ({ name }) => name);
    const all = [
      ...packages.flatMap((each) => this.exportsOf(each)),
      ...packages.flatMap((each) => this.membersIn(each)),
    ];
    this.names = groupBy(all, ({ name }) => name);
  }

  /** Whether the library has this name, or may have it in code that was not understood. */
  mayHave(name: string): boolean {
    return this.names.has(name) || this.unreadWords.has(name);
  }

  isPackage(specifier: string): boolean {
    return this.packages.some(({ name }) => specifier === name || specifier.startsWith(`${name}/`));
  }

  declarationsOf(name: string): Declaration[] {
    return this.declared.get(name) ?? [];
  }

  /** The declarations of an export. */
  exported(name: string): Declaration[] {
    return [...new Set(this.names.get(name)?.flatMap(({ owner, declarations }) => (owner ? [] : declarations)))];
  }

  /** The declarations of an export, or else of the members with that name. */
  named(name: string): Declaration[] {
    const exported = this.exported(name);
    return exported.length > 0 ? exported : (this.names.get(name) ?? []).flatMap(({ declarations }) => declarations);
  }

  /** The members of any of some types, inherited ones too. */
  shapeOf(types: TypeOutline[]): Shape {
    const shape: Shape = { members: [], isOpen: false };
    for (const type of this.expand(types)) {
      if (type.kind === 'object') shape.members.push(...type.members);
      if (type.kind === 'object' ? type.isOpen : ['unknown', 'reference', 'array'].includes(type.kind))
        shape.isOpen = true;
    }
    return shape;
  }

  /** Every way to call some declarations. `undefined` if there may be others. */
  signaturesOf(declarations: Declaration[]): Signature[] | undefined {
    const signatures: Signature[] = [];
    for (const { type, text } of declarations) {
      for (const part of this.expand([type])) {
        if (part.kind === 'unknown' || part.kind === 'reference') return undefined;
        if (part.kind === 'function') signatures.push({ ...part, text });
        if (part.kind !== 'object') continue;
        for (const member of part.members)
          if (!member.name && member.type.kind === 'function') signatures.push({ ...member.type, text: member.text });
      }
    }
    return signatures;
  }

  /** The parts of some types, through unions, intersections and names. A reference that is left is not the library's. */
  expand(types: TypeOutline[], mappings = 0): TypeOutline[] {
    const queue = new Set(types);
    const parts: TypeOutline[] = [];
    for (const type of queue) {
      if (queue.size > MAX_PARTS + types.length) return [...parts, UNKNOWN];
      const inner = this.partsOf(type);
      if (inner) for (const each of inner) queue.add(each);
      else if (type.kind === 'unknown' && type.hasKeysOf && mappings < MAX_MAPPINGS)
        parts.push(...this.expand([type.hasKeysOf], mappings + 1).map(keysOnly));
      else parts.push(type);
    }
    return parts;
  }

  /** The members within some declarations: in their parameters, results and members, through `depth` names. */
  membersWithin(declarations: Declaration[], depth: number): Declaration[] {
    const members: Declaration[] = [];
    const seen = new Set(declarations);
    for (let level = [...seen], left = depth; left >= 0 && level.length > 0; left--) {
      const names = new Set<string>();
      for (const { type } of level) walk(type, (member) => members.push(member), names);
      level = [...names].flatMap((name) => this.declarationsOf(name)).filter((each) => !seen.has(each));
      for (const each of level) seen.add(each);
    }
    return members;
  }

  private partsOf(type: TypeOutline): TypeOutline[] | undefined {
    if (type.kind === 'union' || type.kind === 'intersection') return type.parts;
    if (type.kind !== 'reference') return undefined;
    const declarations = this.declarationsOf(type.name);
    if (declarations.length > 0) return declarations.map((each) => withArguments(each.type, type.parts));
    return WRAPPERS.has(type.name) && type.parts.length > 0 ? type.parts.slice(0, 1) : undefined;
  }

  private exportsOf({ name: packageName, entryPoints }: PackageOutline): PublicName[] {
    const all = entryPoints.flatMap(({ exports }) => exports);
    // Readers know a default export by the name that it is declared with.
    const byName = groupBy(all, ({ name, declared }) => (name === 'default' ? declared : name));
    return [...byName].flatMap(([name, exports]) => {
      const declarations = [...new Set(exports.map(({ declared }) => declared))].flatMap((each) =>
        this.declarationsOf(each),
      );
      return name === 'default' ? [] : { packageName, owner: '', name, declarations };
    });
  }

  private membersIn({ name: packageName, entryPoints }: PackageOutline): PublicName[] {
    const owners = new Set(entryPoints.flatMap(({ exports }) => exports.map(({ declared }) => declared)));
    const found: PublicName[] = [];
    for (const owner of owners) {
      const members: Declaration[] = [];
      for (const { type } of this.declarationsOf(owner)) walk(type, (member) => members.push(member), owners);
      // A module that is exported whole has no name of its own, so its members count as exports.
      const isModule = owner.startsWith('*');
      for (const [name, declarations] of groupBy(members, ({ name }) => name))
        if (name) found.push({ packageName, owner: isModule ? '' : owner, name, declarations });
    }
    return found;
  }
}

/** Fills in the type arguments that decide which members a type has. Those within its members stay unknown. */
function withArguments(type: TypeOutline, given: TypeOutline[]): TypeOutline {
  if (given.length === 0 || !('parts' in type)) return type;
  if (type.kind !== 'unknown') {
    const parts = type.parts.map((part) => withArguments(part, given));
    return parts.every((part, index) => part === type.parts[index]) ? type : { ...type, parts };
  }
  if (type.hasKeysOf) return { ...type, hasKeysOf: withArguments(type.hasKeysOf, given) };
  return given[type.argument ?? -1] ?? type;
}

function keysOnly(type: TypeOutline): TypeOutline {
  return type.kind === 'object'
    ? { ...type, members: type.members.map((member) => ({ ...member, type: UNKNOWN })) }
    : UNKNOWN;
}

/** Visits the members that a type spells out, and adds the names that it refers to. */
function walk(type: TypeOutline, visit: (member: Declaration) => void, names: Set<string>): void {
  if (type.kind === 'reference') names.add(type.name);
  if ('parts' in type) for (const part of type.parts) walk(part, visit, names);
  if (type.kind === 'function')
    for (const each of [...type.parameters.map((parameter) => parameter.type), type.returns]) walk(each, visit, names);
  if (type.kind !== 'object') return;
  for (const member of type.members) {
    visit(member);
    walk(member.type, visit, names);
  }
}
