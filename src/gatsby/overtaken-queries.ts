// When a query ends, Gatsby forgets that its nodes changed while it ran, and the page would keep the old result.
import type { NodePluginArgs } from 'gatsby';

const running = new Set<string>();
const overtaken = new Set<string>();
const changedIds = new Set<string>();
let revision = 0;

/** Once the queries that a change overtook have ended, changes those nodes again, so that the queries run again. */
export function rerunOvertakenQueries({ emitter, actions, getNode }: NodePluginArgs): void {
  type Action = { payload: { path: string } };
  let isRepeating = false;
  emitter.on('QUERY_START', ({ payload }: Action) => running.add(payload.path));
  emitter.on('CREATE_NODE', ({ payload }: { payload: { id: string; internal: { type: string } } }) => {
    if (isRepeating || running.size === 0 || !payload.internal.type.startsWith('CodeSample')) return;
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
        .map(({ fields, children, internal, ...node }) => {
          const contentDigest = `${internal.contentDigest}.${++revision}`;
          return actions.createNode({ ...node, internal: { type: internal.type, contentDigest } });
        });
      isRepeating = false;
      await Promise.all(created);
    });
  });
}
