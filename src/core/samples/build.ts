// Walks a document: which blocks are samples, and what is in force at each.
import { createHash } from 'node:crypto';
import path from 'node:path';
import { problem, type Problem } from '../../base/problem.js';
import type { Config } from '../../config/schema.js';
import type { Reads } from '../cache/types.js';
import { linesOf, textOf } from '../documents/lines.js';
import { withLabels } from '../documents/mentions.js';
import { isMarked } from '../documents/meta.js';
import type { Block, Document, Line } from '../documents/types.js';
import { compose } from './compose.js';
import { applyDirective, newScope, type Next, type Scope } from './directives.js';
import { defineInclude, expandIncludes } from './includes.js';
import { findPrintWidth } from './print-width.js';
import { applyReplacement, replacementFinder } from './replacements.js';
import { extensionOf } from './syntax/languages.js';
import type { CodeLine, NumberedBlock, Sample } from './types.js';
import { countByLanguage, isWrittenCode, uncheckedWarning, type LanguageCounts } from './unchecked.js';

const RESET_DEPTH = 3;

export async function buildSamples(
  document: Document,
  config: Config,
): Promise<{ samples: Sample[]; problems: Problem[]; unchecked: LanguageCounts; reads: Reads }> {
  const { items, settings } = document;
  const samples: Sample[] = [];
  const problems: Problem[] = [];
  const reads: Reads = { files: [], directories: [] };
  const blocks = numberBlocks(document);
  const byId = new Map(blocks.toReversed().flatMap((block) => (block.id ? [[block.id, block] as const] : [])));
  // A name means its last definition above, or else its first below.
  const includes = new Map<string, Line[]>();
  for (const block of blocks.toReversed()) defineInclude(block, includes);
  const findReplacement = replacementFinder(config, reads);
  const printWidth = await findPrintWidth(path.dirname(document.path), reads);
  const ignoresFences = items.some(
    (item) => item.kind === 'directive' && item.text.startsWith('ignore-fenced-codeblocks'),
  );
  const preambles = [config.preamble ? linesOf(config.preamble, '(preamble)') : [], settings.preamble ?? []].map(
    (lines) => ({ lines: lines.map((line) => ({ ...line, isPreamble: true })) }),
  );
  /** What each block that has been passed adds to those that it is prepended to. */
  const passed = new Map<NumberedBlock, { lines: Line[]; asFile: string | undefined }>();
  /** Samples, and the blocks that are checked as a part of one. */
  const covered = new Set<NumberedBlock | undefined>();
  const idCounts = new Map<string, number>();
  let scope = newScope();
  let section: string | null = null;
  let blockCount = 0;

  function ownLines(block: NumberedBlock, next: Next): CodeLine[] {
    const own = block.lines.map((line, blockLine): CodeLine => ({ ...line, role: 'own', blockLine }));
    const replacement = next.replacement?.lines ?? (block.id ? findReplacement(block.id) : undefined);
    const replaced = replacement ? applyReplacement(block, own, replacement) : own;
    if (!Array.isArray(replaced)) next.problems.push(replaced);
    return expandIncludes(Array.isArray(replaced) ? replaced : own, includes, next.problems);
  }

  function contextOf({ prefixes }: Scope, next: Next): { lines: Line[]; asFile?: string }[] {
    const prepended = prefixes.map(({ block, range }) => {
      const { lines, asFile } = passed.get(block) ?? { lines: block.lines, asFile: undefined };
      return { lines: range ? block.lines.slice(range[0] - 1, range[1]) : lines, asFile };
    });
    // A sample may show a new version of a file.
    return [
      ...preambles,
      ...prepended.filter(
        ({ asFile }, index) =>
          !asFile || (asFile !== next.asFile && !prepended.slice(index + 1).some((later) => later.asFile === asFile)),
      ),
    ];
  }

  /** By name, or else by content, so that edits elsewhere leave it alone. */
  function idOf(block: Block): string {
    const own = block.id ?? createHash('sha1').update(textOf(block.lines)).digest('hex').slice(0, 8);
    idCounts.set(own, (idCounts.get(own) ?? 0) + 1);
    return `${document.file}#${own}${idCounts.get(own)! > 1 ? `~${idCounts.get(own)}` : ''}`;
  }

  for (const item of items) {
    if (item.kind === 'directive') {
      applyDirective(scope, item, byId);
    } else if (item.kind === 'heading') {
      section = config.typedoc ? withLabels(item.text) : item.text;
      if (item.depth > RESET_DEPTH) continue;
      problems.push(...scope.next.problems);
      scope = newScope();
    } else {
      const block = blocks[blockCount++]!;
      if (ignoresFences && block.asciidocFence) continue;
      const { next } = scope;
      const following = blocks[block.index + 1];
      const named = (suffix: string): NumberedBlock | undefined => (block.id ? byId.get(block.id + suffix) : undefined);
      const outputBlock =
        named('-output') ?? (following?.lang === 'output' && following.followsBlock ? following : undefined);
      const isPart = byId.has(/^(.+)-(?:output|emit-js)$/.exec(block.id ?? '')?.[1] ?? '');
      const infers = isInferred(block, settings.infer ?? config.infer !== false);
      const kind = isPart
        ? undefined
        : kindOf(block, settings.select ?? config.select, !!(outputBlock || next.checkJs || infers));
      if (block.id && byId.get(block.id) !== block) {
        const first = byId.get(block.id)!.place;
        next.problems.push(
          problem('bad-directive', block.place, `The id "${block.id}" is taken at line ${first.line}. Choose another.`),
        );
      }
      // A shell command or the like may stand between the directive and the code that it means.
      const defersPrepend = !kind && !block.id && !next.asFile && !extensionOf(block.lang);
      const lines = kind || (next.prepend && !defersPrepend) ? ownLines(block, next) : [];
      defineInclude(block, includes);
      const isSkipped = !!(
        settings.skip ||
        next.skip ||
        scope.isDone ||
        isMarked(block, 'ignore') ||
        isMarked(block, 'skip')
      );
      if (kind) {
        const parts = { outputBlock, emitBlock: named('-emit-js'), printWidth };
        for (const each of [block, outputBlock, parts.emitBlock, next.replacement]) covered.add(each);
        const head = {
          id: idOf(block),
          kind,
          block: next.hide ? { ...block, hidden: true } : block,
          section,
          isSkipped,
          infers,
          ...parts,
        };
        samples.push(
          compose(document, head, scope, kind === 'json' || block.realFile ? [] : contextOf(scope, next), lines),
        );
      } else {
        const warning = isSkipped || isPart ? undefined : uncheckedWarning(block, next);
        problems.push(...next.problems, ...(warning ? [warning] : []));
      }
      if (lines.length > 0) passed.set(block, { lines, asFile: next.asFile });
      if (next.prepend && !defersPrepend)
        scope.prefixes.push({ block, range: next.prepend === true ? undefined : next.prepend });
      scope.next = { problems: [], ...(defersPrepend && { prepend: next.prepend }) };
    }
  }
  const unchecked = countByLanguage(blocks.filter((block) => !covered.has(block) && isWrittenCode(block)));
  return { samples, problems: [...problems, ...scope.next.problems], unchecked, reads };
}

function numberBlocks({ items, text, file }: Document): NumberedBlock[] {
  const lines = text.split('\n');
  return items
    .filter((item) => item.kind === 'block')
    .map((block, index) => {
      const before =
        block.place.file === file ? (lines[block.place.line - 1]?.slice(0, block.place.column - 1) ?? '') : '';
      const decoded = block.lines.filter(
        (each) => each.file !== file || !lines[each.line - 1]?.startsWith(each.text, each.column - 1),
      );
      return { ...block, index, decoded, margin: before.replace(/[^>\s]/g, ' ') };
    });
}

function kindOf(block: Block, select: 'all' | 'marked', isAskedFor: boolean): Sample['kind'] | undefined {
  const { lang, id, isCommentedOut } = block;
  const isTwoslash = isMarked(block, 'twoslash');
  // Twoslash never saw a passage that was commented out, so its fences are marked and yet unfinished.
  if (select === 'marked' && (!isTwoslash || isCommentedOut)) return undefined;
  if (lang === 'node-repl') return 'repl';
  if (lang === 'json') return 'json';
  const extension = extensionOf(lang);
  if (!extension) return undefined;
  return extension.includes('ts') || isTwoslash || isMarked(block, 'run') || id || isAskedFor ? 'code' : undefined;
}

/** A fence that is marked `twoslash` was written to be compiled, and so was a real file. */
function isInferred(block: Block, byDefault: boolean): boolean {
  if (block.realFile || block.lang === 'node-repl') return false;
  return 'infer' in block.attributes ? isMarked(block, 'infer') : byDefault && !isMarked(block, 'twoslash');
}
