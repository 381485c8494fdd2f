// What one API page shows, and nothing of any other page.
import Slugger, { slug } from 'github-slugger';
import { groupBy } from '../../../base/group-by.js';
import { withPrefix } from '../../../base/paths.js';
import type { Config } from '../../../config/schema.js';
import type { SampleResult } from '../../../core/checks/types.js';
import type { Block } from '../../../core/documents/types.js';
import { byTitle, titleOf, type SymbolNames } from '../../../features/typedoc/names.js';
import { commentOf, documentedFields } from '../../../features/typedoc/sections.js';
import type { ApiComment, ApiNote, ApiSymbol, UnexportedType } from '../../../features/typedoc/types.js';
import { renderDeclaration } from '../../../output/html/block/declaration.js';
import { renderBlock } from '../../../output/html/document/block.js';
import { renderComment } from '../../../output/html/document/comment.js';
import { isSafeUrl } from '../../../output/html/url.js';
import type { ApiEntry, ApiLink, ApiPage, ApiRow, ApiText } from '../../../theme/api/model.js';
import { renderExamples } from './examples.js';
import { withoutHtml } from './readme.js';
import { unexportedTypesOf, withTypeAnchors, type AnchoredTypes } from './unexported-types.js';

/** Starts the anchor of a field, to which TypeDoc gives none. */
const FIELD = 'field:';
/** The tags that are shown after the parameters. */
const RESULT_TAGS = new Set(['returns', 'return', 'throws', 'see']);

export interface PageSources {
  config: Config;
  pathPrefix: string;
  names: SymbolNames;
  unexportedTypes: Record<string, UnexportedType>;
  /** How many verified samples use a symbol, the best of those, and the `@example` blocks of it and its fields. */
  samplesOf(symbol: ApiSymbol): { count: number; best: SampleResult[]; examples: SampleResult[] };
  sampleAt(exampleKey: string): SampleResult | undefined;
  blockOf(sample: SampleResult): Block;
  originOf(sample: SampleResult): ApiLink;
}

export async function pageOf(symbol: ApiSymbol, sources: PageSources): Promise<ApiPage> {
  const { names, config, pathPrefix } = sources;
  const types = typesShownWith(symbol, sources);
  const groups = [...groupBy(partsOf(symbol, names), ({ group }) => group)].map(async ([title, members]) => {
    if (members.some(({ importPath }) => importPath)) members.sort(byTitle);
    const listed = members.filter(isListed).map(async (member) => {
      const original = names.original(member);
      const summary = commentOf(original)?.summary ?? '';
      const lead = (original.isReadme ? await withoutHtml(summary) : summary).trim().split(/\n\s*\n|\n(?=```)/)[0]!;
      const html = await renderComment(lead, config, { pathPrefix });
      return { name: titleOf(member), anchor: anchorOf(member), url: withPrefix(original.url, pathPrefix), html };
    });
    const entries = members.filter((member) => !isListed(member)).map((member) => entryOf(member, sources, types));
    // No anchor of TypeDoc's has a colon.
    return {
      title,
      id: `group:${slug(title)}`,
      listed: await Promise.all(listed),
      entries: await Promise.all(entries),
    };
  });
  const unexported = [...types.values()].map(async ({ name, anchor, code, summary }) => ({
    name,
    anchor,
    codeHtml: await renderDeclaration(withTypeAnchors(code, types), false, config, pathPrefix),
    html: await renderComment(summary, config, { pathPrefix }),
  }));
  return {
    kind: symbol.kind,
    isReadme: symbol.isReadme,
    trail: trailOf(symbol, sources),
    entry: await entryOf(symbol, sources, types),
    groups: await Promise.all(groups),
    unexportedTypes: await Promise.all(unexported),
  };
}

export function trailOf(symbol: ApiSymbol, sources: PageSources): ApiLink[] {
  const parent = sources.names.parentOf(symbol);
  return parent ? [...trailOf(parent, sources), linkTo(titleOf(parent), parent.url, sources.pathPrefix)] : [];
}

/** The unexported types on a symbol's page. */
export function typesShownWith(symbol: ApiSymbol, { names, unexportedTypes }: PageSources): AnchoredTypes {
  const withParts = (each: ApiSymbol): ApiSymbol[] => [
    each,
    ...partsOf(each, names)
      .filter((part) => !isListed(part))
      .flatMap(withParts),
  ];
  return unexportedTypesOf(withParts(symbol), unexportedTypes);
}

/** Whether a member is documented on another page than its parent's. */
function isListed(member: ApiSymbol): boolean {
  return anchorOf(member) === null || member.aliasOf !== null;
}

async function entryOf(symbol: ApiSymbol, sources: PageSources, types: AnchoredTypes): Promise<ApiEntry> {
  const { names, config, pathPrefix, sampleAt, blockOf, originOf } = sources;
  const { source, inheritedFrom } = symbol;
  const anchor = anchorOf(symbol);
  const isField = anchor?.startsWith(FIELD);
  const { count, best } = isField ? { count: 0, best: [] } : sources.samplesOf(symbol);
  const renderSample = (sample: SampleResult): Promise<string> =>
    renderBlock(blockOf(sample), sample, config, { pathPrefix });
  const html = (markdown: string): Promise<string> => renderComment(markdown, config, { pathPrefix });
  const code = (pieces: ApiSymbol['code']): Promise<string> =>
    renderDeclaration(
      withTypeAnchors(pieces, types),
      /^(Method|Property|Accessor)$/.test(symbol.kind),
      config,
      pathPrefix,
    );
  const comment = async (written: ApiComment | null): Promise<ApiText> => {
    const { summary = '', tags = [] } = written ?? {};
    const lead = await html(markdownOf({ summary, tags: tags.filter(({ name }) => !RESULT_TAGS.has(name)) }));
    const result = await html(markdownOf({ summary: '', tags: tags.filter(({ name }) => RESULT_TAGS.has(name)) }));
    return { html: lead + result, resultStart: lead.length };
  };
  const row = async (part: ApiNote & { defaultValue?: string | null }): Promise<ApiRow> => ({
    name: part.name,
    type: withTypeAnchors(part.type, types).map(({ text, url }) => linkTo(text, url, pathPrefix)),
    isOptional: part.optional,
    isRest: part.isRest,
    defaultValue: part.defaultValue ?? null,
    html: await html(part.description),
  });

  const signatures = [...symbol.signatures, ...symbol.callSignatures].map(async (signature) => ({
    anchor: signature.anchor,
    codeHtml: await code(signature.code),
    ...(await comment(signature.comment)),
    parameters: await Promise.all([...signature.parameters, ...signature.notes].map(row)),
  }));
  const samples = best.map(async (sample) => ({ origin: originOf(sample), html: await renderSample(sample) }));

  return {
    name: titleOf(symbol),
    anchor,
    importHtml: await code(symbol.import ? [{ text: symbol.import.statement }] : []),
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
    sampleCount: count,
    samples: await Promise.all(samples),
    members: await Promise.all(
      (anchor === null ? [] : partsOf(symbol, names)).map((each) => entryOf(each, sources, types)),
    ),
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
