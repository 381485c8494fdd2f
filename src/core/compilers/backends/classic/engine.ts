import type { Snapshot } from '../../../cache/fingerprint.js';
import type { CompilerWorkspace } from '../../workspace.js';
import type { CompilerEngine } from '../backend.js';
import { findingsOf, lacksSuggestion } from './findings.js';
import { sampleIn } from './sample.js';
import { createService } from './service.js';

/** TypeScript 5 and 6, through the language service. */
export function classicEngine(workspace: CompilerWorkspace): CompilerEngine {
  return {
    open(batch) {
      const service = createService(workspace, batch);
      service.getProgram();
      return {
        async findings(unit) {
          const sample = sampleIn(workspace, service, unit);
          // Completing an import path lists folders.
          const snapshot: Snapshot = {};
          const asksForPaths = unit.request.probes.some(({ kind }) => kind === 'completions');
          const findings = asksForPaths
            ? workspace.disk.record(snapshot, () => findingsOf(sample))
            : findingsOf(sample);
          unit.snapshots.push(snapshot);
          const isExact = batch.units.length === 1 || unit.request.needsSuggestions === false;
          return !isExact && lacksSuggestion(sample, findings.diagnostics) ? null : findings;
        },
      };
    },
  };
}
