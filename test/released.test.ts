// What a release made public keeps working. New names need no change here: `npm version` records them.
// Releases wrote the regions and the baselines in fixtures/released: cce73a8 those of `project`, which 2d439ce writes
// alike, and 2d439ce that of `inferred`. Never regenerate them.
import { beforeAll, expect, test } from 'vitest';
import { checkReleasedProjects, surfaceOf } from '../scripts/released/surface.mjs';
import type { Report } from '../src/engine/report.js';
import released from './fixtures/released/surface.json' with { type: 'json' };

let checks: Record<string, { status: number | null; report: Report }>;
let surface: Record<string, string[]>;

beforeAll(async () => {
  checks = checkReleasedProjects(process.cwd());
  surface = await surfaceOf(process.cwd(), checks);
});

const errorsOf = ({ problems, samples }: Report) =>
  [...problems, ...samples.flatMap((sample) => sample.problems)]
    .filter(({ severity }) => severity === 'error')
    .map(({ file, line, rule, known }) => `${file}:${line} ${rule}${known ? ' (known)' : ''}`)
    .sort();

test.each(Object.entries(released))('no released name is gone: %s', (kind, names) => {
  expect(names.length).toBeGreaterThan(0);
  expect(names.filter((name) => !surface[kind]!.includes(name))).toEqual([]);
});

test('released regions are still current, and a released baseline still covers its failures', () => {
  const check = checks.project!;
  expect(errorsOf(check.report)).toEqual([
    'docs/known.md:13 type-mismatch (known)',
    'docs/known.md:21 output-mismatch (known)',
    'docs/known.md:24 broken-link (known)',
    'docs/known.md:4 unexpected-error (known)',
    'docs/known.md:8 unexpected-error (known)',
  ]);
  expect(check.status).toBe(0);
});

test('a released baseline with library names still covers its failures', () => {
  const check = checks.inferred!;
  expect(errorsOf(check.report)).toEqual(['docs/inferred.md:12 unexpected-error (known)']);
  expect(check.status).toBe(0);
});
