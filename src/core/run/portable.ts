// Removes machine-specific paths from a run's output.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { distPath } from '../../base/paths.js';

/** Makes a function that takes this checkout's and this run's paths out of a text, and our own stack frames. */
export function pathScrubber(root: string, work: string): (text: string) => string {
  const spellings = (folder: string): string[] => [pathToFileURL(folder).href, folder];
  const ours = spellings(distPath('core/run'));
  const names = [
    [work, '<tmp>'],
    [root, '.'],
  ].filter(([folder]) => path.dirname(folder!) !== folder) as [string, string][];

  return (text) => {
    // An error's properties, or the next item of a list, start on the line of its last frame.
    let result = text.replace(/\n +at .*?(?=( \{|,)?$)/gm, (frame) =>
      ours.some((folder) => frame.includes(folder)) ? '' : frame,
    );
    for (const [folder, name] of names) {
      for (const spelling of spellings(folder)) {
        const escaped = spelling.replace(/[^\w/]/g, '\\$&');
        result = result.replace(new RegExp(`(?<![\\w./-])${escaped}(?![\\w-])`, 'g'), name);
      }
    }
    return result;
  };
}
