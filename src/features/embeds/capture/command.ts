// Runs a command inside the runner's child process, so that the same limits hold. `shell LINE` or `direct FILE ARGS...`
import { spawnSync } from 'node:child_process';
import { isFile } from '../../../core/run/child/lookups.js';
import { invocationOf, type Invocation } from './invocation.js';

const [mode, command = '', ...words] = process.argv.slice(2);
const shell = mode === 'shell';
const system = { platform: process.platform, env: process.env, cwd: process.cwd(), isFile };
const { file, args, ...options }: Invocation = shell
  ? { file: command, args: [] }
  : invocationOf(command, words, system);
const { status, error } = spawnSync(file, args, { ...options, shell, stdio: 'inherit', windowsHide: true });
if (error) throw error;
process.exitCode = status ?? 1;
