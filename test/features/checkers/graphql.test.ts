import { buildSchema, introspectionFromSchema } from 'graphql';
import { expect, test } from 'vitest';
import type { SampleResult } from '../../../src/core/checks/types.js';
import { checker, samplesOf } from '../../support/check.js';
import { fence, project, writeFiles } from '../../support/project.js';

const SCHEMA = 'type Query { "Finds a tea." tea(name: String!): Tea }\ntype Tea { grams: Int! }';
const problemsOf = ({ problems }: SampleResult) =>
  problems.map(({ line, column, rule, codeName }) => `${line}:${column} ${codeName ?? rule}`);

const CASES: Record<string, [lines: string[], problems: string[]]> = {
  field: [['{ tea(name: "a") { kilos } }'], ['2:20 GQL2']],
  argument: [['{ tea(name: 1) { grams } }'], ['2:13 GQL2']],
  syntax: [['{ tea(name: ) }'], ['2:13 GQL1']],
  mutation: [['mutation { brew }'], ['2:1 GQL2']],
  several: [['{ __typename }', '{ __typename }'], []],
  fragment: [['fragment Weight on Tea { grams }'], []],
  elsewhere: [['query ($unit: String) { tea(name: "a") { ...Weight } }'], []],
  misspelt: [['{ tea(name: "a") { ...Wieght } }', 'fragment Weight on Tea { grams }'], ['2:23 GQL2']],
  definitions: [['type Shelf { tins: [Tin] }'], []],
  extended: [['extend type Tea { price: Int }', '{ tea(name: "a") { price } }'], []],
  declared: [['# @errors: GQL2', '{ coffee }'], []],
  claims: [['{ tea(name: "a") {', '# ^? Query.tea: Tea', '  grams } }', '# ^? String'], ['5:6 type-mismatch']],
  comment: [['# @cached', '{ __typename }'], []],
};

test('operations are checked against the schema, and again when it changes', async () => {
  const documents = Object.entries(CASES).map(([name, [lines]]) => [`${name}.md`, fence('gql', ...lines)]);
  const root = project({ ...Object.fromEntries(documents), 'api.graphql': SCHEMA });
  const check = await checker(root, { checkers: { graphql: { schema: 'api.graphql' } } });
  const byName = async () => Object.fromEntries((await check()).map((each) => [each.file.slice(0, -3), each]));
  const samples = await byName();
  for (const [name, [, problems]] of Object.entries(CASES)) expect(problemsOf(samples[name]!), name).toEqual(problems);
  expect(samples.claims!.quickInfo[0]).toMatchObject({ target: 'tea', docs: 'Finds a tea.' });
  expect(samples.claims!.problems[0]!.fix!.edits[0]!.text).toBe('Int!');
  expect(samples.field!.problems[0]!.fix!.edits[0]!.text).toBe('# @errors: GQL2\n');
  expect([samples.comment!.code, samples.declared!.code]).toEqual(['# @cached\n{ __typename }', '{ coffee }']);

  writeFiles(root, { 'api.graphql': SCHEMA.replace('grams', 'kilos') });
  expect((await byName()).field).toMatchObject({ status: 'passed', cached: false });
  writeFiles(root, { 'api.graphql': '\ntype {' });
  expect((await byName()).field!.problems).toMatchObject([{ rule: 'bad-document', file: 'api.graphql', line: 2 }]);
});

test.each([
  ['no schema', true, 'passed', 'GraphQL syntax'],
  ['an introspection result', { schema: 'api.json' }, 'failed', 'GraphQL schema'],
] as const)('with %s', async (_, graphql, status, label) => {
  const root = project({
    'doc.md': fence('graphql', '{ coffee }') + fence('graphql', '{ coffee'),
    'api.json': JSON.stringify({ data: introspectionFromSchema(buildSchema(SCHEMA)) }),
  });
  expect(await samplesOf(root, { checkers: { graphql } })).toMatchObject([
    { status, checker: { label } },
    { status: 'failed' },
  ]);
});

test('a block that is embedded from a script says that it is not checked', async () => {
  const root = project({
    'page.js': 'graphql`\n{ coffee\n`;\n',
    'doc.md': '```graphql file=./page.js lines=2\n```\n',
  });
  const [sample] = await samplesOf(root, { checkers: { graphql: true } });
  expect(sample!.problems).toMatchObject([
    { rule: 'unchecked-block', message: expect.stringContaining('page.js is not a GraphQL file') },
  ]);
});
