// Parts of a symbol's documentation as Markdown, for documents to embed.
import { slug } from 'github-slugger';
import { messageOf } from '../../base/problem.js';
import { findSectionTags, replaceSectionTags } from '../../base/section-tags.js';
import { didYouMean } from '../../base/suggest.js';
import type { Converter } from '../../config/typedoc.js';
import { collectionOf, isCollection } from './collections.js';
import { missingMessage } from './links.js';
import type { SymbolNames } from './names.js';
import type { ApiComment, ApiSignature, ApiSymbol, LinkedCode } from './types.js';

const GROUPS: Record<string, string[] | undefined> = {
  MEMBERS: undefined,
  PROPERTIES: ['Property', 'Accessor'],
  METHODS: ['Method'],
  VARIABLES: ['Variable'],
  FUNCTIONS: ['Function'],
  CLASSES: ['Class'],
  INTERFACES: ['Interface'],
};

const PARTS = [
  ...['SELF', 'DESCRIPTION', 'SIGNATURE', 'VALUE', 'FULL'],
  ...['SUMMARY', 'DETAIL', 'FULL'].flatMap((form) => Object.keys(GROUPS).map((group) => `${form}_${group}`)),
];

export interface SectionRequest {
  /** As in a symbol link, or a collection of files. Default: the first project. */
  target?: string;
  /** Such as `SELF` and `SUMMARY_METHODS`, in any letter case. Default: `FULL`. */
  parts?: string[];
  /** The level of its headings. Default: 3. */
  depth?: number;
  /** Markdown for its first heading. A section that has no heading gets one. */
  title?: string;
  /** Where its first heading leads. */
  link?: string;
  /** Gives a section that has no heading the usual one. */
  hasHeading?: boolean;
  /** Links the names in tables to the headings of the same document. */
  linksLocally?: boolean;
  converters?: Record<string, Converter>;
}

/** What the parts of one section are made from. */
interface Subject {
  symbol: ApiSymbol;
  members: ApiSymbol[];
  request: SectionRequest;
}

/** The section, or why there is none: `fault` is the message of a `broken-link`. Its fences are marked `ignore`. */
export function apiSection(names: SymbolNames, request: SectionRequest): { markdown: string } | { fault: string } {
  const { target, parts = ['FULL'], depth = 3, title, link } = request;
  const [named] = target === undefined ? names.projects : names.resolve(target);
  const found = named ?? (target && isCollection(target) ? collectionOf(target, names) : undefined);
  if (!found) return { fault: missingMessage(target ?? '', names) };
  if ('fault' in found) return found;
  const symbol = names.original(found);
  const members = [...names.membersOf(symbol).map((member) => names.original(member)), ...documentedFields(symbol)];

  const first = parts[0]!.toUpperCase();
  const hasOwnHeading = first === 'SELF' || first === 'FULL';
  const text = title ?? (request.hasHeading && !hasOwnHeading ? usualTitle(symbol, first) : undefined);
  const label = text ?? inline(symbol.name);
  const head = hasOwnHeading || text !== undefined ? heading(link ? `[${label}](<${link}>)` : label, depth) : '';
  // The members stand below a heading that was added for them.
  const inner = head && !hasOwnHeading ? depth + 1 : depth;

  const texts: string[] = [head];
  for (const [index, part] of parts.entries()) {
    const made = requestedPart({ symbol, members, request }, part, inner);
    if (typeof made !== 'string') return made;
    const needsHeading = index > 0 && /^(SELF|FULL)$/i.test(part);
    texts.push(needsHeading ? heading(inline(symbol.name), inner) : '', made);
  }
  return { markdown: paragraphs(texts) };
}

/** "Functions" for those of a project or a file, and "`Engine` methods" for those of a class. */
function usualTitle({ name, kind }: ApiSymbol, part: string): string {
  const group = /^(?:SUMMARY|DETAIL|FULL)_(.+)/.exec(part)?.[1]?.toLowerCase();
  if (!group) return inline(name);
  return kind === 'Project' ? group[0]!.toUpperCase() + group.slice(1) : `${inline(name)} ${group}`;
}

function requestedPart(subject: Subject, written: string, depth: number): string | { fault: string } {
  const { symbol, members, request } = subject;
  const { target = symbol.name, converters = {} } = request;
  const part = written.toUpperCase();
  const custom = Object.keys(converters).find((name) => name.toUpperCase() === part);
  if (custom !== undefined) {
    try {
      const markdown: unknown = converters[custom]!(symbol, { members, level: depth });
      return typeof markdown === 'string'
        ? markdown.trim()
        : { fault: `The converter "${custom}" must return a string.` };
    } catch (error) {
      return { fault: `The converter "${custom}" failed on "${target}": ${messageOf(error)}\nFix it.` };
    }
  }
  if (part.startsWith('SECTION:')) {
    const id = written.slice('SECTION:'.length);
    const sections = findSectionTags(prose(commentOf(symbol)));
    const ids = sections.map((section) => section.id);
    const remedy = didYouMean(id, ids) || ` Put <section id="${id}"> and </section> around that text.`;
    const content = sections.find((section) => section.id === id)?.content.trim();
    return content ?? { fault: `The comment of "${target}" has no section "${id}".${remedy}` };
  }
  if (!PARTS.includes(part)) {
    const known = [...Object.keys(converters), ...PARTS];
    const remedy = didYouMean(part, known) || ` Use one of ${known.join(', ')}, or SECTION:id.`;
    return { fault: `An API section has no part "${part}".${remedy}` };
  }
  if (part === 'VALUE' && symbol.value === null) {
    return { fault: `"${target}" has no literal value. Give it a @defaultValue tag, or embed its SIGNATURE.` };
  }
  return builtInPart(subject, part, depth);
}

/** `SELF` and `FULL` lack their heading. */
function builtInPart(subject: Subject, part: string, depth: number): string {
  const { symbol, members, request } = subject;
  if (part === 'SELF' || part === 'DESCRIPTION') return withoutSections(prose(commentOf(symbol)));
  if (part === 'SIGNATURE') return fenced([symbol.code, ...symbol.signatures.map(({ code }) => code)]);
  if (part === 'VALUE') return inline(symbol.value!);
  if (part === 'FULL') return paragraphs([detail(symbol), builtInPart(subject, 'FULL_MEMBERS', depth + 1)]);
  const [form, group] = part.split('_') as [string, string];
  const chosen = members.filter(({ kind }) => GROUPS[group]?.includes(kind) ?? true);
  const rows = chosen.map((member) => {
    const name = inline(member.name + (member.isOptional ? '?' : ''));
    const summary = withoutSections(commentOf(member)?.summary ?? '').split(/\n\s*\n/)[0]!;
    return [
      request.linksLocally ? `[${name}](#${slug(member.name)})` : name,
      inline(member.type.length > 0 ? plain(member.type) : plain(member.signatures[0]?.code ?? member.code)),
      inline(member.value ?? ''),
      (member.deprecated === null ? '' : '**Deprecated.** ') + summary,
    ];
  });
  return paragraphs([
    form === 'DETAIL' ? '' : table(['Name', 'Type', 'Default', 'Description'], rows),
    ...(form === 'SUMMARY' ? [] : chosen.flatMap((member) => [heading(inline(member.name), depth), detail(member)])),
  ]);
}

function withoutSections(markdown: string): string {
  const rest = replaceSectionTags(markdown, () => '\0');
  return rest.replace(/\s*\0[\s\0]*/g, '\n\n').trim();
}

function detail(symbol: ApiSymbol): string {
  const texts = [fenced([symbol.code]), prose(symbol.comment), ...symbol.signatures.flatMap(overload)];
  return replaceSectionTags(paragraphs(texts), ({ content }) => content.trim());
}

function overload({ code, comment, parameters }: ApiSignature): string[] {
  const rows = parameters.map(({ name, type, optional, defaultValue, description }) => [
    inline(name + (optional ? '?' : '')),
    inline(plain(type)),
    inline(defaultValue ?? ''),
    description,
  ]);
  const returns = comment?.tags.find(({ name }) => name === 'returns');
  const header = ['Parameter', 'Type', 'Default', 'Description'];
  return [fenced([code]), prose(comment), table(header, rows), returns ? `**Returns** ${returns.text}` : ''];
}

/** A function's comment is that of its first documented signature. */
export function commentOf({ comment, signatures }: ApiSymbol): ApiComment | null {
  return comment ?? signatures.find((signature) => signature.comment)?.comment ?? null;
}

/** Of the other fields, the declaration says all. */
export function documentedFields({ fields }: ApiSymbol): ApiSymbol[] {
  return fields.filter((field) => commentOf(field) !== null);
}

export function plain(code: LinkedCode): string {
  return code.map(({ text }) => text).join('');
}

function prose(comment: ApiComment | null): string {
  const tagged = (name: string): string[] => comment?.tags.flatMap((tag) => (tag.name === name ? tag.text : [])) ?? [];
  const deprecation = tagged('deprecated').map((reason) => `**Deprecated.** ${reason}`.trim());
  return paragraphs([...deprecation, comment?.summary ?? '', ...tagged('remarks')]);
}

function heading(text: string, depth: number): string {
  return `${'#'.repeat(Math.min(depth, 6))} ${text}`;
}

/** Columns with nothing in them are left out. */
function table(header: string[], rows: string[][]): string {
  if (rows.length === 0) return '';
  const used = (cells: string[]): string[] => cells.filter((_, index) => rows.some((row) => row[index] !== ''));
  const cell = (text: string): string => text.replace(/\s*\n\s*/g, ' ').replaceAll('|', '\\|');
  return [header, header.map(() => '---'), ...rows].map((row) => `| ${used(row).map(cell).join(' | ')} |`).join('\n');
}

function fenced(codes: LinkedCode[]): string {
  const text = codes.map(plain).filter(Boolean).join('\n');
  const fence = backticksAround(text, 3);
  return text && `${fence}ts ignore\n${text}\n${fence}`;
}

function inline(text: string): string {
  const ticks = backticksAround(text, 1);
  const padding = ticks.length > 1 ? ' ' : '';
  return text && ticks + padding + text + padding + ticks;
}

function backticksAround(text: string, least: number): string {
  return '`'.repeat(Math.max(least, ...(text.match(/`+/g) ?? []).map((run) => run.length + 1)));
}

function paragraphs(texts: string[]): string {
  return texts.filter(Boolean).join('\n\n');
}
