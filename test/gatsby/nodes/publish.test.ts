import path from 'node:path';
import { expect, test } from 'vitest';
import { createEngine } from '../../../src/engine/engine.js';
import { publishNodes } from '../../../src/gatsby/nodes/publish.js';
import { OWN_TYPE } from '../../../src/gatsby/nodes/resolvers.js';
import { NODE_TYPES } from '../../../src/gatsby/nodes/types.js';
import { openSite, site } from '../../../src/gatsby/state/site.js';
import { fence, project } from '../../support/project.js';

test('in develop, a sample that Gatsby deleted is made again, though its file still lists it', async () => {
  const root = project({ 'a.md': fence('json', '1') });
  await openSite(root, {}, '');
  site().isDevelop = true;
  const input = { path: path.join(root, 'a.md') };
  const engine = createEngine(site().config);
  const result = await engine.check([input]);
  await engine.close();

  const nodes = new Map<string, any>();
  const getNodesByType = (type: string) => [...nodes.values()].filter((node) => node.internal.type === type);
  const actions = { createNode: (node: any) => nodes.set(node.id, node) };
  const args = { actions, getNodesByType, getNode: (id: string) => nodes.get(id), createNodeId: String } as any;
  const publish = () => publishNodes(args, result, [{ nodeId: 'file', input }]);

  await publish();
  const [{ id }] = getNodesByType('CodeSample');
  nodes.set('file', { children: [id], internal: { type: 'File' } });
  nodes.delete(id);
  await publish();
  expect(getNodesByType('CodeSample')).toMatchObject([{ id, file: 'a.md', line: 2 }]);
});

test('API drift in prose is on the node of its document', async () => {
  const root = project({
    'package.json': '{ "name": "kettle", "exports": "./index.ts" }',
    'index.ts': 'export class Kettle { pourOut(): void {} }',
    'a.md': 'Call `Kettle.whistle()`.\n',
  });
  await openSite(root, { apiDrift: true }, '');
  const input = { path: path.join(root, 'a.md') };
  const engine = createEngine(site().config);
  const result = await engine.check([input]);
  await engine.close();

  const nodes: any[] = [];
  const actions = { createNode: (node: any) => nodes.push(node) };
  const args = { actions, getNodesByType: () => [], getNode: () => undefined, createNodeId: String } as any;
  await publishNodes(args, result, [{ nodeId: 'file', input }]);
  expect(nodes.find(({ internal }) => internal.type === 'CodeSampleDocument').problems).toMatchObject([
    { rule: 'api-mismatch', file: 'a.md', line: 1 },
  ]);
  // `gatsby develop` checks again when one of these changes.
  expect(result.reads.files.map((file) => path.basename(file))).toContain('index.ts');
});

test('`html.filter` is offered none of the nodes that this plugin makes', () => {
  expect(NODE_TYPES.filter((type) => !OWN_TYPE.test(type))).toEqual([]);
});
