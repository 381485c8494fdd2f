// MDX nodes. MDX compiles the `estree` of an expression or import, not its text.
import type { MdxjsEsm, MdxJsxAttribute, MdxJsxFlowElement } from 'mdast-util-mdx';

type Program = NonNullable<NonNullable<MdxjsEsm['data']>['estree']>;

const NAME = 'CodeSamplesBlock';

const program = (statement: object): Program =>
  ({ type: 'Program', sourceType: 'module', body: [statement] }) as Program;

function element(name: string, attributes: MdxJsxAttribute[]): MdxJsxFlowElement {
  return { type: 'mdxJsxFlowElement', name, attributes, children: [] };
}

/** Always an expression: JSX would fold the line breaks of a quoted value. */
function attribute(name: string, source: string, expression: object): MdxJsxAttribute {
  const estree = program({ type: 'ExpressionStatement', expression });
  return {
    type: 'mdxJsxAttribute',
    name,
    value: { type: 'mdxJsxAttributeValueExpression', value: source, data: { estree } },
  };
}

export function componentImport(module: string, name = NAME): MdxjsEsm {
  const estree = program({
    type: 'ImportDeclaration',
    specifiers: [{ type: 'ImportDefaultSpecifier', local: { type: 'Identifier', name } }],
    source: { type: 'Literal', value: module },
    attributes: [],
  });
  return { type: 'mdxjsEsm', value: `import ${name} from ${JSON.stringify(module)}`, data: { estree } };
}

export function componentElement(
  props: Record<string, string | null | undefined>,
  component = NAME,
): MdxJsxFlowElement {
  const given = Object.entries(props).filter(([, value]) => typeof value === 'string');
  return element(
    component,
    given.map(([name, value]) => attribute(name, JSON.stringify(value), { type: 'Literal', value })),
  );
}

export function htmlElement(html: string): MdxJsxFlowElement {
  const property = {
    type: 'Property',
    kind: 'init',
    key: { type: 'Identifier', name: '__html' },
    value: { type: 'Literal', value: html },
  };
  const object = { type: 'ObjectExpression', properties: [property] };
  return element('div', [attribute('dangerouslySetInnerHTML', JSON.stringify({ __html: html }), object)]);
}
