// Parts of a symbol's documentation as Markdown, for documents to embed.
import { didYouMean } from '../../base/suggest.js';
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
  /** As in a symbol link. Default: the first project. */
  target?: string;
  /** Such as `SELF` and `SUMMARY_METHODS`, in any letter case. Default: `FULL`. */
  parts?: string[];
  /** The level of its headings. Default: 3. */
  depth?: number;
}

/** The section, or why there is none: `fault` is the message of a `broken-link`. Its fences are marked `ignore`. */
export function apiSection(
  names: SymbolNames,
  { target, parts = ['FULL'], depth = 3 }: SectionRequest,
): { markdown: string } | { fault: string } {
  const [found] = target === undefined ? names.projects : names.resolve(target);
  if (!found) return { fault: missingMessage(target ?? '', names) };
  const symbol = names.original(found);
  const wanted = parts.map((part) => part.toUpperCase());
  const unknown = wanted.find((part) => !PARTS.includes(part));
  if (unknown !== undefined) {
    const remedy = didYouMean(unknown, PARTS) || ` Use one of ${PARTS.join(', ')}.`;
    return { fault: `An API section has no part "${unknown}".${remedy}` };
  }
  if (wanted.includes('VALUE') && symbol.value === null) {
    return {
      fault: `"${target ?? symbol.name}" has no literal value. Give it a @defaultValue tag, or embed its SIGNATURE.`,
    };
  }
  const members = [...names.membersOf(symbol).map((member) => names.original(member)), ...documentedFields(symbol)];
  return { markdown: paragraphs(wanted.map((part) => partOf(symbol, members, part, depth))) };
}

function partOf(symbol: ApiSymbol, members: ApiSymbol[], part: string, depth: number): string {
  if (part === 'SELF') return paragraphs([heading(symbol, depth), description(symbol)]);
  if (part === 'DESCRIPTION') return description(symbol);
  if (part === 'SIGNATURE') return fenced([symbol.code, ...symbol.signatures.map(({ code }) => code)]);
  if (part === 'VALUE') return inline(symbol.value!);
  if (part === 'FULL') return paragraphs([detail(symbol, depth), partOf(symbol, members, 'FULL_MEMBERS', depth + 1)]);
  const [form, group] = part.split('_') as [string, string];
  const chosen = members.filter(({ kind }) => GROUPS[group]?.includes(kind) ?? true);
  const rows = chosen.map((member) => [
    inline(member.name + (member.isOptional ? '?' : '')),
    inline(member.type.length > 0 ? plain(member.type) : plain(member.signatures[0]?.code ?? member.code)),
    inline(member.value ?? ''),
    (member.deprecated === null ? '' : '**Deprecated.** ') + (commentOf(member)?.summary.split(/\n\s*\n/)[0] ?? ''),
  ]);
  return paragraphs([
    form === 'DETAIL' ? '' : table(['Name', 'Type', 'Default', 'Description'], rows),
    ...(form === 'SUMMARY' ? [] : chosen.map((member) => detail(member, depth))),
  ]);
}

function detail(symbol: ApiSymbol, depth: number): string {
  const own = [fenced([symbol.code]), prose(symbol.comment)];
  return paragraphs([heading(symbol, depth), ...own, ...symbol.signatures.flatMap(overload)]);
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

function description(symbol: ApiSymbol): string {
  return prose(commentOf(symbol));
}

function prose(comment: ApiComment | null): string {
  const tagged = (name: string): string[] => comment?.tags.flatMap((tag) => (tag.name === name ? tag.text : [])) ?? [];
  const deprecation = tagged('deprecated').map((reason) => `**Deprecated.** ${reason}`.trim());
  return paragraphs([...deprecation, comment?.summary ?? '', ...tagged('remarks')]);
}

function heading({ name }: ApiSymbol, depth: number): string {
  return `${'#'.repeat(Math.min(depth, 6))} ${inline(name)}`;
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
