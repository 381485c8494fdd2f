// Checks each rule's examples, and writes content/rules.mdx from them. After a change, run this file with --update.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { fenced } from '../../src/base/markup.js';
import { RULES, type Rule } from '../../src/base/problem.js';
import { RULE_DESCRIPTIONS } from '../../src/base/rule-descriptions.js';
import { RULE_EXAMPLES } from '../../src/base/rule-examples.js';
import { checkFiles, type Problem } from '../../src/library/api.js';
import { languageOf } from '../../src/output/reporters/rule-help.js';
import { writeFiles } from '../support/project.js';

const rules = Object.keys(RULES) as Rule[];
const top = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'code-samples-rules-')));
const found = { failing: new Map<Rule, Problem[]>(), fixed: new Map<Rule, Problem[]>() };

async function problemsWith(folder: string, files: Record<string, string>): Promise<Problem[]> {
  const root = path.join(top, folder);
  writeFiles(root, { 'package.json': '{ "name": "example" }', 'README.md': '', ...files });
  const report = await checkFiles([], { root, cacheDir: false });
  return [...report.problems, ...report.samples.flatMap(({ problems }) => problems)];
}

beforeAll(async () => {
  // The RAML parser is an optional peer, which is looked up from the project.
  fs.mkdirSync(path.join(top, 'node_modules'));
  fs.symlinkSync(path.resolve('node_modules/amf-client-js'), path.join(top, 'node_modules/amf-client-js'), 'junction');
  // Examples that need no other file share one check.
  const plain = rules.filter((rule) => !RULE_EXAMPLES[rule].setup);
  const forms = ['failing', 'fixed'] as const;
  const documents = forms.flatMap((form) =>
    plain.map((rule) => [`${form}/${rule}.md`, `${RULE_EXAMPLES[rule][form]}\n`]),
  );
  const shared = await problemsWith('plain', Object.fromEntries(documents));
  for (const rule of rules) {
    const { file = 'guide.md', setup, ...example } = RULE_EXAMPLES[rule];
    for (const form of forms) {
      const problems = setup
        ? await problemsWith(`${rule}-${form}`, { ...setup, [file]: `${example[form]}\n` })
        : shared.filter((problem) => problem.file === `${form}/${rule}.md`);
      found[form].set(rule, problems);
    }
  }
}, 400_000);
afterAll(() => fs.rmSync(top, { recursive: true, force: true }));

test.each(rules)('the failing example of %s breaks that rule alone, and the fixed one breaks none', (rule) => {
  expect(found.failing.get(rule)).toMatchObject([{ rule, severity: RULES[rule] }]);
  expect(found.fixed.get(rule)).toEqual([]);
});

function section(rule: Rule): string[] {
  const { description, remedy } = RULE_DESCRIPTIONS[rule];
  const { file = 'guide.md', failing, fixed, setup = {} } = RULE_EXAMPLES[rule];
  // The page shows these files. It is this test that checks them.
  const listing = (name: string, title: string, text: string) =>
    fenced(`${languageOf(name)} ignore title="${title}"`, text);
  // The first line says enough, unless it opens a list.
  const whole = found.failing.get(rule)![0]?.message ?? '';
  const [first] = whole.split('\n');
  const message = first.endsWith(':') ? whole : first;
  return [
    `### ${rule}`,
    `${description} ${remedy}`,
    ...Object.entries(setup).map(([name, text]) => listing(name, name, text)),
    listing(file, `Failing: ${file}`, failing),
    fenced('text wrap title="Message"', message),
    listing(file, `Fixed: ${file}`, fixed),
  ];
}

test('the manual shows every rule with its examples and its real message', async () => {
  const page = path.resolve('content/rules.mdx');
  const [introduction] = fs.readFileSync(page, 'utf8').split('\n\n## Errors\n');
  const sections = (severity: string) => rules.filter((rule) => RULES[rule] === severity).flatMap(section);
  const text = [introduction, '## Errors', ...sections('error'), '## Warnings', ...sections('warning')].join('\n\n');
  await expect(`${text}\n`).toMatchFileSnapshot(page);
});
