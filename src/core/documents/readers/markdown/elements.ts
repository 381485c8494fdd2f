// Which components and elements stand where in MDX.
import type { Nodes as Hast } from 'hast';
import type { Root } from 'mdast';
import type { MdxJsxAttributeValueExpression } from 'mdast-util-mdx';
import { toHast } from 'mdast-util-to-hast';
import { placeOf } from '../../lines.js';
import type { ElementTree, ElementUse, Line } from '../../types.js';

const MDX_NODES = ['mdxJsxFlowElement', 'mdxJsxTextElement', 'mdxFlowExpression', 'mdxTextExpression', 'mdxjsEsm'];

/** Adds the elements of a tree whose names match a pattern. Markdown counts as the HTML that it stands for. */
export function findElements(tree: Root, source: Line[], patterns: RegExp[], found: ElementUse[]): void {
  const convert = (node: Hast, ancestors: number[], isDirect: boolean): ElementTree['children'] => {
    if (node.type === 'text') return [node.value];
    if (node.type === 'root') return node.children.flatMap((child) => convert(child, [], false));
    if (node.type === 'mdxFlowExpression' || node.type === 'mdxTextExpression') {
      const value = valueOf(node);
      return value === undefined ? [] : [String(value)];
    }
    if (!('children' in node)) return [];

    const component = node.type === 'element' ? node.tagName : (node.name ?? 'Fragment');
    const element: ElementTree = { component, attributes: attributesOf(node), children: [] };
    const isWanted = patterns.some((pattern) => component.search(pattern) >= 0);
    const { line = 1, column = 1 } = node.position?.start ?? {};
    const use = { ...placeOf(source[line - 1]!, column - 1), tree: element, ancestors, isDirect };
    const inner = isWanted ? [...ancestors, found.push(use) - 1] : ancestors;
    element.children = node.children.flatMap((child) => convert(child, inner, isWanted));
    return [element];
  };
  convert(toHast(tree, { passThrough: MDX_NODES as 'root'[] }), [], false);
}

function attributesOf(
  node: Extract<Hast, { type: 'element' | 'mdxJsxFlowElement' | 'mdxJsxTextElement' }>,
): ElementTree['attributes'] {
  if (node.type === 'element') {
    const given = Object.entries(node.properties).filter(([, value]) => value !== undefined && value !== null);
    return given.map(([name, value]) => ({ name, value: Array.isArray(value) ? value.join(' ') : value! }));
  }
  return node.attributes.map((attribute) => {
    if (attribute.type === 'mdxJsxExpressionAttribute')
      return { name: '...', value: attribute.value.replace(/^\s*\.\.\./, '') };
    const { name, value } = attribute;
    return { name, value: typeof value === 'object' && value ? (valueOf(value) ?? null) : (value ?? true) };
  });
}

type Expression = Pick<MdxJsxAttributeValueExpression, 'value' | 'data'>;

/** A plain literal as its value, a comment as nothing, and any other expression as its source. */
function valueOf({ value, data }: Expression): string | number | boolean | null | undefined {
  const statement = data?.estree?.body[0];
  if (statement?.type !== 'ExpressionStatement') return undefined;
  const { expression } = statement;
  const isPlain = expression.type === 'Literal' && !('regex' in expression) && !('bigint' in expression);
  return isPlain ? expression.value : value;
}
