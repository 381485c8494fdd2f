// Where in a sample's files the compiler is asked questions, and gives hovers.
import type { Span } from '../../base/problem.js';
import type { Probe } from '../compilers/types.js';
import type { PlacedLine, Question } from './types.js';

export function probeOf(question: Question, lines: PlacedLine[]): Probe {
  const kinds = {
    query: 'quick-info',
    completions: 'completions',
    equivalent: 'expanded-type',
    'type-is': 'line-type',
  } as const;
  const { target, caret } = question.kind === 'type-is' ? { ...question.claim, caret: 0 } : question.marker;
  const { fileIndex, offset, text } = lines[target]!;
  const isOnlyShown = question.kind === 'completions' || (question.kind === 'query' && question.marker.text === '');
  return {
    kind: kinds[question.kind],
    file: fileIndex ?? -1,
    offset: offset + Math.min(caret, text.length),
    ...(isOnlyShown && { isOnlyShown }),
  };
}

export function spansOf(lines: PlacedLine[]): Span[] {
  const spans: Span[] = [];
  for (const { offset, text } of lines) {
    const last = spans.at(-1);
    if (last && last.start + last.length === offset) last.length += text.length + 1;
    else spans.push({ start: offset, length: text.length + 1 });
  }
  return spans;
}
