import fs from 'node:fs';
import path from 'node:path';
import { relativeTo } from '../../base/paths.js';
import { count } from '../../base/plural.js';
import { UsageError, type Problem } from '../../base/problem.js';
import { statsOf } from '../../base/stats.js';
import { writeFile } from '../../base/write-file.js';
import { ResultCache } from '../../core/cache/cache.js';
import { mergeReads } from '../../core/cache/reads.js';
import type { Reads } from '../../core/cache/types.js';
import { textOf } from '../../core/documents/lines.js';
import type { Line } from '../../core/documents/types.js';
import { problemsIn } from '../../engine/baseline.js';
import { codeFrameReader } from '../../engine/code-frames.js';
import { failuresOf } from '../../engine/report.js';
import type { CheckResult, Engine } from '../../engine/types.js';
import { compileSources } from '../../features/readme/compile.js';
import { fillRegions } from '../../features/readme/regions.js';
import { sourceFiles } from '../../features/readme/syntax/files.js';
import { formatProblems } from '../../output/reporters/problems.js';
import { configFrom, withEngine, type ProjectFlags } from '../shared/project.js';
import { watch } from '../shared/watch.js';
import { printError, printNotice, print, styleOf } from '../terminal/terminal.js';

export interface CompileFlags extends ProjectFlags {
  output?: string;
  toc?: boolean;
  reverse?: boolean;
  h1?: boolean;
  namespace?: string;
  watch?: boolean;
  check?: boolean;
}

export async function compile(source: string, flags: CompileFlags): Promise<number> {
  if (flags.check && !flags.output) throw new UsageError('--check needs a file to compare with. Add --output FILE.');
  if (!flags.watch) {
    return withEngine(await configFrom(flags), async (engine) => (await compileOnce(engine, source, flags)).exitCode);
  }
  return watch(
    {
      run: async (engine) => (await compileOnce(engine, source, flags)).reads,
      list: ({ root }) => sourceFiles(path.resolve(root, source), false).filter((file) => statsOf(file)),
    },
    flags,
  );
}

async function compileOnce(
  engine: Engine,
  source: string,
  flags: CompileFlags,
): Promise<{ exitCode: number; reads: Reads }> {
  const { config } = engine;
  const output = flags.output === undefined ? undefined : path.resolve(config.root, flags.output);
  const cache = new ResultCache(config.root, config.cacheDir);
  const compiled = await compileSources(
    { ...flags, source: path.resolve(config.root, source), output },
    { config, cache },
  );
  let { lines, problems, reads } = compiled;
  const severity = config.rules['bad-directive'] ?? 'warning';
  const warnings = severity === 'off' ? [] : compiled.warnings;
  if (config.strict || severity === 'error') {
    problems = [...problems, ...warnings.map((each): Problem => ({ ...each, severity: 'error' }))];
  } else if (warnings.length > 0) {
    printProblems(warnings, config.root);
  }

  if (problems.length === 0 && !flags.toc) {
    const file = output ?? path.join(config.root, 'README.md');
    const name = relativeTo(config.root, file);
    const verify = (): Promise<CheckResult> =>
      engine.check([{ path: file, text: textOf(lines), format: 'markdown' }], { hovers: false });
    let result = await verify();
    const filled = fillRegions(lines, result.documents.flatMap(problemsIn), name);
    if (filled !== lines) {
      lines = filled;
      result = await verify();
    }
    problems = failuresOf(result).map((each) => inSource(each, name, lines));
    reads = mergeReads([reads, result.reads]);
  }
  cache.endPass().forEach((notice) => printNotice(notice));
  if (problems.length > 0) {
    printProblems(problems, config.root);
    printError(
      `${count(problems.length, 'problem')}. ${flags.output ? `${flags.output} is left as it was.` : 'Nothing is printed.'}`,
    );
    return { exitCode: 1, reads };
  }
  const text = flags.toc ? compiled.toc : textOf(lines);
  if (!output) {
    print(text);
    return { exitCode: 0, reads };
  }

  // Writing only what differs keeps a watcher from waking itself.
  const current = (file: string): string | undefined =>
    statsOf(file)?.isFile() ? fs.readFileSync(file, 'utf8') : undefined;
  const files = [...(flags.toc ? [] : compiled.assets), [output, `${text}\n`] as const];
  const changed = files.filter(([file, content]) => current(file)?.replaceAll('\r\n', '\n') !== content);
  if (flags.check && changed.length > 0) {
    printError(`${flags.output} is out of date. Run this command without --check.`);
    return { exitCode: 1, reads };
  }
  for (const [file, content] of changed) {
    await writeFile(file, current(file)?.includes('\r\n') ? content.replaceAll('\n', '\r\n') : content);
  }
  print(changed.length > 0 ? `Wrote ${flags.output}.` : `${flags.output} is up to date.`);
  return { exitCode: 0, reads };
}

function printProblems(problems: Problem[], root: string): void {
  const frameOf = codeFrameReader([], root);
  const framed = problems.map((each) => ({ ...each, frame: frameOf(each) }));
  process.stderr.write(`${formatProblems(framed, styleOf(process.stderr))}\n\n`);
}

/** Moves a problem of the result to the line that the author can edit. */
function inSource(problem: Problem, output: string, lines: Line[]): Problem {
  const origin = problem.file === output && lines[problem.line - 1];
  return origin ? { ...problem, file: origin.file, line: origin.line } : problem;
}
