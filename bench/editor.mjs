// node bench/editor.mjs FOLDER [--edits N] [--page FILE] [--typescript PACKAGE]: how soon the language server has the
// problems of an edit, beside a cold check of the folder with `infer`, and its memory as the edits go on.
// Each edit puts a new mistake into the next TypeScript block of the page, by default the one with the most.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { parse } from 'jsonc-parser';
import { globSync } from 'tinyglobby';
import { createProtocolConnection } from 'vscode-languageserver-protocol/node';
import { CLI, here, median, scratchFolder } from './measure.mjs';
import { endedChildrenTime, timeWithChildren } from './processor-time.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { edits: { type: 'string', default: '1000' }, page: { type: 'string' }, typescript: { type: 'string' } },
});
const edits = Number(values.edits);
if (positionals.length !== 1 || !fs.existsSync(positionals[0]) || !(edits >= 40)) {
  console.error('Usage: node bench/editor.mjs FOLDER [--edits N, at least 40] [--page FILE] [--typescript PACKAGE]');
  process.exit(2);
}
const folder = fs.realpathSync(positionals[0]);
const ownConfig = path.join(folder, 'code-samples.config.json');
const options = fs.existsSync(ownConfig) ? parse(fs.readFileSync(ownConfig, 'utf8')) : {};
const config = path.join(scratchFolder(), 'config.json');
const typescript = values.typescript ?? options.typescript;
fs.writeFileSync(
  config,
  JSON.stringify({ ...options, infer: options.infer || true, run: false, cacheDir: false, typescript }),
);

function coldCheck() {
  const [started, before] = [performance.now(), endedChildrenTime()];
  const reportsChildren = `${pathToFileURL(here('processor-time.mjs'))}?report`;
  const args = ['--import', reportsChildren, CLI, 'check', '--config', config];
  const { status, stderr } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (status !== 0 && status !== 1) throw new Error(stderr);
  const unfinished = Number(/^running (\d+)/m.exec(stderr)?.[1]);
  return { time: performance.now() - started, processor: endedChildrenTime() - before + unfinished };
}

/** With the index of each TypeScript block's closing line. */
function readPage(name) {
  const lines = fs.readFileSync(path.resolve(folder, name), 'utf8').split(/\r?\n/);
  const ends = lines.flatMap((line, index) =>
    /^```(tsx?|typescript)\b/.test(line) ? lines.indexOf('```', index) : [],
  );
  return { name, lines, ends: ends.filter((end) => end > 0) };
}

function megabytesWithChildren(pid) {
  const rows = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' }).trim().split('\n');
  const own = rows
    .map((row) => row.trim().split(/\s+/).map(Number))
    .filter(([id, parent]) => id === pid || parent === pid);
  return own.reduce((sum, [, , kilobytes]) => sum + kilobytes, 0) / 1024;
}

const names = values.page
  ? [values.page]
  : globSync('**/*.{md,mdx}', { cwd: folder, ignore: ['**/node_modules'] }).sort();
const [page] = names.map(readPage).sort((a, b) => b.ends.length - a.ends.length);
if (!page?.ends.length) throw new Error('There is no page with a TypeScript block.');
const cold = coldCheck();

const server = spawn(process.execPath, [CLI, 'lsp', '--stdio', '--config', config], {
  stdio: ['pipe', 'pipe', 'inherit'],
});
const connection = createProtocolConnection(server.stdout, server.stdin);
const uri = pathToFileURL(path.resolve(folder, page.name)).href;
const diagnosticsOf = (version) =>
  new Promise((resolve) => {
    connection.onNotification('textDocument/publishDiagnostics', (found) => {
      if (found.uri === uri && found.version === version) resolve(found.diagnostics);
    });
  });
connection.onNotification('window/showMessage', ({ message }) => console.error(message));
connection.listen();
await connection.sendRequest('initialize', {
  processId: process.pid,
  rootUri: pathToFileURL(folder).href,
  capabilities: {},
});
const textDocument = { uri, languageId: 'markdown', version: 0, text: page.lines.join('\n') };
await Promise.all([diagnosticsOf(0), connection.sendNotification('textDocument/didOpen', { textDocument })]);

const [times, memory] = [[], []];
const processorBefore = timeWithChildren(server.pid);
let found = 0;
for (let version = 1; version <= edits; version++) {
  const line = page.ends[version % page.ends.length];
  const text = page.lines.toSpliced(line, 0, `const edit${version}: string = ${version};`).join('\n');
  const started = performance.now();
  const change = { textDocument: { uri, version }, contentChanges: [{ text }] };
  const [diagnostics] = await Promise.all([
    diagnosticsOf(version),
    connection.sendNotification('textDocument/didChange', change),
  ]);
  times.push(performance.now() - started);
  if (diagnostics.some(({ range }) => range.start.line === line)) found++;
  if (version % 10 === 0) memory.push(megabytesWithChildren(server.pid));
}
const processor = (timeWithChildren(server.pid) - processorBefore) / edits;
await connection.sendRequest('shutdown');
await connection.sendNotification('exit');
if (found === 0) throw new Error('No edit got its problem, so the times mean nothing.');

const beside = (part, whole) =>
  `${part.toFixed(0)} ms, 1/${(whole / part).toFixed(0)} of a cold check's ${(whole / 1000).toFixed(1)} s`;
const quarters = [0, 1, 2, 3].map((index) =>
  median(memory.slice((index * memory.length) / 4, ((index + 1) * memory.length) / 4)),
);
console.log(`${page.name}, ${page.ends.length} blocks: ${found} of ${edits} edits got a problem on their line`);
console.log(`the median edit: ${beside(median(times), cold.time)} (the limit is 1/20)`);
console.log(`the 95th percentile: ${beside(times.toSorted((a, b) => a - b)[Math.floor(edits * 0.95)], cold.time)}`);
if (processor > 0) console.log(`processor time of the mean edit: ${beside(processor, cold.processor)}`);
console.log(
  `memory in each quarter of the edits: ${quarters.map(Math.round).join(', ')} MB; ` +
    `the last has ${(quarters[3] / quarters[1]).toFixed(2)} times the second's`,
);
