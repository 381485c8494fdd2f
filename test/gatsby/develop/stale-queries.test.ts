import { EventEmitter } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { queriesReducer } from 'gatsby/dist/redux/reducers/queries.js';
import { expect, onTestFinished, test, vi } from 'vitest';
import {
  recordPagesCreated,
  recreateStalePages,
  rerunStaleQueries,
} from '../../../src/gatsby/develop/stale-queries.js';
import { documentNodeIdOf, SUMMARY_ID } from '../../../src/gatsby/nodes/resolvers.js';

/** A stand-in for `gatsby develop` that keeps dirty flags with Gatsby's own reducer, on a site with the document "guide". */
function developSite() {
  const emitter = new EventEmitter();
  let queries = queriesReducer(undefined, { type: 'INIT' });
  const dispatch = (action: any) => ((queries = queriesReducer(queries, action)), emitter.emit(action.type, action));
  const getNode = (id: string) =>
    [SUMMARY_ID, documentNodeIdOf('guide')].includes(id) && {
      id,
      internal: { type: 'CodeSampleSummary', contentDigest: 'a' },
    };
  const createNode = (payload: object) => dispatch({ type: 'CREATE_NODE', payload });
  rerunStaleQueries({ emitter, actions: { createNode }, getNode, store: { dispatch } } as any);

  /** Runs the query of a page, and says whether it has to run again. */
  return async (...during: object[]) => {
    dispatch({ type: 'QUERY_START', payload: { path: '/' } });
    during.forEach(dispatch);
    dispatch({ type: 'PAGE_QUERY_RUN', payload: { path: '/' } });
    await setImmediate();
    return queries.trackedQueries.get('/').dirty !== 0;
  };
}

test.each([
  ['CREATE_NODE', 'CodeSample', 'sample', null, true],
  ['DELETE_NODE', 'CodeSample', 'sample', null, true],
  ['CREATE_NODE', 'ApiSymbol', 'symbol', null, true],
  ['CREATE_NODE', 'File', 'guide', null, true],
  ['CREATE_NODE', 'Mdx', 'mdx', 'guide', true],
  ['DELETE_NODE', 'MarkdownRemark', 'remark', 'guide', true],
  ['CREATE_NODE', 'ImageSharp', 'sharp', 'photo', false],
])('%s of a %s (%s, child of %s) during a query runs it again: %s', async (action, type, id, parent, runsAgain) => {
  const runQuery = developSite();
  expect(await runQuery({ type: action, payload: { id, parent, internal: { type } } })).toBe(runsAgain);
  expect(await runQuery()).toBe(false);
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
