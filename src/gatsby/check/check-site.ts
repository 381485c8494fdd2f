// Checks the site once before pages are made and, in `gatsby develop`, again after every change.
import fs from 'node:fs';
import path from 'node:path';
import type { Node, NodePluginArgs } from 'gatsby';
import type { GraphQLSchema } from 'gatsby/graphql.js';
import { messageOf, UsageError } from '../../base/problem.js';
import { CONFIG_FILES, loadConfig } from '../../config/load.js';
import { Background } from '../../core/cache/background.js';
import { createEngine } from '../../engine/engine.js';
import type { CheckResult, Engine } from '../../engine/types.js';
import { watchReads, type ReadsWatcher } from '../../engine/watch.js';
import { waitForDeletedNodes } from '../develop/deletions.js';
import { repeatUntilTaken } from '../develop/lost-mutations.js';
import { recreateStalePages, rerunStaleQueries } from '../develop/stale-queries.js';
import { loadFeatures } from '../features/load.js';
import { publishNodes } from '../nodes/publish.js';
import { isSource, sourcesOf, type DocumentSource } from '../nodes/sources.js';
import { syncNodes } from '../nodes/sync-nodes.js';
import { FEATURE_NODE_TYPES } from '../nodes/types.js';
import { startPrerendering, stopPrerendering } from '../prerender/prerender.js';
import { onNodeAction } from '../state/internals.js';
import { currentResult, setProgress, setResult } from '../state/results.js';
import { site } from '../state/site.js';
import { markBuildStarted, settingsDigest } from '../state/store.js';
import { logChanges } from './gate.js';
import { checkAhead, markFresh } from './head-start.js';
import { saveSiteSchema, siteSchemaPath, withSiteSchema } from './site-schema.js';

let gatsby: NodePluginArgs | undefined;
let engine: { current: Engine; settings: string; background: Background | undefined } | undefined;
let watcher: ReadsWatcher | undefined;
let first: Promise<void> | undefined;
let checkedAhead: Promise<Set<string>> | undefined;
let isChecking = false;
let isOutdated = false;

/** Only the actions that `sourceNodes` gets make `gatsby develop` run queries again. */
export function connect(args: NodePluginArgs): void {
  gatsby = args;
}

/** It does not wait. `gatsby develop` makes its engine later. */
export function startEarly({ store }: NodePluginArgs): void {
  const { config, isDevelop } = site();
  // Other languages may need Gatsby's schema, and other versions what a source plugin clones.
  if (isDevelop || config.checkers || config.site?.versions.length) return;
  try {
    engine = { current: createEngine(config), settings: settingsDigest(), background: undefined };
    checkedAhead = checkAhead(engine.current, store);
  } catch (error) {
    // The check itself reports a compiler that is not there.
    if (!(error instanceof UsageError)) throw error;
  }
}

/** Does nothing in a query worker, where `sourceNodes` never runs. */
export async function checkFirst(unfinishedSchema: GraphQLSchema): Promise<void> {
  if (!gatsby) return;
  // The last build's schema is the better guess: with it, a warm build checks once and changes no node.
  if (!fs.existsSync(siteSchemaPath())) await saveSiteSchema(unfinishedSchema);
  await (first ??= start(gatsby));
}

/** Gatsby finishes its schema after the first check. In `gatsby develop`, the watcher sees the file change. */
export async function checkAgainstSchema(schema: GraphQLSchema): Promise<void> {
  const isOutdatedNow = (await saveSiteSchema(schema)) && currentResult()?.reads.files.includes(siteSchemaPath());
  if (isOutdatedNow && gatsby && !watcher) await checkUntilCurrent(gatsby);
}

async function start(args: NodePluginArgs): Promise<void> {
  const activity = args.reporter.activityTimer('check code samples');
  activity.start();
  await markBuildStarted();
  if (site().isDevelop) {
    watcher = watchReads(scheduleCheck);
    rerunStaleQueries(args);
    recreateStalePages(args);
    // Gatsby has no API for deleted nodes.
    onNodeAction(args.emitter, 'DELETE_NODE', (node) => {
      if (mayAffectResult(node)) scheduleCheck();
    });
  }
  await checkUntilCurrent(args, (done, total) => activity.setStatus(`${done}/${total}`));
  activity.end();
}

/** Whether a node that came, changed or went calls for another check. That check reports a filter that throws. */
export function mayAffectResult(node: Node): boolean {
  try {
    return isSource(node, site().config);
  } catch {
    return true;
  }
}

/** Asks for another check. It never waits, as pages vanish while `onCreateNode` does. */
export function scheduleCheck(): void {
  if (!watcher || !gatsby) return;
  isOutdated = true;
  if (!isChecking) void checkUntilCurrent(gatsby);
}

export async function stopChecking(): Promise<void> {
  await Promise.all([engine?.current.close(), stopPrerendering()]);
}

type OnProgress = (done: number, total: number) => void;

async function checkUntilCurrent(args: NodePluginArgs, onProgress?: OnProgress): Promise<void> {
  isChecking = true;
  let fault: string | null;
  do {
    isOutdated = false;
    fault = null;
    setProgress({ isChecking, isReadingApi: false, fault });
    try {
      await checkOnce(args, onProgress);
    } catch (error) {
      fault = messageOf(error);
      const cause = error instanceof Error && !(error instanceof UsageError) ? error : undefined;
      const message = `gatsby-plugin-code-samples: ${fault}`;
      args.reporter.panicOnBuild(message, cause);
      watch(currentResult());
    }
  } while (isOutdated);
  isChecking = false;
  setProgress({ isChecking, isReadingApi: engine?.background?.isBehind ?? false, fault });
}

async function checkOnce(args: NodePluginArgs, onProgress?: OnProgress): Promise<void> {
  const { config: before, options } = site();
  const config = (site().config = await loadConfig(before.root, options, undefined, site().defaults));
  const settings = settingsDigest();
  if (engine?.settings !== settings) {
    const replaced = engine?.current;
    const background = watcher && new Background(config, scheduleCheck);
    engine = { current: createEngine(withSiteSchema(config), background), settings, background };
    await replaced?.close();
  }
  if (watcher) await waitForDeletedNodes(args);
  const sources = await sourcesOf(args, config);
  const fresh = await checkedAhead;
  const result = await engine.current.check(
    sources.map((source) => source.input),
    { onProgress },
  );
  if (fresh) markFresh(result, fresh);
  watch(result);
  // A newer edit has overtaken this result.
  if (isOutdated && currentResult()) return;
  logChanges(args.reporter, result, currentResult());
  const publish = (): Promise<unknown> =>
    Promise.all([
      setResult(result),
      publishNodes(args, result, sources).then((changed) => startPrerendering(args, changed)),
      publishFeatureNodes(args, result, sources),
    ]);
  // The first check comes before Gatsby starts to gather changes.
  await (watcher && currentResult() ? repeatUntilTaken(publish) : publish());
}

async function publishFeatureNodes(
  args: NodePluginArgs,
  result: CheckResult,
  sources: DocumentSource[],
): Promise<void> {
  const features = await loadFeatures();
  const nodes = features.flatMap((feature) => feature.nodesOf?.(args, result, sources) ?? []);
  await syncNodes(args, FEATURE_NODE_TYPES, nodes);
}

function watch(result: CheckResult | undefined): void {
  const { root, baseline } = site().config;
  const settings = [...CONFIG_FILES, baseline ?? []].flat().map((file) => path.resolve(root, file));
  const reads = result?.reads ?? { files: [], directories: [] };
  watcher?.update({ ...reads, files: [...reads.files, ...settings] });
}
