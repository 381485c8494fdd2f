import fs from 'node:fs';
import path from 'node:path';
import { toPosix } from '../../../../base/paths.js';
import { soloBatch } from '../../plan/plan.js';
import type { Batch, Unit } from '../../plan/types.js';
import type { CompilerWorkspace } from '../../workspace.js';
import type { CompilerEngine, Session } from '../backend.js';
import { emit } from '../classic/findings.js';
import { answer } from '../classic/probes.js';
import { sampleIn, type SampleInProgram } from '../classic/sample.js';
import { createService } from '../classic/service.js';
import type { CompilerFindings } from '../facts.js';
import type { ProcessListener } from './command.js';
import { emitAll } from './emit.js';
import { findingsOf } from './findings.js';
import { Mirror } from './mirror.js';
import type { NativeProject } from './project.js';
import { Server } from './server.js';
import { TypesApi } from './types-api.js';

/** The server keeps every project that it has opened, so it is replaced after this many. */
const MAX_PROJECTS_PER_SERVER = 32;
/** How many samples are asked about ahead of the one awaited, so that neither side waits for the other. */
const PREFETCHED_SAMPLES = 24;

/** TypeScript 7, through its language server. A server lasts for one job at most, so it never sees a file change. */
export class NativeEngine implements CompilerEngine {
  private current: { server: Server; types: TypesApi; projects: number } | undefined;
  private mirrors = 0;

  constructor(
    private readonly workspace: CompilerWorkspace,
    private readonly scratch: string,
    private readonly onProcess: ProcessListener,
  ) {}

  open(batch: Batch): Session {
    const started = new Map<Unit, Promise<CompilerFindings>>();
    let project: NativeProject | undefined;
    return {
      findings: async (unit) => {
        project ??= this.openProject(batch);
        const index = batch.units.indexOf(unit);
        for (const next of batch.units.slice(index, index + PREFETCHED_SAMPLES).filter((each) => !started.has(each))) {
          started.set(next, findingsOf(project, next));
          started.get(next)!.catch(() => {});
        }
        return started.get(unit)!;
      },
    };
  }

  endJob(): void {
    this.stopServer();
    fs.rmSync(this.scratch, { recursive: true, force: true });
  }

  private stopServer(): void {
    this.current?.server.close();
    this.current = undefined;
  }

  private openProject(batch: Batch): NativeProject {
    const { workspace } = this;
    if (this.current?.server.fault || this.current?.projects === MAX_PROJECTS_PER_SERVER) this.stopServer();
    if (!this.current) {
      const server = new Server(workspace.compiler, this.onProcess);
      this.current = { server, types: new TypesApi(workspace.compiler, server), projects: 0 };
    }
    this.current.projects++;
    fs.mkdirSync(this.scratch, { recursive: true, mode: 0o700 });
    const mirror = new Mirror(
      toPosix(path.join(fs.realpathSync(this.scratch), `p${this.mirrors++}`)),
      workspace,
      batch,
    );

    const inClassic = (unit: Unit, options = unit.options.options): SampleInProgram => {
      const alone = soloBatch(workspace, { ...unit, options: { ...unit.options, options } });
      return sampleIn(workspace, createService(workspace, alone), alone.units[0]!);
    };
    const emitsHere = ({ request, options }: Unit): boolean => request.emit && !options.classicEmit;
    let outputs: ReturnType<typeof emitAll> | undefined;
    return {
      workspace,
      mirror,
      server: this.current.server,
      types: this.current.types,
      declaring: new Map(),
      askClassic: (unit, probe) => answer(inClassic(unit), probe),
      emit: async (unit) => {
        if (!emitsHere(unit)) return emit(inClassic(unit, unit.options.classicEmit));
        outputs ??= emitAll(workspace.compiler, mirror, batch.units.filter(emitsHere), this.onProcess);
        return (await outputs)(unit, path.posix.join(workspace.root, unit.request.directory));
      },
    };
  }
}
