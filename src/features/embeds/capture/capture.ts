// Runs a script or a shell command, and captures its output for a document.
import { distPath, relativeTo } from '../../../base/paths.js';
import { problem, type Place } from '../../../base/problem.js';
import { DocumentError } from '../../../core/documents/limits.js';
import type { ProcessResult } from '../../../core/run/summarize.js';
import { limitsOf } from '../../../core/run/limits.js';
import { numberOf, splitWords, valueOf, type Attributes } from '../shared/attributes.js';
import { directiveError, type EmbedWorkspace } from '../shared/workspace.js';
import { emulateTerminal } from './terminal.js';

export interface Capture {
  /** `fork`: a script and its arguments. `direct`: a program and its arguments. `shell`: one command line. */
  mode: 'fork' | 'direct' | 'shell';
  words: string[];
  stream: 'stdout' | 'stderr';
  /** Default: 0 for stdout, and any for stderr, where failing is often the point. */
  exitCode?: number;
  bypassesCache?: boolean;
  keepsColor?: boolean;
  /** Variables for the program, over those that `capture.env` hands down. */
  env?: Record<string, string>;
  /** How to expect an exit code, where the notation takes no attribute. */
  expecting?: (code: number) => string;
}

/** Reads `fork="SCRIPT ARGS"` or `shell="LINE"`, with `stderr`, `exit=N`, `nocache` and `env`. */
export function captureOf(attributes: Attributes, lang: string, place: Place): Capture {
  const [fork, shell] = [valueOf(attributes, 'fork', place), valueOf(attributes, 'shell', place)];
  if ((fork === undefined) === (shell === undefined)) {
    throw directiveError(place, 'A capture runs one thing. Give either fork="SCRIPT ARGUMENTS" or shell="COMMAND".');
  }
  return {
    mode: fork ? 'fork' : 'shell',
    words: fork ? splitWords(fork, place) : [shell!],
    stream: attributes.stderr ? 'stderr' : 'stdout',
    exitCode: numberOf(attributes, 'exit', place),
    bypassesCache: 'nocache' in attributes,
    keepsColor: lang === 'ansi',
    env: envOf(attributes, place),
  };
}

/** Reads `env="NAME=VALUE OTHER='TWO WORDS'"`. */
export function envOf(attributes: Attributes, place: Place): Record<string, string> {
  const pairs = splitWords(valueOf(attributes, 'env', place) ?? '', place).map((word) => {
    const [, name, value] = /^([A-Za-z_]\w*)=([^\0]*)$/.exec(word) ?? [];
    if (name) return [name, value!] as const;
    throw directiveError(place, `"${word}" sets no variable. Write env="NAME=VALUE", with a space between several.`);
  });
  return Object.fromEntries(pairs);
}

/** What a terminal would show, or `undefined` if the `run` option is false. */
export async function runCapture(
  capture: Capture,
  place: Place,
  workspace: EmbedWorkspace,
): Promise<string | undefined> {
  const { config, cache, folder } = workspace;
  const { mode, words } = capture;
  if (mode !== 'fork' && !config.capture?.shell) {
    throw directiveError(
      place,
      'Shell commands are off. Use fork= for a script, or set the option "capture.shell" to true.',
    );
  }
  const file = mode === 'fork' ? workspace.find(words[0] ?? '', place) : distPath('features/embeds/capture/command.js');
  const args = mode === 'fork' ? words.slice(1) : [mode, ...words];
  if (config.run === false) return undefined;

  const inherited = (config.capture?.env ?? []).filter((name) => process.env[name] !== undefined);
  const env = { ...Object.fromEntries(inherited.map((name) => [name, process.env[name]])), ...capture.env };
  const run = async () => (await import('../../../core/run/fork.js')).forkFile(file, args, config, folder, env);
  const key = [process.version, config.run, relativeTo(config.root, file), relativeTo(config.root, folder), args, env];
  const { value, reads } = await (capture.bypassesCache
    ? cache.remember('transient', key, async () => ({ ...(await run()), transient: true }))
    : cache.remember('capture', key, run));
  workspace.record(reads);
  throwIfFailed(capture, value, place, workspace);
  return emulateTerminal(value[capture.stream], capture.keepsColor ?? false);
}

function throwIfFailed(capture: Capture, ending: ProcessResult, place: Place, { config }: EmbedWorkspace): void {
  const name = `"${capture.words.join(' ')}"`;
  const limits = limitsOf(config);
  if (ending.outcome === 'timeout') {
    const message = `${name} did not end within ${limits.timeout} ms. Make it end, or raise "run.timeout".`;
    throw new DocumentError(problem('timeout', place, message));
  }
  if (ending.outcome === 'memory-limit' || ending.outcome === 'output-limit') {
    const [option, unit] =
      ending.outcome === 'memory-limit' ? (['memory', 'MB'] as const) : (['output', 'bytes'] as const);
    const message = `${name} passed its ${option} limit of ${limits[option]} ${unit}. Fix it, or raise "run.${option}".`;
    throw new DocumentError(problem('limit-exceeded', place, message));
  }
  // An uncaught exception is accepted only if the capture names its exit code.
  const acceptsAny = capture.stream === 'stderr' && ending.outcome !== 'threw' && ending.exitCode !== null;
  const expected = capture.exitCode ?? (acceptsAny ? ending.exitCode : 0);
  if (ending.exitCode === expected) return;
  const stderrExcerpt = emulateTerminal(ending.stderr, false).split('\n').slice(0, 12).join('\n');
  const found = ending.exitCode === null ? 'was killed' : `ended with exit code ${ending.exitCode}, not ${expected}`;
  const { expecting = (code) => `give it the attribute exit=${code}` } = capture;
  const remedy = `Fix it${ending.exitCode === null ? '' : `, or ${expecting(ending.exitCode)}`}.`;
  throw new DocumentError(
    problem('run-failed', place, [`${name} ${found}.`, stderrExcerpt, remedy].filter(Boolean).join('\n')),
  );
}
