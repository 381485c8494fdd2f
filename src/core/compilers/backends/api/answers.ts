// The questions for an editor that TypeScript 7.1's API can answer. It has no quick info, and does not say which
// completions are deprecated, so whatever readers see comes from the language server.
import type { Node } from 'typescript-7.1/ast';
import type { CompletionEntry, Program } from 'typescript-7.1/sync';
import type { Unit } from '../../plan/types.js';
import type { Answer, Probe } from '../../types.js';
import { deprecationAt } from '../deprecation.js';
import { prefixAt, toAnswer, type LspCompletionItem } from '../native/completions.js';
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
  // A module's exports are asked for with the caret between the empty braces of an import, and are never shown.
  const mayAskForExports = text.slice(offset - 1, offset + 1) === '{}';
  if (!(kind === 'completions' ? request.isForVerdict || mayAskForExports : isUnread(request, probe))) return undefined;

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

  if (!request.isForVerdict && !ast.isNamedImports(ast.getTokenAtPosition(source, offset).parent)) return undefined;
  const items = languageService.getCompletionsAtPosition(name, offset)?.entries.map(toCompletionItem);
  return items ? toAnswer(items, prefixAt(syntax, asClassic(source), offset), offset) : null;
}

/** The API's name for an optional member ends in a question mark. */
function toCompletionItem({ name, kind, sortText, filterText }: CompletionEntry): LspCompletionItem {
  const isOptional = name.endsWith('?') && filterText !== undefined && !filterText.endsWith('?');
  return { label: isOptional ? name.slice(0, -1) : name, kind, sortText };
}
