// Whether a block is a sample, and of which kind: by its language, its marks, the directives and the settings.
import type { Config } from '../../config/schema.js';
import { isMarked } from '../documents/meta.js';
import { hasSkipMark } from '../documents/skip-marks.js';
import type { Block, DocumentSettings } from '../documents/types.js';
import type { Scope } from './directives.js';
import { checkerLanguageOf } from './syntax/checker-languages.js';
import { extensionOf } from './syntax/languages.js';
import type { NumberedBlock, Sample } from './types.js';

/** What a block is to the checker. Without a `kind`, it is not a sample. */
export interface BlockRole extends Pick<
  Sample,
  'language' | 'isSkipped' | 'mayBeIncomplete' | 'outputBlock' | 'emitBlock'
> {
  kind: Sample['kind'] | undefined;
  /** It shows another block's output or emitted JavaScript. */
  isResultBlock: boolean;
}

/** The document that a block is in. */
interface Surroundings {
  blocks: NumberedBlock[];
  byId: Map<string, NumberedBlock>;
  settings: DocumentSettings;
}

export function roleOf(
  block: NumberedBlock,
  { next, isDone }: Scope,
  { blocks, byId, settings }: Surroundings,
  config: Config,
): BlockRole {
  const following = blocks[block.index + 1];
  const named = (suffix: string): NumberedBlock | undefined => (block.id ? byId.get(block.id + suffix) : undefined);
  const outputBlock =
    named('-output') ?? (following?.lang === 'output' && following.followsBlock ? following : undefined);
  const isResultBlock = byId.has(/^(.+)-(?:output|emit-js)$/.exec(block.id ?? '')?.[1] ?? '');
  const mayBeIncomplete = isInferred(block, settings.infer ?? config.infer !== false);
  const select = settings.select ?? config.select;
  const isSkipped = !!(settings.skip || next.skip || isDone || hasSkipMark(block, mayBeIncomplete));
  const language = checkerLanguageOf(block.lang, config.checkers);
  if (language && !isResultBlock && isSelected(block, select)) {
    return {
      kind: 'other',
      language,
      isResultBlock,
      isSkipped,
      // Only TypeScript's errors tell what a sample leaves out.
      mayBeIncomplete: mayBeIncomplete && !language.codes,
      outputBlock: undefined,
      emitBlock: undefined,
    };
  }
  const isAskedFor = !!(outputBlock || next.checkJs || mayBeIncomplete);
  return {
    kind: isResultBlock ? undefined : kindOf(block, select, isAskedFor),
    isResultBlock,
    isSkipped,
    mayBeIncomplete,
    outputBlock,
    emitBlock: named('-emit-js'),
  };
}

/** Twoslash never saw a passage that was commented out, so its fences are marked and yet unfinished. */
function isSelected(block: Block, select: 'all' | 'marked'): boolean {
  return select === 'all' || (isMarked(block, 'twoslash') && !block.isCommentedOut);
}

function kindOf(block: Block, select: 'all' | 'marked', isAskedFor: boolean): Sample['kind'] | undefined {
  const { lang, id } = block;
  const isTwoslash = isMarked(block, 'twoslash');
  if (!isSelected(block, select)) return undefined;
  if (lang === 'node-repl') return 'repl';
  if (lang === 'json') return 'json';
  const extension = extensionOf(lang);
  if (!extension) return undefined;
  const asksToRun = isMarked(block, 'run') || isMarked(block, 'values');
  return extension.includes('ts') || isTwoslash || asksToRun || id || isAskedFor ? 'code' : undefined;
}

/** A fence that is marked `twoslash` was written to be compiled, and so was a real file. */
function isInferred(block: Block, byDefault: boolean): boolean {
  if (block.realFile || block.lang === 'node-repl') return false;
  return 'infer' in block.attributes ? isMarked(block, 'infer') : byDefault && !isMarked(block, 'twoslash');
}
