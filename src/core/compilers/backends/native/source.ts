import { pathToFileURL } from 'node:url';
import type ts from 'typescript';
import type { Syntax } from '../../frontend.js';
import type { Server } from './server.js';

export interface LspPosition {
  line: number;
  character: number;
}

export interface LspRange {
  start: LspPosition;
  end: LspPosition;
}

/** A file on the disk that the server can be asked about by offset. */
export class ServerFile {
  private readonly uri: string;
  /** The protocol ends lines at fewer characters than TypeScript's parser does. */
  private readonly lineStarts: number[];

  constructor(
    private readonly ts: Syntax,
    private readonly server: Server,
    readonly path: string,
    readonly text: string,
    private tree?: ts.SourceFile,
  ) {
    this.uri = pathToFileURL(path).href;
    this.lineStarts = [0, ...[...text.matchAll(/\r\n?|\n/g)].map((match) => match.index + match[0].length)];
  }

  get syntax(): ts.SourceFile {
    return (this.tree ??= this.ts.createSourceFile(this.path, this.text, this.ts.ScriptTarget.Latest, true));
  }

  offsetOf({ line, character }: LspPosition): number {
    return Math.min((this.lineStarts[line] ?? Infinity) + character, this.text.length);
  }

  ask<T>(method: string, offset?: number): Promise<T> {
    const position = offset === undefined ? undefined : this.positionOf(offset);
    return this.server.request<T>(`textDocument/${method}`, { textDocument: { uri: this.uri }, position });
  }

  private positionOf(offset: number): LspPosition {
    let [line, after] = [0, this.lineStarts.length];
    while (after - line > 1) {
      const middle = (line + after) >> 1;
      if (this.lineStarts[middle]! <= offset) line = middle;
      else after = middle;
    }
    return { line, character: offset - this.lineStarts[line]! };
  }
}
