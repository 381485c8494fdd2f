// Problems as the protocol's diagnostics.
import path from 'node:path';
import { DiagnosticSeverity, type Diagnostic, type PublishDiagnosticsParams } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { groupBy } from '../../base/group-by.js';
import { isFolded, type Problem } from '../../base/problem.js';
import type { DocumentResult } from '../../core/results.js';
import { problemsIn } from '../../engine/baseline.js';
import type { Files, OpenDocument } from '../texts/files.js';
import { lineAt, positionOf } from '../texts/positions.js';

export interface CheckedDocument extends OpenDocument {
  root: string;
  result: DocumentResult;
  /** The problems that belong to no document. */
  outside: Problem[];
}

export function toDiagnostic(problem: Problem, document: TextDocument): Diagnostic {
  const { line, endColumn, rule, message, severity, known } = problem;
  const start = positionOf(document, problem);
  const end =
    endColumn === undefined
      ? { line: start.line, character: Math.max(start.character, lineAt(document, start.line).length) }
      : positionOf(document, { line, column: endColumn });
  const weight = severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
  return {
    range: { start, end },
    severity: known || isFolded(problem) ? DiagnosticSeverity.Hint : weight,
    source: 'code-samples',
    code: rule,
    message: known ? `${message}\nThe baseline lists this failure.` : message,
  };
}

/** What the editor shows for each file. A check may find problems in other files, such as a tsconfig or an include. */
export class DiagnosticsBoard {
  /** By the URI of the checked document, and then by that of the file with the problems. */
  private readonly found = new Map<string, Map<string, Diagnostic[]>>();

  constructor(
    private readonly files: Files,
    private readonly publish: (params: PublishDiagnosticsParams) => void,
  ) {}

  /** Replaces all that a document's last check found. */
  show(uri: string, checked: CheckedDocument | undefined): void {
    const before = this.found.get(uri)?.keys() ?? [];
    const now = checked ? this.diagnosticsOf(checked) : new Map<string, Diagnostic[]>();
    if (checked) this.found.set(uri, now);
    else this.found.delete(uri);
    for (const target of new Set([...before, ...now.keys(), uri])) {
      const all = [...this.found.values()].flatMap((byFile) => byFile.get(target) ?? []);
      const diagnostics = [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
      const version = target === uri ? this.files.open(uri)?.document.version : undefined;
      this.publish({ uri: target, version, diagnostics });
    }
  }

  private diagnosticsOf({ root, result, outside, ...open }: CheckedDocument): Map<string, Diagnostic[]> {
    const byFile = groupBy([...problemsIn(result), ...outside], ({ file }) => path.resolve(root, file));
    return new Map(
      [...byFile].map(([file, problems]) => {
        const document = file === open.path ? open.document : this.files.read(file);
        return [document.uri, problems.map((problem) => toDiagnostic(problem, document))];
      }),
    );
  }
}
