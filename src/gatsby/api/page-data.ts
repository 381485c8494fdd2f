// What one API page shows, and nothing of any other page.
import { slug } from 'github-slugger';
import type { SampleResult } from '../../checks/types.js';
import type { Config } from '../../config/schema.js';
import type { Block } from '../../documents/types.js';
import { groupBy } from '../../group-by.js';
import { withPrefix } from '../../paths.js';
import { renderComment } from '../../render/comment.js';
import { renderDeclaration } from '../../render/declaration.js';
import { isSafeUrl } from '../../render/hover.js';
import { renderBlock } from '../../render/render.js';
import type { ApiEntry, ApiLink, ApiPage } from '../../site/api/model.js';
import type { SymbolNames } from '../../symbols/names.js';
import { commentOf } from '../../symbols/sections.js';
import type { ApiComment, ApiSymbol } from '../../symbols/types.js';

const SAMPLES_SHOWN = { page: 3, member: 1 };

export interface PageSources {
  config: Config;
  pathPrefix: string;
  names: SymbolNames;
  /** The verified samples that use a symbol, and its own `@example` blocks. */
  samplesOf(symbol: ApiSymbol): { uses: SampleResult[]; examples: SampleResult[] };
  blockOf(sample: SampleResult): Block;
  originOf(sample: SampleResult): ApiLink;
}

export async function pageOf(symbol: ApiSymbol, sources: PageSources): Promise<ApiPage> {
  const { names, config, pathPrefix } = sources;
  const trail: ApiLink[] = [];
  for (let each = names.parentOf(symbol); each; each = names.parentOf(each)) {
    trail.unshift(linkTo(each.name, each.url, pathPrefix));
  }

  const isListed = (member: ApiSymbol): boolean => anchorOf(member) === null || member.aliasOf !== null;
  const groups = [...groupBy(names.membersOf(symbol), ({ group }) => group)].map(async ([title, members]) => {
    const listed = members.filter(isListed).map(async (member) => {
      const original = names.original(member);
      const lead = commentOf(original)?.summary.split(/\n\s*\n|\n(?=```)/)[0] ?? '';
      const html = await renderComment(lead, config, { pathPrefix });
      return { name: member.name, anchor: anchorOf(member), url: withPrefix(original.url, pathPrefix), html };
    });
    const entries = members.filter((member) => !isListed(member)).map((member) => entryOf(member, sources));
    // No anchor of TypeDoc's has a colon.
    return {
      title,
      id: `group:${slug(title)}`,
      listed: await Promise.all(listed),
      entries: await Promise.all(entries),
    };
  });
  return { kind: symbol.kind, trail, entry: await entryOf(symbol, sources), groups: await Promise.all(groups) };
}

async function entryOf(symbol: ApiSymbol, sources: PageSources): Promise<ApiEntry> {
  const { names, config, pathPrefix, blockOf, originOf } = sources;
  const { source, inheritedFrom } = symbol;
  const anchor = anchorOf(symbol);
  const { uses, examples } = sources.samplesOf(symbol);
  const renderSample = (sample: SampleResult): Promise<string> =>
    renderBlock(blockOf(sample), sample, config, { pathPrefix });
  const html = (markdown: string): Promise<string> => renderComment(markdown, config, { pathPrefix });
  const code = (pieces: ApiSymbol['code']): Promise<string> =>
    renderDeclaration(pieces, /^(Method|Property|Accessor)$/.test(symbol.kind), config, pathPrefix);
  const comment = (written: ApiComment | null): Promise<string> => html(markdownOf(written, examples.length === 0));

  const signatures = symbol.signatures.map(async (signature) => {
    const parameters = signature.parameters
      .filter(({ description, defaultValue }) => description || defaultValue)
      .map(async ({ name, defaultValue, description }) => ({ name, defaultValue, html: await html(description) }));
    return {
      anchor: signature.anchor,
      codeHtml: await code(signature.code),
      html: await comment(signature.comment),
      parameters: await Promise.all(parameters),
    };
  });
  const shortest = uses
    .toSorted((a, b) => a.code.length - b.code.length)
    .slice(0, anchor === null ? SAMPLES_SHOWN.page : SAMPLES_SHOWN.member)
    .map(async (sample) => ({ origin: originOf(sample), html: await renderSample(sample) }));

  return {
    name: symbol.name,
    anchor,
    isDeprecated: symbol.deprecated !== null,
    codeHtml: await code(symbol.code),
    html: await comment(symbol.comment),
    signatures: await Promise.all(signatures),
    examplesHtml: (await Promise.all(examples.map(renderSample))).join(''),
    inheritedFrom: inheritedFrom && linkTo(inheritedFrom[0]!.text, inheritedFrom[0]!.url, pathPrefix),
    source:
      source && linkTo(`${source.file.replace(/^(.*\/)?node_modules\//, '')}:${source.line}`, source.url, pathPrefix),
    sampleCount: uses.length,
    samples: await Promise.all(shortest),
    members: await Promise.all((anchor === null ? [] : names.membersOf(symbol)).map((each) => entryOf(each, sources))),
  };
}

function linkTo(text: string, url: string | null | undefined, pathPrefix: string): ApiLink {
  return url && isSafeUrl(url) ? { text, url: withPrefix(url, pathPrefix) } : { text };
}

function anchorOf({ url }: ApiSymbol): string | null {
  return url.split('#')[1] ?? null;
}

function markdownOf(comment: ApiComment | null, withExamples: boolean): string {
  const tags = (comment?.tags ?? []).map(({ name, text }) => {
    if (name === 'remarks') return text;
    if (name === 'example' && !withExamples) return '';
    const title = name[0]!.toUpperCase() + name.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
    return `**${title}**${/^(```|~~~|[-*] )/.test(text) ? '\n\n' : ' '}${text}`;
  });
  return [comment?.summary ?? '', ...tags].join('\n\n').trim();
}
