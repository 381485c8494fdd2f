// Examples and output, as fences of the result.
import path from 'node:path';
import type { Code } from 'mdast';
import { fenced } from '../../../base/markup.js';
import { relativeTo } from '../../../base/paths.js';
import type { Place } from '../../../base/problem.js';
import { textOf } from '../../../core/documents/lines.js';
import { formatMeta, parseInfo, parseMeta } from '../../../core/documents/meta.js';
import { captureOf, envOf, runCapture, type Capture } from '../../embeds/capture/capture.js';
import { readExcerpt } from '../../embeds/excerpts/excerpt.js';
import { numberOf, splitWords, type Attributes } from '../../embeds/shared/attributes.js';
import { directiveError } from '../../embeds/shared/workspace.js';
import { attributeOf, type Element } from '../syntax/elements.js';
import type { PercentMarker } from '../syntax/scan.js';
import type { Compilation } from './compilation.js';

/** Languages whose fences are samples without being marked. */
const CHECKED = /^([cm]?ts|tsx|typescript|json)$/;

/** `PATH [, FROM => TO] [, LANGUAGE]` */
export function example(argument: string, place: Place, compilation: Compilation): string {
  const [file = '', ...rest] = argument.split(',').map((part) => part.trim());
  const replace = rest.find((part) => part.includes('=>'));
  return embed({ file, ...(replace && { replace }) }, rest.find((part) => part !== replace) ?? '', place, compilation);
}

function embed(attributes: Attributes, given: string, place: Place, { workspace, outputFolder }: Compilation): string {
  const { shown, whole, lang: implied } = readExcerpt(attributes, place, workspace);
  const lang = given || implied;
  const { file, lines, region, replace, ...others } = attributes;
  // The fence names its file, so that any later check sees all of that file, where it lives.
  const target = relativeTo(outputFolder, path.resolve(workspace.config.root, whole[0]!.file));
  const fragment = /#[^#/]+$/.exec(String(file))?.[0] ?? '';
  const source = { ...attributes, file: `${target.startsWith('../') ? '' : './'}${target}${fragment}` };
  return fenced(infoOf(lang, CHECKED.test(lang.toLowerCase()) ? source : others), textOf(shown));
}

export function fork(
  { name, flags, suffix, argument }: PercentMarker,
  place: Place,
  compilation: Compilation,
): Promise<string> {
  const stream = name === 'FORKERR' ? 'stderr' : 'stdout';
  const capture: Capture = {
    mode: 'fork',
    words: splitWords(argument, place),
    stream,
    bypassesCache: flags.includes('!'),
    expecting: (code) => `write it as <fork${stream === 'stderr' ? ' stderr' : ''} exit="${code}">${argument}</fork>`,
  };
  return outputFence(capture, suffix, {}, place, compilation);
}

/** `<fork lang="js" stderr nocache exit="1" env="A=1">SCRIPT ARGUMENTS</fork>` */
export function forkTag(element: Element, place: Place, compilation: Compilation): Promise<string> {
  const lang = attributeOf(element, 'lang') ?? '';
  const script = element.content.trim();
  if (!script) throw directiveError(place, '<fork> names no script. Put its path between the tags.');
  return outputFence(captureOf({ ...element.attributes, fork: script }, lang, place), lang, {}, place, compilation);
}

/** A fence with `file=`, `fork=` or `shell=`. */
export async function filledFence(fence: Code, place: Place, compilation: Compilation): Promise<string> {
  const { lang, meta } = parseInfo(`${fence.lang ?? ''} ${fence.meta ?? ''}`);
  const attributes = parseMeta(meta);
  if (!attributes.fork && !attributes.shell) return embed(attributes, lang, place, compilation);
  const { fork, shell, stderr, exit, nocache, env, ...others } = attributes;
  return outputFence(captureOf(attributes, lang, place), lang, others, place, compilation);
}

/** `<shell command="echo">` has an argument on each line; `<shell>` has a command line. */
export async function shell(element: Element, place: Place, compilation: Compilation): Promise<string> {
  const command = attributeOf(element, 'command');
  const args = element.content
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  const words = command ? [command, ...args] : [element.content.trim()];
  if (!words[0])
    throw directiveError(place, '<shell> has no command. Give it command="..." or put one between its tags.');
  const typed = command
    ? words.map((word) => (/^[\w./=:@-]+$/.test(word) ? word : JSON.stringify(word))).join(' ')
    : words[0];
  const capture: Capture = {
    mode: command ? 'direct' : 'shell',
    words,
    stream: element.attributes.err ? 'stderr' : 'stdout',
    exitCode: numberOf(element.attributes, 'exit', place),
    env: envOf(element.attributes, place),
  };
  const output = await outputOf(capture, place, compilation);
  const lang = attributeOf(element, 'language') ?? 'sh';
  return `${fenced(infoOf(lang, {}, true), `$ ${typed}`)}\n\n${fenced(infoOf(lang, {}, true), element.attributes.noTrim ? output : output.trim())}`;
}

async function outputFence(
  capture: Capture,
  lang: string,
  others: Attributes,
  place: Place,
  compilation: Compilation,
): Promise<string> {
  const output = await outputOf({ ...capture, keepsColor: lang === 'ansi' }, place, compilation);
  return fenced(infoOf(lang, others, true), output);
}

async function outputOf(capture: Capture, place: Place, { workspace }: Compilation): Promise<string> {
  const output = await runCapture(capture, place, workspace);
  if (output !== undefined) return output;
  throw directiveError(place, 'This output cannot be captured, as running code is off. Turn the "run" option on.');
}

function infoOf(lang: string, attributes: Attributes, isOutput = false): string {
  const meta = Object.entries(attributes).map(([key, value]) => formatMeta(key, value));
  // Output is coloured as a language that it need not be valid in.
  if (isOutput && CHECKED.test(lang.toLowerCase())) meta.push('skip');
  return [lang || (meta.length > 0 ? 'text' : ''), ...meta].join(' ');
}
