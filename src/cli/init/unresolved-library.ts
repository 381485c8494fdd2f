import { packageNameOf } from '../../base/packages.js';
import { UsageError, type Problem } from '../../base/problem.js';
import type { Config } from '../../config/schema.js';
import { findInputs } from '../../engine/inputs.js';
import type { EngineCheckOptions } from '../../engine/types.js';
import { withEngine } from '../shared/project.js';

const SPECIFIER = /(?<=\b(?:from\s*|require\(\s*)['"])[^'"\n]+/g;

/** The warnings that the library's types are not found. One sample is compiled for each package that the docs import. */
export async function libraryWarnings(given: Config): Promise<Problem[]> {
  const config: Config = { ...given, infer: given.infer || true, run: false };
  const inputs = await findInputs([], config).catch((error: unknown) => {
    // There may be no document yet.
    if (error instanceof UsageError) return [];
    throw error;
  });
  if (inputs.length === 0) return [];
  const seen = new Set<string>();
  const importsNewPackage: EngineCheckOptions['filter'] = ({ mayBeIncomplete, isSkipped, lines }) => {
    if (!mayBeIncomplete || isSkipped) return false;
    const before = seen.size;
    const specifiers = lines.flatMap(({ text }) => text.match(SPECIFIER) ?? []);
    for (const name of specifiers.flatMap((specifier) => packageNameOf(specifier) ?? [])) seen.add(name);
    return seen.size > before;
  };
  const { problems } = await withEngine(config, (engine) =>
    engine.check(inputs, { hovers: false, filter: importsNewPackage }),
  );
  return problems.filter(({ rule }) => rule === 'unresolved-library');
}
