// The problems that showed as the open page rendered. The indicator has a React root of its own, so no context reaches it.
import { useSyncExternalStore } from 'react';
import type { Problem } from '../../base/problem.js';

const listeners = new Set<() => void>();
let problems: Problem[] = [];

function setProblems(next: Problem[]): void {
  problems = next;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Returns a function that removes it. */
export function addPageProblem(problem: Problem): () => void {
  setProblems([...problems, problem]);
  return () => setProblems(problems.filter((each) => each !== problem));
}

export function usePageProblems(): Problem[] {
  return useSyncExternalStore(subscribe, () => problems);
}
