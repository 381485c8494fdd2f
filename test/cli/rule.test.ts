import { expect, test } from 'vitest';
import { RULES } from '../../src/base/problem.js';
import { run, small } from '../support/cli.js';
import { fence, project } from '../support/project.js';

test('a problem in the terminal and in SARIF leads to the examples of its rule', () => {
  const root = small({ 'a.md': fence('json', '{') });
  expect(run(root, 'check').stdout).toContain('`code-samples rule NAME` explains a rule');
  const { status, stdout } = run(root, 'rule', 'invalid-json');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^invalid-json \(error\)[^]*\{ port: 80 \}[^]*Fixed:[^]*\{ "port": 80 \}/);

  const [{ tool }] = JSON.parse(run(root, 'check', '--reporter', 'sarif').stdout).runs;
  const { help } = tool.driver.rules.find(({ id }: { id: string }) => id === 'invalid-json');
  expect(help.text).toContain('code-samples rule invalid-json');
  // SARIF doubles braces.
  expect(stdout.replace(/[{}]/g, '$&$&').endsWith(`\n\n${help.markdown}\n`)).toBe(true);
});

test('without a name, every rule is listed', () => {
  expect(run(project(), 'rule').stdout.match(/^\S+/gm)).toEqual(Object.keys(RULES));
});

test.each([
  ['type-mismach', 'Did you mean "type-mismatch"?'],
  ['constructor', 'Run `code-samples rule` to list them.'],
])('%s is no rule', (name, hint) => {
  expect(run(project(), 'rule', name)).toMatchObject({ status: 2, stderr: expect.stringContaining(hint) });
});

test('the reason of an inferred problem is explained with its example', () => {
  const { stdout } = run(project(), 'rule', 'half-renamed');
  expect(stdout).toMatch(
    /^half-renamed \(error\): .*never used[^]*it applies to:[^]*cup\.sip\(\);[^]*does not apply to:/,
  );
});
