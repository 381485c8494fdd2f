// Collects a sample's errors, hovers and output from TypeScript 7.
import { isCode } from '../../../../base/paths.js';
import type { Unit } from '../../plan/types.js';
import { identifiersIn, isAliasInfo, nodeAt, spanOf, subjectOfLine, typeFormat } from '../../syntax.js';
import type { Answer, Diagnostic, Hover, Probe } from '../../types.js';
import type { CompilerFindings } from '../facts.js';
import { completions } from './completions.js';
import { declarationOf } from './declarations.js';
import { parseHover } from './hover.js';
import type { NativeProject } from './project.js';
import { ServerFile, type LspRange } from './source.js';

const ERROR = 1;

export async function findingsOf(project: NativeProject, unit: Unit): Promise<CompilerFindings> {
  const { workspace, server, mirror } = project;
  const { request, layout } = unit;
  const sources = layout.paths.map((file, index) =>
    isCode(file) ? new ServerFile(workspace.ts, server, mirror.pathOf(file), request.files[index]!.text) : undefined,
  );
  const each = async <T>(ask: (source: ServerFile, file: number) => Promise<T[]>): Promise<T[]> =>
    (await Promise.all(sources.flatMap((source, file) => (source ? [ask(source, file)] : [])))).flat();

  const [diagnostics, hovers, answers, emitted] = await Promise.all([
    each((source, file) => diagnosticsOf(project, source, file)),
    each((source, file) => hoversOf(project, unit, source, file)),
    Promise.all(request.probes.map((probe) => answer(project, unit, sources[probe.file], probe))),
    request.emit ? project.emit(unit) : {},
  ]);
  return { diagnostics, hovers, answers, emitted };
}

async function diagnosticsOf({ mirror }: NativeProject, source: ServerFile, file: number): Promise<Diagnostic[]> {
  const { items } = await source.ask<{ items: { range: LspRange; severity: number; code: number; message: string }[] }>(
    'diagnostic',
  );
  return items
    .filter(({ severity }) => severity === ERROR)
    .map(({ range, code, message }) => {
      const start = source.offsetOf(range.start);
      return { file, start, length: source.offsetOf(range.end) - start, code, message: mirror.toReal(message) };
    });
}

async function quickInfo(
  { mirror }: NativeProject,
  source: ServerFile,
  offset: number,
): Promise<ReturnType<typeof parseHover>> {
  const hover = await source.ask<{ contents: { value: string } } | null>('hover', offset);
  return hover ? parseHover(mirror.toReal(hover.contents.value)) : undefined;
}

async function hoversOf(project: NativeProject, unit: Unit, source: ServerFile, file: number): Promise<Hover[]> {
  const nodes = identifiersIn(project.workspace.ts, source.syntax, unit.request.files[file]!.hovers);
  const hovers = nodes.map(async (node): Promise<Hover[]> => {
    const span = spanOf(node, source.syntax);
    const hover = quickInfo(project, source, span.start);
    const [info, declaration] = await Promise.all([
      hover,
      unit.request.declarations ? declarationOf(project, unit, source, node, hover) : undefined,
    ]);
    return info ? [{ file, ...span, ...info, ...(declaration && { declaration }) }] : [];
  });
  return (await Promise.all(hovers)).flat();
}

async function answer(
  project: NativeProject,
  unit: Unit,
  source: ServerFile | undefined,
  probe: Probe,
): Promise<Answer | null> {
  const { workspace, types, mirror } = project;
  const { ts } = workspace;
  if (!source) return null;
  if (probe.kind === 'completions') return completions(ts, source, probe.offset);
  if (probe.kind === 'expanded-type') return project.askClassic(unit, probe);

  const node = (probe.kind === 'line-type' ? subjectOfLine : nodeAt)(ts, source.syntax, probe.offset);
  if (!node) return null;
  const span = spanOf(node, source.syntax);
  const print = async (throughAlias: boolean): Promise<string | undefined> => {
    const text = await types.print(mirror.configFile, source.path, span.start, node.end, typeFormat(ts, throughAlias));
    return text && mirror.toReal(text);
  };
  if (probe.kind === 'line-type') {
    const text = await print(false);
    return text === undefined ? project.askClassic(unit, probe) : { ...span, text };
  }

  const info = await quickInfo(project, source, span.start);
  if (!info) return null;
  const type = (await print(isAliasInfo(info.text))) ?? project.askClassic(unit, probe)?.type;
  // The server has one length limit for all hovers, so the whole text is the declaration's start and the whole type.
  const start = info.text.includes('...') && /^(?:type .*? = |(?!function)(?:\(\w+\) )?[^(:]*: )/.exec(info.text)?.[0];
  return { ...span, ...info, type, ...(start && type && { fullText: start + type }) };
}
