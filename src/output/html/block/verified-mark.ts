import type { Element } from 'hast';
import { h } from 'hastscript';
import type { Labels } from '../../../config/render.js';
import type { SampleResult } from '../../../core/checks/types.js';
import { isPartlyChecked, verificationOf } from '../../../core/checks/verification.js';

/** The tick in a block's toolbar, whose title says how much was checked. `null` if the sample has not earned one. */
export function verifiedMark(sample: SampleResult, labels: Labels): Element | null {
  const verification = verificationOf(sample);
  if (!verification || /^json|^node-repl$/.test(sample.lang)) return null;
  const compiler = sample.checker?.label ?? `TypeScript ${sample.typescriptVersion}`;
  const assumed = sample.inference?.assumed ?? [];
  const details = [
    `${labels.verified} ${compiler}`,
    verification === 'supplied' && labels.suppliedContext,
    verification === 'syntax' && labels.syntaxOnly,
    assumed.length > 0 && `${labels.assumedNames} ${assumed.join(', ')}`,
  ];
  // The stylesheet shows the label, so that it is no part of the block's text in a feed.
  return h('small', {
    title: details.filter(Boolean).join('. '),
    'data-checked': verification === 'whole' ? undefined : verification,
    'data-label': isPartlyChecked(sample) ? labels.partlyChecked : compiler,
  });
}
