import { spawn, spawnSync } from 'node:child_process';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { project } from './project.js';

export const bin = path.resolve('dist/cli/main.js');

export const run = (cwd: string, ...args: string[]) =>
  spawnSync(process.execPath, [bin, ...args], { cwd, encoding: 'utf8' });

/** The command, left running. It is killed when the test ends. */
export function start(cwd: string, args: string[], env: Record<string, string> = {}) {
  const child = spawn(process.execPath, [bin, ...args], { cwd, env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill('SIGKILL'));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const exitCode = new Promise((resolve) => child.on('close', resolve));
  return { child, exitCode, output: () => output };
}

/** A project whose compiler starts quickly. */
export const small = (files: Record<string, string | Uint8Array>) =>
  project({ 'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"] } }', ...files });
