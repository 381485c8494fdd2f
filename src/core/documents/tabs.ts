// Which tab a block stands in: a component such as `<Tab>`, a Markdoc tag, a `:::tab` container, or a `::: code-group`.
import { indentOf } from './lines.js';
import type { Block, Line } from './types.js';

const TAB_TAG =
  /<(\/?)((?:[A-Z]\w*)?Tabs|CodeGroup|Tab|TabItem|TabPanel|Tabs\.Tab|TabsContent|CodeTab|CodeGroupItem)(?![\w.])([^<>]*)>/g;
const TAB_SET = /(?:Tabs|CodeGroup)$/;
const MARKDOC_TAB = /\{%\s*(\/?)tab(?:item)?(?![\w-])([^%<>]*)%\}/g;
const TAB_LABEL = /\b(?:label|title|name)\s*[=:]\s*\{?(["'])(.*?)\1/;
const TAB_VALUE = /\bvalue\s*[=:]\s*\{?(["'])(.*?)\1/;
const LABEL_LIST = /\b(?:items|labels|tabs|titles|values)=\{\s*\[(.*?)\]\s*\}/s;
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

/** MkDocs's tab is a line `=== "Label"`, and holds what is indented below it. `opener` is the index of a fence. */
export function mkdocsTabOf(source: Line[], opener: number): string | undefined {
  const indent = indentOf(source[opener]!.text);
  for (let index = opener - 1; index >= 0 && indent >= 4; index--) {
    const { text } = source[index]!;
    if (text.trim() !== '' && indentOf(text) < indent)
      return /^\s*===[!+]* "(.+)"/.exec(text)?.[1]!.replaceAll('`', '');
  }
  return undefined;
}

interface ListedTab {
  label: string;
  value?: string;
}

/** The tabs that a parent lists, as `['a', 'b']` or as `[{ label: 'A', value: 'a' }]`. */
function listedTabsOf(attributes: string): ListedTab[] {
  const list = LABEL_LIST.exec(attributes)?.[1] ?? '';
  return Array.from(list.matchAll(/\{[^{}]*\}|(["'])(.*?)\1/g), ([entry, , label]) => ({
    label: label ?? TAB_LABEL.exec(entry)?.[2] ?? '',
    value: label ?? TAB_VALUE.exec(entry)?.[2],
  }));
}

/** Follows the tags and container lines of a Markdown or MDX document, in reading order. */
export class TabTracker {
  /** The labels of the tab components that are open, the innermost last. */
  private readonly labels: string[] = [];
  /** The open sets of tabs: the listed tabs that no child has taken yet, and the number of tabs around the set. */
  private readonly sets: { listed: ListedTab[]; depth: number }[] = [];
  private readonly containers: { name: string; title: string }[] = [];

  read(markup: string): void {
    const [line, name = '', title = ''] = CONTAINER.exec(markup) ?? [];
    if (name) this.containers.push({ name, title });
    else if (line) this.containers.pop();

    for (const [, slash, tag = '', attributes = ''] of markup.replace(MARKDOC_TAB, '<$1Tab$2>').matchAll(TAB_TAG)) {
      const isSet = TAB_SET.test(tag);
      if (slash) {
        (isSet ? this.sets : this.labels).pop();
      } else if (!isSet) {
        const label = this.takeLabel(attributes);
        if (!attributes.endsWith('/')) this.labels.push(label);
      } else if (!attributes.endsWith('/')) {
        this.sets.push({ listed: listedTabsOf(attributes), depth: this.labels.length });
      }
    }
  }

  /** The label of the next block's tab. A block that stands right in a set of tabs is a tab itself. */
  takeLabelOf(block: Pick<Block, 'attributes' | 'title' | 'hidden'>): string | undefined {
    const set = this.sets.at(-1);
    const listed = set?.depth === this.labels.length && !block.hidden ? set.listed.shift()?.label : undefined;
    const own = this.containers.at(-1)?.name === 'code-group' ? ownTabLabel(block) : undefined;
    return own || listed || this.containers.findLast(({ name }) => name === 'tab')?.title || this.labels.at(-1);
  }

  private takeLabel(attributes: string): string {
    const listed = this.sets.at(-1)?.listed ?? [];
    const value = TAB_VALUE.exec(attributes)?.[2];
    const index = value === undefined ? 0 : listed.findIndex((each) => each.value === value);
    const [taken] = listed.splice(Math.max(0, index), 1);
    return TAB_LABEL.exec(attributes)?.[2] ?? ((index >= 0 && taken?.label) || (value ?? ''));
  }
}
