// What the compiler knows of a sample, as marks on its code and notes between its lines.
import type { Element } from 'hast';
import { h } from 'hastscript';
import { withPrefix } from '../../../base/paths.js';
import { isFolded } from '../../../base/problem.js';
import type { Labels } from '../../../config/render.js';
import type { SampleResult } from '../../../core/checks/types.js';
import type { Block } from '../../../core/documents/types.js';
import { codeNameOf } from '../../../core/samples/syntax/checker-languages.js';
import type { Painter } from '../highlight/painter.js';
import { toSpans } from '../highlight/runs.js';
import type { Overlay, Packed } from '../types.js';
import { isSafeUrl } from '../url.js';
import { packHover, signatureTokens } from './hover.js';
import { note, positionIn } from './listing.js';

const COMPLETIONS_SHOWN = 8;

/** Marks each identifier with the index of its popup, and returns the popups. Equal ones are stored once. */
export async function addHovers(
  sample: SampleResult,
  overlay: Overlay,
  painter: Painter,
  pathPrefix = '',
): Promise<Packed[][]> {
  const indexes = new Map<string, number>();
  const popups: Packed[][] = [];
  const marked = new Set<number>();
  for (const info of sample.quickInfo.toSorted((a, b) => a.kind.localeCompare(b.kind))) {
    const { start, length, url } = info;
    if (marked.has(start)) continue;
    marked.add(start);
    const key = JSON.stringify([info.text, info.docs, info.tags]);
    if (!indexes.has(key))
      indexes.set(key, popups.push(await packHover(info, painter, signatureLanguageOf(sample))) - 1);
    const properties = { 'data-h': indexes.get(key) };
    if (url && isSafeUrl(url)) {
      const href = withPrefix(url, pathPrefix);
      overlay.marks.push({ start, length, tagName: 'a', properties: { ...properties, href, tabIndex: -1 } });
    } else {
      overlay.marks.push({ start, length, properties });
    }
  }
  return popups;
}

function signatureLanguageOf({ checker, lang }: SampleResult): string {
  return checker?.language.codes ? lang : 'ts';
}

export async function addNotes(
  sample: SampleResult,
  overlay: Overlay,
  painter: Painter,
  labels: Labels,
  showProblems = false,
): Promise<void> {
  const { code } = sample;
  const pointAt = (offset: number, kind: string, children: Parameters<typeof note>[1]): void => {
    const { line, column } = positionIn(code, offset);
    // Only the font knows how wide a character beyond ASCII is, so those stay, unseen.
    const indent = code.slice(offset - column, offset).replace(/[!-~]/g, ' ');
    overlay.notes.push({ line, element: note(kind, children, indent) });
  };

  for (const { kind, start, text } of sample.quickInfo) {
    if (kind === 'query')
      pointAt(start, 'query', toSpans(await signatureTokens(text, painter, signatureLanguageOf(sample))));
  }
  for (const { start, prefix, entries } of sample.completions) {
    const items = entries.slice(0, COMPLETIONS_SHOWN).map(({ name, deprecated }): Element => {
      const typed = name.startsWith(prefix) ? prefix : '';
      return h(deprecated ? 's' : 'span', typed ? h('b', typed) : [], name.slice(typed.length));
    });
    if (entries.length > items.length) items.push(h('span.M1', `+${entries.length - items.length}`));
    if (items.length > 0) pointAt(start, 'completions', items);
  }
  for (const { start, length, text } of sample.highlights) {
    overlay.marks.push({ start, length, properties: { className: ['highlighted-word'] } });
    if (text) pointAt(start, 'annotate', [text]);
  }
  for (const { start, length, code: number, message, annotated, expected } of sample.diagnostics) {
    overlay.marks.push({ start, length, properties: { className: ['cs-squiggle'] } });
    const isProblem = showProblems && !expected && sample.problems.some((each) => each.message.includes(message));
    if (annotated || isProblem) continue;
    const element = note('error', [
      h('b', `${labels.error} ${codeNameOf(number, sample.checker?.language)}`),
      ` ${message}`,
    ]);
    overlay.notes.push({ line: positionIn(code, start).line, element });
  }
  for (const { status, span } of sample.values) {
    const properties = { className: ['cs-verified'], title: labels.verifiedValue };
    if (status === 'passed' && span) overlay.marks.push({ ...span, properties });
  }
  for (const { name, text, afterLine } of sample.tags) {
    overlay.notes.push({ line: afterLine - 1, element: note(name, [text]) });
  }
}

/** A problem in a line that is not shown, such as a `^?` claim or cut code, goes below the nearest line above it. */
export function addProblems(block: Block, sample: SampleResult, overlay: Overlay, labels: Labels): void {
  for (const { file, line, column, severity, rule, message } of sample.problems.filter((each) => !isFolded(each))) {
    const shown = sample.blockLines.findLastIndex((index) => {
      const written = index === null ? undefined : block.lines[index];
      return written?.file === file && written.line <= line;
    });
    const heading = h('b', `${labels[severity]}: ${rule}`);
    const kind = `problem cs-${severity === 'error' ? 'error' : 'warn'}`;
    overlay.notes.push({ line: shown, element: note(kind, [heading, ` ${file}:${line}:${column}\n${message}`]) });
  }
}
