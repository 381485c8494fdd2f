import { expect, test } from 'vitest';
import { withStaticBlocks } from '../../../src/output/html/block/without-script.js';

test('a feed may cut its HTML short anywhere in a block', () => {
  const html =
    '<figure class="code-block"><pre><code><span class="line">a</span>' +
    '<span class="cs-note cs-query"><span>const a: 1</span></span></code></pre></figure>';
  const cuts = Array.from(html, (_, index) => withStaticBlocks(html.slice(0, index + 1)));
  expect(cuts.at(-1)).toContain('// const a: 1');
});
