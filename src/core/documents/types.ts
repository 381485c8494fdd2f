import type { Place, Problem } from '../../base/problem.js';

export type Format = 'markdown' | 'mdx' | 'asciidoc' | 'html';

/** A site generator that reads pages in its own way. `format` is Docusaurus's `markdown.format` setting. */
export type SiteGenerator = { name: 'docusaurus'; format: 'mdx' | 'md' | 'detect' } | { name: 'mintlify' };

/** A document to check. */
export interface DocumentInput {
  /** Absolute. Imports and includes resolve from its folder; with `text`, the file need not exist. */
  path: string;
  /** Read from `path` when absent. */
  text?: string;
  /** Taken from the extension when absent. */
  format?: Format;
  /** Its content is untrusted, as from a CMS, so its samples are not run. */
  isUntrusted?: boolean;
  /** The sources and flags of patterns. Elements whose names match are listed in `Document.elements`. */
  tags?: [string, string][];
}

/** One line of code, with the place where the author sees its first character. */
export interface Line extends Place {
  text: string;
  /** Where the source is wider than the text, as in HTML: an offset in `text`, and the column at which it stands. */
  shifts?: [number, number][];
  /** The file spells it otherwise, as with an AsciiDoc attribute or escape, so `update` must not rewrite it. */
  isAltered?: boolean;
}

/** A line with what a highlighter's notation says of it. Its text is free of that notation. */
export interface MarkedLine extends Line {
  /** In a diff: what stood before the text. */
  gutter?: string;
  change?: 'add' | 'remove';
  /** It is shown and not compiled: a diff removes it, or a replacement has a fuller line in its place. */
  isShownOnly?: boolean;
  /** It is compiled and not shown. */
  isHidden?: boolean;
  /** It held only notation, and is neither compiled nor shown. */
  isNotation?: boolean;
  isHighlighted?: boolean;
  isFocused?: boolean;
  /** A comment shows it as added or removed. It has no sign, and is compiled either way. */
  markedChange?: 'add' | 'remove';
}

export interface DocumentHeading {
  kind: 'heading';
  /** 1 for `#` and `=`. */
  depth: number;
  text: string;
  place: Place;
}

/** A comment that gives the checker an instruction. */
export interface Directive {
  kind: 'directive';
  /** `verifier`, or the tool whose flags it lists (`flag-comments.ts`). */
  tool: string;
  /** What follows the tool's name, trimmed. */
  text: string;
  place: Place;
}

/** Any block of code or literal text, sample or not. */
export interface Block {
  kind: 'block';
  /** In lower case; empty when there is none. A Node REPL listing has `node-repl`. */
  lang: string;
  /** What follows the language on a fence, as written. AsciiDoc's attributes and options are put in the same form. */
  meta: string;
  /** The words (`true`) and `key=value` pairs of `meta`. */
  attributes: Record<string, string | true>;
  /** From `<!-- #id -->`, `// #id`, `[[id]]`, `[source#id]` or `id=` in the meta. */
  id: string | null;
  title: string | null;
  /** The label of the tab that it stands in. */
  tab?: string;
  /** It stands in a comment, so readers do not see it. */
  hidden: boolean;
  /** Its comment holds prose too, as a passage that was commented out does. */
  isCommentedOut?: boolean;
  /** It is a backtick fence in AsciiDoc, which `verifier:ignore-fenced-codeblocks` turns off. */
  asciidocFence: boolean;
  /** Only blank lines and comments separate it from the block before. */
  followsBlock: boolean;
  /** From the comments of flags above it. */
  flags?: Record<string, boolean>;
  /** The code, less the container's indentation and AsciiDoc's callouts. */
  lines: Line[];
  /** AsciiDoc callouts; `line` is an index into `lines`. */
  callouts: { line: number; number: number }[];
  /** The opening delimiter. */
  place: Place;
  /** Where the first line of code is, or would be in an empty block. */
  start: Place;
  /** The block shows this real file, relative to the root. It is checked whole, alone and where it lives. */
  realFile?: string;
  /** The line of prose that stands for it, such as `<<< ./a.ts`, and whose notation that is. */
  reference?: { tool: 'embed-snippet' | 'vitepress'; text: string; isInline?: boolean };
  /** Its code as the document has it, where includes have changed `lines`. */
  written?: string;
  /** With `showSource`: the block as its author typed it, with its directives and its output block. */
  source?: { lang: string; text: string };
  /** It is a `<pre>` element, so `<` and `&` are written as entities. */
  isHtml?: boolean;
  /** It stands in a cell of an AsciiDoc table, so `|` is written as `\|`. */
  isInTable?: boolean;
  /** Its lines are an API section, in Markdown. */
  isApiSection?: boolean;
}

export type Item = DocumentHeading | Directive | Block;

/** A `[[Symbol]]` or `{@link Symbol}` in prose. */
export interface LinkMention extends Place {
  target: string;
  label: string | null;
  endColumn: number;
}

/** A component or an element of MDX, with all that it holds. */
export interface ElementTree {
  component: string;
  attributes: { name: string; value: string | number | boolean | null }[];
  children: (ElementTree | string)[];
}

export interface ElementUse extends Place {
  tree: ElementTree;
  /** The listed elements that it stands in, outermost first, as indexes into `Document.elements`. */
  ancestors: number[];
  /** No other element stands between it and the last of those. */
  isDirect: boolean;
}

/** A document's own options, from its front matter or attributes. */
export interface DocumentSettings {
  skip?: boolean;
  select?: 'all' | 'marked';
  infer?: boolean;
  values?: boolean;
  compilerOptions?: Record<string, unknown>;
  preamble?: Line[];
}

export interface Document {
  /** Relative to the project's root, with forward slashes. */
  file: string;
  path: string;
  format: Format;
  /** Decoded, without a byte-order mark, with `\n` line ends. */
  text: string;
  /** In reading order, includes expanded. */
  items: Item[];
  links: LinkMention[];
  settings: DocumentSettings;
  problems: Problem[];
  /** Absolute paths of the other files that it includes, missing ones too. */
  includes: string[];
  /** Stands for their content. Included prose is in no other field, and a page must follow it. */
  includesDigest?: string;
  elements?: ElementUse[];
  isUntrusted?: boolean;
  /** For a translation: the file that it translates, from whose folder its samples import and embed. */
  original?: string;
}
