// Starts the project's own `code-samples lsp`, once for each workspace folder in which a document is opened.
const path = require('node:path');
const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');
const { findCommand } = require('./find-command.cjs');

/** By file name, since MDX and AsciiDoc have a language only with another extension. */
const DOCUMENTS = { scheme: 'file', pattern: '**/*.{md,markdown,mdoc,mdx,adoc,asciidoc,asc}' };

/** By the URI of the workspace folder. */
const clients = new Map();

function serve(document) {
  if (!vscode.workspace.isTrusted || !vscode.languages.match(DOCUMENTS, document)) return;
  const folder = outermostFolderOf(document.uri);
  if (!folder || clients.has(folder.uri.toString())) return;

  const configured = vscode.workspace.getConfiguration('codeSamples', folder).get('command');
  const [command, ...args] =
    configured.length > 0 ? configured : (findCommand(path.dirname(document.uri.fsPath)) ?? []);
  if (!command) return;
  const client = new LanguageClient(
    'codeSamples',
    'Code Samples',
    { command, args, options: { cwd: folder.uri.fsPath } },
    // The server leaves alone what is outside its folder.
    { documentSelector: [DOCUMENTS], workspaceFolder: folder },
  );
  clients.set(folder.uri.toString(), client);
  // The client shows why it could not start.
  client.start().catch(() => {});
}

/** One server finds all the projects below its folder, so a folder within another needs none of its own. */
function outermostFolderOf(uri) {
  const holders = (vscode.workspace.workspaceFolders ?? []).filter((folder) =>
    uri.toString().startsWith(folder.uri.toString().replace(/\/?$/, '/')),
  );
  return holders.sort((a, b) => a.uri.path.length - b.uri.path.length)[0];
}

async function deactivate() {
  const running = [...clients.values()];
  clients.clear();
  await Promise.allSettled(running.map((client) => client.dispose()));
}

async function restart() {
  await deactivate();
  vscode.workspace.textDocuments.forEach(serve);
}

function activate(context) {
  context.subscriptions.push(
    vscode.workspace.onDidOpenTextDocument(serve),
    vscode.workspace.onDidChangeWorkspaceFolders(restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('codeSamples') && restart()),
    vscode.commands.registerCommand('codeSamples.restart', restart),
  );
  vscode.workspace.textDocuments.forEach(serve);
}

module.exports = { activate, deactivate };
