// The entry point of a compiler thread.
import { parentPort, resourceLimits, workerData } from 'node:worker_threads';
import type { Snapshot } from '../../cache/fingerprint.js';
import { startApi } from '../backends/api/start.js';
import type { CompilerEngine } from '../backends/backend.js';
import { classicEngine } from '../backends/classic/engine.js';
import { NativeEngine } from '../backends/native/engine.js';
import { serverBackend } from '../backends/native/server-backend.js';
import type { CompileJob, Preload, WorkerMessage, WorkerSetup } from '../messages.js';
import { classicFrontend } from '../plan/classic-frontend.js';
import { CompilerWorkspace } from '../workspace.js';
import { preload, runJob, type JobListener } from './job.js';

/** A native compiler stays for the next job, which is often one edited sample. Its memory grows, so not beyond this. */
const MAX_SAMPLES_KEPT = 100;
/** One check sends several jobs in a row, and a new process would parse the libraries again for each. */
const MAX_SAMPLES_KEPT_IN_CHECK = 1000;
/** Milliseconds without a job after which the check is taken to be over. */
const IDLE_TIME = 3000;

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
/** How many samples the engine's processes have met. A number names a sample's files, so none may come twice. */
let samplesMet = 0;
let idleTimer: NodeJS.Timeout | undefined;
send({ type: 'loaded' });

// A rejection ends the worker, and the pool reports the crash.
parentPort!.on('message', (message: CompileJob | Preload) => {
  if ('requests' in message) void compile(message);
  else preload(workspace, engine, message, samplesMet++);
});

/** A classic compiler checks, or plans for a native one that has no API. */
function startClassic(): [CompilerWorkspace, CompilerEngine] {
  const own = new CompilerWorkspace(compiler, settings, classicFrontend);
  if (compiler.kind === 'classic') return [own, classicEngine(own)];
  return [own, new NativeEngine(own, serverBackend(own, onProcess), scratch, onProcess)];
}

async function compile({ requests, pass, cancelled }: CompileJob): Promise<void> {
  clearTimeout(idleTimer);
  if (pass !== lastPass && workspace.refresh()) resetEngine();
  lastPass = pass;
  const first = samplesMet;
  samplesMet += requests.length;

  engine.startJob?.(requests);
  const numbers = new Map<Snapshot, number>();
  const listener: JobListener = {
    isCancelled: () => Atomics.load(cancelled, 0) === 1,
    started: (number) => send({ type: 'started', number: number - first }),
    finished(number, facts, all) {
      const used = [...new Set(all)].filter((snapshot) => numbers.has(snapshot) || Object.keys(snapshot).length > 0);
      const newSnapshots = used.filter((snapshot) => !numbers.has(snapshot));
      for (const snapshot of newSnapshots) numbers.set(snapshot, numbers.size);
      send({
        type: 'finished',
        number: number - first,
        facts,
        newSnapshots,
        snapshots: used.map((snapshot) => numbers.get(snapshot)!),
      });
    },
  };
  await runJob(workspace, engine, requests, listener, first);
  send({ type: 'done' });
  if (samplesMet > MAX_SAMPLES_KEPT_IN_CHECK) resetEngine();
  else if (samplesMet > MAX_SAMPLES_KEPT) idleTimer = setTimeout(resetEngine, IDLE_TIME);
}

function resetEngine(): void {
  engine.reset?.();
  samplesMet = 0;
}
