import fs from 'node:fs';
import path from 'node:path';
import { decodeHTML } from 'entities';
import * as pagefind from 'pagefind';
import { escapeHtml } from '../../../../base/markup.js';
import { withoutIndex } from '../../../../base/paths.js';
import type { CheckResult } from '../../../../engine/types.js';
import type { Edition, Page } from '../../../../features/docs-site/shared/types.js';
import { SymbolNames, titleOf } from '../../../../features/typedoc/names.js';
import { commentOf, plain } from '../../../../features/typedoc/sections.js';
import type { ApiSymbol, Reference } from '../../../../features/typedoc/types.js';
import { searchNamesOf } from '../../../../theme/docs/search-names.js';
import { site } from '../../../state/site.js';

export const stopIndexer = pagefind.close;

/** The files of an index, by name. It holds the edition's pages and its version's API reference. */
export async function indexOf(edition: Edition, result: CheckResult): Promise<Map<string, Uint8Array>> {
  const checked = <T extends { errors: string[] }>(response: T): T => {
    if (response.errors.length > 0) throw new Error(response.errors.join(' '));
    return response;
  };
  const index = checked(await pagefind.createIndex({ forceLanguage: edition.language.toLowerCase() })).index!;

  for (const page of result.sitemap!.pages.filter((each) => each.edition === edition)) {
    checked(await index.addHTMLFile({ url: page.route, content: withNames(await htmlOf(page, result), page.title) }));
  }
  for (const reference of result.api.filter(
    ({ version = null, project }) => version === edition.version && project.pages,
  )) {
    for (const [url, content] of apiPagesOf(reference)) checked(await index.addHTMLFile({ url, content }));
  }

  const { files } = checked(await index.getFiles());
  await index.deleteIndex();
  // We have an interface of our own.
  return new Map(
    files.filter((file) => !/^pagefind-.*(ui|highlight)\./.test(file.path)).map((file) => [file.path, file.content]),
  );
}

const filterOf = (filter: string, value: string): string =>
  `<div data-pagefind-filter="${filter}[data-value]" data-value="${escapeHtml(value)}"></div>`;

/** Adds the filters by which a search finds the page that has a title or a heading. */
function withNames(html: string, title: string): string {
  const start = /<\w+ data-pagefind-body[^>]*>/.exec(html);
  if (!start) return html;
  const at = start.index + start[0].length;
  const headings = [...html.slice(at).matchAll(/<h([2-6]) [^>]*\bid=[^>]*>(.*?)<\/h\1>/gs)].map(([, , inner]) =>
    decodeHTML(inner!.replace(/<[^>]*>/g, '')),
  );
  const filters = [
    ...searchNamesOf(title).map((name) => filterOf('name', name)),
    ...[...new Set(headings.flatMap(searchNamesOf))].map((name) => filterOf('heading', name)),
  ];
  return html.slice(0, at) + filters.join('') + html.slice(at);
}

const wholePage = (title: string, body: string): string =>
  `<html><body><main data-pagefind-body><h1>${escapeHtml(title)}</h1>${body}</main></body></html>`;

/** `gatsby develop` builds no HTML, so there the text of MDX's components is missing. Hovers are attributes, never text. */
async function htmlOf({ route, file, title }: Page, { documents }: CheckResult): Promise<string> {
  const { config, isDevelop } = site();
  const built = [path.join(config.root, 'public', route, 'index.html')].find(
    (each) => !isDevelop && fs.existsSync(each),
  );
  if (built) return fs.readFileSync(built, 'utf8');
  const result = documents.find(({ document }) => document.file === file);
  const { renderDocument } = await import('../../../../output/html/document/document.js');
  return wholePage(title, result ? (await renderDocument(result, config)).html : '');
}

/** Made from the symbols, so that it serves any template and TypeDoc's own HTML alike. Inherited members would drown their original. */
function apiPagesOf(reference: Reference): [string, string][] {
  const names = new SymbolNames([reference]);
  const textOf = (symbol: ApiSymbol): string => {
    const prose = (commentOf(symbol)?.summary ?? '').replace(/```[^]*?```/g, '').replace(/\]\([^()]*\)|[[`*]/g, '');
    // With no comment, a hit shows the declaration, or else the symbol's kind.
    const declaration = plain(symbol.signatures[0]?.code ?? symbol.code);
    const text = prose.trim() || declaration || `${symbol.kind} ${symbol.name}`;
    return `<p>${escapeHtml(text)}</p>`;
  };
  const moduleOf = (symbol: ApiSymbol): ApiSymbol | undefined => {
    const parent = names.parentOf(symbol);
    return !parent || parent.kind === 'Module' ? parent : moduleOf(parent);
  };
  return reference.symbols
    .filter(({ url, aliasOf }) => !url.includes('#') && !aliasOf)
    .map((symbol) => {
      const members = names
        .membersOf(symbol)
        .filter(({ url, inheritedFrom, aliasOf }) => url.includes('#') && !inheritedFrom && !aliasOf);
      const sections = members.map(
        (member) =>
          `<h2 id="${escapeHtml(member.url.split('#')[1]!)}">${escapeHtml(member.name)}</h2>${textOf(member)}`,
      );
      const url = reference.project.pages === 'typedoc' ? symbol.url : withoutIndex(symbol.url);
      const module = moduleOf(symbol);
      const owner = filterOf('module', titleOf(module ?? reference.symbols[0]!));
      const title = module
        ? symbol.qualifiedName.slice(module.qualifiedName.length + 1)
        : names.qualifiedTitleOf(symbol);
      return [url, withNames(wholePage(title, owner + textOf(symbol) + sections.join('')), title)];
    });
}
