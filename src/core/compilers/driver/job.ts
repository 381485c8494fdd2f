// Checks one worker's share of the samples.
import v8 from 'node:v8';
import { messageOf } from '../../../base/problem.js';
import type { Snapshot } from '../../cache/fingerprint.js';
import type { CompilerEngine, Session } from '../backends/backend.js';
import { mentionsOtherSamples, toFacts, type CompilerFindings } from '../backends/facts.js';
import { crashFacts, failedFacts } from '../failures.js';
import type { Preload } from '../messages.js';
import { planBatches, soloBatch, toUnit } from '../plan/plan.js';
import type { Batch, Unit } from '../plan/types.js';
import type { CompileFacts, CompileRequest } from '../types.js';
import type { CompilerWorkspace } from '../workspace.js';

export interface JobListener {
  /** Work on one sample begins, and with it its time limit. Loading libraries comes before. */
  started(number: number): void;
  finished(number: number, facts: CompileFacts, snapshots: Snapshot[]): void;
  isCancelled?(): boolean;
}

/** "Excessively deep", "too complex" and similar. The checker reports each once, then caches the failed type. */
const TOO_COMPLEX_CODES = [2321, 2589, 2590, 2799, 2800, 2859, 2563];

/** A checker keeps every type that it has met, so it is replaced when the heap is this full. */
const MAX_HEAP_FRACTION = 0.5;

/** Compiles requests, in shared programs wherever that changes nothing. Their numbers start at `firstNumber`. */
export async function runJob(
  workspace: CompilerWorkspace,
  engine: CompilerEngine,
  requests: CompileRequest[],
  listener: JobListener,
  firstNumber = 0,
): Promise<void> {
  const units = requests.map((request, index) => toUnit(workspace, request, firstNumber + index));
  for (const { number, options, snapshots } of units) {
    if (options.failure) listener.finished(number, failedFacts(options.failure), snapshots);
  }

  const finish = (unit: Unit, findings: CompilerFindings): void =>
    listener.finished(unit.number, toFacts(workspace.root, unit, findings), unit.snapshots);

  async function checkAlone(batch: Batch): Promise<void> {
    const unit = batch.units[0]!;
    try {
      const session = engine.open(batch);
      listener.started(unit.number);
      finish(unit, (await session.findings(unit))!);
    } catch (error) {
      listener.finished(unit.number, crashFacts(messageOf(error)), unit.snapshots);
    }
  }

  async function checkTogether(batch: Batch): Promise<void> {
    let session: Session | undefined;
    for (const [index, unit] of batch.units.entries()) {
      if (listener.isCancelled?.()) return;
      const isFirst = !session;
      session ??= engine.open({ ...batch, units: batch.units.slice(index) });
      listener.started(unit.number);
      const result = await checkInSession(session, unit);
      if (result.kind === 'crashed' || (!isFirst && isHeapFull())) session = undefined;
      if (result.kind === 'ok') finish(unit, result.findings);
      else await checkAlone(soloBatch(workspace, unit));
    }
  }

  // While TypeScript 7's language server loads for the samples that have questions, its API checks the others.
  const hasProbes = ({ request }: Unit): number => Math.sign(request.probes.length);
  const usable = units.filter((unit) => !unit.options.failure).sort((a, b) => hasProbes(a) - hasProbes(b));
  for (const batch of planBatches(workspace, usable)) {
    if (listener.isCancelled?.()) return;
    if (batch.units.length > 1) {
      await checkTogether(batch);
    } else {
      await checkAlone(batch);
    }
  }
}

/** Opens the program of an empty sample, which leaves its libraries parsed. */
export function preload(workspace: CompilerWorkspace, engine: CompilerEngine, wanted: Preload, number: number): void {
  const request: CompileRequest = {
    ...wanted,
    files: [{ name: 'index.ts', text: '', hovers: [] }],
    compilerOptions: {},
    flags: [],
    forceModule: true,
    probes: [],
    emit: false,
    declarations: false,
  };
  try {
    const unit = toUnit(workspace, request, number);
    if (unit.options.failure) return;
    const batch = soloBatch(workspace, unit);
    // A native compiler's API has parsed them to plan the batch.
    if (workspace.compiler.kind === 'classic') engine.open(batch);
  } catch {
    // A sample that meets the same fault reports it.
  }
}

/**
 * How checking a sample in a shared program went.
 * - `recheckAlone`: the other samples may have affected the findings.
 * - `crashed`: the checker threw or gave up on a type, so it cannot be trusted with later samples either.
 */
type SharedCheck = { kind: 'ok'; findings: CompilerFindings } | { kind: 'recheckAlone' } | { kind: 'crashed' };

async function checkInSession(session: Session, unit: Unit): Promise<SharedCheck> {
  let findings: CompilerFindings | null;
  try {
    findings = await session.findings(unit);
  } catch {
    return { kind: 'crashed' };
  }
  if (findings?.diagnostics.some(({ code }) => TOO_COMPLEX_CODES.includes(code))) return { kind: 'crashed' };
  return findings && !mentionsOtherSamples(unit, findings) ? { kind: 'ok', findings } : { kind: 'recheckAlone' };
}

function isHeapFull(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
  return used > limit * MAX_HEAP_FRACTION;
}
