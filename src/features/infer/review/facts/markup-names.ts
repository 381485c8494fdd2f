// The names that a component's markup uses and that the checker does not find, in the form in which rules read a script's.
import type { Module } from '../../context/rewrite.js';
import { statementInMarkup } from '../../reading/markup.js';
import type { Binding, Statement, Use } from '../../reading/types.js';
import { isUnknownName, type Located } from './location.js';

export interface MarkupNames {
  statements: Statement[];
  /** The props and other members of the component that the checker suggests in their place. */
  bindings: Binding[];
}

/** Plugins add names that start with `$`, and a tag with a hyphen may be a custom element. */
const OWN_NAME = /^\w[\w$]*$/;

export function markupNamesOf(module: Module, errors: Located[]): MarkupNames {
  const { markup, outline } = module.piece;
  const isInMarkup = ({ segment: { row } }: Located): boolean =>
    typeof markup?.lines[outline.rows[row ?? -1]?.line ?? -1] === 'string';
  const unknown = errors.filter(
    (error) => error.module === module && isInMarkup(error) && isUnknownName(error) && OWN_NAME.test(error.target),
  );
  return {
    statements: unknown.map(({ diagnostic, segment, target }) => {
      const column = diagnostic.start - segment.start;
      const role = roleOf(segment.text[column - 1], segment.text[column + target.length]);
      return statementInMarkup(outline, segment.row!, column, target, role);
    }),
    bindings: unknown.flatMap(({ diagnostic }) => {
      const name = diagnostic.facts?.chains[0]?.[0]?.quoted[1];
      return name ? { name, kind: 'variable', offset: 0, isUsed: true } : [];
    }),
  };
}

function roleOf(before: string | undefined, after: string | undefined): Use['role'] {
  if (before === '<') return 'component';
  if (after === '(') return 'called';
  return after === '.' ? 'member' : 'bare';
}
