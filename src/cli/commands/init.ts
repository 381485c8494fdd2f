// The first five minutes: try the docs, write the set-up that suits them, check them, and offer a baseline.
import fs from 'node:fs';
import { findConfigFile } from '../../config/load.js';
import type { Config, Options } from '../../config/schema.js';
import { walk } from '../../core/documents/files/walk.js';
import { hasOtherExamples } from '../../engine/inputs.js';
import { formatProblems } from '../../output/reporters/problems.js';
import { chooseApiDrift } from '../init/api-drift.js';
import { baselineOffer } from '../init/baseline-offer.js';
import { applyChange, type FileChange } from '../init/change.js';
import { chooseChecking, type Choice } from '../init/choice.js';
import { configChange, isConfigured } from '../init/config-file.js';
import { confirm } from '../init/confirm.js';
import { firstCheck } from '../init/first-check.js';
import { addPlugin, findGatsbyConfig } from '../init/gatsby-config.js';
import { surveyRepository, type RepositoryChoice } from '../init/repository.js';
import { chooseLook, PRISM_NOTICE, readSiteSources } from '../init/site-look.js';
import { surveyDocs } from '../init/trial.js';
import { libraryWarnings } from '../init/unresolved-library.js';
import { describeValueClaims } from '../init/value-claims.js';
import { configFrom, DEFAULT_BASELINE } from '../shared/project.js';
import { printDiff } from '../terminal/diff.js';
import { printNotice, print, styleOf } from '../terminal/terminal.js';
import { baseline } from './baseline.js';

export async function init(flags: { yes?: boolean; dryRun?: boolean }): Promise<number> {
  const canAsk = !flags.yes && process.stdin.isTTY;
  const loaded = await configFrom({ cache: !flags.dryRun });
  const warnings = await libraryWarnings(loaded);
  if (warnings.length > 0) print(`${formatProblems(warnings, styleOf(process.stdout))}\n`);
  const repository = await chooseForRepository(loaded);
  for (const reason of repository.reasons) print(`${reason}\n`);
  const look = await optionsForLook(canAsk && !flags.dryRun);
  // Without the site's folder of embeds, the trial would miss the samples that are embedded.
  const given = { ...loaded, embed: look.embed ?? loaded.embed, exclude: repository.options.exclude ?? loaded.exclude };
  const choice = await choose(given);
  if (choice.reason) print(`${choice.reason}\n`);
  const drift = await chooseApiDrift(given);
  if (drift.reason) print(`${drift.reason}\n`);

  const claims = await describeValueClaims({ ...given, select: choice.options.select ?? given.select });
  if (claims) print(`${claims}\n`);

  const changes = await changesFor({ ...choice.options, ...drift.options, ...repository.options, ...look });
  for (const { file, before, after } of changes) printDiff(file, before, after);
  if (changes.length === 0) print('There is nothing to change.');
  if (flags.dryRun) return 0;
  for (const change of changes) {
    if (canAsk && !(await confirm(`Write ${change.file}?`))) return 0;
    await applyChange(change);
  }

  if (walk(process.cwd(), process.cwd(), true).length === 0 && !hasOtherExamples(given)) {
    printNotice('There is no document to check yet. Write one, such as docs/index.md, and run `code-samples check`.');
    return 0;
  }
  print('');
  // The choice holds for this run even where the config file could not be edited.
  const projectFlags = {
    ...(choice.options.infer && { infer: true }),
    ...(drift.options.apiDrift && { apiDrift: true }),
  };
  const config = await configFrom(projectFlags);
  const { exitCode, failures } = await firstCheck(config);

  const offer = baselineOffer(config, failures);
  if (!offer) return exitCode;
  if (canAsk && (await confirm(offer.question))) {
    // The command finds the file by itself, and Gatsby needs the option.
    const change = isConfigured('baseline') ? undefined : configChange({ baseline: DEFAULT_BASELINE });
    if (change) await applyChange(change);
    return baseline([], projectFlags);
  }
  printNotice(offer.advice);
  return exitCode;
}

/** A project with a config file has been set up, and its author has seen what is checked. */
async function chooseForRepository(config: Config): Promise<RepositoryChoice> {
  if (findConfigFile(config.root)) return { options: {}, reasons: [] };
  return surveyRepository(config, !findGatsbyConfig());
}

async function choose(config: Config): Promise<Choice> {
  if (config.select === 'marked' || config.infer || isConfigured('infer')) return { options: {} };
  const usesTwoslash = !findConfigFile(config.root) && dependsOnTwoslash();
  return surveyDocs(config, (survey) => chooseChecking(survey, usesTwoslash));
}

/** What the site's author has set is left alone, and the `site` option brings a look of its own. */
async function optionsForLook(canAsk: boolean): Promise<Options> {
  const gatsbyConfig = findGatsbyConfig();
  if (!gatsbyConfig || isConfigured('render') || isConfigured('site')) return {};
  const sources = readSiteSources(gatsbyConfig);
  if (/code-samples["'`],\s*options:[^]*\b(render|site)\b/.test(sources.gatsbyConfig)) return {};
  const { options, reasons, usesPrism } = chooseLook(sources, isConfigured('embed'));
  for (const reason of [...reasons, ...(usesPrism ? [PRISM_NOTICE] : [])]) print(`${reason}\n`);
  const keepsPrism = usesPrism && canAsk && !(await confirm('Render blocks with Shiki? "No" sets "render" to false.'));
  return keepsPrism ? { ...options, render: false } : options;
}

function dependsOnTwoslash(): boolean {
  return fs.existsSync('package.json') && /"[^"\s]*twoslash[^"\s]*"\s*:/.test(fs.readFileSync('package.json', 'utf8'));
}

/** Options go in the config file, which the command and the plugin both read. */
async function changesFor(options: Options): Promise<FileChange[]> {
  const gatsbyConfig = findGatsbyConfig();
  const plugin = gatsbyConfig ? await addPlugin(gatsbyConfig) : 'no-list';
  const needsConfigFile = plugin === 'no-list' || Object.keys(options).length > 0;
  return [plugin, needsConfigFile && configChange(options)].filter((change) => typeof change === 'object');
}
