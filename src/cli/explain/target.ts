// The FILE:LINE that `explain` is given, and the block that stands there.
import fs from 'node:fs';
import path from 'node:path';
import { relativeTo } from '../../base/paths.js';
import { UsageError } from '../../base/problem.js';
import { didYouMean } from '../../base/suggest.js';
import { isDirectory } from '../../core/documents/files/walk.js';
import type { Block } from '../../core/documents/types.js';
import type { Sample } from '../../core/samples/types.js';

export interface Target {
  /** Relative to the root, with forward slashes. */
  file: string;
  line: number;
}

/** A column may follow the line, so that a place can be pasted from a report. */
export function parseTarget(argument: string, root: string): Target {
  const [, given, line] = /^(.+?):([1-9]\d*)(?::\d+)?$/.exec(argument) ?? [];
  if (!given) {
    throw new UsageError(`"${argument}" is not a place. Write FILE:LINE, such as docs/index.md:12.`);
  }
  const file = path.resolve(root, given);
  if (!fs.existsSync(file) || isDirectory(file)) {
    const folder = path.dirname(file);
    const siblings = isDirectory(folder) && !isDirectory(file) ? fs.readdirSync(folder) : [];
    throw new UsageError(
      `There is no file "${given}".${didYouMean(path.basename(file), siblings) || ' Check the path.'}`,
    );
  }
  return { file: relativeTo(root, file), line: Number(line) };
}

/** Whether the target is one of a block's lines or delimiters. The code may be included from another file. */
export function isInBlock({ file, line }: Target, { place, lines }: Block): boolean {
  if (lines.some((each) => each.file === file && each.line === line)) return true;
  const lastLine = lines.findLast((each) => each.file === place.file)?.line ?? place.line;
  return place.file === file && place.line <= line && line <= lastLine + 1;
}

export function isInSample(target: Target, { file, block }: Pick<Sample, 'file' | 'block'>): boolean {
  // In another version of the site, a block's places start from that version's folder.
  return isInBlock(target, block) || (target.file === file && isInBlock({ ...target, file: block.start.file }, block));
}

/** `blocks` are all that were read, and `sampleLines` the first lines of the samples in the target's file. */
export function noSampleError(target: Target, blocks: Block[], sampleLines: number[]): UsageError {
  const place = `${target.file}:${target.line}`;
  const block = blocks.find((each) => isInBlock(target, each));
  if (block) {
    const remedy = /^(javascript|[cm]?jsx?)$/.test(block.lang)
      ? 'JavaScript is checked with `--infer`, if the "select" option is "all".'
      : 'Samples are the TypeScript and JSON blocks that the "select" option picks.';
    return new UsageError(`The ${block.lang || 'plain'} block at ${place} is not a sample. ${remedy}`);
  }
  const distance = (line: number): number => Math.abs(line - target.line);
  const [nearest] = sampleLines.toSorted((a, b) => distance(a) - distance(b));
  const remedy = nearest ? `The nearest is at ${target.file}:${nearest}.` : 'That file has none.';
  return new UsageError(`There is no sample at ${place}. ${remedy}`);
}
