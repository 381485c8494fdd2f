import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import type { Installation } from '../../locate.js';
import { causeIn, spawnCompiler, stopCompiler, type ProcessListener } from './command.js';

interface LspMessage {
  id?: number | string;
  method?: string;
  params?: { items?: unknown[] };
  result?: unknown;
  error?: { message: string };
}

const PREFERENCES = {
  disableAutomaticTypeAcquisition: true,
  includeCompletionsForModuleExports: false,
  // An editor shows unused and unreachable code as warnings, though `tsc` fails on them.
  reportStyleChecksAsWarnings: false,
};
const LOG_ONLY_ERRORS = 5;
const MAX_ERROR_OUTPUT = 10_000;

/**
 * TypeScript 7's language server. The framing is done here, in bulk: vscode-jsonrpc takes a turn of the event loop
 * for each message, which cost more than the server spent on thousands of hovers.
 */
export class Server {
  /** Why it no longer answers. */
  fault: Error | undefined;
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly pending = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  private readonly ready: Promise<void>;
  private lastId = 0;
  private outgoing = '';
  private incoming: Buffer = Buffer.alloc(0);
  private errorOutput = '';

  constructor(compiler: Installation, onProcess?: ProcessListener) {
    this.child = spawnCompiler(compiler, ['--lsp', '--stdio'], onProcess);
    this.child.stdout.on('data', (chunk: Buffer) => this.receive(chunk));
    this.child.stderr.on('data', (chunk: Buffer) => {
      if (this.errorOutput.length < MAX_ERROR_OUTPUT) this.errorOutput += chunk.toString();
    });
    this.child.stdin.on('error', () => {});
    this.child.on('error', (error) => this.die(`could not be started (${error.message})`));
    this.child.on('close', (code, signal) => this.die(`ended with ${signal ?? `code ${code}`}`));
    this.ready = this.call('initialize', {
      processId: process.pid,
      rootUri: null,
      initializationOptions: {
        disablePushDiagnostics: true,
        logVerbosity: LOG_ONLY_ERRORS,
        userPreferences: PREFERENCES,
      },
      capabilities: {
        general: { positionEncodings: ['utf-16'] },
        textDocument: {
          hover: { contentFormat: ['markdown'] },
          completion: { completionItem: { tagSupport: { valueSet: [1] } } },
        },
      },
    }).then(() => this.send({ method: 'initialized', params: {} }));
    this.ready.catch(() => {});
  }

  async request<T>(method: string, params: object): Promise<T> {
    await this.ready;
    return (await this.call(method, params)) as T;
  }

  close(): void {
    this.die('was closed');
    stopCompiler(this.child);
  }

  private call(method: string, params: object): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.fault) return reject(this.fault);
      this.pending.set(++this.lastId, { resolve, reject });
      this.send({ id: this.lastId, method, params });
    });
  }

  private send(message: object): void {
    const json = JSON.stringify({ jsonrpc: '2.0', ...message });
    if (!this.outgoing) {
      process.nextTick(() => {
        this.child.stdin.write(this.outgoing);
        this.outgoing = '';
      });
    }
    this.outgoing += `Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`;
  }

  private receive(chunk: Buffer): void {
    let data = this.incoming.length > 0 ? Buffer.concat([this.incoming, chunk]) : chunk;
    try {
      for (let headerEnd = data.indexOf('\r\n\r\n'); headerEnd >= 0; headerEnd = data.indexOf('\r\n\r\n')) {
        const end = headerEnd + 4 + Number(/Content-Length: (\d+)/i.exec(data.toString('latin1', 0, headerEnd))![1]);
        if (data.length < end) break;
        this.dispatch(JSON.parse(data.toString('utf8', headerEnd + 4, end)) as LspMessage);
        data = data.subarray(end);
      }
      this.incoming = data;
    } catch {
      this.die('sent something that is not the language server protocol');
      this.close();
    }
  }

  private dispatch({ id, method, params, result, error }: LspMessage): void {
    if (id === undefined) return;
    if (method !== undefined) return this.send({ id, result: params?.items?.map(() => PREFERENCES) ?? null });
    const waiting = this.pending.get(id as number);
    this.pending.delete(id as number);
    if (error) waiting?.reject(new Error(error.message));
    else waiting?.resolve(result);
  }

  private die(how: string): void {
    const said = causeIn(this.errorOutput);
    this.fault ??= new Error(`TypeScript's language server ${how}${said ? `: ${said}` : '.'}`);
    for (const { reject } of this.pending.values()) reject(this.fault);
    this.pending.clear();
  }
}
