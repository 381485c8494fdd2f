// Finds the page that a link points to. A link may be a file path or a route, with or without an extension.
import path from 'node:path/posix';
import { groupBy } from '../../../base/group-by.js';
import { nearest } from '../../../base/suggest.js';
import { keyOf, routeOf } from '../shared/routes.js';
import type { Edition, Page } from '../shared/types.js';

/** The document that a link is written in: a page's own, or a part of it. */
export interface LinkOrigin {
  /** Its path from the site's root, and that within its language's folder. */
  file: string;
  name: string;
  language: string;
}

/** A link stays in its page's version and language, unless it names another. */
export class PageFinder {
  private readonly byRoute: Map<string, Page>;
  private readonly byEdition: Map<Edition, Map<string, Page>>;
  private readonly byFile: Map<string, Page>;

  constructor(
    pages: Page[],
    private readonly editions: Edition[],
  ) {
    this.byRoute = new Map(pages.map((page) => [page.route, page]));
    this.byFile = new Map(pages.filter(({ isFallback }) => !isFallback).map((page) => [page.file, page]));
    const grouped = [...groupBy(pages, ({ edition }) => edition)];
    this.byEdition = new Map(grouped.map(([edition, own]) => [edition, new Map(own.map((page) => [page.key, page]))]));
  }

  relative(target: string, from: Page, origin: LinkOrigin): Page | undefined {
    const exact = this.ofFile(path.join(path.dirname(origin.file), target), from, origin);
    const name = path.join(path.dirname(origin.name), target);
    return (
      exact ??
      (name.startsWith('..') ? undefined : this.in(from.edition, keyOf(name))) ??
      this.atRoute(path.join(from.route, target))
    );
  }

  /** A route, also as another tool would spell it: in the file's own letter case, with its number or its extension. */
  absolute(target: string, from: Page): Page | undefined {
    const named = this.editions
      .filter(({ route }) => `${target}/`.startsWith(route))
      .sort((a, b) => b.route.length - a.route.length)[0];
    if (!named) return undefined;
    const language = named === this.editions[0] ? from.edition.language : named.language;
    const meant = this.editionOf(named.version ?? from.edition.version, language);
    const rest = target.slice(named.route.length);

    const exact = this.atRoute(target);
    if (exact) return this.in(meant, exact.key) ?? exact;
    const key = keyOf(rest);
    return [meant, named].map((each) => this.atRoute(routeOf(each.route, key)) ?? this.in(each, key)).find(Boolean);
  }

  /** A file's path from the folder of documents, or from `root`, which is the folder of the page's version. */
  rooted(target: string, from: Page, origin: LinkOrigin, root: string): Page | undefined {
    return this.in(from.edition, keyOf(target)) ?? this.ofFile(path.join('.', root, target), from, origin);
  }

  /** The page that `page` translates, or else itself. */
  originalOf(page: Page): Page {
    return this.in(this.editionOf(page.edition.version, this.editions[0]!.language), page.key) ?? page;
  }

  /** The link to write for the page that `target` most likely means. */
  suggest(target: string, from: Page, origin: LinkOrigin): string | undefined {
    const isRooted = target.startsWith('/');
    const paths = [...this.byEdition.get(from.edition)!.values()].map(({ name, file }) => {
      if (isRooted) return `/${name}`;
      const [start, end] = origin.name.startsWith('..') ? [origin.file, file] : [origin.name, name];
      return path.relative(path.dirname(start), end);
    });
    const wanted = path.normalize(target.replace(/^[\w:-]+:/, ''));
    const last = (name: string): string | undefined => keyOf(name).split('/').at(-1);
    return (
      paths.find((each) => each.startsWith(wanted.replace(/\/?$/, '/'))) ??
      nearest(wanted, paths) ??
      paths.find((each) => last(each) === last(wanted))
    );
  }

  private ofFile(file: string, from: Page, origin: LinkOrigin): Page | undefined {
    const page = this.byFile.get(file);
    const isSameEdition = page?.edition.version === from.edition.version && page.edition.language === origin.language;
    return (isSameEdition && this.in(from.edition, page.key)) || page;
  }

  private editionOf(version: string | null, language: string): Edition {
    return this.editions.find((each) => each.version === version && each.language === language)!;
  }

  private in(edition: Edition, key: string): Page | undefined {
    return this.byEdition.get(edition)?.get(key);
  }

  private atRoute(route: string): Page | undefined {
    return this.byRoute.get(route.replace(/\/?$/, '/'));
  }
}
