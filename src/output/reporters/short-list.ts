// Picks the few problems of a long list that are the likeliest to be real mistakes.
import { groupBy } from '../../base/group-by.js';
import { identityOf, isFailure, isFolded, type Problem } from '../../base/problem.js';
import { SYNTAX_ERROR } from '../../core/checks/claims/error-codes.js';

/** A member, an export or a key that is not there, or the wrong number of arguments: how an API's changes show. */
const API_MISUSE = new Set([2305, 2339, 2353, 2551, 2554, 2561, 2724]);
/** A file gets more than this share of the list only when no other has anything left to show. */
const FILE_SHARE = 1 / 4;

export interface ShortListOptions {
  limit: number;
  /** Problems that are in none of them count as a sample each. */
  samples: { problems: Problem[] }[];
  /** Those that no common cause explains. */
  unexplained: Set<Problem>;
}

/** One problem a sample, the likeliest first. */
export function shortList(problems: Problem[], { limit, samples, unexplained }: ShortListOptions): Problem[] {
  const sampleOf = new Map(samples.flatMap((sample) => sample.problems.map((each) => [identityOf(each), sample])));
  const bySample = groupBy(problems, (problem) => sampleOf.get(identityOf(problem)) ?? problem);
  const ranked = [...bySample.values()]
    .map((own) => {
      // Many errors in one block mostly mean that it is a fragment, or no code at all.
      const scored = own.map((problem) => ({ problem, rank: [...rankOf(problem, unexplained), own.length] }));
      return scored.sort(byRank)[0]!;
    })
    .sort(byRank)
    .map(({ problem }) => problem);

  // A warning never takes the place of an error.
  const chosen = [ranked.filter(isFailure), ranked.filter((problem) => !isFailure(problem))]
    .flatMap((ofSeverity) => filesInTurn(ofSeverity, Math.ceil(limit * FILE_SHARE)))
    .slice(0, limit);
  return ranked.filter((problem) => chosen.includes(problem));
}

/** The compiler, or one of our checks, knows a name that is spelt almost the same. */
export function looksLikeTypo({ message }: Problem): boolean {
  return /\bDid you mean\b/.test(message);
}

/** Lower is likelier, and earlier numbers weigh more. */
function rankOf(problem: Problem, unexplained: Set<Problem>): number[] {
  const { code } = problem;
  const signs = [
    isFailure(problem),
    !isFolded(problem),
    unexplained.has(problem),
    code === undefined || !SYNTAX_ERROR.has(code),
    looksLikeTypo(problem),
    // A problem without a code is a claim or a link that is wrong.
    code === undefined || API_MISUSE.has(code),
  ];
  return signs.map((holds) => (holds ? 0 : 1));
}

function byRank(a: { rank: number[] }, b: { rank: number[] }): number {
  return a.rank.map((value, index) => value - b.rank[index]!).find(Boolean) ?? 0;
}

/** The first few problems of every file, then the next few of every file, and so on. */
function filesInTurn(problems: Problem[], perTurn: number): Problem[] {
  const seen = new Map<string, number>();
  const turns = problems.map((problem) => {
    const before = seen.get(problem.file) ?? 0;
    seen.set(problem.file, before + 1);
    return { problem, turn: Math.floor(before / perTurn) };
  });
  return turns.sort((a, b) => a.turn - b.turn).map(({ problem }) => problem);
}
