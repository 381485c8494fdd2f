// Fills a document's embeds, captures and API sections with their content.
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Reads } from '../../core/cache/types.js';
import type { SampleResult } from '../../core/checks/types.js';
import { textOf } from '../../core/documents/lines.js';
import { hasSkipMark } from '../../core/documents/skip-marks.js';
import type { Block, Document, Item } from '../../core/documents/types.js';
import type { StepContext } from '../../core/project.js';
import { captureOf, runCapture } from './capture/capture.js';
import { excerptOf, readExcerpt, type Excerpt } from './excerpts/excerpt.js';
import { checkIncludedPages, withLineIncludes } from './excerpts/line-includes.js';
import { embedAttributesOf } from './excerpts/tool-paths.js';
import { narrow } from './excerpts/narrow.js';
import { withIncludes } from './excerpts/vocs-includes.js';
import { apiMarkdown, sectionRequestOf } from './shared/api-section.js';
import { valueOf } from './shared/attributes.js';
import { editBetween, isCurrent, outdatedProblem } from './shared/outdated.js';
import { hasRegions, isBlank, roleOf, findAttributeTypo, usesLineIncludes } from './shared/roles.js';
import { directiveError, EmbedWorkspace } from './shared/workspace.js';

export interface Generated {
  /** As readers see it. */
  shown: Document;
  /** As it is checked: each embed holds its whole file. */
  checked: Document;
  /** Turns the result of a sample of `checked` into that of `shown`. */
  narrow(sample: SampleResult): SampleResult;
  reads: Reads;
}

interface Filled {
  block: Block;
  excerpt?: Excerpt;
}

/** Fills a document's embeds and captures, and checks its regions. No block is added or removed. */
export async function fill(document: Document, context: StepContext): Promise<Generated> {
  const folderOf = (file: string): string =>
    path.dirname(path.resolve(context.config.root, file === document.file ? (document.original ?? file) : file));
  const own = new EmbedWorkspace(context, folderOf(document.file));
  const regions = hasRegions(document)
    ? [...(await (await import('./regions/refresh.js')).checkRegions(document, own))]
    : [];
  if (usesLineIncludes(document) && !document.settings.skip) checkIncludedPages(document, own);
  const blocks = document.items.filter((item) => item.kind === 'block');
  // A block of an included document names paths from where it is written.
  const workspaces = blocks.map(({ place }) => new EmbedWorkspace(context, folderOf(place.file)));

  const filled = await Promise.all(
    blocks.map(async (block, index): Promise<Filled> => {
      const { file, line } = block.place;
      const [region, content] =
        regions.find(([{ place, endLine }]) => place.file === file && place.line < line && line < endLine) ?? [];
      if (region) return content?.excerpt ? embedding(block, content.excerpt) : { block: asSkipped(block) };
      const workspace = workspaces[index]!;
      return (await workspace.attempt(() => fillBlock(block, document, workspace))) ?? { block: asSkipped(block) };
    }),
  );
  for (const workspace of workspaces) {
    own.record(workspace.reads);
    own.problems.push(...workspace.problems);
  }

  const filledBy = new Map<Item, Filled>(blocks.map((block, index) => [block, filled[index]!]));
  const view = (pick: (each: Filled) => Block): Document => ({
    ...document,
    items: document.items.map((item) => (filledBy.has(item) ? pick(filledBy.get(item)!) : item)),
    problems: [...document.problems, ...own.problems],
  });
  return {
    shown: view(({ block }) => block),
    checked: view(({ block, excerpt }) => (excerpt ? { ...block, lines: excerpt.whole, callouts: [] } : block)),
    narrow(sample) {
      const { excerpt } = filled[sample.block]!;
      return excerpt ? narrow(sample, excerpt) : sample;
    },
    reads: own.reads,
  };
}

async function fillBlock(block: Block, document: Document, workspace: EmbedWorkspace): Promise<Filled> {
  const { attributes, place } = block;
  const role = roleOf(block, document);
  if (role === 'typo') {
    const { key, meant } = findAttributeTypo(block)!;
    throw directiveError(place, `This block is empty, and "${key}" does not fill it. Did you mean "${meant}"?`);
  }
  if (role === 'include') {
    const file = path.resolve(workspace.config.root, block.lines[0]!.file);
    const replace = valueOf(attributes, 'replace', place);
    return embedding(block, excerptOf(file, block.lines, replace, place, workspace));
  }
  if (role === 'vocs-include') return { block: withIncludes(block, document, workspace) };
  if (role === 'line-include') {
    if (document.settings.skip || hasSkipMark(block, true)) return { block };
    const filled = workspace.attemptOrWarn('This block is not checked.', () => withLineIncludes(block, workspace));
    return filled?.excerpt ? embedding(filled.block, filled.excerpt) : (filled ?? { block: asSkipped(block) });
  }
  if (role === 'embed') {
    const read = (): Excerpt => readExcerpt(embedAttributesOf(block, workspace), place, workspace);
    // In a sentence, it may as well be prose about the notation.
    const excerpt = block.reference?.isInline ? workspace.attemptOrWarn('This embed is not checked.', read) : read();
    if (!excerpt) return { block: asSkipped(block) };
    checkCopy(block, textOf(excerpt.shown), document, workspace);
    return embedding(block, excerpt);
  }
  if (role === 'api') {
    const markdown = await apiMarkdown(sectionRequestOf(attributes, place, 3), place, workspace);
    return { block: { ...block, isApiSection: true, lines: markdown.split('\n').map((text) => ({ ...place, text })) } };
  }
  if (role !== 'capture') return { block };
  const lang = block.lang || 'ansi';
  const output = await runCapture(captureOf(attributes, lang, place), place, workspace);
  if (output === undefined) return { block: asSkipped(block) };
  checkCopy(block, stripVTControlCharacters(output), document, workspace);
  return { block: asSkipped({ ...block, lang, lines: output.split('\n').map((text) => ({ ...place, text })) }) };
}

function embedding(block: Block, excerpt: Excerpt): Filled {
  const lines = excerpt.shown.map(({ renamed, ...line }) => line);
  return { block: { ...block, lang: block.lang || excerpt.lang, lines, realFile: excerpt.whole[0]!.file }, excerpt };
}

/** Output may look like code, but it is no sample. */
function asSkipped(block: Block): Block {
  return { ...block, attributes: { ...block.attributes, skip: true } };
}

/** A fence may keep a copy of its text, for readers of the plain file. */
function checkCopy(block: Block, current: string, document: Document, workspace: EmbedWorkspace): void {
  const { place, lines } = block;
  if (isBlank(block) || isCurrent(textOf(lines), current)) return;
  // A document that was given as text may differ from its file, or have none.
  const written =
    place.file === document.file
      ? document.text
      : workspace.text(path.resolve(workspace.config.root, place.file), place);
  const opener = written.split('\n')[place.line - 1] ?? '';
  const [delimiter] = /^(`{3,}|~{3,}|-{4,}|\.{4,})/.exec(opener.slice(place.column - 1)) ?? [];
  const currentLines = current.split('\n');
  if (
    !delimiter ||
    lines.some(({ file }) => file !== place.file) ||
    currentLines.some((line) => line.trimStart().startsWith(delimiter))
  ) {
    throw directiveError(
      place,
      'This block is out of date, and its delimiters cannot hold the new text. Lengthen them, or empty it.',
    );
  }
  const prefix = opener.slice(0, place.column - 1).replace(/[^\s>]/g, ' ');
  const edit = editBetween(place, lines.at(-1)!.line + 1, prefix, currentLines);
  workspace.problems.push(outdatedProblem('This block', place, textOf(lines), current, edit));
}
