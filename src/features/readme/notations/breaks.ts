// `%~%`: an ornament between sections, which links back to the table of contents.
import path from 'node:path';
import { escapeHtml } from '../../../base/markup.js';
import { relativeTo } from '../../../base/paths.js';
import type { Place } from '../../../base/problem.js';
import { parseMeta } from '../../../core/documents/meta.js';
import { valueOf } from '../../embeds/shared/attributes.js';
import { directiveError } from '../../embeds/shared/workspace.js';
import type { Compilation } from './compilation.js';

const ROTATING_ORNAMENTS = 23;
/** They have negative numbers, and are used only on request. */
const ENDING_ORNAMENTS = 3;
const MOTIFS = [
  'M0-6 6 0 0 6-6 0Z',
  'M-4 0a4 4 0 1 0 8 0 4 4 0 1 0-8 0',
  'M0-7 2-2 7 0 2 2 0 7-2 2-7 0-2-2Z',
  'M-7 0Q0-8 7 0 0 8-7 0',
  'M0-6 6 5H-6Z',
  'M-4-4h8v8h-8Z',
];

export function sectionBreak(argument: string, place: Place, compilation: Compilation): string {
  const [, given, rest = ''] = /^[,\s]*(-?\d+\b)?[,\s]*(.*)$/.exec(argument)!;
  const number = Number(given ?? compilation.nextBreak % ROTATING_ORNAMENTS);
  if (number < -ENDING_ORNAMENTS || number >= ROTATING_ORNAMENTS) {
    throw directiveError(
      place,
      `There is no section break ${number}. Choose from -${ENDING_ORNAMENTS} to ${ROTATING_ORNAMENTS - 1}.`,
    );
  }
  if (number >= 0) compilation.nextBreak = number + 1;
  const attributes = parseMeta(rest);
  const folder = valueOf(attributes, 'to', place) ?? '.documentary/section-breaks';
  const file = compilation.workspace.resolve(path.join(folder, `${number}.svg`), place);
  compilation.assets.set(file, ornament(number));

  const { to, href, ...others } = attributes;
  const image = Object.entries({
    src: `${encodeURI(relativeTo(compilation.outputFolder, file))}?sanitize=true`,
    alt: 'Section break',
    ...others,
  })
    .map(([key, value]) => `${escapeHtml(key)}="${escapeHtml(String(value))}"`)
    .join(' ');
  const target = escapeHtml(valueOf(attributes, 'href', place) ?? '#table-of-contents');
  return `<p align="center"><a href="${target}"><img ${image}></a></p>`;
}

/** A rule with one to four motifs in a gap. An ending has a double rule. The grey reads on light and dark pages. */
function ornament(number: number): string {
  const count = number < 0 ? -number : 1 + Math.floor(number / MOTIFS.length);
  const motif = MOTIFS[Math.max(0, number) % MOTIFS.length];
  const motifs = Array.from(
    { length: count },
    (_, index) => `<path transform="translate(${18 * index - 9 * (count - 1)})" d="${motif}"/>`,
  );
  const gap = 9 * count + 6;
  const rules = (number < 0 ? [-2, 2] : [0]).map((y) => `M-100 ${y}H-${gap}M${gap} ${y}H100`).join('');
  const open =
    '<svg xmlns="http://www.w3.org/2000/svg" width="200" height="20" viewBox="-100 -10 200 20" fill="#848d97">';
  return `${open}<path stroke="#848d97" d="${rules}"/>${motifs.join('')}</svg>\n`;
}
