import type { Unit } from '../../plan/types.js';
import type { CompilerWorkspace } from '../../workspace.js';
import type { CompilerEngine } from '../backend.js';
import type { CompilerFindings } from '../facts.js';
import { diagnosticsOf } from './diagnostics.js';
import { findingsOf, lacksSuggestion } from './findings.js';
import { sampleIn } from './sample.js';
import { createService } from './service.js';

/** TypeScript 5 and 6, through the language service. */
export function classicEngine(workspace: CompilerWorkspace): CompilerEngine {
  return {
    open(batch) {
      let service = createService(workspace, batch);
      service.getProgram();
      let isFresh = true;

      function check(unit: Unit): CompilerFindings {
        const sample = sampleIn(workspace, service, unit);
        // Errors come first: a question asked earlier can change where the checker reports a circularity.
        const diagnostics = diagnosticsOf(sample);
        if (!isFresh && unit.request.needsSuggestions !== false && lacksSuggestion(sample, diagnostics)) {
          // The checker has spent its suggestions. A new one serves this sample and those after it.
          service = createService(workspace, { ...batch, units: batch.units.slice(batch.units.indexOf(unit)) });
          isFresh = true;
          return check(unit);
        }
        isFresh = false;
        if (!unit.request.probes.some(({ kind }) => kind === 'completions')) return findingsOf(sample, diagnostics);
        // Completing an import path lists folders.
        const { value, snapshot } = workspace.trace(() => findingsOf(sample, diagnostics));
        unit.snapshots.push(snapshot);
        return value;
      }

      return { findings: (unit) => Promise.resolve(check(unit)) };
    },
  };
}
