// Says why each module that inference took as `any` did not resolve.
import { classifyImport, packageStatesIn, type MissingModule } from '../base/import-faults.js';
import type { SampleResult } from '../core/checks/types.js';

/** Sets `unresolved` on the samples that have such modules. */
export function addUnresolvedModules(samples: SampleResult[], root: string): void {
  const statesFor = packageStatesIn(root);
  for (const sample of samples) {
    const modules = (sample.inference?.unresolved ?? []).map(({ specifier, isUntyped }): MissingModule =>
      isUntyped ? { name: specifier, reason: 'untyped' } : classifyImport(specifier, statesFor(sample.file)),
    );
    const distinct = [...new Map(modules.map((each) => [each.name, each])).values()];
    if (distinct.length > 0) sample.unresolved = distinct.map((each) => ({ ...each, isLibrary: false }));
  }
}
