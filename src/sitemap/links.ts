// Where each link and image of a page leads, and which lead nowhere.
import fs from 'node:fs';
import path from 'node:path';
import { hash } from '../cache/fingerprint.js';
import { formatOf } from '../documents/format.js';
import { isInside, repositoryOf } from '../documents/repository.js';
import { statsOf } from '../generate/workspace.js';
import { groupBy } from '../group-by.js';
import { relativeTo } from '../paths.js';
import { problem, type Problem } from '../problem.js';
import { didYouMean, nearest } from '../suggest.js';
import type { OutlinedFile } from './pages.js';
import { keyOf } from './routes.js';
import type { Edition, Page } from './types.js';

const ELSEWHERE = /^([a-z][\w+.-]*:|\/\/)/i;

type Outcome = { url: string } | { fault: string };

export class Links {
  /** The absolute path for the route of each file that pages link to. */
  readonly assets = new Map<string, string>();
  /** The files that were looked for. */
  readonly sought = new Set<string>();
  private readonly byRoute: Map<string, Page>;
  private readonly byEdition: Map<Edition, Map<string, Page>>;
  private readonly byFile: Map<string, Page>;

  /** `files` is by path from the root. `otherRoutes` are the starts of the routes of pages that have no document. */
  constructor(
    pages: Page[],
    private readonly files: Map<string, OutlinedFile>,
    private readonly otherRoutes: string[],
    private readonly root: string,
  ) {
    this.byRoute = new Map(pages.map((page) => [page.route, page]));
    this.byFile = new Map(pages.filter(({ isFallback }) => !isFallback).map((page) => [page.file, page]));
    const editions = [...groupBy(pages, ({ edition }) => edition)];
    this.byEdition = new Map(editions.map(([edition, own]) => [edition, new Map(own.map((page) => [page.key, page]))]));
  }

  /** Fills in the page's `urls`. A fallback's problems are those of its original, and are not repeated. */
  resolve(page: Page): Problem[] {
    return this.files.get(page.file)!.outline.links.flatMap(({ url, ...place }) => {
      if (url === '' || ELSEWHERE.test(url)) return [];
      const outcome = this.follow(url, page);
      if ('url' in outcome) page.urls[url] = outcome.url;
      return 'fault' in outcome && !page.isFallback ? problem('broken-link', place, outcome.fault) : [];
    });
  }

  private follow(written: string, from: Page): Outcome {
    const [, encoded = '', query = '', fragment = ''] = /^([^?#]*)(\?[^#]*)?(#.*)?$/s.exec(written)!;
    const target = decode(encoded);
    const page = target === '' ? from : this.pageAt(target, from);
    if (page) return this.toAnchor(page, from, query, fragment);
    // The rest of the site is not ours to know.
    if (target.startsWith('/')) return { url: written };

    const route = path.posix.join(from.route, target);
    if (this.otherRoutes.some((start) => `${route}/`.startsWith(start))) return { url: route + query + fragment };
    return this.toAsset(target, from, query + fragment);
  }

  /** A link stays in its page's version and language. It may be written from file to file, or from route to route. */
  private pageAt(target: string, from: Page): Page | undefined {
    const own = this.byEdition.get(from.edition)!;
    const atRoute = (route: string): Page | undefined => this.byRoute.get(route.replace(/\/?$/, '/'));
    if (target.startsWith('/')) {
      const found = atRoute(target);
      const [first] = this.byEdition.keys();
      return (found?.edition === first && own.get(found!.key)) || found;
    }

    const name = path.posix.join(path.posix.dirname(from.name), target);
    const isFile = /\.\w+$/.test(target) && !formatOf(target) && !target.endsWith('.html');
    return (
      (isFile || name.startsWith('..') ? undefined : own.get(keyOf(name))) ??
      this.byFile.get(path.posix.join(path.posix.dirname(from.file), target)) ??
      atRoute(path.posix.join(from.route, target))
    );
  }

  private toAnchor(page: Page, from: Page, query: string, fragment: string): Outcome {
    const anchor = decode(fragment.slice(1));
    const { anchors } = this.files.get(page.file)!.outline;
    if (anchor === '' || anchor === 'top' || anchors.includes(anchor)) {
      return { url: (page === from && !query && fragment ? '' : page.route) + query + fragment };
    }
    // An original knows nothing of the anchors of translations.
    const original =
      from.isFallback && this.byEdition.get(this.byFile.get(from.file)?.edition ?? from.edition)!.get(page.key);
    if (original && original.file !== page.file) return this.toAnchor(original, from, query, fragment);
    const remedy = didYouMean(anchor, anchors) || ' Link to one of its headings.';
    return { fault: `${page === from ? 'This page' : page.file} has no anchor "#${anchor}".${remedy}` };
  }

  private toAsset(target: string, from: Page, rest: string): Outcome {
    const source = this.files.get(from.file)!;
    const candidates = [source.path, source.original ?? []]
      .flat()
      .map((file) => path.resolve(path.dirname(file), target));
    for (const file of candidates) this.sought.add(file);
    const file = candidates.find((each) => statsOf(each)?.isFile());

    if (!file)
      return { fault: `There is no page or file at "${target}".${this.suggest(target, from) || ' Mend the link.'}` };
    if (formatOf(file)) {
      return { fault: `"${target}" has no page: it is a draft, a part, or outside the site's folder. Link to a page.` };
    }
    const isHidden = /(^|\/)\.[^./]/.test(relativeTo(source.version.docs, file));
    if (isHidden || !isInside(repositoryOf(this.root) ?? this.root, file)) {
      return {
        fault: `"${target}" is hidden or outside the repository, so it is not published. Copy it to the site's folder.`,
      };
    }
    const name = path.basename(file).replace(/[^\w.-]+/g, '-');
    const route = `/static/docs/${hash(fs.readFileSync(file)).slice(0, 12)}/${name}`;
    this.assets.set(route, file);
    return { url: route + rest };
  }

  private suggest(target: string, from: Page): string {
    const paths = [...this.byEdition.get(from.edition)!.values()].map(({ name }) =>
      path.posix.relative(path.posix.dirname(from.name), name),
    );
    const last = (name: string): string | undefined => keyOf(name).split('/').at(-1);
    const near = nearest(path.posix.normalize(target), paths) ?? paths.find((each) => last(each) === last(target));
    return near === undefined ? '' : ` Did you mean "${near}"?`;
  }
}

export function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
