// The entry point of a compiler thread.
import { parentPort, resourceLimits, workerData } from 'node:worker_threads';
import type { Snapshot } from '../../cache/fingerprint.js';
import { startApi } from '../backends/api/start.js';
import type { CompilerEngine } from '../backends/backend.js';
import { classicEngine } from '../backends/classic/engine.js';
import { NativeEngine } from '../backends/native/engine.js';
import { serverBackend } from '../backends/native/server-backend.js';
import type { CompileJob, WorkerMessage, WorkerSetup } from '../messages.js';
import { classicFrontend } from '../plan/classic-frontend.js';
import { CompilerWorkspace } from '../workspace.js';
import { runJob } from './job.js';

const { compiler, settings, scratch } = workerData as WorkerSetup & { scratch: string };
const send = (message: WorkerMessage): void => parentPort!.postMessage(message);
const onProcess = (pid: number, isRunning: boolean): void => send({ type: 'process', pid, isRunning });
// The native compiler is written in Go, which by default spends a third of a short run collecting garbage.
// A thread has its own copy of the environment, so only the compiler's processes get these.
process.env.GOGC ??= '400';
process.env.GOMEMLIMIT ??= `${Math.max(resourceLimits.maxOldGenerationSizeMb ?? 0, 2048)}MiB`;

const [workspace, engine] = compiler.hasApi
  ? await startApi({ compiler, settings }, scratch, onProcess)
  : startClassic();
let lastPass: number | undefined;
send({ type: 'loaded' });

// A rejection ends the worker, and the pool reports the crash.
parentPort!.on('message', (job: CompileJob) => void compile(job));

/** A classic compiler checks, or plans for a native one that has no API. */
function startClassic(): [CompilerWorkspace, CompilerEngine] {
  const own = new CompilerWorkspace(compiler, settings, classicFrontend);
  if (compiler.kind === 'classic') return [own, classicEngine(own)];
  return [own, new NativeEngine(own, serverBackend(own, onProcess), scratch, onProcess)];
}

async function compile({ requests, pass }: CompileJob): Promise<void> {
  if (pass !== lastPass) workspace.refresh();
  lastPass = pass;

  engine.startJob?.(requests);
  const numbers = new Map<Snapshot, number>();
  await runJob(workspace, engine, requests, {
    started: (number) => send({ type: 'started', number }),
    finished(number, facts, all) {
      const used = [...new Set(all)].filter((snapshot) => numbers.has(snapshot) || Object.keys(snapshot).length > 0);
      const newSnapshots = used.filter((snapshot) => !numbers.has(snapshot));
      for (const snapshot of newSnapshots) numbers.set(snapshot, numbers.size);
      send({
        type: 'finished',
        number,
        facts,
        newSnapshots,
        snapshots: used.map((snapshot) => numbers.get(snapshot)!),
      });
    },
  });
  send({ type: 'done' });
  engine.endJob?.();
}
