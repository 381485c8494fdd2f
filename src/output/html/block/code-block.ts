// A code block and what is known of it, to HTML.
import type { Element, ElementContent } from 'hast';
import { h } from 'hastscript';
import { SCRIPT_LABELS } from '../../../base/script-labels.js';
import { prettierOptionsOf, renderSettings, type Labels, type RenderSettings } from '../../../config/render.js';
import type { Config } from '../../../config/schema.js';
import type { SampleResult } from '../../../core/checks/types.js';
import { isMarked } from '../../../core/documents/meta.js';
import { ownTabLabel } from '../../../core/documents/tabs.js';
import type { Block } from '../../../core/documents/types.js';
import { isTypeScript, javaScriptLines } from '../../strip-types/javascript.js';
import type { OutputLine } from '../../strip-types/source.js';
import { painterFor } from '../highlight/painter.js';
import { packCode, toSpans } from '../highlight/runs.js';
import type { Overlay, RenderOptions } from '../types.js';
import { isSafeUrl } from '../url.js';
import { addHovers, addNotes, addProblems } from './annotations.js';
import { withNotationAsText } from './as-written.js';
import { decorate, highlightListed } from './decorations.js';
import { uncutCode } from './full-code.js';
import { withoutKnownFailures } from './known-failures.js';
import { addProperties } from './line.js';
import { addLineMarks, addPrompts, shownCodeOf } from './line-marks.js';
import { applyOverlay, type ListingLayout } from './listing.js';
import { serializeBlock } from './serialize-block.js';
import { verifiedMark } from './verified-mark.js';

const emptyOverlay = (): Overlay => ({ marks: [], lines: [], notes: [], callouts: [], pre: [] });

/** The HTML of a block, with its own hover data. `result` is `null` for a block that is not a sample. */
export async function renderCodeBlock(
  block: Block,
  result: SampleResult | null,
  config: Pick<Config, 'render'>,
  options: RenderOptions = {},
): Promise<string> {
  const sample = result && withNotationAsText(options.showKnownFailures ? result : withoutKnownFailures(result), block);
  const settings = renderSettings(config);
  const labels = { ...settings.labels, ...options.labels };
  const painter = await painterFor(settings);
  // Emitted code ends with a line break.
  const shown = sample ?? shownCodeOf(block);
  const written = sample && !sample.rewrite ? shown.code.replace(/\n$/, '') : shown.code;
  const lang = sample?.displayLang ?? block.lang;
  const layout: ListingLayout = { firstLine: firstLineOf(block, settings.lineNumbers), colors: settings.colors };

  const overlay = emptyOverlay();
  const { code, numbers } = addLineMarks(block, { code: written, blockLines: shown.blockLines }, overlay);
  addPrompts(block, numbers.length, settings, overlay);
  const hovers = sample ? await addHovers(sample, overlay, painter, options.pathPrefix) : [];
  if (hovers.length > 0) overlay.pre.push({ 'data-keys': ownLabel(labels, 'keys'), 'data-hovers': toJson(hovers) });
  if (sample) await addNotes(sample, overlay, painter, labels, options.showProblems);
  if (sample && options.showProblems) addProblems(block, sample, overlay, labels);
  addCallouts(block, shown.blockLines, overlay);
  highlightListed(code, String(block.attributes.highlight), layout.firstLine ?? 1, overlay);

  const listing = async (text: string, language: string, meta: string, over: Overlay): Promise<ElementContent[]> => {
    decorate(text, meta, over, over === overlay ? numbers : []);
    const tree = await painter.block(text, language, meta);
    applyOverlay(tree, text, over, layout);
    return tree.children as ElementContent[];
  };
  const content = await listing(code, lang, block.meta, overlay);

  const wantsSwitch =
    isTypeScript(lang) &&
    !isMarked(block, 'diff') &&
    isOn(block.attributes.javascript, isChosenForSwitch(block, code, settings, options));
  const javascript = wantsSwitch ? await javaScriptLines(code, lang, prettierOptionsOf(settings)) : null;
  if (javascript) {
    const text = javascript.map((line) => line.text).join('\n');
    const stripped = await listing(text, 'jsx', '', overlayForJavaScript(overlay, javascript));
    content.push(h('div.cs-javascript', { hidden: true, 'data-pagefind-ignore': true }, stripped));
  }
  // A REPL listing already shows its answers.
  if (sample?.output && sample.outputBlock === null && sample.lang !== 'node-repl') {
    const printed = toSpans(await painter.tokens(sample.output.trimEnd(), 'ansi'));
    content.push(h('div.cs-output', h('b', labels.output), ' ', h('samp', printed)));
  }

  const fullCode = sample?.hasCutCode ? packCode(await painter.tokens(uncutCode(sample), sample.lang)) : null;
  // The whole result decides the mark, so that a known failure earns none.
  const tools = toolsOf(result, labels, {
    hasSwitch: Boolean(javascript),
    fullCode: fullCode && toJson(fullCode),
  });
  const title = titleOf(block) ?? (lang === 'output' ? labels.output : null);
  const figure = h(
    'figure.code-block',
    { id: block.id, 'data-lang': lang },
    title ? h('figcaption', title) : [],
    tools,
    content,
  );
  if (options.showProblems && sample?.status === 'failed') addProperties(figure, { 'data-failed': '' });
  if (isOn(block.attributes.wrap, false)) addProperties(figure, { class: 'cs-wrap' });
  const html = serializeBlock(figure);
  return options.wrap?.(html, block) ?? html;
}

/** A `twoslash include` block only defines code for others. */
export function isShown({ hidden, lang, meta }: Block): boolean {
  return !hidden && !(lang === 'twoslash' && /^include\b/.test(meta));
}

export function titleOf(block: Block): string | null {
  return block.title ?? ownTabLabel(block) ?? null;
}

/** With no `<`, so that not even a tool that misreads attributes finds a tag in it. */
function toJson(value: unknown): string {
  return JSON.stringify(value).replaceAll('<', '\\u003c');
}

function ownLabel(labels: Labels, name: keyof typeof SCRIPT_LABELS): string | undefined {
  return labels[name] === SCRIPT_LABELS[name] ? undefined : labels[name];
}

function isChosenForSwitch(
  { lang, meta }: Block,
  value: string,
  { javascript }: RenderSettings,
  { parent }: RenderOptions,
): boolean {
  if (typeof javascript === 'boolean') return javascript;
  const { wrapperComponent, filter = () => true } = javascript;
  return (
    (wrapperComponent === undefined || parent?.name === wrapperComponent) && !!filter({ lang, meta, value }, parent)
  );
}

function isOn(value: string | true | undefined, otherwise: boolean): boolean {
  return value === undefined ? otherwise : value !== 'false';
}

/** Reads each site's way to say it: `showLineNumbers{5}`, `showLineNumbers=5`, `line-numbers=5`, `linenums start=5`. */
function firstLineOf({ meta, attributes }: Block, isDefault: boolean): number | undefined {
  const name = ['showLineNumbers', 'lineNumbers', 'line-numbers', 'linenums'].find((key) => key in attributes);
  if ('no-line-numbers' in attributes || !isOn(name && attributes[name], isDefault)) return undefined;
  const starts = [
    name && attributes[name],
    /showLineNumbers\{(\d+)\}/.exec(meta)?.[1],
    attributes.start,
    attributes.startLineNumber,
  ];
  return Number(starts.find((value) => /^\d{1,9}$/.test(String(value))) ?? 1);
}

function addCallouts({ callouts }: Block, blockLines: (number | null)[], overlay: Overlay): void {
  for (const { line, number } of callouts) {
    const shown = blockLines.indexOf(line);
    if (shown >= 0) overlay.callouts.push({ line: shown, number });
  }
}

/** What marks a whole line follows it into the JavaScript. Columns have moved, so marks on words do not. */
function overlayForJavaScript({ lines, callouts }: Overlay, javascript: OutputLine[]): Overlay {
  const placesOf = (line: number): number[] => javascript.flatMap(({ from }, index) => (from === line ? index : []));
  return {
    ...emptyOverlay(),
    lines: lines.flatMap((each) => placesOf(each.line).map((line) => ({ ...each, line }))),
    callouts: callouts.flatMap((each) =>
      placesOf(each.line)
        .slice(0, 1)
        .map((line) => ({ ...each, line })),
    ),
  };
}

export function toolsOf(
  sample: SampleResult | null,
  labels: Labels,
  { hasSwitch, fullCode }: { hasSwitch: boolean; fullCode: string | null },
): Element {
  const button = (name: string, title: string, properties = {}): Element =>
    h('button', { type: 'button', class: `cs-${name}`, title, ...properties });
  const tools: Element[] = [];
  const mark = sample && verifiedMark(sample, labels);
  if (mark) tools.push(mark);
  if (hasSwitch) {
    tools.push(button('to-js', labels.showJavaScript, { ariaLabel: labels.showJavaScript }));
    tools.push(button('to-ts', labels.showTypeScript, { ariaLabel: labels.showTypeScript }));
  }
  if (fullCode) tools.push(button('expand', labels.fullCode, { ariaPressed: 'false', 'data-code': fullCode }));
  if (sample?.playgroundUrl && isSafeUrl(sample.playgroundUrl)) {
    tools.push(h('a.cs-playground', { href: sample.playgroundUrl, title: labels.playground, target: '_blank' }));
  }
  tools.push(button('copy', labels.copy, { 'data-done': ownLabel(labels, 'copied') }));
  return h('div.cs-tools', { hidden: true }, tools);
}
