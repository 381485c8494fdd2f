import { execFileSync } from 'node:child_process';

// Workers, child processes and Gatsby load dist/, so it must match src/ before any test starts.
export default function compileFirst() {
  execFileSync(process.execPath, ['scripts/compile.mjs'], { stdio: 'inherit' });
}
