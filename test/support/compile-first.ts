import { execFileSync } from 'node:child_process';
import type { TestProject } from 'vitest/node';

/** Workers, child processes and Gatsby load dist/, so it must match src/ before any test starts. */
export function compileIfStale() {
  const flags = process.env.DIST_COVERAGE_DIR ? ['--source-maps'] : [];
  execFileSync(process.execPath, ['scripts/compile.mjs', '--if-stale', ...flags], { stdio: 'inherit' });
}

export default function compileFirst(project: TestProject) {
  compileIfStale();
  project.onTestsRerun(compileIfStale);
}
