// Adds the plugin to a site's gatsby-config, in the file's own style.
import fs from 'node:fs';
import { printNotice } from '../terminal/terminal.js';
import { readText, type FileChange } from './change.js';

export const PLUGIN = 'gatsby-plugin-code-samples';

export function findGatsbyConfig(): string | undefined {
  return ['ts', 'mjs', 'js'].map((extension) => `gatsby-config.${extension}`).find((file) => fs.existsSync(file));
}

/** Adds to the outermost `plugins` list; those inside it belong to other plugins. */
export async function addPlugin(file: string): Promise<FileChange | 'listed' | 'no-list'> {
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
