import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDocument } from '../../../src/core/documents/readers/read.js';
import { samplesOf } from '../../support/check.js';
import { fence, project } from '../../support/project.js';

const compilerOptions = { lib: ['es5'] };
const PAGE = `<h2>Sizes</h2>
<!-- verifier:prepend-to-following -->
<pre><code class="language-ts">
const sizes: Array&lt;number&gt; = [];
</code></pre>
<div><pre data-lang="TS"><span class="k">if</span> (1 &lt; 2 &amp;&amp; sizes) <b>nope</b>;<br>sizes;</pre></div>
<pre class="language-ts ignore">not code</pre>
<pre>plain</pre>`;

test('HTML is read only on request, and a problem has its column in the source', async () => {
  const root = project({ 'page.html': PAGE, 'a.md': fence('ts', '1;') });
  expect(await samplesOf(root, { compilerOptions })).toHaveLength(1);

  const [, first, second, third] = await samplesOf(root, { compilerOptions, html: true });
  expect(first).toMatchObject({
    line: 4,
    section: 'Sizes',
    code: 'const sizes: Array<number> = [];',
    status: 'passed',
  });
  expect(second.code).toBe('if (1 < 2 && sizes) nope;\nsizes;');
  const column = PAGE.split('\n')[5].indexOf('nope') + 1;
  expect(second.problems).toMatchObject([{ rule: 'unexpected-error', line: 6, column }]);
  expect(second.problems[0].fix).toBeUndefined();
  expect(third.status).toBe('skipped');
});

test('HTML cannot embed a file or run a command', async () => {
  const root = project({
    'secret.ts': 'export const secret = 1;',
    'a.html': '<pre class="language-ts" data-meta="file=secret.ts"></pre>',
  });
  expect(await samplesOf(root, { compilerOptions, html: true })).toMatchObject([{ code: '' }]);
});

test('endless nesting is refused', async () => {
  const { problems } = await readDocument(
    { path: path.resolve('a.html'), text: '<div>'.repeat(500_000) },
    { root: process.cwd() },
  );
  expect(problems).toMatchObject([{ rule: 'limit-exceeded', line: 1, column: 512 * 5 + 1 }]);
});

test('random HTML never crashes, and every place is inside its text', async () => {
  const pieces = [
    '<pre>',
    '</pre>',
    '<code class="language-ts">',
    '<br>',
    '<b\n>',
    '&lt;',
    '&#10;',
    '&x',
    '\n',
    'a',
    '<!--',
    '-->',
    '<h1>',
    '<table>',
    '</p>',
    '<!>',
  ];
  const property = fc.asyncProperty(
    fc.array(fc.constantFrom(...pieces), { maxLength: 20, size: 'max' }),
    async (parts) => {
      const text = parts.join('');
      const { items, problems } = await readDocument({ path: path.resolve('a.html'), text }, { root: process.cwd() });
      expect(problems).toEqual([]);
      for (const { line, column } of items.flatMap((item) => [
        item.place,
        ...(item.kind === 'block' ? item.lines : []),
      ])) {
        expect(column).toBeLessThanOrEqual(text.split('\n')[line - 1].length + 1);
      }
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 400 });
});
