// Answers a sample's questions about types and completions, with TypeScript 5 or 6.
import type ts from 'typescript';
import { isAliasInfo, nodeAt, spanOf, subjectOfLine, typeFormat, wordBefore } from '../../syntax.js';
import type { Answer, Probe } from '../../types.js';
import { quickInfo } from './quick-info.js';
import type { SampleInProgram } from './sample.js';

const NEVER_TRUNCATE = 1_000_000;

export function answer(sample: SampleInProgram, { kind, file, offset }: Probe): Answer | null {
  const { ts, checker } = sample;
  const source = sample.files[file];
  if (!source) return null;
  if (kind === 'completions') return completions(sample, source, offset);

  const node = (kind === 'line-type' ? subjectOfLine : nodeAt)(ts, source, offset);
  if (!node) return null;
  const span = spanOf(node, source);
  const type = checker.getTypeAtLocation(node);
  if (kind === 'line-type') return { ...span, text: print(sample, type, node, false) };
  if (kind === 'expanded-type') return { ...span, text: expand(sample, type, node) };

  const info = quickInfo(sample, node);
  if (!info) return null;
  const fullText = info.text.includes('...') ? quickInfo(sample, node, NEVER_TRUNCATE)?.text : undefined;
  const alone = print(sample, type, node, isAliasInfo(info.text));
  return { ...span, ...info, type: alone, ...(fullText && fullText !== info.text && { fullText }) };
}

function print({ ts, checker }: SampleInProgram, type: ts.Type, at: ts.Node, throughAlias: boolean): string {
  return checker.typeToString(type, at, typeFormat(ts, throughAlias));
}

/** A type with the members of its union, or its properties, spelt out. */
function expand(sample: SampleInProgram, type: ts.Type, at: ts.Node): string {
  const { ts, checker } = sample;
  if (type.isUnion() && !(type.flags & ts.TypeFlags.Boolean)) {
    const members = type.types.map((member) => {
      const text = expand(sample, member, at);
      return member.getCallSignatures().length > 0 && text.includes('=>') ? `(${text})` : text;
    });
    const isBoolean = members.includes('true') && members.includes('false');
    return members
      .flatMap((text) => (!isBoolean ? text : text === 'true' ? 'boolean' : text === 'false' ? [] : text))
      .join(' | ');
  }
  const parts = type.isIntersection() ? type.types : [type];
  const isRecord =
    parts.every((part) => part.flags & ts.TypeFlags.Object) &&
    !checker.isArrayLikeType(type) &&
    type.getCallSignatures().length + type.getConstructSignatures().length === 0;
  const text = print(sample, type, at, true);
  if (!isRecord || (text.startsWith('{') && !type.isIntersection())) return text;

  const indexes = checker.getIndexInfosOfType(type).map(({ keyType, type: value, isReadonly }) => {
    return `${isReadonly ? 'readonly ' : ''}[x: ${print(sample, keyType, at, false)}]: ${print(sample, value, at, false)}; `;
  });
  const properties = type.getProperties().map((property) => {
    const flags = property.valueDeclaration ? ts.getCombinedModifierFlags(property.valueDeclaration) : 0;
    const name = `${checker.symbolToString(property)}${property.flags & ts.SymbolFlags.Optional ? '?' : ''}`;
    const value = print(sample, checker.getTypeOfSymbol(property), at, false);
    return `${flags & ts.ModifierFlags.Readonly ? 'readonly ' : ''}${name}: ${value}; `;
  });
  return `{ ${[...indexes, ...properties].join('')}}`;
}

function completions({ service }: SampleInProgram, source: ts.SourceFile, offset: number): Answer | null {
  const result = service.getCompletionsAtPosition(source.fileName, offset, {
    includeCompletionsForModuleExports: false,
  });
  if (!result) return null;
  // In a string, the prefix is all that follows the quote.
  const literal =
    result.entries[0]?.replacementSpan ??
    (result.entries[0]?.kind === 'string' ? result.optionalReplacementSpan : undefined);
  const prefix =
    literal && literal.start <= offset ? source.text.slice(literal.start, offset) : wordBefore(source.text, offset);
  const entries = result.entries
    .filter(({ name, kind }) => name.startsWith(prefix) && kind !== 'warning')
    .map(({ name, kind, kindModifiers }) => ({
      name,
      kind,
      ...(kindModifiers?.includes('deprecated') && { deprecated: true }),
    }));
  return { start: offset - prefix.length, length: prefix.length, text: prefix, completions: entries };
}
