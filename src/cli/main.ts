#!/usr/bin/env node
// Each command's code is imported only when it runs, so that the process starts fast.
import { constants } from 'node:os';
import { Argument, Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { UsageError } from '../base/problem.js';
import { printError, print, setColor } from './terminal/terminal.js';

const program = new Command('code-samples')
  .description('Compiles, runs and verifies the code samples in Markdown, MDX and AsciiDoc.')
  .option('-V, --version', 'show the versions of code-samples and TypeScript')
  .option('--color', 'colour the output, even in a pipe')
  .option('--no-color', 'never colour the output')
  .configureHelp({ showGlobalOptions: true })
  .showHelpAfterError('Add --help to see the usage.')
  .addHelpText('after', '\nExit codes: 0 passed, 1 failures, 2 bad usage or configuration.')
  .exitOverride()
  .hook('preAction', () => setColor(program.opts<{ color?: boolean }>().color));

/** A command that checks the documents under some paths. */
function projectCommand(name: string, description: string): Command {
  const command = program.command(name).description(description);
  return withProjectFlags(command.argument('[paths...]', 'documents or folders (default: this folder)'));
}

/** Adds the flags that `configFrom` reads. */
function withProjectFlags(command: Command): Command {
  return command
    .option('-c, --config <file>', 'the config file (default: code-samples.config.json or .mjs)')
    .option('--typescript <package>', 'the compiler, as a package name or a path')
    .option('--tsconfig <file>', 'the tsconfig for every sample')
    .option('-r, --replacements <folder>', 'files that replace the samples of the same id')
    .option('--infer', 'supply the imports and names that samples leave out')
    .option('--no-infer', 'check samples as written, whatever the config file says')
    .option('--api-drift', 'check what prose, tables and signatures say of the library')
    .option('--values', 'run samples whose comments claim values, and check them')
    .option('--evaldown', 'run every block of a document, with shared globals')
    .option('--comment-marker <word>', 'as --evaldown, with another word to start comments of flags')
    .option('--require <file>', 'as --evaldown, with a file that runs before each document', collect)
    .addOption(
      new Option('--capture <source>', 'as --evaldown, with what output blocks show').choices(['return', 'console']),
    )
    .addOption(new Option('--tsconfig-path <file>').hideHelp())
    .option('--strict', 'let warnings fail')
    .option('--workers <count>', 'the most compiler workers at once', positiveInteger)
    .option('--no-run', 'run no sample')
    .option('--no-cache', 'neither read nor write the cache')
    .addOption(new Option('--nocache').hideHelp());
}

const filterOption = new Option('-f, --filter <prefix>', 'only samples whose id or FILENAME-LINE starts with this');
const quietOption = new Option('-q, --quiet', 'leave warnings out of the text');
const allOption = new Option('--all', 'show every problem, however many there are, and possible errors');
const reporterOption = new Option(
  '--reporter <name[=file]>',
  'text, json, github, junit, sarif or literate-ts; repeat it for several',
).argParser(collect);

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function positiveInteger(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError('Give a whole number above 0.');
  return Number(value);
}

function percentage(value: string): number {
  const number = /^\d+(\.\d+)?%?$/.test(value) ? parseFloat(value) : NaN;
  if (!(number <= 100)) throw new InvalidArgumentError('Give a number from 0 to 100.');
  return number;
}

function exitWith(code: number): void {
  process.exitCode = code;
}

projectCommand('check', 'check every sample')
  .addOption(filterOption)
  .addOption(reporterOption)
  .addOption(quietOption)
  .addOption(allOption)
  .option('--baseline <file>', 'known failures, which do not fail')
  .option('--no-baseline', 'let known failures fail too')
  .option('--shard <i/n>', 'check one part of n, for `merge`')
  .option('--html', "add each sample's HTML to the JSON report")
  .option('--playground', "write every sample's playground URL to playground.json")
  .option('--alsologtostderr', "list every sample's status and id on stderr")
  .option('-w, --watch', 'check again whenever something changes')
  .action(async (paths, flags) => exitWith(await (await import('./commands/check.js')).check(paths, flags)));

withProjectFlags(program.command('explain'))
  .description('show one sample as it was compiled, and all that was guessed')
  .argument('<file:line>', 'any line of its block')
  .action(async (place, flags) => exitWith(await (await import('./commands/explain.js')).explain(place, flags)));

program
  .command('lsp')
  .description('serve an editor: problems as you type, hovers, completion and quick fixes')
  .requiredOption('--stdio', 'talk on stdin and stdout')
  .option('-c, --config <file>', "the config file, from each project's root")
  .option('--typescript <package>', 'the compiler, as a package name or a path')
  .option('--infer', 'supply the imports and names that samples leave out')
  .addOption(new Option('--clientProcessId <id>').hideHelp())
  .action(async (flags) => (await import('./commands/lsp.js')).lsp(flags));

program
  .command('rule')
  .description('explain a rule, with a failing and a fixed example')
  .argument('[name]', 'as a problem names it (default: list every rule)')
  .action(async (name) => (await import('./commands/rule.js')).rule(name));

projectCommand('update', 'write the true output, types and errors into the documents')
  .addOption(filterOption)
  .option('--dry-run', 'show a diff and write nothing')
  .option('--accept-errors', 'also mark new errors as expected')
  .option('--target-path <folder>', 'as --evaldown, and write the documents there, without their hidden blocks')
  .action(async (paths, flags) => {
    const command =
      flags.targetPath === undefined
        ? (await import('./commands/update.js')).update
        : (await import('./commands/write-evaluated.js')).writeEvaluated;
    exitWith(await command(paths, flags));
  });

projectCommand('fix', 'correct the misspelt names that can mean only one thing')
  .addOption(filterOption)
  .option('--dry-run', 'show a diff and write nothing')
  .action(async (paths, flags) => exitWith(await (await import('./commands/fix.js')).fix(paths, flags)));

projectCommand('render', 'write each document as a standalone HTML page')
  .option('-o, --out <folder>', 'where the pages go', 'code-samples-html')
  .action(async (paths, flags) => exitWith(await (await import('./commands/render.js')).render(paths, flags)));

projectCommand('baseline', "record today's failures, so that only new ones fail")
  .option('--baseline <file>', 'the file to write (default: code-samples.baseline.json)')
  .option('--prune', 'remove fixed failures and add none')
  .action(async (paths, flags) => exitWith(await (await import('./commands/baseline.js')).baseline(paths, flags)));

projectCommand('coverage', "list the library's exports that no passing sample uses")
  .option('--min <percent>', 'fail if samples use a smaller share of the exports', percentage)
  .option('--reporter <name[=file]>', 'text or json; repeat it for several', collect)
  .action(async (paths, flags) => exitWith(await (await import('./commands/coverage.js')).coverage(paths, flags)));

projectCommand('compare', 'list what another compiler would change')
  .requiredOption('--to <package>', 'the other compiler, as a package name or a path')
  .addOption(filterOption)
  .action(async (paths, flags) => exitWith(await (await import('./commands/compare.js')).compare(paths, flags)));

program
  .command('compile')
  .description("build one Markdown file from sources in documentary's notation, and verify it")
  .argument('[source]', 'a file or a folder', 'documentary')
  .option('-o, --output <file>', 'where to write the result (default: stdout)')
  .option('-t, --toc', 'give only the table of contents')
  .option('-r, --reverse', 'take the files of each folder in reverse order')
  .option('--h1', 'list level-1 headings in the table of contents')
  .option('-n, --namespace <name>', 'show the types of this namespace without it')
  .option('--strict', 'let warnings fail')
  .option('--check', 'write nothing, and fail if the output file is out of date')
  .option('-w, --watch', 'compile again whenever something changes')
  .option('--config <file>', 'the config file (default: code-samples.config.json or .mjs)')
  .option('-c, --no-cache', 'neither read nor write the cache')
  .option('-g, --generate [file]', 'put the types of a types.xml into the source, a script, as JSDoc')
  .addOption(
    new Option('-e, --extract <file>', "write the source's JSDoc types to a new types.xml").conflicts('generate'),
  )
  .action(async (source, flags) => {
    if (!flags.generate && !flags.extract)
      exitWith(await (await import('./commands/compile.js')).compile(source, flags));
    else exitWith(await (await import('./commands/typedefs.js')).convertTypedefs(source, flags));
  });

program
  .command('migrate')
  .description('turn the sections that another tool generates into regions')
  .addArgument(new Argument('<tool>').choices(['docsuper']))
  .option('--dry-run', 'show the change and write nothing')
  .action(async (_tool, flags) => exitWith(await (await import('./commands/migrate.js')).migrate(flags)));

program
  .command('template')
  .description('print a README of empty regions, for `update` to fill')
  .addArgument(new Argument('<layout>').choices(['mini', 'full']))
  .action(async (layout) => print((await import('../features/embeds/regions/templates.js')).template(layout)));

program
  .command('init')
  .description('try the docs, write the set-up that suits them, and check')
  .option('-y, --yes', 'do not ask before writing')
  .option('--dry-run', 'show the change and write nothing')
  .action(async (flags) => exitWith(await (await import('./commands/init.js')).init(flags)));

program
  .command('merge')
  .description('join the JSON reports of all shards into one report')
  .argument('<reports...>', 'files from `check --shard i/n --reporter json=FILE`')
  .addOption(reporterOption)
  .addOption(quietOption)
  .addOption(allOption)
  .action(async (files, flags) => exitWith(await (await import('./commands/merge.js')).merge(files, flags)));

/** Spells the two short flags of documentary that commander cannot declare. */
function withDocumentaryFlags(words: string[]): string[] {
  if (words.find((word) => !word.startsWith('-')) !== 'compile') return words;
  return words.map((word) => (word === '-h1' ? '--h1' : word === '-v' ? '--version' : word));
}

async function printVersions(): Promise<void> {
  const { ownVersion } = await import('../base/own-version.js');
  const { locateCompiler } = await import('../core/compilers/locate.js');
  const { loadConfig } = await import('../config/load.js');
  const { root, typescript } = await loadConfig(process.cwd());
  print(`code-samples ${ownVersion()}\nTypeScript ${locateCompiler(root, typescript).version}`);
}

// Exiting, unlike dying of the signal, runs the handlers that end child processes.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}
// A reader such as `head` may leave early. That does not change the verdict.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  const words = withDocumentaryFlags(process.argv.slice(2));
  const wantsVersion = words.some((word) => word === '--version' || word === '-V');
  await (wantsVersion ? printVersions() : program.parseAsync(words, { from: 'user' }));
} catch (error) {
  if (error instanceof UsageError) printError(error.message);
  else if (!(error instanceof CommanderError)) printError(`code-samples crashed. ${(error as Error).stack ?? error}`);
  exitWith(error instanceof CommanderError && error.exitCode === 0 ? 0 : 2);
}
