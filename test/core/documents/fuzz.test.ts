import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatMeta, parseMeta } from '../../../src/core/documents/meta.js';
import { readDocument } from '../../../src/core/documents/readers/read.js';
import { blocks } from '../../support/documents.js';
import { project } from '../../support/project.js';

const settings = { seed: 20_240_607, numRuns: 600 };
const soup = (parts: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...parts), { maxLength, size: 'max' }).map((chosen) => chosen.join(''));

const COMMON = [
  '',
  '',
  'a;',
  '😀 é',
  '\tb',
  '  c',
  '```',
  '```ts',
  '// verifier:skip',
  '// #id',
  '[[A]] {@link B c}',
  '---',
  '<pre data-type="programlisting">&gt; 1',
  '</pre>',
];
const MARKDOWN = [
  ...COMMON,
  '~~~',
  '````js a="b',
  '<!--',
  '-->',
  '<!-- #a -->',
  '{/*',
  '*/}',
  '<A>',
  '</A>',
  '# h',
  '===',
  '!!! note',
  '| a |',
  '| - |',
  'codeSamples:',
  '\\[ [[A|b]]',
];
const ASCIIDOC = [
  ...COMMON,
  '----',
  '----',
  '....',
  '++++',
  '====',
  '--',
  '////',
  '|===',
  'a|',
  'a|b',
  '+',
  '* item',
  'term::',
  '[source,ts]',
  '[comment]',
  '[[id]]',
  '.Title',
  '== h',
  ':a: b \\',
  'x; // <1>',
  '<1> y',
  'ifdef::a[]',
  'ifndef::a[d;]',
  'endif::[]',
  'include::x.ts[]',
];

test.each([
  ['a.md', MARKDOWN, ['', '', '', '> ', '- ', '  ', '    ', '\t', '1. ']],
  ['a.mdx', MARKDOWN, ['', '', '', '> ', '- ', '  ', '\t']],
  ['a.adoc', ASCIIDOC, ['']],
])('reading %s never crashes, and every place is true', async (name, parts, prefixes) => {
  const included = 'one;\n  two;';
  const root = project({ 'x.ts': included });
  const line = fc.tuple(soup(prefixes, 2), fc.constantFrom(...parts)).map((pair) => pair.join(''));
  const property = fc.asyncProperty(fc.array(line, { maxLength: 24, size: 'max' }), async (lines) => {
    const document = await readDocument({ path: path.join(root, name), text: lines.join('\n') }, { root });
    const lineAt = ({ file, line }: any) => (file === name ? document.text : included).split('\n')[line - 1];
    const messages = document.problems.map(({ message }) => message).join('\n');
    expect(messages).not.toContain('could not be parsed');
    // Only a delimiter that is left open may cost a block its place.
    if (!/never closed|unterminated/.test(messages)) expect(messages).not.toContain('could not be placed');

    const places = [...document.problems, ...document.links, ...document.items.map((item) => item.place)];
    for (const place of [...places, ...blocks(document).flatMap((block) => [block.start, ...block.lines])]) {
      expect(place.column).toBeGreaterThanOrEqual(1);
      expect(place.column).toBeLessThanOrEqual(lineAt(place)!.length + 1);
    }
    for (const block of blocks(document).filter(({ place }) => !lineAt(place)!.includes('<pre'))) {
      for (const code of block.lines) {
        // The spaces that are left of a partly used tab stand at that tab.
        const text = code.shifts ? `\t${code.text.slice(code.shifts[0][0])}` : code.text;
        expect(lineAt(code)!.substr(code.column - 1, text.length)).toBe(text);
      }
    }
    for (const link of document.links) expect(lineAt(link)!.slice(link.column - 1)).toMatch(/^(\[\[|\{@link)/);
  });
  await fc.assert(property, settings);
});

test('fence meta keeps any value, whatever follows it', () => {
  const noise = soup(['a', ' ', '=', '"', "'", '\\', '{', '}', '[', ']', '/', '__proto__', '😀'], 20);
  const property = fc.property(noise, noise, (value, rest) => {
    const attributes = parseMeta(`${formatMeta('title', value)} ${rest}`);
    expect(attributes.title).toBe(value);
    expect(Object.getPrototypeOf(attributes)).toBe(Object.prototype);
  });
  fc.assert(property, settings);
});
