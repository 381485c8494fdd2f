// Asks TypeScript about the code that stands for a component, and moves its answers to the places that authors see.
import type ts from 'typescript';
import type { Span } from '../../../base/problem.js';
import { answer } from '../../../core/compilers/backends/classic/probes.js';
import { quickInfo } from '../../../core/compilers/backends/classic/quick-info.js';
import type { SampleToQuery } from '../../../core/compilers/backends/classic/sample.js';
import { identifiersIn, nodeAt, spanOf, typeFormat } from '../../../core/compilers/syntax.js';
import type { Probe } from '../../../core/compilers/types.js';
import type { CheckerQuickInfo } from '../shared/types.js';
import { GENERATED, vue, type VueComponent, type MappingFilter } from './component.js';

/** One of a sample's files. Without a component, it is plain TypeScript or JavaScript. */
export interface CheckedFile {
  sample: SampleToQuery;
  file: number;
  source: ts.SourceFile;
  component: VueComponent | undefined;
}

function toSource({ component }: CheckedFile, { start, length }: Span, filter: MappingFilter): Span | undefined {
  return component ? component.toSource({ start, length }, filter) : { start, length };
}

export function hoversOf(checked: CheckedFile, shown: Span[]): CheckerQuickInfo[] {
  const { sample, file, source } = checked;
  const hovers = new Map<number, CheckerQuickInfo>();
  for (const node of identifiersIn(sample.ts, source, [{ start: 0, length: source.end }])) {
    const span = toSource(checked, spanOf(node, source), vue.isHoverEnabled);
    if (!span?.length || hovers.has(span.start) || node.getText(source).startsWith(GENERATED)) continue;
    if (!shown.some(({ start, length }) => start <= span.start && span.start < start + length)) continue;
    const declared = quickInfo(sample, node);
    const info = declared && { ...declared, ...asUnwrapped(checked, node, declared.text) };
    if (info && !info.text.includes(GENERATED)) hovers.set(span.start, { file, ...span, ...info });
  }
  return [...hovers.values()];
}

export function answerOf(checked: CheckedFile, probe: Probe): CheckerQuickInfo | null {
  const { sample, source, component } = checked;
  const filter = probe.kind === 'completions' ? vue.isCompletionEnabled : vue.isHoverEnabled;
  for (const offset of component?.toGenerated(probe.offset, filter) ?? [probe.offset]) {
    const found = answer(sample, { ...probe, offset });
    const span = found && toSource(checked, found, filter);
    if (!span) continue;
    const node = probe.kind === 'quick-info' ? nodeAt(sample.ts, source, offset) : undefined;
    const completions = found.completions?.filter(({ name }) => !name.startsWith(GENERATED));
    return { ...found, ...span, completions, ...(node && asUnwrapped(checked, node, found.text)) };
  }
  return null;
}

/** In a template, a ref stands for its value. The generated code reads it as `name.value` or `unwrap(name)[0]`. */
function asUnwrapped(
  checked: CheckedFile,
  node: ts.Node,
  text: string,
): { text: string; type: string; fullText: undefined } | undefined {
  const { ts, checker } = checked.sample;
  const { parent } = node;
  const isRead =
    ts.isPropertyAccessExpression(parent) &&
    parent.name.text === 'value' &&
    !toSource(checked, spanOf(parent.name, checked.source), vue.isHoverEnabled);
  const isUnwrapped = ts.isCallExpression(parent) && parent.expression.getText() === `${GENERATED}unwrap`;
  const read = isRead ? parent : isUnwrapped ? parent.parent : undefined;
  const declaration = /^(const|let|var) [^:]+: /.exec(text)?.[0];
  if (!read || !declaration) return undefined;
  const type = checker.typeToString(checker.getTypeAtLocation(read), node, typeFormat(ts, false));
  return { text: declaration + type, type, fullText: undefined };
}
