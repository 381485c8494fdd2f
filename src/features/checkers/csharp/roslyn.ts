// Starts .NET's WebAssembly runtime with Roslyn in it. It replaces globals, so it needs a worker of its own.
import fs from 'node:fs';
import { register } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { distPath } from '../../../base/paths.js';
import { encode, type Field } from './protocol.js';

/** Sends a request to the program in `service`, and gives its reply. Only one may be under way. */
export type Roslyn = <Reply>(request: Record<string, Field>) => Promise<Reply>;

/** The part of the package's `dotnet.d.ts` that is used. */
interface HostBuilder {
  withConfig(config: object): HostBuilder;
  withModuleConfig(config: { out(line: string): void; err(line: string): void }): HostBuilder;
  create(): Promise<{
    getAssemblyExports(name: string): Promise<{ WasmSharp: { Core: { CompilationInterop: Interop } } }>;
  }>;
}

/** The part of its `CompilationInterop.d.ts` that is used. */
interface Interop {
  InitAsync(assemblyUrls: string[]): Promise<void>;
  CreateNewCompilation(code: string): string;
  RunAsync(compilation: string): Promise<string>;
}

/** The first has the usings of all. */
const SERVICE_FILES = ['Program', 'Protocol', 'Errors', 'QuickInfo', 'Completions'];
const SERVICE_REFERENCES = [
  'Microsoft.CodeAnalysis',
  'Microsoft.CodeAnalysis.CSharp',
  'System.Collections',
  'System.Collections.Immutable',
  'System.Console',
  'System.Linq',
  'System.Net.Http',
  'System.Private.CoreLib',
  'System.Private.Uri',
];
/** The program's only input is HTTP. No request leaves the worker: `fetch` is replaced, and answers them all. */
const ORIGIN = 'http://roslyn.invalid';
const REPLY_PREFIX = 'reply:';

/**
 * `directory` is that of `@wasmsharp/core`. Its main module loads code from a CDN and cannot give quick info, so this
 * starts the runtime itself, and has it compile and run a program that asks Roslyn's semantic model.
 */
export async function startRoslyn(directory: string): Promise<Roslyn> {
  const packageUrl = pathToFileURL(path.join(directory, '/')).href;
  register(pathToFileURL(distPath('features/checkers/csharp/import-hooks.js')), { data: packageUrl });

  let deliver: (request: Buffer) => void;
  const awaitRequest = (): Promise<Buffer> => new Promise((resolve) => (deliver = resolve));
  let nextRequest = awaitRequest();
  let onReply: (json: string) => void;

  globalThis.fetch = async (url) => {
    const name = path.posix.basename(String(url));
    const body = name === 'next-request' ? await nextRequest : fs.readFileSync(path.join(directory, name));
    return new Response(new Uint8Array(body));
  };
  // It logs the time of each step.
  console.log = console.info = console.debug = () => {};

  const { dotnet } = (await import(`${packageUrl}dotnet.js`)) as { dotnet: HostBuilder };
  const runtime = await dotnet
    .withConfig({ disableIntegrityCheck: true, applicationCulture: 'en-US' })
    .withModuleConfig({
      out() {},
      err: (line) => (line.startsWith(REPLY_PREFIX) ? onReply(line.slice(REPLY_PREFIX.length)) : console.error(line)),
    })
    .create();
  await runService((await runtime.getAssemblyExports('WasmSharp.Core')).WasmSharp.Core.CompilationInterop);

  return async <Reply>(request: Record<string, Field>) => {
    const json = await new Promise<string>((resolve) => {
      onReply = (line) => {
        nextRequest = awaitRequest();
        resolve(line);
      };
      deliver(encode(request));
    });
    const reply = JSON.parse(json) as Reply & { crash?: string };
    if (reply.crash !== undefined) throw new Error(reply.crash);
    return reply;
  };
}

async function runService(interop: Interop): Promise<void> {
  await interop.InitAsync(SERVICE_REFERENCES.map((name) => `${ORIGIN}/${name}.dll`));
  const sources = SERVICE_FILES.map((name) =>
    fs.readFileSync(distPath(`features/checkers/csharp/service/${name}.cs`), 'utf8'),
  );
  const { success, diagnostics, stdErr } = JSON.parse(
    await interop.RunAsync(interop.CreateNewCompilation(sources.join('\n'))),
  ) as { success: boolean; diagnostics: { severity: string; message: string }[]; stdErr: string | null };
  if (success && !stdErr) return;
  const errors = diagnostics.filter(({ severity }) => severity === 'Error').map(({ message }) => message);
  throw new Error(`This version of "@wasmsharp/core" cannot be used: ${stdErr || errors.join(' ')}`);
}
