import path from 'node:path';

/** The code of the error that Node's permission model throws. */
export const ACCESS_DENIED = 'ERR_ACCESS_DENIED';

/**
 * The flags with which Node itself refuses writes outside a folder, the inspector, addons and WASI. Our loader needs a
 * thread and esbuild a process, so those two are left to `child/confine.ts`, as is the network.
 */
export function permissionFlags(folder: string): string[] {
  // It has been stable, under the shorter name, since Node 22.13.
  const isStable = process.allowedNodeEnvironmentFlags.has('--permission');
  return [
    isStable ? '--permission' : '--experimental-permission',
    '--allow-fs-read=*',
    `--allow-fs-write=${path.join(folder, '*')}`,
    '--allow-worker',
    '--allow-child-process',
  ];
}
