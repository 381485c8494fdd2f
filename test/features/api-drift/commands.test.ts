import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { run, small } from '../../support/cli.js';
import { fence, writeFiles } from '../../support/project.js';

const BASELINE = 'code-samples.baseline.json';
const library = (member: string, more = '') => ({
  'index.ts': `export class Kettle { ${member}(): void {} switchOff(): void {} ${more} }\nexport const descale = (): void => {};`,
});
const kettle = (files: Record<string, string>) =>
  small({
    'package.json': '{ "name": "kettle", "type": "module", "exports": "./index.ts" }',
    'code-samples.config.json':
      '{ "apiDrift": true, "infer": true, "typescript": ' +
      JSON.stringify(path.resolve('node_modules/typescript-7.1')) +
      ' }',
    ...library('pourOut', 'topUp(litres: number): void {}'),
    ...files,
  });
const read = (root: string, file: string) => fs.readFileSync(path.join(root, file), 'utf8');
const placesIn = (text: string) => text.match(/^\S+ error \S+/gm);

test('a baseline guards each mention until the docs are put right', { timeout: 120_000 }, () => {
  const root = kettle({
    'a.md': `# pourOut\n\n[Link](./pourOut) <!-- pourOut -->\n\n${fence('ts', 'new Kettle().pourOut();', 'pot.pourOut();')}`,
    'b.adoc': 'Call `+topUp()+`.\n\n`pourOut` was renamed.\n',
  });
  expect(run(root, 'baseline').status).toBe(0);
  const namesIn = () => Object.keys(JSON.parse(read(root, BASELINE)).apiNames.kettle);
  expect(namesIn()).toEqual(['Kettle', 'Kettle.pourOut', 'Kettle.topUp']);

  // `switchOff` has the signature of `pourOut`, and was there before.
  writeFiles(root, { ...library('serve'), 'c.md': 'Then `descale()`.\n' });
  const { status, stdout, stderr } = run(root, 'check');
  expect(status).toBe(1);
  expect(placesIn(stdout)).toEqual(
    ['a.md:1:3', 'a.md:6:14', 'a.md:7:5', 'b.adoc:1:8'].map((at) => `${at} error stale-name`),
  );
  expect(stdout).toContain('`pourOut` is no longer a member of `Kettle` in kettle. `serve` has taken its place.');
  expect(stdout).toContain('`topUp` is no longer a member of `Kettle` in kettle.\n');
  expect(stderr).toContain('1 name of the library that no baseline remembers (descale)');

  run(root, 'baseline', 'c.md');
  expect(namesIn()).toEqual(['Kettle', 'Kettle.pourOut', 'Kettle.topUp', 'descale']);
  expect(placesIn(run(root, 'check', 'b.adoc').stdout)).toEqual(['b.adoc:1:8 error stale-name']);

  writeFiles(root, { 'index.ts': null });
  const missing = run(root, 'check', 'b.adoc');
  expect(missing.status).toBe(0);
  expect(missing.stderr).toContain('whose types were not found');
});

test('recording one path keeps the entries of all others', () => {
  const entry = [{ rule: 'example-mismatch', source: 'size: big', count: 1 }];
  const documents = { 'api.raml': entry, 'gone.md': entry };
  const root = kettle({ 'a.md': 'Tea.\n', 'api.raml': '', [BASELINE]: JSON.stringify({ version: 1, documents }) });
  run(root, 'baseline', 'a.md');
  expect(JSON.parse(read(root, BASELINE)).documents).toEqual(documents);
});

test('a baseline lists a problem that is in no document', { timeout: 60_000 }, () => {
  const root = kettle({ 'a.md': fence('ts', "import { Kettle } from 'kettle';", 'new Kettle();') });
  writeFiles(root, { 'index.ts': null });
  expect(run(root, 'baseline', '--strict').status).toBe(0);
  expect(JSON.parse(read(root, BASELINE)).documents['package.json']).toMatchObject([{ rule: 'unresolved-library' }]);
  expect(run(root, 'check', '--strict').status).toBe(0);
});

test('coverage counts only what passing samples use', { timeout: 60_000 }, () => {
  const root = kettle({
    'a.md': fence('ts', "import { descale } from 'kettle';", 'new Kettle();') + fence('ts', 'descale(1);'),
  });
  const { status, stdout, stderr } = run(root, 'coverage', '--reporter', 'json', '--min', '51');
  expect(JSON.parse(stdout)).toEqual({
    total: 2,
    covered: 1,
    percent: 50,
    entryPoints: [{ specifier: 'kettle', total: 2, covered: 1, uncovered: ['descale'] }],
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining('below the minimum of 51%')]);
  expect(run(root, 'coverage', '--min', '50').status).toBe(0);
  expect(run(root, 'coverage', '--min', 'most').status).toBe(2);
});

test('init turns the option on for a library', { timeout: 60_000 }, () => {
  const root = kettle({ 'a.md': 'Tea.\n', 'code-samples.config.json': '{}' });
  expect(run(root, 'init', '--dry-run').stdout).toMatch(/^\+.*"apiDrift": true/m);
});

test('`fix` leaves a stale name where the new one would bring an error', { timeout: 120_000 }, () => {
  const use = ["import { descale } from 'kettle';", 'descale();'];
  const root = kettle({
    'a.md': fence('ts', ...use),
    'b.md': fence('ts', use[0], 'const clean = (deLime: boolean) => descale();'),
  });
  expect(run(root, 'baseline').status).toBe(0);
  const before = read(root, 'b.md');
  writeFiles(root, { 'index.ts': read(root, 'index.ts').replace('descale', 'deLime') });
  expect(run(root, 'fix').stdout).toContain('`deLime` has taken its place');
  expect(read(root, 'a.md')).toBe(fence('ts', ...use).replaceAll('descale', 'deLime'));
  expect(read(root, 'b.md')).toBe(before);
});
