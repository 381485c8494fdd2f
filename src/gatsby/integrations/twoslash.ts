import path from 'node:path';
import { twoslasher, type TwoSlashReturn } from '@typescript/twoslash';
import ts from 'typescript';
import type { Block } from '../../core/documents/types.js';
import type { SampleNode } from '../nodes/types.js';

const TAGS = ['log', 'warn', 'error', 'annotate'];

/** What @typescript/twoslash makes of a block. It gets our compiler, as the site's may have no classic API. */
export function twoslashOf(sample: SampleNode, block: Block, root: string): TwoSlashReturn | null {
  try {
    return twoslasher(block.lines.map((line) => line.text).join('\n'), sample.lang, {
      tsModule: ts,
      tsLibDirectory: path.dirname(ts.getDefaultLibFilePath({})),
      vfsRoot: path.dirname(path.resolve(root, sample.file)),
      defaultCompilerOptions: { ignoreDeprecations: '6.0' },
      // The gate judges errors; a template still needs the result.
      defaultOptions: { noErrorValidation: true },
      customTags: TAGS,
    });
  } catch {
    // It throws on languages and flags that it does not know.
    return null;
  }
}
