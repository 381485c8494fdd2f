// Rules for names and modules that the compiler does not find.
import type { ReviewedError } from '../facts/error.js';
import { importsLibraryFromNowhere, ownerOfMissingSubpath } from '../facts/modules.js';
import { ts, type Rule } from './rule.js';

export const MODULE_RULES: Rule<ReviewedError>[] = [
  {
    id: 'assumed-name',
    verdict: 'dropped',
    description: 'Nothing declares the name, so it is `any`.',
    appliesTo: ({ isUnknownName }) => isUnknownName,
    example: ts('display.show(100);'),
    counterExample: ts('new Kettle().boil(1);'),
  },
  {
    id: 'unknown-entry-point',
    verdict: 'error',
    description: 'The library has no such subpath, or its `exports` hide it.',
    appliesTo: (error) => ownerOfMissingSubpath(error) === 'library',
    example: ts("import { descale } from 'kettle/care';"),
    counterExample: ts("import { descale } from 'not-installed/care';"),
  },
  {
    id: 'unknown-subpath',
    verdict: 'possible',
    description: 'Another installed package has no such subpath. The docs may be for another version of it.',
    appliesTo: (error) => ownerOfMissingSubpath(error) === 'installed',
    example: ts("import { lid } from 'teacup/lid';"),
    counterExample: ts("import { lid } from 'not-installed/lid';"),
  },
  {
    id: 'export-from-nowhere',
    verdict: 'error',
    description:
      "All that an import takes is the library's, and its module is a placeholder, the library's source, or a subpath without the package.",
    appliesTo: importsLibraryFromNowhere,
    example: ts("import { useTeapot } from 'TODO';"),
    counterExample: ts("import { useTeapot, useSaucer } from './my-hooks';"),
  },
  {
    id: 'assumed-reexport',
    verdict: 'dropped',
    description: 'The module re-exports a package that is not installed, which may well have the name.',
    appliesTo: ({ location }) => location.diagnostic.missingReexport !== undefined,
    example: ts("import { tray } from 'teaset';"),
    counterExample: ts("import { tray } from 'teacup';"),
  },
  {
    id: 'assumed-module',
    verdict: 'dropped',
    description: 'The module is not there or has no types, so all that comes from it is `any`.',
    appliesTo: ({ unknownModule }) => unknownModule !== undefined,
    example: ts("import { menu } from './menu';"),
    counterExample: ts("import { brew } from 'kettle';"),
  },
];
