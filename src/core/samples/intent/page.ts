// What the page around a block says of it: that it is wrong, or that it shows an old API.
import { isAboutThePast, MIGRATION, titleOf } from '../../documents/past.js';
import type { Block, Document } from '../../documents/types.js';
import { SAYS_OLD, SAYS_RIGHT } from './phrases.js';

/** What stands between the old code and the new. */
const BECOMES =
  /^\W*(after|becomes|((is|will be|gets) )?(transform|convert|chang|rewrit|turn)\w* (in)?to|(in)?to( this)?|with( this)?)\W*$/i;
const VERSION_LABEL = /^\W*(?:[\w.-]+ ){0,2}?(v|(?!step|example|option)[a-z]+ )(\d+)(?:\.[\dx]+)*(?:\W|$)/i;
const SAYS_IT_FAILS =
  /\b(will|would|does) ?(not|n't) (compile|type-?check)|\b(this|following)( \w+)? (will not|won't|would not) work|\b(type|compil\w+|typescript|ts) error/i;

export interface PageIntent {
  /** What the block's file or the sentence before it says. */
  said: 'wrong' | 'discouraged' | 'old' | undefined;
  /** Whether the block is in a migration guide whose prose speaks of a name. Such a guide names what it has dropped. */
  isOldName(name: string): boolean;
  /** Whether a label such as `v3` names a version, and the page has a later one. */
  isOldVersion(label: string): boolean;
}

/** `libraryMajor` gives the library's major version, if it is known. */
export function pageIntentOf(
  { file, items, text }: Document,
  { block }: { block: Block & { index: number } },
  libraryMajor: () => number | undefined,
): PageIntent {
  const headings: string[] = [];
  let blocks = 0;
  for (const item of items) {
    if (item.kind === 'block' && blocks++ === block.index) break;
    if (item.kind === 'heading') headings.splice(item.depth, Infinity);
    if (item.kind === 'heading') headings[item.depth] = item.text;
  }
  const code = new Set(items.flatMap((item) => (item.kind === 'block' ? item.lines.map(({ line }) => line) : [])));
  const prose = text.split('\n').map((line, index) => (code.has(index + 1) ? '```' : line));
  const above = block.place.file === file ? prose.slice(0, block.place.line - 1) : [];
  const isProse = (line: string): boolean =>
    line.trim() !== '' && !/^\s*(<\/?\w[^<>]*>\s*$|:::|\[source|\{\/\*|<!--)/.test(line);
  const isFence = (line: string): boolean => /^\s*(```|~~~|----)/.test(line);
  const labelOf = (line = ''): string => (line.length < 40 ? line.replace(/[*_#=]/g, '') : '');
  const lead = above.findLast(isProse) ?? '';
  const label = labelOf(lead);
  // "Before" heads all the blocks up to the next sentence.
  const groupLabel = labelOf(above.findLast((line) => isProse(line) && !isFence(line)));
  const below = block.place.file === file ? prose.slice(block.lines.at(-1)?.line ?? prose.length) : [];
  const next = below.slice(1).find(isProse) ?? '';
  const isReplaced = !/^(#|=)/.test(next) && BECOMES.test(labelOf(next));
  const isWrong =
    (/[❌✗✘🚫⛔]/u.test(lead) && !SAYS_RIGHT.test(lead)) || /^\W*(bad|wrong|incorrect|don'?t)\W*$/i.test(label);
  const title = titleOf(text);
  const isGuide = [file, title, ...headings].some((each) => each && MIGRATION.test(each));
  const isOld =
    isAboutThePast({ file, text }, libraryMajor) ||
    SAYS_OLD.test(label) ||
    (isGuide && (SAYS_OLD.test(groupLabel) || isReplaced));
  const mentioned = new Set(
    isGuide ? [/[\w$]+/g, /[\w@][\w./-]*\w/g].flatMap((words) => prose.join('\n').match(words) ?? []) : [],
  );
  const isOldVersion = (written: string): boolean => {
    const [, prefix, number] = VERSION_LABEL.exec(written) ?? [];
    if (!prefix || (!isGuide && !/^v$/i.test(prefix))) return false;
    return [...text.matchAll(new RegExp(String.raw`\b${prefix}(\d+)`, 'gi'))].some(
      ([, other]) => Number(other) > Number(number),
    );
  };
  const said = isWrong
    ? 'wrong'
    : isOld || isOldVersion(label)
      ? 'old'
      : SAYS_IT_FAILS.test(lead)
        ? 'discouraged'
        : undefined;
  return { said, isOldName: (name) => mentioned.has(name), isOldVersion };
}
