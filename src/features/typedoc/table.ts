// Runs TypeDoc in a child process, and caches the symbol table that it returns.
import { fork } from 'node:child_process';
import { createRequire } from 'node:module';
import { distPath } from '../../base/paths.js';
import { problem } from '../../base/problem.js';
import { baseOf, type TypedocProject } from '../../config/typedoc.js';
import type { Latest } from '../../core/cache/background.js';
import type { Computed } from '../../core/cache/types.js';
import { ownCompiler } from '../../core/compilers/locate.js';
import type { StepContext } from '../../core/project.js';
import type { SymbolTable, TypedocJob } from './types.js';

const TIME_LIMIT_MINUTES = 15;
const MAX_STDERR_LENGTH = 2000;

/** A project's symbols, from the cache while nothing that TypeDoc read has changed. */
export async function loadTable(
  project: TypedocProject,
  { config, cache, background }: StepContext,
): Promise<Latest<SymbolTable>> {
  const job = jobOf(project);
  const { version } = createRequire(import.meta.url)('typedoc/package.json') as { version: string };
  const key = [job, version, ownCompiler().version];
  const run = (): Promise<Computed<SymbolTable>> => runTypedoc(job, config.root);
  if (!background) return cache.remember('symbols', key, run);
  const latest = await background.latest('symbols', key, run);
  return { ...latest, value: withLastGoodSymbols(latest.value, background.stateOf('good symbols')) };
}

/** While the library has an error, its pages and the links to them stay. Problems and examples are still today's. */
function withLastGoodSymbols(table: SymbolTable, good: Map<string, SymbolTable>): SymbolTable {
  if (table.symbols.length > 0) good.set(table.typedocId, table);
  const last = good.get(table.typedocId) ?? table;
  if (last === table) return table;
  const { symbols, unexportedTypes, json, outputFolders } = last;
  return { ...table, symbols, unexportedTypes, json, outputFolders, isLastGood: true };
}

/** Writes TypeDoc's own HTML, replacing what the folder holds. */
export async function writeHtml(project: TypedocProject, root: string, folder: string): Promise<SymbolTable> {
  return (await runTypedoc({ ...jobOf(project), html: folder }, root)).value;
}

function jobOf(project: TypedocProject): TypedocJob {
  const { id, entryPoints, tsconfig, json, options } = project;
  const input = json ? { entryPoints: [json], entryPointStrategy: 'merge' } : entryPoints && { entryPoints };
  return { typedocId: id, base: baseOf(project), options: { ...options, ...input, ...(tsconfig && { tsconfig }) } };
}

/** A process for each run gives its memory back, and loads edited plugins and config files afresh. */
function runTypedoc(job: TypedocJob, root: string): Promise<Computed<SymbolTable>> {
  return new Promise((resolve) => {
    const child = fork(distPath('features/typedoc/child/main.js'), {
      cwd: root,
      execArgv: [],
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      timeout: TIME_LIMIT_MINUTES * 60_000,
    });
    let stderr = '';
    child.stderr!.on('data', (chunk) => (stderr = (stderr + chunk).slice(-MAX_STDERR_LENGTH)));
    child.once('message', (computed) => resolve(computed as Computed<SymbolTable>));
    child.on('error', (error) => resolve(crashed(job, error.message)));
    child.once('close', (code, signal) => {
      const cause = child.killed
        ? `it ran for ${TIME_LIMIT_MINUTES} minutes`
        : `it ended with ${signal ?? `code ${code}`}`;
      resolve(crashed(job, `${cause}.\n${stderr}`.trim()));
    });
    child.send(job);
  });
}

function crashed({ typedocId }: TypedocJob, cause: string): Computed<SymbolTable> {
  const message = `TypeDoc did not finish "${typedocId}": ${cause}\nCheck its plugins, or document fewer entry points.`;
  const problems = [problem('compiler-crash', { file: 'package.json', line: 1, column: 1 }, message)];
  return {
    value: {
      typedocId,
      symbols: [],
      examples: [],
      unexportedTypes: {},
      outputFolders: [],
      entryFiles: [],
      externalLinks: {},
      json: '{}',
      problems,
      notices: [],
    },
    reads: { files: [], directories: [] },
    transient: true,
  };
}
