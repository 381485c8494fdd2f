import fs from 'node:fs';
import readline from 'node:readline/promises';
import { messageOf, UsageError } from '../../base/problem.js';
import { writeFile } from '../../base/write-file.js';
import { findConfigFile } from '../../config/load.js';
import { decode, encode, type Decoded, type Encoding } from '../../core/documents/files/encoding.js';
import { walk } from '../../core/documents/files/walk.js';
import { printDiff } from '../terminal/diff.js';
import { printNotice, print } from '../terminal/terminal.js';
import { check } from './check.js';

const PLUGIN = 'gatsby-plugin-code-samples';

interface FileChange {
  file: string;
  before: string;
  after: string;
  encoding: Encoding;
}

export async function init(flags: { yes?: boolean; dryRun?: boolean }): Promise<number> {
  const gatsbyConfig = ['ts', 'mjs', 'js']
    .map((extension) => `gatsby-config.${extension}`)
    .find((file) => fs.existsSync(file));
  const select = usesTwoslash() ? 'marked' : 'all';
  const added = gatsbyConfig ? await addPlugin(gatsbyConfig) : 'no-list';
  const needsFile = (added === 'no-list' || select === 'marked') && !findConfigFile(process.cwd());
  const changes = [...(typeof added === 'object' ? [added] : []), ...(needsFile ? [configFile(select)] : [])];

  for (const { file, before, after } of changes) printDiff(file, before, after);
  if (changes.length === 0) print('There is nothing to change.');
  if (flags.dryRun) return 0;

  for (const { file, after, encoding } of changes) {
    if (!flags.yes && process.stdin.isTTY && !(await confirm(`Write ${file}?`))) return 0;
    await writeFile(file, encode(after, encoding));
    print(`Wrote ${file}.`);
  }

  if (walk(process.cwd(), process.cwd(), true).length === 0) {
    printNotice('There is no document to check yet. Write one, such as docs/index.md, and run `code-samples check`.');
    return 0;
  }
  print('');
  const exitCode = await check([], {});
  if (exitCode !== 0) printNotice('To turn the gate on before fixing these, run `code-samples baseline`.');
  return exitCode;
}

/** Such a project has marked the fences that are meant to compile. */
function usesTwoslash(): boolean {
  return fs.existsSync('package.json') && /"[^"\s]*twoslash[^"\s]*"\s*:/.test(fs.readFileSync('package.json', 'utf8'));
}

function configFile(select: string): FileChange {
  const options = { $schema: `./node_modules/${PLUGIN}/dist/schema.json`, select };
  return {
    file: 'code-samples.config.json',
    before: '',
    after: `${JSON.stringify(options, null, 2)}\n`,
    encoding: 'utf-8',
  };
}

/** Adds to the outermost `plugins` list; those inside it belong to other plugins. */
async function addPlugin(file: string): Promise<FileChange | 'listed' | 'no-list'> {
  const { default: ts } = await import('typescript');
  const { text: before, encoding } = readText(file);
  const source = ts.createSourceFile(file, before, ts.ScriptTarget.Latest, true);
  const lists: import('typescript').ArrayLiteralExpression[] = [];
  let isListed = false;
  const visit = (node: import('typescript').Node, isNested: boolean): void => {
    if (ts.isStringLiteralLike(node) && node.text.split('/').includes(PLUGIN)) isListed = true;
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
  if (isListed) return 'listed';
  if (lists.length !== 1) {
    printNotice(`${file} has no single \`plugins\` list. Add "${PLUGIN}" to its plugins yourself.`);
    return 'no-list';
  }
  const { elements } = lists[0]!;
  const last = elements.at(-1);
  const quote = /["'`]/.exec(last?.getText() ?? '')?.[0] ?? "'";
  const gap = last ? `,${/\r?\n[ \t]*$/.exec(before.slice(last.pos, last.getStart()))?.[0] ?? ' '}` : '';
  const at = last?.end ?? elements.pos;
  return { file, before, after: before.slice(0, at) + gap + quote + PLUGIN + quote + before.slice(at), encoding };
}

function readText(file: string): Decoded {
  try {
    return decode(fs.readFileSync(file));
  } catch (error) {
    throw new UsageError(`${file} could not be read. ${messageOf(error)}`);
  }
}

async function confirm(question: string): Promise<boolean> {
  const terminal = readline.createInterface({ input: process.stdin, output: process.stdout });
  terminal.on('SIGINT', () => process.exit(130));
  const answer = await terminal.question(`${question} [Y/n] `);
  terminal.close();
  return /^(y|$)/i.test(answer.trim());
}
