// The `evaldown` option: every JavaScript and TypeScript block of a document runs, in order and with shared globals.
import { isCode } from '../../base/paths.js';
import { mergeReads } from '../../core/cache/reads.js';
import type { Remembered } from '../../core/cache/types.js';
import type { SampleFacts } from '../../core/checks/judge.js';
import type { Feature } from '../../core/feature.js';
import type { CheckedProject } from '../../core/project.js';
import type { RunFacts } from '../../core/run/types.js';
import { linesOfFile } from '../../core/samples/files.js';
import type { Sample } from '../../core/samples/types.js';
import { markToRun } from './mark-to-run.js';
import { runTogether } from './session.js';

export function start(project: CheckedProject): Feature {
  /** By the id of each document's first block. */
  const runs = new Map<string, Promise<Remembered<RunFacts[]>>>();
  return {
    async prepareDocument(document) {
      if (isCode(document.file)) return { document };
      return { document: markToRun(document), restore: (draft) => ({ ...draft, document }) };
    },

    async gatherFacts(samples, gather, { pages }) {
      // Inference hands on copies of the samples, so they are known by their ids.
      const places = new Map<string, { session: Sample[]; index: number }>();
      for (const page of pages.filter(({ document }) => project.config.run !== false && !isCode(document.file))) {
        // A block that a filter leaves out still runs, for the globals that it gives to the others.
        const session = page.samples.filter(sharesGlobals);
        session.forEach(({ id }, index) => places.set(id, { session, index }));
      }
      const handedOn = samples.map((sample) => (places.has(sample.id) ? { ...sample, runs: false } : sample));
      const gathered = await gather(handedOn);
      const all = handedOn.map((sample) => gathered.facts.get(sample)!);
      const reads = [gathered.reads];

      const facts = samples.map(async (sample, position): Promise<[Sample, SampleFacts]> => {
        const place = places.get(sample.id);
        if (!place) return [sample, all[position]!];
        const { session, index } = place;
        const { id, file } = session[0]!;
        if (!runs.has(id)) {
          const compiled = all.find((each) => each.compiled && each.sample.file === file)?.compiled;
          runs.set(id, runTogether(session, { ...compiled?.compilerOptions, ...compiled?.resolution }, project));
        }
        const run = await runs.get(id)!;
        reads.push(run.reads);
        return [sample, withRun({ ...all[position]!, sample }, session[index]!, run.value[index]!, run.cached)];
      });
      return { facts: new Map(await Promise.all(facts)), reads: mergeReads([...new Set(reads)]) };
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
