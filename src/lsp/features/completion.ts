import { CompletionItemKind, CompletionItemTag, type CompletionItem } from 'vscode-languageserver';
import { wordBefore } from '../../core/compilers/syntax.js';
import type { Completion } from '../../core/compilers/types.js';
import type { Cursor } from '../texts/files.js';
import { rangeIn } from '../texts/positions.js';

const KINDS: Record<string, CompletionItemKind> = {
  method: CompletionItemKind.Method,
  function: CompletionItemKind.Function,
  'local function': CompletionItemKind.Function,
  constructor: CompletionItemKind.Constructor,
  property: CompletionItemKind.Property,
  getter: CompletionItemKind.Property,
  setter: CompletionItemKind.Property,
  class: CompletionItemKind.Class,
  interface: CompletionItemKind.Interface,
  type: CompletionItemKind.Interface,
  'type parameter': CompletionItemKind.TypeParameter,
  module: CompletionItemKind.Module,
  'external module name': CompletionItemKind.Module,
  enum: CompletionItemKind.Enum,
  'enum member': CompletionItemKind.EnumMember,
  keyword: CompletionItemKind.Keyword,
  script: CompletionItemKind.File,
  directory: CompletionItemKind.Folder,
  string: CompletionItemKind.Constant,
};

export async function completionsAt({ ask, position, document }: Cursor): Promise<CompletionItem[] | null> {
  const text = document.getText();
  const caret = document.offsetAt(position);
  const word = wordBefore(text, caret);
  // `app.` does not parse, and inference supplies nothing to code that does not.
  const lacksMember = text[caret - 1] === '.' && !/^[\p{ID_Start}_$#]/u.test(text.slice(caret, caret + 2));
  const asked = lacksMember ? `${text.slice(0, caret)}x${text.slice(caret)}` : text;
  // From the start of the word the compiler lists all, and the editor matches in its own way.
  const found = await ask('completions', document.positionAt(caret - word.length), asked);
  if (!found) return null;

  const { answer, line, offeredNames } = found;
  const offered = answer.completions ?? [];
  const known = new Set(offered.map(({ name }) => name));
  const isFreeName = known.has('globalThis') && !/(?<!\.\.)\.\s*$/.test(line.text.slice(0, answer.start - line.offset));
  const inferred = isFreeName ? offeredNames.filter((name) => !known.has(name)) : [];
  const range = rangeIn(document, line, answer.start - line.offset, answer.length + word.length);
  const toItem = ({ name, kind, deprecated }: Completion): CompletionItem => ({
    label: name,
    kind: KINDS[kind] ?? CompletionItemKind.Variable,
    ...(deprecated && { tags: [CompletionItemTag.Deprecated] }),
    textEdit: { range, newText: name },
  });
  return [
    ...inferred.map((name) => ({ ...toItem({ name, kind: 'var' }), detail: 'inferred' })),
    ...offered.map(toItem),
  ];
}
