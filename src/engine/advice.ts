// Corrects the compiler's advice to install types that are already installed.
import path from 'node:path';
import { packageState } from '../base/packages.js';
import type { Problem } from '../base/problem.js';

const INSTALL_TYPES =
  / Do you need to install type definitions for [^?\n]*\? Try `npm i --save-dev @types\/([\w-]+)`.*/;

/** The compiler says to install types whenever it does not see them, even if they are installed. */
export function withCorrectedAdvice(problem: Problem, root: string): Problem {
  const [advice, name] = (problem.rule === 'unexpected-error' && INSTALL_TYPES.exec(problem.message)) || [];
  const folder = path.dirname(path.resolve(root, problem.file));
  if (!advice || packageState(`@types/${name}`, folder) !== 'installed') return problem;
  const remedy = ` @types/${name} is installed: list "${name}" in the compiler option "types".`;
  return { ...problem, message: problem.message.replace(advice, remedy) };
}
