// Builds DOM nodes from the packed content of popups and full-code views.
import type { Packed, Runs } from '../html/types.js';

/** Calls back with each run's stretch of the text, and its classes. */
export function eachRun(runs: Runs, use: (start: number, end: number, classes: string[]) => void): number {
  let done = 0;
  for (const run of runs ? runs.split(',') : []) use(done, (done += parseInt(run)), run.match(/[A-Z]\d+/g) ?? []);
  return done;
}

/** Makes nodes without parsing HTML, so that text stays text and Trusted Types are not needed. */
export function build(packed: Packed): Node | string {
  if (typeof packed === 'string') return packed;
  const [tag, ...children] = packed;
  const element = document.createElement(tag);
  if (tag === 'pre') {
    const [text, runs] = children as [string, Runs];
    const done = eachRun(runs, (start, end, classes) => {
      const span = element.appendChild(document.createElement('span'));
      span.classList.add(...classes);
      span.append(text.slice(start, end));
    });
    element.append(text.slice(done));
  } else {
    if (tag === 'a') element.setAttribute('href', children.shift() as string);
    if (tag === 'ol') element.setAttribute('start', children.shift() as string);
    element.append(...children.map(build));
  }
  return element;
}
