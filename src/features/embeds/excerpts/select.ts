// Which lines of a file an embed shows.
import type { Place } from '../../../base/problem.js';
import { didYouMean } from '../../../base/suggest.js';
import type { Line } from '../../../core/documents/types.js';
import { directiveError } from '../shared/workspace.js';

const COMMENT = /^\s*(?:\/\/+|\{?\/\*+|<!--|--|;+|#(?!(?:end)?region\b)|(?=#))\s*(.*?)(?:\*\/\}?|-->)?$/;
const SECTION = /(?<![;-])-+8<-+[ \t]+\[\s*(?:start|(end))\s*:\s*([\w-]+)\s*\]/i;
const BARE_REGION =
  /^\s*(?:\/\/|<!--|#pragma|#|(?:::|REM |\(\*) ?#) ?(end ?)?region(?: ([\w*.-]+))?\s*(?:-->|\*\))?\s*$/i;
/** documentary's partial examples mark a region with no name of its own. */
const PARTIAL = 'example';

interface RegionMarker {
  opens: boolean;
  name: string;
  /** Vocs and gatsby-remark-embed-snippet let a region run to the end of its file. */
  needsNoEnd?: boolean;
}

function markerOf({ text }: Line): RegionMarker | undefined {
  if (!/region|::|example|-snippet/.test(text)) return undefined;
  const comment = COMMENT.exec(text.trimEnd())?.[1]?.trim() ?? '';
  const lenient = /^\[!(end)?region (.+)\]$/.exec(comment) ?? /^(?:start|(end))-snippet\{(.+)\}/.exec(comment);
  if (lenient) return { opens: !lenient[1], name: lenient[2]!, needsNoEnd: true };
  const region = /^#(end)?region(?:\s+(.*))?$/.exec(comment);
  if (region) return { opens: !region[1], name: region[2] ?? '' };
  const [, word, name] = /^(tag|end)::(\S+)\[\]$/.exec(comment) ?? /^(start|end) (example)$/.exec(comment) ?? [];
  return name === undefined ? undefined : { opens: word !== 'end', name };
}

/** mdBook's anchors, MkDocs's sections, and VitePress's regions without a hash. These may be plain comments too. */
function otherToolMarkerOf({ text }: Line): RegionMarker | undefined {
  const [, end, name] = /\bANCHOR(_END)?:\s*([\w-]+)/.exec(text) ?? SECTION.exec(text) ?? BARE_REGION.exec(text) ?? [];
  if (name === undefined && end === undefined) return undefined;
  return { opens: !end, name: name ?? '', needsNoEnd: !BARE_REGION.test(text) };
}

export function withoutSectionMarkers(lines: Line[]): Line[] {
  return lines.filter(({ text }) => !SECTION.test(text));
}

/** Other tools' markers count only where one of them opens the wanted region. */
function markersOf(lines: Line[], wanted: string | undefined): (RegionMarker | undefined)[] {
  const usesOtherTool = lines.map(otherToolMarkerOf).some((marker) => marker?.opens && marker.name === wanted);
  return lines.map((line) => markerOf(line) ?? (usesOtherTool ? otherToolMarkerOf(line) : undefined));
}

/** With no region named: the file's partial example if it has one, or else all of it. Markers are never shown. */
export function selectRegion(lines: Line[], wanted: string | undefined, place: Place): Line[] {
  const markers = markersOf(lines, wanted);
  const isPartial = lines.some((line, index) => markers[index] && /\b(start|end) example\b/.test(line.text));
  const name = wanted ?? (isPartial ? PARTIAL : undefined);
  if (name === undefined) return lines.filter((_, index) => !markers[index]);

  const names = markers.flatMap((marker) => (marker?.opens && marker.name ? marker.name : []));
  // A partial example may give its start or its end alone.
  const open = wanted === undefined && !names.includes(name) ? [name] : [];
  const { file } = lines[0]!;
  if (wanted !== undefined && !names.includes(name)) {
    const hint = didYouMean(name, names) || ` Put "// #region ${name}" and "// #endregion" around its lines.`;
    throw directiveError(place, `${file} has no region "${name}".${hint}`);
  }
  const taken = lines.filter((_, index) => {
    const marker = markers[index];
    if (!marker) return open.includes(name);
    if (marker.opens) open.push(marker.name);
    else if (marker.name === '') open.pop();
    else if (open.includes(marker.name)) open.splice(open.lastIndexOf(marker.name), 1);
    return false;
  });
  const needsNoEnd = markers.some((marker) => marker?.name === name && marker.needsNoEnd);
  if (wanted !== undefined && open.includes(name) && !needsNoEnd) {
    throw directiveError(place, `The region "${name}" of ${file} never ends. Add "// #endregion" after its last line.`);
  }
  return taken;
}

/** `3`, `3-8`, `3-` and lists of those. Each number may have an `L` before it, as on GitHub. */
export function selectRanges(lines: Line[], written: string, place: Place): Line[] {
  const ranges = written.split(/[,;]/).map((range) => {
    const [, from, dash, to] = /^L?(\d+)(?:(-|\.\.)(?:L?(\d+))?)?$/.exec(range.trim()) ?? [];
    if (!from) throw directiveError(place, `"${range}" is not a range of lines. Write 3, 3-8 or 3-.`);
    const [first, last] = [Number(from), Number(to ?? (dash ? lines.length : from))];
    if (first < 1 || first > last || last > lines.length) {
      throw directiveError(place, `${lines[0]!.file} has no lines ${range}: it has ${lines.length}. Fix the range.`);
    }
    return { first, last };
  });
  return lines.filter(
    (line) => ranges.some(({ first, last }) => first <= line.line && line.line <= last) && !markerOf(line),
  );
}
