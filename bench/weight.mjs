// The weight of our HTML beside that of @shikijs/twoslash's rich renderer, on the same samples and themes.
// Usage: node bench/weight.mjs FOLDER
import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { rendererRich, transformerTwoslash } from '@shikijs/twoslash';
import { fromHtml } from 'hast-util-from-html';
import { createHighlighter } from 'shiki';
import { visit } from 'unist-util-visit';
import { loadConfig } from '../dist/config/load.js';
import { renderSettings } from '../dist/config/render.js';
import { findDocuments } from '../dist/core/documents/files/find.js';
import { textOf } from '../dist/core/documents/lines.js';
import { createEngine } from '../dist/engine/engine.js';
import { renderBlock } from '../dist/output/html/document/block.js';
import { scratchFolder } from './measure.mjs';

const script = fs.readFileSync(new URL('../dist/output/browser.js', import.meta.url));
if (!process.argv[2]) throw new Error('Name a folder of documents: node bench/weight.mjs FOLDER');
process.chdir(process.argv[2]);

function weigh(html) {
  let elements = 0;
  visit(fromHtml(html, { fragment: true }), 'element', () => void elements++);
  return { bytes: Buffer.byteLength(html), elements };
}

const config = await loadConfig(process.cwd(), { cacheDir: scratchFolder() });
const engine = createEngine(config);
const { documents } = await engine.check(await findDocuments([], config));
await engine.close();

const { themes } = renderSettings(config);
const highlighter = await createHighlighter({ themes: Object.values(themes), langs: ['ts', 'tsx', 'js', 'jsx'] });
const transformers = [transformerTwoslash({ renderer: rendererRich() })];
const rows = [];
let refused = 0;
for (const { blocks, samples } of documents) {
  for (const sample of samples.filter(({ block }) => blocks[block].attributes.twoslash)) {
    const block = blocks[sample.block];
    const ours = weigh(await renderBlock(block, sample, config));
    try {
      rows.push({
        ours,
        peer: weigh(highlighter.codeToHtml(textOf(block.lines), { lang: block.lang, themes, transformers })),
      });
    } catch {
      refused++;
    }
  }
}
if (rows.length === 0) throw new Error('The folder has no fence marked `twoslash` that both can render.');

console.log(`${rows.length} samples; the peer refused ${refused} more.`);
for (const [measure, target] of [
  ['bytes', 1 / 3],
  ['elements', 0.4],
]) {
  const [ours, peer] = ['ours', 'peer'].map((side) => rows.reduce((sum, row) => sum + row[side][measure], 0));
  const over = rows.filter((row) => row.ours[measure] > row.peer[measure] * target).length;
  console.log(
    `${measure} a sample: ${Math.round(ours / rows.length)} against ${Math.round(peer / rows.length)}, ` +
      `ratio ${(ours / peer).toFixed(3)} (target ${target.toFixed(3)}; ${over} samples are above it)`,
  );
}
console.log(`browser script: ${gzipSync(script).length} bytes gzipped`);
