// What a release made public keeps working. New names need no change here: `npm version` records them.
// Version 0.1.0 wrote the regions and the baseline in fixtures/released/project. Never regenerate them.
import { beforeAll, expect, test } from 'vitest';
import { checkReleasedProject, surfaceOf } from '../scripts/released/surface.mjs';
import type { Report } from '../src/engine/report.js';
import released from './fixtures/released/surface.json' with { type: 'json' };

let check: { status: number | null; report: Report };
let surface: Record<string, string[]>;

beforeAll(async () => {
  check = checkReleasedProject(process.cwd());
  surface = await surfaceOf(process.cwd(), check.report);
});

test.each(Object.entries(released))('no released name is gone: %s', (kind, names) => {
  expect(names.length).toBeGreaterThan(0);
  expect(names.filter((name) => !surface[kind]!.includes(name))).toEqual([]);
});

test('released regions are still current, and a released baseline still covers its failures', () => {
  const errors = [...check.report.problems, ...check.report.samples.flatMap(({ problems }) => problems)]
    .filter(({ severity }) => severity === 'error')
    .map(({ file, line, rule, known }) => `${file}:${line} ${rule}${known ? ' (known)' : ''}`);
  expect(errors.sort()).toEqual([
    'docs/known.md:13 type-mismatch (known)',
    'docs/known.md:21 output-mismatch (known)',
    'docs/known.md:24 broken-link (known)',
    'docs/known.md:4 unexpected-error (known)',
    'docs/known.md:8 unexpected-error (known)',
  ]);
  expect(check.status).toBe(0);
});
