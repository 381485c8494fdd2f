// Builds one Markdown text from files in documentary's notation. It writes nothing.
import path from 'node:path';
import { relativeTo } from '../../base/paths.js';
import { UsageError, type Place, type Problem } from '../../base/problem.js';
import { statsOf } from '../../base/stats.js';
import type { Config } from '../../config/schema.js';
import type { Cache, Reads } from '../../core/cache/types.js';
import { placeOf } from '../../core/documents/lines.js';
import type { Line } from '../../core/documents/types.js';
import { EmbedWorkspace } from '../embeds/shared/workspace.js';
import { expand, notationIn } from './expand.js';
import type { Compilation } from './notations/compilation.js';
import { loadComponents } from './notations/components.js';
import { declare } from './notations/notation.js';
import { addContents } from './notations/toc.js';
import { sourceFiles } from './syntax/files.js';
import type { ReadmeNotation } from './syntax/scan.js';

export interface CompileOptions {
  /** A file or a folder. Both paths are absolute. */
  source: string;
  output?: string;
  reverse?: boolean;
  h1?: boolean;
  namespace?: string;
}

export interface CompiledReadme {
  /** Each with the place in the sources that it comes from. */
  lines: Line[];
  toc: string;
  assets: Compilation['assets'];
  problems: Problem[];
  /** Of notation that is not known. */
  warnings: Problem[];
  reads: Reads;
}

export async function compileSources(
  { source, output, reverse = false, h1 = false, namespace }: CompileOptions,
  context: { config: Config; cache: Cache },
): Promise<CompiledReadme> {
  const { root } = context.config;
  const workspace = new SourceWorkspace(context, root);
  const name = relativeTo(root, source) || '.';
  if (!statsOf(source)) throw new UsageError(`There is no file or folder "${name}". Name the source to compile.`);
  const files = sourceFiles(source, reverse, workspace);
  if (files.length === 0) throw new UsageError(`"${name}" holds no .md or .html file. Name the source to compile.`);
  if (output) refuseToOverwrite(output, files, root);

  const compilation: Compilation = {
    workspace,
    outputFolder: output ? path.dirname(output) : root,
    components: (await workspace.attempt(() => loadComponents(workspace))) ?? new Map(),
    macros: new Map(),
    tableMacros: new Map(),
    typeLinks: new Map(),
    tocLabels: new Map(),
    assets: new Map(),
    nextBreak: 0,
    namespace,
    warnings: [],
  };
  const scanned: { lines: Line[]; notations: ReadmeNotation[] }[] = [];
  for (const file of files) {
    await workspace.attempt(async () => {
      const lines = workspace.lines(file, { file: relativeTo(root, file), line: 1, column: 1 });
      const notations = await notationIn(lines, compilation);
      for (const notation of notations) await workspace.attempt(() => declare(notation, compilation));
      scanned.push({ lines, notations });
    });
  }

  const parts: Line[][] = [];
  for (const { lines, notations } of scanned) {
    const expanded = await expand(lines, notations, compilation);
    const hasText = (line: Line): boolean => line.text.trim() !== '';
    const part = expanded.slice(expanded.findIndex(hasText), expanded.findLastIndex(hasText) + 1);
    if (part.length > 0) parts.push(parts.length > 0 ? [{ ...placeOf(part[0]!), text: '' }, ...part] : part);
  }
  const joined = parts.length > 0 ? parts.flat() : [{ file: name, line: 1, column: 1, text: '' }];
  if (output) {
    // A program may well read the README that it is shown in. Any other file that was read is the author's.
    const read = workspace.reads.files.filter((file) => !/\.(md|markdown)$/i.test(file));
    refuseToOverwrite(output, [...workspace.texts, ...read], root);
  }
  return {
    ...(await addContents(joined, h1, compilation)),
    assets: compilation.assets,
    problems: distinct(workspace.problems),
    warnings: distinct(compilation.warnings),
    reads: workspace.reads,
  };
}

/** Notes the files whose text goes into the result: examples, types and the like. */
class SourceWorkspace extends EmbedWorkspace {
  readonly texts = new Set<string>();

  override text(file: string, place: Place): string {
    this.texts.add(file);
    return super.text(file, place);
  }
}

function refuseToOverwrite(output: string, sources: string[], root: string): void {
  const existing = statsOf(output);
  const isOutput = (stats: typeof existing): boolean => stats?.ino === existing?.ino && stats?.dev === existing?.dev;
  if (!existing || !sources.some((file) => isOutput(statsOf(file)))) return;
  throw new UsageError(
    `${relativeTo(root, output)} is one of the sources, and would be lost. Write the result elsewhere.`,
  );
}

/** Notation that is refused when it is declared is refused again when it is expanded. */
function distinct(problems: Problem[]): Problem[] {
  return [...new Map(problems.map((each) => [JSON.stringify(each), each])).values()];
}
