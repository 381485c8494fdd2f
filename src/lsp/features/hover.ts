import { MarkupKind, type Hover } from 'vscode-languageserver';
import type { Inference } from '../../features/infer/shared/types.js';
import type { Cursor } from '../texts/files.js';
import { rangeIn } from '../texts/positions.js';

export async function hoverAt({ ask, position, document }: Cursor): Promise<Hover | null> {
  const found = await ask('quick-info', position);
  if (!found) return null;
  const { answer, line, sample } = found;
  const start = Math.max(0, answer.start - line.offset);
  const name = line.text.slice(start, start + answer.length);
  const isMember = /(?<!\.\.)\.\s*$/.test(line.text.slice(0, start));
  const tags = (answer.tags ?? []).map(([tag, text]) => {
    if (text === undefined) return `*@${tag}*`;
    return tag === 'example' && !text.includes('```') ? `*@${tag}*\n${fenced(text)}` : `*@${tag}*\n${text}`;
  });
  const parts = [fenced(answer.text), answer.docs, ...tags, !isMember && originOf(name, sample.data?.inference)];
  return {
    contents: { kind: MarkupKind.Markdown, value: parts.filter(Boolean).join('\n\n') },
    range: rangeIn(document, line, start, name.length),
  };
}

/** The fence is longer than any run of backticks in the code. */
function fenced(code: string): string {
  const fence = '`'.repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}ts\n${code}\n${fence}`;
}

function originOf(name: string, inference: Inference | undefined): string | undefined {
  if (inference?.assumed.includes(name)) return `Nothing declares \`${name}\`, so its uses are not checked.`;
  const supplied = inference?.names.find((each) => each.name === name);
  if (!supplied) return undefined;
  if (supplied.module !== undefined) return `Inferred as an import from \`${supplied.module}\`.`;
  return supplied.origin === 'block'
    ? `Inferred from the block at line ${supplied.line}.`
    : `Inferred from other blocks, such as \`${supplied.file}:${supplied.line}\`.`;
}
