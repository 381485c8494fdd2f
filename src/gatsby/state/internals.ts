// All use of Gatsby's `store` and `emitter`, which are private and may change in any release. What no longer has the
// shape that we know is reported once, and we go on without it.
import type { Node, NodePluginArgs } from 'gatsby';
import type { GraphQLSchema } from 'gatsby/graphql.js';

type Store = NodePluginArgs['store'];
type Emitter = NodePluginArgs['emitter'];

let hasWarned = false;

/** Gatsby passes what is written to the console on to its reporter. */
function warnOfChange(part: string): void {
  if (hasWarned) return;
  hasWarned = true;
  console.warn(
    `gatsby-plugin-code-samples: Gatsby's private "${part}" is not as in Gatsby 5.16. Samples are still checked, but ` +
      'pages may show them as plain code, and `gatsby develop` may miss a change. Update this plugin, or use Gatsby 5.16.',
  );
}

/** `undefined` if `use` throws, or gives nothing. */
function attempt<T>(part: string, use: () => T | false | undefined): T | undefined {
  try {
    const result = use();
    if (result !== false && result !== undefined) return result;
  } catch {
    // The warning below says more than a TypeError would.
  }
  warnOfChange(part);
  return undefined;
}

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** Gatsby runs in the site's folder, so that is the fallback. */
export function siteDirectory(store: Store): string {
  const found = attempt('store.getState().program.directory', () => {
    const { directory } = store.getState().program as { directory: unknown };
    return typeof directory === 'string' && directory;
  });
  return found ?? process.cwd();
}

export function siteMetadata(store: Store): Record<string, unknown> {
  const found = attempt('store.getState().config', () => {
    const { siteMetadata } = store.getState().config as { siteMetadata: unknown };
    return isObject(siteMetadata) ? siteMetadata : {};
  });
  return found ?? {};
}

export function finishedSchema(store: Store): GraphQLSchema | undefined {
  return attempt('store.getState().schema', () => {
    const schema = store.getState().schema as GraphQLSchema;
    return typeof schema.getTypeMap === 'function' && schema;
  });
}

/** The options of each instance of a plugin, to change in place. */
export function optionsOfPlugin<T>(store: Store, wanted: string): T[] {
  const found = attempt('store.getState().flattenedPlugins', () => {
    // Gatsby calls plugins from this list: see gatsby/src/utils/api-runner-node.js.
    const plugins = store.getState().flattenedPlugins as { name: unknown; pluginOptions: T }[];
    const options = plugins.filter(({ name }) => name === wanted).map(({ pluginOptions }) => pluginOptions);
    return plugins.every(({ name }) => typeof name === 'string') && options.every(isObject) && options;
  });
  return found ?? [];
}

/** Makes the query of a page run again whenever a node changes. */
export function addPageDependency(store: Store, path: string, nodeId: string): void {
  attempt('store.dispatch', () => {
    store.dispatch({ type: 'CREATE_COMPONENT_DEPENDENCY', payload: [{ path, nodeId }] });
    return true;
  });
}

export function onNodeAction(
  emitter: Emitter,
  type: 'CREATE_NODE' | 'DELETE_NODE',
  listener: (node: Node) => void,
): void {
  onAction(emitter, type, (payload) => {
    if (isObject(payload) && isObject(payload.internal)) listener(payload as Node);
    // Deleting a node that is not there gives no payload.
    else if (payload || type === 'CREATE_NODE') warnOfChange(type);
  });
}

export function onQueryAction(
  emitter: Emitter,
  type: 'QUERY_START' | 'PAGE_QUERY_RUN',
  listener: (path: string) => void,
): void {
  onAction(emitter, type, (payload) => {
    if (isObject(payload) && typeof payload.path === 'string') listener(payload.path);
    else warnOfChange(type);
  });
}

function onAction(emitter: Emitter, type: string, listener: (payload: unknown) => void): void {
  attempt('emitter.on', () => {
    emitter.on(type, (action?: { payload?: unknown }) => listener(action?.payload));
    return true;
  });
}
