import { escapeHtml } from '../../../base/markup.js';
import type { Place } from '../../../base/problem.js';
import { directiveError } from '../../embeds/shared/workspace.js';
import { attributeOf, elementsIn } from '../syntax/elements.js';

/** The body of `%TYPE`: a `<p>` for each property, with its description in `<d>` and an example in `<e>`. */
export function typeTable(body: string, isInToc: boolean, place: Place): string {
  const properties = elementsIn(body, ['p'], place).map((property) => {
    const parts = elementsIn(property.content, ['d', 'e'], place);
    const example = parts.find(({ name }) => name === 'e') ?? parts[1];
    return {
      property,
      description: parts.find(({ name }) => name === 'd'),
      example,
      ownsRow: !!example?.attributes.row,
    };
  });
  if (properties.length === 0)
    throw directiveError(place, 'This %TYPE lists no property. Add <p name="..." type="...">.');
  const hasExamples = properties.some(({ example, ownsRow }) => example && !ownsRow);
  const columns = ['Property', 'Type', 'Description', ...(hasExamples ? ['Example'] : [])];

  const rows = properties.flatMap(({ property, description, example, ownsRow }) => {
    const code = `<code>${escapeHtml(attributeOf(property, 'name') ?? '')}</code>`;
    const name = isInToc ? `[${code}](t)` : code;
    const isBeside = example && !ownsRow;
    const cells = [
      cell(property.attributes.required ? `<strong>${name}*</strong>` : name),
      cell(`<em>${escapeHtml(attributeOf(property, 'type') ?? '')}</em>`),
      cell(description?.content ?? '', hasExamples && !isBeside ? 2 : 1),
      ...(isBeside ? [cell(example.content)] : []),
    ];
    return ownsRow ? [cells, [cell(example!.content, columns.length)]] : [cells];
  });
  const row = (cells: string[]): string => ['<tr>', ...cells, '</tr>'].join('\n');
  return ['<table>', row(columns.map((column) => `<th>${column}</th>`)), ...rows.map(row), '</table>'].join('\n');
}

/** Content that starts on a new line is Markdown, which needs blank lines around it inside HTML. */
function cell(content: string, span = 1): string {
  const inner = /^\s*\n/.test(content) ? `\n\n${content.trim()}\n\n` : content.trim();
  return `<td${span > 1 ? ` colspan="${span}"` : ''}>${inner}</td>`;
}
