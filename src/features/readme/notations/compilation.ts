import type { Place, Problem } from '../../../base/problem.js';
import { didYouMean } from '../../../base/suggest.js';
import { directiveError, type EmbedWorkspace } from '../../embeds/shared/workspace.js';
import type { JsxProps } from './jsx.js';

export type Component = (props: JsxProps) => unknown;

/** What all the files of one `compile` share. */
export interface Compilation {
  /** Its paths are relative to the project's root. */
  workspace: EmbedWorkspace;
  /** The folder of the result. */
  outputFolder: string;
  components: Map<string, Component>;
  macros: Map<string, string>;
  tableMacros: Map<string, string>;
  /** Where each type of a types.xml is described. */
  typeLinks: Map<string, string>;
  /** What the table of contents shows for a heading, by the heading's Markdown. */
  tocLabels: Map<string, { label: string; depth?: number }>;
  /** Files to write beside the result, by absolute path. */
  assets: Map<string, string>;
  nextBreak: number;
  /** The namespace whose types are shown without it. */
  namespace?: string;
  warnings: Problem[];
}

export function withoutNamespace(type: string, { namespace }: Compilation): string {
  if (!namespace) return type;
  return type.replace(/[\w$@/.-]*[\w$]/g, (name) =>
    name.replace(/^\.*/, '').startsWith(`${namespace}.`) ? name.replace(`${namespace}.`, '') : name,
  );
}

/** Fills `$1`, `$2`... of a macro's text. Where there is no such value, `\$5` is Markdown for a price. */
export function substitute(template: string, values: string[], name: string, place: Place): string {
  return template.replace(/\$([1-9]\d*)/g, (written, number: string, index: number) => {
    const value = values[Number(number) - 1];
    if (value !== undefined) return value;
    if (template[index - 1] === '\\') return written;
    throw directiveError(
      place,
      `The macro "${name}" uses $${number}, but is given only ${values.length}. Add the missing value, or write \\${written} for the text itself.`,
    );
  });
}

export function macroNamed(macros: Map<string, string>, name: string, keyword: string, place: Place): string {
  const template = macros.get(name);
  if (template !== undefined) return template;
  throw directiveError(
    place,
    `There is no macro "${name}".${didYouMean(name, macros.keys()) || ` Define it with %${keyword} ${name}.`}`,
  );
}
