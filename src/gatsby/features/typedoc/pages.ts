import fs from 'node:fs';
import path from 'node:path';
import type { CreatePagesArgs } from 'gatsby';
import { withoutIndex, withPrefix } from '../../../base/paths.js';
import { UsageError } from '../../../base/problem.js';
import { baseOf } from '../../../config/typedoc.js';
import { hash } from '../../../core/cache/fingerprint.js';
import type { SampleResult } from '../../../core/checks/types.js';
import type { Block } from '../../../core/documents/types.js';
import type { CheckResult } from '../../../engine/types.js';
import { exampleKey } from '../../../features/typedoc/example-key.js';
import { SymbolNames } from '../../../features/typedoc/names.js';
import type { ApiSymbol, Reference } from '../../../features/typedoc/types.js';
import { privacyOf } from '../../privacy/privacy.js';
import { remember } from '../../state/remember.js';
import { currentResult } from '../../state/results.js';
import { componentPath, site } from '../../state/site.js';
import { settingsDigest } from '../../state/store.js';
import { bestSamples, usesBySymbol, type SampleInContext } from './best-samples.js';
import { pageOf, trailOf, typesShownWith, type PageSources } from './page-data.js';

const SAMPLES_SHOWN = { page: 3, member: 1 };

/** Makes the reference of each project that asks for Gatsby pages. */
export async function createApiPages(args: CreatePagesArgs): Promise<void> {
  const result = currentResult();
  for (const reference of result?.api ?? []) {
    const { project, symbols } = reference;
    if (!project.pages || project.pages === 'typedoc' || symbols.length === 0) continue;
    try {
      await createPagesOf(reference, result!, args);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      args.reporter.panicOnBuild(`gatsby-plugin-code-samples: ${error.message}`);
    }
  }
}

async function createPagesOf(reference: Reference, result: CheckResult, args: CreatePagesArgs): Promise<void> {
  const component = templateOf(reference, result);
  const sources = sourcesOf(reference, result);
  const frameOf = result.sitemap && (await import('../docs-site/api-frame.js')).apiFramer(result, reference, args);
  const settings = settingsDigest();

  for (const symbol of reference.symbols.filter(({ url }) => !url.includes('#'))) {
    const around = [trailOf(symbol, sources), [...typesShownWith(symbol, sources)]];
    const digest = hash(JSON.stringify([settings, inputsOf(symbol, sources), around]));
    const page = await remember(args.cache, `api ${symbol.id}`, digest, () => pageOf(symbol, sources));
    const route = withoutIndex(symbol.url);
    const frame = frameOf?.(symbol, route);
    const context = { symbolId: symbol.id, page, ...(frame && { frame }) };
    args.actions.createPage({ path: route, component, context });

    // TypeDoc keeps the index for a readme, and sends the project elsewhere. The reference must still have a front page.
    const front = baseOf(reference.project);
    if (symbol.kind === 'Project' && route !== front && isFree(front, component, args)) {
      args.actions.createPage({ path: front, component, context });
    }
  }
}

/** Whether the site has no page of its own at a route. */
function isFree(route: string, component: string, { getNodesByType }: CreatePagesArgs): boolean {
  const others = getNodesByType('SitePage').filter((page) => path.resolve(String(page.component)) !== component);
  return !others.some((page) => baseOf({ basePath: String(page.path) }) === route);
}

function templateOf({ project: { pages } }: Reference, { sitemap }: CheckResult): string {
  if (typeof pages !== 'object') return componentPath(sitemap ? 'docs/api.js' : 'api/page.js');
  const file = path.resolve(site().config.root, pages.template);
  if (fs.existsSync(file)) return file;
  throw new UsageError(
    `The option "typedoc.pages.template" names ${pages.template}, which does not exist. Fix the path.`,
  );
}

function sourcesOf(reference: Reference, result: CheckResult): PageSources {
  const { config, isDevelop, basePath: pathPrefix } = site();
  const { sitemap } = result;
  const { isDraft } = privacyOf(result, isDevelop);
  const documents = result.documents.filter((document) => !isDraft(document));
  const documentBySample = new Map(documents.flatMap((home) => home.samples.map((sample) => [sample, home] as const)));
  const blockOf = (sample: SampleResult): Block => documentBySample.get(sample)!.blocks[sample.block]!;
  // A translation repeats the samples of its original.
  const samples = [...documentBySample].flatMap(([sample, { document }]) => (document.original ? [] : sample));
  const uses = usesBySymbol(samples);
  const examples = new Map(samples.map((sample) => [exampleKey(blockOf(sample).place), sample]));
  const pages = new Map(sitemap?.pages.filter(({ isFallback }) => !isFallback).map((page) => [page.file, page]));
  const inContext = (sample: SampleResult): SampleInContext => {
    const { document } = documentBySample.get(sample)!;
    return { sample, block: blockOf(sample), document, title: pages.get(document.file)?.title };
  };

  return {
    config,
    pathPrefix,
    names: new SymbolNames([reference]),
    unexportedTypes: reference.unexportedTypes,
    sampleAt: (key) => examples.get(key),
    samplesOf(symbol) {
      const parts = [symbol, ...symbol.fields].flatMap((each) => each.examples.flatMap(({ parts }) => parts));
      const own = parts.flatMap(({ key }) => examples.get(key ?? '') ?? []);
      const others = (uses.get(symbol.id) ?? []).flatMap(({ sample }) => (own.includes(sample) ? [] : sample));
      const shown = symbol.url.includes('#') ? SAMPLES_SHOWN.member : SAMPLES_SHOWN.page;
      return { examples: own, count: others.length, best: bestSamples(symbol, others.map(inContext), shown) };
    },
    // On this page, the block's own id might repeat another.
    blockOf: (sample) => ({ ...blockOf(sample), id: null }),
    originOf(sample) {
      const page = pages.get(documentBySample.get(sample)!.document.file);
      return page
        ? { text: page.title, url: withPrefix(page.route, pathPrefix) }
        : { text: `${sample.file}:${sample.line}` };
    },
  };
}

/** All that a page is made from, so that an edit renders only the pages that it reaches. */
function inputsOf(symbol: ApiSymbol, sources: PageSources): unknown[] {
  const { names, samplesOf, originOf, blockOf } = sources;
  const renderInputs = (sample: SampleResult): unknown => [
    { ...sample, cached: null },
    blockOf(sample),
    originOf(sample),
  ];
  const { count, best, examples } = samplesOf(symbol);
  const members = names
    .membersOf(symbol)
    .map((member) =>
      member.url.includes('#') && !member.aliasOf ? inputsOf(member, sources) : [member, names.original(member)],
    );
  return [symbol, count, best.map(renderInputs), examples.map(renderInputs), members];
}
