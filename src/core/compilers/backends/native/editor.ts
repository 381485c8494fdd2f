// Asks the language server for what an editor shows of a sample: quick info, completions and definitions.
import type ts from 'typescript';
import { isCode } from '../../../../base/paths.js';
import type { Syntax } from '../../frontend.js';
import type { Unit } from '../../plan/types.js';
import { identifiersIn, nodeAt, spanOf } from '../../syntax.js';
import type { Answer, CompileRequest, Hover, Probe } from '../../types.js';
import { isUnread } from '../unread-answers.js';
import type { NativeChecker } from './checker.js';
import { completions } from './completions.js';
import { declarationOf, definitions } from './declarations.js';
import { parseHover } from './hover.js';
import type { NativeProject } from './project.js';
import { ServerFile } from './source.js';

export interface EditorFindings {
  hovers: Hover[];
  /** One for each probe. Quick info lacks its type, and the probes for a type have `null`. */
  answers: (Answer | null)[];
}

export function isForEditor({ kind }: Probe): boolean {
  return kind === 'quick-info' || kind === 'completions' || kind === 'definition';
}

/** Whether the language server is sure to be needed. */
export function showsQuickInfo(request: CompileRequest): boolean {
  const isRead = (probe: Probe): boolean => probe.kind === 'quick-info' && !isUnread(request, probe);
  return request.files.some(({ hovers }) => hovers.length > 0) || request.probes.some(isRead);
}

/** `project` is called only if there is a question for the server. */
export async function askEditor(
  project: () => NativeProject,
  checker: NativeChecker,
  unit: Unit,
): Promise<EditorFindings> {
  const { request, layout } = unit;
  const sources: ServerFile[] = [];
  const sourceOf = (file: number): ServerFile => {
    const { workspace, server, mirror } = project();
    const name = mirror.pathOf(layout.paths[file]!);
    const { text } = request.files[file]!;
    return (sources[file] ??= new ServerFile(
      workspace.frontend.syntax,
      server,
      name,
      text,
      checker.syntaxOf(unit, file),
    ));
  };
  const answer = async (probe: Probe): Promise<Answer | null> => {
    const { kind, file, offset } = probe;
    if (!isForEditor(probe) || !isCode(layout.paths[file]!)) return null;
    const own = checker.answer?.(unit, probe);
    if (own !== undefined) return own;
    if (kind === 'quick-info') return quickInfoAt(project(), sourceOf(file), offset);
    if (kind === 'definition') return definitions(project(), unit, sourceOf(file), offset);
    return completions(project().workspace.frontend.syntax, sourceOf(file), offset);
  };
  const hovered = request.files.flatMap(({ name, hovers }, file) => (isCode(name) && hovers.length > 0 ? file : []));
  const [hovers, answers] = await Promise.all([
    Promise.all(hovered.map((file) => hoversOf(project(), unit, sourceOf(file), file))),
    Promise.all(request.probes.map(answer)),
  ]);
  return { hovers: hovers.flat(), answers };
}

async function quickInfo(
  { mirror, workspace }: NativeProject,
  source: ServerFile,
  node: ts.Node,
): Promise<ReturnType<typeof parseHover>> {
  const hover = await source.ask<{ contents: { value: string } } | null>('hover', spanOf(node, source.syntax).start);
  const info = hover ? parseHover(mirror.toReal(hover.contents.value)) : undefined;
  return info ?? unresolvedImportInfo(workspace.frontend.syntax, source.syntax, node);
}

/** The server has nothing to say of a name that is imported from nowhere. This is what the classic compiler says. */
function unresolvedImportInfo(ts: Syntax, file: ts.SourceFile, node: ts.Node): Pick<Hover, 'text'> | undefined {
  const isMember = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node;
  if (!ts.isIdentifier(node) || isMember) return undefined;
  const { ImportClause, ImportSpecifier, NamespaceImport, ImportDeclaration } = ts.SyntaxKind;
  const binds = (each: ts.Node): boolean =>
    ([ImportClause, ImportSpecifier, NamespaceImport].includes(each.kind) &&
      (each as ts.ImportClause).name?.text === node.text) ||
    !!ts.forEachChild(each, binds);
  const isImported = file.statements.some((statement) => statement.kind === ImportDeclaration && binds(statement));
  return isImported ? { text: `import ${node.text}` } : undefined;
}

async function quickInfoAt(project: NativeProject, source: ServerFile, offset: number): Promise<Answer | null> {
  const node = nodeAt(project.workspace.frontend.syntax, source.syntax, offset);
  if (!node) return null;
  const span = spanOf(node, source.syntax);
  const info = await quickInfo(project, source, node);
  return info ? { ...span, ...info } : null;
}

async function hoversOf(project: NativeProject, unit: Unit, source: ServerFile, file: number): Promise<Hover[]> {
  const nodes = identifiersIn(project.workspace.frontend.syntax, source.syntax, unit.request.files[file]!.hovers);
  const hovers = nodes.map(async (node): Promise<Hover[]> => {
    const span = spanOf(node, source.syntax);
    const hover = quickInfo(project, source, node);
    const [info, declaration] = await Promise.all([
      hover,
      unit.request.declarations ? declarationOf(project, unit, source, node, hover) : undefined,
    ]);
    return info ? [{ file, ...span, ...info, ...(declaration && { declaration }) }] : [];
  });
  return (await Promise.all(hovers)).flat();
}
