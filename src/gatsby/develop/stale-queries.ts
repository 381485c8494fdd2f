// `gatsby develop` forgets that nodes changed while it ran a query or created pages, and would keep the old result.
import type { Node, NodePluginArgs } from 'gatsby';
import { SUMMARY_ID } from '../nodes/resolvers.js';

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

/**
 * If nodes change while a query runs, marks them as changed once it ends, so that the query runs again. Only
 * a node's owner may change it, so each plugin names its own types.
 */
export function rerunStaleQueries(args: NodePluginArgs, types: string[]): void {
  const { emitter, getNode } = args;
  type Action = { payload: { path: string } };
  const running = new Set<string>();
  const staleQueries = new Set<string>();
  const changedIds = new Set<string>();
  let isRepeating = false;

  // PAGE_QUERY_RUN clears the dirty flag, even one set during the run: see gatsby/src/redux/reducers/queries.ts.
  emitter.on('QUERY_START', ({ payload }: Action) => running.add(payload.path));
  emitter.on('CREATE_NODE', ({ payload }: { payload: Node }) => {
    if (isRepeating || running.size === 0 || !types.includes(payload.internal.type)) return;
    changedIds.add(payload.id);
    for (const query of running) staleQueries.add(query);
  });
  emitter.on('PAGE_QUERY_RUN', ({ payload }: Action) => {
    running.delete(payload.path);
    if (!staleQueries.delete(payload.path)) return;
    const ids = [...changedIds];
    if (staleQueries.size === 0) changedIds.clear();
    setImmediate(() => {
      isRepeating = true;
      for (const node of ids.flatMap((id) => getNode(id) ?? [])) void markNodeChanged(node, args);
      isRepeating = false;
    });
  });
}
