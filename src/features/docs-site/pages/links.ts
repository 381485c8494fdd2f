// Where each link and image of a page leads, and which lead nowhere.
import fs from 'node:fs';
import path from 'node:path';
import { relativeTo } from '../../../base/paths.js';
import { problem, type Problem } from '../../../base/problem.js';
import { statsOf } from '../../../base/stats.js';
import { didYouMean } from '../../../base/suggest.js';
import { hash } from '../../../core/cache/fingerprint.js';
import { isInside, repositoryOf } from '../../../core/documents/files/repository.js';
import { formatOf } from '../../../core/documents/format.js';
import type { Page } from '../shared/types.js';
import type { PageFinder, LinkOrigin } from './finder.js';
import type { OutlinedFile } from './pages.js';
import { withImportedFiles } from './parts.js';

const EXTERNAL_URL = /^([a-z][\w+.-]*:|\/\/)/i;
/** Antora's `xref:module:page.adoc[]` comes out looking like a scheme, which no browser knows. */
const ANTORA_XREF = /^[\w-]+:[\w:-][\w:./-]*\.html(#|$)/;
const EXTENSION = /\.\w+$/;
const PAGE_EXTENSIONS = ['js', 'jsx', 'ts', 'tsx', 'md', 'mdx'];

/** `doubt` is set for a route that we know nothing at, though the site may make it itself. */
type LinkResolution = { url: string; title?: string; doubt?: string } | { fault: string };
type LinkingFile = OutlinedFile & LinkOrigin;

export class Links {
  /** The absolute path for the route of each file that pages link to. */
  readonly assets = new Map<string, string>();
  /** The files that were looked for. */
  readonly searchedFiles = new Set<string>();

  /**
   * `files` is by path from the root. `otherRoutes` are the starts of the routes of pages that have no document.
   * `exactRoutes` are whole routes of that kind.
   */
  constructor(
    private readonly finder: PageFinder,
    private readonly files: Map<string, OutlinedFile>,
    private readonly otherRoutes: string[],
    private readonly exactRoutes: Set<string>,
    private readonly root: string,
  ) {}

  /**
   * Fills in the page's `urls`, `titles` and `partUrls`, and returns the problems of its document and of each part. A fallback's
   * are those of its original, and are not repeated.
   */
  resolve(page: Page): [file: string, problems: Problem[]][] {
    return withImportedFiles(page.file, this.files).map((file) => {
      const source = { ...this.files.get(file)!, file };
      const urls = file === page.file ? page.urls : (page.partUrls[file] = {} as Page['urls']);
      const problems = source.outline.links.flatMap(({ url, isNavigation, ...place }): Problem | [] => {
        if (url === '' || (EXTERNAL_URL.test(url) && !ANTORA_XREF.test(url))) return [];
        const outcome = this.follow(url, page, source, isNavigation);
        if ('url' in outcome) urls[url] = outcome.url;
        if ('url' in outcome && outcome.title && /\.html(#|$)/.test(url)) page.titles[url] = outcome.title;
        if (page.isFallback) return [];
        if ('fault' in outcome) return problem('broken-link', place, outcome.fault);
        return outcome.doubt ? { ...problem('broken-link', place, outcome.doubt), severity: 'warning' } : [];
      });
      return [file, problems];
    });
  }

  /** Follows a link as if it stood at the top of the folder of documents, in the edition of `page`. */
  resolveFromTop(url: string, page: Page): LinkResolution {
    if (EXTERNAL_URL.test(url)) return { url };
    const name = 'sidebar';
    const own = this.files.get(page.file)!;
    const file = path.join(own.version.docs, name);
    const source = { ...own, name, path: file, original: undefined, file: relativeTo(this.root, file) };
    const { language } = this.finder.originalOf(page).edition;
    return this.follow(url, { ...page, route: page.edition.route }, { ...source, language }, true);
  }

  private follow(written: string, from: Page, source: LinkingFile, isNavigation = false): LinkResolution {
    const [, encoded = '', query = '', fragment = ''] = /^([^?#]*)(\?[^#]*)?(#.*)?$/s.exec(written)!;
    const target = decode(encoded);
    const isAbsolute = target.startsWith('/');
    const isStatic = isAbsolute && EXTENSION.test(target) && this.findFile([path.join(this.root, 'static', target)]);
    if (isStatic) return { url: written };
    const page = target === '' ? from : this.pageAt(target, from, source);
    if (page) return this.toAnchor(page, from, source, query, fragment);
    if (isAbsolute && formatOf(target)) return this.missing(target, from, source);
    if (isAbsolute) {
      // It may point to a page that we did not create, so it is never a fault.
      const file = this.toPublicFile(target, from, source, query + fragment);
      return file ?? { url: written, doubt: isNavigation ? this.doubtOf(target, from, source) : undefined };
    }

    const route = path.posix.join(from.route, target);
    if (this.otherRoutes.some((start) => `${route}/`.startsWith(start))) return { url: route + query + fragment };
    return this.toAsset(target, from, source, query + fragment);
  }

  /** VitePress serves the folder `public` among the documents at the site's root. */
  private toPublicFile(target: string, from: Page, source: LinkingFile, rest: string): LinkResolution | undefined {
    const file = EXTENSION.test(target) && this.findFile([path.join(source.version.docs, 'public', target)]);
    const asset = file && this.toAsset(relativeTo(path.dirname(source.path), file), from, source, rest);
    return asset && 'url' in asset ? asset : undefined;
  }

  /** Why an absolute link that leads to no document seems dead, unless we know what else is there. */
  private doubtOf(target: string, from: Page, source: LinkingFile): string | undefined {
    const route = target.replace(/\/?$/, '/');
    if (this.exactRoutes.has(route) || this.otherRoutes.some((start) => route.startsWith(start))) return undefined;
    const ownPages = [route.slice(0, -1), `${route}index`].flatMap((stem) =>
      PAGE_EXTENSIONS.map((extension) => path.join(this.root, 'src/pages', `${stem}.${extension}`)),
    );
    if (this.findFile([...ownPages, path.join(this.root, 'static', route, 'index.html')])) return undefined;
    const near = this.finder.suggest(target, from, source);
    const remedy = near ? `Did you mean "${near}"?` : 'Fix the link, unless your site makes that route itself.';
    return `There is no page or file at "${target}". ${remedy}`;
  }

  private pageAt(target: string, from: Page, source: LinkingFile): Page | undefined {
    const { finder } = this;
    const page = !target.startsWith('/')
      ? finder.relative(target, from, source)
      : (finder.absolute(target, from) ??
        (formatOf(target) && finder.rooted(target, from, source, relativeTo(this.root, source.version.config.root))));
    if (!page || !EXTENSION.test(target) || formatOf(target) || target.endsWith('.html')) return page;
    // `node.js` is a file if there is one, and otherwise may be the page of `node.js.md`.
    const isNamed = page.name.toLowerCase().includes(path.posix.basename(target).toLowerCase());
    return isNamed && !this.fileAt(target, source) ? page : undefined;
  }

  private toAnchor(page: Page, from: Page, source: LinkingFile, query: string, fragment: string): LinkResolution {
    // What follows `:~:` is text for the browser to find.
    const anchor = decode(fragment.slice(1).split(':~:')[0]!);
    const anchors = withImportedFiles(page.file, this.files).flatMap((file) => this.files.get(file)!.outline.anchors);
    if (anchor === '' || anchor === 'top' || anchors.includes(anchor)) {
      return { url: (page === from && !query && fragment ? '' : page.route) + query + fragment, title: page.title };
    }
    // An untranslated page links to the original's anchors, which a translated target does not have.
    const original = this.finder.originalOf(page);
    if (source.language !== from.edition.language && original.file !== page.file) {
      return this.toAnchor(original, from, source, query, fragment);
    }
    const remedy = didYouMean(anchor, anchors) || ' Link to one of its headings.';
    return { fault: `${page.file === source.file ? 'This page' : page.file} has no anchor "#${anchor}".${remedy}` };
  }

  private toAsset(target: string, from: Page, source: LinkingFile, rest: string): LinkResolution {
    const file = this.fileAt(target, source);
    if (!file) return this.missing(target, from, source);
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

  private missing(target: string, from: Page, source: LinkingFile): LinkResolution {
    const near = this.finder.suggest(target, from, source);
    const remedy = near === undefined ? 'Fix the link.' : `Did you mean "${near}"?`;
    return { fault: `There is no page or file at "${target}". ${remedy}` };
  }

  private fileAt(target: string, source: LinkingFile): string | undefined {
    return this.findFile([source.path, source.original ?? []].flat().map((file) => path.resolve(file, '..', target)));
  }

  private findFile(candidates: string[]): string | undefined {
    for (const file of candidates) this.searchedFiles.add(file);
    return candidates.find((each) => statsOf(each)?.isFile());
  }
}

export function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
