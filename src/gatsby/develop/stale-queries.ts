// `gatsby develop` forgets that nodes changed while it ran a query or created pages, and would keep the old result.
import type { Node, NodePluginArgs } from 'gatsby';
import { documentNodeIdOf, OWN_TYPE, SUMMARY_ID } from '../nodes/resolvers.js';
import { addPageDependency, onNodeAction, onQueryAction } from '../state/internals.js';

const POLL_INTERVAL = 1000;

let revision = 0;
let digestAtCreatePages: string | undefined;

/** Recreates a node with a new digest, so that Gatsby treats it as changed. */
function markNodeChanged({ fields, children, internal, ...node }: Node, { actions }: NodePluginArgs): unknown {
  const { type, content } = internal;
  return actions.createNode({
    ...node,
    internal: { type, content, contentDigest: `${digestOf(internal)}.${++revision}` },
  });
}

const digestOf = (internal: Node['internal'] | undefined): string | undefined => internal?.contentDigest.split('.')[0];

/** To call as `createPages` begins. */
export function recordPagesCreated({ getNode }: NodePluginArgs): void {
  digestAtCreatePages = digestOf(getNode(SUMMARY_ID)?.internal);
}

/** Changes the summary again for as long as the pages are those of an earlier result. */
export function recreateStalePages(args: NodePluginArgs): void {
  const poll = (): void => {
    const summary = args.getNode(SUMMARY_ID);
    if (summary && digestAtCreatePages !== undefined && digestAtCreatePages !== digestOf(summary.internal))
      markNodeChanged(summary, args);
  };
  setInterval(poll, POLL_INTERVAL).unref();
}

/** Whether a node is ours, a document's source, or made from that source, as `Mdx` is from `File`. */
function concernsDocuments({ id, parent, internal: { type } }: Node, { getNode }: NodePluginArgs): boolean {
  if (OWN_TYPE.test(type)) return true;
  return [id, parent].some((source) => source && getNode(documentNodeIdOf(source)));
}

/**
 * Runs a query again if a node changed while it ran. One edit changes nodes twice, once for our watcher and once for the
 * source plugin's, so the second change often meets the query that the first one started.
 */
export function rerunStaleQueries(args: NodePluginArgs): void {
  const { emitter, getNode, store } = args;
  const running = new Set<string>();
  const stale = new Set<string>();
  let isRepeating = false;

  const onNodeChange = (node: Node): void => {
    if (isRepeating || running.size === 0 || !concernsDocuments(node, args)) return;
    for (const path of running) stale.add(path);
  };
  /** Only its owner may change a node, so the query is made to depend on the summary, and that is changed. */
  const rerun = (path: string): void => {
    const summary = getNode(SUMMARY_ID);
    if (!summary) return;
    addPageDependency(store, path, SUMMARY_ID);
    isRepeating = true;
    markNodeChanged(summary, args);
    isRepeating = false;
  };

  // PAGE_QUERY_RUN clears the dirty flag, even one set during the run: see gatsby/src/redux/reducers/queries.ts.
  onQueryAction(emitter, 'QUERY_START', (path) => running.add(path));
  onNodeAction(emitter, 'CREATE_NODE', onNodeChange);
  onNodeAction(emitter, 'DELETE_NODE', onNodeChange);
  onQueryAction(emitter, 'PAGE_QUERY_RUN', (path) => {
    running.delete(path);
    if (stale.delete(path)) setImmediate(rerun, path);
  });
}
