import type { Element } from 'hast';
import { h } from 'hastscript';
import type { Labels } from '../../../config/render.js';
import type { SampleResult } from '../../../core/checks/types.js';
import { verificationOf } from '../../../core/checks/verification.js';

/** The tick in a block's toolbar, which says how much was checked. `null` if the sample has not earned one. */
export function verifiedMark(sample: SampleResult, labels: Labels): Element | null {
  const verification = verificationOf(sample);
  if (!verification || /^json|^node-repl$/.test(sample.lang)) return null;
  const compiler = sample.checker?.label ?? `TypeScript ${sample.typescriptVersion}`;
  // The stylesheet shows the label, so that it is no part of the block's text in a feed.
  if (verification === 'whole') return h('small', { title: labels.verified, 'data-label': compiler });
  const text = {
    supplied: labels.suppliedContext,
    assumed: `${labels.assumedNames} ${sample.inference!.assumed.join(', ')}`,
    syntax: labels.syntaxOnly,
  }[verification];
  // A long list of names is cut short on the page, so the title has it too.
  return h('small', {
    title: `${labels.verified} ${compiler}. ${text}`,
    'data-checked': verification,
    'data-label': text,
  });
}
