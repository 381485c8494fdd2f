import fs from 'node:fs';
import path from 'node:path';
import type { CreatePagesArgs } from 'gatsby';
import { hash } from '../../cache/fingerprint.js';
import type { SampleResult } from '../../checks/types.js';
import type { CheckResult } from '../../engine/types.js';
import { groupBy } from '../../group-by.js';
import { withoutIndex, withPrefix } from '../../paths.js';
import { UsageError } from '../../problem.js';
import { samplesBySymbol } from '../../symbols/coverage.js';
import { SymbolNames } from '../../symbols/names.js';
import type { ApiSymbol, Reference } from '../../symbols/types.js';
import { remember } from '../remember.js';
import { currentResult } from '../results.js';
import { componentPath, site } from '../site.js';
import { settingsDigest } from '../store.js';
import { pageOf, type PageSources } from './page-data.js';
import { publishHtml } from './typedoc-html.js';

/** Publishes the reference of each project that asks for it. */
export async function createApiPages(args: CreatePagesArgs): Promise<void> {
  const result = currentResult();
  for (const reference of result?.api.filter(({ project, symbols }) => project.pages && symbols.length > 0) ?? []) {
    try {
      if (reference.project.pages === 'typedoc') await publishHtml(reference, args.cache);
      else await createPagesOf(reference, result!, args);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      args.reporter.panicOnBuild(`gatsby-plugin-code-samples: ${error.message}`);
    }
  }
}

async function createPagesOf(reference: Reference, result: CheckResult, args: CreatePagesArgs): Promise<void> {
  const component = templateOf(reference, result);
  const sources = sourcesOf(reference, result);
  const frameOf = result.sitemap && (await import('../docs/api-frame.js')).apiFramer(result, reference, args);
  const settings = settingsDigest();

  for (const symbol of reference.symbols.filter(({ url }) => !url.includes('#'))) {
    const digest = hash(JSON.stringify([settings, inputsOf(symbol, sources)]));
    const page = await remember(args.cache, `api ${symbol.id}`, digest, () => pageOf(symbol, sources));
    const route = withoutIndex(symbol.url);
    const frame = frameOf?.(symbol, route);
    args.actions.createPage({
      path: route,
      component,
      context: { symbolId: symbol.id, page, ...(frame && { frame }) },
    });
  }
}

function templateOf({ project: { pages } }: Reference, { sitemap }: CheckResult): string {
  if (typeof pages !== 'object') return componentPath(sitemap ? 'docs/api.js' : 'api/page.js');
  const file = path.resolve(site().config.root, pages.template);
  if (fs.existsSync(file)) return file;
  throw new UsageError(
    `The option "typedoc.pages.template" names ${pages.template}, which does not exist. Mend the path.`,
  );
}

function sourcesOf(reference: Reference, { documents, sitemap }: CheckResult): PageSources {
  const { config, basePath: pathPrefix } = site();
  const homes = new Map(documents.flatMap((home) => home.samples.map((sample) => [sample, home] as const)));
  // A translation repeats the samples of its original.
  const samples = [...homes].flatMap(([sample, { document }]) => (document.original ? [] : sample));
  const uses = samplesBySymbol(samples);
  const examples = groupBy(samples, ({ file, section }) => `${file} ${section}`);
  const pages = new Map(sitemap?.pages.filter(({ isFallback }) => !isFallback).map((page) => [page.file, page]));

  return {
    config,
    pathPrefix,
    names: new SymbolNames([reference]),
    samplesOf({ id, source, qualifiedName }) {
      const own = examples.get(`${source?.file} ${qualifiedName}`) ?? [];
      return { examples: own, uses: (uses.get(id) ?? []).filter((sample) => !own.includes(sample)) };
    },
    // On this page, the block's own id might repeat another.
    blockOf: (sample) => ({ ...homes.get(sample)!.blocks[sample.block]!, id: null }),
    originOf(sample) {
      const page = pages.get(homes.get(sample)!.document.file);
      return page
        ? { text: page.title, url: withPrefix(page.route, pathPrefix) }
        : { text: `${sample.file}:${sample.line}` };
    },
  };
}

/** All that a page is made from, so that an edit renders only the pages that it reaches. */
function inputsOf(symbol: ApiSymbol, sources: PageSources): unknown[] {
  const { names, samplesOf, originOf, blockOf } = sources;
  const essence = (sample: SampleResult): unknown => [{ ...sample, cached: null }, blockOf(sample), originOf(sample)];
  const { uses, examples } = samplesOf(symbol);
  const members = names
    .membersOf(symbol)
    .map((member) =>
      member.url.includes('#') && !member.aliasOf ? inputsOf(member, sources) : [member, names.original(member)],
    );
  return [symbol, names.projects[0]!.name, uses.map(essence), examples.map(essence), members];
}
