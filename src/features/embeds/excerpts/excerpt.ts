// Reads the part of a file that an embed shows.
import path from 'node:path';
import { relativeTo } from '../../../base/paths.js';
import type { Place, Span } from '../../../base/problem.js';
import { dedent, linesOf } from '../../../core/documents/lines.js';
import type { Line } from '../../../core/documents/types.js';
import { valueOf, type Attributes } from '../shared/attributes.js';
import { directiveError, type EmbedWorkspace } from '../shared/workspace.js';
import { selectRanges, selectRegion } from './select.js';

/** A line as readers see it. */
export interface ShownLine extends Line {
  /** The stretches of the line as saved that are shown otherwise, and their new lengths. */
  renamed: (Span & { newLength: number })[];
}

export interface Excerpt {
  /** Every line of the file, the empty one after its last line break too. */
  whole: Line[];
  shown: ShownLine[];
  /** By the file's extension. */
  lang: string;
}

type Rename = (specifier: string) => string | undefined;

const SPECIFIER = /(?<=(?:\bfrom|\bimport|\b(?:import|require)\s*\()\s*(['"]))[^'"]+(?=\1)/g;

/** Reads `file=PATH[#REGION|#L1-L2]`, with `lines=`, `region=` and `replace="FROM => TO"`. */
export function readExcerpt(attributes: Attributes, place: Place, workspace: EmbedWorkspace): Excerpt {
  const value = (key: string): string | undefined => valueOf(attributes, key, place);
  const written = value('file');
  if (written === undefined) throw directiveError(place, 'The embed names no file. Add file=PATH.');
  const [, name = '', fragment] = /^(.*?)(?:#([^#/]+))?$/s.exec(written)!;
  const isRange = fragment !== undefined && /^L\d+($|[-,])/.test(fragment);
  const ranges = value('lines') ?? (isRange ? fragment : undefined);
  const region = value('region') ?? (isRange ? undefined : fragment);
  if (ranges && region) throw directiveError(place, 'The embed names both lines and a region. Keep one of them.');

  const file = workspace.find(name, place);
  const lines = workspace.lines(file, place);
  const selected = ranges ? selectRanges(lines, ranges, place) : selectRegion(lines, region, place);
  const hasText = (line: Line): boolean => line.text.trim() !== '';
  const trimmed = selected.slice(selected.findIndex(hasText), selected.findLastIndex(hasText) + 1);
  return excerptOf(file, trimmed, value('replace'), place, workspace);
}

/** Shows some lines of a file: dedented, and with imports as a user of the package would write them. */
export function excerptOf(
  file: string,
  selected: Line[],
  replace: string | undefined,
  place: Place,
  workspace: EmbedWorkspace,
): Excerpt {
  const whole = linesOf(workspace.text(file, place), relativeTo(workspace.config.root, file));
  const lang = path.extname(file).slice(1).toLowerCase();
  const rename = replace ? replacer(replace, place) : packageNamer(file, place, workspace);
  const shown = dedent(selected).map((line): ShownLine => {
    const renamed: ShownLine['renamed'] = [];
    const text = line.text.replace(SPECIFIER, (specifier: string, _quote: string, offset: number) => {
      const name = rename(specifier);
      if (name) renamed.push({ start: line.column - 1 + offset, length: specifier.length, newLength: name.length });
      return name ?? specifier;
    });
    return { ...line, text, renamed };
  });
  return { whole, shown, lang };
}

function replacer(written: string, place: Place): Rename {
  const [from, to] = written.split('=>').map((part) => part.trim());
  if (!from || !to)
    throw directiveError(place, `"${written}" is not a replacement. Write it as "../src => my-package".`);
  return (specifier) => {
    if (specifier !== from && !specifier.startsWith(`${from}/`)) return undefined;
    return to + specifier.slice(from.length).replace(/^\/(index(\.\w+)?)?$/, '');
  };
}

function packageNamer(file: string, place: Place, workspace: EmbedWorkspace): Rename {
  const moduleOf = (target: string): string => target.replace(/\.[cm]?[jt]sx?$/, '').replace(/[\\/]index$/, '');
  return (specifier) => {
    if (!specifier.startsWith('.') || workspace.config.embed?.packageName === false) return undefined;
    const found = workspace.packageOf(path.dirname(file), place);
    if (!found) return undefined;
    const { folder, manifest } = found;
    // The package's own source does not import it by name.
    if (file.startsWith(path.join(folder, 'src', path.sep))) return undefined;
    const entries = ['.', 'src', String(manifest.main ?? '.')].map((entry) => moduleOf(path.resolve(folder, entry)));
    return entries.includes(moduleOf(path.resolve(path.dirname(file), specifier))) ? manifest.name : undefined;
  };
}
