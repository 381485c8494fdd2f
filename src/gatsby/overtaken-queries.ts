// When a query ends, Gatsby forgets that its nodes changed while it ran, and the page would keep the old result.
import type { Node, NodePluginArgs } from 'gatsby';

/**
 * Once the queries that a change overtook have ended, changes those nodes again, so that the queries run again. Only
 * a node's owner may change it, so each plugin names its own types.
 */
export function rerunOvertakenQueries({ emitter, actions, getNode }: NodePluginArgs, types: string[]): void {
  type Action = { payload: { path: string } };
  const running = new Set<string>();
  const overtaken = new Set<string>();
  const changedIds = new Set<string>();
  let revision = 0;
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
      const created = ids
        .flatMap((id) => getNode(id) ?? [])
        .map(({ fields, children, internal: { type, content, contentDigest }, ...node }) =>
          actions.createNode({ ...node, internal: { type, content, contentDigest: `${contentDigest}.${++revision}` } }),
        );
      isRepeating = false;
      await Promise.all(created);
    });
  });
}
