// Removes machine-specific paths from a run's output.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { distPath } from '../../base/paths.js';

/**
 * Makes a function that takes this checkout's and this run's paths out of a text, and our own stack frames. A path that
 * `code` spells out stays: in a checkout at /app, a sample's "/app/users" is the author's own text.
 */
export function pathScrubber(root: string, work: string, code: string): (text: string) => string {
  const spellings = (folder: string): string[] => [pathToFileURL(folder).href, folder];
  const patternOf = (spelling: string): RegExp =>
    new RegExp(`(?<![\\w./-])${spelling.replace(/[^\w/]/g, '\\$&')}(?![\\w-])`, 'g');
  const ours = spellings(distPath('core/run'));
  const replacements = Object.entries({ '<tmp>': work, '.': root })
    .filter(([, folder]) => path.dirname(folder) !== folder)
    .flatMap(([name, folder]) => spellings(folder).map((spelling) => ({ pattern: patternOf(spelling), name })))
    .filter(({ pattern }) => code.search(pattern) < 0);

  return (text) => {
    // An error's properties, or the next item of a list, start on the line of its last frame.
    const withoutOurFrames = text.replace(/\n +at .*?(?=( \{|,)?$)/gm, (frame) =>
      ours.some((folder) => frame.includes(folder)) ? '' : frame,
    );
    return replacements.reduce((result, { pattern, name }) => result.replace(pattern, name), withoutOurFrames);
  };
}
