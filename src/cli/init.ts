import fs from 'node:fs';
import readline from 'node:readline/promises';
import { findConfigFile } from '../config/load.js';
import { writeFile } from '../write-file.js';
import { check } from './check.js';
import { printDiff } from './diff.js';
import { note, print } from './terminal.js';

const PLUGIN = 'gatsby-plugin-code-samples';

interface Change {
  file: string;
  before: string;
  after: string;
}

export async function init(flags: { yes?: boolean; dryRun?: boolean }): Promise<number> {
  const gatsbyConfig = ['ts', 'mjs', 'js']
    .map((extension) => `gatsby-config.${extension}`)
    .find((file) => fs.existsSync(file));
  const change = gatsbyConfig ? await addPlugin(gatsbyConfig) : addConfigFile();
  if (change) printDiff(change.file, change.before, change.after);
  else print('There is nothing to change.');
  if (flags.dryRun) return 0;
  if (change) {
    if (!flags.yes && process.stdin.isTTY && !(await confirm(`Write ${change.file}?`))) return 0;
    await writeFile(change.file, change.after);
    print(`Wrote ${change.file}.`);
  }
  print('');
  const exitCode = await check([], {});
  if (exitCode !== 0) note('To turn the gate on before mending these, run `code-samples baseline`.');
  return exitCode;
}

function addConfigFile(): Change | undefined {
  if (findConfigFile(process.cwd())) return undefined;
  return { file: 'code-samples.config.json', before: '', after: '{\n  "select": "all"\n}\n' };
}

/** Adds to the outermost `plugins` list; those inside it belong to other plugins. */
async function addPlugin(file: string): Promise<Change | undefined> {
  const { default: ts } = await import('typescript');
  const before = fs.readFileSync(file, 'utf8');
  const source = ts.createSourceFile(file, before, ts.ScriptTarget.Latest, true);
  const lists: import('typescript').ArrayLiteralExpression[] = [];
  let isListed = false;
  const visit = (node: import('typescript').Node, isNested: boolean): void => {
    if (ts.isStringLiteralLike(node) && node.text === PLUGIN) isListed = true;
    if (ts.isArrayLiteralExpression(node) && !isNested) {
      const { parent } = node;
      const isNamed = ts.isPropertyAssignment(parent) || ts.isVariableDeclaration(parent);
      if (isNamed && /^["']?plugins["']?$/.test(parent.name.getText())) lists.push(node);
    }
    const namesPlugin =
      ts.isObjectLiteralExpression(node) && node.properties.some(({ name }) => name?.getText() === 'resolve');
    ts.forEachChild(node, (child) => visit(child, isNested || namesPlugin));
  };
  visit(source, false);
  if (isListed) return undefined;
  if (lists.length !== 1) {
    note(`${file} has no single \`plugins\` list. Add "${PLUGIN}" to its plugins yourself.`);
    return addConfigFile();
  }
  const { elements } = lists[0]!;
  const last = elements.at(-1);
  const quote = /["'`]/.exec(last?.getText() ?? '')?.[0] ?? "'";
  const gap = last ? `,${/\r?\n[ \t]*$/.exec(before.slice(last.pos, last.getStart()))?.[0] ?? ' '}` : '';
  const at = last?.end ?? elements.pos;
  return { file, before, after: before.slice(0, at) + gap + quote + PLUGIN + quote + before.slice(at) };
}

async function confirm(question: string): Promise<boolean> {
  const terminal = readline.createInterface({ input: process.stdin, output: process.stdout });
  terminal.on('SIGINT', () => process.exit(130));
  const answer = await terminal.question(`${question} [Y/n] `);
  terminal.close();
  return /^(y|$)/i.test(answer.trim());
}
