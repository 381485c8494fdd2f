// The questions for an editor that TypeScript 7.1's API can answer. It has no quick info, and does not say which
// completions are deprecated, so whatever readers see comes from the language server.
import type { Node } from 'typescript-7.1/ast';
import type { Program } from 'typescript-7.1/sync';
import type { Unit } from '../../plan/types.js';
import type { Answer, Probe } from '../../types.js';
import { deprecationAt } from '../deprecation.js';
import { prefixAt, toAnswer } from '../native/completions.js';
import { blankQuickInfo, isUnread } from '../unread-answers.js';
import type { Connection } from './connection.js';
import { viewOf } from './diagnostics.js';
import { asClassic } from './library.js';

/** `undefined` leaves the answer to the language server. */
export function answerWithoutServer(
  connection: Connection,
  program: Program,
  { layout, request }: Unit,
  probe: Probe,
): Answer | null | undefined {
  const { kind, file, offset } = probe;
  const { library, workspace } = connection;
  const { ast } = library;
  if (kind === 'deprecation') {
    const source = program.getSourceFile(layout.paths[file]!)!;
    return deprecationAt(viewOf(connection, program, layout.paths), asClassic(source), offset);
  }
  const { text } = request.files[file]!;
  // Inference asks what a module exports with the caret between the empty braces of an import.
  const mayAskForExports = kind === 'completions' && text.slice(offset - 1, offset + 1) === '{}';
  if (!mayAskForExports && !isUnread(request, probe)) return undefined;

  const { syntax } = workspace.frontend;
  const name = layout.paths[file]!;
  const source = program.getSourceFile(name)!;
  const { checker, languageService } = program.getProject();
  if (kind === 'quick-info') {
    return blankQuickInfo(syntax, asClassic(source), offset, {
      symbolAt: (node) => checker.getSymbolAtLocation(node as unknown as Node),
      targetOf: (alias) => checker.getAliasedSymbol(alias),
    });
  }

  const prefix = prefixAt(syntax, asClassic(source), offset);
  const complete = (): Answer | null => {
    const found = languageService.getCompletionsAtPosition(name, offset);
    const items = found?.entries.map((entry) => ({ label: entry.name, kind: entry.kind, sortText: entry.sortText }));
    return items ? toAnswer(items, prefix, offset) : null;
  };
  if (mayAskForExports)
    return ast.isNamedImports(ast.getTokenAtPosition(source, offset).parent) ? complete() : undefined;
  // Elsewhere than after a dot, the API may offer names that are not imported.
  const members = /(?<!\.)\.$/.test(text.slice(0, offset - prefix.length)) ? complete() : null;
  return members?.completions?.length ? members : undefined;
}
