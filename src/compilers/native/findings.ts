import fs from 'node:fs';
import path from 'node:path/posix';
import { fileURLToPath } from 'node:url';
import type ts from 'typescript';
import { isCode, toPosix } from '../../paths.js';
import type { Findings } from '../facts.js';
import type { Unit } from '../plan/types.js';
import {
  describeDeclaration,
  identifiersIn,
  isAliasInfo,
  nodeAt,
  spanOf,
  subjectOfLine,
  typeFormat,
} from '../syntax.js';
import type { Answer, Declaration, Diagnostic, Hover, Probe } from '../types.js';
import type { Workspace } from '../workspace.js';
import { completions } from './completions.js';
import { parseHover } from './hover.js';
import type { Mirror } from './mirror.js';
import type { Server } from './server.js';
import { Source, type Range } from './source.js';
import type { TypesApi } from './types-api.js';

/** One batch, open in the server. */
export interface Project {
  workspace: Workspace;
  server: Server;
  types: TypesApi;
  mirror: Mirror;
  /** Real files that declare something, parsed once. */
  declaring: Map<string, Source>;
  emit(unit: Unit): Promise<Record<string, string>>;
  askClassic(unit: Unit, probe: Probe): Answer | null;
}

const ERROR = 1;

export async function findingsOf(project: Project, unit: Unit): Promise<Findings> {
  const { workspace, server, mirror } = project;
  const { request, layout } = unit;
  const sources = layout.paths.map((file, index) =>
    isCode(file) ? new Source(workspace.ts, server, mirror.pathOf(file), request.files[index]!.text) : undefined,
  );
  const each = async <T>(ask: (source: Source, file: number) => Promise<T[]>): Promise<T[]> =>
    (await Promise.all(sources.map((source, file) => (source ? ask(source, file) : [])))).flat();

  const [diagnostics, hovers, answers, emitted] = await Promise.all([
    each((source, file) => diagnosticsOf(project, source, file)),
    each((source, file) => hoversOf(project, unit, source, file)),
    Promise.all(request.probes.map((probe) => answer(project, unit, sources[probe.file], probe))),
    request.emit ? project.emit(unit) : {},
  ]);
  return { diagnostics, hovers, answers, emitted };
}

async function diagnosticsOf({ mirror }: Project, source: Source, file: number): Promise<Diagnostic[]> {
  const { items } = await source.ask<{ items: { range: Range; severity: number; code: number; message: string }[] }>(
    'diagnostic',
  );
  return items
    .filter(({ severity }) => severity === ERROR)
    .map(({ range, code, message }) => {
      const start = source.offsetOf(range.start);
      return { file, start, length: source.offsetOf(range.end) - start, code, message: mirror.toReal(message) };
    });
}

async function quickInfo({ mirror }: Project, source: Source, offset: number): Promise<ReturnType<typeof parseHover>> {
  const hover = await source.ask<{ contents: { value: string } } | null>('hover', offset);
  return hover ? parseHover(mirror.toReal(hover.contents.value)) : undefined;
}

async function hoversOf(project: Project, unit: Unit, source: Source, file: number): Promise<Hover[]> {
  const nodes = identifiersIn(project.workspace.ts, source.syntax, unit.request.files[file]!.hovers);
  const hovers = nodes.map(async (node): Promise<Hover[]> => {
    const span = spanOf(node, source.syntax);
    const [info, declaration] = await Promise.all([
      quickInfo(project, source, span.start),
      unit.request.declarations ? declarationOf(project, unit, source, span.start) : undefined,
    ]);
    return info ? [{ file, ...span, ...info, ...(declaration && { declaration }) }] : [];
  });
  return (await Promise.all(hovers)).flat();
}

async function declarationOf(
  project: Project,
  unit: Unit,
  source: Source,
  offset: number,
): Promise<Declaration | undefined> {
  const { workspace, mirror, server, declaring } = project;
  const { ts } = workspace;
  const locations = await source.ask<{ uri: string; range: Range }[] | null>('definition', offset);
  for (const { uri, range } of locations ?? []) {
    if (!uri.startsWith('file:')) continue;
    const file = mirror.toReal(toPosix(fileURLToPath(uri)));
    if (unit.layout.paths.includes(file) || /\/lib\/lib(\.[\w.]+)?\.d\.ts$/.test(file) || !fs.existsSync(file))
      continue;
    if (!declaring.has(file)) declaring.set(file, new Source(ts, server, file, ts.sys.readFile(file) ?? ''));
    const target = declaring.get(file)!;
    const name = nodeAt(ts, target.syntax, target.offsetOf(range.start));
    if (name && (name.parent as ts.NamedDeclaration).name === name) {
      return describeDeclaration(ts, name.parent as ts.Declaration, path.relative(workspace.root, file));
    }
  }
  return undefined;
}

async function answer(project: Project, unit: Unit, source: Source | undefined, probe: Probe): Promise<Answer | null> {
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
