// The language server: which part answers which message of the protocol.
import { Writable } from 'node:stream';
import {
  CodeActionKind,
  createConnection,
  LSPErrorCodes,
  ResponseError,
  TextDocuments,
  TextDocumentSyncKind,
  type CancellationToken,
  type TextDocumentPositionParams,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { ownVersion } from '../base/own-version.js';
import { askAt } from '../engine/questions.js';
import { Checks } from './checks.js';
import { completionsAt } from './features/completion.js';
import { definitionsAt } from './features/definition.js';
import { hoverAt } from './features/hover.js';
import { quickFixesIn, samplesFailingIn } from './features/quick-fixes.js';
import { Files, type Cursor } from './texts/files.js';
import { placeAt } from './texts/positions.js';
import { Projects, type ConfigSource } from './projects.js';

/** Serves an editor on stdin and stdout. The process ends when the editor says so, or has gone. */
export function startServer(config: ConfigSource): void {
  const connection = createConnection(process.stdin, takeStdout());
  const documents = new TextDocuments(TextDocument);
  const files = new Files(documents);
  const projects = new Projects(config, connection, () => checks.checkAll());
  const checks = new Checks(files, projects, (params) => void connection.sendDiagnostics(params));
  let followsFolders = false;

  connection.onInitialize(({ workspaceFolders, rootUri, capabilities }) => {
    projects.changeFolders({ added: workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []), removed: [] });
    followsFolders = !!capabilities.workspace?.workspaceFolders;
    return {
      serverInfo: { name: 'code-samples', version: ownVersion() },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        hoverProvider: true,
        completionProvider: { triggerCharacters: ['.', '"', "'", '/'] },
        definitionProvider: true,
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });
  connection.onInitialized(() => {
    if (!followsFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders((change) => {
      projects.changeFolders(change);
      checks.checkAll();
    });
  });
  connection.onShutdown(async () => {
    checks.close();
    await projects.close();
  });

  documents.onDidChangeContent(({ document }) => checks.changed(document.uri));
  // A new page counts for the others once it is on the disk.
  documents.onDidSave(() => checks.checkAll());
  documents.onDidClose(({ document }) => checks.closed(document.uri));

  /** Makes the handler of a request about a position. */
  function atCursor<T>(answer: (cursor: Cursor) => Promise<T | null>) {
    return async ({ textDocument: { uri }, position }: TextDocumentPositionParams, token: CancellationToken) => {
      const open = files.open(uri);
      const project = open && projects.of(open.path);
      if (!open || !project) return null;
      const options = { signal: signalOf(token), unsaved: files.unsaved() };
      const ask: Cursor['ask'] = (kind, at, text = open.document.getText()) =>
        project.use(open.path, options.signal, (engine) =>
          askAt(engine, { path: open.path, text }, { kind, ...placeAt(open.document, at) }, options),
        );
      const result = await answer({ ...open, position, files, ask });
      return token.isCancellationRequested ? new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled') : result;
    };
  }
  connection.onHover(atCursor(hoverAt));
  connection.onCompletion(atCursor(completionsAt));
  connection.onDefinition(atCursor(definitionsAt));
  connection.onCodeAction(async ({ textDocument: { uri }, range }, token) => {
    const checked = await checks.resultOf(uri);
    if (!checked) return [];
    const corrected = await checks.withCorrections(checked, samplesFailingIn(checked, range), signalOf(token));
    return quickFixesIn(corrected, range, files);
  });

  documents.listen(connection);
  connection.listen();
}

function signalOf(token: CancellationToken): AbortSignal {
  if (token.isCancellationRequested) return AbortSignal.abort();
  const cancellation = new AbortController();
  token.onCancellationRequested(() => cancellation.abort());
  return cancellation.signal;
}

/** Keeps stdout for the protocol. What a config file, a plugin or a worker prints goes to stderr. */
function takeStdout(): Writable {
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  return new Writable({ write: (chunk: Buffer, _encoding, done) => void write(chunk, () => done()) });
}
