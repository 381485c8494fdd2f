// node bench/speed.mjs [FOLDER]: times whole processes beside twoslash, on a folder of Markdown or on generated samples.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const here = (file) => fileURLToPath(new URL(file, import.meta.url));
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'code-samples-bench-'));
const folder = process.argv[2] ?? scratch;
if (folder === scratch) {
  const sample = (n) =>
    `\`\`\`ts twoslash\nconst list = [${n}].map((id) => ({ id, name: String(id) }));\n//    ^?\n\`\`\`\n`;
  fs.writeFileSync(path.join(scratch, 'samples.md'), Array.from({ length: 300 }, (_, n) => sample(n)).join('\n'));
}
const config = path.join(scratch, 'config.json');
fs.writeFileSync(config, JSON.stringify({ select: 'marked', cacheDir: path.join(scratch, 'cache') }));

const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

function measure(...args) {
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--import', PRINT_PEAK, ...args], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  if (status !== 0 && status !== 1) throw new Error(stderr);
  return { seconds: (performance.now() - started) / 1000, megabytes: Number(/peak (\d+)\s*$/.exec(stderr)[1]) / 1024 };
}

const check = (...flags) =>
  measure(here('../dist/cli/main.js'), 'check', '--config', config, '--reporter', 'json', ...flags);
const peer = measure(here('twoslash.mjs'));
const rows = {
  twoslash: peer,
  cold: check(),
  'nothing changed': check(),
  // The server is another process, whose memory is not counted.
  'cold, TypeScript 7': {
    ...check('--no-cache', '--typescript', here('../node_modules/typescript-native')),
    megabytes: NaN,
  },
};
for (const [name, { seconds, megabytes }] of Object.entries(rows)) {
  const memory = megabytes
    ? `, ${megabytes.toFixed(0)} MB, ${(megabytes / peer.megabytes).toFixed(2)} of its memory`
    : '';
  console.log(
    `${name}: ${seconds.toFixed(2)} s, ${(peer.seconds / seconds).toFixed(1)} times twoslash's speed${memory}`,
  );
}
fs.rmSync(scratch, { recursive: true });
