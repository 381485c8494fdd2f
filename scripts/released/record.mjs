// Adds the public names of a build to those that test/released.test.ts holds. It never removes one.
// Run it for each release. The argument is the built package's folder; by default, this checkout.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { checkReleasedProjects, surfaceOf } from './surface.mjs';

const file = new URL('../../test/fixtures/released/surface.json', import.meta.url);
const root = path.resolve(process.argv[2] ?? fileURLToPath(new URL('../..', import.meta.url)));

const released = JSON.parse(fs.readFileSync(file, 'utf8'));
for (const [kind, names] of Object.entries(await surfaceOf(root, checkReleasedProjects(root)))) {
  const before = released[kind] ?? [];
  released[kind] = [...new Set([...before, ...names])].sort();
  console.log(`${kind}: ${released[kind].length - before.length} added`);
}
fs.writeFileSync(file, `${JSON.stringify(released, null, 2)}\n`);
