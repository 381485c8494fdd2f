import path from 'node:path/posix';
import type ts from 'typescript';
import { describeDeclaration, identifiersIn, spanOf } from '../../syntax.js';
import type { Declaration, Hover } from '../../types.js';
import type { SampleInProgram, SampleToQuery } from './sample.js';

type Info = Pick<Hover, 'text' | 'docs' | 'tags'>;

/** What an editor shows for a node. `maximumLength` is ignored before TypeScript 5.9. */
export function quickInfo({ ts, service }: SampleToQuery, node: ts.Node, maximumLength?: number): Info | undefined {
  const file = node.getSourceFile();
  const info = service.getQuickInfoAtPosition(file.fileName, node.getStart(file), maximumLength);
  if (!info?.displayParts?.length) return undefined;
  const docs = proseOf(info.documentation);
  const tags = info.tags?.map(({ name, text }): [string, string?] => (text ? [name, proseOf(text)] : [name]));
  return { text: ts.displayPartsToString(info.displayParts), ...(docs && { docs }), ...(tags?.length && { tags }) };
}

/** The compiler drops the space between a link's name and its label. */
function proseOf(parts: ts.SymbolDisplayPart[] = []): string {
  const isLabel = (index: number): boolean =>
    parts[index]!.kind === 'linkText' && parts[index - 1]?.kind === 'linkName';
  return parts.map(({ text }, index) => (isLabel(index) ? ` ${text}` : text)).join('');
}

export function hoversOf(sample: SampleInProgram): Hover[] {
  const { ts, files, unit } = sample;
  return files.flatMap((source, file) => {
    if (!source) return [];
    return identifiersIn(ts, source, unit.request.files[file]!.hovers).flatMap((node) => {
      const info = quickInfo(sample, node);
      if (!info) return [];
      const declaration = unit.request.declarations ? declarationOf(sample, node) : undefined;
      return [{ file, ...spanOf(node, source), ...info, ...(declaration && { declaration }) }];
    });
  });
}

function declarationOf(sample: SampleInProgram, node: ts.Node): Declaration | undefined {
  const { ts, checker, workspace, unit } = sample;
  for (let symbol of meaningsOf(sample, node)) {
    if (symbol && symbol.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
    const declaration = symbol?.valueDeclaration ?? symbol?.declarations?.[0];
    const file = declaration?.getSourceFile().fileName;
    if (!declaration || !file || workspace.isLib(file) || unit.layout.paths.includes(file)) continue;
    return describeDeclaration(ts, declaration, path.relative(workspace.root, file));
  }
  return undefined;
}

/** What an identifier stands for, the likeliest first. */
function meaningsOf({ ts, checker }: SampleInProgram, node: ts.Node): (ts.Symbol | undefined)[] {
  const { parent } = node;
  const propertyOf = (owner: ts.Type | undefined): (ts.Symbol | undefined)[] => {
    const type = owner?.getNonNullableType();
    return (type?.isUnion() ? type.types : [type]).map((each) => each?.getProperty((node as ts.Identifier).text));
  };
  if ((parent as ts.NamedDeclaration).name === node) {
    // A key in an options object means the property of the type that is expected there.
    if (ts.isObjectLiteralExpression(parent.parent)) {
      const expected = propertyOf(checker.getContextualType(parent.parent));
      return [checker.getShorthandAssignmentValueSymbol(parent), ...expected];
    }
    const isKey = ts.isBindingElement(parent) && !parent.propertyName && !parent.dotDotDotToken;
    if (isKey && ts.isObjectBindingPattern(parent.parent)) return propertyOf(checker.getTypeAtLocation(parent.parent));
  }
  return [checker.getSymbolAtLocation(node)];
}
