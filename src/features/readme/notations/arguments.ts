// `<argufy>`: a table of a command's arguments, from the XML file that defines them.
import { codeSpan } from '../../../base/markup.js';
import type { Place } from '../../../base/problem.js';
import { directiveError, type EmbedWorkspace } from '../../embeds/shared/workspace.js';
import { attributeOf, elementsIn, type Element } from '../syntax/elements.js';
import { oneLine, table } from './tables.js';

export function argumentsTable({ content }: Element, place: Place, workspace: EmbedWorkspace): string {
  const file = content.trim() || 'types/arguments.xml';
  const args = elementsIn(workspace.text(workspace.find(file, place), place), ['arg'], place);
  if (args.length === 0) throw directiveError(place, `${file} defines no argument. Give it an <arg name="...">.`);
  const rows = args.map((arg) => {
    const [name = '', short, fallback] = ['name', 'short', 'default'].map((key) => attributeOf(arg, key));
    const label = codeSpan(arg.attributes.command ? name : `--${name}`);
    return [
      arg.attributes.toc ? `[${label}](t)` : label,
      short ? codeSpan(`-${short}`) : '',
      oneLine(`${arg.content}${fallback ? ` Default ${codeSpan(fallback)}.` : ''}`),
    ];
  });
  return table([['Argument', 'Short', 'Description'], ...rows]);
}
