// The texts that positions refer to: the editor's for an open document, and otherwise the disk's.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Position, TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { decode } from '../../core/documents/files/encoding.js';
import { realPathOf } from '../../core/documents/files/repository.js';
import { formatOf } from '../../core/documents/format.js';
import type { PlaceAnswer, PlaceQuestion } from '../../engine/questions.js';

export interface OpenDocument {
  /** Absolute, with the links among its folders followed, as in a project's root. */
  path: string;
  /** A copy, which later edits leave alone. */
  document: TextDocument;
}

/** What a request about a position has to work with. */
export interface Cursor extends OpenDocument {
  position: Position;
  files: Files;
  /** With `text`, the question is about that in place of the document's own. */
  ask(kind: PlaceQuestion['kind'], position: Position, text?: string): Promise<PlaceAnswer | undefined>;
}

export class Files {
  constructor(private readonly documents: TextDocuments<TextDocument>) {}

  /** `undefined` unless it is open, and is a Markdown, MDX or AsciiDoc file. */
  open(uri: string): OpenDocument | undefined {
    const held = this.documents.get(uri);
    const file = documentPathOf(uri);
    if (!held || !file) return undefined;
    return { path: file, document: TextDocument.create(uri, held.languageId, held.version, held.getText()) };
  }

  /** The open documents' texts, by path. */
  unsaved(): Map<string, string> {
    return new Map(this.allOpen().map(({ path: file, document }) => [file, document.getText()]));
  }

  /** Under the editor's own URI, if it is open. */
  read(file: string): TextDocument {
    const open = this.allOpen().find((each) => each.path === file);
    return open?.document ?? TextDocument.create(pathToFileURL(file).href, '', 0, savedTextOf(file));
  }

  hasUnsavedChanges(file: string): boolean {
    return this.read(file).getText() !== savedTextOf(file);
  }

  private allOpen(): OpenDocument[] {
    return this.documents.keys().flatMap((uri) => this.open(uri) ?? []);
  }
}

/** `undefined` for what is not on this disk, such as an untitled buffer or one side of a diff. */
export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

function documentPathOf(uri: string): string | undefined {
  const file = pathOf(uri);
  return file && formatOf(file) && path.join(realPathOf(path.dirname(file)), path.basename(file));
}

function savedTextOf(file: string): string {
  try {
    return decode(fs.readFileSync(file)).text.replace(/^\uFEFF/, '');
  } catch {
    // A problem may be about a file that is missing.
    return '';
  }
}
