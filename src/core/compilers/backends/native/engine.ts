import fs from 'node:fs';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { toPosix } from '../../../../base/paths.js';
import type { Batch, Unit } from '../../plan/types.js';
import type { CompileRequest } from '../../types.js';
import type { CompilerWorkspace } from '../../workspace.js';
import type { CompilerEngine, Session } from '../backend.js';
import type { NativeBackend } from './checker.js';
import type { ProcessListener } from './command.js';
import { askEditor, isForEditor, showsQuickInfo, type EditorFindings } from './editor.js';
import { findingsOf } from './findings.js';
import { Mirror } from './mirror.js';
import type { NativeProject } from './project.js';
import { Server } from './server.js';
import { TypesApi } from './types-api.js';

/** The server keeps every project that it has opened, so it is replaced after this many. */
const MAX_PROJECTS_PER_SERVER = 32;
/** How many samples' quick info is asked for ahead of the one awaited, so that neither side waits for the other. */
const PREFETCHED_SAMPLES = 24;

/**
 * TypeScript 7: a backend that checks, and the language server for quick info. The worker resets it when a file
 * has changed, so their processes never see that.
 */
export class NativeEngine implements CompilerEngine {
  private current: { server: Server; types: TypesApi; projects: number } | undefined;
  private mirrors = 0;

  constructor(
    private readonly workspace: CompilerWorkspace,
    private readonly backend: NativeBackend,
    private readonly scratch: string,
    private readonly onProcess: ProcessListener,
  ) {}

  /** The server starts up while the job is planned. */
  startJob(requests: CompileRequest[]): void {
    if (requests.some(showsQuickInfo)) this.runningServer();
  }

  open(batch: Batch): Session {
    const { workspace, backend } = this;
    const inServer = batch.units.filter(
      ({ request }) => backend.usesServer || showsQuickInfo(request) || request.probes.some(isForEditor),
    );
    let opened: NativeProject | undefined;
    const project = (): NativeProject => (opened ??= this.openProject({ ...batch, units: inServer }));
    const checker = backend.open(batch, project);

    const asked = new Map<Unit, Promise<EditorFindings>>();
    const ask = (unit: Unit): Promise<EditorFindings> => {
      if (!asked.has(unit)) asked.set(unit, askEditor(project, checker, unit));
      return asked.get(unit)!;
    };
    let ahead = batch.units.filter(({ request }) => showsQuickInfo(request));
    return {
      async findings(unit) {
        try {
          for (const next of [unit, ...ahead.slice(0, PREFETCHED_SAMPLES)]) ask(next).catch(() => {});
          ahead = ahead.filter((next) => next !== unit);
          // The API blocks this thread, so the questions must be on their way first.
          if (opened) await setImmediate();
          return await findingsOf(workspace, checker, unit, ask(unit));
        } catch (error) {
          // Its process may have died.
          backend.close?.();
          throw error;
        }
      },
    };
  }

  reset(): void {
    this.stopServer();
    this.backend.close?.();
    fs.rmSync(this.scratch, { recursive: true, force: true });
  }

  private stopServer(): void {
    this.current?.server.close();
    this.current = undefined;
  }

  private runningServer(): NonNullable<NativeEngine['current']> {
    const { compiler } = this.workspace;
    if (this.current?.server.fault || this.current?.projects === MAX_PROJECTS_PER_SERVER) this.stopServer();
    if (!this.current) {
      const server = new Server({ ...compiler, executable: this.backend.executable }, this.onProcess);
      this.current = { server, types: new TypesApi(compiler, server), projects: 0 };
    }
    return this.current;
  }

  private openProject(batch: Batch): NativeProject {
    const { workspace } = this;
    const running = this.runningServer();
    running.projects++;
    fs.mkdirSync(this.scratch, { recursive: true, mode: 0o700 });
    const directory = toPosix(path.join(fs.realpathSync(this.scratch), `p${this.mirrors++}`));
    const mirror = new Mirror(directory, workspace, batch);
    return { workspace, mirror, server: running.server, types: running.types, declaring: new Map() };
  }
}
