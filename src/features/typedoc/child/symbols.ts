// TypeDoc's reflections as plain symbols.
import fs from 'node:fs';
import { ContainerReflection, ReferenceReflection, ReflectionKind } from 'typedoc';
import type { DeclarationReflection, ProjectReflection, Reflection } from 'typedoc';
import type { Router, SignatureReflection } from 'typedoc';
import ts from 'typescript';
import { relativeTo } from '../../../base/paths.js';
import { describeDeclaration } from '../../../core/compilers/syntax.js';
import { exampleKey } from '../example-key.js';
import type { ApiImport, ApiNote, ApiSignature, ApiSymbol, Example, SymbolTable, TypedocJob } from '../types.js';
import { callSignaturesOf } from './call-signatures.js';
import { declarationCode, linked, mark, markReferences, patchTypeLiteralPrinter, signatureCode } from './code.js';
import { Comments } from './comments.js';
import { examplesOf } from './examples.js';
import { callbackOf, fieldsOf, partsOf } from './nested.js';
import { isBuilt, type ReflectionOrigin, type Origins } from './origins.js';

export async function symbolsOf(
  project: ProjectReflection,
  router: Router,
  origins: Origins,
  { typedocId, base }: TypedocJob,
): Promise<Pick<SymbolTable, 'symbols' | 'examples' | 'unexportedTypes'>> {
  const ids = identify(project, router, typedocId);
  /** What is nested in a type has no symbol, and leads to the one that holds it. */
  const urlOf = (target: Reflection): string =>
    ids.has(target) || (target.isSignature() && ids.has(target.parent) && router.hasUrl(target))
      ? base + router.getFullUrl(target)
      : urlOf(target.parent ?? project);
  const { typeLinks, importPaths } = origins;
  for (const reflection of ids.keys()) {
    if (!(reflection instanceof ReferenceReflection)) typeLinks.addPage(reflection, urlOf(reflection));
  }
  markReferences(urlOf, (reference) => typeLinks.targetOfReference(reference));
  patchTypeLiteralPrinter();

  const comments = new Comments(project, urlOf);

  const notesOf = (named: [Reflection, string][]): ApiNote[] =>
    named
      .filter(([part]) => part.isParameter() || comments.markdown(part.comment?.summary) !== '')
      .map(([part, name]) => ({
        name,
        type: linked(part.isParameter() || part.isDeclaration() ? (part.type?.toString() ?? '') : ''),
        optional: part.flags.isOptional,
        isRest: part.flags.isRest,
        description: comments.markdown(part.comment?.summary),
      }));

  const signatureOf = (signature: SignatureReflection, owner: DeclarationReflection): ApiSignature => ({
    code: linked(signatureCode(signature, owner)),
    anchor: router.hasUrl(signature) ? (router.getAnchor(signature) ?? null) : null,
    comment: comments.of(signature.comment),
    parameters: (signature.parameters ?? []).map(({ name, type, flags, defaultValue, comment }) => ({
      name,
      type: linked(type?.toString() ?? 'any'),
      isRest: flags.isRest,
      optional: flags.isOptional || defaultValue !== undefined,
      defaultValue: defaultValue ?? null,
      description: comments.markdown(comment?.summary),
    })),
    notes: notesOf(partsOf(signature)),
  });

  /** A constant whose type is written as one function says it all in its declaration. */
  const callsOf = (reflection: Reflection, origin: ReflectionOrigin | undefined): ApiSignature[] => {
    if (!reflection.isDeclaration() || !reflection.kindOf(ReflectionKind.Variable)) return [];
    const node = origin?.nodes.find(
      (each) => ts.isVariableDeclaration(each) || ts.isExportAssignment(each) || ts.isBindingElement(each),
    );
    const checker = node && origin!.checkerOf(node);
    if (!checker || callbackOf(reflection.type)) return [];
    return callSignaturesOf(reflection.name, node, checker, typeLinks.targetOf);
  };

  /** What a namespace holds is reached through the import of that namespace. */
  const importOf = (reflection: Reflection): ApiImport | null => {
    if (!reflection.parent?.kindOf(ReflectionKind.SomeModule | ReflectionKind.Project)) return null;
    const own = importPaths.ofExport(origins.of(reflection)?.nodes ?? []);
    return own ?? (reflection.parent.kindOf(ReflectionKind.Namespace) ? importOf(reflection.parent) : null);
  };

  const examples = new Map<string, Example>();
  const examplesFor = async (
    reflection: Reflection,
    qualifiedName: string,
    origin: ReflectionOrigin,
  ): Promise<Example[]> => {
    // An inherited member may come from a base that is not exported, but also from another package's built files.
    const isInherited = reflection.isDeclaration() && !!reflection.inheritedFrom;
    if (isInherited && isBuilt(origin.nodes) && !isBuilt(origins.of(reflection.parent!)?.nodes ?? [])) return [];
    const found = await examplesOf(qualifiedName, origin);
    for (const example of found) {
      const key = exampleKey(example.opening);
      if (!isInherited || !examples.has(key)) examples.set(key, example);
    }
    return found;
  };

  const symbolOf = async (reflection: Reflection, id: string, qualifiedName: string): Promise<ApiSymbol> => {
    const declaration = reflection.isDeclaration() ? reflection : undefined;
    const target = reflection instanceof ReferenceReflection ? reflection.tryGetTargetReflectionDeep() : undefined;
    const origin = target ? undefined : origins.of(reflection);
    const callback = callbackOf(declaration?.type);
    const written = [reflection, callback, ...(declaration?.getAllSignatures() ?? [])].map((each) => each?.comment);
    const text = reflection.isDocument() ? reflection.content : (reflection as ProjectReflection).readme;
    const comment =
      comments.of(reflection.comment, callback?.comment) ??
      (text?.length ? { summary: comments.markdown(text), tags: [] } : null);
    const signatures = declaration?.getAllSignatures().map((each) => signatureOf(each, declaration)) ?? [];
    const tagged = (name: string, from = comment): string | undefined =>
      from?.tags.find((tag) => tag.name === name)?.text;
    const reasons = signatures.map((each) => tagged('deprecated', each.comment));
    const stated = tagged('defaultValue') ?? tagged('default');
    const initial = declaration?.defaultValue === '...' ? undefined : declaration?.defaultValue;
    const type = declaration?.type ?? declaration?.getSignature?.type;
    const declarations = (origin?.nodes ?? []).map((node) => describe(node));
    const source = declaration?.sources?.[0];
    const nodes = reflection.kindOf(ReflectionKind.Module) ? (origin?.nodes ?? []) : [];
    const importPath = nodes.some(hasModuleName) ? undefined : importPaths.ofModule(nodes);
    return {
      id,
      typedocId,
      name: reflection.name,
      ...(importPath && { importPath }),
      import: importOf(reflection),
      qualifiedName,
      kind: ReflectionKind[reflection.kind],
      group: groupOf(reflection),
      url: urlOf(reflection),
      parent: (reflection.parent && ids.get(reflection.parent)) ?? null,
      members: childrenOf(reflection).flatMap((child) => ids.get(child) ?? []),
      fields: [],
      aliasOf: (target && ids.get(target)) ?? null,
      isStatic: reflection.flags.isStatic,
      isOptional: reflection.flags.isOptional,
      code: linked(
        target ? `export { ${mark(target.name, urlOf(target))} }` : declaration ? declarationCode(declaration) : '',
      ),
      type: linked(type?.toString() ?? ''),
      value: stated?.replace(/^`+(?:\w*\n)?|\n?`+$/g, '') ?? initial ?? (type?.type === 'literal' ? `${type}` : null),
      signatures,
      callSignatures: callsOf(reflection, origin),
      comment,
      isReadme: !reflection.comment && !reflection.isDocument() && !!text?.length,
      notes: notesOf(declaration ? partsOf(declaration) : []),
      examples: comments.examples(written, origin ? await examplesFor(reflection, qualifiedName, origin) : []),
      deprecated: tagged('deprecated') ?? (reasons.includes(undefined) ? undefined : reasons[0]) ?? null,
      inheritedFrom: declaration?.inheritedFrom ? inheritedFrom(declaration, urlOf) : null,
      source: source
        ? { file: declarations[0]?.file ?? source.fileName, line: source.line, url: source.url ?? null }
        : null,
      declarations: origin ? declarations : recordedDeclarations(reflection),
    };
  };

  const symbols: ApiSymbol[] = [];
  for (const [reflection, id] of ids) {
    const symbol = await symbolOf(reflection, id, qualifiedNameOf(reflection));
    // A variable's own fields are members, and have theirs.
    const nested = reflection.isDeclaration() && symbol.members.length === 0 ? fieldsOf(reflection.type) : [];
    for (const [field, path] of nested) {
      const described = await symbolOf(field, id, [symbol.qualifiedName, ...path].join('.'));
      symbol.fields.push({ ...described, name: path.join('.') });
    }
    symbols.push(symbol);
  }
  return { symbols, examples: [...examples.values()], unexportedTypes: typeLinks.unexportedTypes() };
}

/** Whether a file's first comments name it, as in `@module Shapes`. */
function hasModuleName(node: ts.Node): boolean {
  const { text } = node.getSourceFile();
  return /@module[ \t]+[^\s*]/.test(text.slice(0, node.getStart()));
}

/** Ids come from names, since TypeDoc's own numbers shift with every edit. */
function identify(project: ProjectReflection, router: Router, typedocId: string): Map<Reflection, string> {
  const ids = new Map<Reflection, string>();
  const taken = new Set<string>();
  const visit = (reflection: Reflection): void => {
    if (!router.hasUrl(reflection)) return;
    const kind = (reflection.flags.isStatic ? 'Static' : '') + ReflectionKind[reflection.kind];
    let id = `${typedocId}:${kind}:${qualifiedNameOf(reflection)}`;
    while (taken.has(id)) id += "'";
    taken.add(id);
    ids.set(reflection, id);
    childrenOf(reflection).forEach(visit);
  };
  visit(project);
  return ids;
}

function childrenOf(reflection: Reflection): Reflection[] {
  const own = reflection instanceof ContainerReflection ? reflection.childrenIncludingDocuments : undefined;
  const type = reflection.isDeclaration() && reflection.kindOf(ReflectionKind.Variable) ? reflection.type : undefined;
  const nested = type?.type === 'reflection' ? type.declaration.children : undefined;
  return own ?? nested ?? (reflection.isDocument() ? reflection.children : undefined) ?? [];
}

function qualifiedNameOf(reflection: Reflection): string {
  const { parent, name } = reflection;
  if (!parent || parent.isProject()) return name;
  return reflection.kindOf(ReflectionKind.TypeLiteral) ? qualifiedNameOf(parent) : `${qualifiedNameOf(parent)}.${name}`;
}

function groupOf(reflection: Reflection): string {
  const groups = reflection.parent instanceof ContainerReflection ? reflection.parent.groups : undefined;
  const group = groups?.find(({ children }) => (children as Reflection[]).includes(reflection));
  return group?.title ?? ReflectionKind.pluralString(reflection.kind);
}

function inheritedFrom(
  { inheritedFrom }: DeclarationReflection,
  urlOf: (target: Reflection) => string,
): ApiSymbol['code'] {
  const { name, reflection } = inheritedFrom!;
  return [{ text: name, ...(reflection && { url: urlOf(reflection) }) }];
}

const realFiles = new Map<string, string>();

function describe(node: ts.Declaration): ApiSymbol['declarations'][number] {
  const { fileName } = node.getSourceFile();
  if (!realFiles.has(fileName)) realFiles.set(fileName, relativeTo('.', fs.realpathSync(fileName)));
  const { line, ...declaration } = describeDeclaration(ts, node, realFiles.get(fileName)!);
  return declaration;
}

/** A project read from JSON has no syntax, but it names each symbol's package and file. */
function recordedDeclarations(reflection: Reflection): ApiSymbol['declarations'] {
  const id =
    reflection instanceof ReferenceReflection ? undefined : reflection.project.getSymbolIdFromReflection(reflection);
  if (!id?.qualifiedName) return [];
  const path = id.qualifiedName.split('.').filter((name) => !/^__(type|object)$/.test(name));
  return [
    { file: id.packagePath, package: id.packageName, path, ...(reflection.flags.isStatic && { isStatic: true }) },
  ];
}
