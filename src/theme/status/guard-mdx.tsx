// Compiled MDX calls this in `gatsby develop`. An error then shows at its place in the document, not in compiled code.
import { useEffect, type ReactElement, type ReactNode } from 'react';
import type { Problem } from '../../base/problem.js';
import '../panel.css';
import { ProblemView } from '../problem.js';
import './indicator.css';
import { addPageProblem } from './page-problems.js';
import type { GuardedDocument } from './types.js';

const MISSING_COMPONENT = /^Expected (?:component|object) `(.+?)` to be defined/;
/** The second is Safari's wording. */
const MISSING_VARIABLE = /^(\S+) is not defined|^Can't find variable: (\S+)/;
const FRAME_MARGIN = 2;

/** `json` is a `GuardedDocument`. */
export function guardMdx(json: string, render: () => ReactNode): ReactElement {
  const document = JSON.parse(json) as GuardedDocument;
  let content: ReactNode;
  try {
    content = render();
  } catch (error) {
    // React suspends by throwing other things.
    if (!(error instanceof Error)) throw error;
    content = <RenderProblem problem={problemOf(error, document)} />;
  }
  return (
    <>
      {document.problems.length > 0 && <Problems problems={document.problems} />}
      {content}
    </>
  );
}

function problemOf({ message }: Error, { file, text, uses }: GuardedDocument): Problem {
  const component = MISSING_COMPONENT.exec(message)?.[1];
  const variable = MISSING_VARIABLE.exec(message)?.slice(1).find(Boolean);
  const [name = '', line = 1, column = 1] = uses.find(([used]) => used === (component ?? variable)) ?? [];
  const firstLine = Math.max(1, line - FRAME_MARGIN);
  return {
    rule: 'bad-document',
    severity: 'error',
    message: component
      ? `There is no component <${component}>. Fix its name, or import it.`
      : variable
        ? `"${variable}" is not defined. Define it or, in prose, write \\{ for a brace.`
        : `An expression in this document threw: ${message}`,
    file,
    line,
    column,
    endColumn: column + name.length + (component ? '<'.length : 0),
    ...(name && { frame: { firstLine, lines: text.split('\n').slice(firstLine - 1, line + FRAME_MARGIN) } }),
  };
}

/** The server does not know of this one, so the indicator is told for as long as it shows. */
function RenderProblem({ problem }: { problem: Problem }): ReactElement {
  useEffect(() => addPageProblem(problem), [problem]);
  return <Problems problems={[problem]} />;
}

function Problems({ problems }: { problems: Problem[] }): ReactElement {
  return (
    <div className="code-samples-panel code-samples-mdx-problems" data-status="failed" role="alert">
      {problems.map((problem, index) => (
        <ProblemView key={index} problem={problem} />
      ))}
    </div>
  );
}
