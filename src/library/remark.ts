// The package's `/remark` entry: checks and renders the samples of a document in any unified pipeline.
import path from 'node:path';
import type { ElementContent } from 'hast';
import type { Html, Nodes, Root } from 'mdast';
import type { Plugin, Processor } from 'unified';
import { SKIP, visit } from 'unist-util-visit';
import { count } from '../base/plural.js';
import { isFailure, isFolded, UsageError } from '../base/problem.js';
import type { Config } from '../config/schema.js';
import { problemsIn } from '../engine/baseline.js';
import { createEngine } from '../engine/engine.js';
import { failuresOf } from '../engine/report.js';
import type { Engine } from '../engine/types.js';
import { formatPlace, formatProblems } from '../output/reporters/problems.js';
import { configOf, type CheckOptions } from './options.js';

const SOURCE = 'code-samples';

/** Bundlers make a processor for each file. They share an engine, so that its compilers stay warm. */
const engines = new Map<string, Engine>();

/** Notices are about the project, so only the first file gets each. */
const reportedNotices = new WeakMap<Engine, string[]>();

const remarkCodeSamples: Plugin<[CheckOptions?], Root> = function (options) {
  return async (tree, file) => {
    // Samples are read from the text, so without it every one would pass.
    if (String(file) === '' && hasCode(tree)) {
      throw new UsageError(
        'The code-samples plugin needs the text of the document. Call process(file), or run(tree, file).',
      );
    }
    const config = await configOf(options ?? {});
    const isMdx = parsesMdx(this);
    const engine = engineFor(config);
    const { documents, ...rest } = await engine.check([
      {
        path: file.path
          ? path.resolve(file.cwd, file.path)
          : path.join(config.root, isMdx ? 'document.mdx' : 'document.md'),
        text: String(file),
        format: isMdx ? 'mdx' : 'markdown',
      },
    ]);
    const result = documents[0]!;

    const reported = reportedNotices.get(engine) ?? [];
    const notices = rest.notices.filter((notice) => !reported.includes(notice));
    reportedNotices.set(engine, [...reported, ...notices]);
    for (const notice of notices) file.info(notice, undefined, `${SOURCE}:notice`);

    for (const problem of [...rest.problems, ...problemsIn(result)]) {
      const { line, column, rule, message } = problem;
      const isHere = problem.file === result.document.file;
      const reason = isHere ? message : `${formatPlace(problem)}: ${message}`;
      const place = isHere ? { line, column } : undefined;
      // A possible error is no warning, on which `remark --frail` would fail.
      if (isFolded(problem)) file.info(reason, place, `${SOURCE}:${rule}`);
      else file.message(reason, place, `${SOURCE}:${rule}`).fatal = isFailure(problem);
    }
    const failures = failuresOf({ ...rest, documents: [result] });
    if (config.failOnError && failures.length > 0) {
      const list = formatProblems(failures, { suggestsInfer: !config.infer });
      throw new Error(`${count(failures.length, 'problem')} in code samples:\n\n${list}`);
    }
    if (config.render === false) return;
    const { replaceCode } = await import('../output/html/document/mdast.js');
    const { replaceSourceComments } = await import('../output/html/document/source-comments.js');
    const written = new Set<Html>();
    visit(tree, 'html', (node) => void written.add(node));
    await replaceSourceComments(tree, String(file), config, { mdx: isMdx });
    await replaceCode(tree, result, config, { mdx: isMdx, showProblems: true });
    if (result.tagContents) {
      const { replaceApiTags } = await import('../output/html/document/api-tags.js');
      await replaceApiTags(tree, result, config, { mdx: isMdx });
    }
    await keepThroughRehype(tree, written);
  };
};
export default remarkCodeSamples;

/** remark-rehype drops raw HTML unless it is told to trust all of it. Ours is handed over as elements as well. */
async function keepThroughRehype(tree: Root, written: Set<Html>): Promise<void> {
  const { fromHtml } = await import('hast-util-from-html');
  visit(tree, 'html', (node, index, parent) => {
    if (written.has(node)) return;
    const hChildren = fromHtml(node.value, { fragment: true }).children as ElementContent[];
    parent!.children[index!] = { type: 'paragraph', children: [node], data: { hName: 'div', hChildren } };
    return SKIP;
  });
}

function hasCode(node: Nodes): boolean {
  return node.type === 'code' || ('children' in node && node.children.some(hasCode));
}

function engineFor(config: Config): Engine {
  const key = JSON.stringify({ ...config, render: undefined });
  if (!engines.has(key)) engines.set(key, createEngine(config));
  return engines.get(key)!;
}

function parsesMdx(processor: Processor): boolean {
  const { fromMarkdownExtensions = [] } = processor.data() as { fromMarkdownExtensions?: { enter?: object }[] };
  return fromMarkdownExtensions.flat(Infinity).some(({ enter = {} }) => 'mdxJsxFlowTag' in enter);
}
