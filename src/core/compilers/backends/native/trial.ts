// A trial of a native compiler on one line, so that one that cannot be driven fails once, and not for every sample.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { messageOf } from '../../../../base/problem.js';
import type { Installation } from '../../locate.js';
import type { StartFailure } from '../../messages.js';
import { Server } from './server.js';

const TIME_LIMIT = 10_000;
const TICK = 100;
const FILES = {
  'tsconfig.json': JSON.stringify({ compilerOptions: { lib: ['es5'], types: [] }, files: ['trial.ts'] }),
  'trial.ts': 'export const trial: string = 1;',
};
const NOT_ASSIGNABLE = 2322;

/** Resolves with `undefined` if the compiler's server starts and finds the line's error. */
export async function tryNative(compiler: Installation, timeLimit = TIME_LIMIT): Promise<StartFailure | undefined> {
  let folder: string | undefined;
  let server: Server | undefined;
  let timer: NodeJS.Timeout | undefined;
  const cleanUp = (): void => {
    process.off('exit', cleanUp);
    clearInterval(timer);
    server?.close();
    if (folder) fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  };
  process.on('exit', cleanUp);

  try {
    folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'code-samples-')));
    for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(path.join(folder, name), text);
    server = new Server(compiler);
    const report = await Promise.race([
      server.request<{ items?: { code?: unknown }[] } | null>('textDocument/diagnostic', {
        textDocument: { uri: pathToFileURL(path.join(folder, 'trial.ts')).href },
      }),
      new Promise<'timeout'>((resolve) => {
        // Counting ticks leaves out the time in which this thread was too busy to hear the server.
        let waited = 0;
        timer = setInterval(() => (waited += TICK) >= timeLimit && resolve('timeout'), TICK);
      }),
    ]);
    if (report === 'timeout')
      return { cause: `Its language server had not answered after ${timeLimit / 1000} s.`, isTimeout: true };
    if (report?.items?.some(({ code }) => code === NOT_ASSIGNABLE)) return undefined;
    return { cause: 'Its language server did not report the error in a test file.' };
  } catch (error) {
    return { cause: messageOf(error) };
  } finally {
    cleanUp();
  }
}
