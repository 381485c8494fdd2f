// Runs the tests, and reports what they reach in src/. Arguments go to Vitest.
// Vitest measures the code that tests import. To that, this adds what workers and child processes run from dist/.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import libCoverage from 'istanbul-lib-coverage';
import libReport from 'istanbul-lib-report';
import reports from 'istanbul-reports';
import { addHits, DistCoverage } from './dist-coverage.mjs';

const VITEST_REPORT = 'coverage/coverage-final.json';

process.chdir(fileURLToPath(new URL('../..', import.meta.url)));
fs.rmSync('coverage', { recursive: true, force: true });

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'code-samples-coverage-'));
process.on('exit', () => fs.rmSync(folder, { recursive: true, force: true }));
const dist = new DistCoverage(folder);

const vitest = spawn(
  process.execPath,
  ['node_modules/vitest/vitest.mjs', 'run', '--coverage', ...process.argv.slice(2)],
  {
    stdio: 'inherit',
    env: { ...process.env, DIST_COVERAGE_DIR: folder },
  },
);
// Each process leaves megabytes, so they are collected as the tests go.
const timer = setInterval(() => dist.collect(), 2000);
const [exitCode] = await once(vitest, 'exit');
clearInterval(timer);
dist.collect();
if (!fs.existsSync(VITEST_REPORT)) process.exit(exitCode || 1);

const files = JSON.parse(fs.readFileSync(VITEST_REPORT, 'utf8'));
for await (const file of dist.sourceFiles()) {
  if (files[file.path]) addHits(files[file.path], file);
}

const context = libReport.createContext({ dir: 'coverage', coverageMap: libCoverage.createCoverageMap(files) });
for (const name of ['json', 'html', 'text', 'text-summary']) {
  reports.create(name, { skipFull: name === 'text', maxCols: 120 }).execute(context);
}
console.log('Each line is in coverage/index.html.');
process.exitCode = exitCode ?? 1;
