// Tracks the file and line that each line of an AsciiDoc document came from.
import fs from 'node:fs';
import path from 'node:path';
import type { PreprocessorReader } from '@asciidoctor/core';
import { relativeTo } from '../../../../base/paths.js';
import type { Place } from '../../../../base/problem.js';
import type { Collector } from '../../collector.js';
import { isInside, realPathOf, repositoryOf } from '../../files/repository.js';
import { checkLegacyEncoding, readTextFile } from '../../files/text-file.js';
import { formatOf } from '../../format.js';
import { splitFrontMatter } from '../../front-matter.js';
import { LIMITS, limitError, DocumentError, refuseIfLarge } from '../../limits.js';
import { linesOf, placeOf, slice } from '../../lines.js';
import type { Line } from '../../types.js';
import { antoraFile } from './antora.js';
import { filterLines } from './include-filter.js';

/** The document itself, or one inclusion of a file. */
interface IncludedFile {
  path: string;
  lines: Line[];
  /** The file and filter of this part and of those that led to it. */
  chain: string[];
}

const INLINE_CONDITIONAL = /^ifn?def::[^[\s]+\[(?=.+\]$)/;

/**
 * Serves includes to Asciidoctor, and notes each line that its preprocessor lets through, with the line's true place.
 * Asciidoctor's own source map is lost inside tagged includes, lists and tables.
 */
export class SourceTracker {
  /** Asciidoctor reports a part by the "path" that it was pushed under, which is its index here. */
  private readonly parts: IncludedFile[];
  private readonly streams = new Map<PreprocessorReader, Line[]>();
  /** Includes that open a table cell are expanded late, by a reader of their own. */
  private readonly expansions = new Map<Line, Line[]>();
  private readonly size = { bytes: 0, lines: 0 };
  /** Asciidoctor rewraps what is thrown through it. */
  refusal: DocumentError | undefined;

  constructor(
    body: Line[],
    private readonly where: { path: string; root: string; rewrite?: (line: Line) => Line },
    private readonly out: Collector,
  ) {
    refuseSlowInput(body);
    this.parts = [{ path: where.path, lines: body, chain: [`${realPathOf(where.path)}\0`] }];
  }

  /** In reading order, with includes expanded and conditionals applied. */
  get lines(): Line[] {
    const [main = []] = this.streams.values();
    return main.flatMap((line) => {
      const expansion = this.expansions.get(line);
      return expansion ? [slice(line, 0, line.text.indexOf('include::')), ...expansion] : line;
    });
  }

  /** As near as Asciidoctor knows it. */
  placeAt(cursor: { path?: string | null; lineno: number } | null): Place {
    const { lines } = this.partAt(cursor?.path);
    return placeOf(lines[(cursor?.lineno ?? 1) - 1] ?? lines.at(-1)!);
  }

  listenTo(reader: PreprocessorReader): Line[] {
    const stream: Line[] = [];
    const seen = new Set<Line>();
    const process = reader.processLine.bind(reader);
    this.streams.set(reader, stream);
    reader.processLine = async (text: string) => {
      const { lineno } = reader;
      const line = this.partAt(reader.path).lines[lineno - 1];
      const result = await process(text);
      if (!line || seen.has(line)) return result;
      seen.add(line);
      const head = INLINE_CONDITIONAL.exec(text)?.[0];
      const kept = head && text.slice(head.length, -1).trimEnd();
      if (typeof result === 'string') {
        stream.push(line);
      } else if (kept && (await reader.peekLine(true)) === kept) {
        // Asciidoctor counts the line of a one-line conditional twice.
        reader.lineno = lineno;
        if (!kept.startsWith('include::')) stream.push(slice(line, head.length, text.length - 1));
      }
      return result;
    };
    return stream;
  }

  include(reader: PreprocessorReader, target: string, attributes: Record<string, string>): void {
    // What a comment includes is no part of the document.
    if (this.out.hidden) return;
    let from = this.partAt(reader.path);
    let place = this.placeAt({ path: reader.path, lineno: reader.lineno - 1 });
    if (!this.streams.has(reader)) {
      const [main = []] = this.streams.values();
      const cell = main.find((line) => /[|!]\s*include::/.test(line.text) && !this.expansions.has(line));
      const stream = this.listenTo(reader);
      if (cell) {
        this.expansions.set(cell, stream);
        from = this.parts.find(({ lines }) => lines.includes(cell)) ?? from;
        place = placeOf(cell, cell.text.indexOf('include::'));
      }
    }
    try {
      const part = this.open(target, attributes, from, place);
      if (!part || part.lines.length === 0) return;
      const texts = part.lines.map((line) => line.text);
      // Asciidoctor looks for directives only in files whose extension it knows, in lower case.
      const name = formatOf(part.path) === 'asciidoc' ? `${part.path}.adoc` : part.path;
      reader.pushInclude(texts, name, `${this.parts.push(part) - 1}`, 1, attributes);
    } catch (error) {
      if (!(error instanceof DocumentError)) throw error;
      if (error.problem.rule !== 'limit-exceeded') return void this.out.problems.push(error.problem);
      throw (this.refusal = error);
    }
  }

  private partAt(key: string | null | undefined): IncludedFile {
    return this.parts[Number(key)] ?? this.parts[0]!;
  }

  private open(
    target: string,
    attributes: Record<string, string>,
    from: IncludedFile,
    place: Place,
  ): IncludedFile | void {
    const { root } = this.where;
    const fault = (cause: string): void => this.out.fault(place, `The included file "${target}" ${cause}`);
    if (/^[a-z][\w+.-]+:\/\//i.test(target))
      return fault('is a URL, and those are never fetched. Include a local copy.');
    const file = antoraFile(target, from.path) ?? path.resolve(path.dirname(from.path), target);
    const folders = [root, path.dirname(this.where.path)].map((folder) => repositoryOf(folder) ?? folder);
    if (!folders.some((folder) => isInside(folder, file))) return fault('is outside the repository. Move it inside.');
    this.out.includes.add(file);
    if ('optional-option' in attributes && !fs.existsSync(file)) return;

    // A file may include a tagged part of itself.
    const link = `${realPathOf(file)}\0${attributes.lines ?? attributes.tag ?? attributes.tags ?? ''}`;
    if (from.chain.includes(link) && formatOf(file) === 'asciidoc') {
      const names = [...from.chain, link].map((each) => relativeTo(root, each.split('\0')[0]!));
      return fault(`includes itself: ${names.join(' > ')}. Remove one of these includes.`);
    }
    if (from.chain.length > LIMITS.includeDepth) {
      throw limitError(place, 'Includes are nested deeper than', `${LIMITS.includeDepth} levels`, 'Flatten them.');
    }
    if (this.parts.length > LIMITS.includes) {
      throw limitError(place, 'The document has more includes than', String(LIMITS.includes), 'Split it.');
    }

    const { text, encoding } = readTextFile(file, `The included file "${target}"`, place);
    const all = linesOf(text.replace(/\n$/, ''), relativeTo(root, file));
    const { lines, faults } = filterLines(formatOf(file) === 'asciidoc' ? splitFrontMatter(all).body : all, attributes);
    faults.forEach(fault);
    refuseSlowInput(lines);
    if (encoding === 'windows-1252' && !/1252|8859-1$|latin-?1/i.test(attributes.encoding ?? '')) {
      this.out.problems.push(...checkLegacyEncoding([], lines));
    }
    this.size.lines += lines.length;
    this.size.bytes += lines.reduce((sum, line) => sum + line.text.length, 0);
    refuseIfLarge(place, this.size.bytes, this.size.lines);
    return { path: file, lines: lines.map(this.where.rewrite ?? ((line) => line)), chain: [...from.chain, link] };
  }
}

/** Lines on which Asciidoctor's time grows with the square of their length, or of their number. */
function refuseSlowInput(lines: Line[]): void {
  const titles = new Map<string, number>();
  for (const line of lines) {
    const title = /^=+ +(\S.*)/.exec(line.text)?.[1];
    if (title && titles.set(title, (titles.get(title) ?? 0) + 1).get(title)! > LIMITS.sameHeadings) {
      throw limitError(placeOf(line), 'More headings have this title than', String(LIMITS.sameHeadings), 'Vary them.');
    }
    if (line.text.startsWith('> '.repeat(LIMITS.nesting + 1))) {
      throw limitError(placeOf(line), 'Quotes are nested deeper than', `${LIMITS.nesting} levels`, 'Flatten them.');
    }
    if (line.text.length > LIMITS.spaces && line.text.match(/\s+/g)?.some((run) => run.length > LIMITS.spaces)) {
      throw limitError(placeOf(line), 'This line has more spaces in a row than', String(LIMITS.spaces), 'Remove them.');
    }
  }
}
