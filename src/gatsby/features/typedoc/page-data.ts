// What one API page shows, and nothing of any other page.
import Slugger, { slug } from 'github-slugger';
import { groupBy } from '../../../base/group-by.js';
import { withPrefix } from '../../../base/paths.js';
import type { Config } from '../../../config/schema.js';
import type { SampleResult } from '../../../core/checks/types.js';
import type { Block } from '../../../core/documents/types.js';
import type { SymbolNames } from '../../../features/typedoc/names.js';
import { commentOf, documentedFields } from '../../../features/typedoc/sections.js';
import type { ApiComment, ApiNote, ApiSymbol } from '../../../features/typedoc/types.js';
import { renderDeclaration } from '../../../output/html/block/declaration.js';
import { renderBlock } from '../../../output/html/document/block.js';
import { renderComment } from '../../../output/html/document/comment.js';
import { isSafeUrl } from '../../../output/html/url.js';
import type { ApiEntry, ApiLink, ApiPage, ApiRow, ApiText } from '../../../theme/api/model.js';
import { renderExamples } from './examples.js';
import { withoutHtml } from './readme.js';

const SAMPLES_SHOWN = { page: 3, member: 1 };
/** Starts the anchor of a field, to which TypeDoc gives none. */
const FIELD = 'field:';
/** The tags that are shown after the parameters. */
const RESULT_TAGS = new Set(['returns', 'return', 'throws', 'see']);

export interface PageSources {
  config: Config;
  pathPrefix: string;
  names: SymbolNames;
  /** The verified samples that use a symbol, and the `@example` blocks of it and its fields. */
  samplesOf(symbol: ApiSymbol): { uses: SampleResult[]; examples: SampleResult[] };
  sampleAt(exampleKey: string): SampleResult | undefined;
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
  const groups = [...groupBy(partsOf(symbol, names), ({ group }) => group)].map(async ([title, members]) => {
    const listed = members.filter(isListed).map(async (member) => {
      const original = names.original(member);
      const summary = commentOf(original)?.summary ?? '';
      const lead = (original.isReadme ? await withoutHtml(summary) : summary).trim().split(/\n\s*\n|\n(?=```)/)[0]!;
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
  return {
    kind: symbol.kind,
    isReadme: symbol.isReadme,
    trail,
    entry: await entryOf(symbol, sources),
    groups: await Promise.all(groups),
  };
}

async function entryOf(symbol: ApiSymbol, sources: PageSources): Promise<ApiEntry> {
  const { names, config, pathPrefix, sampleAt, blockOf, originOf } = sources;
  const { source, inheritedFrom } = symbol;
  const anchor = anchorOf(symbol);
  const isField = anchor?.startsWith(FIELD);
  const uses = isField ? [] : sources.samplesOf(symbol).uses;
  const renderSample = (sample: SampleResult): Promise<string> =>
    renderBlock(blockOf(sample), sample, config, { pathPrefix });
  const html = (markdown: string): Promise<string> => renderComment(markdown, config, { pathPrefix });
  const code = (pieces: ApiSymbol['code']): Promise<string> =>
    renderDeclaration(pieces, /^(Method|Property|Accessor)$/.test(symbol.kind), config, pathPrefix);
  const comment = async (written: ApiComment | null): Promise<ApiText> => {
    const { summary = '', tags = [] } = written ?? {};
    const lead = await html(markdownOf({ summary, tags: tags.filter(({ name }) => !RESULT_TAGS.has(name)) }));
    const result = await html(markdownOf({ summary: '', tags: tags.filter(({ name }) => RESULT_TAGS.has(name)) }));
    return { html: lead + result, resultStart: lead.length };
  };
  const row = async (part: ApiNote & { defaultValue?: string | null }): Promise<ApiRow> => ({
    name: part.name,
    type: part.type.map(({ text, url }) => linkTo(text, url, pathPrefix)),
    isOptional: part.optional,
    isRest: part.isRest,
    defaultValue: part.defaultValue ?? null,
    html: await html(part.description),
  });

  const signatures = symbol.signatures.map(async (signature) => ({
    anchor: signature.anchor,
    codeHtml: await code(signature.code),
    ...(await comment(signature.comment)),
    parameters: await Promise.all([...signature.parameters, ...signature.notes].map(row)),
  }));
  const shortest = uses
    .toSorted((a, b) => a.code.length - b.code.length)
    .slice(0, anchor === null ? SAMPLES_SHOWN.page : SAMPLES_SHOWN.member)
    .map(async (sample) => ({ origin: originOf(sample), html: await renderSample(sample) }));

  return {
    name: symbol.name,
    anchor,
    isStatic: symbol.isStatic,
    isDeprecated: symbol.deprecated !== null,
    codeHtml: await code(symbol.code),
    ...(await comment(
      symbol.isReadme ? { summary: await withoutHtml(symbol.comment!.summary), tags: [] } : symbol.comment,
    )),
    parameters: await Promise.all(symbol.notes.map(row)),
    signatures: await Promise.all(signatures),
    examplesHtml: await renderExamples(symbol.examples, { sampleAt, sample: renderSample, markdown: html }),
    inheritedFrom: inheritedFrom && linkTo(inheritedFrom[0]!.text, inheritedFrom[0]!.url, pathPrefix),
    source:
      source && linkTo(`${source.file.replace(/^(.*\/)?node_modules\//, '')}:${source.line}`, source.url, pathPrefix),
    sampleCount: uses.length,
    samples: await Promise.all(shortest),
    members: await Promise.all((anchor === null ? [] : partsOf(symbol, names)).map((each) => entryOf(each, sources))),
  };
}

/** Its members, and its documented fields as if they were members. */
function partsOf(symbol: ApiSymbol, names: SymbolNames): ApiSymbol[] {
  const slugger = new Slugger();
  const fields = documentedFields(symbol).map((field) => {
    const anchor = slugger.slug(`${anchorOf(symbol) ?? ''} ${field.name.replaceAll('.', ' ')}`.trim());
    return { ...field, url: `#${FIELD}${anchor}` };
  });
  return [...names.membersOf(symbol), ...fields];
}

function linkTo(text: string, url: string | null | undefined, pathPrefix: string): ApiLink {
  return url && isSafeUrl(url) ? { text, url: withPrefix(url, pathPrefix) } : { text };
}

function anchorOf({ url }: ApiSymbol): string | null {
  return url.split('#')[1] ?? null;
}

function markdownOf(comment: ApiComment): string {
  const tags = comment.tags.map(({ name, text }) => {
    if (name === 'remarks') return text;
    if (name === 'example') return '';
    const title = name[0]!.toUpperCase() + name.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
    if (text === '') return `**${title}.**`;
    // TypeDoc puts a fence around even the shortest default.
    const value = name.startsWith('default') && /^```\w*\n([^`\n]+)\n```$/.exec(text)?.[1];
    if (value) return `**${title}** \`${value}\``;
    return `**${title}**${/^(```|~~~|[-*] )/.test(text) ? '\n\n' : ' '}${text}`;
  });
  return [comment.summary, ...tags].join('\n\n').trim();
}
