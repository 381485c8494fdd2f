// Walks a document, and makes each sample from its block and from what is in force there.
import { createHash } from 'node:crypto';
import path from 'node:path';
import { problem, type Problem } from '../../base/problem.js';
import type { Config } from '../../config/schema.js';
import type { Reads } from '../cache/types.js';
import { generatorConfigsOf } from '../documents/readers/site-generator.js';
import { linesOf, textOf } from '../documents/lines.js';
import { withLabels } from '../documents/mentions.js';
import { markLines } from '../documents/notations/mark-lines.js';
import { warnOfUnreadNotation } from '../documents/notations/unread.js';
import type { Block, Directive, Document, DocumentHeading, Line, MarkedLine } from '../documents/types.js';
import { compose, type PrependedCode } from './compose.js';
import { applyDirective, newScope } from './directives.js';
import { readFileHeaders } from './file-headers.js';
import { defineInclude, expandIncludes } from './includes.js';
import { withPageFiles } from './page-files.js';
import { findPrintWidth } from './print-width.js';
import { applyReplacement, replacementFinder } from './replacements.js';
import { roleOf, type BlockRole } from './roles.js';
import { checkerLanguageOf } from './syntax/checker-languages.js';
import { extensionOf } from './syntax/languages.js';
import type { CodeLine, NumberedBlock, Sample } from './types.js';
import { countByLanguage, isWrittenCode, uncheckedWarning, type LanguageCounts } from './unchecked.js';
import { vitestGlobalsFor } from './vitest-globals.js';

/** A heading of this level or above resets the directives in force. */
const RESET_DEPTH = 3;

export interface BuiltSamples {
  samples: Sample[];
  problems: Problem[];
  unchecked: LanguageCounts;
  reads: Reads;
}

export async function buildSamples(document: Document, config: Config): Promise<BuiltSamples> {
  // A watcher must see the config files that decide how the document is read.
  const reads: Reads = { files: generatorConfigsOf(document.path, config.root), directories: [] };
  const printWidth = await findPrintWidth(path.dirname(document.path), reads);
  const builder = new SampleBuilder(document, config, reads, printWidth);
  for (const item of document.items) {
    if (item.kind === 'directive') builder.readDirective(item);
    else if (item.kind === 'heading') builder.readHeading(item);
    else builder.readNextBlock();
  }
  return builder.finish();
}

/** The state of one walk through a document. */
class SampleBuilder {
  private readonly samples: Sample[] = [];
  private readonly problems: Problem[] = [];
  private readonly blocks: NumberedBlock[];
  private readonly byId = new Map<string, NumberedBlock>();
  /** A name means its last definition above, or else its first below. */
  private readonly includes = new Map<string, Line[]>();
  private readonly findReplacement: (id: string) => Line[] | undefined;
  private readonly ignoresFences: boolean;
  /** The code of each block read so far, with replacements and includes applied, for prepending to later ones. */
  private readonly expanded = new Map<NumberedBlock, PrependedCode>();
  /** Samples, and the blocks that are checked as a part of one. */
  private readonly covered = new Set<NumberedBlock | undefined>();
  private readonly idCounts = new Map<string, number>();
  private scope = newScope();
  private section: string | null = null;
  private blockCount = 0;

  constructor(
    private readonly document: Document,
    private readonly config: Config,
    private readonly reads: Reads,
    private readonly printWidth: number | undefined,
  ) {
    this.blocks = numberBlocks(document);
    for (const block of this.blocks.toReversed()) {
      if (block.id) this.byId.set(block.id, block);
      defineInclude(block, this.includes);
    }
    this.findReplacement = replacementFinder(config, reads);
    this.ignoresFences = document.items.some(
      (item) => item.kind === 'directive' && item.text.startsWith('ignore-fenced-codeblocks'),
    );
  }

  readDirective(directive: Directive): void {
    applyDirective(this.scope, directive, this.byId);
  }

  readHeading({ text, depth }: DocumentHeading): void {
    this.section = this.config.typedoc ? withLabels(text) : text;
    if (depth > RESET_DEPTH) return;
    this.problems.push(...this.scope.next.problems);
    this.scope = newScope();
  }

  readNextBlock(): void {
    const block = this.blocks[this.blockCount++]!;
    if (this.ignoresFences && block.asciidocFence) return;
    const { next } = this.scope;
    const { blocks, byId, document, config } = this;
    const role = roleOf(block, this.scope, { blocks, byId, settings: document.settings }, config);
    const unread = role.kind && !role.isSkipped ? warnOfUnreadNotation(block) : undefined;
    if (unread) {
      this.problems.push(unread);
      role.isSkipped = true;
    }
    this.checkIdIsUnique(block);
    // A shell command or the like may stand between the directive and the code that it means.
    const defersPrepend = !role.kind && !block.id && !next.asFile && !extensionOf(block.lang);
    const prepend = defersPrepend ? undefined : next.prepend;
    const lines = role.kind || prepend ? this.expandBlock(block) : [];
    defineInclude(block, this.includes);

    if (role.kind) this.addSample(block, role.kind, role, lines);
    else this.reportUnchecked(block, role);

    if (lines.length > 0) this.expanded.set(block, { lines, asFile: next.asFile });
    if (prepend) this.scope.prefixes.push({ block, range: prepend === true ? undefined : prepend });
    this.scope.next = { problems: [], ...(defersPrepend && { prepend: next.prepend }) };
  }

  finish(): BuiltSamples {
    const { reads } = this;
    const samples = withPageFiles(this.samples, this.blocks, this.document, { root: this.config.root, reads });
    const unchecked = countByLanguage(this.blocks.filter((block) => !this.covered.has(block) && isWrittenCode(block)));
    return { samples, problems: [...this.problems, ...this.scope.next.problems], unchecked, reads };
  }

  private checkIdIsUnique(block: NumberedBlock): void {
    const first = block.id ? this.byId.get(block.id)! : block;
    if (first === block) return;
    const message = `The id "${block.id}" is taken at line ${first.place.line}. Choose another.`;
    this.scope.next.problems.push(problem('bad-directive', block.place, message));
  }

  /** The block's own code, with its replacement, its includes and other tools' notation applied. */
  private expandBlock(block: NumberedBlock): CodeLine[] {
    const { next } = this.scope;
    const own = block.lines.map((line, blockLine): CodeLine => ({ ...line, role: 'own', blockLine }));
    const replacement = next.replacement?.lines ?? (block.id ? this.findReplacement(block.id) : undefined);
    const replaced = replacement ? applyReplacement(block, own, replacement) : own;
    if (!Array.isArray(replaced)) next.problems.push(replaced);
    const expanded = expandIncludes(Array.isArray(replaced) ? replaced : own, this.includes, next.problems);
    const lines = withoutNotation(expanded, block);
    return block.realFile || block.lang === 'json' ? lines : readFileHeaders(lines);
  }

  private addSample(block: NumberedBlock, kind: Sample['kind'], role: BlockRole, lines: CodeLine[]): void {
    const { language, isSkipped, mayBeIncomplete, outputBlock, emitBlock } = role;
    const { scope, section } = this;
    // JSON is neither run nor compiled, so nothing checks a result that is shown for it.
    const results = kind === 'json' ? [] : [outputBlock, emitBlock];
    for (const each of [block, ...results, scope.next.replacement]) this.covered.add(each);
    const shown = scope.next.hide ? { ...block, hidden: true } : block;
    const head = {
      id: this.uniqueId(block),
      kind,
      ...(language && { language }),
      block: shown,
      section,
      isSkipped,
      mayBeIncomplete,
      outputBlock,
      emitBlock,
      printWidth: language ? undefined : this.printWidth,
    };
    const context = kind === 'json' || block.realFile ? [] : this.contextOf(language);
    // An incomplete sample may leave these names out anyway.
    const globals = kind === 'code' && !mayBeIncomplete ? vitestGlobalsFor(block, context) : [];
    this.samples.push(compose(this.document, head, scope, [...globals, ...context], lines));
  }

  private reportUnchecked(block: NumberedBlock, { isSkipped, isResultBlock }: BlockRole): void {
    const { next } = this.scope;
    const warning = isSkipped || isResultBlock ? undefined : uncheckedWarning(block, next);
    this.problems.push(...next.problems, ...(warning ? [warning] : []));
  }

  private contextOf(language: Sample['language']): PrependedCode[] {
    return [...(language ? [] : this.preambles()), ...this.prependedBlocks(language)];
  }

  /** The site's preamble, then the document's. */
  private preambles(): PrependedCode[] {
    const { preamble } = this.config;
    return [preamble ? linesOf(preamble, '(preamble)') : [], this.document.settings.preamble ?? []].map((lines) => ({
      lines: lines.map((line) => ({ ...line, isPreamble: true })),
    }));
  }

  /** Those in the sample's own language, and those that are files of their own. */
  private prependedBlocks(language: Sample['language']): PrependedCode[] {
    const { next } = this.scope;
    const prefixes = this.scope.prefixes.filter(
      ({ block }) =>
        this.expanded.get(block)?.asFile ||
        checkerLanguageOf(block.lang, this.config.checkers)?.checker === language?.checker,
    );
    const prepended = prefixes.map(({ block, range }) => {
      const { lines, asFile } = this.expanded.get(block) ?? {};
      const written = range ? block.lines.slice(range[0] - 1, range[1]) : block.lines;
      return { lines: lines && !range ? lines : withoutNotation(written, block), asFile };
    });
    // A sample may show a new version of a file, and only the latest version counts.
    return prepended.filter(
      ({ asFile }, index) =>
        !asFile || (asFile !== next.asFile && !prepended.slice(index + 1).some((later) => later.asFile === asFile)),
    );
  }

  /** Made from the block's name, or else its content, so that edits elsewhere do not change it. */
  private uniqueId(block: Block): string {
    const own = block.id ?? createHash('sha1').update(textOf(block.lines)).digest('hex').slice(0, 8);
    const count = (this.idCounts.get(own) ?? 0) + 1;
    this.idCounts.set(own, count);
    return `${this.document.file}#${own}${count > 1 ? `~${count}` : ''}`;
  }
}

function withoutNotation<T extends MarkedLine>(lines: T[], block: Block): T[] {
  return markLines(lines, block).filter(({ isNotation }) => !isNotation);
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
