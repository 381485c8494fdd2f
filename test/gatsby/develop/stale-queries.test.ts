import { EventEmitter } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import {
  recordPagesCreated,
  recreateStalePages,
  rerunStaleQueries,
} from '../../../src/gatsby/develop/stale-queries.js';

test('a node that changed while a query ran is changed again after it, once', async () => {
  const emitter = new EventEmitter();
  const created: any[] = [];
  const createNode = (node: object) => (created.push(node), emitter.emit('CREATE_NODE', { payload: node }));
  const getNode = (id: string) => created.findLast((node) => node.id === id);
  const change = (id: string, type: string) => createNode({ id, internal: { type, contentDigest: 'a' } });
  const query = async (during: () => void) => {
    emitter.emit('QUERY_START', { payload: { path: '/' } });
    during();
    emitter.emit('PAGE_QUERY_RUN', { payload: { path: '/' } });
    await setImmediate();
  };
  rerunStaleQueries({ emitter, actions: { createNode }, getNode } as any, ['Ours']);

  change('early', 'Ours');
  await query(() => (change('late', 'Ours'), change('foreign', 'File')));
  await query(() => {});
  expect(created.map(({ id, internal }) => `${id} ${internal.contentDigest}`)).toEqual([
    'early a',
    'late a',
    'foreign a',
    'late a.1',
  ]);
});

test('a result that came while pages were being created is offered until they are created again', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  let summary = { internal: { contentDigest: 'old' } };
  const createNode = vi.fn((node) => (summary = node));
  const args = { actions: { createNode }, getNode: () => summary } as any;
  recreateStalePages(args);

  recordPagesCreated(args);
  summary = { internal: { contentDigest: 'new' } };
  vi.advanceTimersByTime(2000);
  recordPagesCreated(args);
  vi.advanceTimersByTime(5000);
  expect(createNode).toHaveBeenCalledTimes(2);
});
