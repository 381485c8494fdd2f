// The verdict on each claim of a file, from one run of it.
import type { RunFacts } from '../../../core/run/types.js';
import type { Execution, Observation } from '../child/types.js';
import type { Instrumented } from '../reading/types.js';
import { standingsOf, type Gaps } from './dependencies.js';
import { isLack, judgeExecutions } from './executions.js';
import { AMBIGUOUS, summaryOf, unchecked, type Verdict } from './verdict.js';

const ENDINGS: Partial<Record<RunFacts['outcome'], string>> = {
  timeout: 'The sample was stopped at its time limit.',
  'memory-limit': 'The sample ran out of memory.',
  'output-limit': 'The sample printed too much.',
};

export function observationsOf(ran: RunFacts): Observation[] {
  return (ran.observations ?? []) as Observation[];
}

/** One for each claim, in the order of the sites. */
export function judgeRun(file: Instrumented, ran: RunFacts, gaps: Omit<Gaps, 'stopped'>): Verdict[] {
  const observations = observationsOf(ran);
  const latest = new Map(observations.flatMap((each) => (each.type === 'execution' ? [[each.id, each] as const] : [])));
  const executions: Execution[] = [...latest.values()];
  const isMeant = (statement: number): boolean =>
    executions.some(
      (each) =>
        each.statement === statement &&
        each.thrown &&
        !isLack(each.thrown) &&
        file.statements[statement]!.declares.length === 0 &&
        file.sites[each.site]!.claims.some(({ expects }) => expects.kind === 'throws'),
    );
  const stopped = new Map<number, string>();
  for (const each of observations) {
    if (each.type === 'stopped' && !isMeant(each.statement)) stopped.set(each.statement, summaryOf(each.thrown));
  }
  const standingOf = standingsOf(file, { ...gaps, stopped });
  const notReached =
    ENDINGS[ran.outcome] ??
    (ran.thrown ? `The sample threw ${ran.thrown.summary.split('\n', 1)[0]}` : 'It was not reached.');

  return file.sites.flatMap((site, number) => {
    const own = executions.filter((each) => each.site === number);
    const running = own.length > 0 ? own.map(({ statement }) => statement) : [site.statement];
    const standings = [...new Set(running)].map((statement) => standingOf(site.statement, statement));
    const varies = own.find((each) => each.varies)?.varies;
    const lack =
      (ran.refused && `The sample tried to ${ran.refused}.`) ??
      standings.find((each) => each.lack)?.lack ??
      (varies && `It follows a use of ${varies}.`) ??
      (own.length === 0 ? notReached : undefined);
    const doubt = standings.find((each) => each.doubt)?.doubt;
    return site.claims.map((claim) => {
      const verdict = lack ? unchecked(lack) : judgeExecutions(claim, site, own);
      if (verdict.status !== 'failed') return verdict;
      if (own.some((each) => each.usesFolder)) return unchecked('It depends on the working folder.');
      return doubt ? unchecked(doubt) : claim.isTentative ? AMBIGUOUS : verdict;
    });
  });
}
