import { distance } from 'fastest-levenshtein';
import { problem, type Place, type Problem } from '../../base/problem.js';
import { FLAGS_TOOL, isFlagComment, parseFlags, splitFenceFlags } from './flag-comments.js';
import { indentOf, placeOf } from './lines.js';
import { parseMeta } from './meta.js';
import { isSkipComment } from './skip-marks.js';
import { TabTracker } from './tabs.js';
import type { Block, DocumentSettings, ElementUse, SiteGenerator, Item, Line, LinkMention } from './types.js';

/** What a reader knows of a block. The rest follows from its meta and from what stands before it. */
export type FoundBlock = Pick<Block, 'lang' | 'meta' | 'lines' | 'place' | 'start'> &
  Partial<
    Pick<Block, 'attributes' | 'id' | 'title' | 'tab' | 'callouts' | 'asciidocFence' | 'reference' | 'isInTable'>
  >;

/** Collects the headings, blocks, directives and problems that a format's reader finds, in reading order. */
export class Collector {
  readonly items: Item[] = [];
  readonly links: LinkMention[] = [];
  readonly problems: Problem[] = [];
  readonly elements: ElementUse[] = [];
  readonly includes = new Set<string>();
  readonly settings: DocumentSettings = {};
  /** Whether the reader is inside a comment. */
  hidden = false;
  private id: string | null = null;
  private followsBlock = false;
  private hasHiddenProse = false;
  private readonly tabs = new TabTracker();
  private flags: Block['flags'];

  /** `commentMarker` is the word that the options give for comments of flags, if they turn those on. */
  constructor(
    private readonly commentMarker?: string,
    readonly generator?: SiteGenerator,
  ) {}

  block(found: FoundBlock): Block {
    const attributes = found.attributes ?? parseMeta(found.meta);
    const valueOf = (key: string): string | null => (typeof attributes[key] === 'string' ? attributes[key] : null);
    const block: Block = {
      kind: 'block',
      callouts: [],
      asciidocFence: false,
      ...found,
      attributes,
      id: found.id ?? valueOf('id') ?? this.id,
      title: found.title ?? valueOf('title'),
      hidden: this.hidden,
      followsBlock: this.followsBlock,
      ...(this.flags && { flags: this.flags }),
      ...(this.flags?.output && { lang: 'output', followsBlock: true }),
    };
    this.flags = undefined;
    const tab = this.tabs.takeLabelOf(block);
    if (tab) block.tab = tab;
    this.items.push(block);
    this.id = null;
    this.followsBlock = true;
    return block;
  }

  heading(depth: number, text: string, place: Place): void {
    this.prose();
    if (!this.hidden) this.items.push({ kind: 'heading', depth, text, place });
  }

  /** Text that readers see. An id does not hold across it. */
  prose(): void {
    if (this.hidden) this.hasHiddenProse = true;
    else this.id = null;
    this.markup();
  }

  /** A tag or the like: it separates two blocks, but lets an id through to the block inside it. */
  markup(tags = ''): void {
    if (this.hidden) return;
    this.followsBlock = false;
    this.tabs.read(tags);
  }

  /** One line of a comment, without its markers. Returns whether it is a directive or an id. */
  remark(line: Line): boolean {
    const text = line.text.trim();
    const place = placeOf(line, indentOf(line.text));
    const [, word = '', rest = ''] = /^(\w+):(.*)$/s.exec(text) ?? [];
    if (word === 'verifier') {
      this.items.push({ kind: 'directive', tool: 'verifier', text: rest.trim(), place });
    } else if (isSkipComment(text)) {
      this.items.push({ kind: 'directive', tool: 'verifier', text: 'skip', place });
    } else if (this.isFlagComment(text)) {
      this.addFlags(text.replace(/^\S+\s+/, ''), place);
    } else if (/^#(?!(end)?region$)[^\s#]+$/.test(text)) {
      this.id = text.slice(1);
    } else if (/^[a-z]/.test(rest) && isMisspeltVerifier(word)) {
      const message = `"${word}:" starts no directive. Did you mean "verifier:${rest}"?`;
      this.problems.push(problem('bad-directive', place, message, { endColumn: place.column + word.length }));
    } else {
      return false;
    }
    return true;
  }

  isFlagComment(comment: string): boolean {
    return isFlagComment(comment, this.commentMarker);
  }

  /** Takes flags, as in `js#async:true`, out of a fence's info string. */
  takeFenceFlags(info: string, place: Place): string {
    const split = this.commentMarker ? splitFenceFlags(info) : undefined;
    if (split) this.addFlags(split.flags, place);
    return split?.lang ?? info;
  }

  private addFlags(text: string, place: Place): void {
    this.items.push({ kind: 'directive', tool: FLAGS_TOOL, text, place });
    this.flags = { ...this.flags, ...parseFlags(text) };
  }

  /** Reads the inside of a comment. */
  async hide(read: () => Promise<unknown>): Promise<void> {
    const before = this.hidden;
    const first = this.items.length;
    this.hidden = true;
    await read();
    this.hidden = before;
    if (before || !this.hasHiddenProse) return;
    for (const item of this.items.slice(first)) if (item.kind === 'block') item.isCommentedOut = true;
    this.hasHiddenProse = false;
  }

  fault(place: Place, message: string): void {
    this.problems.push(problem('bad-document', place, message));
  }

  /** For what the usual site generators accept. */
  warn(place: Place, message: string): void {
    this.problems.push({ ...problem('bad-document', place, message), severity: 'warning' });
  }

  unclosed(place: Place, what: 'fence' | 'block' | 'comment' | 'listing', closer: string): void {
    const message = `This ${what} is never closed, so it takes in what follows. End it with ${closer}.`;
    // CommonMark and Asciidoctor let the end of the file close a block of code.
    if (what === 'fence' || what === 'block') this.warn(place, message);
    else this.fault(place, message);
  }
}

function isMisspeltVerifier(word: string): boolean {
  return word === 'verify' || (!/^verifie[ds]$/i.test(word) && distance(word.toLowerCase(), 'verifier') <= 2);
}
