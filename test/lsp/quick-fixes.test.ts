import { expect, test } from 'vitest';
import { small } from '../support/cli.js';
import { startEditor } from '../support/editor.js';
import { fence } from '../support/project.js';

const inQuote = (text: string) => text.replace(/^(?=.)/gm, '> ').replaceAll('\n', '\r\n');
const WRONG = "const cups: number = 'two';";

test('each quick fix writes its text in the manner of the document, and ends its problem', async () => {
  const editor = await startEditor(small({}));
  const cases = [
    {
      title: 'Change `lenght` to `length`',
      at: 'len|ght',
      before: inQuote(fence('ts', "'🍵'.lenght;")),
      after: inQuote(fence('ts', "'🍵'.length;")),
    },
    {
      title: 'Update the claim to what was found',
      at: '^|?',
      before: inQuote(fence('ts', "let tea = '🍵';", '//  ^? let tea: number')),
      after: inQuote(fence('ts', "let tea = '🍵';", '//  ^? let tea: string')),
    },
    {
      title: 'This error is meant',
      at: 'cu|ps',
      before: inQuote(fence('ts', WRONG)),
      after: inQuote(fence('ts', WRONG, "//    ~~~~ Type 'string' is not assignable to type 'number'.")),
    },
    ...[
      ['ts title="🍵"', 'ts title="🍵" ignore'],
      ['ts{1}', 'ts{1} ignore'],
      ['{.ts}', '{.ts ignore}'],
    ].map(([info, marked]) => ({
      title: 'Skip this block',
      at: 'cu|ps',
      before: inQuote(fence(info!, WRONG)),
      after: inQuote(fence(marked!, WRONG)),
    })),
    {
      file: 'doc.adoc',
      title: 'Skip this block',
      at: 'cu|ps',
      before: `Text.\n\n.Cups\n[source,ts]\n----\n${WRONG}\n----\n`,
      after: `Text.\n\n// verifier:skip\n.Cups\n[source,ts]\n----\n${WRONG}\n----\n`,
    },
  ];
  for (const { file = 'doc.md', title, at, before, after } of cases as ((typeof cases)[0] & { file?: string })[]) {
    await editor.type(file, before);
    await editor.applyQuickFix(file, at, title);
    expect(editor.textOf(file)).toBe(after);
    expect(await editor.diagnostics(file)).toEqual([]);
  }

  await editor.type('doc.md', fence('ts', 'let fine;', `${WRONG} const pots: string = 1;`));
  expect(await editor.quickFixes('doc.md', 'fi|ne')).toEqual([]);
  const skips = (await editor.quickFixes('doc.md', 'cu|ps')).filter(({ title }) => title === 'Skip this block');
  expect(skips.map(({ diagnostics }) => diagnostics!.length)).toEqual([2]);
});
