// How to start a program so that each argument reaches it as written.
import path from 'node:path';

export interface Invocation {
  file: string;
  args: string[];
  windowsVerbatimArguments?: boolean;
}

export interface System {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
  cwd: string;
  isFile(file: string): boolean;
}

/** On Windows, `npm` and every package's command are batch files, which only cmd.exe can start. */
export function invocationOf(command: string, args: string[], system: System): Invocation {
  const file = system.platform === 'win32' ? findOnWindows(command, system) : undefined;
  if (!file || !/\.(cmd|bat)$/i.test(file)) return { file: file ?? command, args };
  if (args.some((arg) => /[\r\n]/.test(arg))) {
    throw new Error(`${command} is a batch file, which cannot take an argument with a line break. Remove the break.`);
  }
  const line = [file, ...args].map(quoteForBatch).join(' ');
  return {
    file: system.env.ComSpec ?? 'cmd.exe',
    // No AutoRun commands, extensions on for `%cd:~,%`, no `!name!` expansion, and only the outer quotes removed.
    args: ['/d', '/e:on', '/v:off', '/s', '/c', `"${line}"`],
    windowsVerbatimArguments: true,
  };
}

function findOnWindows(command: string, { env, cwd, isFile }: System): string | undefined {
  const extensions = (env.PATHEXT ?? '.COM;.EXE;.BAT;.CMD').split(';').filter(Boolean);
  // npm puts a shell script with no extension beside each batch file, so the bare name must not match.
  const hasExtension = extensions.some((extension) => command.toLowerCase().endsWith(extension.toLowerCase()));
  const names = hasExtension ? [command] : extensions.map((extension) => command + extension);
  const folders = /[/\\]/.test(command) ? [cwd] : [cwd, ...(env.PATH ?? '').replaceAll('"', '').split(';')];
  return folders.flatMap((folder) => names.map((name) => path.win32.resolve(cwd, folder, name))).find(isFile);
}

/**
 * Within quotes, cmd.exe acts only on `"` and `%`. A doubled quote keeps the text quoted, however often a batch file
 * passes it on. `%cd:~,%` expands to nothing, and keeps a `%` from pairing with the next one around a variable's name.
 */
function quoteForBatch(text: string): string {
  if (/^[\w./:@+-]+$/.test(text)) return text;
  const escaped = text
    .replace(/(\\+)(?="|$)/g, '$1$1')
    .replaceAll('"', '""')
    .replaceAll('%', '%%cd:~,%');
  return `"${escaped}"`;
}
