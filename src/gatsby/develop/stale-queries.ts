// `gatsby develop` forgets that nodes changed while it ran a query or created pages, and would keep the old result.
import type { Node, NodePluginArgs } from 'gatsby';
import { SUMMARY_ID } from '../nodes/resolvers.js';

const LOOK_INTERVAL = 1000;

let revision = 0;
let pagedDigest: string | undefined;

/** Makes Gatsby take a node for changed. */
function changeAgain({ fields, children, internal, ...node }: Node, { actions }: NodePluginArgs): unknown {
  const { type, content } = internal;
  return actions.createNode({
    ...node,
    internal: { type, content, contentDigest: `${digestOf(internal)}.${++revision}` },
  });
}

const digestOf = (internal: Node['internal'] | undefined): string | undefined => internal?.contentDigest.split('.')[0];

/** To call as `createPages` begins. */
export function notePagesCreated({ getNode }: NodePluginArgs): void {
  pagedDigest = digestOf(getNode(SUMMARY_ID)?.internal);
}

/** Changes the summary again for as long as the pages are those of an earlier result. */
export function recreateOvertakenPages(args: NodePluginArgs): void {
  const look = (): void => {
    const summary = args.getNode(SUMMARY_ID);
    if (summary && pagedDigest !== undefined && pagedDigest !== digestOf(summary.internal)) changeAgain(summary, args);
  };
  setInterval(look, LOOK_INTERVAL).unref();
}

/**
 * Once the queries that a change overtook have ended, changes those nodes again, so that the queries run again. Only
 * a node's owner may change it, so each plugin names its own types.
 */
export function rerunOvertakenQueries(args: NodePluginArgs, types: string[]): void {
  const { emitter, getNode } = args;
  type Action = { payload: { path: string } };
  const running = new Set<string>();
  const overtaken = new Set<string>();
  const changedIds = new Set<string>();
  let isRepeating = false;

  emitter.on('QUERY_START', ({ payload }: Action) => running.add(payload.path));
  emitter.on('CREATE_NODE', ({ payload }: { payload: Node }) => {
    if (isRepeating || running.size === 0 || !types.includes(payload.internal.type)) return;
    changedIds.add(payload.id);
    for (const query of running) overtaken.add(query);
  });
  emitter.on('PAGE_QUERY_RUN', ({ payload }: Action) => {
    running.delete(payload.path);
    if (!overtaken.delete(payload.path)) return;
    const ids = [...changedIds];
    if (overtaken.size === 0) changedIds.clear();
    setImmediate(async () => {
      isRepeating = true;
      const created = ids.flatMap((id) => getNode(id) ?? []).map((node) => changeAgain(node, args));
      isRepeating = false;
      await Promise.all(created);
    });
  });
}
