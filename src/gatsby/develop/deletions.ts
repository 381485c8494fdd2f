import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import type { Node, NodePluginArgs } from 'gatsby';
import { formatOf } from '../../core/documents/format.js';

const LOOK_INTERVAL = 50;
const MOST_LOOKS = 100;

/** The nodes that outlasted a wait. Some source plugins never tell of a deletion. */
let lasting = new Set<string>();

/** We hear of a deleted or renamed document before its source plugin does, and would report it as unreadable. */
export async function untilDeletionsArrive({ getNode, getNodesByType }: NodePluginArgs): Promise<void> {
  const isLeftOver = ({ id, absolutePath }: Node): boolean => !fs.existsSync(absolutePath as string) && !!getNode(id);
  const leftOver = getNodesByType('File').filter((file) => formatOf(file.absolutePath as string) && isLeftOver(file));
  const awaited = leftOver.filter(({ id }) => !lasting.has(id));
  for (let looks = 0; looks < MOST_LOOKS && awaited.some(isLeftOver); looks++) await setTimeout(LOOK_INTERVAL);
  lasting = new Set(leftOver.filter(isLeftOver).map(({ id }) => id));
}
