// node bench/speed.mjs [FOLDER] [--rounds N] [--cold]: times whole processes beside twoslash, on a folder of Markdown
// or on generated samples. With --cold, only the first row.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { globSync } from 'tinyglobby';
import { CLI, here, inRounds, measure, median, printRow, scratchFolder } from './measure.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '3' }, cold: { type: 'boolean' } },
});
const given = positionals[0] && path.resolve(positionals[0]);
const copyOf = (folder) => {
  const copy = scratchFolder(path.dirname(folder));
  fs.cpSync(folder, copy, { recursive: true, filter: (file) => path.basename(file) !== 'node_modules' });
  return copy;
};

const folder = given ? copyOf(given) : scratchFolder();
if (!given) {
  const sample = (n) =>
    `\`\`\`ts twoslash\nconst list = [${n}].map((id) => ({ id, name: String(id) }));\n//    ^?\n\`\`\`\n`;
  for (let page = 0; page < 15; page++) {
    const samples = Array.from({ length: 20 }, (_, n) => sample(page * 20 + n));
    fs.writeFileSync(path.join(folder, `page-${page}.md`), samples.join('\n'));
  }
}
const documents = globSync('**/*.md', { cwd: folder }).sort();
const read = (file) => fs.readFileSync(path.join(folder, file), 'utf8');

const cacheDir = path.join(scratchFolder(), 'cache');
const config = `${cacheDir}.json`;
fs.writeFileSync(config, JSON.stringify({ select: 'marked', cacheDir }));
const command = [CLI, 'check', '--config', config];

function cold(cwd, ...flags) {
  fs.rmSync(cacheDir, { recursive: true, force: true });
  return measure(cwd, ...command, '--reporter', 'json', ...flags);
}

/** A comment makes a sample differ from every other, so that nothing is checked once for two. */
const MARKED_FENCE = /^([ \t]*)`{3,}\w+ twoslash.*\r?\n/gm;
const withComment = (text, comment, pattern = MARKED_FENCE) => text.replace(pattern, `$&$1// ${comment}\n`);

function tenfoldCopy() {
  const copy = copyOf(folder);
  for (const file of documents) {
    for (let n = 1; n < 10; n++) {
      fs.writeFileSync(path.join(copy, file.replace(/\.md$/, `-${n}.md`)), withComment(read(file), `copy ${n}`));
    }
  }
  return copy;
}

/** From saving a document with one sample changed to the end of the report: the median of an edit in each of five. */
async function editInWatchMode() {
  const child = spawn(process.execPath, [...command, '--watch'], { cwd: folder, stdio: ['ignore', 'ignore', 'pipe'] });
  const reported = async () => {
    while (!String(await once(child.stderr, 'data')).includes('Watching'));
  };
  await reported();
  const times = [];
  for (const file of documents.filter((each) => read(each).search(MARKED_FENCE) >= 0).slice(0, 5)) {
    const started = performance.now();
    fs.writeFileSync(path.join(folder, file), withComment(read(file), started, new RegExp(MARKED_FENCE.source, 'm')));
    await reported();
    times.push((performance.now() - started) / 1000);
  }
  child.kill();
  return { seconds: median(times) };
}

const tenfold = values.cold ? undefined : tenfoldCopy();
const { twoslash, ...ours } = await inRounds(Number(values.rounds), {
  twoslash: () => measure(folder, here('twoslash.mjs')),
  cold: () => cold(folder),
  ...(tenfold && {
    'nothing changed': () => measure(folder, ...command, '--reporter', 'json'),
    'one sample edited, in watch mode': editInWatchMode,
    // The server is another process, whose memory is not counted.
    'cold, TypeScript 7': () => ({
      seconds: cold(folder, '--typescript', here('../node_modules/typescript-native')).seconds,
    }),
    'ten times the samples': () => cold(tenfold),
  }),
});
console.log(`twoslash: ${twoslash.seconds.toFixed(2)} s; ${twoslash.megabytes.toFixed(0)} MB`);
for (const [name, row] of Object.entries(ours)) {
  if (name.startsWith('ten')) printRow(name, row, 'cold', ours.cold);
  else printRow(name, row, 'twoslash', twoslash);
}
