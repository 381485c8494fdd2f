// The library's declarations, and those that documents copy, as plain data.

/** A type as it is written. Nothing is evaluated: what would need the checker is `unknown`. */
export type TypeOutline =
  | { kind: 'keyword'; name: string }
  | { kind: 'literal'; value: string }
  | { kind: 'reference'; name: string; parts: TypeOutline[] }
  | { kind: 'array' | 'union' | 'intersection'; parts: TypeOutline[] }
  /** `argument` is the index of the type argument that it stands for. With `hasKeysOf`, it maps the keys of that type. */
  | { kind: 'unknown'; parts: TypeOutline[]; argument?: number; hasKeysOf?: TypeOutline }
  | { kind: 'object'; members: Declaration[]; isOpen?: boolean }
  | { kind: 'function'; parameters: Parameter[]; returns: TypeOutline };

export interface Parameter {
  name: string;
  type: TypeOutline;
  isRest?: boolean;
}

/** A top-level declaration or a member. Each overload is one. A call signature or a constructor has no name. */
export interface Declaration {
  name: string;
  type: TypeOutline;
  /** On one line, shortened, and without a body. */
  text: string;
  /** Where its name is in the code that was read. */
  start: number;
  isDeprecated?: boolean;
}

/** A name that another module supplies. `*` is the module as a whole. */
export interface ImportedName {
  specifier: string;
  name: string;
}

export interface ModuleOutline {
  declarations: Declaration[];
  imports: Map<string, ImportedName>;
  /** By exported name: a local name, or another module's. */
  exports: Map<string, string | ImportedName>;
  /** The specifiers of `export *`. */
  stars: string[];
  /** The specifiers of imports that bind no name, and of `import()` types. */
  others: string[];
  /** The names in lists of exports that have a `@deprecated` tag of their own. */
  deprecatedAliases: string[];
}

export interface Export {
  name: string;
  /** The name under which it is declared. */
  declared: string;
  /** The same for every export of one declaration. */
  id: string;
}

export interface PackageOutline {
  name: string;
  /** Those whose types were found. With `isPattern`, a pattern of `exports` offers it, maybe by accident. */
  entryPoints: { specifier: string; isPattern: boolean; exports: Export[] }[];
}

export interface LibraryOutline {
  packages: PackageOutline[];
  declarations: Declaration[];
  /** Every word of its files' code, strings included. */
  words: string[];
  /** The words of the files that do not parse, and of JSDoc types. Any of them may be a name. */
  unreadWords: string[];
  deprecatedAliases: string[];
}
