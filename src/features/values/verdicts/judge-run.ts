// The verdict on each claim of a file, from one run of it.
import { ACCESS_DENIED } from '../../../core/run/permissions.js';
import type { RunFacts } from '../../../core/run/types.js';
import type { Execution, Observation } from '../child/types.js';
import type { Claim, Instrumented } from '../reading/types.js';
import { reservationsOf, type Gaps } from './dependencies.js';
import { isAssertionError, isCausedByMissingCode, judgeExecutions } from './executions.js';
import { AMBIGUOUS, isReported, summaryOf, unchecked, type ClaimVerdict } from './verdict.js';

const ENDINGS: Partial<Record<RunFacts['outcome'], string>> = {
  timeout: 'The sample was stopped at its time limit.',
  'memory-limit': 'The sample ran out of memory.',
  'output-limit': 'The sample printed too much.',
};

export function observationsOf(ran: RunFacts): Observation[] {
  return (ran.observations ?? []) as Observation[];
}

/** Whether a limit ended the run. */
export function wasCutShort({ outcome }: RunFacts): boolean {
  return outcome in ENDINGS;
}

/** What the sample tried to do, if a guard or Node's permission model kept it from that. */
export function refusalOf(ran: RunFacts): string | undefined {
  const isDenied =
    observationsOf(ran).some((each) => 'thrown' in each && each.thrown?.code === ACCESS_DENIED) ||
    ran.thrown?.display.includes(ACCESS_DENIED);
  return ran.refused ?? (isDenied ? "do something that Node's permission model refuses" : undefined);
}

/** The verdict on each of the file's claims. */
export function judgeRun(
  file: Instrumented,
  ran: RunFacts,
  gaps: Pick<Gaps, 'missing' | 'doubtful'>,
): Map<Claim, ClaimVerdict> {
  const observations = observationsOf(ran);
  const latest = new Map(observations.flatMap((each) => (each.type === 'execution' ? [[each.id, each] as const] : [])));
  const executions: Execution[] = [...latest.values()];
  const isMeant = (statement: number): boolean =>
    executions.some(
      (each) =>
        each.statement === statement &&
        each.thrown &&
        !isCausedByMissingCode(each.thrown) &&
        file.statements[statement]!.declares.length === 0 &&
        file.sites[each.site]!.claims.some(
          ({ expects }) =>
            expects.kind === 'throws' || (expects.kind === 'assertion' && isAssertionError(each.thrown!)),
        ),
    );
  const stopped = new Map<number, string>();
  const varied = new Map<number, string>();
  for (const each of observations) {
    if (each.type === 'varied') varied.set(each.statement, each.what);
    if (each.type === 'stopped' && !isMeant(each.statement)) stopped.set(each.statement, summaryOf(each.thrown));
  }
  const reservationsAt = reservationsOf(file, { ...gaps, stopped, varied });
  const refused = refusalOf(ran);
  const notReached =
    ENDINGS[ran.outcome] ??
    (ran.thrown ? `The sample threw ${ran.thrown.summary.split('\n', 1)[0]}` : 'It was not reached.');

  const verdicts = file.sites.flatMap((site, number) => {
    const own = executions.filter((each) => each.site === number);
    const running = own.length > 0 ? own.map(({ statement }) => statement) : [site.statement];
    const reservations = [...new Set(running)].map((statement) => reservationsAt(site.statement, statement));
    const varies = own.find((each) => each.varies)?.varies;
    const lack =
      (refused && `The sample tried to ${refused}.`) ??
      reservations.find((each) => each.lack)?.lack ??
      (varies && `It follows a use of ${varies}.`) ??
      (own.length === 0 ? notReached : undefined);
    const doubt = reservations.find((each) => each.doubt)?.doubt;
    const verdictOn = (claim: Claim): ClaimVerdict => {
      const verdict = lack ? unchecked(lack) : judgeExecutions(claim, site, own);
      if (!isReported(verdict)) return verdict;
      // The error says more than a doubt would.
      if (verdict.status === 'unchecked' && (doubt || claim.isTentative)) return unchecked(verdict.reason);
      if (own.some((each) => each.usesFolder)) return unchecked('It depends on the working folder.');
      return doubt ? unchecked(doubt) : claim.isTentative ? AMBIGUOUS : verdict;
    };
    return site.claims.map((claim) => [claim, verdictOn(claim)] as const);
  });
  return new Map(verdicts);
}
