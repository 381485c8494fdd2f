import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import type { Node, NodePluginArgs } from 'gatsby';
import { formatOf } from '../../core/documents/format.js';

const POLL_INTERVAL = 50;
const MAX_POLLS = 100;

/** Nodes that we already waited for in vain. Some source plugins never delete the node of a deleted file. */
let timedOutIds = new Set<string>();

/** Our watcher sees a deleted or renamed file before its source plugin does. Without waiting, we would report it as unreadable. */
export async function waitForDeletedNodes({ getNode, getNodesByType }: NodePluginArgs): Promise<void> {
  const isOrphaned = ({ id, absolutePath }: Node): boolean => !fs.existsSync(absolutePath as string) && !!getNode(id);
  const orphaned = getNodesByType('File').filter((file) => formatOf(file.absolutePath as string) && isOrphaned(file));
  const awaited = orphaned.filter(({ id }) => !timedOutIds.has(id));
  for (let polls = 0; polls < MAX_POLLS && awaited.some(isOrphaned); polls++) await setTimeout(POLL_INTERVAL);
  timedOutIds = new Set(orphaned.filter(isOrphaned).map(({ id }) => id));
}
