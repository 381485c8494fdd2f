// Which tab a block stands in: a component such as `<Tab>`, a `:::tab` container, or a `::: code-group`.
import type { Block } from './types.js';

const TAB_TAG = /<(\/?)(Tabs|Tab|TabItem|TabPanel|Tabs\.Tab|TabsContent|CodeTab|CodeGroupItem)(?![\w.])([^<>]*)>/g;
const TAB_LABEL = /\b(?:label|title|name|value)=\{?(["'])(.*?)\1/;
const ITEMS = /\bitems=\{\s*\[(.*?)\]\s*\}/s;
/** A line that opens a container, with its name and title, or that closes one. */
const CONTAINER = /^\s*:{3,} *([\w-]*) *\[?(.*?)\]?\s*$/;

/** The label that a block gives its own tab in a code group. */
export function ownTabLabel({ attributes, title }: Pick<Block, 'attributes' | 'title'>): string | undefined {
  if (typeof attributes.tab === 'string') return attributes.tab;
  return labelInBrackets(attributes) ?? title ?? undefined;
}

/** The `npm` of a fence such as `sh [npm]`. */
export function labelInBrackets(attributes: Block['attributes']): string | undefined {
  return Object.keys(attributes)
    .find((word) => /^\[.+\]$/.test(word))
    ?.slice(1, -1);
}

/** Follows the tags and container lines of a Markdown or MDX document, in reading order. */
export class TabTracker {
  /** The labels of the tab components that are open, the innermost last. */
  private readonly labels: string[] = [];
  /** For each open `<Tabs items={[...]}>`, the labels that no tab has taken yet. */
  private readonly items: string[][] = [];
  private readonly containers: { name: string; title: string }[] = [];

  read(markup: string): void {
    const [line, name = '', title = ''] = CONTAINER.exec(markup) ?? [];
    if (name) this.containers.push({ name, title });
    else if (line) this.containers.pop();

    for (const [, slash, tag, attributes = ''] of markup.matchAll(TAB_TAG)) {
      if (slash) {
        (tag === 'Tabs' ? this.items : this.labels).pop();
      } else if (tag !== 'Tabs') {
        const listed = this.items.at(-1)?.shift();
        if (!attributes.endsWith('/')) this.labels.push(TAB_LABEL.exec(attributes)?.[2] ?? listed ?? '');
      } else if (!attributes.endsWith('/')) {
        const list = ITEMS.exec(attributes)?.[1] ?? '';
        this.items.push(Array.from(list.matchAll(/(["'])(.*?)\1/g), (quoted) => quoted[2]!));
      }
    }
  }

  labelOf(block: Pick<Block, 'attributes' | 'title'>): string | undefined {
    const own = this.containers.at(-1)?.name === 'code-group' ? ownTabLabel(block) : undefined;
    return own || this.containers.findLast(({ name }) => name === 'tab')?.title || this.labels.at(-1);
  }
}
