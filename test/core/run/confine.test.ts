import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { loadConfig } from '../../../src/config/load.js';
import { runSample } from '../../../src/core/run/run.js';
import { project } from '../../support/project.js';

async function runConfined(root: string, text: string) {
  const request = { directory: '.', files: [{ name: 'index.js', text }], entry: 'index.js', compilerOptions: {} };
  return (await runSample({ ...request, isConfined: true }, await loadConfig(root))).value;
}

test.each([
  'fetch("http://127.0.0.1:PORT/").catch(() => {})',
  'require("http").get("http://127.0.0.1:PORT/")',
  'try { require("net").connect(PORT, "127.0.0.1") } catch {}',
  'require("net").createServer().listen(0, "127.0.0.1")',
  'require("dgram").createSocket("udp4").send("tea", PORT, "127.0.0.1")',
  'require("dns").promises.lookup("127.0.0.1")',
])('no network: %s', async (code) => {
  let connections = 0;
  const server = net.createServer((socket) => (connections++, socket.destroy()));
  onTestFinished(() => void server.close());
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const port = String((server.address() as net.AddressInfo).port);
  expect((await runConfined(project(), code.replace('PORT', port))).refused).toBe('use the network');
  expect(connections).toBe(0);
});

const CHANGE = 'change a file outside its temporary folder';
const LEAVE = 'leave its temporary folder';

test.each([
  ['fs.writeFileSync(kept, "")', CHANGE],
  ['fs.createWriteStream(kept + ".new")', CHANGE],
  ['fs.promises.rm(require("url").pathToFileURL(kept))', CHANGE],
  ['fs.promises.open(kept, "r+").then((file) => file.truncate())', CHANGE],
  ['fs.renameSync(kept, "moved")', CHANGE],
  ['fs.symlinkSync(kept, "link"); fs.writeFileSync("link", "")', CHANGE],
  ['process.chdir(__dirname); fs.unlinkSync("kept.txt")', LEAVE],
  ['process.chdir(__dirname); require("v8").writeHeapSnapshot()', LEAVE],
  ['process.chdir(__dirname); require("trace_events").createTracing({ categories: ["node"] }).enable()', LEAVE],
  ['require("module").register("data:text/javascript,")', 'start a thread'],
  [
    'require("child_process").execFileSync(process.execPath, ["-e", "fs.rmSync(process.argv[1])", kept])',
    'start a process',
  ],
  ['require("child_process").exec("echo")', 'start a process'],
  ['new (require("worker_threads").Worker)("", { eval: true })', 'start a thread'],
])('no change to the project: %s', async (code, refused) => {
  const root = project({ 'kept.txt': 'tea' });
  const ran = await runConfined(root, `const fs = require("fs"), kept = __dirname + "/kept.txt";\n${code}`);
  expect(ran.refused).toBe(refused);
  expect(fs.readdirSync(root)).toEqual(['kept.txt']);
  expect(fs.readFileSync(path.join(root, 'kept.txt'), 'utf8')).toBe('tea');
});

test.each([
  'require("inspector").open(0, "127.0.0.1")',
  'require("v8").writeHeapSnapshot(__dirname + "/heap")',
  'process.report.writeReport(__dirname + "/report")',
])('Node itself refuses %s', async (code) => {
  const root = project();
  const ran = await runConfined(root, `try { ${code} } catch (error) { console.log(error.code) }`);
  expect([ran.output, fs.readdirSync(root)]).toEqual(['ERR_ACCESS_DENIED\n', []]);
});

test('it may read the project, load its TypeScript, and write in its own folder', async () => {
  const root = project({ 'kept.txt': 'tea', 'cups.ts': 'export const cups: number = 2;' });
  const code = `const fs = require("fs");
    fs.mkdirSync("a/b", { recursive: true });
    fs.copyFileSync(__dirname + "/kept.txt", "a/b/copy");
    console.log(fs.readFileSync("a/b/copy", "utf8"), require("./cups").cups);`;
  expect(await runConfined(root, code)).toMatchObject({ outcome: 'finished', output: 'tea 2\n', refused: undefined });
});
