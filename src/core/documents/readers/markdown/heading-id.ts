// A heading's own anchor: `{#id}`, or the same in a comment.
import type { Heading } from 'mdast';
import type { Extension, State, Tokenizer } from 'micromark-util-types';

const [OPEN, HASH, CLOSE, SPACE] = [123, 35, 125, 32];

const tokenize: Tokenizer = (effects, ok, nok) => {
  const name: State = (code) => {
    if (code === null || code <= SPACE || code === OPEN) return nok(code);
    effects.consume(code);
    if (code !== CLOSE) return name;
    effects.exit('data');
    return ok;
  };
  return (open) => {
    effects.enter('data');
    effects.consume(open);
    return (code) => (code === HASH ? name(code) : nok(code));
  };
};

/** Makes `{#id}`, which is no JavaScript, text in MDX. It must be listed after MDX's own extension. */
export const headingIdSyntax: Extension = { text: { [OPEN]: { tokenize } } };

/** Removes the anchor from the heading's text, and returns it. */
export function takeOwnId({ children }: Heading): string | undefined {
  const last = children.at(-1);
  if (!last || !('value' in last)) return undefined;
  const pattern = last.type === 'text' ? /\s*\{#([^\s{}]+)\}$/ : /^(?:\/\*|<!--)\s*#(\S+?)\s*(?:\*\/|-->)$/;
  const id = last.type === 'inlineCode' ? undefined : pattern.exec(last.value)?.[1];
  if (id !== undefined && last.type === 'text') last.value = last.value.replace(pattern, '');
  else if (id !== undefined) children.pop();
  return id;
}
