// node bench/scale.mjs: how the cost of a check grows from a usual document to one ten times its size, in each format.
import fs from 'node:fs';
import path from 'node:path';
import { CLI, inRounds, measure, printRow, scratchFolder } from './measure.mjs';

const USUAL_SECTIONS = 40;
const PROSE = 'Some *prose* with `code` in it, of the length that a paragraph in a guide tends to have.\n'.repeat(4);
const code = (n) => `const list = [${n}].map((id) => ({ id, name: String(id) }));\n//    ^?`;
const markdown = (n) => `## Section ${n}\n\n${PROSE}\n- One\n- Two\n\n\`\`\`ts\n${code(n)}\n\`\`\`\n`;
const SECTIONS = {
  md: markdown,
  mdx: (n) => `<Note level={${n}}>\n\n${markdown(n)}\n</Note>\n`,
  adoc: (n) => `== Section ${n}\n\n${PROSE}\n* One\n* Two\n\n[source,ts]\n----\n${code(n)}\n----\n`,
  html: (n) => `<h2>Section ${n}</h2><p>${PROSE}</p><pre class="language-ts">${code(n).replaceAll('>', '&gt;')}</pre>`,
};

const folder = scratchFolder();
for (const [extension, section] of Object.entries(SECTIONS)) {
  const check = (times) => {
    const file = path.join(folder, `${times}.${extension}`);
    fs.writeFileSync(file, Array.from({ length: USUAL_SECTIONS * times }, (_, n) => section(n)).join('\n'));
    return () => measure(folder, CLI, 'check', '--no-cache', file);
  };
  const { usual, tenfold } = await inRounds(3, { usual: check(1), tenfold: check(10) });
  printRow(`.${extension}, ten times the size`, tenfold, `${usual.seconds.toFixed(2)} s`, usual);
}
