// The `evaldown` option: every JavaScript and TypeScript block of a document runs, in order and with shared globals.
import { isCode } from '../../base/paths.js';
import { mergeReads } from '../../core/cache/reads.js';
import type { SampleFacts } from '../../core/checks/judge.js';
import type { Feature, Workload } from '../../core/feature.js';
import type { CheckedProject } from '../../core/project.js';
import type { RunFacts } from '../../core/run/types.js';
import { linesOfFile } from '../../core/samples/files.js';
import type { Sample } from '../../core/samples/types.js';
import { markToRun } from './mark-to-run.js';
import { runTogether } from './session.js';

export function start(project: CheckedProject): Feature {
  /** For each document, the samples that run together. One that a filter leaves out still gives its globals to the others. */
  const sessionsOf = ({ pages }: Workload): Sample[][] =>
    pages
      .filter(({ document }) => project.config.run !== false && !isCode(document.file))
      .map(({ samples }) => samples.filter(sharesGlobals));
  return {
    async prepareDocument(document) {
      if (isCode(document.file)) return { document };
      return { document: markToRun(document), restore: (draft) => ({ ...draft, document }) };
    },

    runner: {
      idsOf: (workload) => sessionsOf(workload).flatMap((session) => session.map(({ id }) => id)),
      async run(gathered, workload) {
        const facts = new Map(gathered.facts);
        const wanted = sessionsOf(workload).filter((session) => session.some((sample) => facts.has(sample)));
        const reads = wanted.map(async (session) => {
          const compiled = [...facts.values()].find(
            (each) => each.compiled && each.sample.file === session[0]!.file,
          )?.compiled;
          const run = await runTogether(session, { ...compiled?.compilerOptions, ...compiled?.resolution }, project);
          for (const { sample, ran } of run.value) {
            const own = facts.get(sample);
            if (own) facts.set(sample, withRun(own, sample, ran, run.cached));
          }
          return run.reads;
        });
        return { facts, reads: mergeReads([gathered.reads, ...(await Promise.all(reads))]) };
      },
    },
  };
}

/** A sample of several files, a real file and a twoslash sample were written to stand alone. */
function sharesGlobals({ runs, isUntrusted, kind, files, block, isTwoslash }: Sample): boolean {
  return runs && !isUntrusted && kind === 'code' && files.length === 1 && !block.realFile && !isTwoslash;
}

function withRun(facts: SampleFacts, written: Sample, ran: RunFacts, cached: boolean): SampleFacts {
  // Inference may have put lines before those that ran.
  const { sample } = facts;
  const thrownAt = ran.thrown?.at && linesOfFile(written.lines, 0)[ran.thrown.at.line - 1];
  const placed = sample.lines.find(({ file, line }) => file === thrownAt?.file && line === thrownAt.line);
  const file = placed?.fileIndex ?? undefined;
  const at =
    file === undefined
      ? null
      : {
          name: sample.files[file]!.name,
          line: linesOfFile(sample.lines, file).indexOf(placed!) + 1,
          column: placed!.text.search(/\S|$/) + 1,
        };
  return {
    ...facts,
    ran: { ...ran, thrown: ran.thrown && { ...ran.thrown, at } },
    cached: cached && (facts.cached || !facts.compiled),
  };
}
