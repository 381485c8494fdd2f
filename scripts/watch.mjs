// Compiles src/ to dist/ after each change, so that tests find dist/ current and start at once.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import chokidar from 'chokidar';
import { BUILD_INPUTS } from './build-stamp.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function compile() {
  const { status } = spawnSync(process.execPath, ['scripts/compile.mjs', '--if-stale'], { stdio: 'inherit' });
  console.log(`${status === 0 ? 'dist/ is current' : 'The build failed'}. Waiting for changes.`);
}

// A save or a checkout changes many files, and needs one build.
let timer;
function compileSoon() {
  clearTimeout(timer);
  timer = setTimeout(compile, 100);
}

chokidar.watch(BUILD_INPUTS, { ignoreInitial: true }).on('ready', compileSoon).on('all', compileSoon);
