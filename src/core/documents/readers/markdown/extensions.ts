// What sites add to the two formats, so that their documents are not what the extension alone says.
import { anyOf } from '../../../../base/patterns.js';
import type { Leaf } from './leaves.js';

const MATH = /(?<![\\$])(?:\$\$[^$]+\$\$|\$(?![\s{])[^$\n]*[^\s$\\]\$)/g;
/** remark-math takes any two dollars. Prices are left out, and since a template's `${` looks alike, this is tried last. */
const LOOSE_MATH = /(?<![\\$])(?:\$\$[^$]+\$\$|\$[^$`]*[^$`\\]\$(?!\d))/g;
/** remark-directive's `:::note[Title]{.wide #id}` and `::video{#id}`. */
const DIRECTIVE_ATTRIBUTES = /^([ \t>]*:{2,}[\w-]+(?:\[.*\])?)(\{.*\})(?=[ \t]*$)/gm;
/** Inline code and MDX's comments, which hide what is in them, or an HTML comment. */
const HTML_COMMENT = anyOf(
  {
    inlineCode: /(?<![`\\])(`+)(?!`)[^]{1,1000}?(?<!`)\1(?!`)/,
    mdxComment: /\{\s*\/\*[^]{0,5000}?\*\/\s*\}/,
    htmlComment: /(?<!\\)<!--(?<body>[^]*?)(?<end>-->|$)/,
  },
  'g',
);
const COMPONENT = /^\s*<\/?[A-Z][a-z][\w.]*(?:[\s/>]|$)/;
const FENCE = /^[ \t>]*(?:```|~~~)/;

/** MDX in which math, which plugins give a meaning, is plain text of the same length. */
export function withoutMath(text: string, leaves: Leaf[], isLoose = false): string {
  return mapProse(text, leaves, (prose) => prose.replace(isLoose ? LOOSE_MATH : MATH, asPlainText));
}

/** MDX in which the attributes of admonitions are plain text of the same length. */
export function withoutDirectiveAttributes(text: string, leaves: Leaf[]): string {
  return mapProse(text, leaves, (prose) =>
    prose.replace(DIRECTIVE_ATTRIBUTES, (_, name: string, attributes: string) => name + asPlainText(attributes)),
  );
}

function asPlainText(text: string): string {
  return text.replace(/[{}<]/g, '.');
}

/** MDX in which HTML comments, which Docusaurus accepts, are MDX comments of the same length. */
export function withoutHtmlComments(text: string, leaves: Leaf[]): string {
  return mapProse(text, leaves, (prose) =>
    prose.replace(HTML_COMMENT, (whole, _ticks, body: string, end?: string) =>
      end ? `{/* ${body.replaceAll('*/', '..')}*/}` : whole,
    ),
  );
}

/** Changes what is no block of code. `change` keeps the length. */
function mapProse(text: string, leaves: Leaf[], change: (prose: string) => string): string {
  let result = '';
  for (const { token } of leaves) {
    if (token.type.startsWith('code')) continue;
    result += text.slice(result.length, token.start.offset);
    result += change(text.slice(token.start.offset, token.end.offset));
  }
  return result + text.slice(result.length);
}

/** Whether a component holds a fence that CommonMark takes for HTML or indented text. Such a file is written as MDX. */
export function hasFenceInComponent(text: string, leaves: Leaf[]): boolean {
  let depth = 0;
  return leaves.some(({ token }) => {
    const lines = text.slice(token.start.offset, token.end.offset).split('\n');
    if (token.type === 'codeIndented') return depth > 0 && lines.some((line) => FENCE.test(line));
    if (token.type !== 'htmlFlow' || /^\s*<([!?]|pre|script|style|textarea)/.test(lines[0]!)) return false;
    return lines.some((line) => {
      if (!COMPONENT.test(line)) return depth > 0 && FENCE.test(line);
      const opened = line.match(/<[A-Z]/g)?.length ?? 0;
      depth = Math.max(0, depth + opened - (line.match(/<\/[A-Z]|\/>/g)?.length ?? 0));
      return false;
    });
  });
}
