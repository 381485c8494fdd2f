// Collects a sample's errors, hovers and output from TypeScript 5 or 6.
import path from 'node:path/posix';
import type ts from 'typescript';
import { nodeAt } from '../../syntax.js';
import type { Diagnostic } from '../../types.js';
import type { CompilerFindings } from '../facts.js';
import { programErrorsOf } from './diagnostics.js';
import { answer } from './probes.js';
import { hoversOf } from './quick-info.js';
import type { SampleInProgram } from './sample.js';

export function findingsOf(sample: SampleInProgram, diagnostics: Diagnostic[]): CompilerFindings {
  const { request } = sample.unit;
  return {
    diagnostics,
    programErrors: programErrorsOf(sample),
    answers: request.probes.map((probe) => answer(sample, probe)),
    hovers: hoversOf(sample),
    emitted: request.emit ? emit(sample) : {},
  };
}

/** The output files, by their names from the document's folder. */
export function emit({ program, files, unit, workspace }: SampleInProgram): Record<string, string> {
  const emitted: Record<string, string> = {};
  const directory = path.join(workspace.root, unit.request.directory);
  for (const source of program.getCompilerOptions().outFile ? [undefined] : files.filter(Boolean)) {
    program.emit(source, (file, text) => (emitted[path.relative(directory, file)] = text));
  }
  return emitted;
}

const CANNOT_FIND = [2304, 2503, 2580, 2581, 2582, 2583, 2584, 2591, 2592, 2593, 2867, 2868, 18004];

/** A checker suggests a spelling for its first ten unknown names only, and the error's code depends on that. */
export function lacksSuggestion({ ts, checker, files }: SampleInProgram, diagnostics: Diagnostic[]): boolean {
  const { getSuggestedSymbolForNonexistentSymbol: suggest } = checker as {
    getSuggestedSymbolForNonexistentSymbol?: (at: ts.Node, name: string, meaning: ts.SymbolFlags) => unknown;
  };
  // Each search goes through all globals, and a sample often uses one unknown name many times in one scope.
  const searched = new Set<string>();
  const isInSameScope = (node: ts.Node): boolean =>
    ts.isExpression(node)
      ? !ts.isFunctionLike(node) && !ts.isClassLike(node)
      : ts.isObjectLiteralElement(node)
        ? !ts.isFunctionLike(node)
        : [
            ts.isExpressionStatement,
            ts.isVariableStatement,
            ts.isVariableDeclarationList,
            ts.isVariableDeclaration,
          ].some((is) => is(node));
  return diagnostics.some(({ code, file, start }) => {
    const node = file !== null && CANNOT_FIND.includes(code) && nodeAt(ts, files[file]!, start);
    if (!node || !ts.isIdentifier(node)) return false;
    const { Value, Type, Namespace } = ts.SymbolFlags;
    const isType = ts.isTypeReferenceNode(node.parent);
    const meanings =
      code === 2503
        ? [Namespace]
        : isType
          ? [Type]
          : ts.isExpressionWithTypeArguments(node.parent)
            ? [Type, Value]
            : [Value];
    const scope = ts.findAncestor(node, (each) => !isInSameScope(each))!;
    const key = [file, scope.kind, scope.pos, scope.end, node.text, meanings].join();
    if (searched.has(key)) return false;
    searched.add(key);
    return !suggest || meanings.some((meaning) => suggest(node, node.text, meaning) !== undefined);
  });
}
