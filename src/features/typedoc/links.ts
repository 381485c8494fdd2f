import { problem, type Problem } from '../../base/problem.js';
import type { LinkMention } from '../../core/documents/types.js';
import type { LinkResult } from '../../core/results.js';
import { externalUrlOf } from './external-links.js';
import type { SymbolNames } from './names.js';
import type { ApiSymbol, Reference } from './types.js';

/** Gives each mention its URL, class and title, and a problem if it has no meaning or several. */
export function resolveLinks(
  mentions: LinkMention[],
  names: SymbolNames,
  references: Reference[],
): { links: LinkResult[]; problems: Problem[] } {
  const problems: Problem[] = [];
  const projects = references.map(({ project }) => project);
  const links = mentions.map((mention): LinkResult => {
    const { target, label, endColumn } = mention;
    const meanings = names.resolve(target);
    const [symbol] = meanings;
    const url =
      symbol?.url ?? references.map(({ externalLinks }) => externalUrlOf(target, externalLinks)).find(Boolean) ?? null;
    if (url === null) problems.push(problem('broken-link', mention, missingMessage(target, names), { endColumn }));
    if (meanings.length > 1) {
      problems.push(problem('ambiguous-link', mention, ambiguousMessage(target, meanings, names), { endColumn }));
    }
    const project = projects.find(({ id }) => id === symbol?.typedocId) ?? projects[0]!;
    const { linkClassName, linkMissingClassName, linkAliasedClassName, linkTitleMessage = defaultTitle } = project;
    const classes = [linkClassName, url === null && linkMissingClassName, label !== null && linkAliasedClassName];
    return {
      ...mention,
      url,
      symbol: symbol?.id ?? null,
      className: classes.filter(Boolean).join(' '),
      title: linkTitleMessage(target, url === null),
    };
  });
  return { links, problems };
}

export function missingMessage(target: string, names: SymbolNames): string {
  const suggestion = names.suggest(target);
  const remedy = suggestion
    ? `Did you mean "${suggestion}"?`
    : 'Correct the name, or export the symbol from an entry point.';
  return `The API has no symbol "${target}". ${remedy}`;
}

function ambiguousMessage(target: string, meanings: ApiSymbol[], names: SymbolNames): string {
  const list = meanings.map((symbol) => `  ${names.spell(symbol)} (${symbol.url})`).join('\n');
  return `"${target}" has ${meanings.length} meanings, and links to the first. Write one of:\n${list}`;
}

function defaultTitle(symbolPath: string, missing: boolean): string {
  return missing ? `Could not resolve link to '${symbolPath}'` : `View '${symbolPath}'`;
}
