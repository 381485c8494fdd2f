import type { CreateDevServerArgs } from 'gatsby';
import { failuresOf } from '../../engine/report.js';
import { summaryOf } from '../../engine/summary.js';
import type { CheckResult } from '../../engine/types.js';
import type { Status, Totals } from '../../theme/status/types.js';
import { currentProgress, currentResult } from '../state/results.js';
import { site } from '../state/site.js';
import { mdxProblemsBeside } from './mdx-problems.js';

const MAX_FAILURES = 50;

/** Answers the status indicator of `gatsby develop`. */
export function serveStatus({ app }: CreateDevServerArgs): void {
  let last = { result: undefined as CheckResult | undefined, facts: totalsOf(undefined) };
  app.get('/__code-samples/status', (_request: unknown, response: { json(status: Status): void }) => {
    const result = currentResult();
    if (result !== last.result) last = { result, facts: totalsOf(result) };
    const { report } = site().config;
    const inMdx = mdxProblemsBeside(result);
    const { errorsOutsideSamples, failures } = last.facts;
    response.json({
      ...currentProgress(),
      ...last.facts,
      errorsOutsideSamples: errorsOutsideSamples + inMdx.length,
      failures: [...inMdx, ...failures].slice(0, MAX_FAILURES),
      reportPath: report ? report.path : null,
    });
  });
  // Webpack's middleware holds each later route until the bundle is built, and logs every request that it holds.
  // Gatsby adds that middleware before it calls `onCreateDevServer`: see gatsby/src/utils/start-server.ts.
  const layers = (app as { _router?: { stack: unknown[] } })._router?.stack;
  // Express has no API for the order of routes. Its first two layers prepare the request and the response.
  layers?.splice(2, 0, layers.pop());
}

function totalsOf(result: CheckResult | undefined): Totals {
  const { passed, failed, problemCounts } = summaryOf(result ?? { documents: [], problems: [] });
  const { errorsOutsideSamples, possibleErrors } = problemCounts;
  const failures = result ? failuresOf(result).slice(0, MAX_FAILURES) : [];
  return { passed, failed, errorsOutsideSamples, possibleErrors, failures };
}
