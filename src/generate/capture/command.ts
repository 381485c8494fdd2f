// Runs a command inside the runner's child process, so that the same limits hold. `shell LINE` or `direct FILE ARGS...`
import { spawnSync } from 'node:child_process';

const [mode, command = '', ...args] = process.argv.slice(2);
const { status, error } = spawnSync(command, args, { shell: mode === 'shell', stdio: 'inherit' });
if (error) throw error;
process.exitCode = status ?? 1;
