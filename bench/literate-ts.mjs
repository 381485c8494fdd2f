// node bench/literate-ts.mjs [FOLDER] [ROUNDS]: times a cold check beside literate-ts, on a folder of Markdown and
// AsciiDoc or on generated samples. A `replacements` folder in it is given to both.
import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { CLI, here, inRounds, measure, printRow, scratchFolder } from './measure.mjs';

const [given, rounds = '3'] = process.argv.slice(2);
const folder = given ?? scratchFolder();
if (!given) {
  const sample = (n) => `[source,ts]\n----\nconst list = [${n}].map(String);\n//    ^? const list: string[]\n----\n`;
  fs.writeFileSync(path.join(folder, 'book.asciidoc'), Array.from({ length: 60 }, (_, n) => sample(n)).join('\n'));
  fs.writeFileSync(path.join(folder, 'tsconfig.json'), '{ "compilerOptions": { "strict": true } }');
}

const flags = [
  '--nocache',
  ...(fs.existsSync(path.join(folder, 'replacements')) ? ['-r', 'replacements'] : []),
  ...globSync('*.{md,asciidoc}', { cwd: folder }),
];
const { peer, ours } = await inRounds(Number(rounds), {
  peer: () => measure(folder, here('../node_modules/literate-ts/dist/index.js'), ...flags),
  ours: () => measure(folder, CLI, 'check', ...flags),
});
console.log(`literate-ts: ${peer.seconds.toFixed(2)} s; ${peer.megabytes.toFixed(0)} MB`);
printRow('cold', ours, 'literate-ts', peer);
