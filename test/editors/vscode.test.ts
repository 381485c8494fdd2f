// The extension, with stand-ins for VS Code and its language client.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import vm from 'node:vm';
import { expect, test } from 'vitest';
import { EXTENSIONS } from '../../src/core/documents/format.js';
import { project } from '../support/project.js';

const MAIN = path.resolve('editors/vscode/extension.cjs');
const BIN = 'node_modules/gatsby-plugin-code-samples/bin/code-samples.js';

function activate(root: string, { folders = ['.'], open = ['a.md'], isTrusted = true, command = [] as string[] }) {
  const uriOf = (name: string) => {
    const fsPath = path.join(root, name);
    return { fsPath, path: fsPath, toString: () => pathToFileURL(fsPath).href };
  };
  const started: { command: string; args: string[]; options: { cwd: string }; pattern: string }[] = [];
  const listen = () => ({});
  const modules: Record<string, unknown> = {
    vscode: {
      commands: { registerCommand: listen },
      languages: { match: () => 10 },
      workspace: {
        isTrusted,
        workspaceFolders: folders.map((name) => ({ uri: uriOf(name) })),
        textDocuments: open.map((name) => ({ uri: uriOf(name) })),
        getConfiguration: () => ({ get: () => command }),
        onDidOpenTextDocument: listen,
        onDidChangeWorkspaceFolders: listen,
        onDidChangeConfiguration: listen,
      },
    },
    'vscode-languageclient/node': {
      LanguageClient: function (_id: string, _name: string, server: any, { documentSelector }: any) {
        return { start: async () => started.push({ ...server, pattern: documentSelector[0].pattern }) };
      },
    },
  };
  const module = { exports: {} as any };
  const load = (name: string) => modules[name] ?? createRequire(MAIN)(name);
  vm.compileFunction(fs.readFileSync(MAIN, 'utf8'), ['require', 'module'])(load, module);
  module.exports.activate({ subscriptions: [] });
  return started;
}

test("it starts the project's own command, once for each outermost folder that has one", () => {
  const root = project({ [`one/site/${BIN}`]: '' });
  const started = activate(root, {
    folders: ['one/site', 'one', 'two'],
    open: ['one/site/docs/a.md', 'one/site/b.md', 'two/c.md'],
  });
  expect(started).toEqual([
    {
      command: 'node',
      args: [path.join(root, 'one/site', BIN), 'lsp', '--stdio'],
      options: { cwd: path.join(root, 'one') },
      pattern: `**/*.{${Object.keys(EXTENSIONS).map((ending) => ending.slice(1))}}`,
    },
  ]);
  expect(activate(root, { command: ['yarn', 'serve'] })).toMatchObject([{ command: 'yarn', args: ['serve'] }]);
});

test('it starts nothing in a workspace that is not trusted', () => {
  const root = project({ [BIN]: '' });
  expect(activate(root, {})).toHaveLength(1);
  expect(activate(root, { isTrusted: false })).toEqual([]);
  const { capabilities } = JSON.parse(fs.readFileSync('editors/vscode/package.json', 'utf8'));
  expect(capabilities.untrustedWorkspaces.supported).toBe(false);
});
