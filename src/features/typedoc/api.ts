// A project's API, as TypeDoc reads it: its symbols, its examples, and the links to it.
import type { Latest } from '../../core/cache/background.js';
import { mergeReads } from '../../core/cache/reads.js';
import type { Reads } from '../../core/cache/types.js';
import type { SampleResult } from '../../core/checks/types.js';
import type { StepContext } from '../../core/project.js';
import type { Draft } from '../../core/results.js';
import { SymbolDeclarations } from './declarations.js';
import { exampleDocuments } from './examples.js';
import { currentExamples, heldExamples, type ExampleSource } from './held-examples.js';
import { resolveLinks } from './links.js';
import { SymbolNames } from './names.js';
import { loadTable } from './table.js';
import type { Reference, SymbolTable } from './types.js';

export interface Api {
  tables: Reference[];
  names: SymbolNames;
  /** The `@example` blocks, to check like any document. */
  examples(): ExampleSource;
  /** Resolves a document's symbol links, and ties its samples' identifiers to the API. */
  link(draft: Draft): Draft;
  /** Complete once every draft is linked. */
  reads(): Reads;
}

export async function loadApi(context: StepContext): Promise<Api> {
  const { config, background } = context;
  const projects = [config.typedoc ?? []].flat();
  const loaded: Latest<SymbolTable>[] = [];
  // In turn, since each holds a whole compiler in memory.
  for (const project of projects) loaded.push(await loadTable(project, context));
  const tables = loaded.map(({ value }, index) => ({ ...value, project: projects[index]!, root: config.root }));
  const reads = loaded.map((each) => each.reads);
  const names = new SymbolNames(tables);
  const declarations = new SymbolDeclarations(tables, config.root);
  const examples = tables.flatMap((table) => (table.project.examples ? table.examples : []));
  // When TypeDoc fails, that is the problem, and not every link.
  const isComplete = tables.every(
    (table) => (table.symbols.length > 0 && !table.isLastGood) || table.problems.length === 0,
  );

  return {
    tables,
    names,
    examples: () =>
      background && loaded.some(({ isOutdated }) => isOutdated)
        ? heldExamples(background)
        : currentExamples(exampleDocuments(examples, config.root), background),
    link(draft) {
      const { links, problems } = resolveLinks(draft.document.links, names, tables);
      return {
        ...draft,
        links,
        problems: [...draft.problems, ...(isComplete ? problems : [])],
        samples: draft.samples.map((sample) => linkSample(sample, declarations)),
      };
    },
    reads: () => mergeReads([...reads, { files: [...declarations.files.keys()], directories: [] }]),
  };
}

function linkSample(sample: SampleResult, declarations: SymbolDeclarations): SampleResult {
  const symbols = new Set<string>();
  const quickInfo = sample.quickInfo.map((info) => {
    const symbol = info.declaration && declarations.find(info.declaration, info.text);
    if (!symbol) return info;
    symbols.add(symbol.id);
    return { ...info, url: symbol.url };
  });
  return { ...sample, quickInfo, symbols: [...symbols] };
}
