// Finds a Markdown document's blocks without parsing its prose.
import { parse, preprocess } from 'micromark';
import { subtokenize } from 'micromark-util-subtokenize';
import type { Extension } from 'micromark-util-types';
import type { Leaf } from './leaves.js';
import { leavesByLine } from './plain-blocks.js';
import { gfmSyntax, mdxSyntax } from './tree.js';

/** `loose` is for comments and for MDX that does not parse: indentation means nothing, and tags hide no fence. */
export type Dialect = 'markdown' | 'mdx' | 'loose';

const LEAVES = new Set([
  'atxHeading',
  'codeFenced',
  'codeIndented',
  'content',
  'htmlFlow',
  'mdxFlowExpression',
  'mdxJsxFlowTag',
  'mdxjsEsm',
  'setextHeading',
  'table',
  'thematicBreak',
]);

/** Footnotes hold blocks, a rule under a table is no heading, and any list item ends a table. */
const NEEDS_GFM = /^[ \t>]*\[\^|\|[ \t]*\n[ \t>]*(-+|=+)[ \t]*$|^[^|\n]*\|.*\n[ \t>]*(?:\d{1,9}[.)]\s|[+*][ \t]*$)/m;

/** The blocks of a document. It stops short of parsing prose, which takes two thirds of micromark's time. */
export async function outline(text: string, dialect: Dialect): Promise<Leaf[]> {
  const needsGfm = NEEDS_GFM.test(text);
  const extensions: Extension[] = [];
  if (needsGfm) extensions.push(await gfmSyntax());
  if (dialect === 'mdx') extensions.push(await mdxSyntax());
  if (dialect === 'loose') extensions.push({ disable: { null: ['codeIndented'] } });

  const masked = maskExtensions(text, dialect);
  const parsePiece = (piece: string): Leaf[] => parseLeaves(piece, extensions);
  if (needsGfm || dialect === 'loose') return parsePiece(masked);
  try {
    return leavesByLine(masked, parsePiece, dialect === 'mdx');
  } catch {
    // An export in MDX may need an import from an earlier piece.
    return parsePiece(masked);
  }
}

export function parseLeaves(text: string, extensions: Extension[] = []): Leaf[] {
  // The text may be from the middle of a document, where a byte order mark is a character like any other.
  const chunks = preprocess()(text.replace(/^\uFEFF/, 'x'), undefined, true);
  const events = parse({ extensions }).document().write(chunks);
  subtokenize(events);

  const leaves: Leaf[] = [];
  let open: Leaf | undefined;
  for (const [kind, token, context] of events) {
    if (kind === 'enter' && token.type === 'codeFlowValue' && text[token.start.offset - 1] === '\t') {
      const padding = context.sliceSerialize(token).length - (token.end.offset - token.start.offset);
      if (padding > 0) Object.assign(token, { padding });
    }
    if (kind === 'exit') open = token === open?.token ? undefined : open;
    else if (open) open.parts.push(token);
    else if (LEAVES.has(token.type)) leaves.push((open = { token, parts: [] }));
  }
  return leaves;
}

/**
 * Makes what CommonMark lacks look like what it has, at the same length. Inside code this changes no structure, and
 * text is always taken from the original.
 */
export function maskExtensions(text: string, dialect: Dialect): string {
  if (dialect === 'mdx') return text;
  // An MkDocs admonition or tab holds what is indented by four, as a list item does.
  let result = text.replace(/^([ \t>]*)(?:!!!|\?\?\?|===)(?: [ \w"]|\+ )/gm, '$1-   x');
  // So does the definition in a definition list.
  result = result.replace(/^([ \t>]*):(?=[ \t]+\S)/gm, '$1-');
  if (dialect === 'loose') result = result.replace(/<(?!!--|pre\s)/g, 'x');
  // Gatsby reads .md as MDX, so MDX's comments turn up there. A processing instruction spans lines as they do.
  return result.replace(
    /\{\/\*((?:(?!\{\/\*)[^])*?)\*\/\}/g,
    (_, body: string) => `<? ${body.replaceAll('?>', '??')} ?>`,
  );
}
