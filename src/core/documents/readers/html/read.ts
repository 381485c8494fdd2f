import type { Element, Nodes, Root } from 'hast';
import { fromHtml, type OnError } from 'hast-util-from-html';
import { toString } from 'hast-util-to-string';
import type { HtmlParseSettings } from '../../../../config/sources.js';
import type { Collector } from '../../collector.js';
import { LIMITS, limitError } from '../../limits.js';
import { placeOf, slicer, textOf } from '../../lines.js';
import { formatMeta } from '../../meta.js';
import { fromPrismInfo } from '../../prism-info.js';
import type { Line } from '../../types.js';
import { codeLinesOf } from './code.js';
import { parseSvg } from './svg.js';

const LANGUAGE_CLASS = /^lang(?:uage)?-(.+)/;
const META_CLASSES = ['twoslash', 'run', 'ignore', 'skip'];
/** Elements that need no end tag, and so do not add to the depth. */
const MAY_STAY_OPEN = new Set([
  'area',
  'base',
  'br',
  'col',
  'colgroup',
  'dd',
  'dt',
  'embed',
  'hr',
  'img',
  'input',
  'li',
  'link',
  'meta',
  'option',
  'p',
  'source',
  'tbody',
  'td',
  'tfoot',
  'th',
  'thead',
  'tr',
  'track',
  'wbr',
]);

/** A whole page, or a fragment. */
export function parseHtml(text: string, { fragment, space, verbose }: HtmlParseSettings = {}, onerror?: OnError): Root {
  const isFragment = fragment ?? !/<(!doctype|html|body)[\s>]/i.test(text);
  return isFragment && space === 'svg'
    ? parseSvg(text, verbose, onerror)
    : fromHtml(text, { fragment: isFragment, verbose, onerror });
}

/** Each `<pre>` is a block, and comments hold directives. */
export function readHtml(source: Line[], out: Collector, settings?: HtmlParseSettings): void {
  const text = textOf(source);
  const between = slicer(source);
  refuseDeepNesting(text, between);

  const visit = (node: Nodes): void => {
    const [start = 0, end = 0] = [node.position?.start.offset, node.position?.end.offset];
    const place = placeOf(between(start, start)[0]!);
    if (node.type === 'comment') {
      for (const line of between(start + '<!--'.length, end - '-->'.length)) out.remark(line);
    } else if (node.type === 'text') {
      if (node.value.trim() !== '') out.prose();
    } else if (node.type === 'element' && node.tagName === 'pre') {
      const lines = codeLinesOf(node, text, between);
      out.block({ ...infoOf(node), lines, place, start: placeOf(lines[0] ?? place) });
    } else if (node.type === 'element' && /^h[1-6]$/.test(node.tagName)) {
      out.heading(Number(node.tagName[1]), toString(node).replace(/\s+/g, ' ').trim(), place);
    } else if ('children' in node) {
      node.children.forEach(visit);
    }
  };
  const warn: OnError = ({ reason, ruleId, line = 1, column = 1 }) => {
    const place = placeOf(source[Math.min(line, source.length) - 1]!, column - 1);
    out.warn(place, `This is not valid HTML: ${reason} (${ruleId}).\nFix the markup.`);
  };
  visit(parseHtml(text, settings, settings?.emitParseErrors ? warn : undefined));
}

function infoOf(pre: Element): { lang: string; meta: string; id: string | undefined } {
  const code = pre.children.find((child): child is Element => child.type === 'element' && child.tagName === 'code');
  const both = [code?.properties ?? {}, pre.properties];
  const valueOf = (name: string): string | undefined =>
    both.map((properties) => properties[name]).find((value) => typeof value === 'string');
  const classes = both.flatMap(({ className }) => className ?? []);

  const fromClass = classes.map((name) => LANGUAGE_CLASS.exec(name)?.[1]).find(Boolean);
  const title = valueOf('dataTitle');
  const meta = [
    valueOf('dataMeta'),
    title && formatMeta('title', title),
    ...classes.filter((name) => META_CLASSES.includes(name)),
  ];
  const written = fromClass ?? valueOf('dataLang') ?? valueOf('dataLanguage') ?? '';
  const { lang, rest } = fromPrismInfo(written.toLowerCase(), meta.filter(Boolean).join(' '));
  return { lang, meta: rest.trim(), id: valueOf('id') };
}

/** The parser's time grows with the square of the depth. */
function refuseDeepNesting(text: string, between: ReturnType<typeof slicer>): void {
  let depth = 0;
  for (const { 1: slash, 2: name, 3: closesItself, index } of text.matchAll(
    /<(\/?)([a-z][\w-]*)(?:[^<>]{0,2000}?(\/?)>)?/gi,
  )) {
    if (!closesItself && !MAY_STAY_OPEN.has(name!.toLowerCase())) depth = Math.max(0, depth + (slash ? -1 : 1));
    if (depth <= LIMITS.htmlNesting) continue;
    const place = placeOf(between(index, index)[0]!);
    throw limitError(
      place,
      'Elements are nested deeper than',
      `${LIMITS.htmlNesting} levels`,
      'Close or flatten them.',
    );
  }
}
