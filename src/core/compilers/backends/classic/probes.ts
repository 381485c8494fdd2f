// Answers a sample's questions about types and completions, with TypeScript 5 or 6.
import path from 'node:path/posix';
import type ts from 'typescript';
import {
  isAliasInfo,
  isDeclaredReadonly,
  nodeAt,
  spanOf,
  subjectOfLine,
  typeFormat,
  wordBefore,
} from '../../syntax.js';
import type { Answer, Probe } from '../../types.js';
import { deprecationAt } from '../deprecation.js';
import { expandType, type TypeQueries } from '../expand-type.js';
import { blankQuickInfo, isUnread } from '../unread-answers.js';
import { viewOf } from './diagnostics.js';
import { quickInfo } from './quick-info.js';
import type { SampleToQuery } from './sample.js';

const NEVER_TRUNCATE = 1_000_000;

export function answer(sample: SampleToQuery, probe: Probe): Answer | null {
  const { kind, file, offset } = probe;
  const { ts, checker } = sample;
  const source = sample.files[file];
  if (!source) return null;
  if (kind === 'completions') return completions(sample, source, offset);
  if (kind === 'definition') return definitions(sample, source, offset);
  if (kind === 'deprecation') {
    const paths = sample.files.flatMap((each) => each?.fileName ?? []);
    return deprecationAt(viewOf(sample, paths), source, offset);
  }
  const blank =
    isUnread(sample.unit.request, probe) &&
    blankQuickInfo(ts, source, offset, {
      symbolAt: (name) => checker.getSymbolAtLocation(name),
      targetOf: (alias) => checker.getAliasedSymbol(alias),
    });
  if (blank) return blank;

  const node = (kind === 'line-type' ? subjectOfLine : nodeAt)(ts, source, offset);
  if (!node) return null;
  const span = spanOf(node, source);
  const type = checker.getTypeAtLocation(node);
  if (kind === 'line-type') return { ...span, text: print(sample, type, node, false) };
  if (kind === 'expanded-type') return { ...span, text: expandType(typeQueries(sample, node), type) };

  const info = quickInfo(sample, node);
  if (!info) return null;
  const fullText = info.text.includes('...') ? quickInfo(sample, node, NEVER_TRUNCATE)?.text : undefined;
  const alone = print(sample, type, node, isAliasInfo(info.text));
  return { ...span, ...info, type: alone, ...(fullText && fullText !== info.text && { fullText }) };
}

function definitions({ service, files, workspace }: SampleToQuery, source: ts.SourceFile, offset: number): Answer {
  const found = (service.getDefinitionAtPosition(source.fileName, offset) ?? []).map(({ fileName, textSpan }) => {
    const index = files.findIndex((each) => each?.fileName === fileName);
    return { file: index >= 0 ? index : path.relative(workspace.root, fileName), ...textSpan };
  });
  return { start: offset, length: 0, text: '', definitions: found };
}

function print({ ts, checker }: SampleToQuery, type: ts.Type, at: ts.Node, throughAlias: boolean): string {
  return checker.typeToString(type, at, typeFormat(ts, throughAlias));
}

function typeQueries(sample: SampleToQuery, at: ts.Node): TypeQueries<ts.Type> {
  const { ts, checker } = sample;
  return {
    print: (type, throughAlias) => print(sample, type, at, throughAlias),
    unionOf: (type) => (type.isUnion() && !(type.flags & ts.TypeFlags.Boolean) ? type.types : undefined),
    intersectionOf: (type) => (type.isIntersection() ? type.types : undefined),
    isObject: (type) => (type.flags & ts.TypeFlags.Object) !== 0,
    isArrayLike: (type) => checker.isArrayLikeType(type),
    isCallable: (type) => type.getCallSignatures().length > 0,
    isConstructable: (type) => type.getConstructSignatures().length > 0,
    indexesOf: (type) => checker.getIndexInfosOfType(type),
    propertiesOf: (type) =>
      type.getProperties().map((property) => ({
        name: checker.symbolToString(property),
        type: checker.getTypeOfSymbol(property),
        isOptional: (property.flags & ts.SymbolFlags.Optional) !== 0,
        isReadonly: isDeclaredReadonly(ts, property.valueDeclaration),
      })),
  };
}

function completions({ service }: SampleToQuery, source: ts.SourceFile, offset: number): Answer | null {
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
