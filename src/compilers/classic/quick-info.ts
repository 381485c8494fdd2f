import path from 'node:path/posix';
import type ts from 'typescript';
import { describeDeclaration, identifiersIn, spanOf } from '../syntax.js';
import type { Declaration, Hover } from '../types.js';
import type { Sample } from './sample.js';

type Info = Pick<Hover, 'text' | 'docs' | 'tags'>;

/** What an editor shows for a node. `maximumLength` is ignored before TypeScript 5.9. */
export function quickInfo({ ts, service }: Sample, node: ts.Node, maximumLength?: number): Info | undefined {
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

export function hoversOf(sample: Sample): Hover[] {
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

function declarationOf({ ts, checker, workspace, unit }: Sample, node: ts.Node): Declaration | undefined {
  const { parent } = node;
  let symbol = checker.getSymbolAtLocation(node);
  if (ts.isShorthandPropertyAssignment(parent)) {
    symbol = checker.getShorthandAssignmentValueSymbol(parent);
  } else if (ts.isPropertyAssignment(parent) && parent.name === node) {
    // A key in an options object means the property of the type that is expected there.
    const expected = checker.getContextualType(parent.parent)?.getNonNullableType();
    const name = (node as ts.Identifier).text;
    symbol = (expected?.isUnion() ? expected.types : [expected]).map((type) => type?.getProperty(name)).find(Boolean);
  }
  if (symbol && symbol.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
  const declaration = symbol?.valueDeclaration ?? symbol?.declarations?.[0];
  const file = declaration?.getSourceFile().fileName;
  if (!declaration || !file || workspace.isLib(file) || unit.layout.paths.includes(file)) return undefined;
  return describeDeclaration(ts, declaration, path.relative(workspace.root, file));
}
