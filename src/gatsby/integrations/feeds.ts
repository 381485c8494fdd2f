// Cleans the blocks in gatsby-plugin-feed's items. They come from the same `html` field as a page's.
import type { NodePluginArgs } from 'gatsby';
import { optionsOfPlugin } from '../state/internals.js';

type Serialize = (...args: unknown[]) => unknown;

export function cleanBlocksInFeeds(store: NodePluginArgs['store']): void {
  for (const options of optionsOfPlugin<{ feeds?: { serialize?: Serialize }[] }>(store, 'gatsby-plugin-feed')) {
    for (const feed of options.feeds ?? []) {
      const { serialize } = feed;
      if (!serialize) continue;
      feed.serialize = async (...args) => {
        const { withStaticBlocks } = await import('../../output/html/block/without-script.js');
        return mapStrings(await serialize(...args), withStaticBlocks);
      };
    }
  }
}

function mapStrings(value: unknown, change: (text: string) => string): unknown {
  if (typeof value === 'string') return change(value);
  if (Array.isArray(value)) return value.map((each) => mapStrings(each, change));
  // A date is an object too, and must stay one.
  if (Object.prototype.toString.call(value) !== '[object Object]') return value;
  return Object.fromEntries(Object.entries(value as object).map(([key, each]) => [key, mapStrings(each, change)]));
}
