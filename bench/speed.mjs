// node bench/speed.mjs [FOLDER...] [--rounds N] [--cold] [--no-peer]: times whole processes beside twoslash, on folders
// of Markdown or on generated samples, then 10,000 samples beside 1,000. With --cold, only the cold rows of the folders.
// With --no-peer, our cold run on TypeScript 6 stands in for twoslash.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { globSync } from 'tinyglobby';
import { CLI, here, inRounds, measure, median, peakWithChildren, printRow, scratchFolder } from './measure.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '3' }, cold: { type: 'boolean' }, 'no-peer': { type: 'boolean' } },
});
const rounds = Number(values.rounds);
const COMPILERS = {
  'TypeScript 7.1': here('../node_modules/typescript-7.1'),
  'TypeScript 6': here('../node_modules/typescript'),
};
/** Only the JSON report shows hovers. twoslash always computes them. */
const COLUMNS = { 'verdicts only': [], 'with hovers': ['--reporter', 'json'] };
const MARKED_FENCE = /^([ \t]*)`{3,}\w+ twoslash.*\r?\n/m;
const SAMPLES_PER_PAGE = 20;

const cacheDir = path.join(scratchFolder(), 'cache');
const config = `${cacheDir}.json`;
fs.writeFileSync(config, JSON.stringify({ select: 'marked', cacheDir }));
const command = (compiler) => [CLI, 'check', '--config', config, '--typescript', COMPILERS[compiler]];
const clearCache = () => fs.rmSync(cacheDir, { recursive: true, force: true });

function cold(folder, compiler, column) {
  clearCache();
  const { seconds, megabytes } = measure(folder, ...command(compiler), ...COLUMNS[column]);
  // That is Node's memory alone, which leaves out a native compiler's.
  return compiler === 'TypeScript 6' ? { seconds, megabytes } : { seconds };
}

function copyOf(folder) {
  const copy = scratchFolder(path.dirname(folder));
  fs.cpSync(folder, copy, { recursive: true, filter: (file) => path.basename(file) !== 'node_modules' });
  return copy;
}

/** A folder of samples that all differ. */
function generate(count) {
  const folder = scratchFolder();
  const sample = (n) =>
    `\`\`\`ts twoslash\nconst list = [${n}].map((id) => ({ id, name: String(id) }));\n//    ^?\n\`\`\`\n`;
  for (let first = 0; first < count; first += SAMPLES_PER_PAGE) {
    const samples = Array.from({ length: SAMPLES_PER_PAGE }, (_, n) => sample(first + n));
    fs.writeFileSync(path.join(folder, `page-${first}.md`), samples.join('\n'));
  }
  return folder;
}

/** From saving a document with one sample changed to the end of the report: the median of an edit in each of five. */
async function editInWatchMode(cwd, compiler) {
  const child = spawn(process.execPath, [...command(compiler), '--watch'], {
    cwd,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const reported = async () => {
    while (!String(await once(child.stderr, 'data')).includes('Watching'));
  };
  await reported();
  const read = (file) => fs.readFileSync(file, 'utf8');
  const documents = globSync('**/*.md', { cwd, absolute: true }).sort();
  const times = [];
  for (const file of documents.filter((each) => MARKED_FENCE.test(read(each))).slice(0, 5)) {
    const started = performance.now();
    fs.writeFileSync(file, read(file).replace(MARKED_FENCE, `$&$1// ${started}\n`));
    await reported();
    times.push((performance.now() - started) / 1000);
  }
  child.kill();
  await once(child, 'exit');
  return { seconds: median(times) };
}

async function besideTwoslash(name, folder) {
  const work = values['no-peer'] ? {} : { twoslash: () => measure(folder, here('twoslash.mjs')) };
  for (const compiler of Object.keys(COMPILERS)) {
    for (const column of Object.keys(COLUMNS))
      work[`${compiler}, cold, ${column}`] = () => cold(folder, compiler, column);
    if (values.cold) continue;
    work[`${compiler}, nothing changed, verdicts only`] = () => {
      // The run before this one had another reporter.
      measure(folder, ...command(compiler));
      return measure(folder, ...command(compiler));
    };
    work[`${compiler}, one sample edited in watch mode, verdicts only`] = () => editInWatchMode(folder, compiler);
  }
  const rows = await inRounds(rounds, work);
  const baseName = values['no-peer'] ? 'TypeScript 6, cold, with hovers' : 'twoslash';
  const base = rows[baseName];
  console.log(`\n${name}\n${baseName}: ${base.seconds.toFixed(2)} s; ${base.megabytes.toFixed(0)} MB`);
  for (const [row, figures] of Object.entries(rows)) if (row !== baseName) printRow(row, figures, baseName, base);
}

async function tenfold() {
  const [usual, large] = [generate(1000), generate(10_000)];
  console.log('\n10,000 distinct samples');
  for (const compiler of Object.keys(COMPILERS)) {
    for (const column of Object.keys(COLUMNS)) {
      const { few, many } = await inRounds(rounds, {
        few: () => cold(usual, compiler, column),
        many: () => cold(large, compiler, column),
      });
      printRow(`${compiler}, ${column}`, { seconds: many.seconds }, `${few.seconds.toFixed(2)} s for 1,000`, few);
      clearCache();
      const megabytes = await peakWithChildren(large, ...command(compiler), ...COLUMNS[column]);
      console.log(`  ${megabytes.toFixed(0)} MB, the compiler's processes included`);
    }
  }
}

if (positionals.length === 0) await besideTwoslash('300 generated samples', generate(300));
for (const folder of positionals) await besideTwoslash(folder, copyOf(path.resolve(folder)));
if (!values.cold) await tenfold();
