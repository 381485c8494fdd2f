// An editor for tests: the real command, behind the protocol's own client library.
import { spawn } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import {
  createProtocolConnection,
  type CodeAction,
  type Diagnostic,
  type Position,
  type PublishDiagnosticsParams,
  type Range,
} from 'vscode-languageserver-protocol/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { bin } from './cli.js';

const PATIENCE = { timeout: 60_000, interval: 20 };

export async function startEditor(root: string, { folders = ['.'], flags = [] as string[] } = {}) {
  const child = spawn(process.execPath, [bin, 'lsp', '--stdio', ...flags], { stdio: ['pipe', 'pipe', 'ignore'] });
  const exitCode = new Promise((resolve) => child.on('exit', resolve));
  onTestFinished(async () => void (child.kill(), await exitCode));
  const connection = createProtocolConnection(child.stdout, child.stdin);
  const uriOf = (name: string) => pathToFileURL(path.join(root, name)).href;
  const documents = new Map<string, TextDocument>();
  const published: PublishDiagnosticsParams[] = [];
  const messages: string[] = [];
  connection.onNotification('textDocument/publishDiagnostics', (params) => void published.push(params));
  connection.onNotification('window/showMessage', ({ message }) => void messages.push(message));
  connection.onRequest('client/registerCapability', () => null);
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: null,
    capabilities: { workspace: { workspaceFolders: true } },
    workspaceFolders: folders.map((name) => ({ name, uri: uriOf(name) })),
  });
  await connection.sendNotification('initialized', {});

  const latest = (name: string) => published.findLast(({ uri }) => uri === uriOf(name));
  const editor = {
    connection,
    pid: child.pid!,
    exitCode,
    messages,
    published,
    uriOf,
    textOf: (name: string) => documents.get(name)!.getText(),

    /** Opens a document with a text, or changes it to that. */
    async type(name: string, text: string) {
      const version = (documents.get(name)?.version ?? 0) + 1;
      const textDocument = { uri: uriOf(name), version };
      documents.set(name, TextDocument.create(uriOf(name), 'markdown', version, text));
      if (version > 1)
        await connection.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
      else
        await connection.sendNotification('textDocument/didOpen', {
          textDocument: { ...textDocument, languageId: 'markdown', text },
        });
    },

    async close(name: string) {
      documents.delete(name);
      await connection.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(name) } });
    },

    /** Waits for those of the present text. */
    async diagnostics(name: string): Promise<Diagnostic[]> {
      await expect.poll(() => latest(name)?.version, PATIENCE).toBe(documents.get(name)!.version);
      return latest(name)!.diagnostics;
    },

    /** For what changes with no edit: each diagnostic as its severity and its rule. */
    shown: (name: string) =>
      expect.poll(
        () => latest(name)?.diagnostics.map(({ severity, code }) => `${SEVERITIES[severity!]} ${code}`),
        PATIENCE,
      ),

    textIn: (name: string, range: Range) => documents.get(name)!.getText(range),

    /** `marked` is a part of the document with a `|` at the position. */
    positionOf(name: string, marked: string): Position {
      const start = editor.textOf(name).indexOf(marked.replace('|', ''));
      expect(start, marked).toBeGreaterThanOrEqual(0);
      return documents.get(name)!.positionAt(start + marked.indexOf('|'));
    },

    ask: (method: string, name: string, marked: string) =>
      connection.sendRequest<any>(`textDocument/${method}`, {
        textDocument: { uri: uriOf(name) },
        position: editor.positionOf(name, marked),
      }),

    quickFixes(name: string, marked: string) {
      const position = editor.positionOf(name, marked);
      return connection.sendRequest<CodeAction[]>('textDocument/codeAction', {
        textDocument: { uri: uriOf(name) },
        range: { start: position, end: position },
        context: { diagnostics: [] },
      });
    },

    async applyQuickFix(name: string, marked: string, title: string) {
      const actions = await editor.quickFixes(name, marked);
      expect(actions.map((action) => action.title)).toContain(title);
      const edits = actions.find((action) => action.title === title)!.edit!.changes![uriOf(name)]!;
      await editor.type(name, TextDocument.applyEdits(documents.get(name)!, edits));
    },
  };
  return editor;
}

const SEVERITIES = ['', 'error', 'warning', 'information', 'hint'];
