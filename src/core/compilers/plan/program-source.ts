import { isCode } from '../../../base/paths.js';
import type { ProgramSource } from '../frontend.js';
import type { Batch } from './types.js';

export function programSourceOf({ units, options, currentDirectory, ambientFiles }: Batch): ProgramSource {
  const virtualFiles = units
    .filter(({ layout }) => layout.kind !== 'real')
    .flatMap(({ layout, request }) => layout.paths.map((file, index) => [file, request.files[index]!.text] as const));
  return {
    rootNames: [...new Set([...ambientFiles, ...units.flatMap(({ layout }) => layout.paths.filter(isCode))])],
    virtualFiles: new Map(virtualFiles),
    shadowsRealFiles: units.some(({ layout }) => layout.kind === 'in-place'),
    options,
    currentDirectory,
    showsDocs: units.some(({ request }) => !request.isForVerdict),
  };
}
