import path from 'node:path';
import { relativeTo } from '../../../base/paths.js';
import { problem } from '../../../base/problem.js';
import { hash } from '../../../core/cache/fingerprint.js';
import type { Cache, Reads, Remembered } from '../../../core/cache/types.js';
import type { SampleResult } from '../../../core/checks/types.js';
import { portableOptions } from '../../../core/compilers/portable-options.js';
import { Collector } from '../../../core/documents/collector.js';
import type { Block, Document, Item } from '../../../core/documents/types.js';
import type { Draft } from '../../../core/results.js';
import type { Demo, Outline, Version } from '../shared/types.js';
import type { Bundle } from './bundle.js';
import { editorForms } from './editors.js';
import { framePage } from './frame.js';

/** Gives each `<Playground>` tag the empty fence that it stands for, which is then embedded and checked like any other. */
export function withDemoBlocks({ items, file }: Document, demos: Outline['demos']): Item[] {
  const blocks = demos.map(({ line, column, meta }): Block => {
    const place = { file, line, column };
    return new Collector().block({ lang: '', meta, lines: [], place, start: place });
  });
  return blocks.length === 0 ? items : [...items, ...blocks].sort((a, b) => a.place.line - b.place.line);
}

/** Bundles the demos of a document. A sample that cannot be bundled gets a problem. */
export async function buildDemos(
  draft: Draft,
  version: Version,
  root: string,
  cache: Cache,
): Promise<{ demos: Demo[]; reads: Reads[] }> {
  const blocks = draft.document.items.filter((item) => item.kind === 'block');
  const demos: Demo[] = [];
  const reads: Reads[] = [];

  for (const sample of draft.samples) {
    const { attributes, realFile, place } = blocks[sample.block]!;
    if (!attributes.playground || realFile === undefined) continue;
    const bundled = await bundle(path.resolve(root, realFile), sample, version.config.root, root, cache);
    reads.push(bundled.reads);

    if ('fault' in bundled.value) {
      const message = `This demo cannot be bundled for the browser: ${bundled.value.fault}\nFix it, or show it as a plain embed.`;
      sample.problems.push(problem('run-failed', place, message));
      continue;
    }
    const title = sample.title ?? path.basename(realFile);
    const html = framePage(bundled.value, title);
    const url = `/static/demos/${hash(html).slice(0, 16)}.html`;
    demos.push({
      file: realFile,
      document: draft.document.file,
      sampleId: sample.id,
      title,
      url,
      html,
      editors: editorForms(bundled.value, title, portableOptions(sample.compilerOptions, sample.typescriptVersion)),
    });
  }
  return { demos, reads };
}

function bundle(
  file: string,
  { compilerOptions }: SampleResult,
  from: string,
  root: string,
  cache: Cache,
): Promise<Remembered<Bundle | { fault: string }>> {
  const key = [relativeTo(root, file), relativeTo(root, from), compilerOptions];
  return cache.remember('demo', key, async () => (await import('./bundle.js')).bundleDemo(file, compilerOptions, from));
}
