import type ts from 'typescript';

export type TypeScriptApi = typeof ts;

/** A line of the result, and the index of the line that it comes from. */
export interface OutputLine {
  text: string;
  from: number;
}

/** Stands where something whole was taken out, so that a line with nothing else can go too. */
const REMOVED = '\0';
const TRIVIA = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
const SPACES = /[ \t]*/y;
const COMMENT_AFTER = /[ \t]*(?:(?:\/\/.*|\/\*(?:(?!\*\/).)*\*\/[ \t]*)$)?/my;

/** A file and the edits to it. What no edit touches stays as the author wrote it. */
export class EditableSource {
  readonly text: string;
  readonly #edits: { start: number; end: number; text: string }[] = [];

  constructor(
    readonly compiler: TypeScriptApi,
    readonly file: ts.SourceFile,
  ) {
    this.text = file.text;
  }

  /** An edit that lies within another is ignored. */
  replace(start: number, end: number, text = ''): void {
    this.#edits.push({ start, end, text });
  }

  /** Where the next token starts. */
  next(position: number): number {
    return this.#past(TRIVIA, position);
  }

  /** What stands between the start of a position's line and it. */
  before(position: number): string {
    return this.text.slice(this.text.slice(0, position).lastIndexOf('\n') + 1, position);
  }

  indentOf(node: ts.Node): string {
    return /^[ \t]*/.exec(this.before(node.getStart()))![0];
  }

  /** One level of the author's indentation. */
  get indent(): string {
    return /^([ \t]*)\S.*[{([]\n\1(\t| +)/m.exec(this.text)?.[2] ?? '  ';
  }

  get semicolon(): string {
    const { isVariableStatement, isExpressionStatement, isReturnStatement, isImportDeclaration } = this.compiler;
    const statements = this.nodes().filter(
      (node) =>
        isVariableStatement(node) ||
        isExpressionStatement(node) ||
        isReturnStatement(node) ||
        isImportDeclaration(node),
    );
    return statements.length === 0 || statements.some((node) => /(?<!\n\s*);$/.test(node.getText())) ? ';' : '';
  }

  nodes(root: ts.Node = this.file): ts.Node[] {
    const found: ts.Node[] = [];
    const visit = (node: ts.Node): void => {
      found.push(node);
      node.forEachChild(visit);
    };
    visit(root);
    return found;
  }

  removeWord(node: ts.Node): void {
    this.replace(node.getStart(), this.#past(SPACES, node.end));
  }

  /** Takes out a declaration with the comment after it and, unless they are kept, those right above it. */
  remove(node: ts.Node, keepsComments = false): void {
    let start = node.getStart();
    const comments = keepsComments ? [] : (this.compiler.getLeadingCommentRanges(this.text, node.pos) ?? []);
    for (const { pos, end } of comments.toReversed()) {
      if (/\n\s*\n/.test(this.text.slice(end, start)) || this.text.startsWith('///', pos)) break;
      start = pos;
    }
    // Code without semicolons has one before a line that starts with a bracket. It belongs to that line.
    const borrowed = /\n\s*;$/.exec(node.getText())?.[0].length ?? 0;
    this.replace(start, this.#past(COMMENT_AFTER, node.end - borrowed), REMOVED);
  }

  /** Takes items out of a list, each with a comma. */
  removeItems<T extends ts.Node>(list: ts.NodeArray<T>, removed: T[]): void {
    const [kept, last] = [list.findLast((item) => !removed.includes(item)), list.at(-1)];
    if (kept && last && kept !== last && !this.text.slice(kept.end, last.end).includes('\n')) {
      this.replace(kept.end, last.end);
    }
    for (const item of removed) {
      const comma = this.next(item.end);
      this.replace(
        item.getStart(),
        this.#past(COMMENT_AFTER, this.text[comma] === ',' ? comma + 1 : item.end),
        REMOVED,
      );
    }
  }

  lines(): OutputLine[] {
    const lines: OutputLine[] = [{ text: '', from: 0 }];
    let line = 0;
    const write = (text: string, isOriginal: boolean): void => {
      const [first, ...rest] = text.split('\n');
      lines.at(-1)!.text += first;
      for (const each of rest) lines.push({ text: each, from: isOriginal ? ++line : line });
    };
    let done = 0;
    // At one place, an insertion goes first, and then the edit that holds the others.
    const edits = this.#edits.toSorted(
      (a, b) => a.start - b.start || Number(a.end > a.start) - Number(b.end > b.start) || b.end - a.end,
    );
    for (const { start, end, text } of edits) {
      if (start < done) continue;
      write(this.text.slice(done, start), true);
      write(text, false);
      line += this.text.slice(start, end).split('\n').length - 1;
      done = end;
    }
    write(this.text.slice(done), true);
    return closeGaps(lines);
  }

  #past(pattern: RegExp, position: number): number {
    pattern.lastIndex = position;
    return position + pattern.exec(this.text)![0].length;
  }
}

/** Drops the lines that were emptied, and blank lines that no longer separate anything. */
function closeGaps(lines: OutputLine[]): OutputLine[] {
  const kept: OutputLine[] = [];
  let isAfterGap = false;
  for (const line of lines) {
    const text = line.text.replaceAll(REMOVED, '');
    const [isBlank, isEdited] = [text.trim() === '', text !== line.text];
    const previous = kept.at(-1)?.text.trim();
    if (isBlank && (isEdited || (isAfterGap && (!previous || previous.endsWith('{'))))) {
      isAfterGap = true;
      continue;
    }
    if (isAfterGap && previous === '' && /^\s*\}/.test(text)) kept.pop();
    kept.push({ ...line, text: line.text.endsWith(REMOVED) ? text.trimEnd() : text });
    isAfterGap = false;
  }
  return kept;
}
