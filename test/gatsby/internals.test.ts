import { EventEmitter } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';

/** The module as a new process has it, and what it has warned of. */
async function load() {
  vi.resetModules();
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return { ...(await import('../../src/gatsby/state/internals.js')), warnings: warn.mock.calls };
}

const storeOf = (state: unknown): any => ({ getState: () => state });

test("reads the shapes that Gatsby's store has today, and says nothing", async () => {
  const { siteDirectory, siteMetadata, optionsOfPlugin, finishedSchema, warnings } = await load();
  const [pluginOptions, schema] = [{ path: 'docs' }, { getTypeMap() {} }];
  const flattenedPlugins = [{ name: 'a', pluginOptions }, { name: 'b' }];
  const store = storeOf({ program: { directory: '/site' }, config: {}, schema, flattenedPlugins });
  expect([siteDirectory(store), siteMetadata(store), finishedSchema(store)]).toEqual(['/site', {}, schema]);
  expect(optionsOfPlugin(store, 'a')[0]).toBe(pluginOptions);
  expect(optionsOfPlugin(store, 'absent')).toEqual([]);
  expect(warnings).toEqual([]);
});

test.each([
  ['is gone', undefined],
  ['has no methods', {}],
  ['has an empty state', storeOf({})],
  ['has other shapes', storeOf({ program: { directory: 1 }, schema: {}, flattenedPlugins: new Map() })],
  ['names plugins otherwise', storeOf({ flattenedPlugins: [{ id: 'a' }] })],
  ['keeps options elsewhere', storeOf({ flattenedPlugins: [{ name: 'a', options: {} }] })],
])('a store that %s gives one warning, and fallbacks', async (_, store) => {
  const { siteDirectory, siteMetadata, optionsOfPlugin, finishedSchema, addPageDependency, warnings } = await load();
  expect(optionsOfPlugin(store, 'a')).toEqual([]);
  expect([siteDirectory(store), siteMetadata(store), finishedSchema(store)]).toEqual([process.cwd(), {}, undefined]);
  addPageDependency(store, '/', 'id');
  expect(warnings).toEqual([[expect.stringMatching(/"store\.getState\(\)\.flattenedPlugins".*Update this plugin/)]]);
});

test('an action of another shape reaches no listener', async () => {
  const { onNodeAction, onQueryAction, warnings } = await load();
  const [emitter, listener] = [new EventEmitter(), vi.fn()];
  onNodeAction(emitter, 'DELETE_NODE', listener);
  onQueryAction(emitter, 'QUERY_START', listener);
  emitter.emit('DELETE_NODE', {});
  emitter.emit('QUERY_START', { payload: { path: '/' } });
  expect(warnings).toEqual([]);
  emitter.emit('QUERY_START');
  emitter.emit('DELETE_NODE', { payload: ['id'] });
  expect(listener.mock.calls).toEqual([['/']]);
  expect(warnings).toEqual([[expect.stringContaining('"QUERY_START"')]]);
});

test('an emitter that is gone gives a warning', async () => {
  const { onNodeAction, warnings } = await load();
  onNodeAction(undefined as any, 'CREATE_NODE', () => {});
  expect(warnings).toEqual([[expect.stringContaining('"emitter.on"')]]);
});
