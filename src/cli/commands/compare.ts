import { count } from '../../base/plural.js';
import { isFailure, UsageError, type Problem } from '../../base/problem.js';
import { locateCompiler } from '../../core/compilers/locate.js';
import { toReport, type Report } from '../../engine/report.js';
import { formatPlace, formatProblems, headlineOf, printable } from '../../output/reporters/problems.js';
import { problemsOf } from '../../output/reporters/select.js';
import { checkPaths, configFrom, withEngine, type ProjectFlags } from '../shared/project.js';
import { print, styleOf } from '../terminal/terminal.js';

/** Lists what another compiler changes. It fails if that brings a new failure. */
export async function compare(paths: string[], flags: ProjectFlags & { to: string }): Promise<number> {
  const config = { ...(await configFrom(flags)), baseline: undefined };
  const reportWith = (typescript: string | undefined): Promise<Report> =>
    withEngine({ ...config, typescript }, async (engine) => {
      const result = await checkPaths(engine, paths, flags);
      const { version } = locateCompiler(config.root, typescript);
      // If the engine fell back to another compiler, the comparison would silently be with the wrong one.
      if (result.typescript !== version)
        throw new UsageError([...result.notices, `Nothing was compared with TypeScript ${version}.`].join('\n'));
      return toReport(result);
    });
  // The new one goes first, as its name is the more likely to be wrong.
  const after = await reportWith(flags.to);
  const before = await reportWith(config.typescript);
  const [added, gone] = [onlyIn(after, before), onlyIn(before, after)];

  if (added.length > 0)
    print(`New with TypeScript ${after.typescript}:\n\n${formatProblems(added, styleOf(process.stdout))}\n`);
  if (gone.length > 0) {
    const lines = gone.map((problem) => printable(`  ${formatPlace(problem)} ${headlineOf(problem)}`));
    print(`Gone with TypeScript ${after.typescript}:\n\n${lines.join('\n')}\n`);
  }
  const totals = `${count(added.length, 'new problem')}, ${gone.length} gone, in ${count(after.summary.total, 'sample')}`;
  print(`TypeScript ${before.typescript} → ${after.typescript}: ${totals}.`);
  return added.some(isFailure) ? 1 : 0;
}

/** A problem that is only worded differently is the same problem. */
function onlyIn(report: Report, other: Report): Problem[] {
  const keyOf = ({ file, line, rule, code }: Problem): string => [file, line, rule, code].join('\0');
  const others = new Set(problemsOf(other).map(keyOf));
  return problemsOf(report).filter((problem) => !others.has(keyOf(problem)));
}
