// Finds the statements that have claims: in a comment at the end of their last line, or directly below it.
import type { Comment, Node, Program } from '@babel/types';
import { childrenOf } from '../../../base/syntax-tree.js';
import { declaredBy, scan } from '../../../core/samples/syntax/scope.js';
import type { Assertion } from './assertions.js';
import { readClaim, rootOf, type CommentSurroundings } from './spellings.js';
import type { Claim, Site } from './types.js';

export interface ParsedFile {
  text: string;
  program: Program;
  comments: Comment[];
}

export interface FoundSite extends Site {
  node: Node;
  replaced?: Assertion['replaced'];
}

const PRINTER = /^(await )?(console\.\w+|alert|print|log|process\.std(out|err)\.write|assert(\.\w+)*|expect)\(/;
const ADJACENT = /^[ \t;]*\n?[ \t]*$/;
const MEANT_TO_FAIL = /fail|throw|error|not ok|wrong|\bfalse\b|[❌✗]/iu;
const CONTROL = /^(For|ForIn|ForOf|While|DoWhile|If|Try|Switch)Statement$/;
const PLAIN_DATA = /Literal$|^(Array|Object|ArrowFunction|Function)Expression$/;

/** Where a statement's code ends, before its semicolon. In code without semicolons, that one may start a later line. */
export function codeEndOf(node: Node, { text, comments }: ParsedFile): number {
  let end = node.end!;
  if (text[end - 1] !== ';') return end;
  for (end--; ;) {
    while (/\s/.test(text[end - 1]!)) end--;
    const comment = comments.find((each) => each.start! < end && end <= each.end!);
    if (!comment) return end;
    end = comment.start!;
  }
}

/** In reading order. */
export function findSites(file: ParsedFile, ownCodeStarts: number[]): FoundSite[] {
  const { text, program } = file;
  const candidates: { node: Node; statement: number; end: number }[] = [];
  const variables = new Set<string>();
  const visit = (node: Node, statement: number, isStatement: boolean): void => {
    if (node.type === 'VariableDeclaration') for (const { name } of declaredBy(node)) variables.add(name);
    for (const [key, child] of childrenOf(node)) {
      if (key !== 'id') visit(child, statement, !/^(init|left)$/.test(key) && isInList(node, key, child));
    }
    if (isStatement && kindOf(node, text)) candidates.push({ node, statement, end: codeEndOf(node, file) });
  };
  program.body.forEach((node, index) => visit(node, index, true));

  const sites: (FoundSite & { nextCode: number | undefined })[] = [];
  const taken = new Set<number>();
  /** Where the code starts that a comment in the form of a claim heads. */
  const headed = new Set<number>();
  const isJoined = (end: number, start: number): boolean =>
    end <= start &&
    ADJACENT.test(text.slice(end, start)) &&
    !ownCodeStarts.some((offset) => end < offset && offset <= start);
  for (const run of commentRuns(file, isJoined)) {
    // Of `if (a) b();` the inner statement comes first.
    const owner = candidates.find(({ end }) => isJoined(end, run.start));
    const around: CommentSurroundings = {
      mayPrint:
        !!owner &&
        (kindOf(owner.node, text) === 'print' || /\bconsole\./.test(text.slice(owner.node.start!, owner.end))),
      isVariable: (name) => variables.has(name),
    };
    const found = claimsIn(run, around);
    const isHeading = (claim: Claim): boolean =>
      run.nextCode !== undefined &&
      claim.start >= run.firstOwnLine &&
      (!owner || headsNext(claim, owner.node, headed.has(owner.node.start!)));
    if (found.some(isHeading)) headed.add(run.nextCode!);
    const claims = found.filter((claim) => !isHeading(claim));
    if (!owner || claims.length === 0 || taken.has(owner.end)) continue;
    taken.add(owner.end);
    const { node, statement } = owner;
    const isBelow = claims[0]!.start >= run.firstOwnLine;
    const site = { node, statement, kind: kindOf(node, text)!, subjects: subjectsOf(node, variables), claims };
    sites.push({ ...site, nextCode: isBelow ? run.nextCode : undefined });
  }

  const starts = new Set(sites.map(({ node }) => node.start));
  return sites.map(({ nextCode, ...site }) => {
    const next = candidates.find(({ node }) => node.start === nextCode)?.node;
    const mayHeadNext = next?.type === 'ExpressionStatement' && !starts.has(next.start);
    const claims = site.claims.map((claim) => {
      const isUnsure = (mayHeadNext && /^(bare|label)$/.test(claim.spelling)) || isLoose(claim, site);
      return isUnsure ? { ...claim, isTentative: true } : claim;
    });
    return { ...site, claims };
  });
}

/** Adds a site for each assertion. One with a claim in a comment, such as `// throws`, is judged by that. */
export function withAssertions(sites: FoundSite[], assertions: Assertion[], file: ParsedFile): FoundSite[] {
  const { text, comments } = file;
  const isClaimed = ({ node }: Assertion): boolean =>
    sites.some((site) => site.node === node && site.claims.some(({ expects }) => expects.kind !== 'data'));
  const added = assertions
    .filter((each) => !isClaimed(each))
    .map(({ node, statement, replaced }): FoundSite => {
      const [start, end] = [node.start!, codeEndOf(node, file)];
      const isBeside = (comment: Comment): boolean =>
        comment.end! <= start
          ? ADJACENT.test(text.slice(comment.end!, start)) && startsLine(comment, text)
          : comment.start! >= end && ADJACENT.test(text.slice(end, comment.start!));
      const claim: Claim = {
        start,
        valueStart: start,
        valueEnd: end,
        spelling: 'assertion',
        expects: { kind: 'assertion' },
        written: text.slice(start, end),
        lines: [],
        names: [],
        isTentative: comments.some((comment) => MEANT_TO_FAIL.test(comment.value) && isBeside(comment)),
      };
      return { node, statement, replaced, kind: 'call', subjects: [], claims: [claim] };
    });
  const others = sites.filter(({ node }) => !added.some((each) => each.node === node));
  return [...others, ...added].sort((a, b) => a.claims[0]!.start - b.claims[0]!.start);
}

function startsLine({ start }: Comment, text: string): boolean {
  return /^[ \t]*$/.test(text.slice(text.lastIndexOf('\n', start) + 1, start));
}

/** A declaration can be rewritten as several statements only among others. */
function isInList(parent: Node, key: string, child: Node): boolean {
  return child.type !== 'VariableDeclaration' || key === 'declaration' || Array.isArray(Reflect.get(parent, key));
}

function kindOf(node: Node, text: string): Site['kind'] | undefined {
  if (node.type === 'VariableDeclaration')
    return node.declarations.at(-1)!.init && !node.kind.endsWith('using') ? 'declaration' : undefined;
  if (node.type !== 'ExpressionStatement') return CONTROL.test(node.type) ? 'control' : undefined;
  if (PRINTER.test(text.slice(node.start!, node.end!))) return 'print';
  const inner = node.expression.type === 'AwaitExpression' ? node.expression.argument : node.expression;
  return inner.type.endsWith('CallExpression') ? 'call' : 'expression';
}

interface CommentRun {
  start: number;
  /** The run, with spaces in place of the comments' marks. */
  text: string;
  /** Where its first comment starts that has a line to itself. */
  firstOwnLine: number;
  comments: Comment[];
  /** Where the code on the very next line starts. */
  nextCode: number | undefined;
}

/** Comments with no code or blank line between them. One that code follows on its line is in none. */
function commentRuns({ text, comments }: ParsedFile, isJoined: (end: number, start: number) => boolean): CommentRun[] {
  const groups: Comment[][] = [];
  for (const comment of comments) {
    if (!/^[ \t]*($|\n|\/[/*])/.test(text.slice(comment.end!))) continue;
    const last = groups.at(-1)?.at(-1);
    if (last && isJoined(last.end!, comment.start!)) groups.at(-1)!.push(comment);
    else groups.push([comment]);
  }
  const blank = (marks: string): string => ' '.repeat(marks.length);
  return groups.map((group) => {
    const [start, end] = [group[0]!.start!, group.at(-1)!.end!];
    const masked = group.map(({ type, value, start: from }, index) => {
      const before = text.slice(group[index - 1]?.end ?? start, from);
      return `${before}  ${type === 'CommentLine' ? value : `${value.replace(/^[ \t]*\*(?= |$)/gm, blank)}  `}`;
    });
    const ownLine = group.find((each) => startsLine(each, text));
    const gap = /^[ \t]*\n[ \t]*;?(?=[^\s})])/.exec(text.slice(end));
    return {
      start,
      text: masked.join(''),
      firstOwnLine: ownLine?.start ?? Infinity,
      comments: group,
      nextCode: gap ? end + gap[0].length : undefined,
    };
  });
}

/** A statement's value is claimed once. Below prose, only an arrow or a variable's name starts a claim. */
function claimsIn(run: CommentRun, around: CommentSurroundings): Claim[] {
  const claims: Claim[] = [];
  let [done, count] = [0, 0];
  for (const { index: from } of run.text.matchAll(/\S.*/g)) {
    const comment = run.comments.findLast(({ start }) => start! <= run.start + from)!;
    const isFirst = count++ === 0 || (comment.start === run.firstOwnLine && comment.type === 'CommentLine');
    const claim = from < done ? undefined : readClaim(run.text, from, around);
    if (!claim) continue;
    const isLabelled = claim.spelling !== 'bare' && run.nextCode === undefined;
    const isValueFree = claims.every(({ spelling }) => spelling === 'name');
    if (claim.spelling !== 'name' && !(isValueFree && (isFirst || isLabelled || claim.spelling === 'arrow'))) continue;
    done = claim.valueEnd;
    const [valueStart, valueEnd] = [run.start + claim.valueStart, run.start + claim.valueEnd];
    claims.push({ ...claim, start: comment.start!, valueStart, valueEnd });
  }
  return claims;
}

/** Whether a comment between two statements is about the lower one. */
function headsNext({ spelling }: Claim, above: Node, isAboveHeaded: boolean): boolean {
  if (spelling === 'name') return isAboveHeaded;
  const isData = above.type === 'VariableDeclaration' && PLAIN_DATA.test(above.declarations.at(-1)!.init!.type);
  return isAboveHeaded || (isData && spelling !== 'arrow');
}

/** Whether a claim may be about something other than what is observed. */
function isLoose({ spelling, names, lines, written }: Claim, { node, kind }: FoundSite): boolean {
  if (spelling === 'name') {
    const mentioned = [...declaredBy(node), ...scan(node).uses].map(({ name }) => name);
    // `console.log('n:', n + 1); // n: 2` shows what is printed.
    const printsLabel = kind === 'print' && hasText(node);
    return printsLabel || !names.every((name) => mentioned.includes(rootOf(name)));
  }
  if (node.type === 'ExpressionStatement')
    return node.expression.type === 'UpdateExpression' && !node.expression.prefix;
  if (node.type !== 'VariableDeclaration') return kind === 'control' && spelling === 'bare';
  const { id, init } = node.declarations.at(-1)!;
  // `const delay = 1000; // 1 (second)` explains a constant.
  const explains = spelling === 'bare' && lines[0] !== written && init!.type.endsWith('Literal');
  return explains || node.declarations.length > 1 || (id.type !== 'Identifier' && declaredBy(node).length > 1);
}

function hasText(node: Node): boolean {
  return /^(String|Template)Literal$/.test(node.type) || childrenOf(node).some(([, child]) => hasText(child));
}

function subjectsOf(node: Node, variables: Set<string>): string[] {
  if (node.type === 'VariableDeclaration')
    return node.declarations.at(-1)!.id.type === 'Identifier' ? [] : declaredBy(node).map(({ name }) => name);
  if (node.type !== 'ExpressionStatement') return [];
  const used = scan(node).uses.filter(({ name, meaning }) => meaning === 'value' && variables.has(name));
  return [...new Set(used.map(({ name }) => name))].slice(0, 2);
}
